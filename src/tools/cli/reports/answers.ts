// The reporters of `prove`. They have the names, and the formats, of those of `check`.
import { generalLines } from "../../../api/driver/general-text.ts";
import type { Place } from "../../../runtime/system/files.ts";
import { oneLine } from "../../../runtime/system/terminal.ts";
import { nameOf } from "../../prove/names.ts";
import { jsonLine, remarkOn, textLines } from "../../prove/report.ts";
import type { Answered } from "../../prove/tasks.ts";
import { annotation } from "./github.ts";
import { type Case, junitText } from "./junit.ts";
import type { Notice, ReporterName } from "./report.ts";

export interface Manner {
  /** Whether the run has one input, which gets a solver's output. */
  readonly isAlone: boolean;
  readonly denyWarnings: boolean;
  readonly denySkipped?: boolean;
}

export interface AnswerReporter {
  /** If not, standard output holds this reporter's lines and nothing else. */
  readonly isForPeople: boolean;
  /** Printed for each answer while the run goes on. */
  readonly lines?: (answered: Answered, manner: Manner) => readonly string[];
  /** Printed when it ends. */
  readonly ending?: (all: readonly Answered[], manner: Manner) => string;
}

const placeOf = ({ problem }: Answered): Place => ({
  file: problem.file,
  line: problem.rule?.line,
});

/** A proof that covers only some widths or inputs passes, and says so. */
function noticeOf(answered: Answered, denySkipped = false): Notice | undefined {
  const { answer, problem } = answered;
  const { result, site, message, widths, excludes } = answer;
  if (result === "unsat" && !widths?.length && !excludes) return undefined;
  const isAllowed = result === "skipped" && !denySkipped;
  return {
    level: result === "unsat" ? "notice" : isAllowed ? "warning" : "error",
    label: result,
    subject: nameOf(problem),
    place: site ?? placeOf(answered),
    text: (site ? message : remarkOn({ ...answer, showsModel: false }, problem)) || result,
  };
}

function noticesOf(answered: Answered, { denyWarnings, denySkipped }: Manner): Notice[] {
  const own = noticeOf(answered, denySkipped);
  const warnings = (answered.answer.warnings ?? []).map(
    (text): Notice => ({
      level: denyWarnings ? "error" : "warning",
      label: "warning",
      subject: nameOf(answered.problem),
      place: placeOf(answered),
      text,
    }),
  );
  return own ? [own, ...warnings] : warnings;
}

function caseOf(answered: Answered, manner: Manner): Case {
  const { answer, problem } = answered;
  const remarks = [
    answer.result === "unsat" ? remarkOn(answer, problem) : "",
    ...(answer.general ? generalLines(answer.general) : []),
  ];
  return {
    name: nameOf(problem),
    place: placeOf(answered),
    seconds: answer.seconds,
    notice: noticesOf(answered, manner).find(
      ({ level, label }) => level === "error" || label === "skipped",
    ),
    remark: remarks.filter(Boolean).join("\n"),
    warnings: answer.warnings ?? [],
  };
}

/** A script's own output is left out, since a line of it could pass for a workflow command. */
function githubLines(answered: Answered, manner: Manner): string[] {
  const quiet = { ...answered.answer, before: [], after: [], showsModel: false };
  const verdict = textLines(quiet, answered.problem, false).map(oneLine);
  return [...verdict, ...noticesOf(answered, manner).map(annotation)];
}

export const ANSWER_REPORTERS: Readonly<Record<ReporterName, AnswerReporter>> = {
  text: {
    isForPeople: true,
    lines: ({ answer, problem }, { isAlone }) => textLines(answer, problem, isAlone),
  },
  json: { isForPeople: false, lines: ({ answer, problem }) => [jsonLine(answer, problem)] },
  junit: {
    isForPeople: false,
    ending: (all, manner) => junitText(all.map((each) => caseOf(each, manner))),
  },
  github: { isForPeople: true, lines: githubLines },
};

/** The whole report, for a file. */
export function answersText(
  { lines, ending }: AnswerReporter,
  all: readonly Answered[],
  manner: Manner,
): string {
  const each = lines ? all.flatMap((answered) => lines(answered, manner)) : [];
  return [...each, ...(ending ? [ending(all, manner)] : [])].map((line) => `${line}\n`).join("");
}
