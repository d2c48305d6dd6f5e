// Steps for goals on raw lists.
import { convertAll } from "../../procedures/normalize.ts";
import { proveAll } from "../../procedures/procedure.ts";
import { refine, scopeOf } from "../../tactics/goal.ts";
import { ruleOfProof } from "../../tactics/rule.ts";
import { RuleSet, Simplifier } from "../../tactics/simplifier.ts";
import { onFormula, staying } from "../../tactics/structure.ts";
import { emptinessIn } from "../list-cases.ts";
import type { Step } from "../strategy.ts";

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
