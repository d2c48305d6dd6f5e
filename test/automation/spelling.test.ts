// What `auto` proves does not depend on how it is written.
import { describe, expect, test } from "vitest";
import { auto, parse, print } from "../../anywidth.ts";
import { respelled, WAYS } from "../../bench/respell.ts";
import { prover, toolkit } from "../../lemmas/wiring/auto.ts";
import { refuteQuickly } from "../../src/language/evaluate/index.ts";
import { showGoal } from "../../src/proof/tactics/goal.ts";
import { initialGoal } from "../../src/proof/tactics/lemma.ts";
import { Budget } from "../../src/support/budget.ts";
import { Ledger } from "../../src/support/ledger.ts";
import { expectProved } from "../support/proving.ts";

const STATEMENTS = [
  "forall (x v : bv n) (c : int), c + popcount(v) = popcount(x) -> v = 0 -> c = popcount(x)",
  "forall (x : bv n), popcount(x) = popcount(x >> 1) + to_int(x & 1)",
  "forall (x : bv n), x != 0 -> popcount(x & (x - 1)) = popcount(x) - 1",
  "forall (x : bv n), x != 0 -> x & (x - 1) = 0 -> exists (y : bv n), x = 1 << y",
  "forall (x s : bv n), (x >> s) << s = x & (~0 << s)",
  "forall (x y : bv n), y != 0 -> x % y <=u y - 1",
  "forall (x y s : bv n), x <=u y -> x >> s <=u y >> s",
  "forall (x y : bv n), (x * y) & 1 = x & y & 1",
  "forall (x y : bv 8), x <s y -> x - y != ~0 -> x + 1 <s y",
  "forall (x : bv n) (y : bv m), extract(m - 1, 0, concat(x, y) - 1) = y - 1",
  "forall (s t : bv n), t <u ~0 << s <-> exists (x : bv n), x << s >u t",
];

function normalForm(text) {
  const [goal] = initialGoal(parse(text).term, toolkit.setting);
  const [normal] = toolkit.knowledge([], goal).forms.of(goal, new Budget()).subgoals;
  return showGoal({ ...normal, locals: goal.locals }).replace(/^[^_|].*\n/gm, "");
}

describe.each(STATEMENTS)("%s", (text) => {
  const { term } = parse(text);
  test.each([1, 2, 3, 4])("is proved as respelled with seed %i", (seed) => {
    const other = respelled(term, WAYS, seed);
    expect(other).not.toBe(term);
    expect(
      new Budget().within(2_000_000, (budget) => prover(other, [], budget)),
      print(other),
    ).toHaveProperty("proof");
  });
});

test.each(WAYS)("a false statement stays false under %s", (way) => {
  const { term } = parse("forall (x y : bv n), y != ~0 -> x <=u y -> x - y <u x & y");
  for (const seed of [1, 2, 3]) expect(refuteQuickly(respelled(term, [way], seed))).toBeDefined();
});

test.each([
  ["n", "(x - 1) & x = y * x", "x * y = x & (x + ~0)"],
  ["n", "not (x >=s y) -> y >u x + -z", "x <s y -> not (y <=u -z + x)"],
  ["n", "-x - y = z * z", "z * z = -y + -x"],
  ["n", "x <u y -> y * y <u z -> x * x <u z", "z >u y * y -> y >u x -> z >u x * x"],
  ["n", "z = x * y -> z + 1 <u x", "y * x + 1 <u x"],
  ["n", "i + 1 = clz(x) -> i < ctz(y)", "clz(x) - 1 < ctz(y)"],
  ["8", "x * (3 + 4) - 2 = y & 255 & z", "254 + 7 * x = z & y"],
  ["8", "x / (1 << 7) = y * y", "x / min = y * y"],
])("at width %s, %s has the normal form of %s", (width, first, second) => {
  const [a, b] = [first, second].map((body) =>
    normalForm(`forall (x y z : bv ${width}) (i : int), ${body}`),
  );
  expect(a).toContain("|- ");
  expect(a).toBe(b);
});

test("a hypothesis on a variable of its own is kept where the goal needs it", () => {
  expectProved("forall (x w : bv n), 1 <u w -> x + 2 != x", auto());
  expectProved("forall (x w : bv n), w <u w & x -> x = 0", auto());
});

test("the ledger says which rows ran, and which won", () => {
  const [ledger, budget] = [new Ledger(), new Budget()];
  prover(parse("forall (x y : bv n), x & y <=u x | y").term, [], budget, ledger);
  expect(ledger.rows.filter(({ won }) => won).map(({ name }) => name)).toEqual(["carry"]);
  expect(ledger.rows.reduce((sum, { steps }) => sum + steps, 0)).toBe(budget.spent);
});

test("what one procedure shows of counts, another uses in a product", () => {
  const ledger = new Ledger();
  const text =
    "forall (x y : bv n), popcount(x & y) * popcount(x & ~y) <= popcount(x) * popcount(x)";
  expect(prover(parse(text).term, [], new Budget(), ledger)).toHaveProperty("proof");
  expect(ledger.rows.filter(({ won }) => won).map(({ name }) => name)).toContain("arithmetic");
});

test("a long numeral is read as a number", () => {
  const { term } = parse(
    "forall (x : bv n), 42 <= n -> (x <u 0x10000000000 <-> x <=u 0xffffffffff)",
  );
  expect(new Budget().within(1_000_000, (budget) => prover(term, [], budget))).toHaveProperty(
    "proof",
  );
});
