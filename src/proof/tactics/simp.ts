import type { Proof } from "../../kernel/index.ts";
import { Budget } from "../../support/budget.ts";
import { once } from "../../support/once.ts";
import { tactic } from "./combinators.ts";
import { convertGoal } from "./conversion.ts";
import { isSince } from "./editions.ts";
import { formulasOf, type Goal, type Progress, Stuck, type Tactic } from "./goal.ts";
import { staged } from "./library.ts";
import { logicRules } from "./logic-rules.ts";
import { withOptions } from "./rewrite.ts";
import { RuleSet, Simplifier } from "./simplifier.ts";
import { rulesOf, type Source } from "./sources.ts";
import { conjunctsOf, follows } from "./structure.ts";
import { forSimp } from "./tags.ts";

export interface SimpOptions {
  /** A hypothesis to simplify, in place of the target. */
  readonly in?: string;
  /** Leave out the standard rules. */
  readonly only?: boolean;
}

export type Simp = (...args: (Source | SimpOptions)[]) => Tactic;

export const logicSet: () => RuleSet = once(() => new RuleSet(logicRules()));

/** The parts of the facts that are conjunctions. */
const partsOf = (facts: readonly Proof[]): Proof[] =>
  facts.flatMap((fact) =>
    conjunctsOf(fact.conclusion).flatMap((part) =>
      part === fact.conclusion ? [] : follows(part, fact),
    ),
  );

function simplified(goal: Goal, where: string | undefined, sets: readonly RuleSet[]): Progress {
  const simplify = (seesParts: boolean): Progress =>
    convertGoal(goal, where, (term, scope) => {
      const { convert } = new Simplifier(sets, new Budget());
      return convert(term, seesParts ? scope.with(...partsOf(scope.facts)) : scope);
    });
  const facts = goal.hypotheses.map(({ proof }) => proof.conclusion);
  if (facts.every((fact) => conjunctsOf(fact)[0] === fact)) return simplify(false);
  const resultOf = (seesParts: boolean): string | undefined => {
    try {
      return simplify(seesParts)
        .subgoals.flatMap(formulasOf)
        .map(({ id }) => id)
        .join();
    } catch (error) {
      if (error instanceof Stuck) return undefined;
      throw error;
    }
  };
  return simplify(isSince(goal, 2, () => resultOf(true) !== resultOf(false)));
}

/** `simp`, with these as its standard rules. */
export function simpWith(standard: readonly Source[]): Simp {
  const standardSet = staged(standard, (rules) => new RuleSet(rules));
  return tactic("simp", (...args: (Source | SimpOptions)[]) => (goal) => {
    const [sources, options] = withOptions<SimpOptions>(args);
    const sets = [new RuleSet(rulesOf(sources, goal)), logicSet()];
    if (!options.only) {
      sets.push(new RuleSet(rulesOf(forSimp(goal.setting.tagged?.()))), standardSet(goal.setting));
    }
    return simplified(goal, options.in, sets);
  });
}
