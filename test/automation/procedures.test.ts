import { describe, expect, test } from "vitest";
import {
  arith,
  assumed,
  auto,
  bitwise,
  blast,
  carry,
  define,
  induction,
  linear,
  op,
  prop,
  ring,
  tauto,
} from "../../anywidth.ts";
import { udiv_le_half } from "../../lemmas/index.ts";
import { prover } from "../../lemmas/wiring/auto.ts";
import { readStatement } from "../../src/language/notation/index.ts";
import { Budget, OutOfSteps } from "../../src/support/budget.ts";
import { expectProved, failureOf, gapsIn, lemmaFor } from "../support/proving.ts";

const at = (body: string, width = "n"): string => `forall (x y z s : bv ${width}), ${body}`;

const CASES = {
  ring: {
    tactic: ring,
    holds: [
      "(x + y) * (x - y) = x * x - y * y",
      "(x << s) * y = x * (y << s)",
      "x / y * y + x % y = x",
      "3 * (x ^ y) - 2 * (x | y) + 2 * ~(x | ~y) = (x & ~y) + 3 * (~x & y) - 2 * (x & y)",
      "(x & y) * (x | y) + (x & ~y) * (~x & y) = x * y",
      "((x + 1) | y) + ((x + 1) & y) = x + y + 1",
    ],
    fails: ["x << 2 = x * 4", "(x ^ y) + (x & y) = x + y"],
  },
  bitwise: {
    tactic: bitwise,
    holds: [
      "(x >> s) << s = x & (~0 << s)",
      "~(x >>a s) = ~x >>a s",
      "extract(2 * n - 1, n, concat(x, y)) = x",
      "sign_extend(3, x ^ y) = sign_extend(3, x) ^ sign_extend(3, y)",
    ],
    fails: ["(x << s) >> s = x", "zero_extend(1, ~x) = ~zero_extend(1, x)"],
  },
  carry: {
    tactic: carry,
    holds: [
      "x & (x - 1) = x - (x & -x)",
      "x <s y <-> x + min <u y + min",
      "x * 5 = x + (x << 1) + (x << 1)",
      "(if x <u y then x else y) <=u x | y",
      "2 < n -> (4 : bv n) != 0",
      "x + y <u x <-> ~x <u y",
    ],
    fails: ["x + 2 != x", "1 < n -> (4 : bv n) != 0", "x != 0 -> x * 4294967296 = 0"],
  },
  arith: {
    tactic: arith,
    holds: [
      "y != 0 -> x / y <=u x",
      "x % y <=u x",
      "x >> s <=u x",
      "x <u y -> concat(x, z) <u concat(y, s)",
    ],
    fails: ["x / y <=u x", "x <=u x + y"],
  },
  auto: {
    tactic: auto,
    holds: [
      "x * y & 1 = x & y & 1",
      "(x | y) >> (s >> s) >=u x % z",
      "(x /s y) * y + x %s y = x",
      "y & 1 = 1 -> exists (w : bv n), w * y = x",
      "(forall (w : bv n), x & w = w) -> x = ~0",
      "exists (u : bv n), forall (w : bv n), w & u <=u x",
      "extract(2 * n - 1, n, zero_extend(n, x) * zero_extend(n, y)) = 0 -> y != 0 -> x * y / y = x",
    ],
    fails: ["x / x = 1", "exists (w : bv n), w + w = x"],
  },
};

describe.each(Object.entries(CASES))("%s", (_, { tactic, holds, fails }) => {
  test.each(holds)("proves %s", (body) => expectProved(at(body), tactic()));
  test.each(fails)("does not prove %s", (body) =>
    expect(failureOf(at(body), tactic()).reason).not.toMatch(/kernel|threw/),
  );
});

describe("blast", () => {
  test.each([
    ["8", "(x << 4) >> 4 = x & 15"],
    ["5", "(x << s) >> s <=u x"],
    ["4", "x * 11 * 3 = x"],
    ["3", "x * y * y * y = x * y \\/ y & 1 = 0"],
    ["4", "x / 4 = x >> 2 /\\ x % 4 = x & 3"],
    ["3", "bv_smod(x, 2) = x & 1"],
    ["8", "rotate_left(3, x) = concat(extract(4, 0, x), extract(7, 5, x))"],
  ])("at width %s proves %s", (width, body) => expectProved(at(body, width), blast()));
  test("does not prove what fails at that width", () =>
    expect(failureOf(at("x * 11 * 3 = x", "6"), blast()).reason).toMatch(/^blast /));
});

test("linear knows that integers are whole", () => {
  expectProved("forall (a b : int), 2 * a != 2 * b + 1 /\\ (a < b -> a + 1 <= b)", linear());
  expect(failureOf("forall (a b : int), a < b -> a + 2 <= b", linear()).reason).toMatch(/^linear /);
});

test("tauto knows only the connectives", () => {
  expectProved("forall (p q : bool), ((p -> q) -> p) -> p", tauto());
  expect(failureOf(at("x = y -> y = x"), tauto()).reason).toMatch(/^tauto /);
});

test("carry uses the facts that it is given", () => {
  const statement = at("1 <u y -> x / y != min");
  expect(failureOf(statement, carry()).reason).toMatch(/^carry /);
  expectProved(statement, carry(udiv_le_half));
});

describe("auto", () => {
  define`scramble(x : bits) : bv (length(x)) = match x with [] => [] | b :: rest => b :: ~scramble(rest)`;
  const statement = at("scramble(scramble(x)) + y = y + x /\\ (scramble(y) & 1) + (y & 1) != 1");

  test("shows the goal that is left, and why it stopped", () => {
    const { reason, goal } = failureOf(at("x = y -> scramble(scramble(x + 0)) = y"), auto());
    expect(reason).toBe("auto gives up: no procedure proves this goal");
    expect(goal).toContain("|- scramble(scramble(x)) = x");
  });

  test("goes on when a polynomial is too large for the kernel", () => {
    const squares = Array.from({ length: 12 }, (_, i) => `let a${i + 1} = a${i} * a${i} in`).join(
      " ",
    );
    expectProved(at(`let a0 = x in ${squares} (a12 ^ y) + 2 * (a12 & y) = a12 + y`), auto());
  });

  test("uses an induction hypothesis", () => {
    const twice = define`twice(x : bits) : int = match x with [] => 0 | b :: rest => twice(rest) + 2`;
    expectProved(
      "forall (x y : bits), twice(x ++ y) = twice(x) + twice(y)",
      induction("x"),
      auto(twice, op.app),
    );
  });

  test("says when the goal is false", () =>
    expect(failureOf(at("x + x != x + x + 2"), auto()).reason).toMatch(
      /^the goal is false at n = 1/,
    ));

  test("learns from lemmas, and cites them", () => {
    const twice = assumed("twice", prop`forall (x : bv n), scramble(scramble(x)) = x`);
    const parity = assumed("parity", prop`forall (x : bv n), (scramble(x) ^ x) & 1 <u 1`);
    expect(gapsIn(lemmaFor(statement, auto(twice, parity))).sort()).toEqual(["parity", "twice"]);
  });

  test("takes the same steps each time, and keeps to its budget", () => {
    const { term } = readStatement(prop(at("(x >> y) % (z | 1) <=u x | (s << y)")));
    const spent = [new Budget(), new Budget()].map((budget) => {
      expect(prover(term, [], budget)).toHaveProperty("proof");
      return budget.spent;
    });
    expect(spent[0]).toBe(spent[1]);
    expect(() => prover(term, [], new Budget(spent[0] - 1))).toThrow(OutOfSteps);
  });
});
