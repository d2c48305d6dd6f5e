// Lemmas that lead forwards from a hypothesis, or from a width, to a form that the procedures know.
import { eq, type Term } from "../../../kernel/index.ts";
import { pow2 } from "../../../language/theory/index.ts";
import { type Fact, factOf } from "../../solvers/facts.ts";
import { refine, scopeOf, without } from "../../tactics/goal.ts";
import { staged } from "../../tactics/library.ts";
import { matchesInAnyOrder } from "../../tactics/match.ts";
import { applyRule, type Rule, settled } from "../../tactics/rule.ts";
import type { Source } from "../../tactics/sources.ts";
import { staying } from "../../tactics/structure.ts";
import type { Step } from "../strategy.ts";

const defines = ({ conclusion, holes }: Rule): boolean =>
  conclusion.kind === "exists" || (conclusion.op === eq && holes.has(conclusion.args[0]));

/** Adds the conclusion of each lemma whose last premise is a hypothesis. A definition replaces it. */
export function withConsequences(sources: readonly Source[]): Step {
  const lemmas = staged(sources, (all) => all);
  return (goal, search) => {
    const scope = scopeOf(goal);
    const stated = new Set([
      ...goal.locals.flatMap(({ width }) => (width?.op === pow2 ? eq(width, width) : [])),
      ...goal.hypotheses.flatMap(({ proof, isGuard }) => (isGuard ? [] : proof.conclusion)),
    ]);
    const holds = (target: Term): Fact | undefined => {
      const proof = scope.holds(target)?.prove() ?? search.confirm(refine(goal, target));
      return proof && factOf(proof);
    };
    const replaced = new Set<Term>();
    const found = [...stated].flatMap((formula) =>
      lemmas(goal.setting).flatMap((rule) => {
        const [bindings] = matchesInAnyOrder(rule.premises.at(-1) as Term, formula, rule.holes);
        const applied = bindings && applyRule(rule, bindings, scope);
        const fact = applied && settled(applied, holds);
        if (fact && defines(rule)) replaced.add(formula);
        return fact ? { proof: fact.prove() } : [];
      }),
    );
    const rest = without(goal, ({ proof }) => replaced.has(proof.conclusion));
    return found.length > 0 ? search.solve(staying(refine(rest, goal.target, found))) : undefined;
  };
}
