import { defineConfig } from "vitest/config";
import { ENTRIES } from "./src/system/layout.ts";

/** These are slow, or need tools, so they have their own commands. A path on the command line opts in. */
const OPT_IN = ["test/external", "test/install", "test/docs", "test/released"];
const isAskedFor = (folder: string): boolean => process.argv.some((arg) => arg.includes(folder));

export default defineConfig({
  resolve: {
    alias: [...ENTRIES].map(([name, file]) => ({
      find: new RegExp(`^${name}$`),
      replacement: file,
    })),
  },
  test: {
    include: ["test/**/*.test.ts"],
    exclude: OPT_IN.filter((folder) => !isAskedFor(folder)).map((folder) => `${folder}/**`),
    // The default leaves a core idle, which is half of a small CI machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
