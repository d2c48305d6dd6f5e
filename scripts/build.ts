// Builds dist/, which mirrors the tree. `--release` starts afresh, and adds type declarations.
// The engine is bundled, so that it starts fast, with shared chunks, so that there is one kernel.
// Each bundled script stays a module of its own, with a source map for the sites of its theorems.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { type BuildOptions, build, type OutputFile, type Plugin } from "esbuild";
import { messageOf } from "../src/project/errors.ts";
import { findFiles, withSlashes } from "../src/project/files.ts";
import { builtFile, ENTRIES, packageRoot } from "../src/project/layout.ts";
import {
  engineHash,
  MANIFEST_FILE,
  manifestText,
  sourceStamp,
  sourcesIn,
} from "../src/project/manifest.ts";
import { scan } from "../src/project/scan.ts";
import { readTextFile } from "../src/project/text.ts";
import { writeFileAtomically } from "../src/project/write.ts";

const DIST = join(packageRoot, "dist");
const BIN = join(packageRoot, "src", "cli", "bin.ts");
const ENGINE_ENTRY = /^src\/(?:index|cli\/main|cli\/vitest|project\/hooks|.*\.worker)\.ts$/;
/** A command that is still running may yet load a chunk of the build before this one. */
const KEEP_OLD_CHUNKS_MILLISECONDS = 60 * 60 * 1000;

async function compile(options: BuildOptions): Promise<OutputFile[]> {
  const { outputFiles } = await build({
    absWorkingDir: packageRoot,
    outbase: packageRoot,
    outdir: DIST,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    packages: "external",
    logLevel: "silent",
    ...options,
    write: false,
  });
  return outputFiles;
}

function specifier(from: string, to: string): string {
  return `./${withSlashes(relative(dirname(from), to))}`;
}

const keepModulesApart: Plugin = {
  name: "keep modules apart",
  setup(builder) {
    builder.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readTextFile(path),
      loader: "ts",
    }));
    builder.onResolve({ filter: /./ }, ({ path, importer, kind }) => {
      if (kind === "entry-point" || path.endsWith(".json")) return undefined;
      const entry = ENTRIES.get(path);
      const target = entry ? specifier(importer, entry) : path;
      return { path: target.replace(/\.ts$/, ".js"), external: true };
    });
  },
};

function install(outputs: readonly OutputFile[]): void {
  // Chunks go first, so that no entry is ever there without them.
  const isChunk = ({ path }: OutputFile): number => Number(path.startsWith(join(DIST, "chunks")));
  for (const { path, text } of outputs.toSorted((a, b) => isChunk(b) - isChunk(a))) {
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileAtomically(path, text);
  }
  chmodSync(builtFile(BIN), 0o755);
  const current = new Set(outputs.map(({ path }) => path));
  for (const path of findFiles([DIST], /\.js(?:\.map)?$/).filter((old) => !current.has(old))) {
    const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    const isKept = path.startsWith(join(DIST, "chunks")) && age < KEEP_OLD_CHUNKS_MILLISECONDS;
    if (!isKept) rmSync(path, { force: true });
  }
}

function declareTypes(): void {
  const tsc = join(packageRoot, "node_modules", "typescript", "bin", "tsc");
  const flags = ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly"];
  const folders = ["--project", packageRoot, "--rootDir", packageRoot, "--outDir", DIST];
  execFileSync(process.execPath, [tsc, ...flags, ...folders], { stdio: "inherit" });
  // `#engine` names a source file, which a user's compiler must not be led into.
  for (const file of findFiles([DIST], /\.d\.ts$/)) {
    const engine = JSON.stringify(specifier(file, join(DIST, "src", "index.js")));
    const text = readFileSync(file, "utf8");
    if (text.includes('"#engine"')) writeFileAtomically(file, text.replaceAll('"#engine"', engine));
  }
}

async function buildAll(isRelease: boolean): Promise<void> {
  const [stamp, engine] = [sourceStamp(), engineHash()];
  const isEntry = (file: string): boolean =>
    ENGINE_ENTRY.test(withSlashes(relative(packageRoot, file)));
  const compileLibrary = async () => {
    // A script with a problem is left out, and the command that needs it reports that.
    const scripts = await scan(sourcesIn("lemmas", "proofs"));
    const entryPoints = scripts
      .filter(({ file, problem }) => !problem && file.endsWith(".ts"))
      .map(({ file }) => file);
    const options = {
      entryPoints,
      sourcemap: true,
      sourcesContent: false,
      plugins: [keepModulesApart],
    };
    return { scripts, outputs: await compile(options) };
  };
  const [core, bin, library] = await Promise.all([
    compile({
      entryPoints: sourcesIn("src").filter(isEntry),
      splitting: true,
      chunkNames: "chunks/[name]-[hash]",
    }),
    // It shares no chunk, because it outlives the build that it may replace.
    compile({ entryPoints: [BIN] }),
    compileLibrary(),
  ]);
  if (isRelease) rmSync(DIST, { recursive: true, force: true });
  install([...core, ...library.outputs, ...bin]);
  writeFileAtomically(MANIFEST_FILE, manifestText({ stamp, engine, scripts: library.scripts }));
  if (isRelease) declareTypes();
}

await buildAll(process.argv.includes("--release")).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 2;
});
