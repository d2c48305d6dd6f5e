// Closes a goal that is an instance of a lemma.
import { eq, type Proof, type Term } from "../../kernel/index.ts";
import { length } from "../../language/theory/index.ts";
import type { Budget } from "../../support/budget.ts";
import { flatten } from "../procedures/flatten.ts";
import { proveAll } from "../procedures/procedure.ts";
import { factsAndRules } from "../procedures/smt/index.ts";
import type { Fact } from "../solvers/facts.ts";
import { Smt } from "../solvers/smt.ts";
import { type Goal, scopeOf } from "../tactics/goal.ts";
import { type Bindings, match } from "../tactics/match.ts";
import { applyRule, flipped, isRoutine, type Rule } from "../tactics/rule.ts";
import { introduceAll } from "../tactics/structure.ts";

/** The ways to fill the holes that a conclusion leaves, by matching premises with hypotheses. */
function completions(rule: Rule, bindings: Bindings, hypotheses: readonly Term[]): Bindings[] {
  return rule.premises
    .filter((premise) => !isRoutine(premise))
    .reduce(
      (all, premise) =>
        all.flatMap((each) => {
          const found = hypotheses.flatMap((h) => match(premise, h, rule.holes, each) ?? []);
          return found.length > 0 ? found : [each];
        }),
      [bindings],
    );
}

/** The premises of the instance must follow from the hypotheses by integer arithmetic and logic. */
export function byLemma(given: Goal, lemmas: readonly Rule[], budget: Budget): Proof | undefined {
  // Flattening would turn an `exists` into a hypothesis, which no lemma concludes.
  const introduced = introduceAll(given);
  const isExistence = introduced.subgoals[0].target.kind === "exists";
  return proveAll(isExistence ? introduced : flatten(given), (goal) => {
    const scope = scopeOf(goal);
    const hypotheses = goal.hypotheses.map(({ proof }) => proof.conclusion);
    const instances = lemmas
      .flatMap((rule) => (rule.conclusion.op === eq ? [rule, flipped(rule)] : [rule]))
      .flatMap((rule) => {
        const bindings = match(rule.conclusion, goal.target, rule.holes);
        const all = bindings ? completions(rule, bindings, hypotheses) : [];
        return all.flatMap((each) => applyRule(rule, each, scope) ?? []);
      });
    if (instances.length === 0) return undefined;
    const about = (term: Term): Fact[] => (term.op === length ? [scope.length(term.args[0])] : []);
    const [facts] = factsAndRules(goal, []);
    return new Smt(budget, { about }).prove([...facts, ...instances], goal.target);
  });
}
