// What both halves of the build share: the compiler's settings, and putting its output in place.
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { type BuildOptions, build, type OutputFile } from "esbuild";
import { findFiles, withSlashes } from "../src/runtime/system/files.ts";
import { packageRoot } from "../src/runtime/system/layout.ts";
import { writeFileAtomically } from "../src/runtime/system/write.ts";

export const DIST: string = join(packageRoot, "dist");
/** A command that is still running may yet load a chunk of the build before this one. */
const KEEP_OLD_CHUNKS_MILLISECONDS = 60 * 60 * 1000;

export async function compile(options: BuildOptions): Promise<OutputFile[]> {
  const { outputFiles } = await build({
    absWorkingDir: packageRoot,
    outbase: packageRoot,
    outdir: DIST,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    // Only its ES modules let the unused part of fp-ts be dropped.
    alias: { "fp-ts/lib": "fp-ts/es6" },
    logLevel: "silent",
    ...options,
    write: false,
  });
  return outputFiles;
}

export function specifier(from: string, to: string): string {
  return `./${withSlashes(relative(dirname(from), to))}`;
}

/** Writes the outputs, and removes what else was built into these folders of dist/. */
export function install(outputs: readonly OutputFile[], folders: readonly string[]): void {
  const isChunk = (path: string): boolean => path.startsWith(join(DIST, "chunks"));
  // Chunks go first, so that no entry is ever there without them.
  for (const { path, text } of new Set([
    ...outputs.filter(({ path }) => isChunk(path)),
    ...outputs,
  ])) {
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileAtomically(path, text);
  }
  const current = new Set(outputs.map(({ path }) => path));
  const present = folders.map((name) => join(DIST, name)).filter((path) => existsSync(path));
  for (const path of findFiles(present, /\.js(?:\.map)?$/).filter((old) => !current.has(old))) {
    const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (!isChunk(path) || age > KEEP_OLD_CHUNKS_MILLISECONDS) rmSync(path, { force: true });
  }
}
