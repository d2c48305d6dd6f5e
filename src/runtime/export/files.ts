// Puts an export on disk. It runs on the main thread, and loads nothing of the engine.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { UsageError } from "../system/errors.ts";
import {
  expectOutput,
  noteWritten,
  refuseOtherFile,
  requireDistinct,
  reserveOutput,
} from "../system/outputs.ts";
import { onDisk, writeFilesAtomically } from "../system/write.ts";

/** Every file of a Coq project opens with this, so that an export replaces only an earlier one. */
export const MARK = "Written by anywidth";
export const PROJECT_FILE = "_CoqProject";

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

const isOurs = (content: Buffer): boolean => content.subarray(0, 200).includes(MARK);

const read = (path: string): Buffer => onDisk(path, () => readFileSync(path));

/** Whether the file has to be written. Leaving an unchanged one alone saves `make` its work. */
function needsWriting({ format, path, content }: ExportedFile): boolean {
  if (!existsSync(path)) return true;
  if (format === "certificate") {
    refuseOtherFile(path, "certificate");
    return true;
  }
  const old = read(path);
  if (old.length === 0 || isOurs(old)) return !old.equals(content);
  throw new UsageError(`${path}: anywidth did not write this file: export to another folder`);
}

/** The files that an earlier export wrote to the same Coq project, and this one does not. */
function leftOver(files: readonly ExportedFile[]): string[] {
  const project = files.find(
    ({ format, path }) => format === "coq" && basename(path) === PROJECT_FILE,
  );
  if (!project || !existsSync(project.path)) return [];
  const names = String(read(project.path)).match(/^(?:proofs\/)?\w+\.v$/gm) ?? [];
  return names
    .map((name) => join(dirname(project.path), name))
    .filter(
      (old) => existsSync(old) && !files.some(({ path }) => path === old) && isOurs(read(old)),
    );
}

/** Call it before the work. */
export function reserveExport({ certificate, coq }: Destinations): void {
  requireDistinct({ "--certificate": certificate, "--coq": coq });
  if (certificate !== undefined) reserveOutput(certificate, "certificate");
  if (coq !== undefined) expectOutput(join(coq, PROJECT_FILE));
}

/** Writes all the files or none. It writes none if one would replace somebody's own work. */
export function writeExport(files: readonly ExportedFile[]): void {
  const [changed, stale] = [files.filter(needsWriting), leftOver(files)];
  writeFilesAtomically(changed);
  for (const { path } of files) noteWritten(path);
  for (const path of stale) onDisk(path, () => rmSync(path));
}
