import { Budget } from "../solvers/budget.ts";
import { tactic } from "./combinators.ts";
import { convertGoal } from "./conversion.ts";
import type { Tactic } from "./goal.ts";
import { staged } from "./library.ts";
import { logicRules } from "./logic-rules.ts";
import { once } from "./once.ts";
import { withOptions } from "./rewrite.ts";
import { RuleSet, Simplifier } from "./simplifier.ts";
import { rulesOf, type Source } from "./sources.ts";
import { forSimp } from "./tags.ts";

export interface SimpOptions {
  /** A hypothesis to simplify, in place of the target. */
  readonly in?: string;
  /** Leave out the standard rules. */
  readonly only?: boolean;
}

export type Simp = (...args: (Source | SimpOptions)[]) => Tactic;

export const logicSet: () => RuleSet = once(() => new RuleSet(logicRules()));

/** `simp`, with these as its standard rules. */
export function simpWith(standard: readonly Source[]): Simp {
  const standardSet = staged(standard, (rules) => new RuleSet(rules));
  return tactic("simp", (...args: (Source | SimpOptions)[]) => (goal) => {
    const [sources, options] = withOptions<SimpOptions>(args);
    const sets = [new RuleSet(rulesOf(sources, goal)), logicSet()];
    if (!options.only) {
      sets.push(new RuleSet(rulesOf(forSimp(goal.setting.tagged?.()))), standardSet(goal.setting));
    }
    return convertGoal(goal, options.in, new Simplifier(sets, new Budget()).convert);
  });
}
