// The search of `anywidth condition`, as an answer for the page.
import type { Clock } from "../../../api/driver/clock.ts";
import { extentOf } from "../../../api/driver/extent.ts";
import type { Means } from "../../../api/driver/search.ts";
import { conditionForRule } from "../../../api/synthesis/condition/rules.ts";
import type { Question } from "../../../formats/format.ts";
import type { Answer, Input } from "../protocol.ts";
import { chainOf } from "./chain.ts";
import type { Solution } from "./proving.ts";

/** `label` is given for one problem among several. */
export async function solveCondition(
  { name, question, label }: { name: string; question: Question; label?: string },
  input: Input,
  means: Means,
  clock: Clock,
): Promise<Solution> {
  const over = input.widths ? undefined : (input.over.match(/[^\s,]+/g) ?? undefined);
  const request = { over, widths: input.widths, label };
  const { finding, claim, warnings } = await conditionForRule(
    name,
    question,
    request,
    means,
    clock,
  );
  const { result: verdict, condition: found, theorem: statement, example = [], message } = finding;
  if (!claim) return { answer: { verdict, message, warnings } };
  const values = example.map(([variable, value]) => `${variable} = ${value}`).join(", ");
  const remarks = [values && `It can hold, as at \`${values}\`.`, message];
  const isTrivial = verdict === "exact" && message !== undefined;
  const answer: Answer = {
    verdict: isTrivial ? "trivial" : verdict,
    found,
    statement,
    extent: isTrivial ? undefined : `with a proof ${extentOf(claim.statement, question)}`,
    message: remarks.filter(Boolean).join("\n") || undefined,
    narrowings: question.widths,
    warnings,
    chain: chainOf(claim),
  };
  return { answer, claim };
}
