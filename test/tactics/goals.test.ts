import { expect, test } from "vitest";
import { FALSE, rules, TRUE, variable } from "../../src/kernel/index.ts";
import { edited, refine, scopeOf, without } from "../../src/proof/tactics/goal.ts";
import { initialGoal } from "../../src/proof/tactics/lemma.ts";

const [p, q] = ["p", "q"].map((name) => rules.assume(variable(name, "Bool")));
const [start] = initialGoal(TRUE, {
  binderNames: new Map(),
  lengthRules: () => undefined,
  assume: () => p,
});
const goal = refine(start, TRUE, [{ name: "h", proof: p }]);

test("an edit leaves the old goal as it was, and shares the rest", () => {
  const next = edited(goal, (draft) => {
    draft.target = FALSE;
    draft.locals.push({ variable: p.conclusion });
  });
  expect([goal.target, goal.locals.length, next.target, next.locals.length]).toEqual([
    TRUE,
    0,
    FALSE,
    1,
  ]);
  expect(scopeOf(next)).toBe(scopeOf(goal));
  expect(next.setting).toBe(goal.setting);
});

test("a hypothesis stays the same object through edits, and a reused name moves", () => {
  const [old] = goal.hypotheses;
  expect(without(refine(goal, TRUE, [{ proof: q }]), (each) => each !== old).hypotheses[0]).toBe(
    old,
  );
  const { hypotheses } = refine(goal, TRUE, [{ name: "h", proof: q }]);
  expect([...hypotheses, old].map(({ name }) => name)).toEqual([undefined, "h", "h"]);
});
