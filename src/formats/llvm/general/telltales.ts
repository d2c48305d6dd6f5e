// Numerals that may stand for a term in the widths, as 31 does at `i32`.

import { add, integer, neg, sub, type Term } from "../../../kernel/index.ts";
import { tryEvaluate } from "../../../language/evaluate/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import {
  bv_add,
  bv_max,
  bv_min,
  bv_neg,
  bv_not,
  of_int,
  pow2,
} from "../../../language/theory/index.ts";
import { type Cast, castBits, constant } from "../../llvm-semantics/index.ts";
import type { Numeral } from "../syntax.ts";

export interface Telltale {
  /** An integer, in the width of the numeral's type and that of a narrower one. */
  readonly value: (own: Term, narrower: Term) => Term;
  /** The same as a vector, in a form that the procedures know better. */
  readonly bits?: (own: Term, narrower: Term) => Term;
  /** Whether a numeral with this value is more often a coincidence. */
  readonly isFaint?: boolean;
}

export interface Match extends Telltale {
  /** The width, as written, that `value` takes for the narrower one. */
  readonly narrower: number;
}

const [ONE, TWO] = [integer(1n), integer(2n)];
/** Smaller numerals mean themselves. */
const LEAST_MAGNITUDE = 3n;

const less = (width: Term, amount: Term = ONE): Term => normalInteger(sub(width, amount));
const half = (width: Term): Term => pow2(less(width));

const ones = (width: Term): Term => constant(-1n, width);
const widened = (cast: Cast, at: (width: Term) => Term, own: Term, narrower: Term): Term =>
  castBits(cast, at(narrower), narrower, own);

const OWN: readonly Telltale[] = [
  { value: (w) => neg(half(w)), bits: (w) => bv_min(w) },
  { value: (w) => sub(half(w), ONE), bits: (w) => bv_max(w) },
  { value: (w) => less(w) },
  { value: (w) => w },
];

const NARROWER: readonly Telltale[] = [
  { value: (_, v) => v },
  { value: (_, v) => less(v) },
  { value: (w, v) => less(w, v) },
  {
    value: (_, v) => pow2(v),
    bits: (w, v) => bv_add(widened("zext", ones, w, v), constant(1n, w)),
  },
  { value: (_, v) => sub(pow2(v), ONE), bits: (w, v) => widened("zext", ones, w, v) },
  { value: (_, v) => neg(pow2(v)), bits: (w, v) => bv_not(widened("zext", ones, w, v)) },
  { value: (_, v) => half(v), bits: (w, v) => widened("zext", bv_min, w, v) },
  { value: (_, v) => sub(half(v), ONE), bits: (w, v) => widened("zext", bv_max, w, v) },
  { value: (_, v) => neg(half(v)), bits: (w, v) => widened("sext", bv_min, w, v) },
];

const FAINT: readonly Telltale[] = [
  { value: (w) => normalInteger(add(w, ONE)), isFaint: true },
  { value: (w) => less(w, TWO), isFaint: true },
  { value: (w) => sub(ONE, half(w)), bits: (w) => bv_neg(bv_max(w)), isFaint: true },
  { value: (w) => sub(half(w), TWO), bits: (w) => bv_add(bv_max(w), ones(w)), isFaint: true },
];

export const bitsOf = ({ value, bits }: Telltale, own: Term, narrower: Term): Term =>
  bits?.(own, narrower) ?? of_int(own, value(own, narrower));

/** The likeliest that has the numeral's value. `widths` are those of the pair's types. */
export function telltaleFor(
  { value, width }: Numeral,
  widths: readonly number[],
): Match | undefined {
  if (-LEAST_MAGNITUDE < value && value < LEAST_MAGNITUDE) return undefined;
  const at = (narrower: number) => (telltale: Telltale) => ({ ...telltale, narrower });
  const across = widths.filter((each) => each < width).flatMap((each) => NARROWER.map(at(each)));
  return [...OWN.map(at(width)), ...across, ...FAINT.map(at(width))].find((match) => {
    const term = match.value(integer(BigInt(width)), integer(BigInt(match.narrower)));
    return BigInt.asIntN(width, tryEvaluate(term, new Map()) as bigint) === value;
  });
}
