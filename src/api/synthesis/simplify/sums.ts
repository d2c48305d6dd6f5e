// Sums of multiples of terms, and the shortest way to write one.
import { integer, type Term } from "../../../kernel/index.ts";
import { bv_add, bv_mul, bv_neg, bv_not, bv_sub, of_int } from "../../../language/theory/index.ts";
import { sizeOf, smallest } from "../../../proof/guess/size.ts";
import { magnitude } from "../../../support/numbers.ts";
import { grouped } from "./chains.ts";

export interface Summand {
  readonly coefficient: bigint;
  readonly term: Term;
}

export interface Sum {
  readonly summands: readonly Summand[];
  readonly constant: bigint;
}

export function numeral(width: Term, value: bigint): Term {
  if (value >= 0n) return of_int(width, integer(value));
  return value === -1n ? bv_not(numeral(width, 0n)) : bv_neg(numeral(width, -value));
}

const negated = (term: Term): Term =>
  term.op === bv_mul ? bv_mul(negated(term.args[0]), term.args[1]) : bv_neg(term);

/** Terms that are added or taken away. One that is added comes first, if there is one. */
function signed(parts: readonly Summand[]): Term {
  const start = Math.max(
    0,
    parts.findIndex(({ coefficient }) => coefficient > 0n),
  );
  const { coefficient, term } = parts[start];
  return parts
    .toSpliced(start, 1)
    .reduce(
      (sum, part) => (part.coefficient > 0n ? bv_add : bv_sub)(sum, part.term),
      coefficient > 0n ? term : negated(term),
    );
}

/** Summands whose coefficients differ in sign at most share one product. */
function plainly(width: Term, { summands, constant }: Sum): Term {
  if (summands.length === 0) return numeral(width, constant);
  const groups = new Map<bigint | Summand, Summand[]>();
  for (const summand of summands) {
    const factor = magnitude(summand.coefficient);
    const key = factor === 1n ? summand : factor;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(summand);
  }
  const parts = [...groups].map(([factor, group]): Summand => {
    if (typeof factor !== "bigint") return factor;
    const sign = group.some(({ coefficient }) => coefficient > 0n) ? 1n : -1n;
    const inner = group.map(({ coefficient, term }) => ({ coefficient: coefficient * sign, term }));
    return { coefficient: sign, term: grouped(bv_mul, [numeral(width, factor), signed(inner)]) };
  });
  if (constant !== 0n) {
    parts.push({ coefficient: constant, term: numeral(width, magnitude(constant)) });
  }
  return signed(parts);
}

export function written(width: Term, sum: Sum): Term {
  if (sum.constant !== -1n || sum.summands.length === 0) return plainly(width, sum);
  const summands = sum.summands.map(({ coefficient, term }) => ({
    coefficient: -coefficient,
    term,
  }));
  return smallest([plainly(width, sum), bv_not(plainly(width, { summands, constant: 0n }))]);
}

/** A little more than one symbol, so that `x + 1` wins over `-~x`. */
const LEADING_MINUS = 1.1;

/** The size of what `plainly` would write, without the cost of building it. */
export function sizeOfSum({ summands, constant }: Sum): number {
  const factors = new Set<bigint>();
  let size = constant === 0n ? -1 : 1;
  let isAnyAdded = constant > 0n;
  for (const { coefficient, term } of summands) {
    size += sizeOf(term) + 1;
    isAnyAdded ||= coefficient > 0n;
    if (magnitude(coefficient) !== 1n) factors.add(magnitude(coefficient));
  }
  return size + 2 * factors.size + (isAnyAdded ? 0 : LEADING_MINUS);
}
