// `carry`, with the circuit of each operator.
import { carryWith, tacticOf } from "#engine";
import {
  ashr_eq,
  bit_and,
  bit_ite,
  bit_min,
  bit_of_int,
  bit_or,
  bit_xor,
  max_eq,
} from "../basics/bits.ts";
import {
  bit_add,
  bit_not_within,
  bit_sub,
  bit_zero_false,
  counter_done,
  counter_succ,
  counter_zero,
  eq_at_last,
  int_bit_even_succ,
  int_bit_even_zero,
  int_bit_odd_succ,
  int_bit_odd_zero,
  int_bit_of_zero,
  le_at_last,
  low_eq_succ,
  low_eq_zero,
  low_ult_succ,
  low_ult_zero,
  lshr_numeral,
  msb_at_last,
  shl_numeral,
  sle_iff_not_slt,
  slt_iff_ult,
  ule_iff_not_ult,
  ult_at_last,
  width_eq_iff,
  width_ge_iff,
  width_gt_iff,
  width_lt_iff,
} from "../basics/circuits.ts";
import {
  mul_even,
  mul_neg_numeral,
  mul_not_numeral,
  mul_odd,
  mul_one,
  mul_zero,
  neg_eq_sub,
  numeral_mul,
  shl_one,
} from "../basics/polynomials.ts";
import { mirrors } from "./orders.ts";

/** A product with a numeral, as sums. */
export const byNumerals = [
  mul_zero,
  mul_one,
  mul_even,
  mul_odd,
  mul_neg_numeral,
  mul_not_numeral,
  numeral_mul,
];

export const circuits = {
  expansions: [neg_eq_sub, max_eq, shl_one, shl_numeral, lshr_numeral, ashr_eq, byNumerals],
  wires: [
    ...[bit_not_within, bit_and, bit_or, bit_xor, bit_ite, bit_add, bit_sub],
    ...[bit_zero_false, bit_of_int, bit_min, int_bit_of_zero, counter_done],
  ],
  steps: [low_ult_succ, low_eq_succ, int_bit_even_succ, int_bit_odd_succ, counter_succ],
  starts: [low_ult_zero, low_eq_zero, int_bit_even_zero, int_bit_odd_zero, counter_zero],
  verdicts: [
    ...[
      eq_at_last,
      ult_at_last,
      msb_at_last,
      ule_iff_not_ult,
      sle_iff_not_slt,
      slt_iff_ult,
      mirrors,
    ],
    ...[le_at_last, width_gt_iff, width_lt_iff, width_ge_iff, width_eq_iff],
  ],
};

export const finiteState = carryWith(circuits);

/** Decides sums, bitwise operators and comparisons. Of other terms it knows what it is told. */
export const carry = tacticOf(
  "carry",
  finiteState,
  "finds a run of bits that fits all the facts it has",
);
