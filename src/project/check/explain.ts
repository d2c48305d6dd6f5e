// A verdict in words, the same for every reporter.
import { type Place, showPlace } from "../files.ts";
import type { Description } from "./protocol.ts";
import type { Verdict } from "./verdicts.ts";

export const indent = (text: string): string => text.replace(/^(?=.)/gm, "  ");

const named = ({ name, place }: Description): string => `${name} (${showPlace(place)})`;

/** The failed step, or else the theorem. */
export const placeOf = ({ failure, place }: Verdict): Place => failure?.site ?? place;

/** Why it is not proved. Empty if it is. */
export function reasonOf({
  status,
  name,
  failure,
  counterexample,
  causes,
  assumptions,
}: Verdict): string {
  if (status === "failed") return failure?.reason ?? "its script made no proof";
  if (status === "refuted") return `the statement is false at\n${indent(counterexample ?? "")}`;
  const reasons = [
    ...causes.map(
      (cause) =>
        `it rests on ${named(cause)}, which ${cause.status === "failed" ? "failed" : "is refuted"}`,
    ),
    ...assumptions.map((each) =>
      each.name === name ? "it is assumed" : `it rests on ${named(each)}, which is assumed`,
    ),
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
