// Builds lemmas/ and proofs/. Each script stays a module, with a source map for its theorems' sites.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "esbuild";
import { CONFIG_NAME } from "../src/language/notation/edition.ts";
import {
  LIBRARY_INPUTS,
  type Manifest,
  sourcesIn,
  stampOf,
  writeManifest,
} from "../src/runtime/project/manifest.ts";
import { scan } from "../src/runtime/project/scan.ts";
import { builtFile, ENTRIES, packageRoot } from "../src/runtime/system/layout.ts";
import { PACK_FOLDER } from "../src/runtime/system/pack.ts";
import { readTextFile } from "../src/runtime/system/text.ts";
import { writeFileAtomically } from "../src/runtime/system/write.ts";
import { compile, install, specifier } from "./compile.ts";
import { dropStaleDerivations } from "./derivations.ts";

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

/** A script with a problem is left out, and the command that needs it reports that. */
export async function buildLibrary(engine: Manifest["engine"]): Promise<void> {
  rmSync(PACK_FOLDER, { recursive: true, force: true });
  const stamp = stampOf(LIBRARY_INPUTS);
  const scripts = await scan(sourcesIn(LIBRARY_INPUTS));
  const entryPoints = scripts
    .filter(({ file, problem }) => !problem && file.endsWith(".ts"))
    .map(({ file }) => file);
  install(
    await compile({
      entryPoints,
      sourcemap: true,
      sourcesContent: false,
      plugins: [keepModulesApart],
    }),
    LIBRARY_INPUTS,
  );
  // A program that imports the built scripts finds their edition beside them.
  const config = join(packageRoot, "proofs", CONFIG_NAME);
  if (existsSync(config)) writeFileAtomically(builtFile(config), readTextFile(config));
  dropStaleDerivations();
  writeManifest({ engine, library: { stamp, scripts } });
}
