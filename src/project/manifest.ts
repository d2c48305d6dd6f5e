// What a build records of the sources that it was made from.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { digest } from "./digest.ts";
import { findFiles, withSlashes } from "./files.ts";
import { packageRoot } from "./layout.ts";
import type { Script } from "./scripts.ts";

const VERSION = 1;
export const MANIFEST_FILE: string = join(packageRoot, "dist", "manifest.json");

export interface Manifest {
  /** `sourceStamp()` when the build began. */
  readonly stamp: string;
  /** `engineHash()` */
  readonly engine: string;
  /** The bundled scripts. */
  readonly scripts: readonly Script[];
}

export function sourcesIn(...names: readonly string[]): string[] {
  const paths = names.map((name) => join(packageRoot, name));
  return findFiles(
    paths.filter((path) => existsSync(path)),
    /\.(?:ts|js|css|html)$/,
  );
}

/** Changes whenever an input of the build is touched, added or removed. It reads no file. */
export function sourceStamp(): string {
  const stamp = (file: string): unknown => {
    const { size, ctimeMs, mtimeMs } = statSync(file);
    return [file, size, ctimeMs, mtimeMs];
  };
  return digest(sourcesIn("src", "lemmas", "proofs", "scripts", "package.json").map(stamp));
}

export function engineHash(): string {
  return digest(sourcesIn("src", "package.json").map((file) => readFileSync(file, "utf8")));
}

function relocate(script: Script, move: (file: string) => string): Script {
  return {
    ...script,
    file: move(script.file),
    imports: script.imports.map((place) => ({ ...place, file: move(place.file) })),
    inputs: script.inputs.map(move),
    problem: script.problem && { ...script.problem, file: move(script.problem.file) },
  };
}

export function manifestText(manifest: Manifest): string {
  const inPackage = (file: string): string => withSlashes(relative(packageRoot, file));
  const scripts = manifest.scripts.map((script) => relocate(script, inPackage));
  return JSON.stringify({ version: VERSION, ...manifest, scripts });
}

export function readManifest(): Manifest {
  const manifest: Manifest = JSON.parse(readFileSync(MANIFEST_FILE, "utf8"));
  const onDisk = (file: string): string => resolve(packageRoot, file);
  return { ...manifest, scripts: manifest.scripts.map((script) => relocate(script, onDisk)) };
}

export function isBuildCurrent(): boolean {
  try {
    return readManifest().stamp === sourceStamp();
  } catch {
    return false;
  }
}
