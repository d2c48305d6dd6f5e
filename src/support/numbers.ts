// What JavaScript lacks for numbers.

/** From 0, and without `count`. */
export const range = (count: number): number[] =>
  Array.from({ length: count }, (_, index) => index);

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
