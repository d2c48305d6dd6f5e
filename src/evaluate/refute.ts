// The search for a counterexample, cheapest means first.
import { FALSE, type Term } from "../kernel/index.ts";
import type { Budget } from "../solvers/budget.ts";
import { Cases } from "./cases.ts";
import { conjuncts } from "./premises.ts";
import type { Effort } from "./quantifiers.ts";
import { suggestedScales } from "./scales.ts";
import { shrink } from "./shrink.ts";
import { type Schedule, sweep } from "./sweep.ts";
import type { Counterexample } from "./values.ts";

const QUICK: Schedule = {
  enumeration: { scale: 3, cases: 64, work: 2500 },
  dense: 3,
  sparse: [5, 8],
  samples: 24,
  workPerScale: 1000,
};

function casesOf(statement: Term, effort: Effort, budget?: Budget): Cases {
  const premises = conjuncts(statement, false);
  return new Cases({ statement, premises, conclusion: FALSE }, effort, budget);
}

/** A first look, which finds most counterexamples and costs a true statement little. */
export function refuteQuickly(statement: Term): Counterexample | undefined {
  const cases = casesOf(statement, { enumerated: 32, samples: 8 });
  const { cleared, found } = sweep(cases, QUICK);
  return found === undefined ? undefined : shrink(cases, cleared, found);
}

export function refute(statement: Term, budget: Budget): Counterexample | undefined {
  const cases = casesOf(statement, { enumerated: 1024, samples: 16 }, budget);
  const { cleared, found } = sweep(cases, {
    enumeration: { scale: 8, cases: 1 << 16, work: 1_000_000 },
    dense: 12,
    sparse: [16, 33, 65, 129, ...suggestedScales(cases.plan.constants, 4)],
    samples: 1000,
    workPerScale: 50_000,
  });
  return found === undefined ? undefined : shrink(cases, cleared, found);
}
