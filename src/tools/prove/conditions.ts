// The worker's side of `condition`.
import type { Clock } from "../../api/driver/clock.ts";
import type { Means } from "../../api/driver/search.ts";
import type { ConditionOutcome } from "../../api/synthesis/condition/answer.ts";
import { conditionForRule } from "../../api/synthesis/condition/rules.ts";
import { InputError, type Question } from "../../formats/format.ts";
import type { Claim } from "../../kernel/index.ts";
import { NotationError } from "../../language/notation/index.ts";
import type { Entry } from "./journal.ts";
import { nameOf } from "./names.ts";
import { labelOf } from "./report.ts";
import type { Answer, Problem } from "./tasks.ts";

export async function conditionFor(
  problem: Problem,
  question: Question,
  means: Means,
  clock: Clock,
  record: (entry: Entry) => void,
): Promise<{ readonly answer: Omit<Answer, "seconds">; readonly claim?: Claim }> {
  const request = { ...problem.condition, label: problem.count > 1 ? labelOf(problem) : undefined };
  const answerOf = ({ finding, claim, warnings }: ConditionOutcome): Omit<Answer, "seconds"> => ({
    result: finding.result,
    condition: finding,
    message: finding.message ?? (claim && question.extent && `proved ${question.extent}`),
    widths: claim && question.widths,
    warnings,
  });
  const keep = (outcome: ConditionOutcome): void =>
    record({ kind: "verdict", answer: { ...answerOf(outcome), seconds: clock.seconds } });
  try {
    const outcome = await conditionForRule(nameOf(problem), question, request, means, clock, keep);
    return { answer: answerOf(outcome), claim: outcome.claim };
  } catch (error) {
    if (!(error instanceof NotationError)) throw error;
    const site = { file: problem.file, line: problem.rule?.line ?? 1, column: 1 };
    throw new InputError(site, error.reason);
  }
}
