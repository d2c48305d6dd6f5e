// The verdict on a general rule, in words.
import type { General } from "./general.ts";

const equations = (values: Readonly<Record<string, unknown>> = {}, sign = "="): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} ${sign} ${value}`)
    .join(", ");

export function verdictOn({
  result,
  rule,
  widths,
  message,
  excludes,
  ...failure
}: General): string {
  const where = widths ? ` where ${widths.join(", and ")}` : "";
  const aside = excludes ? ` (${excludes.join(" and ")} aside)` : "";
  if (result === "unsat") return `the general rule is proved for all widths${where}${aside}`;
  if (result === "unknown") {
    const subject = rule ? `the general rule${where} is undecided` : "no general rule was tried";
    return `${subject}: ${message?.split(":\n")[0]}`;
  }
  const { failsAt, isLeast, model, holdsFrom } = failure;
  const rank = isLeast ? `the least width${where}` : `which may not be the least width${where}`;
  const rest = holdsFrom ? `, but is proved for ${equations(holdsFrom, ">=")}${aside}` : "";
  const values = equations(model) && ` at ${equations(model)}`;
  return `the general rule fails at ${equations(failsAt)} (${rank})${rest}: ${message}${values}`;
}

/** One line for the verdict, and then the rule, indented. */
export const generalLines = (general: General): string[] => [
  verdictOn(general),
  ...(general.rule?.split("\n").map((line) => `  ${line}`) ?? []),
];
