import { describe, expect, test } from "vitest";
import { auto } from "../../anywidth.ts";
import { lemmaFor } from "../support/proving.ts";

const proves = (statement: string): void =>
  expect(lemmaFor(statement, auto()).run()).toBeUndefined();

describe("logarithms, and integers that are given in powers of two", () => {
  test.each([
    "log2(8) = 3",
    "forall (a b : int), a <= b -> log2(a) <= log2(b)",
    "forall (x : bv n), log2(to_int(x)) < n",
    `forall (x : bv n) (c : int), c = pow2(log2(c)) -> log2(c) < n ->
      x * of_int(n, c) = x << of_int(n, log2(c))`,
    `forall (x : bv n) (c k : int), 0 <= k < n -> c + 1 = pow2(k) ->
      x * of_int(n, c) = (x << of_int(n, k)) - x`,
    `forall (n a b i j : int), 1 <= i -> 1 <= j -> i + j <= n -> 0 <= a < pow2(i) -> 0 <= b < pow2(j) ->
      to_int(of_int(n, a) * of_int(n, b)) = a * b`,
    `forall (x : bv n) (a m : int), 1 <= m ->
      extract(n + m - 1, n, of_int(n + m, a * pow2(n) + to_int(x))) = of_int(m, a)`,
  ])("auto proves %s", proves);
});

describe("values that fit in fewer bits", () => {
  test.each([
    `forall (y : bv (n + m)), 1 <= n -> 1 <= m -> y >=u ~0 << of_int(n + m, n - 1) ->
      sign_extend(m, extract(n - 1, 0, y)) = y`,
    `forall (x y z : bv n), 0 <s z ->
      (sign_extend(n, z) * sign_extend(n, x) <=s sign_extend(n, y) * sign_extend(n, z) <-> x <=s y)`,
    "forall (x y : bv n), x != 0 -> y <s 0 -> zero_extend(n, x) * sign_extend(n, y) <s 0",
  ])("auto proves %s", proves);
});
