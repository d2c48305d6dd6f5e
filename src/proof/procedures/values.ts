// What to show when a procedure fails: a true counterexample, or the values that it could not rule out.

import {
  gcd,
  impliesAll,
  isConnective,
  mul,
  normalForm,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { refuteQuickly, showCounterexample } from "../../language/evaluate/index.ts";
import { length } from "../../language/theory/index.ts";
import { atomsOf } from "../solvers/formulas.ts";
import { isIntegerAtom } from "../solvers/integers.ts";
import type { Model } from "../solvers/model.ts";
import { formulasOf, type Goal, show } from "../tactics/goal.ts";

/** A value, in words, for each term that a solver took for an unknown. */
export type Values = () => (readonly [unknown: Term, value: string])[];

const MOST_SHOWN = 12;

function fraction(numerator: bigint, denominator: bigint): string {
  const common = gcd(numerator, denominator);
  return common === denominator
    ? `${numerator / common}`
    : `${numerator / common}/${denominator / common}`;
}

/** The goal's own unknowns, and what the solver has learnt to say of the goal's terms. */
export const valuesIn =
  (model: Model, goal: Goal): Values =>
  () => {
    const own = new Set(subterms(...formulasOf(goal)).filter(({ looseDepth }) => looseDepth === 0));
    const isProduct = (term: Term): boolean =>
      term.op === mul && term.args.every((arg) => arg.hasVariables);
    const unknowns = [
      ...[...own].filter(({ kind }) => kind === "variable"),
      ...[...own].filter((term) => isProduct(term) && normalForm(term).length === 1),
      ...model.vocabulary.applications.filter(
        (term) => term.hasVariables && term.args.every((arg) => own.has(arg)),
      ),
      ...atomsOf(formulasOf(goal)).filter((atom) => !isIntegerAtom(atom) && !isConnective(atom)),
    ];
    // The length of a vector is its width, which is shown already.
    const isWidth = ({ op, args }: Term): boolean =>
      op === length && goal.locals.some(({ variable, width }) => width && variable === args[0]);
    return [...new Set(unknowns)].flatMap((term) => {
      const value = isWidth(term) ? undefined : model.value(term);
      if (typeof value === "bigint") return [[term, fraction(value, model.denominator)] as const];
      return typeof value === "boolean" ? [[term, `${value}`] as const] : [];
    });
  };

export function explainValues(goal: Goal, values?: Values): string {
  const [target, ...facts] = formulasOf(goal);
  const counterexample = refuteQuickly(impliesAll(facts, target));
  const all = values?.() ?? [];
  const lines = all.slice(0, MOST_SHOWN).map(([term, value]) => {
    return `  ${show(term, goal)} ${term.sort === "Bool" ? "is" : "="} ${value}`;
  });
  if (all.length > MOST_SHOWN) lines.push(`  and ${all.length - MOST_SHOWN} more`);
  if (counterexample) {
    const place = counterexample.size > 0 ? ` at ${showCounterexample(counterexample)}` : "";
    lines.push(`the goal is false${place}`);
  } else if (lines.length > 0) {
    lines.push(
      "a quick search finds no counterexample, so a fact about these terms may be missing",
    );
  }
  return lines.join("\n");
}
