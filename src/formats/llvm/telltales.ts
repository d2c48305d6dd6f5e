// Numerals that may stand for a term in the widths, as 31 does at `i32`.
import { tryEvaluate } from "../../evaluate/index.ts";
import { add, integer, neg, sub, type Term } from "../../kernel/index.ts";
import { normalInteger } from "../../notation/index.ts";
import { bv_max, bv_min, of_int, pow2 } from "../../theory/index.ts";
import type { Numeral } from "./syntax.ts";

export interface Telltale {
  /** An integer, in the width of the numeral's type and that of a narrower one. */
  readonly value: (own: Term, narrower: Term) => Term;
  /** The same as a vector, where the theory has a name for it. */
  readonly bits?: (own: Term) => Term;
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

const OWN: readonly Telltale[] = [
  { value: (w) => neg(half(w)), bits: bv_min },
  { value: (w) => sub(half(w), ONE), bits: bv_max },
  { value: (w) => less(w) },
  { value: (w) => w },
];

const NARROWER: readonly Telltale[] = [
  { value: (_, v) => v },
  { value: (_, v) => less(v) },
  { value: (w, v) => less(w, v) },
  { value: (_, v) => pow2(v) },
  { value: (_, v) => sub(pow2(v), ONE) },
  { value: (_, v) => neg(pow2(v)) },
  { value: (_, v) => half(v) },
  { value: (_, v) => sub(half(v), ONE) },
  { value: (_, v) => neg(half(v)) },
];

const FAINT: readonly Telltale[] = [
  (w: Term) => normalInteger(add(w, ONE)),
  (w: Term) => less(w, TWO),
  (w: Term) => sub(ONE, half(w)),
  (w: Term) => sub(half(w), TWO),
  (w: Term) => pow2(less(w, TWO)),
].map((value) => ({ value, isFaint: true }));

export const bitsOf = ({ value, bits }: Telltale, own: Term, narrower: Term): Term =>
  bits?.(own) ?? of_int(own, value(own, narrower));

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
