import { expect, test } from "vitest";
import { quoteText, readStatement } from "../../src/language/notation/index.ts";
import {
  type Criterion,
  candidateOf,
  hintFor,
  scorerOf,
} from "../../src/tools/audit/search/query.ts";
import { isPath } from "../../src/tools/audit/sources.ts";
import { anywidth, scratchFolder } from "../support/command.ts";

function score(text: string, formula: string, kind: Criterion["kind"] = "word"): number {
  const statement = readStatement(quoteText(`forall (x y s : bv n) (i : int), ${formula}`));
  return scorerOf({ kind, text })(candidateOf("shl_ule_ones", () => statement));
}

test.each([
  ["_ << _ <=u _", "x << s <=u y", true],
  ["_ << _ <=u _", "y >=u x << s", true],
  ["_ << _ <=u _", "y <=u x << s", false],
  ["_ << _ <=u _", "x << s <u y", false],
  ["_ << _ <=u _", "exists (z : bv n), z << s <=u y", true],
  ["_ >s 0", "0 <s x", true],
  ["a & ~a", "~y & y = 0", true],
  ["a & ~a", "x & ~y = 0", false],
  ["a - 0", "0 - x = y", false],
  ["a + 1", "x + 2 = y", false],
  ["0 = a * _", "x * y = 0", true],
  ["x*y", "x * y = 0", true],
  ["min >> _", "min >> s = x", true],
  ["exists (a : bv n), a + _ = _", "exists (z : bv n), y = s + z", true],
  ["exists (a : bv n), a + _ = _", "exists (z : bv n), z = s + y", false],
  ["to_int(_) < _", "i > to_int(x)", true],
  ["_ << _", "x << i = y", true],
  ["<<", "x << i = y", true],
  ["_ >> _", "x << i = y", false],
  ["_ % _", "i % 2 = 0", true],
  ["_ % _", "x % y = 0", true],
  ["a / a = _", "i / i = 1", true],
  ["_ % _", "i / 2 = 0", false],
  [">=u", "x <=u y", true],
  ["!=", "x != y", true],
  ["!=", "x = y", false],
  ["<->", "x = y", false],
  ["-", "-x = y", true],
  ["bvudiv", "x / y = s", true],
  ["length", "exists (z : bv n), z = x", false],
  ["ULE", "x = y", true],
  ["shl*ones", "x = y", true],
  ["ones*shl", "x = y", false],
])("%s in %s: %s", (text, formula, fits) => {
  expect(score(text, formula) > 0).toBe(fits);
});

test("a pattern scores more as the conclusion than as a part", () => {
  expect(score("_ <u _", "x = y -> x <u s")).toBeGreaterThan(score("_ <u _", "x <u s -> x = y"));
});

test("--op and --name each look at one thing", () => {
  expect([score("shl", "x = y", "operator"), score("shl", "x << s = y", "operator")]).toEqual([
    0, 1,
  ]);
  expect(score("udiv", "x / y = s", "name")).toBe(0);
});

test("a slip gets its place or a suggestion", () => {
  expect(() => score("_ << << _", "x = y")).toThrow(/column 6.*\n {2}_ << << _\n {7}\^/);
  expect(hintFor({ kind: "word", text: "firstnn" }, [])).toContain("did you mean `firstn`?");
});

test("operators with slashes are not taken for paths", () => {
  expect(["/", "\\/", "/\\", "/s", "x/y", "_/_", "x / y", "proofs"].filter(isPath)).toEqual([]);
  expect(["proofs/", "a.ts", ".", "../x", "src/tools/audit"].every(isPath)).toBe(true);
});

test("it searches the project and the library, and runs no proof", () => {
  const cwd = scratchFolder({
    "proofs/mine.ts": `import { define, prop, theorem } from "anywidth";
define\`twice(x : bv n) : bv n = x + x\`;
theorem("mine", prop\`forall (x s : bv n), ~0 >=u twice(x) << s\`, () => process.exit(3));`,
  });
  const names = (pattern: string): string[] =>
    anywidth(["search", pattern, "--json"], { cwd })
      .stdout.trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line).name);
  const found = names("_ << _ <=u _");
  expect(found[0]).toBe("mine");
  expect(found).toEqual(expect.arrayContaining(["shl_ule_ones_shl", "ic_shl_xs_ule"]));
  expect(names("twice(_) << _")).toEqual(["mine"]);
});
