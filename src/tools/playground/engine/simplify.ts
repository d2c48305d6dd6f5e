// The search of `anywidth simplify`, as an answer for the page.

import type { Clock } from "../../../api/driver/clock.ts";
import { extentOf } from "../../../api/driver/extent.ts";
import type { Means } from "../../../api/driver/search.ts";
import { answerSubject } from "../../../api/synthesis/simplify/answer.ts";
import { readSubject } from "../../../api/synthesis/simplify/read.ts";
import { type Quoted, quoteText } from "../../../language/notation/index.ts";
import type { Toolkit } from "../../../proof/auto/prover.ts";
import { chainOf } from "./chain.ts";
import type { Solution } from "./proving.ts";

/** The steps from a larger term would take long to print, and longer to read. */
const LARGEST_WITH_STEPS = 200;
const ASSUMPTION = { file: "assumption", line: 1, column: 1 };

export async function solveTerm(
  term: Quoted,
  assume: string,
  toolkit: Toolkit,
  means: Means,
  clock: Clock,
): Promise<Solution> {
  const assumptions = assume.trim() === "" ? [] : [assume.trim()];
  const subject = readSubject(
    term,
    assumptions.map(() => quoteText(assume, ASSUMPTION)),
  );
  const found = await answerSubject("term", subject, { toolkit, means, rules: [] }, clock);
  const { result, theorem, size, originalSize, message, warnings, claim } = found;
  if (result === "unchanged")
    return {
      answer: {
        verdict: result,
        extent: "as nothing smaller was found",
        found: found.term,
        message,
        warnings,
      },
    };
  const covered = extentOf(claim.statement, { widths: assumptions });
  const answer = {
    verdict: result,
    extent: `from size ${originalSize} to ${size}, ${covered}`,
    found: found.term,
    statement: theorem,
    steps: originalSize <= LARGEST_WITH_STEPS ? found.steps() : undefined,
    message,
    narrowings: assumptions,
    warnings,
    chain: chainOf(claim),
  };
  return { answer, claim };
}
