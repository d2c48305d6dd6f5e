// The table of operators: all that the notation, the evaluator and the readers know of each.
// A fast form agrees with the definition on every input: lists of unequal length, negative indices
// and division by zero included. An operator with none runs by its definition.
import * as kernel from "../../kernel/index.ts";
import { add, integer, NIL, type Operator, sub, type Term, variable } from "../../kernel/index.ts";
import * as theory from "../theory/index.ts";
import * as native from "./natives.ts";
import type { Unknown } from "./values.ts";
import { signedValue, type Value, type Vector, vector } from "./values.ts";
import * as word from "./words.ts";

export interface WidthRule {
  /** The widths of the vector parameters, in order. Any others have `WIDTH`. */
  readonly operands?: readonly Term[];
  readonly result?: (...parameters: Term[]) => Term;
}

export interface Entry {
  readonly widths?: WidthRule;
  /** Other operators define it, so `auto` unfolds it, and it needs only a lemma for its length. */
  readonly isDerived?: true;
  readonly commutes?: true;
  /** It moves a vector's bits by the value of another vector. */
  readonly isShift?: true;
  /** Its names in SMT-LIB, where it takes vectors of one width. */
  readonly smtlib?: readonly string[];
  /** A `chain` takes any number of operands, from the left. A `count` comes as a vector. */
  readonly smtlibForm?: "chain" | "count";
  readonly value?: (...args: never[]) => Value | Unknown;
  /** The same on machine integers. It needs `value` beside it. */
  readonly word?: word.WordOperation;
}

export const WIDTH: Term = variable("width", "Int");
const OTHER_WIDTH = variable("other width", "Int");
const ONE = integer(1n);

/** Operands of one width, and a result that is no vector. */
const ALIKE: WidthRule = {};
const KEPT: WidthRule = { result: () => WIDTH };
const GIVEN: WidthRule = { result: (width) => width };
const JOINED: WidthRule = { operands: [WIDTH, OTHER_WIDTH], result: () => add(WIDTH, OTHER_WIDTH) };
const EXTENDED: WidthRule = { result: (extra) => add(WIDTH, extra) };

