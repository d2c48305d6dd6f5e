// Users say in many ways that a width is a power of two, and the lemmas ask for it in one.
import { eq, type Proof, rules, type Term } from "../kernel/index.ts";
import { factOf } from "../solvers/facts.ts";
import { type Goal, type Progress, refine, scopeOf } from "../tactics/goal.ts";
import { match } from "../tactics/match.ts";
import { applyRule, type Rule, settled } from "../tactics/rule.ts";
import { andThen, staying } from "../tactics/structure.ts";
import { flatten } from "./flatten.ts";

/** The goal with the conclusion of each spelling whose last premise is a hypothesis, if any is. */
export function withPowerWidths(
  given: Goal,
  spellings: () => readonly Rule[],
): Progress | undefined {
  const flat = flatten(given);
  const [goal] = flat.subgoals;
  const widths = new Set(goal.locals.flatMap(({ width }) => width ?? []));
  const equations = [
    ...[...widths].filter(({ op }) => op).map(rules.reflexivity),
    ...goal.hypotheses.flatMap(({ proof, isGuard }): Proof[] =>
      !isGuard && proof.conclusion.op === eq ? [proof, rules.symmetry(proof)] : [],
    ),
  ];
  const scope = scopeOf(goal);
  const found = equations.flatMap((equation) =>
    spellings().flatMap((rule) => {
      const bindings = match(rule.premises.at(-1) as Term, equation.conclusion, rule.holes);
      const applied = bindings && applyRule(rule, bindings, scope);
      if (!applied || ![...bindings.values()].some((value) => widths.has(value))) return [];
      const known = (premise: Term) =>
        premise === equation.conclusion ? factOf(equation) : scope.holds(premise);
      return settled(applied, known) ?? [];
    }),
  );
  if (found.length === 0) return undefined;
  const added = found.map((fact) => ({ proof: fact.prove() }));
  return andThen(flat, () => staying(refine(goal, goal.target, added)));
}
