// For a rule at fixed widths, the rule at symbolic ones that it is an instance of.
import type { Clock } from "../../../api/driver/clock.ts";
import { answerGeneral } from "../../../api/driver/general.ts";
import type { Means } from "../../../api/driver/search.ts";
import type { Answer } from "../protocol.ts";
import type { Posed } from "./proving.ts";

/** The rule must have a general form. Guessing it may throw `OutOfTime`. */
export function poseGeneral({ name, question }: Posed, clock: Clock): Posed {
  const rule = question.generalize?.(clock.budget());
  if (!rule) throw new Error("the rule has no general form");
  const general = { ...rule.from(1), widths: rule.widths };
  return { name: `${name}_general`, question: general, rule: rule.text };
}

const spelled = (sizes: Readonly<Record<string, number>>, relation: string): string =>
  Object.entries(sizes)
    .map(([name, size]) => `${name} ${relation} ${size}`)
    .join(", ");

/** What else `prove` says of a general rule that is false. */
export async function boundsOf(
  { name, question }: Posed,
  means: Means,
  clock: Clock,
): Promise<Answer["message"]> {
  const { failsAt, isLeast, holdsFrom } = (await answerGeneral(name, question, means, clock)) ?? {};
  const sentences = [
    failsAt && isLeast && `It first fails at ${spelled(failsAt, "=")}.`,
    holdsFrom && `It is proved where ${spelled(holdsFrom, ">=")}.`,
  ];
  return sentences.filter(Boolean).join(" ") || undefined;
}
