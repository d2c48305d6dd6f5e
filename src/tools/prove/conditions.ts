// The worker's side of `condition`.
import type { Clock } from "../../api/driver/clock.ts";
import type { Means } from "../../api/driver/search.ts";
import { type ConditionOutcome, findCondition } from "../../api/synthesis/condition/answer.ts";
import { InputError, type Question } from "../../formats/format.ts";
import { type Claim, freeVariables } from "../../kernel/index.ts";
import { NotationError } from "../../language/notation/index.ts";
import type { Entry } from "./journal.ts";
import { nameOf } from "./names.ts";
import { labelOf } from "./report.ts";
import type { Answer, Problem } from "./tasks.ts";

/** The statement of a rule calls the register `%x` `v_x`. */
function variableFor(name: string, names: readonly string[]): string {
  const register = `v_${name.replace(/^%/, "").replace(/\W+/g, "_")}`;
  return !names.includes(name) && names.includes(register) ? register : name;
}

export async function conditionFor(
  problem: Problem,
  question: Question,
  means: Means,
  clock: Clock,
  record: (entry: Entry) => void,
): Promise<{ readonly answer: Omit<Answer, "seconds">; readonly claim?: Claim }> {
  const names = freeVariables(question.statement).map(({ name }) => name);
  const asked = problem.condition?.over?.map((name) => variableFor(name, names));
  // One list of names serves a whole file of rules, and each rule has only some of them.
  const absent = problem.count > 1 ? (asked ?? []).filter((name) => !names.includes(name)) : [];
  const request = { ...problem.condition, over: asked?.filter((name) => !absent.includes(name)) };
  const own = absent.map((name) => `${labelOf(problem)} has no variable ${name}`);
  const answerOf = ({ finding, claim, warnings }: ConditionOutcome): Omit<Answer, "seconds"> => ({
    result: finding.result,
    condition: finding,
    message: finding.message ?? (claim && question.extent && `proved ${question.extent}`),
    widths: claim && question.widths,
    warnings: [...own, ...warnings],
  });
  const keep = (outcome: ConditionOutcome): void =>
    record({ kind: "verdict", answer: { ...answerOf(outcome), seconds: clock.seconds } });
  try {
    const outcome = await findCondition(nameOf(problem), question, request, means, clock, keep);
    return { answer: answerOf(outcome), claim: outcome.claim };
  } catch (error) {
    if (!(error instanceof NotationError)) throw error;
    const site = { file: problem.file, line: problem.rule?.line ?? 1, column: 1 };
    throw new InputError(site, error.reason);
  }
}
