// `cuts`, with the circuit of each operator.
import { cutsWith, on, op, prop, reasoningWith } from "#engine";
import * as bits from "../basics/bits.ts";
import {
  bit_zero_false,
  sle_iff_not_slt,
  slt_iff_ult,
  ule_iff_not_ult,
} from "../basics/circuits.ts";
import { bit_in_range } from "../basics/lists.ts";
import { eq_iff_to_int, to_int_range, to_int_small } from "../basics/numbers.ts";
import { ule_iff, ult_iff } from "../basics/orders.ts";
import { neg_eq_sub, shl_one } from "../basics/polynomials.ts";
import { pow2_range } from "../basics/powers.ts";
import { to_int_zero_extend } from "../basics/values.ts";
import { log2_to_int } from "../count-values.ts";
import * as cuts from "../cuts.ts";
import { bit_lshr_int, bit_shl_int } from "../integer-counts.ts";
import * as places from "../places.ts";
import { byNumerals } from "./carry.ts";
import { clz, ctz, popcount } from "./count-terms.ts";
import { mirrors } from "./orders.ts";
import { linearValues } from "./smt.ts";

export const cutsProcedure = cutsWith({
  expansions: [neg_eq_sub, bits.max_eq, shl_one, bits.ashr_eq, places.ashr_int_by_sign, byNumerals],
  wires: [
    ...[bit_zero_false, cuts.bit_of_even, cuts.bit_of_odd, bits.bit_min],
    ...[bits.bit_not, bits.bit_and, bits.bit_or, bits.bit_xor, bits.bit_ite],
    // A slice of one bit is a constant, so it ties no vector to an offset.
    ...[
      cuts.bit_add_anywhere,
      cuts.bit_sub_anywhere,
      cuts.bit_extract_single,
      cuts.bit_repeat_single,
    ],
    ...[bits.bit_shl, bits.bit_lshr, bits.bit_concat, bits.bit_extract],
    ...[bits.bit_zero_extend, bits.bit_sign_extend, cuts.bit_of_value, cuts.bit_of_signed_value],
    ...[bit_shl_int, bit_lshr_int, cuts.bit_of_single],
    ...[op.msb, ule_iff_not_ult, sle_iff_not_slt, slt_iff_ult, mirrors],
  ],
  steps: [cuts.low_ult_step, cuts.low_eq_step],
  starts: [cuts.low_ult_below, cuts.low_eq_below],
  links: [
    ...[cuts.eq_above, cuts.ult_above, cuts.bit_at_index],
    on(places.bit_near_ctz, prop`${ctz}(x)`),
    on(places.bit_near_clz, prop`${clz}(x)`),
    on(places.popcount_so_far, prop`${popcount}(x)`),
  ],
  facts: [
    on(cuts.wide_umul_parts, "zero_extend(j, x) * zero_extend(j, y)"),
    on(cuts.wide_smul_parts, "sign_extend(j, x) * sign_extend(j, y)"),
    on(cuts.wide_umul_overflow, "zero_extend(j, x) * zero_extend(j, y)"),
    on(cuts.wide_smul_overflow, "sign_extend(j, x) * sign_extend(j, y)"),
  ],
  extremes: [on(places.differ_at_extremes, "x = y")],
  range: [on(bit_in_range, "x[i]")],
  power: [on(pow2_range, "pow2(i)")],
  values: [
    ...[eq_iff_to_int, ule_iff, ult_iff, to_int_small, to_int_zero_extend, log2_to_int],
    ...[places.to_int_add_of_fits, places.to_int_sub_of_le, places.to_int_and_one],
  ],
  bounds: [
    on(to_int_range, "to_int(x)"),
    on(places.ctz_within, prop`${ctz}(x)`),
    on(places.clz_within, prop`${clz}(x)`),
  ],
  fits: reasoningWith(...linearValues),
});
