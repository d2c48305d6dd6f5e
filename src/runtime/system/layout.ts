// Where this package's own files are, whether it runs from its sources or from its build.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

function packageAbove(path: string): string {
  const folder = dirname(path);
  return folder === path || existsSync(join(folder, "package.json"))
    ? folder
    : packageAbove(folder);
}

export const packageRoot: string = packageAbove(fileURLToPath(import.meta.url));
export const isBuilt: boolean = !fileURLToPath(import.meta.url).endsWith(".ts");
export const PLAYGROUND_FILE: string = join(packageRoot, "dist", "playground.html");

const MAIN_ENTRY = join(packageRoot, "anywidth.ts");

/** What scripts import by name. It is always the running copy, so a thread has one kernel. */
export const ENTRIES: ReadonlyMap<string, string> = new Map([
  ["anywidth", MAIN_ENTRY],
  ["anywidth/lemmas", join(packageRoot, "lemmas", "index.ts")],
  ["anywidth/proofs", join(packageRoot, "proofs", "index.ts")],
  ["#engine", join(packageRoot, "src", "index.ts")],
]);

const isUnder = (folder: string, file: string): boolean =>
  file.startsWith(join(packageRoot, folder, sep));

export const isEngineFile = (file: string): boolean => isUnder("src", file);

/** These share one growing set of tagged lemmas, so none of them can be loaded apart. */
export const isLemmasFile = (file: string): boolean =>
  file === MAIN_ENTRY || isUnder("lemmas", file);

/** Whether the file is one of the bundled scripts. */
export const isLibraryFile = (file: string): boolean =>
  isLemmasFile(file) || isUnder("proofs", file);

/** The build mirrors the tree under dist/. */
export function builtFile(source: string): string {
  return join(packageRoot, "dist", relative(packageRoot, source).replace(/\.ts$/, ".js"));
}

/** The file to import for a source file: its built form, if it has one and the build is running. */
export function runnableFile(source: string): string {
  return isBuilt && (isEngineFile(source) || isLibraryFile(source)) ? builtFile(source) : source;
}

export const packageVersion = (): string =>
  JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")).version;
