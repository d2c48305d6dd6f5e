import { expect, test } from "vitest";
import { evaluate, refute, refuteQuickly, vector } from "../../src/language/evaluate/index.ts";
import { Budget, OutOfSteps } from "../../src/support/budget.ts";
import { byName, statement } from "./support.ts";

test.each([
  ["forall (x : bv n), 7 < n -> x << 100 = 0", { n: 101n }],
  ["forall (x : bv n), 7 < n -> x << 100 << 100 << 100 = 0", { n: 301n }],
  ["forall (x : bv n), x * 1099511627776 = 0", { n: 41n }],
  ["forall (x : bv n), n * n < 1000000 \\/ x = 0", { n: 1000n }],
  ["forall (x : bv n), n * n = 7569 -> x = 0", { n: 87n }],
  ["forall (x : bv n), x = (if n * n = 7569 then 0 else x)", { n: 87n }],
  ["forall (x : bv n) (y : bv m), 40 < m -> n = 2 * m -> to_int(y) != to_int(x)", { m: 41n }],
  ["forall (x : bv 32), x * 5 + 3 != 305419896", { x: vector(32, 1779070897n) }],
  [
    "forall (x y : bv 16), to_int(x) * to_int(y) = 1022117 -> x <u y -> x = 1",
    { x: vector(16, 1009n) },
  ],
  ["forall (x : bv n), to_int(x ^ x >> 1) != 11259375", { n: 24n }],
  ["forall (a b : int), 3 * a + b = 100003 -> a - b = 20001 -> false", { a: 30001n }],
  ["forall (t : bv 48), (exists (x : bv 48), x * 3 = t /\\ x ^ 74565 = 999999) -> t = 0", {}],
  ["forall (t : bv 12), t = 0 \\/ exists (x : bv 12), x ^ 1234 >u t ^ 77", { t: vector(12, ~77n) }],
  [
    "forall (s t : bv 16), s = 0 \\/ t = 0 \\/ exists (x : bv 16), x | s != x | 4660 \\/ x & t != x & 22136",
    { s: vector(16, 4660n) },
  ],
])("%s is refuted", (text, expected) => {
  const term = statement(text);
  const counterexample = refute(term, new Budget());
  expect(byName(counterexample)).toMatchObject(expected);
  expect(evaluate(term, counterexample ?? new Map())).toBe(false);
});

test.each([
  "forall (x y : bv n), x + y = (x ^ y) + 2 * (x & y)",
  "forall (x y : bv 32), x & y <=u x",
  // No sample finds this witness, and that must not pass for there being none.
  "forall (t : bv 40), exists (x : bv 40), x * 12345 = t",
])("%s is not", (text) => {
  expect(refuteQuickly(statement(text))).toBeUndefined();
  expect(refute(statement(text), new Budget(300_000))).toBeUndefined();
});

test("the first pass finds a small counterexample", () => {
  const found = refuteQuickly(statement("forall (x y : bv n), x * y / y = x \\/ y = 0"));
  expect(byName(found)).toMatchObject({ n: 2n });
});

test("the search keeps to its budget, and lets an outer budget's end through", () => {
  const term = statement("forall (x y z : bv n), x * (y + z) = x * y + x * z");
  const budget = new Budget(50_000);
  expect(refute(term, budget)).toBeUndefined();
  expect(budget.spent).toBeLessThan(52_000);
  expect(() => new Budget(1000).within(50_000, (share) => refute(term, share))).toThrow(OutOfSteps);
});
