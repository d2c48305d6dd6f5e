// Decides the rule at symbolic widths that a question is an instance of.

import type { Conjecture, Explanation, GeneralRule, Question } from "../../formats/format.ts";
import type { Counterexample } from "../../language/evaluate/index.ts";
import { messageOf } from "../../support/thrown.ts";
import { type Clock, OutOfTime, timeLimitReason } from "./clock.ts";
import { decideConjecture } from "./parts.ts";
import type { Means, Verdict } from "./search.ts";

/** It is plain data, and `general` in the JSON of `prove`. */
export interface General {
  readonly result: "unsat" | "sat" | "unknown";
  /** Absent if the time ran out before there was one. */
  readonly rule?: string;
  /** The conditions on the rule's widths. */
  readonly widths?: readonly string[];
  /** Kinds of input that a proof of it does not cover. */
  readonly excludes?: readonly string[];
  /** Why the result is `unknown`, or what goes wrong in the model. */
  readonly message?: string;
  /** With `sat`, the widths of the model. */
  readonly failsAt?: Readonly<Record<string, number>>;
  /** Whether the rule was proved at all widths below `failsAt`, ordered by the widest type first. */
  readonly isLeast?: boolean;
  readonly model?: Readonly<Record<string, string>>;
  /** With `sat`, a size of the narrowest type from which on the rule was proved. */
  readonly holdsFrom?: Readonly<Record<string, number>>;
}

/** Hears of each proof and counterexample on the way, for a caller that shows them. */
export type OnVerdict = (conjecture: Conjecture, verdict: Verdict) => void;

interface Failure extends Explanation {
  readonly sizes: readonly number[];
}

/** The increasing tuples up to `last` and without it, ordered by their last member first. */
function* tuplesBefore(last: readonly number[]): Generator<number[]> {
  if (last.length === 0) return;
  const [narrower, widest] = [last.slice(0, -1), last[last.length - 1]];
  function* below(limit: number, count: number): Generator<number[]> {
    if (count === 0) yield [];
    for (let size = count; count > 0 && size < limit; size++) {
      for (const rest of below(size, count - 1)) yield [...rest, size];
    }
  }
  yield* below(widest, last.length);
  for (const rest of tuplesBefore(narrower)) yield [...rest, widest];
}

async function decideRule(
  name: string,
  rule: GeneralRule,
  means: Means,
  clock: Clock,
  onVerdict?: OnVerdict,
): Promise<General> {
  const { text, variables, written, widths } = rule;
  const isLate = (): boolean => clock.searchSeconds > clock.limitSeconds;
  async function verdictOn(conjecture: Conjecture): Promise<Verdict> {
    const verdict = await decideConjecture(name, conjecture, means, clock);
    const reason = verdict.result === "unsat" ? conjecture.doubt?.() : undefined;
    if (reason !== undefined) return { result: "unknown", reason };
    onVerdict?.(conjecture, verdict);
    return verdict;
  }
  const sizesIn = (values: Counterexample): number[] =>
    variables.map((each) => Number(values.get(each)));
  const named = (sizes: readonly number[]): Record<string, number> =>
    Object.fromEntries(sizes.map((size, index) => [variables[index].name, size]));

  async function least(known: Failure): Promise<[Failure, boolean]> {
    for (const sizes of tuplesBefore(known.sizes)) {
      if (isLate()) return [known, false];
      const smaller = rule.at(sizes);
      if (!smaller) continue;
      const verdict = await verdictOn(smaller);
      if (verdict.result === "unsat") continue;
      const explanation = verdict.result === "sat" && smaller.explain(verdict.counterexample);
      return explanation ? [{ ...explanation, sizes }, true] : [known, false];
    }
    return [known, true];
  }

  /** Many rules fail only at the first few widths. */
  async function holdsFrom(failing: number): Promise<General["holdsFrom"]> {
    const [last] = written;
    if (failing >= last || isLate()) return undefined;
    if ((await verdictOn(rule.from(last))).result !== "unsat") return undefined;
    for (let size = failing + 1; size < last && !isLate(); ) {
      const verdict = await verdictOn(rule.from(size));
      if (verdict.result !== "sat") return named([verdict.result === "unsat" ? size : last]);
      size = sizesIn(verdict.counterexample)[0] + 1;
    }
    return named([last]);
  }

  const shown = { rule: text, widths: widths.length > 0 ? widths : undefined };
  const whole = rule.from(1);
  const verdict = await verdictOn(whole);
  if (verdict.result === "unsat") return { result: "unsat", ...shown };
  if (verdict.result === "unknown") return { result: "unknown", ...shown, message: verdict.reason };
  const explanation = whole.explain(verdict.counterexample);
  if (!explanation) {
    return {
      result: "unknown",
      ...shown,
      message: "values were found, but could not be confirmed",
    };
  }
  const found = sizesIn(verdict.counterexample);
  // It comes first, since it says more than the least width does, if time is short.
  const from = await holdsFrom(found[0]);
  const [{ sizes, model, message }, isLeast] = await least({ ...explanation, sizes: found });
  return {
    result: "sat",
    ...shown,
    message,
    failsAt: named(sizes),
    isLeast,
    model: Object.fromEntries(model),
    holdsFrom: from,
  };
}

/** What is said of the general rule until more is known. */
export const outOfTime = ({ limitSeconds }: Clock): General => ({
  result: "unknown",
  message: timeLimitReason(limitSeconds),
});

/**
 * Asked after `answerQuestion`, with the same clock, so that it has only the time that is left.
 * It throws nothing. Undefined if the question has no general rule.
 */
export async function answerGeneral(
  name: string,
  { generalize, leftOut }: Question,
  means: Means,
  clock: Clock,
  onVerdict?: OnVerdict,
): Promise<General | undefined> {
  if (!generalize) return undefined;
  if (clock.searchSeconds > clock.limitSeconds) return outOfTime(clock);
  try {
    const general = await decideRule(name, generalize(clock.budget()), means, clock, onVerdict);
    const inputs =
      general.result === "unsat" || general.holdsFrom ? leftOut?.()?.inputs : undefined;
    return inputs === undefined ? general : { ...general, excludes: [inputs] };
  } catch (error) {
    if (error instanceof OutOfTime) return outOfTime(clock);
    return { result: "unknown", message: `the search broke down: ${messageOf(error)}` };
  }
}
