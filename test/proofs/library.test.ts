// The library has one order, since a bundled script sees the tagged lemmas before its own.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import "../../lemmas/index.ts";
import { tagged } from "../../lemmas/wiring/library.ts";
import { rulesOf } from "../../src/proof/tactics/sources.ts";
import { findFiles } from "../../src/runtime/system/files.ts";
import { packageRoot } from "../../src/runtime/system/layout.ts";

const LEMMAS = join(packageRoot, "lemmas");
const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/(?:from|import) "(\.[^"]+)";/g)].map(([, path]) =>
    join(dirname(file), path),
  );
const chapters = importsOf(join(LEMMAS, "index.ts"));

test("index.ts names every chapter", () => {
  const files = findFiles([LEMMAS], /\.ts$/).filter((file) => !/wiring|index\.ts$/.test(file));
  expect(chapters.toSorted()).toEqual(files.toSorted());
});

test("each chapter imports the one before it", () => {
  const loose = chapters
    .slice(1)
    .filter((file, index) => !importsOf(file).includes(chapters[index]));
  expect(loose).toEqual([]);
});

test("simp has gained no rule, which could break the step after it in a user's script", () => {
  expect(rulesOf([tagged("simp")]).length).toBe(57);
});
