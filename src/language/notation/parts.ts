// The parts of a formula, as it is written.
import { implies, type Term } from "../../kernel/index.ts";

export function premisesOf(formula: Term): Term[] {
  const premises: Term[] = [];
  for (let rest = formula; rest.op === implies; rest = rest.args[1]) premises.push(rest.args[0]);
  return premises;
}

export function conclusionOf(formula: Term): Term {
  let conclusion = formula;
  while (conclusion.op === implies) conclusion = conclusion.args[1];
  return conclusion;
}
