// What a build records of the sources that it was made from.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { digest } from "../system/digest.ts";
import { withSlashes } from "../system/files.ts";
import { packageRoot } from "../system/layout.ts";
import { writeFileAtomically } from "../system/write.ts";
import type { Script } from "./scanned.ts";

const VERSION = 1;
const FILE = join(packageRoot, "dist", "manifest.json");

export const ENGINE_INPUTS: readonly string[] = ["src", "scripts", "package.json"];
export const LIBRARY_INPUTS: readonly string[] = ["anywidth.ts", "lemmas", "proofs"];

/** Only a checkout's sources can differ from its build. */
export const isCheckout = (): boolean => existsSync(join(packageRoot, "scripts", "build.ts"));

/** Each stamp is taken before its half of the build begins. */
export interface Manifest {
  readonly engine: { readonly stamp: string; readonly hash: string };
  readonly library: { readonly stamp: string; readonly scripts: readonly Script[] };
}

function sourcesUnder(path: string): string[] {
  if (/\.(?:ts|json)$/.test(path)) return [path];
  return readdirSync(path, { withFileTypes: true })
    .filter(
      (entry) => !entry.name.startsWith(".") && (entry.isDirectory() || entry.name.endsWith(".ts")),
    )
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => sourcesUnder(path + sep + name));
}

/** Every command in a checkout starts with this, so it asks the disk less than `findFiles` does. */
export function sourcesIn(inputs: readonly string[]): string[] {
  const paths = inputs.map((name) => join(packageRoot, name)).filter((path) => existsSync(path));
  return paths.flatMap(sourcesUnder);
}

/** Changes whenever one of the inputs is touched, added or removed. It reads no file. */
export function stampOf(inputs: readonly string[]): string {
  const stamp = (file: string): unknown => {
    const { size, ctimeMs, mtimeMs } = statSync(file);
    return [file, size, ctimeMs, mtimeMs];
  };
  return digest(sourcesIn(inputs).map(stamp));
}

export function engineHash(): string {
  return digest(sourcesIn(ENGINE_INPUTS).map((file) => readFileSync(file, "utf8")));
}

function relocated({ engine, library }: Manifest, move: (file: string) => string): Manifest {
  const scripts = library.scripts.map((script) => ({
    ...script,
    file: move(script.file),
    imports: script.imports.map((place) => ({ ...place, file: move(place.file) })),
    inputs: script.inputs.map(move),
    problem: script.problem && { ...script.problem, file: move(script.problem.file) },
  }));
  return { engine, library: { ...library, scripts } };
}

export function writeManifest(manifest: Manifest): void {
  const stored = relocated(manifest, (file) => withSlashes(relative(packageRoot, file)));
  writeFileAtomically(FILE, JSON.stringify({ version: VERSION, ...stored }));
}

export function readManifest(): Manifest {
  return relocated(JSON.parse(readFileSync(FILE, "utf8")), (file) => resolve(packageRoot, file));
}
