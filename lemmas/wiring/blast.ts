// `blast`, with the gates of each operator.
import {
  blastWith,
  computed,
  derivedOperators,
  on,
  op,
  prop,
  reasoningWith,
  reversed,
  tacticOf,
} from "#engine";
import {
  ashr_eq,
  bit_and,
  bit_concat,
  bit_extract,
  bit_ite,
  bit_min,
  bit_not,
  bit_or,
  bit_sign_extend,
  bit_xor,
  bit_zero_extend,
  max_eq,
} from "../basics/bits.ts";
import {
  bit_add,
  bit_sub,
  low_eq_zero,
  low_ult_zero,
  sle_iff_not_slt,
  slt_iff_ult,
  ule_iff_not_ult,
} from "../basics/circuits.ts";
import { mod_range } from "../basics/division.ts";
import { to_int_range, to_sint_eq } from "../basics/numbers.ts";
import {
  neg_eq_sub,
  of_int_add,
  of_int_mul,
  of_int_neg,
  of_int_sub,
} from "../basics/polynomials.ts";
import {
  bit_rev_of_width,
  clz_eq_stages,
  clz_in_byte,
  ctz_eq_stages,
  ctz_in_byte,
  ctz_stage,
  int_eq_as_vectors,
  int_le_as_vectors,
  int_lt_as_vectors,
  of_int_ite,
  of_int_of_signed_value,
  of_int_of_value,
  of_int_parity,
  popcount_eq_stages,
  popcount_in_byte,
  popcount_stage,
} from "../count-gates.ts";
import {
  bit_lshr_numeral,
  bit_lshr_stage,
  bit_negative,
  bit_numeral,
  bit_outside,
  bit_shl_numeral,
  bit_shl_stage,
  division_spec,
  eq_iff_low_eq,
  low_eq_pred,
  low_ult_pred,
  lshr_eq_stages,
  mul_eq_stages,
  mul_stage,
  shl_eq_stages,
  smul_overflow_iff,
  ult_iff_low_ult,
  umul_overflow_iff,
} from "../gates.ts";
import {
  repeat_eq_concat,
  repeat_one,
  resize_eq_extract,
  resize_eq_zero_extend,
  sign_resize_eq_extract,
  sign_resize_eq_sign_extend,
} from "../integer-counts.ts";
import { popcount_range } from "../popcount.ts";
import { fshl_eq_shifts, fshr_eq_shifts } from "../rotations.ts";
import { add_zero } from "../sums.ts";
import { clz_range, ctz_range } from "../zero-counts.ts";
import { mirrors } from "./orders.ts";
import { numerals } from "./smt.ts";

/** Where the hypotheses compare the count with the width, `auto` has a lemma that beats the definition. */
export const unfoldedLast = [op.shl_int, op.lshr_int, op.ashr_int, op.resize, op.sign_resize];

const gates = {
  // The bits of numerals fold away, so that a product with one has few stages.
  numerals: [numerals, computed(bit_numeral), computed(bit_zero_extend), add_zero],
  gates: [
    ...[
      eq_iff_low_eq,
      ult_iff_low_ult,
      ule_iff_not_ult,
      sle_iff_not_slt,
      slt_iff_ult,
      mirrors,
      op.msb,
    ],
    ...[op.uadd_overflow, op.usub_overflow, op.sadd_overflow, op.ssub_overflow],
    ...[umul_overflow_iff, smul_overflow_iff, bit_rev_of_width],
    ...[low_eq_zero, low_eq_pred, low_ult_zero, low_ult_pred],
    ...[bit_not, bit_and, bit_or, bit_xor, bit_ite, bit_add, bit_sub, bit_min],
    ...[bit_concat, bit_extract, bit_zero_extend, bit_sign_extend, bit_shl_stage, bit_lshr_stage],
    ...[bit_numeral, bit_shl_numeral, bit_lshr_numeral].map(computed),
    ...[bit_negative, bit_outside],
  ],
  expansions: [
    ...[neg_eq_sub, max_eq, ashr_eq, shl_eq_stages, lshr_eq_stages, mul_stage, mul_eq_stages],
    ...[popcount_in_byte, ctz_in_byte, clz_in_byte],
    ...[popcount_stage, popcount_eq_stages, ctz_stage, ctz_eq_stages, clz_eq_stages],
    ...[fshl_eq_shifts, fshr_eq_shifts],
    [of_int_add, of_int_sub, of_int_mul, of_int_neg].map(reversed),
    [of_int_ite, of_int_parity, of_int_of_value, of_int_of_signed_value],
    derivedOperators,
    [resize_eq_extract, resize_eq_zero_extend, sign_resize_eq_extract, sign_resize_eq_sign_extend],
    unfoldedLast,
    repeat_one,
    computed(repeat_eq_concat),
  ],
  integers: {
    comparisons: [int_le_as_vectors, int_lt_as_vectors, int_eq_as_vectors],
    ranges: reasoningWith({
      numerals,
      eager: [
        on(ctz_range, prop`${op.ctz}(x)`),
        on(clz_range, prop`${op.clz}(x)`),
        on(popcount_range, prop`${op.popcount}(x)`),
        to_int_range,
        to_sint_eq,
        mod_range,
      ],
    }),
  },
  constraints: [on(division_spec, "x / y", "x % y")],
};

export const blastProcedure = blastWith(gates);

/** Decides a goal whose widths are numerals, bit by bit. */
export const blast = tacticOf(
  "blast",
  blastProcedure,
  "needs numeral widths, and bits that cannot make the goal false",
);
