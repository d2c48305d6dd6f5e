// Looks for values that meet some formulas, at little cost when there are none.

import {
  eq,
  FALSE,
  freeVariables,
  impliesAll,
  integer,
  isBinder,
  le,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { Budget, OutOfSteps } from "../../support/budget.ts";
import { isLengthFact } from "../notation/guards.ts";
import { type Counterexample, MAX_WIDTH } from "../operators/values.ts";
import { Cases } from "./cases.ts";
import { LIGHT_EFFORT } from "./quantifiers.ts";
import { refute } from "./refute.ts";
import { ascending, suggestedScales } from "./scales.ts";
import { shrink } from "./shrink.ts";
import { sweep } from "./sweep.ts";

/** A value for each free variable of some formulas, which makes them all true. */
export type Example = Counterexample;

const SAMPLED_SCALES = [1, 2, 3, 4, 5, 8, 16, 65];
const STEPS_TO_SAMPLE = 40_000;
export const STEPS_FOR_RARE_HYPOTHESES = 300_000;

/** Undefined if the steps run out before an example is found. */
function sampled(formulas: readonly Term[]): Cases | undefined {
  const budget = new Budget(STEPS_TO_SAMPLE);
  const cases = new Cases(impliesAll(formulas, FALSE), LIGHT_EFFORT, budget);
  try {
    const { cleared, found } = sweep(cases, {
      enumeration: { scale: 4, cases: 1024, work: 6000 },
      scales: ascending([...SAMPLED_SCALES, ...suggestedScales(cases.plan.constants, 3)]),
      samples: 24,
      workPerScale: 1000,
    });
    if (found !== undefined) shrink(cases, cleared, found);
  } catch (error) {
    if (!(error instanceof OutOfSteps)) throw error;
    if (!cases.counterexample) return undefined;
  }
  return cases;
}

/** By small and sampled cases alone. "unknown" if a small case could not be evaluated. */
export function commonExample(formulas: readonly Term[]): Example | "unknown" | undefined {
  const cases = sampled(formulas);
  if (!cases) return "unknown";
  return (
    cases.counterexample ?? (cases.premisesMayHold && cases.undecided > 0 ? "unknown" : undefined)
  );
}

/** Goes on to the search for a counterexample, with the solver, while `budget` lasts. */
export function rareExample(
  formulas: readonly Term[],
  budget: Budget,
): ReturnType<typeof commonExample> {
  return commonExample(formulas) ?? refute(impliesAll(formulas, FALSE), budget);
}

/** Whether the formulas allow no vectors but those too wide to evaluate. */
function isTooWide(formulas: readonly Term[]): boolean {
  const integral = formulas.filter((each) =>
    freeVariables(each).every(({ sort }) => sort !== "Bits"),
  );
  const limits = formulas
    .filter(isLengthFact)
    .map(({ args }) => le(args[1], integer(BigInt(MAX_WIDTH))));
  if (limits.length === 0 || commonExample([...integral, ...limits])) return false;
  return commonExample(integral) !== undefined;
}

/** Whether a quantifier has too many values to try, at the least widths that the rest allows. */
function isUnsettled(formulas: readonly Term[]): boolean {
  const quantified = formulas.filter((each) => subterms(each).some(isBinder));
  if (quantified.length === 0) return false;
  const example = commonExample(formulas.filter((each) => !quantified.includes(each)));
  if (typeof example !== "object") return false;
  const integers = [...example].flatMap(([free, value]) =>
    typeof value === "bigint" ? eq(free, integer(value)) : [],
  );
  return sampled([...integers, ...formulas])?.undecided !== 0;
}

/** False only if a long search finds no example, and not because it cannot evaluate one. */
export function mayHold(formulas: readonly Term[]): boolean {
  if (rareExample(formulas, new Budget(STEPS_FOR_RARE_HYPOTHESES))) return true;
  return isTooWide(formulas) || isUnsettled(formulas);
}
