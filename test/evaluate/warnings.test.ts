import { expect, test } from "vitest";
import "../../lemmas/index.ts";
import "../../proofs/index.ts";
import { warningsOf } from "../../src/language/evaluate/index.ts";
import { build, locatorOf, quoteText, readStatement } from "../../src/language/notation/index.ts";
import { declaredLemmas } from "../../src/proof/tactics/lemma.ts";

function warningsFor(text: string): readonly string[] {
  const statement = readStatement(quoteText(text, { file: "rule", line: 1, column: 1 }));
  return warningsOf(statement.term, locatorOf(statement));
}

// `@` marks the place that the warning must give.
test.each([
  ["forall (x : bv 8), @extract(8, 1, x) != 0", "extract(8, 1, …) on a vector of width 8"],
  ["forall (x : bv n), @extract(n, 1, x) != 0", "as at n = 1"],
  ["forall (x : bv n), to_int(@extract(n - 1, 1, x)) = to_int(x) / 2", "extract(0, 1, …)"],
  ["forall (x : bv n), 32 <= n -> to_int(@extract(63, 0, x)) >= 0", "as at n = 32"],
  ["forall (x : bv n) (i : int), i < n -> to_int(@extract(i, i, x)) < 2", "this slice"],
  ["forall (x : bv n) (i : int), 0 <= i <= n -> to_int(@extract(i, 0, x)) >= 0", "this slice"],
  ["forall (x : bv 8), @extract(8, 1, x) = 0 \\/ extract(8, 1, x) != 0", "this slice"],
  ["forall (x : bv n), exists (i : int) (y : bv n), @extract(i, 0, y) = 0", "this slice"],
  ["forall (x : bv 32), x * 5 = 1234567 -> @extract(32, 1, x) != 0", "this slice"],
  ["forall (x : bv n) (y : bv m), to_int(@zero_extend(m - n, x)) = to_int(x)", "n = 2, m = 1"],
  ["forall (x : bv 8), to_sint(@sign_extend(-1, x)) = to_sint(x)", "this extension"],
  ["forall (x : bv 8), x + @256 = x", "256 does not fit width 8, and wraps round to 0"],
  ["forall (x : bv 8), x + @-129 = x + 127", "-129 does not fit width 8"],
  ["forall (x : bv 8), x + @-256 = x", "256 does not fit width 8"],
  ["forall (x : bv 16), extract(3, 0, x) & @0x10 = 0", "16 does not fit width 4"],
  ["forall (x : bv (pow2(3))), x + @256 = x", "256 does not fit width 8"],
  ["exists (x : bv 2), x = @4", "4 does not fit width 2"],
  [
    "forall (x : bv @(n - n)), x != x",
    "never positive in any case that was tried: it is 0, as at n = 1",
  ],
  ["forall (x : bv @(n - n)), false", "never positive"],
  ["forall (x : bv n) (y : bv @(0 - n)), x != x", "it is -1, as at n = 1"],
  ["forall (x : bv n), x = x /\\ forall (y : bv @(1 - n)), y = 0", "never positive"],
  ["forall (x : bv n), (1 : bv @(n - n)) = 0", "never positive"],
  ["forall (x y : bv n), x <u y -> y @<u x -> x = 0", "never held"],
  ["1 @= 2 -> 3 = 4", "never held"],
  ["forall (x : bv n), 8 @<= 1 -> x & 1 = x", "as at n = 1"],
  ["forall (x : bv n), 8 <= n -> n @< 4 -> x != 0 -> x = 1", "as at n = 8"],
  ["forall (x : bv n), x != 0 -> forall (y : bv n), y @<u 0 -> x = y", "never held"],
])("%s", (marked, text) => {
  const warnings = warningsFor(marked.replace("@", ""));
  expect(warnings).toEqual([expect.stringContaining(text)]);
  expect(warnings[0].split(": ")[0]).toBe(`rule:1:${marked.indexOf("@") + 1}`);
});

test.each([
  "forall (x : bv 8), extract(7, 0, x) = x /\\ x <=u 255 /\\ -128 <=s x",
  "forall (x : bv n), x * 2 = x + x",
  "of_int(8, 256) = 0",
  "forall (x : bv n), 64 <= n -> to_int(extract(63, 0, x)) >= 0",
  "forall (x : bv n) (i : int), extract(i, i, x) = 1 -> 0 <= i -> i < n -> x != 0",
  "forall (x : bv n), n < 2 \\/ to_int(extract(1, 0, x)) < 4",
  "forall (x : bv n), if n < 2 then true else to_int(extract(1, 0, x)) < 4",
  "forall (x : bv n), x != 0 -> exists (i : int), extract(i, i, x) = 1 /\\ 0 <= i < n",
  "forall (x : bv n), 2 <=u x -> 2 != (0 : bv n) -> to_int(extract(1, 0, x)) < 4",
  "forall (x : bv n) (y : bv m), n <= m -> to_int(zero_extend(m - n, x)) = to_int(x)",
  "forall (x : bits) (i : int), to_int(zero_extend(i, x)) = to_int(x)",
  "forall (x : bv 100000), x != 0 -> x + 0 = x",
  "forall (x : bv n), 100000 < n -> x + 0 = x",
  "forall (x y : bv n), (forall (z : bv n), x & z = y & z) -> 30 < n -> x = y",
  "forall (x : bv (n - 100)), x = x",
  "forall (x : bv n), 200 < n -> exists (y : bv (n - 200)), y = 0",
  "forall (x : bv n), x <u 0 -> false",
])("%s draws none", (text) => expect(warningsFor(text)).toEqual([]));

test("a statement with no text has warnings with no place", () => {
  const x = build.vector("x", 8);
  const statement = build.statement([x], x.add(256).eq(x));
  expect(warningsOf(statement.term, locatorOf(statement))).toEqual([
    "the numeral 256 does not fit width 8, and wraps round to 0",
  ]);
});

test("no bundled statement draws a warning", () => {
  const statements = declaredLemmas().map(({ statement }) => statement);
  expect(statements.length).toBeGreaterThan(500);
  expect(statements.flatMap((each) => warningsOf(each.term, locatorOf(each)))).toEqual([]);
});
