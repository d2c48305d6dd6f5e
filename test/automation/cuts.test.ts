import { describe, expect, test } from "vitest";
import { auto } from "../../anywidth.ts";
import { cutsProcedure } from "../../lemmas/wiring/cuts.ts";
import { tacticOf } from "../../src/proof/procedures/procedure.ts";
import { expectProved, lemmaFor } from "../support/proving.ts";

const cuts = tacticOf("cuts", cutsProcedure, "fails");

describe("carries across widths", () => {
  test.each([
    [
      "an extension mixes with sums and bitwise operators",
      `forall (x y : bv n) (i : int), 1 <= i ->
        zero_extend(i, x) + zero_extend(i, y) = zero_extend(i, x | y) + zero_extend(i, x & y)`,
    ],
    [
      "the widths are in no order",
      `forall (a b : bv p) (u : int), 1 <= u ->
        of_int(u, to_sint(a ^ b)) + of_int(u, to_sint(a & b)) = of_int(u, to_sint(a | b))`,
    ],
    [
      "a borrow crosses a cut",
      `forall (a : bv n) (b : bv m), -concat(a, b) = concat(if b = 0 then -a else ~a, -b)`,
    ],
    [
      "a bit of a sum is read",
      `forall (x y : bv n) (i : int), 0 < i < n ->
        ((x + y)[i] <-> (x[i] != y[i]) != (extract(i - 1, 0, x + y) <u extract(i - 1, 0, x)))`,
    ],
    [
      "a vector is read at two near offsets",
      `forall (x y : bv n),
        extract(n, 1, zero_extend(1, x) + zero_extend(1, y)) = (x >> 1) + (y >> 1) + (x & y & 1)`,
    ],
    [
      "a hypothesis bounds a shift",
      `forall (x s : bv n), s <u of_int(n, n) -> not msb(zero_extend(n, x) << zero_extend(n, s))`,
    ],
    [
      "a widened product holds the narrow one",
      `forall (x y : bv n), extract(2 * n - 1, n - 1, sign_extend(n, x) * sign_extend(n, y)) = 0 ->
        to_sint(x) * to_sint(y) < pow2(n - 1)`,
    ],
  ])("proves a statement where %s", (_, statement) => {
    expect(lemmaFor(statement, cuts()).run()).toBeUndefined();
  });

  test("is part of auto, and rests on proved lemmas", () => {
    expectProved(
      `forall (x y : bv n), usub_overflow(x, y) <-> (resize(n + 1, x) - resize(n + 1, y))[n]`,
      auto(),
    );
  });

  test("fails where the statement is false only at great widths", () => {
    const statement = `forall (x : bv n) (i : int), 100 <= i -> zero_extend(i, x) + 1 = zero_extend(i, x + 1)`;
    expect(lemmaFor(statement, cuts()).run()?.reason).toMatch(/cuts fails|false/);
  });
});

test.each([
  [
    "rounding",
    "1 <= k < n -> (x + (1 << k - 1)) >> k = ((x >> k) + ((x >> k - 1) & 1)) & (~0 >> k)",
  ],
  ["a count of zeros as a cut", "0 <= k <= clz(x) -> (x << k) >> k = x"],
  [
    "a count of ones so far",
    "0 <= k < n -> popcount(x >> k) = popcount(x >> k + 1) + to_int((x >> k) & 1)",
  ],
  [
    "two sums of counts",
    "popcount(x) = popcount(y) -> x != 0 -> popcount(x & (x - 1)) + 1 = popcount(y)",
  ],
  ["a vector at two offsets", "1 <= k -> x ^ (x >> k) = y ^ (y >> k) -> x = y"],
])("at one width, follows %s", (_, body) =>
  expectProved(`forall (x y : bv n) (k : int), ${body}`, cuts()),
);
