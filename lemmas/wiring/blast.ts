// `blast`, with the gates of each operator.
import { blastWith, computed, derivedOperators, on, op, tacticOf } from "#engine";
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
import { neg_eq_sub } from "../basics/polynomials.ts";
import {
  bit_rev_of_width,
  clz_eq_stages,
  ctz_eq_stages,
  ctz_stage,
  popcount_eq_stages,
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
import { fshl_eq_shifts, fshr_eq_shifts } from "../rotations.ts";
import { add_zero } from "../sums.ts";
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
    ...[popcount_stage, popcount_eq_stages, ctz_stage, ctz_eq_stages, clz_eq_stages],
    ...[fshl_eq_shifts, fshr_eq_shifts],
    derivedOperators,
    [resize_eq_extract, resize_eq_zero_extend, sign_resize_eq_extract, sign_resize_eq_sign_extend],
    unfoldedLast,
    repeat_one,
    computed(repeat_eq_concat),
  ],
  constraints: [on(division_spec, "x / y", "x % y")],
};

export const blastProcedure = blastWith(gates);

/** Decides a goal whose widths are numerals, bit by bit. */
export const blast = tacticOf(
  "blast",
  blastProcedure,
  "needs numeral widths, and bits that cannot make the goal false",
);
