// `arithmetic`: products, quotients and remainders, of integers and of vectors at any widths.
import { rules, subterms, type Term } from "../../../kernel/index.ts";
import { once } from "../../../support/once.ts";
import { byContradiction, type Fact, factOf, negation } from "../../solvers/facts.ts";
import { scopeOf } from "../../tactics/goal.ts";
import { applyRule, asEquations, type Rule } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import { rulesOf } from "../../tactics/sources.ts";
import { Equations } from "../equations.ts";
import type { Procedure } from "../procedure.ts";
import { TruthTables } from "../ring/truth-tables.ts";
import { factsAndRules } from "../smt/index.ts";
import { SeenTerms, TriggerIndex } from "../smt/triggers.ts";
import { branchOf } from "./branch.ts";
import type { ArithmeticLemmas } from "./lemmas.ts";
import { refute } from "./search.ts";
import { type Dictionary, Translation } from "./translation.ts";

export type { ArithmeticLemmas } from "./lemmas.ts";

/** The instances of the rules that the formulas call for. */
function instancesIn(formulas: readonly Term[], given: readonly Rule[], scope: Scope): Fact[] {
  const [seen, index] = [new SeenTerms(), new TriggerIndex(given)];
  return subterms(...formulas).flatMap((term) => {
    if (term.looseDepth > 0) return [];
    seen.add(term);
    return seen
      .matches(term, index)
      .flatMap(({ rule, bindings }) => applyRule(rule, bindings, scope) ?? []);
  });
}

export function arithmeticWith(lemmas: ArithmeticLemmas): Procedure {
  const dictionary = once(
    (): Dictionary => ({
      lemmas,
      readings: new Equations(rulesOf(lemmas.readings).flatMap(asEquations)),
      operations: new Equations(rulesOf(lemmas.operations)),
      masks: new Equations(rulesOf(lemmas.mixed.masks)),
      facts: new TriggerIndex(rulesOf(lemmas.facts)),
    }),
  );
  return (goal, given, extra) =>
    // A polynomial that grows too large ends this search alone.
    given.within(Number.POSITIVE_INFINITY, (budget) => {
      const scope = scopeOf(goal);
      const tables = new TruthTables(goal, lemmas.mixed.bitwise);
      const [hypotheses, universals] = factsAndRules(goal, extra);
      const stated = [factOf(rules.assume(negation(goal.target))), ...hypotheses];
      const facts = [
        ...stated,
        ...instancesIn(
          stated.map(({ formula }) => formula),
          universals,
          scope,
        ),
      ];
      const first = new Translation(dictionary(), scope, tables, budget);
      let translated = first.all(facts);
      if (first.readWithSign.size > 0) {
        translated = new Translation(dictionary(), scope, tables, budget, first.readWithSign).all(
          facts,
        );
      }
      const absurdity = refute(lemmas, budget, branchOf(translated));
      return absurdity && byContradiction(goal.target, absurdity);
    });
}
