// `cuts`: `carry` across widths. Widths, the ends of slices and the amounts of shifts are cuts on one
// line of indices, and the machine's state says which of them it has passed.

import { freeVariables, type Proof, subterms, type Term } from "../../../kernel/index.ts";
import { widthGuard } from "../../../language/notation/guards.ts";
import { SHIFTS } from "../../../language/operators/table.ts";
import * as theory from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { once } from "../../../support/once.ts";
import { type Fact, factOf, negation } from "../../solvers/facts.ts";
import { hasBinder } from "../../tactics/equality.ts";
import { formulasOf, type Goal, scopeOf } from "../../tactics/goal.ts";
import { match } from "../../tactics/match.ts";
import { applyRule, type Rule, settled } from "../../tactics/rule.ts";
import { rulesOf, type Source } from "../../tactics/sources.ts";
import { Equations } from "../equations.ts";
import { Conditions, isAboutWidths } from "../modular/conditions.ts";
import type { ModularLemmas } from "../modular/lemmas.ts";
import { read } from "../modular/reading.ts";
import { gapOf } from "../modular/widths.ts";
import type { Procedure } from "../procedure.ts";
import { Machine } from "./machine.ts";
import { proofByInvariant } from "./proof.ts";
import { Wiring, type WiringRules } from "./wiring.ts";

/** `facts` are about terms that have no circuit. Each has a trigger, which is such a term. */
export type CutLemmas = { readonly [Kind in keyof WiringRules | "facts"]: readonly Source[] };

const MAX_TERMS = 400;
const MAX_STEPS = 10_000_000;

/** Several widths, not all of them numerals. */
function isInFragment(goal: Goal): boolean {
  const formulas = formulasOf(goal);
  const terms = subterms(...formulas);
  if (terms.length > MAX_TERMS || formulas.some((formula) => hasBinder(formula))) return false;
  const scope = scopeOf(goal);
  const widths = new Set(
    terms.flatMap((term) => (term.sort === "Bits" ? scope.widthOf(term) : [])),
  );
  return widths.size > 1 && [...widths].some(({ hasVariables }) => hasVariables);
}

/** The variables on which the place of some cut depends. */
function placingVariables(formulas: readonly Term[]): Set<Term> {
  const places = subterms(...formulas).flatMap(({ op, args }) =>
    SHIFTS.includes(op) || op === theory.bit ? args[1] : [],
  );
  return new Set(freeVariables(...places));
}

function instancesIn(goal: Goal, known: readonly Rule[]): Fact[] {
  const scope = scopeOf(goal);
  return subterms(...formulasOf(goal)).flatMap((term) =>
    known.flatMap((rule) => {
      const bindings = rule.triggers && match(rule.triggers[0][0], term, rule.holes);
      const applied = bindings && applyRule(rule, bindings, scope);
      return (applied && settled(applied, (premise) => scope.holds(premise))) ?? [];
    }),
  );
}

export function cutsWith(lemmas: CutLemmas, modular: ModularLemmas): Procedure {
  const equations = (sources: readonly Source[]): Equations => new Equations(rulesOf(sources));
  const valueRules = once(() => new Equations(rulesOf(modular.values).toReversed()));
  const known = once(() => rulesOf(lemmas.facts));
  const wiringRules = once(
    (): WiringRules => ({
      expansions: equations(lemmas.expansions),
      wires: equations(lemmas.wires),
      steps: equations(lemmas.steps),
      starts: equations(lemmas.starts),
      links: equations(lemmas.links),
      range: rulesOf(lemmas.range)[0],
    }),
  );
  const prove = (goal: Goal, budget: Budget): Proof | undefined => {
    const scope = scopeOf(goal);
    const vacuous = scope.vacuously(goal.target);
    if (vacuous) return vacuous;
    const hypotheses = goal.hypotheses
      .map(({ proof }) => factOf(proof))
      .filter(({ formula }) => !widthGuard(formula));
    const placing = placingVariables(formulasOf(goal));
    const onPlaces = hypotheses.filter(({ formula }) =>
      freeVariables(formula).every((each) => each.sort === "Int" || placing.has(each)),
    );
    const conditions = new Conditions(modular, scope, budget, onPlaces);
    const wiring = new Wiring(wiringRules(), read(conditions, valueRules(), onPlaces).values);
    const facts = [
      ...hypotheses.filter(({ formula }) => !isAboutWidths(formula) || !gapOf(formula)),
      ...instancesIn(goal, known()),
    ];
    const problem = [negation(goal.target), ...facts.map(({ formula }) => formula)];
    const machine = new Machine(wiring, problem);
    const invariant = machine.findInvariant();
    return invariant && proofByInvariant(machine, invariant, facts, goal.target);
  };
  // Reading an integer may give up, which must end this search alone.
  return (goal, budget) =>
    isInFragment(goal) ? budget.within(MAX_STEPS, (share) => prove(goal, share)) : undefined;
}
