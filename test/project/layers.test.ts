import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../src/project/layout.ts";
import { scratchFolder } from "../support/command.ts";

const ALLOWED = {
  "proofs/a.ts": "../lemmas/index.ts",
  "lemmas/a.ts": "#engine",
  "src/cli/a.ts": "../project/load.ts",
  "src/tactics/a.ts": "../kernel/index.ts",
  "src/kernel/a.ts": "./terms.ts",
};
const REFUSED = {
  "proofs/b.ts": "../src/index.ts",
  "lemmas/b.ts": "../proofs/index.ts",
  "src/b.ts": "../lemmas/index.ts",
  "src/cli/b.ts": "../../lemmas/index.ts",
  "src/project/check/b.ts": "../../cli/errors.ts",
  "src/automation/b.ts": "../smtlib/index.ts",
  "src/tactics/b.ts": "../kernel/proofs.ts",
  "src/notation/b.ts": "../tactics/goal.ts",
  "src/theory/b.ts": "../notation/index.ts",
  "src/kernel/b.ts": "node:fs",
};

test("the linter refuses each import that points up", () => {
  const scripts = Object.entries({ ...ALLOWED, ...REFUSED }).map(([file, target]) => [
    file,
    `import "${target}";\n`,
  ]);
  const cwd = scratchFolder({
    ...Object.fromEntries(scripts),
    "biome.json": readFileSync(join(packageRoot, "biome.json")),
  });
  const biome = join(packageRoot, "node_modules", "@biomejs", "biome", "bin", "biome");
  const { stdout } = spawnSync(
    process.execPath,
    [biome, "lint", "--vcs-enabled=false", "--reporter=github"],
    { cwd, encoding: "utf8" },
  );
  const refused = [...stdout.matchAll(/noRestrictedImports,file=([^,]+)/g)].map(([, file]) =>
    file.replace(`${cwd}/`, ""),
  );
  expect(refused.sort()).toEqual(Object.keys(REFUSED).sort());
});
