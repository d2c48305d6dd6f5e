import { describe, expect, test } from "vitest";
import { blast, define, theorem } from "../../anywidth.ts";
import { toolkit } from "../../lemmas/wiring/auto.ts";
import { blastProcedure } from "../../lemmas/wiring/blast.ts";
import * as kernel from "../../src/kernel/index.ts";
import { eq, impliesAll, integer, not, type Term, variable } from "../../src/kernel/index.ts";
import { evaluate, type Value, vector } from "../../src/language/evaluate/index.ts";
import { prop, quoteText, readStatement } from "../../src/language/notation/index.ts";
import * as theory from "../../src/language/theory/index.ts";
import { flatten } from "../../src/proof/procedures/flatten.ts";
import { proveAll } from "../../src/proof/procedures/procedure.ts";
import { initialGoal } from "../../src/proof/tactics/lemma.ts";
import { Budget } from "../../src/support/budget.ts";
import { expectProved, failureOf, gapsIn } from "../support/proving.ts";

function blasted(statement: Term, budget = new Budget(1_000_000)) {
  const [goal] = initialGoal(statement, toolkit.setting);
  return proveAll(flatten(goal), (flat) => blastProcedure(flat, budget, []));
}

function termOf(value: Value): Term {
  if (typeof value === "boolean") return value ? kernel.TRUE : kernel.FALSE;
  if (typeof value === "bigint") return integer(value);
  return theory.of_int(integer(BigInt(value.width)), integer(value.value));
}

describe("blast proves the value of each operator, and not another", () => {
  const { add, sub, mul, neg, le, lt } = kernel;
  const a = variable("a", "Int");
  const calls = [
    ...Object.values(theory).map((op) => op(...(kernel.definitionOf(op)?.parameters ?? []))),
    ...[add, sub, mul, le, lt, eq].map((op) => op(a, variable("b", "Int"))),
    neg(a),
  ];
  const VALUES = [
    [11, 3, 2, 1],
    [2, 13, 0, 3],
    [7, 0, 5, 2],
    [3, 2, 14, 1],
    [6, 7, 1, 0],
  ];

  test.each(calls.map((call) => [call.op?.name, call] as const))("%s", (_, call) => {
    // Each argument is a numeral, or a variable that a hypothesis fixes. An index may have to be a numeral.
    const proves = (values: number[], varies: (index: number) => boolean): boolean => {
      const [guards, facts]: Term[][] = [[], []];
      const env = new Map<Term, Value>();
      const args = call.args.map(({ sort }, index) => {
        const bits = vector(4, BigInt(values[index]));
        const value = sort === "Bool" ? bits.value % 2n === 1n : bits;
        const own = variable(`v${index}`, sort === "Bool" ? sort : "Bits");
        if (!varies(index)) return termOf(sort === "Int" ? BigInt.asIntN(4, bits.value) : value);
        if (sort !== "Bool") guards.push(eq(theory.length(own), integer(4n)));
        facts.push(eq(own, termOf(value)));
        env.set(own, value);
        return sort === "Int" ? theory.to_sint(own) : own;
      });
      const applied = (call.op as kernel.Operator)(...args);
      const claim = eq(applied, termOf(evaluate(applied, env)));
      expect(blasted(impliesAll([...guards, ...facts], not(claim)))).toBeUndefined();
      return blasted(impliesAll([...guards, ...facts], claim)) !== undefined;
    };
    const isVector = (index: number) => call.args[index].sort !== "Int";
    for (const values of VALUES) {
      expect(proves(values, () => false)).toBe(true);
      expect(proves(values, (index) => index === 0 && isVector(0))).toBe(true);
      expect(proves(values, () => true) || proves(values, isVector)).toBe(true);
    }
  });
});

test.each([
  ["a product by one", "forall (x y : bv 64), y = 1 -> x * y = x"],
  ["factors in either order", "forall (x y : bv 128), x * y = y * x"],
  ["equal factors", "forall (x y z w : bv 64), (x + y + z) * w = w * (x + (y + z))"],
  ["equal dividends", "forall (x y z : bv 64), ((x & y) + (x | y)) / z = (x + y) / z"],
  ["a remainder's bound", "forall (x y : bv 64), y != 0 -> x % y <u y"],
  ["a quotient multiplied back", "forall (x y : bv 64), x / y * y + x % y = x"],
  [
    "an exact product",
    "forall (x y : bv 32), y != 0 -> zero_extend(32, x / y) * zero_extend(32, y) <=u zero_extend(32, x)",
  ],
  ["a quotient that must be multiplied out", "forall (x : bv 10), x / 3 / 5 = x / 15"],
  ["a shifted factor", "forall (x y : bv 32), (x * y) << 3 = x * (y << 3)"],
  ["a run of ones", "forall (x : bv 64), x * 0xffffffff = (x << 32) - x"],
  [
    "the low half of a product",
    "forall (x y : bv 32), extract(31, 0, zero_extend(32, x) * zero_extend(32, y)) = x * y",
  ],
  ["a rotation by a vector", "forall (x s : bv 16), rotr(rotl(x, s), s) = x"],
  ["counts", "forall (x : bv 32), x != 0 -> clz(x) + ctz(x) + 1 <= 32"],
  ["a vector wider than the stack is deep", "forall (x y : bv 3000), x & y = y & x"],
  [
    "an integer as an unknown",
    "forall (a : int) (x : bv 8), of_int(8, a * a) + x - x = of_int(8, a * a)",
  ],
  ["an atom at another width", "forall (x : bv 8) (y z : bv n), y <u z -> x & ~x = 0 /\\ y <u z"],
])("blast proves %s", (_, statement) => expectProved(statement, blast()));

test("blast reads a script's own definition", () => {
  const gray = define`gray_code(x : bv n) : bv n = x ^ (x >> 1)`;
  const lemma = theorem("example", prop`forall (x : bv 8), ${gray}(x) = 0 -> x = 0`, blast());
  expect(gapsIn(lemma)).toEqual([]);
});

test("blast fails where only an abstracted product could make the goal true", () => {
  expect(failureOf("forall (x y : bv 16), x * y = x * (y + 1)", blast()).reason).toMatch(/^blast/);
});

test("blast fails on a false quotient, once it has multiplied it out", () => {
  expect(failureOf("forall (x y : bv 12), x / y != 5", blast()).reason).toMatch(/^blast needs/);
});

test("the steps of a goal do not depend on what was proved before", () => {
  const { term } = readStatement(
    quoteText("forall (x : bv 23), (x ^ 1234567) - 89 != x ^ 1234567"),
  );
  const [first, second] = [new Budget(), new Budget()];
  expect([blasted(term, first), blasted(term, second)].every(Boolean)).toBe(true);
  expect(second.spent).toBe(first.spent);
});
