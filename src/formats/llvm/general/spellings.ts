// What a numeral may stand for at other widths, as 31 does for `N - 1` at `i32`.
import { add, integer, mul, neg, sub, type Term } from "../../../kernel/index.ts";
import { tryEvaluate } from "../../../language/evaluate/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { bitLength } from "../../../language/operators/values.ts";
import * as theory from "../../../language/theory/index.ts";
import { range } from "../../../support/numbers.ts";
import { type Cast, castBits, constant } from "../../shared/llvm/index.ts";
import type { Numeral } from "../syntax.ts";
import type { Role } from "./shape.ts";

const { bv_add, bv_lshr, bv_max, bv_min, bv_neg, bv_not, bv_shl, log2, of_int, pow2 } = theory;

/** It takes the width of the numeral's own type, and that of another. */
type InWidths = (own: Term, other: Term) => Term;

interface Form {
  /** As an integer. This is what is printed. */
  readonly value: InWidths;
  /** The same as a vector, in a form that the procedures know better. */
  readonly bits?: InWidths;
}

export interface Spelling extends Form {
  /** The other width, as written. */
  readonly other: number;
  /** The least width that has room for it, and the reason. */
  readonly least?: readonly [number, string];
  /** Whether it is the same integer at every width. */
  readonly isPlain?: boolean;
  /** Whether it makes sense only where the width is a power of two. */
  readonly isLogarithm?: boolean;
}

const big = (count: number | bigint): Term => integer(BigInt(count));
const [ONE, TWO] = [big(1), big(2)];
/** Smaller numerals mostly mean themselves. */
const LEAST_MAGNITUDE = 3n;
const MOST_RUNS = 6;

const less = (width: Term, amount: Term = ONE): Term => normalInteger(sub(width, amount));
const half = (width: Term): Term => pow2(less(width));
const ones = (width: Term): Term => constant(-1n, width);
const widened = (cast: Cast, at: (width: Term) => Term, own: Term, narrower: Term): Term =>
  castBits(cast, at(narrower), narrower, own);

const OWN: readonly Form[] = [
  { value: (w) => neg(half(w)), bits: (w) => bv_min(w) },
  { value: (w) => sub(half(w), ONE), bits: (w) => bv_max(w) },
  { value: (w) => less(w) },
  { value: (w) => w },
];

