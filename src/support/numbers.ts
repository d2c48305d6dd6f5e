// What JavaScript lacks for numbers.

/** From 0, and without `count`. */
export const range = (count: number): number[] =>
  Array.from({ length: count }, (_, index) => index);

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

/** The quotient rounded down, for a positive divisor. */
export const floorOf = (value: bigint, divisor: bigint): bigint =>
  value / divisor - (value % divisor < 0n ? 1n : 0n);

export const bitsIn = (value: bigint): bigint => BigInt(magnitude(value).toString(2).length);

/** How many times 2 divides a number that is not 0. */
export const twosIn = (value: bigint): bigint => bitsIn(value & -value) - 1n;
