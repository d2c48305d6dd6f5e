import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { type Files, scratchFolder } from "../support/command.ts";

const ALLOWED = {
  "proofs/a.ts": "../lemmas/index.ts",
  "lemmas/a.ts": "#engine",
  "src/tools/cli/a.ts": "../../runtime/project/load.ts",
  "src/proof/tactics/a.ts": "../../kernel/index.ts",
  "src/kernel/a.ts": "./terms.ts",
};
const REFUSED = {
  "proofs/b.ts": "../src/index.ts",
  "lemmas/b.ts": "../proofs/index.ts",
  "src/b.ts": "../lemmas/index.ts",
  "src/tools/cli/b.ts": "../../../lemmas/index.ts",
  "src/proof/tactics/b.ts": "../../kernel/proofs.ts",
  "src/kernel/b.ts": "node:fs",
};

/** The folders of src/, from the top down. Those of one layer may import each other. */
const LAYERS = [
  ["tools/cli"],
  ["tools/lsp"],
  ["tools/warm"],
  ["tools/prove", "tools/check", "tools/audit", "tools/playground", "tools/lock"],
  ["runtime/project"],
  ["runtime/export"],
  ["runtime/jobs", "runtime/system"],
  ["api"],
  ["formats"],
  ["proof/auto", "proof/procedures", "proof/guess", "proof/programs"],
  ["proof/tactics"],
  ["proof/solvers"],
  ["language/programs", "language/notation", "language/evaluate"],
  ["language/gates"],
  ["language/operators"],
  ["language/theory"],
  ["support"],
  ["kernel"],
];
const FOLDERS = LAYERS.flat();
const CORE = ["tools/playground", ...FOLDERS.slice(FOLDERS.indexOf("api"))];
const WITHOUT_NODE = ["lemmas", "proofs", ...CORE.map((layer) => `src/${layer}`)];

const UPWARD = Object.fromEntries(
  LAYERS.flatMap((layer, depth) =>
    layer.flatMap((folder) =>
      LAYERS.slice(0, depth)
        .flat()
        .map((above) => [
          `src/${folder}/${basename(above)}.ts`,
          `${posix.relative(folder, above)}/index.ts`,
        ]),
    ),
  ),
);

const importing = (target: string): string => `import "${target}";\n`;

/** The files that break the rule, in a project that has these files and our settings. */
function refusedBy(rule: string, files: Files): string[] {
  const cwd = scratchFolder({
    ...files,
    "biome.json": readFileSync(join(packageRoot, "biome.json")),
  });
  const biome = join(packageRoot, "node_modules", "@biomejs", "biome", "bin", "biome");
  const { stdout } = spawnSync(
    process.execPath,
    [biome, "lint", "--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"],
    { cwd, encoding: "utf8" },
  );
  const found = stdout.matchAll(new RegExp(`^::error .*/${rule},file=([^,]+)`, "gm"));
  return [...found].map(([, file]) => file.replace(`${cwd}/`, "")).sort();
}

test("each folder of src/ has a layer, and a row in the architecture", () => {
  const foldersIn = (folder: string): string[] =>
    readdirSync(join(packageRoot, "src", folder), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => posix.join(folder, name));
  const folders = foldersIn(".");
  const layered = folders.flatMap((name) => (FOLDERS.includes(name) ? [name] : foldersIn(name)));
  expect(FOLDERS.toSorted()).toEqual(layered.sort());
  const page = readFileSync(join(packageRoot, "docs", "architecture.md"), "utf8");
  expect(folders.filter((name) => !page.includes(`\`src/${name}/\``))).toEqual([]);
});

test("the linter refuses each import that points up", () => {
  const scripts = Object.entries<string>({ ...ALLOWED, ...REFUSED, ...UPWARD }).map(
    ([file, target]) => [file, importing(target)],
  );
  const refused = refusedBy("noRestrictedImports", Object.fromEntries(scripts));
  expect(refused).toEqual(Object.keys({ ...REFUSED, ...UPWARD }).sort());
});

test("the linter refuses an import of one format by another, or by what they share", () => {
  const formats = readdirSync(join(packageRoot, "src", "formats"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== "shared")
    .map(({ name }) => name);
  const refused = formats.flatMap((name) => [
    [`src/formats/other/${name}.ts`, importing(`../${name}/index.ts`)],
    [`src/formats/shared/smt/${name}.ts`, importing(`../../${name}/index.ts`)],
  ]);
  const allowed = {
    "src/formats/index.ts": importing("./rare/index.ts"),
    "src/formats/rare/a.ts": importing("../shared/smt/terms.ts"),
  };
  expect(refusedBy("noRestrictedImports", { ...allowed, ...Object.fromEntries(refused) })).toEqual(
    refused.map(([file]) => file).sort(),
  );
});

test.each([
  ["noNodejsModules", importing("node:fs")],
  ["noNodejsModules", 'await import("path");\n'],
  ["noRestrictedGlobals", "process.exit();\n"],
])("%s refuses %j in the core, and only there", (rule, text) => {
  const core = WITHOUT_NODE.map((folder) => `${folder}/a.ts`);
  const files = [...core, "src/runtime/project/a.ts", "src/tools/cli/a.ts"].map((file) => [
    file,
    text,
  ]);
  expect(refusedBy(rule, Object.fromEntries(files))).toEqual(core.sort());
});

test("the linter refuses an import cycle, even one that only a type closes", () => {
  const refused = refusedBy("noImportCycles", {
    "src/runtime/project/a.ts": 'import { b } from "./b.ts";\nexport type A = typeof b;\n',
    "src/runtime/project/b.ts": 'import type { A } from "./a.ts";\nexport const b: A[] = [];\n',
    "src/runtime/project/c.ts": importing("./a.ts"),
  });
  expect(refused).toEqual(["src/runtime/project/a.ts", "src/runtime/project/b.ts"]);
});
