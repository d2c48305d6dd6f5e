// Goals on which a search could go round in circles.
import { expect, test } from "vitest";
import { auto, carry, clear, have, induction, intro, sorry, witness } from "../../anywidth.ts";
import { prover } from "../../lemmas/wiring/auto.ts";
import { library } from "../../lemmas/wiring/library.ts";
import { freeVariables, rules, variable } from "../../src/kernel/index.ts";
import { quoteText, readStatement } from "../../src/language/notation/index.ts";
import { pointsOf } from "../../src/proof/guess/points.ts";
import { initialGoal } from "../../src/proof/tactics/lemma.ts";
import { Budget } from "../../src/support/budget.ts";
import { expectProved, failureOf, gapsIn, lemmaFor } from "../support/proving.ts";

test("have takes a quantified formula after a hypothesis", () => {
  expectProved(
    "forall (x y : bv n), x = y -> y = x",
    intro("same"),
    have("some", "exists (z : bv n), z = x", witness("x"), auto()),
    have("all", "forall (z : bv n), z + 0 = z", auto()),
    auto(),
  );
});

test.each([
  "8 <= 1 -> x & 1 = x",
  "5 <= -1 -> x * -x = 0",
  "1 < 0 -> x >> 0 = x << 0 + 1",
  "n < n -> x >> 3 = x",
  "8 <= 1 \\/ x & 1 = x -> x <=u 1",
  "3 < 5 /\\ 2 != 4 /\\ x & x = x",
])("carry and auto compare numerals: %s", (body) => {
  for (const tactic of [carry, auto]) expectProved(`forall (x : bv n), ${body}`, tactic());
});

test("carry does not swap the numerals of a product for ever", () => {
  const product = "of_int(n, -1) * of_int(n, -3)";
  expectProved(`forall (x : bv n), x & ${product} <=u x`, carry());
  expect(failureOf(`forall (x : bv n), x = ${product}`, carry()).reason).toMatch(/^carry finds/);
  const truncated =
    "extract(n - 1, 0, sign_extend(n, of_int(n, -3)) * sign_extend(n, of_int(n, -1)))";
  expectProved(`forall (x : bv n), x & ${truncated} <=u 3`, auto());
});

test("sorry takes a goal with a vector whose width may be 0", () => {
  const lemma = lemmaFor(
    "forall (i : int), 0 <= i -> forall (y : bv i), y = ~~y",
    intro(),
    sorry(),
  );
  expect(lemma.run()).toBeUndefined();
  expect(gapsIn(lemma)).toEqual(["example.sorry_1"]);
});

test("a Boolean in a width is sampled as a Boolean", () => {
  const statement = "length(l) = (if p then 1 else n) -> x = y";
  const { term } = readStatement(
    quoteText(`forall (x y : bv n) (p : bool) (l : bits), ${statement}`),
  );
  const [goal] = initialGoal(term, {
    binderNames: new Map(),
    lengthRules: library.lengthRules(),
    assume: rules.assume,
  });
  const points = pointsOf(goal, freeVariables(term), 50, 100, new Budget());
  expect(new Set(points.column(variable("p", "Bool")))).toEqual(new Set([false, true]));
});

test("sorry takes a goal whose hypothesis about a length was cleared", () => {
  const statement = "forall (i : int) (l : bits), length(l) = i -> l = rev(rev(l))";
  const lemma = lemmaFor(statement, intro("h"), induction("i"), clear("h"), sorry());
  expect(lemma.run()).toBeUndefined();
});

test("a product of powers that is its own bound ends the search for ranges", () => {
  const difference = "extract(m + 0 - 1, 0, sign_extend(1, y) - sign_extend(1, of_int(m, -3)))";
  const text = `forall (x y : bv m) (p : bool), x = extract(m - 1, 0, concat(y, y)) ->
    not (sign_extend(m - m, ${difference}) >s rotate_left(-1, if p then of_int(m, -1) else y))`;
  const { term } = readStatement(quoteText(text));
  const attempt = new Budget().within(200_000, (budget) => prover(term, [], budget));
  expect(attempt ?? {}).not.toHaveProperty("proof");
});
