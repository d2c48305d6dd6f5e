// Steps for goals on raw lists.

import { eq, integer, le, NIL, subterms, type Term } from "../../../kernel/index.ts";
import { mk_list_false, mk_list_true } from "../../../language/theory/index.ts";
import { convertAll } from "../../procedures/normalize.ts";
import { proveAll } from "../../procedures/procedure.ts";
import { formulasOf, type Goal, refine, scopeOf } from "../../tactics/goal.ts";
import { ruleOfProof } from "../../tactics/rule.ts";
import { RuleSet, Simplifier } from "../../tactics/simplifier.ts";
import { onFormula, staying } from "../../tactics/structure.ts";
import type { Step } from "../strategy.ts";

const ONE = integer(1n);

/** A list that may be empty, so that it is no vector: `list = []`, and what makes it a vector. */
function emptinessIn(goal: Goal): readonly [Term, Term] | undefined {
  for (const term of subterms(...formulasOf(goal))) {
    const isConstant = term.op === mk_list_false || term.op === mk_list_true;
    if (!isConstant && (term.kind !== "variable" || term.sort !== "Bits")) continue;
    const isFilled = le(ONE, isConstant ? term.args[0] : scopeOf(goal).widthOf(term));
    if (term.looseDepth === 0 && !scopeOf(goal).holds(isFilled)) return [eq(term, NIL), isFilled];
  }
  return undefined;
}

/** The procedures for arithmetic take vectors, which are never empty. */
export const byEmptiness: Step = (goal, search) => {
  const [isEmpty, isFilled] = emptinessIn(goal) ?? [];
  if (!isEmpty || !isFilled) return undefined;
  return proveAll(onFormula(goal, isFilled), (branch) => {
    if (scopeOf(branch).known(isFilled)) return search.solve(staying(branch));
    const equation = search.confirm(refine(branch, isEmpty));
    if (!equation) return undefined;
    const emptied = new Simplifier([new RuleSet([ruleOfProof("a case", equation)])], search.budget);
    return search.solve(convertAll(branch, emptied.convert));
  });
};

/** Goes on with the row's view of the goal, by the whole table. */
export const asViewed: Step = (goal, search) => search.solve(staying(goal));
