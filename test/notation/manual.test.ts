import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/language/notation/limits.ts";
import * as theory from "../../src/language/theory/index.ts";

const manual = readFileSync(new URL("../../docs/reference/notation.md", import.meta.url), "utf8");

test("the manual lists every bundled operator", () => {
  expect(Object.keys(theory).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test("the manual states every limit", () => {
  for (const { most, of } of Object.values(LIMITS)) {
    expect(manual).toContain(`| ${of} | ${most.toLocaleString("en")} |`);
  }
});