const NARROWER: readonly Form[] = [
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

/** A count of the bits of a wider type may be kept in a narrower one. */
const WIDER: readonly Form[] = [{ value: (_, v) => v }, { value: (_, v) => less(v) }];

/** A numeral with one of these values is more often a coincidence. */
const FAINT: readonly Form[] = [
  { value: (w) => normalInteger(add(w, ONE)) },
  { value: (w) => less(w, TWO) },
  { value: (w) => sub(ONE, half(w)), bits: (w) => bv_neg(bv_max(w)) },
  { value: (w) => sub(half(w), TWO), bits: (w) => bv_add(bv_max(w), ones(w)) },
];

export const bitsOf = ({ value, bits }: Form, own: Term, other: Term): Term =>
  bits?.(own, other) ?? of_int(own, value(own, other));

const signedBits = (value: bigint): number => bitLength(value < 0n ? ~value : value) + 1;

function plain(value: bigint, { width }: Numeral, role: Role): Spelling {
  const isAmount = role === "amount" && value >= 0n && value < width;
  const size = isAmount ? Number(value) + 1 : Math.min(signedBits(value), width);
  const why = `${isAmount ? "a shift by" : "the numeral"} ${value} fits`;
  // LLVM has an `i1 1`, and many a rule is wrong just there.
  const least = value === 1n ? undefined : ([size, why] as const);
  return {
    value: () => big(value),
    bits: (w) => constant(value, w),
    other: width,
    least,
    isPlain: true,
  };
}

/** The numeral where its `top` highest bits stay the highest, and the bit below them is repeated. */
export function stretched({ value, width }: Numeral, top: number): Spelling | undefined {
  const low = BigInt.asIntN(width - top, value);
  let [high, count] = [BigInt.asIntN(top, (value - low) >> BigInt(width - top)), top];
  if (high === 0n) return undefined;
  for (; high % 2n === 0n; count--) high /= 2n;
  // The top bit alone is its own negative, and this keeps the sum in range.
  if (count === 1 && low < 0n) high = 1n;
  const power = (w: Term): Term => pow2(less(w, big(count)));
  const upper = (w: Term): Term =>
    high === 1n ? power(w) : high === -1n ? neg(power(w)) : mul(big(high), power(w));
  const mask = (w: Term): Term =>
    count === 1 ? bv_max(w) : bv_lshr(ones(w), constant(BigInt(count), w));
  function bits(w: Term): Term {
    if (count === 1)
      return low === 0n ? bv_min(w) : low === -1n ? bv_max(w) : bv_add(bv_min(w), constant(low, w));
    if (high === 1n) return low === -1n ? mask(w) : bv_add(mask(w), constant(low + 1n, w));
    const moved =
      high === -1n ? bv_not(mask(w)) : bv_shl(constant(high, w), of_int(w, less(w, big(count))));
    return low === 0n ? moved : bv_add(moved, constant(low, w));
  }
  const size = Math.min(width, count + (low === 0n ? 0 : signedBits(low)));
  return {
    value: (w) =>
      low === 0n ? upper(w) : (low < 0n ? sub : add)(upper(w), big(low < 0n ? -low : low)),
    bits,
    other: width,
    least: [
      size,
      `${count === 1 ? "the top bit is" : `the top ${count} bits are`} apart from the others`,
    ],
  };
}

/** The numbers of top bits at which `stretched` gives something new. */
export function cutsOf({ value, width }: Numeral): number[] {
  const bit = (at: number): bigint => (at < 0 ? 0n : (value >> BigInt(at)) & 1n);
  const cuts = range(width).flatMap((at) =>
    bit(width - 1 - at) === bit(width - 2 - at) ? [] : [at + 1],
  );
  return cuts.slice(0, MOST_RUNS);
}

/** A position or a count that keeps its distance from the width. */
export function fromTop({ value, width }: Numeral, other = width): Spelling | undefined {
  const distance = other - Number(value);
  if (value <= 0n || distance < -1) return undefined;
  const least =
    other === width && distance > 1 ? ([distance, "no count is below 0"] as const) : undefined;
  return { value: (_, v) => less(v, big(distance)), other, least };
}

/** All that have the numeral's value, the likeliest first. `widths` are those of the pair's types. */
export function spellingsOf(numeral: Numeral, role: Role, widths: readonly number[]): Spelling[] {
  const { value, width } = numeral;
  const itself = plain(value, numeral, role);
  if (width === 1 || value === 0n || value === -1n) return [itself];
  const matching = (forms: readonly Form[], others: readonly number[]): Spelling[] =>
    others
      .flatMap((other) => forms.map((form) => ({ ...form, other })))
      .filter((each) => {
        const found = tryEvaluate(each.value(big(width), big(each.other)), new Map()) as bigint;
        return BigInt.asIntN(width, found) === value;
      });
  const narrower = widths.filter((each) => each < width);
  const strong = [...matching(OWN, [width]), ...matching(NARROWER, narrower)];
  const isSmall = -LEAST_MAGNITUDE < value && value < LEAST_MAGNITUDE;
  const logarithms = widths.filter((each) => value < 32n && 2 ** Number(value) === each);
  const all = [
    ...(isSmall ? [itself, ...strong] : [...strong, itself]),
    ...matching(FAINT, [width]),
    ...matching(
      WIDER,
      widths.filter((each) => each > width),
    ),
    ...(role === "amount" ? [] : cutsOf(numeral).map((top) => stretched(numeral, top))),
    value < 0n && role !== "amount"
      ? plain(BigInt.asUintN(width, value), numeral, role)
      : undefined,
    ...[width, ...narrower].map((other) => fromTop(numeral, other)),
    ...logarithms.map(
      (other): Spelling => ({ value: (_, v) => log2(v), other, isLogarithm: true }),
    ),
  ].filter((each) => each !== undefined);
  const keys = all.map((each) => keyOf(each, width));
  return all.filter((_, index) => keys.indexOf(keys[index]) === index);
}

/** The same for two spellings of one numeral that agree at other widths. */
export function keyOf({ value, other }: Spelling, width: number): bigint {
  const [own, others] = [width, other].map((each) => big(2 * each + 2));
  return BigInt.asUintN(2 * width + 2, tryEvaluate(value(own, others), new Map()) as bigint);
}
