import { expect, test } from "vitest";
import { auto } from "../../anywidth.ts";
import { toolkit } from "../../lemmas/wiring/auto.ts";
import { freeVariables, subterms } from "../../src/kernel/index.ts";
import { tryEvaluate } from "../../src/language/evaluate/index.ts";
import { pack } from "../../src/language/evaluate/packing.ts";
import { conclusionOf, premisesOf } from "../../src/language/notation/parts.ts";
import { Sampler } from "../../src/proof/guess/points.ts";
import { Table } from "../../src/proof/guess/table.ts";
import { instancesFor } from "../../src/proof/guess/witness.ts";
import { show } from "../../src/proof/tactics/goal.ts";
import { initialGoal } from "../../src/proof/tactics/lemma.ts";
import { introduceAll } from "../../src/proof/tactics/structure.ts";
import { Budget } from "../../src/support/budget.ts";
import { statement } from "../evaluate/support.ts";
import { expectProved } from "../support/proving.ts";

test.each([
  "forall (x y z : bv n), z = x * y + 1 -> x <u y -> umin(x >> y, bv_sdiv(z, y)) <=s rev(z)",
  "forall (x : bv n) (y : bv m) (i : int), 20 < n -> popcount(concat(x, y)) < i \\/ x[i]",
  "forall (l : bits) (p : bool), (if p then tail(l) else l ++ l) = [] <-> exists (b : bool), l = [b]",
])("points meet the hypotheses, and a table agrees with the evaluator: %s", (text) => {
  const [whole, budget] = [statement(text), new Budget()];
  const [facts, conclusion] = [premisesOf(whole), conclusionOf(whole)];
  const points = new Sampler(facts, freeVariables(whole), budget).draw([0, 2, 5, 40], 30, 300);
  expect(points).toHaveLength(30);
  const table = new Table(points, budget);
  for (const fact of facts) expect(new Set(table.column(fact))).toEqual(new Set([true]));
  for (const part of subterms(conclusion).filter(({ looseDepth }) => looseDepth === 0)) {
    const values = points.map((point) => pack(tryEvaluate(part, point) ?? "unknown"));
    expect(table.column(part)).toEqual(values);
  }
});

function witnessesOf(text: string): string | undefined {
  const [goal] = introduceAll(initialGoal(statement(text), toolkit.setting)[0]).subgoals;
  const [first] = instancesFor(goal, goal.target, new Budget());
  return first?.map((values) => values.map((value) => show(value, goal)).join()).join("; ");
}

test("witnesses do not depend on names, on the order of operands, or on an idle hypothesis", () => {
  const plain = witnessesOf(
    "forall (s t : bv n), s != 0 -> exists (x : bv n), x + (s ^ t) = s | t",
  );
  const respelled = witnessesOf(
    "forall (u b a : bv n), u <u 3 -> 0 != a -> exists (y : bv n), b | a = (b ^ a) + y",
  );
  expect(plain).toMatch(/\b[st]\b/);
  expect(respelled?.replace(/\ba\b/g, "s").replace(/\bb\b/g, "t")).toBe(plain);
});

test.each([
  "exists (x : bv 1), 0 << x >=s 0",
  "forall (a b : int), exists (c : int), a + c = b",
  "forall (x : bv n), exists (y : bv n), rev(y) = x",
  "forall (s t : bv 32), exists (x y : bv 32), y + y = t + t /\\ x = -s",
  "forall (x : bv (n + m)), 1 <= n -> 1 <= m -> exists (a : bv n) (b : bv m), x = concat(a, b)",
  "forall (s : bv n), (forall (x : bv n), x != s) -> (forall (x : bv n), x & s <=u s) -> false",
])("auto finds the witnesses for %s", (text) => expectProved(text, auto()));
