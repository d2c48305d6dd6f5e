// A condition for one problem of a file, as the command and the playground both ask for it.
import type { Question } from "../../../formats/format.ts";
import { freeVariables } from "../../../kernel/index.ts";
import type { Clock } from "../../driver/clock.ts";
import type { Means } from "../../driver/search.ts";
import { type ConditionOutcome, type ConditionRequest, findCondition } from "./answer.ts";

export interface RuleRequest extends ConditionRequest {
  /** Given for one problem among several. One list of names serves them all, and each has only some. */
  readonly label?: string;
}

/** The statement of a rule calls the register `%x` `v_x`. */
function variableFor(name: string, names: readonly string[]): string {
  const register = `v_${name.replace(/^%/, "").replace(/\W+/g, "_")}`;
  return !names.includes(name) && names.includes(register) ? register : name;
}

export async function conditionForRule(
  name: string,
  question: Question,
  { label, ...request }: RuleRequest,
  means: Means,
  clock: Clock,
  onProgress?: (outcome: ConditionOutcome) => void,
): Promise<ConditionOutcome> {
  const names = freeVariables(question.statement).map((free) => free.name);
  const asked = request.over?.map((each) => variableFor(each, names));
  const absent = label === undefined ? [] : (asked ?? []).filter((each) => !names.includes(each));
  const over = asked?.filter((each) => !absent.includes(each));
  const warned = (outcome: ConditionOutcome): ConditionOutcome => ({
    ...outcome,
    warnings: [...absent.map((each) => `${label} has no variable ${each}`), ...outcome.warnings],
  });
  const tell = (outcome: ConditionOutcome): void => onProgress?.(warned(outcome));
  return warned(await findCondition(name, question, { ...request, over }, means, clock, tell));
}
