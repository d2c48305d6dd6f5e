// The operators that take indices. An index is any integer term, and comes here in normal form.
import { add, eq, mul, type Operator, sub, type Term } from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import * as theory from "../../../language/theory/index.ts";
import { type Call, requireWidth } from "./call.ts";
import { ones } from "./operators.ts";
import { ONE, type Sorted, showIndex, ZERO } from "./sorted.ts";

export interface Indexed {
  readonly indices: number;
  /** The call has the one argument that is not an index. */
  readonly build: (indices: readonly Term[], call: Call) => Sorted;
}

function atLeast(least: Term, index: Term, call: Call): void {
  const cause = (): string =>
    `needs an index of at least ${least.value} and gets ${showIndex(index)}`;
  call.ordered(least, index, cause);
}

const extract: Indexed = {
  indices: 2,
  build([hi, lo], call) {
    const { terms, width } = call.vectors();
    const cause = (): string =>
      `cannot take bits ${showIndex(hi)} down to ${showIndex(lo)} of width ${showIndex(width)}`;
    call.ordered(ZERO, lo, cause);
    call.ordered(lo, hi, cause);
    call.ordered(add(hi, ONE), width, cause);
    return { term: theory.extract(hi, lo, terms[0]), width: normalInteger(add(sub(hi, lo), ONE)) };
  },
};

const oneBit: Indexed = {
  indices: 1,
  build([index], call) {
    const { terms, width } = call.vectors();
    const cause = (): string => `cannot take bit ${showIndex(index)} of width ${showIndex(width)}`;
    call.ordered(ZERO, index, cause);
    call.ordered(add(index, ONE), width, cause);
    return { term: theory.bit(terms[0], index) };
  },
};

const byCount = (op: Operator, widen: boolean): Indexed => ({
  indices: 1,
  build([count], call) {
    const { terms, width } = call.vectors();
    atLeast(ZERO, count, call);
    return { term: op(count, terms[0]), width: widen ? normalInteger(add(width, count)) : width };
  },
});

function copies(x: Term, count: bigint): Term {
  if (count === 1n) return x;
  const half = copies(x, count / 2n);
  const even = theory.concat(half, half);
  return count % 2n === 0n ? even : theory.concat(x, even);
}

const repeat: Indexed = {
  indices: 1,
  build([count], call) {
    const {
      terms: [x],
      width: part,
    } = call.vectors();
    atLeast(ONE, count, call);
    const width = normalInteger(mul(count, part));
    if (count.kind === "integer") return { term: copies(x, count.value), width };
    const extra = normalInteger(sub(width, part));
    if (part === ONE) return { term: theory.sign_extend(extra, x), width };
    // The quotient has a 1 at the low end of each copy: 111111 / 000011 = 010101.
    const places = theory.bv_udiv(ones(width), theory.zero_extend(extra, ones(part)));
    return { term: theory.bv_mul(theory.zero_extend(extra, x), places), width };
  },
};

const fromInteger: Indexed = {
  indices: 1,
  build([width], call) {
    requireWidth(width, call.offset, call.require);
    return { term: theory.of_int(width, ...call.all("Int")), width };
  },
};

const divisible: Indexed = {
  indices: 1,
  build([divisor], call) {
    atLeast(ONE, divisor, call);
    return { term: eq(theory.mod(...call.all("Int"), divisor), ZERO) };
  },
};

const [zeroExtend, signExtend] = [theory.zero_extend, theory.sign_extend].map((op) =>
  byCount(op, true),
);

/** Written `((_ name index...) argument)`. */
export const INDEXED: ReadonlyMap<string, Indexed> = new Map([
  ["extract", extract],
  ["zero_extend", zeroExtend],
  ["sign_extend", signExtend],
  ["rotate_left", byCount(theory.rotate_left, false)],
  ["rotate_right", byCount(theory.rotate_right, false)],
  ["repeat", repeat],
  ["int_to_bv", fromInteger],
  ["int2bv", fromInteger],
  ["nat2bv", fromInteger],
  ["divisible", divisible],
  ["bit2bool", oneBit],
  ["@bit", oneBit],
]);

/** Written `(name index... argument)`. */
export const PARAMETRIC: ReadonlyMap<string, Indexed> = new Map([
  ["pextract", extract],
  ["pzero_extend", zeroExtend],
  ["psign_extend", signExtend],
  ["int_to_pbv", fromInteger],
]);
