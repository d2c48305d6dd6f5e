import type { Sort, Term } from "../../kernel/index.ts";
import { magnitude } from "../../support/numbers.ts";

/** A list of `width` bits, whose unsigned value is `value`. */
export interface Vector {
  readonly width: number;
  readonly value: bigint;
}
export type Value = boolean | bigint | Vector;

/** Why a value could not be found. */
export type Unknown = string;

/** A value for every free variable of a statement, widths too, that makes it false. */
export type Counterexample = ReadonlyMap<Term, Value>;

/** The longest vector that is evaluated. */
export const MAX_WIDTH = 65_536;
/** The most bits in a product or a power of two: room for the square of any vector's square. */
export const MAX_INTEGER_BITS = 4 * MAX_WIDTH;

export class CannotEvaluate extends Error {
  override readonly name = "CannotEvaluate";
}

/** `value` modulo 2^width. */
export const vector = (width: number, value: bigint): Vector => ({
  width,
  value: BigInt.asUintN(width, value),
});

export const sortOfValue = (value: Value): Sort =>
  typeof value === "object" ? "Bits" : typeof value === "bigint" ? "Int" : "Bool";

export const signedValue = (x: Vector): bigint => BigInt.asIntN(x.width, x.value);

/** The bits, most significant first. */
export const binaryDigits = (x: Vector): string =>
  x.width === 0 ? "" : x.value.toString(2).padStart(x.width, "0");

/** The number of bits in the magnitude. */
export const bitLength = (value: bigint): number =>
  value === 0n ? 0 : magnitude(value).toString(2).length;

/** A vector in binary and decimal: `0b0101 (5)`, or `0b1101 (13, signed -3)`. */
export function showValue(value: Value): string {
  if (typeof value !== "object") return String(value);
  if (value.width === 0) return "[]";
  const signed = signedValue(value);
  return `0b${binaryDigits(value)} (${value.value}${signed < 0n ? `, signed ${signed}` : ""})`;
}

/** `n = 2, x = 0b01 (1)` */
export function showCounterexample(counterexample: Counterexample): string {
  if (counterexample.size === 0) return "no variables";
  return [...counterexample].map(([{ name }, value]) => `${name} = ${showValue(value)}`).join(", ");
}

/** `true`, `-3` or `#b010`. */
export function showPlainValue(value: Value): string {
  if (typeof value !== "object") return String(value);
  return value.width > MAX_WIDTH
    ? `(_ bv${value.value} ${value.width})`
    : `#b${binaryDigits(value)}`;
}
