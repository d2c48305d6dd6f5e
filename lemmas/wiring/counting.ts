// `counting`, with its lemmas.
import { advisedCarry, countingWith, on } from "#engine";
import { to_int_not } from "../basics/bits.ts";
import { div_bounds, div_mod, mod_range, mod_small } from "../basics/division.ts";
import * as numbers from "../basics/numbers.ts";
import { double_le_pow2 } from "../basics/powers.ts";
import { to_int_zero_extend } from "../basics/values.ts";
import {
  popcount_le_succ,
  popcount_le_zero,
  popcount_split,
  popcount_split_within,
  popcount_whole,
} from "../count-masks.ts";
import { circuits } from "./carry.ts";
import { tagged } from "./library.ts";
import { orders } from "./orders.ts";
import { numerals } from "./smt.ts";

/** Enough to read sums and comparisons of counts that are vectors. */
const values = [
  ...[orders, numbers.msb_iff, numbers.to_int_range, numbers.to_sint_eq, numbers.to_int_urem],
  ...[numbers.to_int_zero, numbers.to_int_one, numbers.to_int_min, numbers.to_int_max],
  ...[numbers.to_int_add, numbers.to_int_sub, numbers.to_int_neg, to_int_not, to_int_zero_extend],
  ...[on(numbers.to_int_small, "of_int(n, a)"), on(double_le_pow2, "pow2(i)")],
  ...[on(div_mod, "a % d"), on(mod_small, "a % d"), mod_range, div_bounds],
];

export const countingProcedure = countingWith(advisedCarry(circuits, [tagged("carry")]), {
  counts: [tagged("counts")],
  masks: [tagged("countMask")],
  values,
  numerals,
  regions: {
    split: popcount_split,
    splitWithin: popcount_split_within,
    whole: popcount_whole,
    none: popcount_le_zero,
    fewer: popcount_le_succ,
  },
});
