import { describe, expect, test } from "vitest";
import { auto, ring } from "../../anywidth.ts";
import { arithmeticProcedure } from "../../lemmas/wiring/arithmetic.ts";
import { tacticOf } from "../../src/proof/procedures/procedure.ts";
import { expectProved, lemmaFor } from "../support/proving.ts";

const arithmetic = tacticOf("arithmetic", arithmeticProcedure, "fails");
const resized = (width: string, x: string): string => `of_int(${width}, to_int(${x}))`;
const through = (condition: string, operator: string): string =>
  `forall (a : bv p) (b : bv q) (t u : int), 1 <= t -> 1 <= u -> ${condition} ->
    ${resized("t", `${resized("u", "a")} ${operator} ${resized("u", "b")}`)}
      = ${resized("t", "b")} ${operator} ${resized("t", "a")}`;

describe("arithmetic across widths", () => {
  test.each([
    ["the outer width is no larger", through("t <= u", "*")],
    ["the sum fits", through("p < u -> q < u", "+")],
    ["one reason or the other holds", through("t <= u \\/ p + q <= u", "*")],
    [
      "a signed product fits",
      `forall (a : bv p) (b : bv q),
        to_sint(sign_extend(q, a) * zero_extend(p, b)) = to_sint(a) * to_int(b)`,
    ],
    [
      "a hypothesis rules out the borrow",
      `forall (x y : bv n), y <=u x ->
        zero_extend(n, x - y) * zero_extend(n, x) = (zero_extend(n, x) - zero_extend(n, y)) * zero_extend(n, x)`,
    ],
    [
      "a carry joins two words",
      `forall (a : bv n) (b : bv m),
        concat(a, b) + 1 = concat(if b = ~0 then a + 1 else a, b + 1)`,
    ],
    ["equations fix the widths", through("p = 3 -> q = p + 1 -> 7 <= u", "*")],
    [
      "the divisor is a numeral power of two",
      `forall (x y : bv n), 3 <= n ->
        (zero_extend(2, x) * 4 + zero_extend(2, y % 4)) / 4 = zero_extend(2, x)`,
    ],
    [
      "the widths are numerals",
      `forall (a b : bv 24),
        to_int(zero_extend(24, a) * zero_extend(24, b) + zero_extend(24, b)) = (to_int(a) + 1) * to_int(b)`,
    ],
    [
      "a remainder drops the multiples of its divisor",
      `forall (a b : bv n), to_int(concat(a, b)) % (pow2(n) + 1) = (to_int(b) - to_int(a)) % (pow2(n) + 1)`,
    ],
    [
      "a long division takes one word at a time",
      `forall (a d : bv n) (b : bv m), d != 0 ->
        extract(n + m - 1, m, concat(a, b) / zero_extend(m, d)) = a / d`,
    ],
    [
      "a factor has only two bits",
      `forall (a : bv n) (b : bv 2),
        to_int(zero_extend(2, a) * zero_extend(n, b)) = (if b[0] then to_int(a) else 0) + (if b[1] then 2 * to_int(a) else 0)`,
    ],
    [
      "a mask selects a row of a product",
      `forall (a : bv n) (e : bv 1), a * of_int(n, to_int(e)) = a & of_int(n, to_sint(e))`,
    ],
    [
      "a signed remainder is widened",
      `forall (x y : bv n), to_sint(sign_extend(n, x) %s sign_extend(n, y)) = to_sint(x %s y)`,
    ],
    [
      "an integer is cut twice",
      "forall (i k n : int), 1 <= k <= n -> extract(k - 1, 0, of_int(n, i)) = of_int(k, i)",
    ],
    [
      "no vector occurs",
      "forall (i j k n : int), 0 <= k <= n -> (i % pow2(n) * j) % pow2(k) = (i * j) % pow2(k)",
    ],
    ["the modulus is any integer", "forall (i j m : int), 0 < m -> (i + j * m) % m = i % m"],
    [
      "a signed value is reduced",
      "forall (k : int) (x : bv n), 0 <= k <= n -> to_sint(x) % pow2(k) = to_int(x) % pow2(k)",
    ],
  ])("proves a statement where %s", (_, statement) => {
    expect(lemmaFor(statement, arithmetic()).run()).toBeUndefined();
  });

  test("is part of auto, and rests on proved lemmas", () => {
    expectProved(through("p + q <= u", "*"), auto());
  });

  test("keeps a truncation that matters", () => {
    const failure = lemmaFor(through("100 <= p -> p <= u -> q <= u", "+"), arithmetic()).run();
    expect(failure).toBeDefined();
  });
});

describe("ring, with equations among the hypotheses", () => {
  test.each([
    "x * x = y + z -> x * x * x = x * y + z * x",
    "x * y = 1 -> x * z = 1 -> y = z",
    "x * x = x -> (1 - x) * (1 - x) = 1 - x",
  ])("proves %s", (body) => {
    expectProved(`forall (x y z : bv n), ${body}`, ring());
  });

  test.each([
    "forall (x : bv 32), x * 5 * 0xcccccccd = x",
    "forall (x y : bv 8), (16 * x + y) * (16 * x + y) = y * y + 32 * x * y",
    "forall (x y : bv 64), 3 * x = 3 * y -> x = y",
  ])("reduces coefficients in %s", (statement) => {
    expectProved(statement, ring());
  });

  test("does not cancel a factor", () => {
    const lemma = lemmaFor("forall (x y : bv n), 100 <= n -> 2 * x = 2 * y -> x = y", ring());
    expect(lemma.run()).toBeDefined();
  });
});
