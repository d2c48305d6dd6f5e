// All that a check found. Each reporter writes this one structure.

import type { Problem } from "../../../runtime/project/scripts.ts";
import type { Place } from "../../../runtime/system/files.ts";
import { explain, placeOf } from "../../check/explain.ts";
import { passes, type Verdict } from "../../check/verdicts.ts";
import { type Breach, explainBreach } from "../../lock/compare.ts";

export type ReporterName = "text" | "json" | "junit" | "github";

export interface Report {
  /** Of the theorems that were asked for. */
  readonly verdicts: readonly Verdict[];
  /** Of the other lemmas that they cite. */
  readonly cited: readonly Verdict[];
  readonly problems: readonly Problem[];
  readonly breaches: readonly Breach[];
  readonly allowAssumed: boolean;
  readonly denyWarnings: boolean;
  readonly seconds: number;
}

/** Something that a person should read. */
export interface Notice {
  readonly level: "error" | "warning" | "notice";
  /** A status or an answer, or "warning", "error" or "locked". */
  readonly label: string;
  readonly subject: string;
  readonly place: Place;
  readonly text: string;
}

/** A cited lemma is listed only if it is not proved, since then it explains another's status. */
export function listedVerdicts({ verdicts, cited }: Report): Verdict[] {
  return [...verdicts, ...cited.filter(({ status }) => status !== "proved")];
}

export function noticeOf(verdict: Verdict, allowAssumed: boolean): Notice | undefined {
  if (verdict.status === "proved") return undefined;
  const level = passes(verdict, allowAssumed) ? "warning" : "error";
  return {
    level,
    label: verdict.status,
    subject: verdict.name,
    place: placeOf(verdict),
    text: explain(verdict),
  };
}

/** Those that belong to no theorem's status. */
export function runNotices({ problems, breaches }: Report): Notice[] {
  const level = "error" as const;
  return [
    ...breaches.map((breach) => ({
      level,
      label: "locked",
      subject: breach.subject,
      place: breach.place,
      text: explainBreach(breach),
    })),
    ...problems.map((problem) => ({
      level,
      label: "error",
      subject: "",
      place: problem,
      text: problem.reason,
    })),
  ];
}

export const warningCount = (report: Report): number =>
  listedVerdicts(report).reduce((sum, { warnings }) => sum + warnings.length, 0);

export function warningNotices(verdict: Verdict, denyWarnings: boolean): Notice[] {
  return verdict.warnings.map(({ place = verdict.place, text }) => ({
    level: denyWarnings ? "error" : "warning",
    label: "warning",
    subject: verdict.name,
    place,
    text,
  }));
}

export function verdictNotices(report: Report): Notice[] {
  return listedVerdicts(report).flatMap((verdict) => {
    const notice = noticeOf(verdict, report.allowAssumed);
    return [...(notice ? [notice] : []), ...warningNotices(verdict, report.denyWarnings)];
  });
}
