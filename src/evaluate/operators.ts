// Each bundled operator, computed directly. Each agrees with its definition on every input:
// lists of unequal length, negative indices and division by zero included.
import { add, cons, le, lt, mul, NIL, neg, type Operator, sub } from "../kernel/index.ts";
import * as theory from "../theory/index.ts";
import type { Unknown } from "./packing.ts";
import {
  binaryDigits,
  bitLength,
  MAX_INTEGER_BITS,
  MAX_WIDTH,
  signedValue,
  type Value,
  type Vector,
  vector,
} from "./values.ts";

export type Native = (first: Value, second: Value, third: Value) => Value | Unknown;

export const TOO_WIDE: Unknown = `a vector is wider than the limit of ${MAX_WIDTH} bits`;
const TOO_LARGE: Unknown = `an integer is larger than the limit of ${MAX_INTEGER_BITS} bits`;
const INTEGER_BOUND = 1n << BigInt(MAX_INTEGER_BITS);
const NEGATIVE_BOUND = -INTEGER_BOUND;
const EMPTY = vector(0, 0n);

function product(a: bigint, b: bigint): bigint | Unknown {
  const result = a * b;
  return result < INTEGER_BOUND && result > NEGATIVE_BOUND ? result : TOO_LARGE;
}

const pow2 = (i: bigint): bigint | Unknown =>
  i >= MAX_INTEGER_BITS ? TOO_LARGE : i <= 0n ? 1n : 1n << i;

function div(a: bigint, d: bigint): bigint {
  if (d === 0n) return 0n;
  return a % d >= 0n ? a / d : a / d + (d > 0n ? -1n : 1n);
}
const mod = (a: bigint, d: bigint): bigint => a - d * div(a, d);

/** An index or a count, brought into the range from 0 to the width. */
const clamp = (i: bigint, x: Vector): number => Math.max(0, Math.min(Number(i), x.width));

const ofInt = (n: bigint, a: bigint): Vector | Unknown =>
  n > MAX_WIDTH ? TOO_WIDE : n <= 0n ? EMPTY : vector(Number(n), a);
const signBit = (n: bigint): bigint => (n > MAX_WIDTH || n <= 0n ? 0n : 1n << (n - 1n));

function append(x: Vector, y: Vector): Vector | Unknown {
  const width = x.width + y.width;
  return width > MAX_WIDTH ? TOO_WIDE : { width, value: x.value | (y.value << BigInt(x.width)) };
}
const extend = (i: bigint, x: Vector, value: bigint): Vector | Unknown =>
  i <= 0n ? x : ofInt(BigInt(x.width) + i, value);

const firstn = (i: bigint, x: Vector): Vector => vector(clamp(i, x), x.value);
function skipn(i: bigint, x: Vector): Vector {
  const count = clamp(i, x);
  return { width: x.width - count, value: x.value >> BigInt(count) };
}
const rev = (x: Vector): Vector =>
  vector(x.width, BigInt(`0b0${[...binaryDigits(x)].reverse().join("")}`));
const intBit = (a: bigint, i: bigint): boolean => ((i > 0n ? a >> i : a) & 1n) === 1n;
const msb = (x: Vector): boolean => signedValue(x) < 0n;
const low = (x: Vector, i: bigint): bigint => firstn(i, x).value;

function firstDifference(x: Vector, y: Vector): bigint {
  const difference = BigInt.asUintN(x.width, x.value ^ y.value);
  return BigInt(difference === 0n ? x.width : bitLength(difference & -difference) - 1);
}

const shiftLeft = (x: Vector, i: bigint): Vector => vector(x.width, x.value << BigInt(clamp(i, x)));
const shiftRight = (x: Vector, i: bigint): Vector =>
  vector(x.width, x.value >> BigInt(clamp(i, x)));
const shiftSigned = (x: Vector, i: bigint): Vector =>
  vector(x.width, signedValue(x) >> BigInt(clamp(i, x)));

