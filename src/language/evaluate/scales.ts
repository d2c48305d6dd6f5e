import { magnitude } from "../../support/numbers.ts";
import { bitLength, MAX_WIDTH } from "../operators/values.ts";

/**
 * The widths at which a constant starts to matter, as a count of bits or as a value that first
 * fits, in increasing order. Of many constants, the largest speak.
 */
export function suggestedScales(constants: readonly bigint[], maxConstants: number): number[] {
  const magnitudes = constants.map(magnitude);
  const counts = magnitudes.filter((magnitude) => magnitude < MAX_WIDTH).map(Number);
  const largest = (numbers: number[]): number[] =>
    [...new Set(numbers)].sort((a, b) => b - a).slice(0, maxConstants);
  const scales = [...largest(counts), ...largest(magnitudes.map(bitLength))]
    .filter((count) => count > 4)
    .flatMap((count) => [count, count + 1, count + 2]);
  return ascending(scales.filter((scale) => scale <= MAX_WIDTH));
}

export const ascending = (scales: readonly number[]): number[] =>
  [...new Set(scales)].sort((a, b) => a - b);

/** From 1 to `last`. */
export const upTo = (last: number): number[] => Array.from({ length: last }, (_, i) => i + 1);
