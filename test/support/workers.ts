// A test's own worker, compiled once. Read through tsx, the engine takes a second at each start.
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { afterAll } from "vitest";
import { makeFolder, removeFolder } from "./command.ts";

/** Call it at the top of a test file. It lasts until that file's tests end. */
export function bundledWorker(source: URL): URL {
  const folder = makeFolder();
  afterAll(() => removeFolder(folder));
  const outfile = join(folder, "worker.cjs");
  buildSync({
    entryPoints: [fileURLToPath(source)],
    outfile,
    bundle: true,
    platform: "node",
    alias: { "fp-ts/lib": "fp-ts/es6" },
    external: ["esbuild", "tsx"],
    define: { "import.meta.url": JSON.stringify(source.href) },
    logLevel: "error",
  });
  return pathToFileURL(outfile);
}
