// The two shapes that nearly every proof in the table has.
import { auto, intro, obtain, split, tactic, witness } from "../anywidth.ts";

/** Under the condition, one of these terms is a solution. Any solution gives the condition. */
export const invertedBy = tactic("invertedBy", (first: string, ...others: string[]) =>
  split([intro(), witness(first, ...others), auto()], auto()),
);

/** The condition is the literal for some amount `i` up to the width. Larger amounts add nothing. */
export const byBoundedAmount = tactic("byBoundedAmount", () =>
  split([obtain("i", "works"), witness`i`, auto()], auto()),
);
