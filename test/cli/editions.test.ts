import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { configFilesFor, editionOf, NEWEST_EDITION } from "../../src/language/notation/edition.ts";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { anywidth, scratchFolder, writeFiles } from "../support/command.ts";

const CONFIG = "anywidth.config.json";
const FOR_THE_FIRST = `import { branches, intro, simp, tauto, theorem } from "anywidth";
theorem("old", "forall (p q : bool), p /\\\\ q -> q", intro(), branches(simp(), tauto()));`;

test("a script runs in the declared edition alone, and the cache knows which", () => {
  const cwd = scratchFolder({ "proofs/old.ts": FOR_THE_FIRST, [CONFIG]: '{ "edition": 1 }' });
  expect(anywidth(["check"], { cwd }).status).toBe(0);
  writeFiles(cwd, { [CONFIG]: '{ "edition": 2 }' });
  expect(anywidth(["check"], { cwd }).stdout).toContain("there are 0 goals, and 1 scripts");
});

test("a bad declaration is told once, with its file", () => {
  const scripts = { "proofs/a.ts": FOR_THE_FIRST, "proofs/b.ts": FOR_THE_FIRST };
  const cwd = scratchFolder({ ...scripts, [CONFIG]: '{ "edition": 99 }' });
  const { status, stdout, stderr } = anywidth(["check"], { cwd });
  expect(status).toBe(2);
  expect(`${stdout}${stderr}`.match(/^.*edition 99 needs a later anywidth/gm)).toEqual([
    expect.stringContaining(`${CONFIG}: `),
  ]);
});

test.each(["", "{", "null", "{}", '{ "edition": "3" }', '{ "edition": 0 }'])(
  "%j is refused",
  (text) => {
    const folder = scratchFolder({ [CONFIG]: text });
    expect(() => editionOf(join(folder, "a.ts"))).toThrow(
      /config\.json: it .*: write \{ "edition"/,
    );
  },
);

test("the nearest declaration counts, in any encoding, and none from outside a package", () => {
  const inner = Buffer.from('\ufeff{ "edition": 2 }\r\n', "utf16le");
  const folder = scratchFolder({ [CONFIG]: '\ufeff{ "edition": 1 }', [`in/${CONFIG}`]: inner });
  expect(["a.ts", "in/deep/a.ts"].map((name) => editionOf(join(folder, name)))).toEqual([1, 2]);
  expect(configFilesFor("/p/node_modules/q/a.ts")).toEqual([`/p/node_modules/q/${CONFIG}`]);
});

test("init declares the newest edition, but never for scripts that are there", () => {
  const cwd = scratchFolder({ "old/theory/old.ts": FOR_THE_FIRST });
  anywidth(["init", "new"], { cwd });
  expect(JSON.parse(readFileSync(join(cwd, "new", CONFIG), "utf8")).edition).toBe(NEWEST_EDITION);
  expect(anywidth(["init", "old"], { cwd }).stdout).toContain("declared no edition");
  expect(editionOf(join(cwd, "old", "theory", "old.ts"))).toBeUndefined();
});

test("the bundled proofs are in the newest edition", () => {
  expect(editionOf(join(packageRoot, "proofs", "index.ts"))).toBe(NEWEST_EDITION);
});
