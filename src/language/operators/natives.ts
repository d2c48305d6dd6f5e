// Arithmetic on integers and on vectors of any length, for the table of operators.
import type { Unknown } from "./values.ts";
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
export const EMPTY = vector(0, 0n);

export function product(a: bigint, b: bigint): bigint | Unknown {
  const result = a * b;
  return result < INTEGER_BOUND && result > NEGATIVE_BOUND ? result : TOO_LARGE;
}

export const pow2 = (i: bigint): bigint | Unknown =>
  i >= MAX_INTEGER_BITS ? TOO_LARGE : i <= 0n ? 1n : 1n << i;

export function div(a: bigint, d: bigint): bigint {
  if (d === 0n) return 0n;
  return a % d >= 0n ? a / d : a / d + (d > 0n ? -1n : 1n);
}
export const mod = (a: bigint, d: bigint): bigint => a - d * div(a, d);

/** An index or a count, brought into the range from 0 to the width. */
const clamp = (i: bigint, x: Vector): number => Math.max(0, Math.min(Number(i), x.width));

export const ofInt = (n: bigint, a: bigint): Vector | Unknown =>
  n > MAX_WIDTH ? TOO_WIDE : n <= 0n ? EMPTY : vector(Number(n), a);
export const signBit = (n: bigint): bigint => (n > MAX_WIDTH || n <= 0n ? 0n : 1n << (n - 1n));

export function append(x: Vector, y: Vector): Vector | Unknown {
  const width = x.width + y.width;
  return width > MAX_WIDTH ? TOO_WIDE : { width, value: x.value | (y.value << BigInt(x.width)) };
}
export const extend = (i: bigint, x: Vector, value: bigint): Vector | Unknown =>
  i <= 0n ? x : ofInt(BigInt(x.width) + i, value);

export function repeat(i: bigint, x: Vector): Vector | Unknown {
  if (i <= 0n || x.width === 0) return EMPTY;
  if (i * BigInt(x.width) > MAX_WIDTH) return TOO_WIDE;
  return { width: Number(i) * x.width, value: BigInt(`0b${binaryDigits(x).repeat(Number(i))}`) };
}

export const firstn = (i: bigint, x: Vector): Vector => vector(clamp(i, x), x.value);
export function skipn(i: bigint, x: Vector): Vector {
  const count = clamp(i, x);
  return { width: x.width - count, value: x.value >> BigInt(count) };
}
export const rev = (x: Vector): Vector =>
  vector(x.width, BigInt(`0b0${[...binaryDigits(x)].reverse().join("")}`));
export const intBit = (a: bigint, i: bigint): boolean => ((i > 0n ? a >> i : a) & 1n) === 1n;
export const msb = (x: Vector): boolean => signedValue(x) < 0n;
export const low = (x: Vector, i: bigint): bigint => firstn(i, x).value;

export function firstDifference(x: Vector, y: Vector): bigint {
  const difference = BigInt.asUintN(x.width, x.value ^ y.value);
  return BigInt(difference === 0n ? x.width : bitLength(difference & -difference) - 1);
}

export const shiftLeft = (x: Vector, i: bigint): Vector =>
  vector(x.width, x.value << BigInt(clamp(i, x)));
export const shiftRight = (x: Vector, i: bigint): Vector =>
  vector(x.width, x.value >> BigInt(clamp(i, x)));
export const shiftSigned = (x: Vector, i: bigint): Vector =>
  vector(x.width, signedValue(x) >> BigInt(clamp(i, x)));

export function rotateLeft(i: bigint, x: Vector): Vector {
  if (x.width === 0) return x;
  const turn = mod(i, BigInt(x.width));
  return vector(x.width, (x.value << turn) | (x.value >> (BigInt(x.width) - turn)));
}

export const negatedIf = (condition: boolean, x: Vector): Vector =>
  condition ? vector(x.width, -x.value) : x;
const magnitude = (x: Vector): Vector => negatedIf(msb(x), x);
export const udiv = (x: Vector, y: Vector): Vector =>
  vector(x.width, y.value === 0n ? -1n : x.value / y.value);
export const urem = (x: Vector, y: Vector): Vector =>
  y.value === 0n ? x : { width: x.width, value: x.value % y.value };
export const sdiv = (x: Vector, y: Vector): Vector =>
  negatedIf(msb(x) !== msb(y), udiv(magnitude(x), magnitude(y)));
export const srem = (x: Vector, y: Vector): Vector =>
  negatedIf(msb(x), urem(magnitude(x), magnitude(y)));
export function smod(x: Vector, y: Vector): Vector {
  const remainder = srem(x, y);
  if (msb(x) === msb(y) || remainder.value === 0n) return remainder;
  return vector(x.width, remainder.value + y.value);
}

/** Compares from the top, as far as the shorter list goes. */
export function ultList(x: Vector, y: Vector): boolean {
  const excess = BigInt(x.width - y.width);
  return excess >= 0n ? x.value >> excess < y.value : x.value < y.value >> -excess;
}
export const uleList = (x: Vector, y: Vector): boolean =>
  x.width === y.width ? x.value <= y.value : ultList(x, y);
export const ule = (x: Vector, y: Vector): boolean => x.width === y.width && x.value <= y.value;
export const ult = (x: Vector, y: Vector): boolean => x.width === y.width && x.value < y.value;
export const sle = (x: Vector, y: Vector): boolean =>
  x.width === y.width && signedValue(x) <= signedValue(y);
export const slt = (x: Vector, y: Vector): boolean =>
  x.width === y.width && signedValue(x) < signedValue(y);

export const popcount = (x: Vector): bigint => BigInt(binaryDigits(x).replaceAll("0", "").length);
export const ctz = (x: Vector): bigint => firstDifference(x, EMPTY);
export const clz = (x: Vector): bigint => BigInt(x.width - bitLength(x.value));
export const log2 = (a: bigint): bigint => (a <= 0n ? 0n : BigInt(bitLength(a) - 1));