// biome-ignore format: one line for each operator, or for each of its fields
export const OPERATOR_TABLE: ReadonlyMap<Operator, Entry> = new Map<Operator, Entry>([
  // Connectives and integers
  [kernel.and, { commutes: true }],
  [kernel.or, { commutes: true }],
  [kernel.eq, { commutes: true, word: (_, a, b) => (a === b ? 1 : 0) }],
  [add, { commutes: true, value: (a: bigint, b: bigint) => a + b }],
  [sub, { value: (a: bigint, b: bigint) => a - b }],
  [kernel.mul, { commutes: true, value: native.product }],
  [kernel.neg, { value: (a: bigint) => -a }],
  [kernel.le, { value: (a: bigint, b: bigint) => a <= b }],
  [kernel.lt, { value: (a: bigint, b: bigint) => a < b }],
  [theory.pow2, { value: native.pow2 }],
  [theory.div_nat, { value: (a: bigint, d: bigint) => (a <= 0n ? 0n : d <= 0n ? a : a / d) }],
  [theory.div, { value: native.div }],
  [theory.mod, { value: native.mod }],
  [theory.int_bit, { value: native.intBit }],

  // Lists
  [NIL.op as Operator, { widths: { result: () => integer(0n) }, value: () => native.EMPTY }],
  [kernel.cons, {
    widths: { result: () => add(WIDTH, ONE) },
    value: (b: boolean, x: Vector) => native.append({ width: 1, value: b ? 1n : 0n }, x),
  }],
  [theory.head, { value: (x: Vector) => native.intBit(x.value, 0n) }],
  [theory.tail, { value: (x: Vector) => native.skipn(1n, x) }],
  [theory.length, { value: (x: Vector) => BigInt(x.width) }],
  [theory.app, { widths: JOINED, value: native.append }],
  [theory.rev, { widths: KEPT, smtlib: ["bvreverse"], value: native.rev }],
  [theory.firstn, { value: native.firstn }],
  [theory.skipn, { value: native.skipn }],
  [theory.removelast, { value: (x: Vector) => native.firstn(BigInt(x.width - 1), x) }],
  [theory.bit, { value: (x: Vector, i: bigint) => i >= 0n && native.intBit(x.value, i) }],
  [theory.mk_list_false, { widths: GIVEN, value: (n: bigint) => native.ofInt(n, 0n) }],
  [theory.mk_list_true, { widths: GIVEN, value: (n: bigint) => native.ofInt(n, -1n) }],

  // Values and prefixes
  [theory.to_int, {
    smtlib: ["ubv_to_int", "bv2nat", "bv2int"],
    value: (x: Vector) => x.value,
  }],
  [theory.to_sint, {
    smtlib: ["sbv_to_int"],
    value: signedValue,
  }],
  [theory.of_int, {
    widths: GIVEN,
    value: native.ofInt,
  }],
  [theory.msb, { value: native.msb, word: (w, a) => (word.signed(w, a) < 0 ? 1 : 0) }],
  [theory.bv_min, { widths: GIVEN, value: (n: bigint) => native.ofInt(n, native.signBit(n)) }],
  [theory.bv_max, { widths: GIVEN, value: (n: bigint) => native.ofInt(n, native.signBit(n) - 1n) }],
  [theory.low, { value: native.low }],
  [theory.low_ult, {
    widths: ALIKE,
    value: (x: Vector, y: Vector, i: bigint) => native.low(x, i) < native.low(y, i),
  }],
  [theory.low_eq, {
    widths: ALIKE,
    value: (x: Vector, y: Vector, i: bigint) => native.low(x, i) === native.low(y, i),
  }],
  [theory.first_difference, { widths: ALIKE, value: native.firstDifference }],

  // Bitwise operators and arithmetic
  [theory.bv_not, {
    widths: KEPT,
    smtlib: ["bvnot"],
    value: (x: Vector) => vector(x.width, ~x.value),
    word: (w, a) => ~a & word.ones(w),
  }],
  [theory.bv_and, {
    widths: KEPT, commutes: true,
    smtlib: ["bvand"], smtlibForm: "chain",
    value: (x: Vector, y: Vector) => vector(x.width, x.value & y.value),
    word: (_, a, b) => a & b,
  }],
  [theory.bv_or, {
    widths: KEPT, commutes: true,
    smtlib: ["bvor"], smtlibForm: "chain",
    value: (x: Vector, y: Vector) => vector(x.width, x.value | y.value),
    word: (_, a, b) => a | b,
  }],
  [theory.bv_xor, {
    widths: KEPT, commutes: true,
    smtlib: ["bvxor"], smtlibForm: "chain",
    value: (x: Vector, y: Vector) => vector(x.width, x.value ^ y.value),
    word: (_, a, b) => a ^ b,
  }],
  [theory.bv_neg, {
    widths: KEPT,
    smtlib: ["bvneg"],
    value: (x: Vector) => native.negatedIf(true, x),
    word: (w, a) => (~a + 1) & word.ones(w),
  }],
  [theory.bv_add, {
    widths: KEPT, commutes: true,
    smtlib: ["bvadd"], smtlibForm: "chain",
    value: (x: Vector, y: Vector) => vector(x.width, x.value + y.value),
    word: (w, a, b) => (a + b) & word.ones(w),
  }],
  [theory.bv_sub, {
    widths: KEPT,
    smtlib: ["bvsub"], smtlibForm: "chain",
    value: (x: Vector, y: Vector) => vector(x.width, x.value - y.value),
    word: (w, a, b) => (a - b) & word.ones(w),
  }],
  [theory.bv_mul, {
    widths: KEPT, commutes: true,
    smtlib: ["bvmul"], smtlibForm: "chain",
    value: (x: Vector, y: Vector) => vector(x.width, x.value * y.value),
    word: (w, a, b) => Math.imul(a, b) & word.ones(w),
  }],
  [theory.bv_udiv, {
    widths: KEPT,
    smtlib: ["bvudiv"],
    value: native.udiv,
    word: (w, a, b) => (b === 0 ? word.ones(w) : (a / b) | 0),
  }],
  [theory.bv_urem, {
    widths: KEPT,
    smtlib: ["bvurem"],
    value: native.urem,
    word: (_, a, b) => (b === 0 ? a : a % b),
  }],
  [theory.bv_sdiv, {
    widths: KEPT, isDerived: true,
    smtlib: ["bvsdiv"],
    value: native.sdiv,
    word: word.signedQuotient,
  }],
  [theory.bv_srem, {
    widths: KEPT, isDerived: true,
    smtlib: ["bvsrem"],
    value: native.srem,
    word: (w, a, b) => (b === 0 ? a : (word.signed(w, a) % word.signed(w, b)) & word.ones(w)),
  }],
  [theory.bv_smod, {
    widths: KEPT, isDerived: true,
    smtlib: ["bvsmod"],
    value: native.smod,
    word: word.signedModulus,
  }],

  // Comparisons
  [theory.ule_list_big_endian, {
    widths: ALIKE,
    value: (x: Vector, y: Vector) => native.uleList(native.rev(x), native.rev(y)),
  }],
  [theory.ult_list_big_endian, {
    widths: ALIKE,
    value: (x: Vector, y: Vector) => native.ultList(native.rev(x), native.rev(y)),
  }],
  [theory.ule_list, { widths: ALIKE, value: native.uleList }],
  [theory.ult_list, { widths: ALIKE, value: native.ultList }],
  [theory.bv_ule, {
    widths: ALIKE,
    smtlib: ["bvule"],
    value: native.ule,
    word: (_, a, b) => (a <= b ? 1 : 0),
  }],
  [theory.bv_ult, {
    widths: ALIKE,
    smtlib: ["bvult", "bvusubo"],
    value: native.ult,
    word: (_, a, b) => (a < b ? 1 : 0),
  }],
  [theory.bv_sle, {
    widths: ALIKE,
    smtlib: ["bvsle"],
    value: native.sle,
    word: (w, a, b) => (word.signed(w, a) <= word.signed(w, b) ? 1 : 0),
  }],
  [theory.bv_slt, {
    widths: ALIKE,
    smtlib: ["bvslt"],
    value: native.slt,
    word: (w, a, b) => (word.signed(w, a) < word.signed(w, b) ? 1 : 0),
  }],
  [theory.bv_uge, {
    widths: ALIKE,
    smtlib: ["bvuge"],
    value: (x: Vector, y: Vector) => native.ule(y, x),
    word: (_, a, b) => (a >= b ? 1 : 0),
  }],
  [theory.bv_ugt, {
    widths: ALIKE,
    smtlib: ["bvugt"],
    value: (x: Vector, y: Vector) => native.ult(y, x),
    word: (_, a, b) => (a > b ? 1 : 0),
  }],
  [theory.bv_sge, {
    widths: ALIKE,
    smtlib: ["bvsge"],
    value: (x: Vector, y: Vector) => native.sle(y, x),
    word: (w, a, b) => (word.signed(w, a) >= word.signed(w, b) ? 1 : 0),
  }],
  [theory.bv_sgt, {
    widths: ALIKE,
    smtlib: ["bvsgt"],
    value: (x: Vector, y: Vector) => native.slt(y, x),
    word: (w, a, b) => (word.signed(w, a) > word.signed(w, b) ? 1 : 0),
  }],

  // Slices and rotations
  [theory.concat, { widths: JOINED, value: (x: Vector, y: Vector) => native.append(y, x) }],
  [theory.extract, {
    widths: { result: (hi, lo) => add(sub(hi, lo), ONE) },
    value: (hi: bigint, lo: bigint, x: Vector) => native.firstn(hi - lo + 1n, native.skipn(lo, x)),
  }],
  [theory.zero_extend, {
    widths: EXTENDED,
    value: (i: bigint, x: Vector) => native.extend(i, x, x.value),
  }],
  [theory.sign_extend, {
    widths: EXTENDED,
    value: (i: bigint, x: Vector) => native.extend(i, x, signedValue(x)),
  }],
  [theory.rotate_left, { widths: KEPT, isDerived: true, value: native.rotateLeft }],
  [theory.rotate_right, {
    widths: KEPT, isDerived: true,
    value: (i: bigint, x: Vector) => native.rotateLeft(-i, x),
  }],

  // Shifts
  [theory.shl_one_bit, { widths: KEPT, value: (x: Vector) => native.shiftLeft(x, 1n) }],
  [theory.shl_n_bits, { widths: KEPT, value: native.shiftLeft }],
  [theory.bv_shl, {
    widths: KEPT, isShift: true,
    smtlib: ["bvshl"],
    value: (x: Vector, y: Vector) => native.shiftLeft(x, y.value),
    word: word.shiftLeft,
  }],
  [theory.shl_n_bits_a, { widths: KEPT, value: native.shiftLeft }],
  [theory.bv_shl_a, {
    widths: KEPT,
    value: (x: Vector, y: Vector) => native.shiftLeft(x, y.value),
    word: word.shiftLeft,
  }],
  [theory.lshr_one_bit, { widths: KEPT, value: (x: Vector) => native.shiftRight(x, 1n) }],
  [theory.lshr_n_bits, {
    widths: KEPT,
    value: native.shiftRight,
  }],
  [theory.bv_lshr, {
    widths: KEPT, isShift: true,
    smtlib: ["bvlshr"],
    value: (x: Vector, y: Vector) => native.shiftRight(x, y.value),
    word: word.shiftRight,
  }],
  [theory.lshr_n_bits_a, {
    widths: KEPT,
    value: native.shiftRight,
  }],
  [theory.bv_lshr_a, {
    widths: KEPT,
    value: (x: Vector, y: Vector) => native.shiftRight(x, y.value),
    word: word.shiftRight,
  }],
  [theory.ashr_one_bit, { widths: KEPT, value: (x: Vector) => native.shiftSigned(x, 1n) }],
  [theory.ashr_n_bits, {
    widths: KEPT,
    value: native.shiftSigned,
  }],
  [theory.bv_ashr, {
    widths: KEPT, isShift: true,
    smtlib: ["bvashr"],
    value: (x: Vector, y: Vector) => native.shiftSigned(x, y.value),
    word: word.shiftSigned,
  }],
  [theory.ashr_n_bits_a, {
    widths: KEPT,
    value: native.shiftSigned,
  }],
  [theory.bv_ashr_a, {
    widths: KEPT,
    value: (x: Vector, y: Vector) => native.shiftSigned(x, y.value),
    word: word.shiftSigned,
  }],

  // Those that the others define
  [theory.abs, { widths: KEPT, isDerived: true, smtlib: ["bvabs"] }],
  [theory.umin, { widths: KEPT, isDerived: true, smtlib: ["bvumin"] }],
  [theory.umax, { widths: KEPT, isDerived: true, smtlib: ["bvumax"] }],
  [theory.smin, { widths: KEPT, isDerived: true, smtlib: ["bvsmin"] }],
  [theory.smax, { widths: KEPT, isDerived: true, smtlib: ["bvsmax"] }],
  [theory.int_min, { isDerived: true }],
  [theory.int_max, { isDerived: true }],
  [theory.uadd_sat, { widths: KEPT, isDerived: true, smtlib: ["bvuaddsat"] }],
  [theory.usub_sat, { widths: KEPT, isDerived: true, smtlib: ["bvusubsat"] }],
  [theory.sadd_sat, { widths: KEPT, isDerived: true, smtlib: ["bvsaddsat"] }],
  [theory.ssub_sat, { widths: KEPT, isDerived: true, smtlib: ["bvssubsat"] }],
  [theory.fshl, { widths: KEPT, isDerived: true, smtlib: ["bvfshl"] }],
  [theory.fshr, { widths: KEPT, isDerived: true, smtlib: ["bvfshr"] }],
  [theory.rotl, { widths: KEPT, isDerived: true, smtlib: ["ext_rotate_left"] }],
  [theory.rotr, { widths: KEPT, isDerived: true, smtlib: ["ext_rotate_right"] }],
  [theory.uadd_overflow, { widths: ALIKE, smtlib: ["bvuaddo"], isDerived: true }],
  [theory.usub_overflow, { widths: ALIKE, isDerived: true }],
  [theory.umul_overflow, { widths: ALIKE, smtlib: ["bvumulo"], isDerived: true }],
  [theory.sadd_overflow, { widths: ALIKE, smtlib: ["bvsaddo"], isDerived: true }],
  [theory.ssub_overflow, { widths: ALIKE, smtlib: ["bvssubo"], isDerived: true }],
  [theory.smul_overflow, { widths: ALIKE, smtlib: ["bvsmulo"], isDerived: true }],
  [theory.neg_overflow, { widths: ALIKE, isDerived: true }],
  [theory.sdiv_overflow, { widths: ALIKE, isDerived: true }],

  // By an integer
  [theory.resize, { widths: GIVEN }],
  [theory.sign_resize, { widths: GIVEN }],
  [theory.shl_int, { widths: KEPT, value: native.shiftLeft }],
  [theory.lshr_int, { widths: KEPT, value: native.shiftRight }],
  [theory.ashr_int, { widths: KEPT, value: native.shiftSigned }],
  [theory.repeat, {
    widths: { result: (count) => kernel.mul(count, WIDTH) },
    value: native.repeat,
  }],

  // Counts
  [theory.popcount, { smtlib: ["bvpopcount"], smtlibForm: "count", value: native.popcount }],
  [theory.ctz, { smtlib: ["bvctz"], smtlibForm: "count", value: native.ctz }],
  [theory.clz, { smtlib: ["bvclz"], smtlibForm: "count", value: native.clz }],
  [theory.log2, { value: native.log2 }],
]);

export const derivedOperators: readonly Operator[] = [...OPERATOR_TABLE]
  .filter(([, { isDerived }]) => isDerived)
  .map(([operator]) => operator);

export const commutes = (operator: Operator | undefined): boolean =>
  OPERATOR_TABLE.get(operator as Operator)?.commutes === true;

export const SHIFTS: readonly (Operator | undefined)[] = [...OPERATOR_TABLE]
  .filter(([, { isShift }]) => isShift)
  .map(([operator]) => operator);

/** The kernel has checked each application's sorts, so the arguments have the types above. */
export const nativeOperation = (operator: Operator): native.Native | undefined =>
  OPERATOR_TABLE.get(operator)?.value as native.Native | undefined;

/** The operator on unsigned values of one width, at most 30. Comparisons give 0 or 1. */
export const wordOperation = (operator: Operator): word.WordOperation | undefined =>
  OPERATOR_TABLE.get(operator)?.word;
