// Answers as `prove` prints them.

import { excluding } from "../../api/driver/extent.ts";
import { generalLines } from "../../api/driver/general-text.ts";
import { placedMessage as placed, reportOf } from "../../api/driver/report.ts";
import { showSymbol } from "../../formats/shared/smt/syntax.ts";
import { showPlace } from "../../runtime/system/files.ts";
import { printable } from "../../runtime/system/text.ts";
import { ledgerLines } from "../../support/ledger.ts";
import type { Answer, Problem } from "./tasks.ts";

export const placedMessage = (answer: Answer): string | undefined => placed(answer, showPlace);

export const jsonLine = (answer: Answer, { file, rule }: Problem): string =>
  JSON.stringify({ ...reportOf(answer, file, rule, showPlace), search: answer.search });

export function remarkOn(answer: Answer, { language, rule }: Problem): string {
  const { result, model, showsModel } = answer;
  if (result === "unsat" && language === "notation")
    return `proved ${answer.extent}: the statement is true`;
  if (result === "unsat")
    return answer.widths?.length
      ? excluding(`proved where ${answer.widths.join(", ")}`, answer)
      : (answer.message ?? "");
  if (result === "unknown" && language === "notation") {
    return `neither proved nor refuted: ${placedMessage(answer)}`;
  }
  if (!model) return placedMessage(answer) ?? "";
  const values = model
    .map(([name, value]) => `${rule ? name : showSymbol(name)} = ${value}`)
    .join(", ");
  if (language === "notation") return values ? `false at ${values}` : "false";
  if (answer.message) return values ? `${answer.message} at ${values}` : answer.message;
  return showsModel ? "" : values;
}

export function labelOf({ file, rule, index, count }: Problem): string {
  if (rule) return `${file}:${rule.line}: ${rule.name}`;
  return count > 1 ? `${file} #${index + 1}` : file;
}

/** One input alone gets a solver's output, with remarks as comments. Among many, lines name theirs. */
export function textLines(answer: Answer, problem: Problem, isAlone: boolean): string[] {
  const { result, before = [], after = [] } = answer;
  const remark = remarkOn(answer, problem).split("\n").filter(Boolean);
  // The first line may end in a colon that leads to the others, which are left out here.
  const brief = remark.slice(0, 1).map((line) => line.replace(/:$/, ""));
  let verdict = [[`${labelOf(problem)}: ${result}`, ...brief].join(" ; ")];
  if (isAlone) verdict = result === "error" ? [] : [result, ...remark.map((line) => `; ${line}`)];
  const general = answer.general ? generalLines(answer.general).map((line) => `  ; ${line}`) : [];
  // A script that asks for its model gets the standard replies, and nothing between them.
  const isHinted = answer.hint && !(isAlone && after.length > 0);
  const hint = isHinted ? [`${isAlone ? "" : "  "}; ${answer.hint}`] : [];
  const details = (answer.details ?? []).map((line) => `  ; ${line}`);
  const search = ledgerLines(answer.search ?? []).map((line) => `${isAlone ? "" : "  "}; ${line}`);
  return [...before, ...verdict, ...details, ...hint, ...general, ...search, ...after].map(
    printable,
  );
}
