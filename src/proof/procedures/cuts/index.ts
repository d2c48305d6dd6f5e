// `cuts`: `carry` across widths and shifts. Widths, the ends of slices, the amounts of shifts and the
// counts of zeros are cuts on one line of indices, and the machine's state says which it has passed.
import { type Proof, subterms, type Term } from "../../../kernel/index.ts";
import { widthGuard } from "../../../language/notation/guards.ts";
import { once } from "../../../support/once.ts";
import { factOf, negation } from "../../solvers/facts.ts";
import { formulasOf, scopeOf } from "../../tactics/goal.ts";
import { asEquations } from "../../tactics/rule.ts";
import { rulesOf, type Source } from "../../tactics/sources.ts";
import { Equations } from "../equations.ts";
import type { Procedure } from "../procedure.ts";
import { Machine } from "./machine.ts";
import { atomsBehind } from "./placement.ts";
import { instancesAt, type PlaceRules, Places } from "./places.ts";
import { proofByInvariant } from "./proof.ts";
import { eliminations } from "./tallies.ts";
import { Wiring, type WiringRules } from "./wiring.ts";

/** `facts` are about terms that have no circuit. Each has a trigger, which is such a term. */
export type CutLemmas = {
  readonly [Kind in
    | keyof WiringRules
    | "facts"
    | "extremes"
    | "values"
    | "bounds"]: readonly Source[];
} & Pick<PlaceRules, "fits">;

const MAX_TERMS = 400;

export function cutsWith(lemmas: CutLemmas): Procedure {
  const equations = (sources: readonly Source[]): Equations =>
    new Equations(rulesOf(sources).flatMap(asEquations));
  const prepared = once(() => ({
    facts: rulesOf(lemmas.facts),
    extremes: rulesOf(lemmas.extremes),
    places: { values: equations(lemmas.values), bounds: rulesOf(lemmas.bounds), fits: lemmas.fits },
    wiring: {
      expansions: equations(lemmas.expansions),
      wires: equations(lemmas.wires),
      steps: equations(lemmas.steps),
      starts: rulesOf(lemmas.starts),
      links: rulesOf(lemmas.links),
      range: rulesOf(lemmas.range),
      power: rulesOf(lemmas.power),
    },
  }));
  return (goal, budget) => {
    const terms = subterms(...formulasOf(goal));
    if (terms.length > MAX_TERMS) return undefined;
    const rules = prepared();
    const places = new Places(rules.places, goal, budget);
    const facts = [
      ...goal.hypotheses
        .map(({ proof }) => factOf(proof))
        .filter(({ formula }) => !widthGuard(formula)),
      ...places.comparisons,
      ...terms.flatMap((term) => instancesAt(term, rules.facts, scopeOf(goal))),
    ];
    const wiring = new Wiring(rules.wiring, places);
    const problem = (): Term[] => [negation(goal.target), ...facts.map(({ formula }) => formula)];
    facts.push(...eliminations(atomsBehind(wiring, problem()), budget));
    const prove = (machine: Machine): Proof | undefined => {
      const invariant = machine.findInvariant();
      return invariant && proofByInvariant(machine, invariant, facts, goal.target);
    };
    const machine = new Machine(wiring, problem());
    const proof = prove(machine);
    if (proof || !machine.readsTwice) return proof;
    // Beyond the lowest or highest bit where the two sides differ, they agree at every offset.
    const extremes = instancesAt(goal.target, rules.extremes, scopeOf(goal));
    facts.push(...extremes);
    return extremes.length > 0 ? prove(new Machine(wiring, problem())) : undefined;
  };
}
