// The test that each lemma passes before its proof is run, and the longer one for what has no proof.

import { FALSE, type Term } from "../../kernel/index.ts";
import { Budget } from "../../support/budget.ts";
import { memoized } from "../../support/once.ts";
import { conclusionOf } from "../notation/parts.ts";
import type { Counterexample } from "../operators/values.ts";
import { Cases } from "./cases.ts";
import { STEPS_FOR_RARE_HYPOTHESES } from "./examples.ts";
import { LIGHT_EFFORT } from "./quantifiers.ts";
import { Refuter, refute } from "./refute.ts";
import { ascending, suggestedScales } from "./scales.ts";
import { shrink } from "./shrink.ts";
import { sweep } from "./sweep.ts";

/** What the evaluator did with a statement. It is plain data, fit for JSON. */
export interface Tried {
  /** Every vector was tried at each width up to this, with other integers near zero. */
  readonly exhaustiveUpTo: number;
  /** The widths at which corner and random values were tried. */
  readonly sampledWidths: readonly number[];
  /** How many cases met the hypotheses and were settled. */
  readonly cases: number;
  /** How many could not be settled: a quantifier's range or an integer was too large. */
  readonly undecided: number;
}

export interface SanityReport {
  readonly counterexample?: Counterexample;
  readonly tried: Tried;
}

const SAMPLED_SCALES = [1, 2, 3, 4, 5, 6, 8, 16, 64, 65, 129];

function summarise(cases: Cases, cleared: number): Tried {
  const counts = { cases: cases.decided, undecided: cases.undecided };
  const sampledWidths = [...cases.sampledScales];
  if (cases.sizeCount > 0)
    return { exhaustiveUpTo: Math.max(0, cleared), sampledWidths, ...counts };
  const { widest } = cases;
  return {
    exhaustiveUpTo: cleared >= 0 ? widest : 0,
    sampledWidths: widest > 0 && sampledWidths.length > 0 ? [widest] : [],
    ...counts,
  };
}

export function sanityCheck(statement: Term): SanityReport {
  const cases = new Cases(statement, LIGHT_EFFORT);
  const { cleared, found } = sweep(cases, {
    enumeration: { scale: 6, cases: 1024, work: 12_000 },
    scales: ascending([...SAMPLED_SCALES, ...suggestedScales(cases.plan.constants, 2)]),
    samples: 24,
    workPerScale: 1500,
  });
  const tried = summarise(cases, cleared);
  if (found !== undefined) return { counterexample: shrink(cases, cleared, found), tried };
  if (cases.premisesMayHold || conclusionOf(statement) === FALSE) return { tried };
  // No case met the hypotheses, so nothing has been tested yet.
  return { counterexample: refute(statement, new Budget(STEPS_FOR_RARE_HYPOTHESES)), tried };
}

export interface Scrutiny {
  readonly counterexample?: Counterexample;
  /** That so little could be tested that to find no counterexample says little. */
  readonly warning?: string;
}

const STEPS_FOR_THE_UNPROVED = 3_000_000;
/** Narrower vectors have hardly any bit that is neither the lowest nor the highest. */
const TELLING_WIDTH = 4;
const ENOUGH_CASES = 20;
const WORK_FOR_COVERAGE = 400_000;

/** The full search, for a statement that is taken on trust. */
export const scrutinize: (statement: Term) => Scrutiny = memoized((statement: Term): Scrutiny => {
  const refuter = new Refuter(statement, new Budget(STEPS_FOR_THE_UNPROVED));
  const counterexample = sanityCheck(statement).counterexample ?? refuter.run();
  if (counterexample) return { counterexample };
  if (refuter.widestRuledOut >= TELLING_WIDTH) return {};
  const cases = new Cases(statement, LIGHT_EFFORT);
  const first = Math.max(TELLING_WIDTH, cases.firstScale(WORK_FOR_COVERAGE) ?? 0);
  const isExhausted = cases.enumerate(first, 1 << 16, WORK_FOR_COVERAGE) && cases.undecided === 0;
  if (!isExhausted && !cases.counterexample && cases.decided < ENOUGH_CASES) {
    cases.sample(first, 100 * ENOUGH_CASES, WORK_FOR_COVERAGE);
  }
  if (cases.counterexample) return { counterexample: cases.counterexample };
  if (isExhausted || cases.decided >= ENOUGH_CASES) return {};
  const where = cases.sizeCount > 0 ? ` at width ${first}` : "";
  return {
    warning: `this has no proof, and could hardly be tested: of the cases tried${where}, ${cases.decided} met the hypotheses and could be evaluated`,
  };
});
