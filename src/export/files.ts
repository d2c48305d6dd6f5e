// Puts an export on disk. It runs on the main thread, and loads nothing of the engine.
import { existsSync, readFileSync } from "node:fs";
import { causeOf, UsageError } from "../project/errors.ts";
import { writeFileAtomically } from "../project/write.ts";

/** Every file of a Coq project opens with this, so that an export replaces only an earlier one. */
export const MARK = "Written by anywidth";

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
