// A problem ranges over the integers that make it well sorted. These are the conditions for that.

import {
  eq,
  FALSE,
  freeVariables,
  impliesAll,
  integer,
  le,
  normalForm,
  type Polynomial,
  sub,
  substitute,
  type Term,
} from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import type { Model } from "../../../proof/solvers/model.ts";
import { Smt } from "../../../proof/solvers/smt.ts";
import { Budget } from "../../../support/budget.ts";
import { shortestPrefix } from "../../../support/prefix.ts";
import { fail } from "./errors.ts";
import { instantiateIndex } from "./rebuild.ts";
import { ONE, ZERO } from "./sorted.ts";

export interface Condition {
  /** `a <= b` or `a = b`, between integers in normal form. */
  readonly formula: Term;
  readonly offset: number;
  /** What is wrong when the formula fails. */
  readonly cause: () => string;
  /** Whether it says that a written width is at least 1. */
  readonly isOfWidth?: boolean;
  /** Set if it limits a quantified variable. `given` is what that formula itself says of integers. */
  readonly bound?: { readonly given: readonly Term[] };
}

const SOLVER_STEPS = 2_000_000;

/** The right side minus the left. */
const slack = ({ args: [left, right] }: Term): Polynomial => normalForm(sub(right, left));

/** Undefined unless the two sides differ by a constant. */
export function constantTruth(formula: Term): boolean | undefined {
  const difference = slack(formula);
  if (difference.some(({ key }) => key !== "")) return undefined;
  const value = difference[0]?.coefficient ?? 0n;
  return formula.op === eq ? value === 0n : value >= 0n;
}

export function instantiateCondition(
  condition: Condition,
  values: ReadonlyMap<Term, Term>,
): Condition {
  const { op, args } = condition.formula;
  const [left, right] = args.map((side) => instantiateIndex(side, values));
  return { ...condition, formula: (op === eq ? eq : le)(left, right) };
}

/** Whether an inequality follows from each of `positive` being at least 1. */
export function followsFromPositive(formula: Term, positive: ReadonlySet<Term>): boolean {
  let least = 0n;
  for (const { key, factors, coefficient } of slack(formula)) {
    if (key !== "" && (coefficient < 0n || !factors.every((each) => positive.has(each))))
      return false;
    least += coefficient;
  }
  return formula.op === le && least >= 0n;
}

/** A variable and its value, if the equation can be written `variable = value`. */
function solve(equation: Term): readonly [Term, Term] | undefined {
  const [left, right] = equation.args;
  const difference = slack(equation);
  for (const unknown of freeVariables(equation).reverse()) {
    const part = difference.find(({ factors }) => factors.length === 1 && factors[0] === unknown);
    if (part?.coefficient !== 1n && part?.coefficient !== -1n) continue;
    const excess = part.coefficient === 1n ? sub(right, left) : sub(left, right);
    const value = normalInteger(sub(unknown, excess));
    if (!freeVariables(value).includes(unknown)) return [unknown, value];
  }
  return undefined;
}

/** Adding a `(_ BitVec k)` to a `(_ BitVec m)` fixes `m`. This gives the value of each such name. */
export function solveEquations(conditions: readonly Condition[]): Map<Term, Term> {
  const solved = new Map<Term, Term>();
  for (const condition of conditions) {
    if (condition.formula.op !== eq) continue;
    const solution = solve(instantiateCondition(condition, solved).formula);
    if (!solution) continue;
    const step = new Map([solution]);
    for (const [unknown, value] of solved) solved.set(unknown, instantiateIndex(value, step));
    solved.set(...solution);
  }
  return solved;
}

/** True with values that were checked, false with a proof, and undefined with neither. */
function canAllHold(formulas: readonly Term[]): boolean | undefined {
  const unknowns = freeVariables(...formulas).filter(({ sort }) => sort === "Int");
  const holdAt = (value: (unknown: Term) => Term): boolean => {
    const values = new Map(unknowns.map((unknown) => [unknown, value(unknown)]));
    return formulas.every((formula) => constantTruth(substitute(formula, values)));
  };
  if (holdAt(() => ONE) || holdAt(() => integer(64n))) return true;
  let found: true | undefined;
  const against = (model: Model): [] => {
    const modelled = (unknown: Term): Term => {
      const scaled = model.value(unknown);
      return typeof scaled === "bigint" ? integer(scaled / model.denominator) : ZERO;
    };
    if (holdAt(modelled)) found = true;
    return [];
  };
  const refutation = new Budget().within(SOLVER_STEPS, (budget) =>
    new Smt(budget, { about: () => [], against }).prove([], impliesAll(formulas, FALSE)),
  );
  return refutation ? false : found;
}

/**
 * Fails at the first condition that cannot hold with those before it. Returns whether values were
 * found that meet them all, which is certain only when the indices are polynomials.
 */
export function checkWellSorted(conditions: readonly Condition[]): boolean {
  const formulas = conditions.map(({ formula }) => formula);
  const verdict = canAllHold(formulas);
  if (verdict !== false) return verdict === true;
  const { length } = shortestPrefix(formulas, (some) => canAllHold(some) === false);
  const culprit = conditions[length - 1];
  return fail(culprit, `no widths make the problem well sorted: ${culprit.cause()}`);
}
