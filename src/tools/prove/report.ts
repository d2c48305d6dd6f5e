// Answers as `prove` prints them.

import { generalLines } from "../../api/driver/general-text.ts";
import { showSymbol } from "../../formats/smtlib/syntax.ts";
import { showPlace } from "../../runtime/system/files.ts";
import { counted, printable, unlessEmpty } from "../../runtime/system/text.ts";
import type { Answer, Problem, Result } from "./tasks.ts";

export const rounded = (seconds: number): number => Math.round(seconds * 10_000) / 10_000;

export function placedMessage({ site, message }: Answer): string | undefined {
  return site ? `${showPlace(site)}: ${message}` : message;
}

export function jsonLine(answer: Answer, { file, rule }: Problem): string {
  const { result, seconds, lemmaSeconds, model, site, before = [], after = [] } = answer;
  const output = [...before, ...after];
  return JSON.stringify({
    file,
    name: rule?.name,
    result,
    seconds: rounded(seconds),
    lemmaSeconds: rounded(lemmaSeconds ?? 0) || undefined,
    model: model && Object.fromEntries(model),
    widths: unlessEmpty(answer.widths),
    warnings: unlessEmpty(answer.warnings),
    message: placedMessage(answer),
    line: rule?.line ?? site?.line,
    column: rule ? undefined : site?.column,
    output: unlessEmpty(output),
    hint: answer.hint,
    general: answer.general,
  });
}

export function remarkOn(answer: Answer, { language, rule }: Problem): string {
  const { result, model, showsModel } = answer;
  if (result === "unsat" && language === "notation") {
    const extent = answer.hasFixedWidths ? "at the widths written" : "for all widths";
    return `proved ${extent}: the statement is true`;
  }
  if (result === "unsat")
    return answer.widths?.length
      ? `proved where ${answer.widths.join(", ")}`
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
  return [...before, ...verdict, ...hint, ...general, ...after].map(printable);
}

export function summary(counts: Readonly<Record<Result, number>>, seconds: number): string {
  const { unsat, sat, unknown, error } = counts;
  return `${unsat} unsat, ${sat} sat, ${unknown} unknown, ${counted(error, "error")} in ${seconds.toFixed(1)} s`;
}
