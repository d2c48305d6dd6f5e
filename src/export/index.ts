// Exports checked claims. `exportFiles` runs where the proofs are, on a worker with a large stack.
// Its result is plain data, which the main thread hands to `writeExport`.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Claim } from "../kernel/index.ts";
import { causeOf, UsageError } from "../project/errors.ts";
import { writeFileAtomically } from "../project/write.ts";
import { certificateOf } from "./certificate/write.ts";
import { coqProjectOf, MARK } from "./coq/project.ts";

export interface Destinations {
  /** A file for a certificate. */
  readonly certificate?: string;
  /** A folder for a Coq project. */
  readonly coq?: string;
}

export interface ExportedFile {
  readonly format: keyof Destinations;
  readonly path: string;
  readonly content: Uint8Array;
}

/**
 * The claims and all that they cite. Run their scripts first, with `runWithCitations`: a claim
 * that has no proof is exported as an assumption, and marked as one.
 */
export function exportFiles(claims: readonly Claim[], to: Destinations): ExportedFile[] {
  const files: ExportedFile[] = [];
  if (to.certificate !== undefined) {
    files.push({ format: "certificate", path: to.certificate, content: certificateOf(claims) });
  }
  if (to.coq !== undefined) {
    for (const [name, text] of coqProjectOf(claims)) {
      files.push({ format: "coq", path: join(to.coq, name), content: Buffer.from(text) });
    }
  }
  return files;
}

/** Whether the file has to be written. Leaving an unchanged one alone saves `make` its work. */
function needsWriting({ format, path, content }: ExportedFile): boolean {
  if (!existsSync(path)) return true;
  if (format === "certificate") {
    if (!/\.(?:m?ts|smt2)$/.test(path)) return true;
    throw new UsageError(`${path}: the certificate would replace this input: name another file`);
  }
  let old: Buffer;
  try {
    old = readFileSync(path);
  } catch (error) {
    throw new UsageError(`${path}: cannot write it: ${causeOf(error)}`);
  }
  if (old.length === 0 || old.subarray(0, 200).includes(MARK)) return !old.equals(content);
  throw new UsageError(`${path}: anywidth did not write this file: export to another folder`);
}

/** Writes each file atomically. It writes none if one would replace somebody's own work. */
export function writeExport(files: readonly ExportedFile[]): void {
  for (const { path, content } of files.filter(needsWriting)) {
    writeFileAtomically(path, Buffer.from(content.buffer, content.byteOffset, content.length));
  }
}
