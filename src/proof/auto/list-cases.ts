// Two ways to take apart a goal on raw lists: by a witness for its `exists`, and by an empty part.

import { eq, integer, le, NIL, subterms, type Term } from "../../kernel/index.ts";
import * as theory from "../../language/theory/index.ts";
import type { Budget } from "../../support/budget.ts";
import { instancesFor } from "../guess/witness.ts";
import { formulasOf, type Goal, type Progress, scopeOf } from "../tactics/goal.ts";
import { andThen, introduceAll, openTarget, provide, staying } from "../tactics/structure.ts";

const { mk_list_false, mk_list_true } = theory;
const ONE = integer(1n);

/** Gives the target's `exists` pieces of the goal's own lists, if testing finds some that do. */
export function withListWitnesses(given: Goal, budget: Budget): [Progress, Term[]] | undefined {
  const introduced = introduceAll(given);
  const [goal] = introduced.subgoals;
  if (goal.target.kind !== "exists" || openTarget(goal).width) return undefined;
  const [values] = instancesFor(goal, goal.target, budget, 1).next().value ?? [];
  const provided = (before: Progress, value: Term): Progress =>
    andThen(before, (next) =>
      next.target.kind !== "exists" || openTarget(next).width
        ? staying(next)
        : provide(next, [value]),
    );
  return values && [values.reduce(provided, introduced), values];
}

/** A list that may be empty, so that it is no vector: `list = []`, and what makes it a vector. */
export function emptinessIn(goal: Goal): readonly [Term, Term] | undefined {
  for (const term of subterms(...formulasOf(goal))) {
    const isConstant = term.op === mk_list_false || term.op === mk_list_true;
    if (!isConstant && (term.kind !== "variable" || term.sort !== "Bits")) continue;
    const isFilled = le(ONE, isConstant ? term.args[0] : scopeOf(goal).widthOf(term));
    if (term.looseDepth === 0 && !scopeOf(goal).holds(isFilled)) return [eq(term, NIL), isFilled];
  }
  return undefined;
}
