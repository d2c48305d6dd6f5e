// From paths on a command line to files, and back to paths that people read.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import type { Site } from "../../language/notation/site.ts";
import { causeOf, UsageError } from "./errors.ts";

/**
 * Each file named, and under each folder named the files whose names match, in order and once each.
 * It passes over node_modules and hidden names. A path that does not exist is a `UsageError`.
 */
export function findFiles(paths: readonly string[], names: RegExp): string[] {
  const seen = new Set<string>();
  const files: string[] = [];
  const visit = (path: string, isNamed: boolean): void => {
    try {
      const stats = statSync(path, { throwIfNoEntry: isNamed || names.test(path) });
      if (!stats || !(isNamed || stats.isDirectory() || names.test(path))) return;
      const real = stats.isFIFO() || stats.isSocket() ? path : realpathSync.native(path);
      if (seen.has(real)) return;
      seen.add(real);
      if (!stats.isDirectory()) return void files.push(path);
      for (const name of readdirSync(path).sort()) {
        if (!name.startsWith(".") && name !== "node_modules") visit(join(path, name), false);
      }
    } catch (error) {
      throw error instanceof UsageError ? error : new UsageError(`${path}: ${causeOf(error)}`);
    }
  };
  for (const path of paths) visit(path, true);
  return files;
}

export const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** Relative to the working directory if the file is under it. */
export function showPath(file: string): string {
  if (!isAbsolute(file)) return file;
  const path = relative(process.cwd(), file);
  return withSlashes(path.startsWith(`..${sep}`) ? file : path || ".");
}

export type Place = Pick<Site, "file"> & Partial<Site>;

/** `file:line:column`, as editors and terminals link it. */
export function showPlace({ file, line, column }: Place): string {
  return [showPath(file), line, line && column].filter(Boolean).join(":");
}
