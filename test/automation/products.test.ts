import { describe, expect, test } from "vitest";
import { auto, parse } from "../../anywidth.ts";
import { arithmeticProcedure } from "../../lemmas/wiring/arithmetic.ts";
import { toolkit } from "../../lemmas/wiring/auto.ts";
import { flatten } from "../../src/proof/procedures/flatten.ts";
import { proveAll, tacticOf } from "../../src/proof/procedures/procedure.ts";
import { initialGoal } from "../../src/proof/tactics/lemma.ts";
import { Budget } from "../../src/support/budget.ts";
import { expectProved, lemmaFor } from "../support/proving.ts";

const arithmetic = tacticOf("arithmetic", arithmeticProcedure, "fails");
const failureOf = (statement: string) => lemmaFor(statement, arithmetic()).run()?.reason;

describe("arithmetic", () => {
  test.each([
    [
      "products of bounds",
      "forall (x y b d : bv n), x <=u b -> y <=u d -> not umul_overflow(b, d) -> x * y <=u b * d",
    ],
    ["signs", "forall (x y : bv n), x <s 0 -> y <s 0 -> not smul_overflow(x, y) -> 0 <s x * y"],
    ["a least of two", "forall (x a b c : int), a <= x <= b -> min(a * c, b * c) <= x * c"],
    [
      "products of degree 3",
      "forall (x m k : int), 0 < m -> 0 <= x < pow2(k) -> x - x * (pow2(k) / m) / pow2(k) * m < 2 * m",
    ],
    [
      "an estimate of a quotient",
      `forall (x m k : int), 0 < m -> 0 <= k -> 0 <= x < pow2(k) ->
      let r = x - x * (pow2(k) / m) / pow2(k) * m in (if r < m then r else r - m) = x % m`,
    ],
    [
      "a sum of conjunctions",
      "forall (s c a b : bv n), (s ^ c ^ a) * b + ((s & c | a & (s | c)) << 1) * b = (s + c + a) * b",
    ],
    ["squares", "forall (a b : int), 2 * a * b <= a * a + b * b"],
    [
      "a congruence as a hypothesis",
      "forall (a b c m : int), 0 < m -> a % m = b % m -> (a * c) % m = (c * b) % m",
    ],
    [
      "an ideal",
      "forall (a i x y m : int), 0 < m -> a * i % m = 1 -> a * x % m = a * y % m -> x % m = y % m",
    ],
    ["an odd factor", "forall (x y : bv n), x * (2 * x + 1) = y * (2 * y + 1) -> x = y"],
    ["trailing zeros", "forall (x y : bv n), y[0] -> ctz(x * y) = ctz(x)"],
    ["the lowest one", "forall (x : bv n), x != 0 -> x % (-x & x) = 0"],
    ["leading zeros", "forall (x y : bv n), n <= clz(x) + clz(y) -> not umul_overflow(x, y)"],
    ["a period of the powers", "forall (k : int), 0 <= k -> pow2(4 * k + 1) % 5 = 2"],
    ["parity", "forall (d : bv n), d[0] -> (d * d) & 7 = 1"],
    ["the sign of a conjunction", "forall (x y : bv n), x <s 0 -> y <s 0 -> 0 <=s x ^ y"],
    [
      "a magic multiplier",
      "forall (x : bv 128), extract(255, 128, sign_extend(128, x) * 0x55555555555555555555555555555556) + (x >> 127) = x /s 3",
    ],
    [
      "an inverse, on a lattice",
      "forall (x : bv 64), x % 7 = 0 <-> x * 0x6DB6DB6DB6DB6DB7 <=u 0x2492492492492492",
    ],
    [
      "fields of a word",
      "forall (x : bv 32), ((x & 0x00FF00FF) * 0x00010001) >> 16 = (x & 0xFF) + ((x >> 16) & 0xFF)",
    ],
  ])("proves a statement by %s", (_, statement) => {
    expect(failureOf(statement)).toBeUndefined();
  });

  test.each([
    "forall (x y b d : bv n), x <=u b -> y <=u d -> x * y <=u b * d",
    "forall (x : bv 32), resize(32, (zero_extend(32, x) * 0x24924925) >> 32) = x / 7",
    "forall (a x y m : int), 0 < m -> a * x % m = a * y % m -> x % m = y % m",
  ])("ends by itself on the false %s", (statement) => {
    const [goal] = initialGoal(parse(statement).term, toolkit.setting);
    const search = (budget: Budget) => ({
      proof: proveAll(flatten(goal), (flat) => arithmeticProcedure(flat, budget, [])),
    });
    expect(new Budget().within(3_000_000, search)).toEqual({ proof: undefined });
  });

  test("rests on proved lemmas", () => {
    expectProved(
      "forall (x d : bv n), d != 0 -> (x & -2) /s d * d + (x & -2) %s d = x - (x & 1)",
      arithmetic(),
    );
  });
});

test("auto undoes a hash one layer at a time", () => {
  const mixed = (x: string): string => `((${x} ^ (${x} >> 15)) * 0x2C1B3C6D ^ k) * 0x297A2D39`;
  expectProved(`forall (x y k : bv 32), ${mixed("x")} = ${mixed("y")} -> x = y`, auto());
});

test("auto cancels a hash against its inverse", () => {
  expectProved(
    `forall (x : bv 32), let a = (x ^ (x >> 16)) * 0x7FEB352D in let b = a ^ (a >> 16) in
      let c = (b ^ (b >> 16)) * 0x1D69E2A5 in c ^ (c >> 16) = x`,
    auto(),
  );
});
