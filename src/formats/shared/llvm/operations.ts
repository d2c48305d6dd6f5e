// What LLVM's integer instructions compute, and when they go wrong, on operands that are not poison.
import { eq, FALSE, integer, type Operator, sub, type Term, TRUE } from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import * as theory from "../../../language/theory/index.ts";
import { allOf, anyOf, bitOf, differ, formulaIn, I1, negation } from "./logic.ts";

const { bv_add, bv_and, bv_ashr, bv_lshr, bv_neg, bv_not, bv_shl, bv_slt, bv_sub, bv_ult } = theory;
const { of_int } = theory;
const [ZERO, ONE] = [integer(0n), integer(1n)];

/** A numeral of this width. It wraps round. */
export function constant(value: bigint, width: Term): Term {
  if (value === -1n) return bv_not(of_int(width, ZERO));
  return value < 0n ? bv_neg(of_int(width, integer(-value))) : of_int(width, integer(value));
}

/** An `i1` is kept as a formula. */
export const numeralAt = (value: bigint, width: Term): Term =>
  width === I1 ? bitOf(truth(value % 2n !== 0n)) : constant(value, width);

const truth = (holds: boolean): Term => (holds ? TRUE : FALSE);

/** The unsigned value of what `constant` gave at a numeral width. */
function numberIn(x: Term): bigint | undefined {
  const { op, args } = x.op === bv_not || x.op === bv_neg ? x.args[0] : x;
  if (op !== of_int || args.some(({ kind }) => kind !== "integer")) return undefined;
  const [width, value] = [Number(args[0].value), args[1].value];
  return BigInt.asUintN(width, x.op === bv_not ? ~value : x.op === bv_neg ? -value : value);
}

/** Most divisors and amounts are numerals, and then most conditions on them are plain. */
function equals(x: Term, y: Term): Term {
  const [left, right] = [numberIn(x), numberIn(y)];
  return left === undefined || right === undefined ? eq(x, y) : truth(left === right);
}

export const isZero = (x: Term, width: Term): Term => equals(x, constant(0n, width));
export const isNegative = (x: Term, width: Term): Term => bv_slt(x, constant(0n, width));

export type OnOperands = (x: Term, y: Term, width: Term) => Term;

export interface BinaryOperation {
  readonly bits: (x: Term, y: Term) => Term;
  /** Each flag that it takes, and when that flag makes the result poison. */
  readonly flags: ReadonlyMap<string, OnOperands>;
  /** For a division: when it has undefined behaviour. */
  readonly traps?: OnOperands;
  /** For a shift: when the amount is not below the width. */
  readonly overshifts?: OnOperands;
}

const onTwo =
  (predicate: Operator): OnOperands =>
  (x, y) =>
    predicate(x, y);

/** When the exact result does not fit. */
export const OVERFLOWS = {
  uadd: onTwo(theory.uadd_overflow),
  sadd: onTwo(theory.sadd_overflow),
  usub: onTwo(theory.usub_overflow),
  ssub: onTwo(theory.ssub_overflow),
  umul: onTwo(theory.umul_overflow),
  smul: onTwo(theory.smul_overflow),
  ushl: (x, y) => differ(bv_lshr(bv_shl(x, y), y), x),
  sshl: (x, y) => differ(bv_ashr(bv_shl(x, y), y), x),
} as const satisfies Record<string, OnOperands>;

const byZero: OnOperands = (_, y, width) => isZero(y, width);
const signedTrap: OnOperands = (x, y, width) =>
  anyOf(isZero(y, width), allOf(eq(x, theory.bv_min(width)), equals(y, constant(-1n, width))));
export const overshifts: OnOperands = (_, y, width) => {
  const amount = numberIn(y);
  if (amount !== undefined) return truth(amount >= width.value);
  return negation(bv_ult(y, of_int(width, width)));
};

type Bits = BinaryOperation["bits"];
const operation = (
  bits: Bits,
  flags: Record<string, OnOperands>,
  faults: Pick<BinaryOperation, "traps" | "overshifts"> = {},
): BinaryOperation => ({ bits, flags: new Map(Object.entries(flags)), ...faults });

const division = (quotient: Bits, remainder: Bits, traps: OnOperands): BinaryOperation =>
  operation(quotient, { exact: (x, y, w) => negation(isZero(remainder(x, y), w)) }, { traps });
const rightShift = (shift: Bits): BinaryOperation =>
  operation(shift, { exact: (x, y) => differ(bv_shl(shift(x, y), y), x) }, { overshifts });

/** On the results of two comparisons, it stays a formula. */
const bitwise =
  (onBits: Bits, onFormulas: Bits): Bits =>
  (x, y) => {
    const [p, q] = [formulaIn(x), formulaIn(y)];
    return p && q ? bitOf(onFormulas(p, q)) : onBits(x, y);
  };

export const BINARY: ReadonlyMap<string, BinaryOperation> = new Map(
  Object.entries({
    add: operation(bv_add, { nsw: OVERFLOWS.sadd, nuw: OVERFLOWS.uadd }),
    sub: operation(bv_sub, { nsw: OVERFLOWS.ssub, nuw: OVERFLOWS.usub }),
    mul: operation(theory.bv_mul, { nsw: OVERFLOWS.smul, nuw: OVERFLOWS.umul }),
    udiv: division(theory.bv_udiv, theory.bv_urem, byZero),
    sdiv: division(theory.bv_sdiv, theory.bv_srem, signedTrap),
    urem: operation(theory.bv_urem, {}, { traps: byZero }),
    srem: operation(theory.bv_srem, {}, { traps: signedTrap }),
    shl: operation(bv_shl, { nsw: OVERFLOWS.sshl, nuw: OVERFLOWS.ushl }, { overshifts }),
    lshr: rightShift(bv_lshr),
    ashr: rightShift(bv_ashr),
    and: operation(bitwise(bv_and, allOf), {}),
    or: operation(bitwise(theory.bv_or, anyOf), {
      disjoint: (x, y, width) => negation(isZero(bv_and(x, y), width)),
    }),
    xor: operation(bitwise(theory.bv_xor, differ), {}),
  }),
);

/** When one of the flags makes the result poison. The reader has refused any other flag. */
export function breaksFlags(
  { flags: known }: BinaryOperation,
  flags: readonly string[],
  ...operands: Parameters<OnOperands>
): Term {
  return anyOf(...flags.map((flag) => known.get(flag)?.(...operands) ?? unknownFlag(flag)));
}

export function unknownFlag(flag: string): never {
  throw new Error(`the instruction has no flag ${flag}`);
}

/** The predicates of `icmp`. */
export const COMPARISONS: ReadonlyMap<string, (x: Term, y: Term) => Term> = new Map(
  Object.entries({
    eq,
    ne: differ,
    ult: bv_ult,
    ule: theory.bv_ule,
    ugt: theory.bv_ugt,
    uge: theory.bv_uge,
    slt: bv_slt,
    sle: theory.bv_sle,
    sgt: theory.bv_sgt,
    sge: theory.bv_sge,
  }),
);

export type Cast = "zext" | "sext" | "trunc";

/** The reader sees to it that an extension widens, and that `trunc` narrows. */
export function castBits(cast: Cast, x: Term, from: Term, to: Term): Term {
  if (cast === "trunc") return theory.extract(normalInteger(sub(to, ONE)), ZERO, x);
  const extend = cast === "zext" ? theory.zero_extend : theory.sign_extend;
  return extend(normalInteger(sub(to, from)), x);
}