function rotateLeft(i: bigint, x: Vector): Vector {
  if (x.width === 0) return x;
  const turn = mod(i, BigInt(x.width));
  return vector(x.width, (x.value << turn) | (x.value >> (BigInt(x.width) - turn)));
}

const negatedIf = (condition: boolean, x: Vector): Vector =>
  condition ? vector(x.width, -x.value) : x;
const magnitude = (x: Vector): Vector => negatedIf(msb(x), x);
const udiv = (x: Vector, y: Vector): Vector =>
  vector(x.width, y.value === 0n ? -1n : x.value / y.value);
const urem = (x: Vector, y: Vector): Vector =>
  y.value === 0n ? x : { width: x.width, value: x.value % y.value };
const sdiv = (x: Vector, y: Vector): Vector =>
  negatedIf(msb(x) !== msb(y), udiv(magnitude(x), magnitude(y)));
const srem = (x: Vector, y: Vector): Vector => negatedIf(msb(x), urem(magnitude(x), magnitude(y)));
function smod(x: Vector, y: Vector): Vector {
  const remainder = srem(x, y);
  if (msb(x) === msb(y) || remainder.value === 0n) return remainder;
  return vector(x.width, remainder.value + y.value);
}

/** Compares from the top, as far as the shorter list goes. */
function ultList(x: Vector, y: Vector): boolean {
  const excess = BigInt(x.width - y.width);
  return excess >= 0n ? x.value >> excess < y.value : x.value < y.value >> -excess;
}
const uleList = (x: Vector, y: Vector): boolean =>
  x.width === y.width ? x.value <= y.value : ultList(x, y);
const ule = (x: Vector, y: Vector): boolean => x.width === y.width && x.value <= y.value;
const ult = (x: Vector, y: Vector): boolean => x.width === y.width && x.value < y.value;
const sle = (x: Vector, y: Vector): boolean =>
  x.width === y.width && signedValue(x) <= signedValue(y);
const slt = (x: Vector, y: Vector): boolean =>
  x.width === y.width && signedValue(x) < signedValue(y);

type Entry = [Operator, (...args: never[]) => Value | Unknown];

/** The five operators that the theory defines for one kind of shift. */
function shifts(
  shift: (x: Vector, i: bigint) => Vector,
  [oneBit, byInteger, byIntegerAtOnce, byVector, byVectorAtOnce]: Operator[],
): Entry[] {
  return [
    [oneBit, (x: Vector) => shift(x, 1n)],
    [byInteger, shift],
    [byIntegerAtOnce, shift],
    [byVector, (x: Vector, y: Vector) => shift(x, y.value)],
    [byVectorAtOnce, (x: Vector, y: Vector) => shift(x, y.value)],
  ];
}

