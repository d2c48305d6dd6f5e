// The report for a person at a terminal.

import { showPlace } from "../../../runtime/system/files.ts";
import { statementOfCell, tableOf } from "../../../runtime/system/table.ts";
import { colors, oneLine } from "../../../runtime/system/terminal.ts";
import { counted, printable } from "../../../runtime/system/text.ts";
import { indent } from "../../check/explain.ts";
import { STATUSES, type Status, type Verdict } from "../../check/verdicts.ts";
import { listedVerdicts, type Notice, type Report, warningCount } from "./report.ts";

const { bold, dim, green, red, yellow } = colors;

const LOOKS: Readonly<Record<Status, { mark: string; paint: (text: string) => string }>> = {
  proved: { mark: "✓", paint: green },
  assumed: { mark: "?", paint: yellow },
  blocked: { mark: "-", paint: yellow },
  refuted: { mark: "!", paint: red },
  failed: { mark: "✗", paint: red },
};
const ABSENT = "·";
const CELL_WIDTH = 5;

export function verdictLine({ status, name }: Verdict): string {
  return `${LOOKS[status].paint(status.padEnd(8))} ${oneLine(name)}`;
}

export function noticeText({ level, label, subject, place, text }: Notice): string {
  const heading = [
    (level === "error" ? red : yellow)(`${label}:`),
    subject && bold(oneLine(subject)),
  ];
  const where = oneLine(showPlace(place));
  if (!subject) return `${heading[0]} ${where}: ${printable(text)}`;
  return `${where}: ${heading.join(" ")}\n${indent(printable(text))}`;
}

export function tableText(verdicts: readonly Verdict[]): string {
  const { columns, rows } = tableOf(verdicts);
  const labelWidth = Math.max(...rows.map(({ label }) => label.length)) + 1;
  const centred = (text: string): string =>
    text.padStart((CELL_WIDTH + text.length + 1) >> 1).padEnd(CELL_WIDTH);
  const cellText = (cell: Verdict | undefined): string =>
    cell ? LOOKS[cell.status].paint(centred(LOOKS[cell.status].mark)) : dim(centred(ABSENT));
  const cells = rows.flatMap((row) => row.cells);
  const tally = (status: Status | undefined): number =>
    cells.filter((cell) => cell?.status === status).length;
  const legend = [
    ...STATUSES.filter(tally).map((status) => `${LOOKS[status].mark} ${tally(status)} ${status}`),
    ...(tally(undefined) > 0 ? [`${ABSENT} ${tally(undefined)} not in this run`] : []),
  ];
  return [
    bold("Invertibility equivalences, at every width"),
    "",
    " ".repeat(labelWidth) + columns.map(({ label }) => centred(label)).join(""),
    ...rows.map((row) => row.label.padEnd(labelWidth) + row.cells.map(cellText).join("")),
    "",
    legend.join("   "),
    ...verdicts
      .filter(({ isMisnamed }) => isMisnamed)
      .map(
        ({ name }) =>
          `${name} is left out: its cell is for ${statementOfCell(name)?.replace("true", "…")}`,
      ),
  ]
    .map((line) => line.trimEnd())
    .join("\n");
}

export function summaryText(report: Report): string {
  const { verdicts, cited, problems, breaches, allowAssumed, seconds } = report;
  const listed = listedVerdicts(report);
  const tally = (status: Status): number => listed.filter((each) => each.status === status).length;
  const counts = STATUSES.filter(tally).map((status) =>
    LOOKS[status].paint(`${tally(status)} ${status}`),
  );
  const warnings = warningCount(report);
  if (warnings > 0) counts.push((report.denyWarnings ? red : yellow)(counted(warnings, "warning")));
  if (breaches.length > 0)
    counts.push(red(`${counted(breaches.length, "change")} against the lock file`));
  if (problems.length > 0) counts.push(red(`${counted(problems.length, "error")} in scripts`));
  const cached = [...verdicts, ...cited].filter(({ isCached }) => isCached).length;
  const notes = [
    ...(cited.length > 0 ? [`with ${counted(cited.length, "cited lemma")}`] : []),
    ...(cached > 0 ? [`${cached} cached`] : []),
    `${seconds.toFixed(1)} s`,
  ];
  const hint =
    tally("assumed") > 0 && !allowAssumed
      ? "\nAssumptions fail the check, unless --allow-assumed is given."
      : "";
  const denial =
    warnings > 0 && report.denyWarnings
      ? "\nWarnings fail the check, since --deny-warnings is given."
      : "";
  return `${counts.join(", ") || "0 proved"} ${dim(`(${notes.join(", ")})`)}${hint}${denial}`;
}
