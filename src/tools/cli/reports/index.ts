// The reporters of `check`, and what each prints where.
import { warningLines } from "../../check/explain.ts";
import type { Verdict } from "../../check/verdicts.ts";
import { annotation } from "./github.ts";
import { jsonLine } from "./json.ts";
import { type Case, junitText } from "./junit.ts";
import {
  listedVerdicts,
  noticeOf,
  type Report,
  type ReporterName,
  runNotices,
  verdictNotices,
  warningNotices,
} from "./report.ts";
import { noticeText, summaryText, tableText, verdictLine } from "./text.ts";

export interface Reporter {
  /** If not, standard output holds this reporter's lines and nothing else. */
  readonly isForPeople: boolean;
  /** Printed for each theorem while the run goes on. */
  readonly line?: (verdict: Verdict) => string;
  /** Printed when it ends. */
  readonly ending: (report: Report) => readonly string[];
}

/** A case has one outcome, so a denied warning gives way to the theorem's own failure. */
function caseOf(verdict: Verdict, { allowAssumed, denyWarnings }: Report): Case {
  const own = noticeOf(verdict, allowAssumed);
  const failure = [own, ...warningNotices(verdict, denyWarnings)].find(
    (each) => each?.level === "error",
  );
  return { ...verdict, notice: failure ?? own, warnings: warningLines(verdict) };
}

function casesOf(report: Report): Case[] {
  return [
    ...listedVerdicts(report).map((verdict) => caseOf(verdict, report)),
    ...runNotices(report).map((notice) => {
      const name = notice.subject ? `${notice.subject} (lock file)` : "(loading)";
      return { name, place: notice.place, seconds: 0, notice, warnings: [] };
    }),
  ];
}

export const REPORTERS = {
  text: { isForPeople: true, line: verdictLine, ending: () => [] },
  json: {
    isForPeople: false,
    line: jsonLine,
    ending: (report) => listedVerdicts(report).slice(report.verdicts.length).map(jsonLine),
  },
  junit: { isForPeople: false, line: undefined, ending: (report) => [junitText(casesOf(report))] },
  github: {
    isForPeople: true,
    line: undefined,
    ending: (report) => [...verdictNotices(report), ...runNotices(report)].map(annotation),
  },
} as const satisfies Record<ReporterName, Reporter>;

const joined = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join("");

/** The whole report, for a file. */
export function reportText({ line, ending }: Reporter, report: Report): string {
  return joined([...(line ? report.verdicts.map(line) : []), ...ending(report)]);
}

export interface Layout {
  readonly table?: boolean;
  /** Whether lines for single theorems have been printed. */
  readonly afterLines?: boolean;
}

/** Ends a run's output. Standard error takes loading errors, and what a format has no place for. */
export function printReport(reporter: Reporter, report: Report, layout: Layout = {}): void {
  const notices = runNotices(report);
  const forErrors = notices.filter(({ label }) => label === "error" || !reporter.isForPeople);
  process.stdout.write(joined(reporter.ending(report)));
  process.stderr.write(joined(forErrors.map(noticeText)));
  const table = layout.table ? [tableText(report.verdicts)] : [];
  if (!reporter.isForPeople) return void process.stderr.write(joined(table));
  const paragraphs = [
    ...[...verdictNotices(report), ...notices.filter(({ label }) => label !== "error")].map(
      noticeText,
    ),
    ...table,
    summaryText(report),
  ];
  process.stdout.write(`${layout.afterLines ? "\n" : ""}${paragraphs.join("\n\n")}\n`);
}