const entries: Entry[] = [
  [add, (a: bigint, b: bigint) => a + b],
  [sub, (a: bigint, b: bigint) => a - b],
  [mul, product],
  [neg, (a: bigint) => -a],
  [le, (a: bigint, b: bigint) => a <= b],
  [lt, (a: bigint, b: bigint) => a < b],
  [theory.pow2, pow2],
  [theory.div_nat, (a: bigint, d: bigint) => (a <= 0n ? 0n : d <= 0n ? a : a / d)],
  [theory.div, div],
  [theory.mod, mod],
  [theory.int_bit, intBit],

  [NIL.op as Operator, () => EMPTY],
  [cons, (b: boolean, x: Vector) => append({ width: 1, value: b ? 1n : 0n }, x)],
  [theory.head, (x: Vector) => intBit(x.value, 0n)],
  [theory.tail, (x: Vector) => skipn(1n, x)],
  [theory.length, (x: Vector) => BigInt(x.width)],
  [theory.app, append],
  [theory.rev, rev],
  [theory.firstn, firstn],
  [theory.skipn, skipn],
  [theory.removelast, (x: Vector) => firstn(BigInt(x.width - 1), x)],
  [theory.bit, (x: Vector, i: bigint) => i >= 0n && intBit(x.value, i)],
  [theory.mk_list_false, (n: bigint) => ofInt(n, 0n)],
  [theory.mk_list_true, (n: bigint) => ofInt(n, -1n)],

  [theory.to_int, (x: Vector) => x.value],
  [theory.to_sint, signedValue],
  [theory.of_int, ofInt],
  [theory.msb, msb],
  [theory.bv_min, (n: bigint) => ofInt(n, signBit(n))],
  [theory.bv_max, (n: bigint) => ofInt(n, signBit(n) - 1n)],
  [theory.low, low],
  [theory.low_ult, (x: Vector, y: Vector, i: bigint) => low(x, i) < low(y, i)],
  [theory.low_eq, (x: Vector, y: Vector, i: bigint) => low(x, i) === low(y, i)],
  [theory.first_difference, firstDifference],

  [theory.bv_not, (x: Vector) => vector(x.width, ~x.value)],
  [theory.bv_and, (x: Vector, y: Vector) => vector(x.width, x.value & y.value)],
  [theory.bv_or, (x: Vector, y: Vector) => vector(x.width, x.value | y.value)],
  [theory.bv_xor, (x: Vector, y: Vector) => vector(x.width, x.value ^ y.value)],
  [theory.bv_neg, (x: Vector) => negatedIf(true, x)],
  [theory.bv_add, (x: Vector, y: Vector) => vector(x.width, x.value + y.value)],
  [theory.bv_sub, (x: Vector, y: Vector) => vector(x.width, x.value - y.value)],
  [theory.bv_mul, (x: Vector, y: Vector) => vector(x.width, x.value * y.value)],
  [theory.bv_udiv, udiv],
  [theory.bv_urem, urem],
  [theory.bv_sdiv, sdiv],
  [theory.bv_srem, srem],
  [theory.bv_smod, smod],

  [theory.ule_list_big_endian, (x: Vector, y: Vector) => uleList(rev(x), rev(y))],
  [theory.ult_list_big_endian, (x: Vector, y: Vector) => ultList(rev(x), rev(y))],
  [theory.ule_list, uleList],
  [theory.ult_list, ultList],
  [theory.bv_ule, ule],
  [theory.bv_ult, ult],
  [theory.bv_sle, sle],
  [theory.bv_slt, slt],
  [theory.bv_uge, (x: Vector, y: Vector) => ule(y, x)],
  [theory.bv_ugt, (x: Vector, y: Vector) => ult(y, x)],
  [theory.bv_sge, (x: Vector, y: Vector) => sle(y, x)],
  [theory.bv_sgt, (x: Vector, y: Vector) => slt(y, x)],

  ...shifts(shiftLeft, [
    ...[theory.shl_one_bit, theory.shl_n_bits, theory.shl_n_bits_a],
    ...[theory.bv_shl, theory.bv_shl_a],
  ]),
  ...shifts(shiftRight, [
    ...[theory.lshr_one_bit, theory.lshr_n_bits, theory.lshr_n_bits_a],
    ...[theory.bv_lshr, theory.bv_lshr_a],
  ]),
  ...shifts(shiftSigned, [
    ...[theory.ashr_one_bit, theory.ashr_n_bits, theory.ashr_n_bits_a],
    ...[theory.bv_ashr, theory.bv_ashr_a],
  ]),

  [theory.concat, (x: Vector, y: Vector) => append(y, x)],
  [theory.extract, (hi: bigint, lo: bigint, x: Vector) => firstn(hi - lo + 1n, skipn(lo, x))],
  [theory.zero_extend, (i: bigint, x: Vector) => extend(i, x, x.value)],
  [theory.sign_extend, (i: bigint, x: Vector) => extend(i, x, signedValue(x))],
  [theory.rotate_left, rotateLeft],
  [theory.rotate_right, (i: bigint, x: Vector) => rotateLeft(-i, x)],
];

// The kernel has checked each application's sorts, so the arguments have the types above.
const natives = new Map(entries) as Map<Operator, Native>;

/** Undefined for a connective, `eq`, `ite`, and an operator that runs by its definition. */
export const nativeOperation = (operator: Operator): Native | undefined => natives.get(operator);
