// Integer arithmetic, equality and instances of lemmas: the engine of `using`, `arith` and `bitwise`.
import { definitionOf, type Operator } from "../../../kernel/index.ts";
import { type Fact, factOf } from "../../solvers/facts.ts";
import { atomsOf, tautology } from "../../solvers/formulas.ts";
import { Smt } from "../../solvers/smt.ts";
import type { NamedTactic } from "../../tactics/combinators.ts";
import { formulasOf, type Goal, scopeOf } from "../../tactics/goal.ts";
import { bitRulesIn, isBitRule } from "../../tactics/indexed-bits.ts";
import { staged } from "../../tactics/library.ts";
import { applyRule, type Rule, ruleOfProof, rulesOfDefinition } from "../../tactics/rule.ts";
import { logicSet } from "../../tactics/simp.ts";
import { RuleSet, Simplifier } from "../../tactics/simplifier.ts";
import type { Source } from "../../tactics/sources.ts";
import { isUniversal } from "../flatten.ts";
import { type Procedure, tacticOf } from "../procedure.ts";
import { valuesIn } from "../values.ts";
import { Instances } from "./instances.ts";
import { holesToMatch, indexed, TriggerIndex } from "./triggers.ts";

export interface Lemmas {
  /** Instantiated on sight, so each must lead only to smaller terms. */
  readonly eager?: readonly Source[];
  /** Instantiated when the solver's model does not satisfy them already. */
  readonly lazy?: readonly Source[];
  /** They compute with numerals. */
  readonly numerals?: readonly Source[];
}

/** Unfolding ends by itself, unless it counts down an integer. */
function isStructural(rule: Rule): boolean {
  if (isBitRule(rule)) return true;
  const operator = rule.conclusion.args[0]?.op as Operator | undefined;
  if (!operator || !rulesOfDefinition(operator).includes(rule)) return false;
  return definitionOf(operator)?.recursion?.on.sort !== "Int";
}

/** The goal's hypotheses and the script's facts: those without holes, and those with. */
export function factsAndRules(goal: Goal, extra: readonly Rule[]): [Fact[], Rule[]] {
  const facts: Fact[] = [];
  const rules: Rule[] = [];
  for (const { proof, name = "a hypothesis" } of goal.hypotheses) {
    if (!isUniversal(proof.conclusion)) facts.push(factOf(proof));
    // A hypothesis that the script names is used only as the script says.
    else if (!extra.some((rule) => rule.name === name)) rules.push(ruleOfProof(name, proof));
  }
  for (const rule of new Set([...extra, ...bitRulesIn(formulasOf(goal))])) {
    const isWhole = holesToMatch(rule).length === 0;
    const applied = isWhole && applyRule(rule, new Map(rule.given), scopeOf(goal));
    if (applied) facts.push(applied);
    else rules.push(rule);
  }
  return [facts, rules];
}

export function reasoningWith(...sets: readonly Lemmas[]): Procedure {
  const all = (kind: keyof Lemmas): Source[] => sets.flatMap((set) => set[kind] ?? []);
  const eagerAt = indexed(all("eager"));
  const lazyAt = indexed(all("lazy"));
  const numerals = staged(all("numerals"), (rules) => [logicSet(), new RuleSet(rules)]);
  return (goal, budget, extra, report) => {
    const [facts, rules] = factsAndRules(goal, extra);
    const [eager, lazy] = [eagerAt(goal.setting), lazyAt(goal.setting)];
    const instantiation = {
      eager: [eager, new TriggerIndex(rules.filter(isStructural))],
      lazy: [
        new TriggerIndex(
          rules.filter((rule) => !isStructural(rule)),
          goal.setting,
        ),
        lazy,
      ],
      compute: new Simplifier(numerals(goal.setting), budget).convert,
    };
    const problem = [goal.target, ...facts.map(({ formula }) => formula)];
    const instances = new Instances(scopeOf(goal), instantiation, budget, problem);
    return new Smt(budget, instances).prove(facts, goal.target, (model) =>
      report?.(valuesIn(model, goal)),
    );
  };
}

export const reasonerOf = (name: string, procedure: Procedure): NamedTactic<Source[]> =>
  tacticOf(name, procedure, "found values that fit all the facts it has");

/** A tactic that knows these lemmas, and those that each use gives it. */
export const reasoner = (name: string, ...sets: readonly Lemmas[]): NamedTactic<Source[]> =>
  reasonerOf(name, reasoningWith(...sets));

/** Proves the target from the hypotheses and instances of the given facts and definitions. */
export const using: NamedTactic<Source[]> = reasoner("using");

/** Linear integer arithmetic, with case splits. Any other term is an unknown. */
export const linear: NamedTactic<Source[]> = reasoner("linear");

/** Propositional reasoning. Any formula that is not a connective is an unknown. */
export const tauto: NamedTactic<Source[]> = tacticOf(
  "tauto",
  (goal, budget, extra, report) => {
    const [facts] = factsAndRules(goal, extra);
    const shown = goal.hypotheses.flatMap(({ isGuard, proof }) =>
      isGuard ? [] : proof.conclusion,
    );
    const given = shown.filter((each) => facts.some(({ formula }) => formula === each));
    return tautology(facts, goal.target, budget, (holds) =>
      report?.(() => atomsOf([...given, goal.target]).map((atom) => [atom, `${holds(atom)}`])),
    );
  },
  "found truth values that make the hypotheses true and the target false",
);
