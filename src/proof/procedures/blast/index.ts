// `blast`: at numeral widths, a goal is a circuit. The search makes no term, and the kernel then gets
// only what the refutation needs. See README.md.
import { type Proof, rules } from "../../../kernel/index.ts";
import { NoCircuit } from "../../../language/gates/signals.ts";
import { once } from "../../../support/once.ts";
import { Graph } from "../../../support/sat/graph.ts";
import { type Derivation, Satisfier } from "../../../support/sat/satisfier.ts";
import { OFF, type Wire } from "../../../support/sat/wires.ts";
import { byContradiction, type Fact, factOf, negation } from "../../solvers/facts.ts";
import { scopeOf } from "../../tactics/goal.ts";
import { backgroundOf } from "../normalize.ts";
import type { Procedure } from "../procedure.ts";
import { factsAndRules } from "../smt/index.ts";
import { Groundwork, type GroundworkLemmas } from "./groundwork.ts";
import { type OperatorFacts, Refinement } from "./refinement.ts";
import { Replay } from "./replay.ts";
import { Words } from "./words.ts";

export interface BlastLemmas extends GroundworkLemmas {
  readonly abstractions: readonly OperatorFacts[];
}

/** By wire, how to prove its formula. */
type Assertions = Map<Wire, (replay: Replay) => Proof>;

/** Undefined if there is none, and `"too abstract"` if circuits for the products may still give one. */
function search(
  facts: readonly Fact[],
  words: Words,
  refinement: Refinement,
): [Assertions, Derivation] | "too abstract" | undefined {
  const satisfier = new Satisfier(words.graph, true);
  const assertions: Assertions = new Map();
  const assert = (wire: Wire, prove: (replay: Replay) => Proof): void => {
    if (assertions.has(wire)) return;
    assertions.set(wire, prove);
    satisfier.assert(wire);
  };
  for (const fact of facts) {
    const wire = words.blast(fact.formula) as Wire;
    assert(wire, (replay) => rules.convert(replay.equationOf(fact.formula), fact.prove()));
    if (wire === OFF) return [assertions, { assertions: [OFF], gates: [], clauses: [] }];
  }
  for (;;) {
    const outcome = satisfier.solve();
    if (!outcome?.model) return outcome && [assertions, outcome.derivation()];
    const instances = refinement.against(outcome.model, words.abstractions.values());
    if (!instances?.length) return instances && "too abstract";
    for (const [lemma, args] of instances) {
      assert(words.compute(lemma, args) as Wire, (replay) => replay.instanceOf(lemma, args));
    }
  }
}

export function blastWith(lemmas: BlastLemmas): Procedure {
  const said = lemmas.abstractions.flatMap(({ facts, congruence }) => [...facts, congruence]);
  const groundwork = once(() => new Groundwork(lemmas, said));
  return (goal, budget, extra) => {
    const scope = scopeOf(backgroundOf(goal));
    const facts = [factOf(rules.assume(negation(goal.target))), ...factsAndRules(goal, extra)[0]];
    try {
      for (const abstractsProducts of [true, false]) {
        const words = new Words(new Graph(budget), scope, abstractsProducts);
        const found = search(facts, words, new Refinement(lemmas.abstractions));
        if (found === "too abstract") continue;
        if (!found) return undefined;
        const [[assertions, derivation], replay] = [found, new Replay(words, groundwork())];
        const premises = derivation.assertions.map(
          (wire) => assertions.get(wire)?.(replay) as Proof,
        );
        return byContradiction(goal.target, replay.formulas.refutation(premises, derivation));
      }
    } catch (error) {
      if (!(error instanceof NoCircuit)) throw error;
    }
    return undefined;
  };
}
