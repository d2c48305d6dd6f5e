// A verdict in words, the same for every reporter.
import { type Place, showPlace } from "../system/files.ts";
import type { Description } from "./protocol.ts";
import type { Verdict } from "./verdicts.ts";

export const indent = (text: string): string => text.replace(/^(?=.)/gm, "  ");

const named = ({ name, place }: Description): string => `${name} (${showPlace(place)})`;

/** The failed step, or else the theorem. */
export const placeOf = ({ failure, place }: Verdict): Place => failure?.site ?? place;

/** Each as one line, after its place. */
export const warningLines = ({ warnings, place: own }: Verdict): string[] =>
  warnings.map(({ place = own, text }) => `${showPlace(place)}: ${text}`);

/** A statement with no variable has an empty counterexample. */
export function isFalseAt(subject: string, counterexample = ""): string {
  return counterexample
    ? `${subject} is false at\n${indent(counterexample)}`
    : `${subject} is false`;
}

function assumptionReason(assumption: Description, { name, gaps }: Verdict): string {
  if (gaps.includes(assumption)) return `a goal is unfinished: ${assumption.statement}`;
  return assumption.name === name
    ? "it is assumed"
    : `it rests on ${named(assumption)}, which is assumed`;
}

/** Why it is not proved. Empty if it is. */
export function reasonOf(verdict: Verdict): string {
  const { status, failure, counterexample, causes, assumptions } = verdict;
  if (status === "failed") return failure?.reason ?? "its script made no proof";
  if (status === "refuted") return isFalseAt("the statement", counterexample);
  const reasons = [
    ...causes.map(
      (cause) =>
        `it rests on ${named(cause)}, which ${cause.status === "failed" ? "failed" : "is refuted"}`,
    ),
    ...assumptions.map((assumption) => assumptionReason(assumption, verdict)),
  ];
  return reasons.join("\n");
}

/** The reason, with the goal or the statement that it speaks of. */
export function explain(verdict: Verdict): string {
  const reason = reasonOf(verdict);
  if (verdict.status === "refuted") return `${verdict.statement}\n${reason}`;
  const goal = verdict.failure?.goal;
  return goal ? `${reason}\ngoal:\n${indent(goal)}` : reason;
}
