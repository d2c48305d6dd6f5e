// Which scripts there are and what they import, found without running any.
import { existsSync, realpathSync } from "node:fs";
import { UsageError } from "../system/errors.ts";
import { findFiles, showPath, showPlace } from "../system/files.ts";
import { isBuilt, isLibraryFile } from "../system/layout.ts";
import { readManifest } from "./manifest.ts";
import type { Problem, Script } from "./scanned.ts";

export type { Problem, Script };

export interface Project {
  /** The scripts that were asked for. */
  readonly roots: readonly string[];
  /** The roots and all that they import, each after its imports. */
  readonly order: readonly string[];
  /** Those, and their other inputs. */
  readonly scripts: ReadonlyMap<string, Script>;
}

export const SCRIPT_NAMES = /(?<!\.(?:d|test|spec|config))\.m?ts$/;
const DEFAULT_FOLDERS = ["lemmas", "proofs"];

export const showProblem = (problem: Problem): string => `${showPlace(problem)}: ${problem.reason}`;

/** With no path, a command works on lemmas/ and proofs/. */
export function pathsOrDefault(paths: readonly string[]): readonly string[] {
  const chosen = paths.length > 0 ? paths : DEFAULT_FOLDERS.filter((name) => existsSync(name));
  if (chosen.length > 0) return chosen;
  throw new UsageError("there is no lemmas/ or proofs/ here: name a path, or run `anywidth init`");
}

export function findScripts(paths: readonly string[]): string[] {
  return findFiles(pathsOrDefault(paths), SCRIPT_NAMES).map((path) => {
    if (/\.m?[tj]s$/.test(path)) return realpathSync.native(path);
    const hint = "`anywidth prove` reads SMT-LIB and rule files";
    throw new UsageError(`${path}: a script's name ends in .ts; ${hint}`);
  });
}

/** Orders the scripts, and gives a problem to each one whose import closes a cycle. */
function arrange(roots: readonly string[], scripts: Map<string, Script>): string[] {
  const done = new Set<string>();
  const path: string[] = [];
  const visit = (file: string): void => {
    const script = scripts.get(file);
    if (!script || done.has(file)) return;
    path.push(file);
    for (const { file: imported, line } of script.imports) {
      if (path.includes(imported)) {
        const cycle = [file, ...path.slice(path.indexOf(imported))].map(showPath).join(" -> ");
        const problem = { file, line, reason: `import cycle: ${cycle}` };
        scripts.set(file, { ...script, problem: script.problem ?? problem });
      } else visit(imported);
    }
    done.add(path.pop() as string);
  };
  for (const root of roots) visit(root);
  return [...done];
}

/** The files, and all that they import or read, at any depth. */
export function reachable(files: readonly string[], scripts: Project["scripts"]): Script[] {
  const reached = new Set(files.flatMap((file) => scripts.get(file) ?? []));
  for (const { imports, inputs } of reached) {
    for (const file of [...imports.map((place) => place.file), ...inputs]) {
      const script = scripts.get(file);
      if (script) reached.add(script);
    }
  }
  return [...reached];
}

/** Of two scripts for one file, the later counts. */
export function projectOf(roots: readonly string[], known: readonly Script[]): Project {
  const used = reachable(roots, new Map(known.map((script) => [script.file, script])));
  const scripts = new Map(used.map((script) => [script.file, script]));
  return { roots, order: arrange(roots, scripts), scripts };
}

export async function readProject(paths: readonly string[]): Promise<Project> {
  const roots = findScripts(paths);
  // The build has scanned the bundled scripts, so using only those starts no compiler.
  const isScanned = (file: string): boolean => isBuilt && isLibraryFile(file);
  const fresh = roots.filter((file) => !isScanned(file));
  const scanned = fresh.length > 0 ? await (await import("./scan.ts")).scan(fresh, isScanned) : [];
  return projectOf(roots, [...(isBuilt ? readManifest().library.scripts : []), ...scanned]);
}
