// Looks for values that meet some formulas, at little cost when there are none.
import { FALSE, impliesAll, type Term } from "../kernel/index.ts";
import type { Counterexample } from "../operators/values.ts";
import { Budget } from "../solvers/budget.ts";
import { Cases } from "./cases.ts";
import { conjuncts } from "./premises.ts";
import { refute } from "./refute.ts";
import { ascending, suggestedScales } from "./scales.ts";
import { shrink } from "./shrink.ts";
import { sweep } from "./sweep.ts";

/** A value for each free variable of some formulas, which makes them all true. */
export type Example = Counterexample;

const SAMPLED_SCALES = [1, 2, 3, 4, 5, 8, 16, 65];
const STEPS_TO_SAMPLE = 40_000;
export const STEPS_FOR_RARE_HYPOTHESES = 300_000;

/** By small and sampled cases alone. "unknown" if a small case could not be evaluated. */
export function commonExample(formulas: readonly Term[]): Example | "unknown" | undefined {
  const statement = impliesAll(formulas, FALSE);
  const problem = { statement, premises: conjuncts(statement, false), conclusion: FALSE };
  let cases: Cases | undefined;
  const isFinished = new Budget().within(STEPS_TO_SAMPLE, (budget) => {
    cases = new Cases(problem, { enumerated: 64, samples: 12 }, budget);
    const { cleared, found } = sweep(cases, {
      enumeration: { scale: 4, cases: 1024, work: 6000 },
      scales: ascending([...SAMPLED_SCALES, ...suggestedScales(cases.plan.constants, 3)]),
      samples: 24,
      workPerScale: 1000,
    });
    if (found !== undefined) shrink(cases, cleared, found);
    return true;
  });
  return cases?.counterexample ?? (isFinished && !cases?.premisesMayHold ? undefined : "unknown");
}

/** Goes on to the search for a counterexample, with the solver, while `budget` lasts. */
export function rareExample(
  formulas: readonly Term[],
  budget: Budget,
): ReturnType<typeof commonExample> {
  return commonExample(formulas) ?? refute(impliesAll(formulas, FALSE), budget);
}
