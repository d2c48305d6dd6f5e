// A verdict in words, the same for every reporter.
import { type Place, showPlace } from "../../runtime/system/files.ts";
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

const MOST_GOALS_SHOWN = 20;

/** The goals that its script failed on, or else left unfinished. */
export function goalsOf({ failure, unfinishedGoals = [] }: Verdict): readonly string[] {
  return failure?.goal ? [failure.goal, ...(failure.otherGoals ?? [])] : unfinishedGoals;
}

/** The goals are shown after it, so it leaves out their statements. */
function unfinishedReason(verdict: Verdict): string {
  const count = goalsOf(verdict).length;
  const assumptions = verdict.assumptions.filter((each) => !verdict.gaps.includes(each));
  const own = `${count === 1 ? "a goal is" : `${count} goals are`} unfinished`;
  return [reasonOf({ ...verdict, assumptions }), own].filter(Boolean).join("\n");
}

/** The reason, with the goals or the statement that it speaks of. */
export function explain(verdict: Verdict): string {
  if (verdict.status === "refuted") {
    return [verdict.statement, reasonOf(verdict), verdict.hint].filter(Boolean).join("\n");
  }
  const goals = goalsOf(verdict);
  const reason = verdict.unfinishedGoals?.length ? unfinishedReason(verdict) : reasonOf(verdict);
  const shown = goals.slice(0, MOST_GOALS_SHOWN).map((goal, index) => {
    const title = goals.length === 1 ? "goal" : `goal ${index + 1} of ${goals.length}`;
    return `${title}:\n${indent(goal)}`;
  });
  if (goals.length > shown.length)
    shown.push(`and ${goals.length - shown.length} more, which --json lists`);
  return [reason, ...shown].join("\n");
}
