// Sentences that the terminal and the page share.
import type { AuditedLemma } from "./model.ts";

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

/** Its status, or the kind of assumption that it is. */
export function standingOf({ status, assumption }: AuditedLemma): string {
  if (assumption === undefined) return status;
  return assumption === "rule" ? "assumed rule" : "unfinished goal";
}

export function triedText({ tried, status }: AuditedLemma): string {
  if (!tried) return "nothing was tried";
  const { cases, exhaustiveUpTo, sampledWidths, undecided } = tried;
  if (status === "refuted") return "it found a counterexample";
  return [
    `${count(cases, "case")} held`,
    ...(exhaustiveUpTo > 0 ? [`every vector up to width ${exhaustiveUpTo}`] : []),
    ...(sampledWidths.length > 0 ? [`samples at widths ${sampledWidths.join(", ")}`] : []),
    ...(undecided > 0 ? [`${undecided} more could not be settled`] : []),
  ].join("; ");
}
