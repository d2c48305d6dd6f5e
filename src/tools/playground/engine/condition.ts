// The search of `anywidth condition`, as an answer for the page.
import type { Clock } from "../../../api/driver/clock.ts";
import { extentOf } from "../../../api/driver/extent.ts";
import type { Means } from "../../../api/driver/search.ts";
import { findCondition } from "../../../api/synthesis/condition/answer.ts";
import { chainOf } from "./chain.ts";
import type { Posed, Solution } from "./proving.ts";

export async function solveCondition(
  { name, question }: Posed,
  names: string,
  means: Means,
  clock: Clock,
): Promise<Solution> {
  const over = names.match(/[^\s,]+/g) ?? undefined;
  const { finding, claim } = await findCondition(name, question, { over }, means, clock);
  const { result: verdict, condition: found, theorem: statement, example = [], message } = finding;
  const { warnings, widths: narrowings } = question;
  if (!claim) return { answer: { verdict, message, warnings } };
  const values = example.map(([variable, value]) => `${variable} = ${value}`).join(", ");
  const remarks = [values && `It can hold, as at \`${values}\`.`, message];
  const answer = {
    verdict,
    found,
    statement,
    extent: `with a proof ${extentOf(claim.statement, question)}`,
    message: remarks.filter(Boolean).join("\n") || undefined,
    narrowings,
    warnings,
    chain: chainOf(claim),
  };
  return { answer, claim };
}
