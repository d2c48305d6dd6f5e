// The bounds that hypotheses give an integer variable, in numerals and powers of two.
import { freeVariables, neg, type Polynomial, type Term } from "../../../kernel/index.ts";
import { pow2 } from "../../../language/theory/index.ts";
import type { Fact } from "../../solvers/facts.ts";
import { termOf } from "../../solvers/integers.ts";
import { gapOf } from "../cuts/linear.ts";
import { normal, ZERO } from "./terms.ts";

/** A bound that is on the wrong side of 0 is widened to 0. */
export interface Bound {
  readonly end: Term;
  readonly fact: Fact;
}

interface Comparison {
  readonly variable: Term;
  readonly isLower: boolean;
  /** With the variable, or its negative for an upper bound, their sum is at least 0. */
  readonly powers: Polynomial;
}

/** If the formula compares one variable with numerals and powers alone. */
export function comparisonIn(formula: Term): Comparison | undefined {
  const gap = gapOf(formula) ?? [];
  const powers = gap.filter(({ factors }) => factors.every(({ op }) => op === pow2));
  const [only, ...more] = gap.filter((monomial) => !powers.includes(monomial));
  if (!only || more.length > 0 || only.coefficient ** 2n !== 1n) return undefined;
  const [variable, ...others] = only.factors;
  if (variable.kind !== "variable" || others.length > 0) return undefined;
  return { variable, isLower: only.coefficient > 0n, powers };
}

/** The variables that are bounded on both sides. A bound of 0 is kept, and else the latest. */
export function statedBounds(facts: readonly Fact[]): Map<Term, readonly [Bound, Bound]> {
  const [lows, highs] = [new Map<Term, Bound>(), new Map<Term, Bound>()];
  const exponents = new Set<Term>();
  for (const fact of facts) {
    const comparison = comparisonIn(fact.formula);
    if (!comparison) continue;
    const { variable, isLower, powers } = comparison;
    const [side, rest] = [isLower ? lows : highs, termOf(powers)];
    if (side.get(variable)?.end === ZERO) continue;
    const isPastZero = powers.every(({ coefficient }) => coefficient < 0n);
    side.set(variable, { end: isPastZero ? ZERO : normal(isLower ? neg(rest) : rest), fact });
    for (const each of freeVariables(rest)) exponents.add(each);
  }
  const bounds = new Map<Term, readonly [Bound, Bound]>();
  for (const [variable, low] of lows) {
    const high = highs.get(variable);
    // The range of a power asks for that of its exponent, which must not lead back to the power.
    if (high && !exponents.has(variable)) bounds.set(variable, [low, high]);
  }
  return bounds;
}
