// Whether a false statement seems to hold at other widths. It is a hint, and proves nothing.

import { FALSE, integer, substitute, type Term } from "../../kernel/index.ts";
import { Budget } from "../../support/budget.ts";
import { conclusionOf } from "../notation/parts.ts";
import type { Counterexample } from "../operators/values.ts";
import { Cases } from "./cases.ts";
import { refute } from "./refute.ts";

/** The widths that people use come first, since they say the most. */
const SCALES = [8, 4, 3, 2, 1];
const EFFORT = { enumerated: 256, samples: 8 };
const SAMPLES = 60;
const WORK_PER_SCALE = 6000;
const STEPS_TO_CONFIRM = 8000;

/** Values for the widths at which the hypotheses were met and no counterexample was found. */
function widthsThatSeemRight(statement: Term): Counterexample | undefined {
  const shapes = new Cases(statement, EFFORT);
  const isNamed = ({ kind }: Term): boolean => kind === "variable";
  if (!shapes.plan.choices.some(({ kind, unknown }) => kind === "size" && isNamed(unknown))) {
    return undefined;
  }
  for (const scale of SCALES) {
    const widths = new Map([...(shapes.draw(scale, ["size"]) ?? [])].filter(([v]) => isNamed(v)));
    if (widths.size === 0) continue;
    const numerals = new Map([...widths].map(([each, value]) => [each, integer(value as bigint)]));
    const fixed = substitute(statement, numerals);
    const cases = new Cases(fixed, EFFORT);
    if (cases.sample(scale, SAMPLES, WORK_PER_SCALE) || cases.undecided > 0) continue;
    // With `false` to conclude, the hypotheses are the whole of the claim.
    if (cases.decided === 0 && conclusionOf(statement) !== FALSE) continue;
    if (!refute(fixed, new Budget(STEPS_TO_CONFIRM))) return widths;
  }
  return undefined;
}

/** One sentence for the report on a statement that was refuted, if there is something to say. */
export function hintAboutWidths(
  statement: Term,
  names?: ReadonlyMap<Term, string>,
): string | undefined {
  const widths = widthsThatSeemRight(statement);
  if (!widths) return undefined;
  const values = [...widths]
    .map(([width, value]) => `${names?.get(width) ?? width.name} = ${value}`)
    .join(", ");
  return `it seems to hold at other widths, such as ${values}: \`anywidth condition --widths\` looks for them all`;
}
