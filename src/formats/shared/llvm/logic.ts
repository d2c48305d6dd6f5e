// Most values are never poison, so the connectives here drop `true` and `false` as they go.
import {
  and,
  eq,
  FALSE,
  implies,
  integer,
  ite,
  not,
  or,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { of_int } from "../../../language/theory/index.ts";

const junction =
  (op: typeof and, unit: Term, absorbing: Term) =>
  (...formulas: Term[]): Term => {
    const parts = [...new Set(formulas)].filter((formula) => formula !== unit);
    const isOpposed = (part: Term): boolean => part.op === not && parts.includes(part.args[0]);
    if (parts.includes(absorbing) || parts.some(isOpposed)) return absorbing;
    return parts.length === 0 ? unit : parts.reduceRight((rest, part) => op(part, rest));
  };

export const allOf = junction(and, TRUE, FALSE);
export const anyOf = junction(or, FALSE, TRUE);

export function negation(formula: Term): Term {
  if (formula === TRUE) return FALSE;
  if (formula === FALSE) return TRUE;
  return formula.op === not ? formula.args[0] : not(formula);
}

export function given(condition: Term, claim: Term): Term {
  if (condition === FALSE || claim === TRUE || claim === condition) return TRUE;
  return condition === TRUE ? claim : implies(condition, claim);
}

export function choice(condition: Term, x: Term, y: Term): Term {
  if (condition === TRUE || x === y) return x;
  return condition === FALSE ? y : ite(condition, x, y);
}

export const differ = (left: Term, right: Term): Term => not(eq(left, right));

/** The width of `i1`. */
export const I1: Term = integer(1n);
const [CLEAR, SET] = [of_int(I1, integer(0n)), of_int(I1, I1)];

/** A formula as an `i1`. */
export const bitOf = (formula: Term): Term => ite(formula, SET, CLEAR);

/** The formula that `bitOf` was given, if the bits came from there. */
export const formulaIn = (bits: Term): Term | undefined =>
  bits.op === ite && bits.args[1] === SET && bits.args[2] === CLEAR ? bits.args[0] : undefined;

/** An `i1` as a formula. */
export const isSet = (bit: Term): Term => formulaIn(bit) ?? eq(bit, SET);

/** Between two formulas, it is their equivalence. */
export function sameBits(x: Term, y: Term): Term {
  if (x === y) return TRUE;
  const [p, q] = [formulaIn(x), formulaIn(y)];
  return p && q ? eq(p, q) : eq(x, y);
}

/** Between two formulas, it stays a formula. */
export function chosenBits(condition: Term, x: Term, y: Term): Term {
  const [p, q] = [formulaIn(x), formulaIn(y)];
  return p && q ? bitOf(choice(condition, p, q)) : choice(condition, x, y);
}
