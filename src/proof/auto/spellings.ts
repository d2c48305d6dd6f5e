// Users say in many ways that a width or a vector is a power of two, and the lemmas ask for it in one.
import { eq, integer, type Proof, rules, type Term } from "../../kernel/index.ts";
import { pow2 } from "../../language/theory/index.ts";
import { flatten } from "../procedures/flatten.ts";
import { type Fact, factOf } from "../solvers/facts.ts";
import type { Conversion } from "../tactics/conversion.ts";
import { type Goal, type Progress, refine, scopeOf } from "../tactics/goal.ts";
import { match } from "../tactics/match.ts";
import { applyRule, type Rule, settled } from "../tactics/rule.ts";
import { andThen, staying } from "../tactics/structure.ts";
import { turnsByVector } from "./shapes.ts";

/** `width = pow2(k)`, where the width itself says so. A numeral matters only to a rotation. */
function asPower(width: Term, goal: Goal, compute: Conversion): Proof[] {
  if (width.op === pow2) return [rules.reflexivity(width)];
  if (width.kind !== "integer" || !turnsByVector(goal)) return [];
  const exponent = BigInt(width.value.toString(2).length - 1);
  const value = 1n << exponent === width.value && compute(pow2(integer(exponent)), scopeOf(goal));
  return value ? [rules.symmetry(value)] : [];
}

/** The goal with the conclusion of each lemma whose last premise is a hypothesis, if any is. */
export function withSpellings(
  given: Goal,
  lemmas: readonly Rule[],
  compute: Conversion,
): Progress | undefined {
  const flat = flatten(given);
  const [goal] = flat.subgoals;
  const scope = scopeOf(goal);
  const widths = new Set(goal.locals.flatMap(({ width }) => width ?? []));
  const stated = [
    ...[...widths].flatMap((width) => asPower(width, goal, compute)),
    ...goal.hypotheses.flatMap(({ proof, isGuard }): Proof[] => {
      if (isGuard) return [];
      return proof.conclusion.op === eq ? [proof, rules.symmetry(proof)] : [proof];
    }),
  ];
  const found = stated.flatMap((proof) =>
    lemmas.flatMap((rule) => {
      const bindings = match(rule.premises.at(-1) as Term, proof.conclusion, rule.holes);
      const applied = bindings && applyRule(rule, bindings, scope);
      if (!applied || ![...bindings.values()].some((value) => widths.has(value))) return [];
      const known = (premise: Term): Fact | undefined =>
        premise === proof.conclusion ? factOf(proof) : scope.holds(premise);
      return settled(applied, known) ?? [];
    }),
  );
  if (found.length === 0) return undefined;
  const added = found.map((fact) => ({ proof: fact.prove() }));
  return andThen(flat, () => staying(refine(goal, goal.target, added)));
}
