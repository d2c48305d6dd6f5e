// Builds dist/, which mirrors the tree. `--release` starts afresh, and adds types, licences, the
// lemmas' derivations, the pack and the playground.
// The engine is bundled, so that it starts fast, with shared chunks, so that there is one kernel.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import {
  ENGINE_INPUTS,
  engineHash,
  type Manifest,
  sourcesIn,
  stampOf,
} from "../src/runtime/project/manifest.ts";
import { findFiles, withSlashes } from "../src/runtime/system/files.ts";
import { builtFile, packageRoot } from "../src/runtime/system/layout.ts";
import { writeFileAtomically } from "../src/runtime/system/write.ts";
import { messageOf } from "../src/support/thrown.ts";
import { compile, DIST, install, specifier } from "./compile.ts";
import { buildLibrary } from "./library.ts";

const BIN = join(packageRoot, "src", "tools", "cli", "bin.ts");
const ENTRY =
  /^(?:src\/(?:index|tools\/cli\/(?:start|vitest)|runtime\/project\/(?:entry-)?hooks|.*\.worker)|scripts\/(?:library|derivations|statements|pack|playground))\.ts$/;
/** Every worker loads these, and loading them apart takes about as long as the whole engine. */
const INLINED = ["fastest-levenshtein", "fp-ts", "immer"];
const { dependencies, peerDependencies } = JSON.parse(
  readFileSync(join(packageRoot, "package.json"), "utf8"),
);
const EXTERNAL = Object.keys({ ...dependencies, ...peerDependencies }).filter(
  (name) => !INLINED.includes(name),
);

async function buildEngine(): Promise<Manifest["engine"]> {
  const engine = { stamp: stampOf(ENGINE_INPUTS), hash: engineHash() };
  const isEntry = (file: string): boolean => ENTRY.test(withSlashes(relative(packageRoot, file)));
  const outputs = await Promise.all([
    compile({
      entryPoints: sourcesIn(ENGINE_INPUTS).filter(isEntry),
      splitting: true,
      chunkNames: "chunks/[name]-[hash]",
      external: EXTERNAL,
    }),
    // It shares no chunk, because it outlives the build that it may replace.
    compile({ entryPoints: [BIN] }),
  ]);
  install(outputs.flat(), ["chunks", "scripts", "src"]);
  chmodSync(builtFile(BIN), 0o755);
  return engine;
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

/** These run the library, so they must be the built ones, which share its kernel. */
const builtScript = (name: string) =>
  import(pathToFileURL(builtFile(join(packageRoot, "scripts", name))).href);

async function buildAll(isRelease: boolean): Promise<void> {
  if (isRelease) rmSync(DIST, { recursive: true, force: true });
  await buildLibrary(await buildEngine());
  if (!isRelease) return;
  declareTypes();
  await (await builtScript("statements.ts")).documentStatements();
  await (await builtScript("derivations.ts")).recordDerivations();
  await (await builtScript("pack.ts")).buildPack(EXTERNAL);
  await (await import("./playground.ts")).buildPlayground();
  for (const name of INLINED) {
    const [licence] = findFiles([join(packageRoot, "node_modules", name)], /LICENSE(?:\.md)?$/);
    cpSync(licence, join(DIST, "licenses", name));
  }
}

await buildAll(process.argv.includes("--release")).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 2;
});
