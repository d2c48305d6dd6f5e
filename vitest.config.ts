import { defineConfig } from "vitest/config";
import { ENTRIES } from "./src/runtime/system/layout.ts";

/** These are slow, or need tools, so they have their own commands. A path on the command line opts in. */
const OPT_IN = ["test/external", "test/install", "test/docs", "test/released"];
const isAskedFor = (folder: string): boolean => process.argv.some((arg) => arg.includes(folder));

const skipped = OPT_IN.filter((folder) => !isAskedFor(folder)).map((folder) => `${folder}/**`);

/** These define operators or count what their thread has declared, so each needs a fresh one. */
const ALONE = [
  "test/{docs,external,install,released,notation,lsp}/**/*.test.ts",
  "test/automation/{lists,procedures,random,replay}.test.ts",
  "test/evaluate/warnings.test.ts",
  "test/kernel/release.test.ts",
  "test/playground/{engine,worker}.test.ts",
  "test/proofs/{api,counts}.test.ts",
  "test/synthesis/simplify.test.ts",
  "test/tactics/{definitions,rewriting}.test.ts",
];

export default defineConfig({
  resolve: {
    alias: [...ENTRIES].map(([name, file]) => ({
      find: new RegExp(`^${name}$`),
      replacement: file,
    })),
  },
  test: {
    // The default leaves a core idle, which is half of a small CI machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: "alone", include: ALONE, exclude: skipped } },
      {
        extends: true,
        // The rest share threads, which so load the library, and check each lemma, only once.
        test: { name: "shared", include: ["test/**/*.test.ts"], exclude: ALONE, isolate: false },
      },
    ],
  },
});
