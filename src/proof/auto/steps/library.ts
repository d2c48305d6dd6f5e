// Closes a goal that is an instance of a lemma.
import { FALSE, type Operator, rules, subterms, type Term } from "../../../kernel/index.ts";
import * as theory from "../../../language/theory/index.ts";
import { Budget } from "../../../support/budget.ts";
import { formulasOf, type Goal, refine, scopeOf } from "../../tactics/goal.ts";
import { staged } from "../../tactics/library.ts";
import { type Bindings, matchesInAnyOrder } from "../../tactics/match.ts";
import { applyRule, isRoutine, type Rule } from "../../tactics/rule.ts";
import type { Source } from "../../tactics/sources.ts";
import { staying } from "../../tactics/structure.ts";
import type { NormalForms } from "../normal-form/index.ts";
import type { Step } from "../strategy.ts";
import { isForall } from "./quantifiers.ts";

/** The normal form may rewrite these away, so a goal need not have them. */
const PASSING: readonly (Operator | undefined)[] = [
  ...[theory.bv_uge, theory.bv_ugt, theory.bv_sge, theory.bv_sgt, theory.bv_ule, theory.bv_ult],
  ...[theory.bv_sle, theory.bv_slt, theory.bv_not, theory.bv_neg, theory.bv_add, theory.bv_sub],
  ...[theory.of_int, theory.bv_min, theory.bv_max, theory.length],
];
const MAX_INSTANCES = 8;

const THEORY = new Set<unknown>(Object.values(theory));

const lastingOperators = (formulas: readonly Term[]): Set<Operator | undefined> =>
  new Set(
    subterms(...formulas).flatMap(({ op }) => (THEORY.has(op) && !PASSING.includes(op) ? op : [])),
  );

/** What a goal claims. An `exists` has become a hypothesis that denies it. */
const claimsOf = (goal: Goal): Term[] =>
  goal.target === FALSE
    ? goal.hypotheses.filter(isForall).map(({ proof }) => proof.conclusion)
    : [goal.target];

/** The ways to fill the holes that a conclusion leaves, by matching premises with hypotheses. */
function completions(rule: Rule, bindings: Bindings, hypotheses: readonly Term[]): Bindings[] {
  return rule.premises
    .filter((premise) => !isRoutine(premise))
    .reduce(
      (all, premise) =>
        all.flatMap((each) => {
          const found = hypotheses.flatMap((h) => [
            ...matchesInAnyOrder(premise, h, rule.holes, each),
          ]);
          return found.length > 0 ? found : [each];
        }),
      [bindings],
    );
}

/** Matching only suggests the instances. They join the hypotheses, and so get the goal's normal form. */
export function byLemma(sources: readonly Source[], forms: () => NormalForms): Step {
  const lemmas = staged(sources, (all) =>
    all.map((rule) => ({ rule, operators: [...lastingOperators([rule.conclusion])] })),
  );
  const patterns = new WeakMap<Rule, Term[]>();
  const patternsOf = (rule: Rule, { setting }: Goal): Term[] => {
    if (!patterns.has(rule)) {
      const locals = [...rule.holes].map((variable) => ({ variable }));
      const hypotheses = rule.premises
        .filter(isRoutine)
        .map((each) => ({ proof: rules.assume(each), isGuard: true }));
      const { subgoals } = forms().of(
        { locals, hypotheses, target: rule.conclusion, setting },
        new Budget(),
      );
      patterns.set(rule, subgoals.flatMap(claimsOf));
    }
    return patterns.get(rule) as Term[];
  };
  return (goal, search) => {
    const claims = claimsOf(goal);
    const present = lastingOperators(claims);
    const hypotheses = formulasOf(goal).slice(1);
    const instances = lemmas(goal.setting)
      .filter(
        ({ operators }) => operators.length > 0 && operators.every((each) => present.has(each)),
      )
      .flatMap(({ rule }) => {
        search.budget.spend(200);
        return patternsOf(rule, goal)
          .flatMap((pattern) =>
            claims.flatMap((claim) => [...matchesInAnyOrder(pattern, claim, rule.holes)]),
          )
          .flatMap((bindings) => completions(rule, bindings, hypotheses))
          .flatMap((bindings) => applyRule(rule, bindings, scopeOf(goal)) ?? []);
      })
      .sort((a, b) => a.premises.length - b.premises.length);
    for (const instance of instances.slice(0, MAX_INSTANCES)) {
      const told = refine(goal, goal.target, [{ proof: instance.prove() }]);
      const proof =
        instance.conclusion.kind === "exists" ? search.solve(staying(told)) : search.confirm(told);
      if (proof) return proof;
    }
    return undefined;
  };
}
