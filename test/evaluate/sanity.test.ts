import { expect, test } from "vitest";
import {
  evaluate,
  sanityCheck,
  showCounterexample,
  vector,
  warningsOf,
} from "../../src/language/evaluate/index.ts";
import { byName, statement } from "./support.ts";

test.each([
  ["forall (x y : bv n), x <=u x + y", { n: 1n }],
  ["forall (x : bv n), (1 : bv n) >s 0 \\/ x != x", { n: 1n }],
  ["forall (x : bv n), x * x = x", { n: 2n, x: vector(2, 2n) }],
  ["forall (x : bv n), to_int(x) < 18446744073709551616", { n: 65n }],
  ["forall (x : bv n), to_int(x) * to_int(x) < pow2(64) * pow2(64) * pow2(64)", { n: 97n }],
  ["forall (x : bv n), n = 300 -> x <=u x + 1", { n: 300n, x: vector(300, -1n) }],
  ["forall (x : bv n), 3 * n = 1500 -> x <=u x + 1", { n: 500n }],
  ["forall (x : bv 32), x * 5 = 1234567 -> x = 0", {}],
  ["forall (x : bv n) (y : bv m), concat(x, y) = x ++ y", { n: 1n, m: 1n }],
  ["forall (x : bv (n + m)), 1 <= n -> 1 <= m -> firstn(n, x) = x", { n: 1n, m: 1n }],
  ["forall (x : bits), length(tail(x)) = length(x) - 1", { x: vector(0, 0n) }],
  ["forall (x : bits) (i : int), i <= length(x) -> length(firstn(i, x)) = i", { i: -1n }],
  ["forall (a d : int), a % d < d \\/ d = 0", { a: 0n }],
  ["forall (p q : bool), p -> q", { p: true, q: false }],
  ["forall (s t : bv n), t <=u ~0 << s <-> exists (x : bv n), x << s >u t", { n: 1n }],
  ["1 = 2", {}],
])("%s is refuted", (text, expected) => {
  const term = statement(text);
  const { counterexample } = sanityCheck(term);
  expect(byName(counterexample)).toMatchObject(expected);
  expect(evaluate(term, counterexample ?? new Map())).toBe(false);
});

test.each([
  "forall (x y : bv n), x & y <=u x | y",
  "forall (s t : bv n), t <u ~0 << s <-> exists (x : bv n), x << s >u t",
  "forall (x y z : bv n), x = y + z -> z = x - y",
  "forall (x y : bv n), x = y -> y = x -> x + 1 = y + 1",
  "forall (x y : bits), length(x) = length(y) -> to_int(x) = to_int(y) -> x = y",
  "forall (x y : bits), length(x) = length(y) -> (forall (i : int), bit(x, i) = bit(y, i)) -> x = y",
  "forall (x : bv n) (hi lo : int), 0 <= lo -> lo <= hi -> hi < n -> length(extract(hi, lo, x)) = hi - lo + 1",
  "forall (x : bv n), 1000 < n -> x + 0 = x",
  "forall (x : bv 32), x * 5 = 1234567 -> x != 0",
  "forall (x : bv n), x <u 0 -> false",
  "1 < 2",
])("%s passes with no warning", (text) => {
  const term = statement(text);
  expect([sanityCheck(term).counterexample, warningsOf(term)]).toEqual([undefined, []]);
});

test.each([
  "forall (x y : bv n), x <u y -> y <u x -> x = y",
  "forall (x : bv n), n < 1 -> x = 0",
  "forall (i : int), pow2(i) < 0 -> i = 0",
  "forall (y : bv n), (exists (x : bv n), x <u 0) -> y = 0",
  "forall (x : bits), x = true :: x -> x = []",
])("%s draws a warning", (text) => {
  const term = statement(text);
  expect(sanityCheck(term).counterexample).toBeUndefined();
  expect(warningsOf(term)).toEqual([expect.stringContaining("the hypotheses never held")]);
});

test("what was tried is plain data, and the same each time", () => {
  const term = statement("forall (x y : bv n), x + y = y + x");
  const { tried } = sanityCheck(term);
  expect(tried.exhaustiveUpTo).toBeGreaterThanOrEqual(4);
  expect(tried.sampledWidths).toEqual(expect.arrayContaining([8, 64, 65, 129]));
  expect(JSON.parse(JSON.stringify(sanityCheck(term).tried))).toEqual(tried);
});

test("a fixed width is reported as itself", () => {
  expect(sanityCheck(statement("forall (x : bv 3), x = x")).tried).toEqual({
    exhaustiveUpTo: 3,
    sampledWidths: [],
    cases: 8,
    undecided: 0,
  });
  expect(sanityCheck(statement("forall (x : bv 40), x = x")).tried).toMatchObject({
    exhaustiveUpTo: 0,
    sampledWidths: [40],
  });
});

test("a counterexample names the width first", () => {
  const { counterexample } = sanityCheck(statement("forall (x : bv n), x * x = x"));
  expect(showCounterexample(counterexample ?? new Map())).toBe("n = 2, x = 0b10 (2, signed -2)");
});
