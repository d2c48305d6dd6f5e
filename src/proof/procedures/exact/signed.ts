// The signed view of `arith`.

import { readsSignedValues } from "../../auto/shapes.ts";
import type { Procedure } from "../procedure.ts";

/** Small, so that a goal for the unsigned view keeps nearly all of its steps. */
const SIGNED_STEPS = 1_000_000;

/** Reads a goal on signed values, if it has any, and then on unsigned ones. */
export const signedFirst =
  (signed: Procedure, unsigned: Procedure): Procedure =>
  (goal, budget, extra, report) =>
    (readsSignedValues(goal)
      ? budget.within(SIGNED_STEPS, (share) => signed(goal, share, extra, report))
      : undefined) ?? unsigned(goal, budget, extra, report);
