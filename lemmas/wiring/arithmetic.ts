// `arithmetic`, with its lemmas.
import { arithmeticWith, on, op } from "#engine";
import * as laws from "../arithmetic.ts";
import { to_int_not } from "../basics/bits.ts";
import { div_bounds, div_mod } from "../basics/division.ts";
import { of_int_to_int, to_int_lt, to_int_of_int } from "../basics/numbers.ts";
import {
  not_eq_sub,
  of_int_add,
  of_int_mul,
  of_int_neg,
  of_int_sub,
} from "../basics/polynomials.ts";
import { pow2_monotone, pow2_mul_eq, pow2_pred, pow2_range, pow2_zero } from "../basics/powers.ts";
import {
  to_int_concat,
  to_int_lshr,
  to_int_or,
  to_int_xor,
  to_int_zero_extend,
} from "../basics/values.ts";
import { clz_value, log2_total } from "../count-values.ts";
import { to_sint_bounds, to_sint_complement } from "../exact.ts";
import { popcount_range } from "../popcount.ts";
import {
  div_reduced,
  mod_reduced,
  msb_iff_below_zero,
  signed_opened,
  to_int_conditional,
} from "../residues.ts";
import { of_int_to_sint, to_sint_ashr, to_sint_or_xor, to_sint_sign_extend } from "../signed.ts";
import { clz_range, ctz_range } from "../zero-counts.ts";
import { inequalities } from "./orders.ts";
import { mixed } from "./ring.ts";
import { choices } from "./smt.ts";

const arithmeticLemmas = {
  readings: [
    ...[inequalities, laws.eq_iff_sub_zero, msb_iff_below_zero, laws.bit_iff_quotient],
    ...[laws.uadd_overflow_iff_value, laws.sadd_overflow_iff_value, laws.ssub_overflow_iff_value],
    ...[to_int_conditional, to_int_not, to_int_or, to_int_xor, to_int_concat, to_int_zero_extend],
    ...[to_int_lshr, laws.to_int_lshr_int, laws.to_int_urem_mod],
    ...[laws.to_sint_conditional, to_sint_complement, to_sint_or_xor, to_sint_sign_extend],
    ...[to_sint_ashr, laws.to_sint_ashr_int, laws.to_sint_srem_eq],
    ...[not_eq_sub, laws.or_eq_add_sub, laws.xor_eq_add_sub, laws.extract_eq_of_int],
    ...[laws.shl_eq_mul_pow2, laws.shl_int_eq_mul_pow2, laws.udiv_eq_of_int, laws.sdiv_eq_of_int],
    ...[choices, op.bv_smod, op.bv_min, op.bv_max, op.resize, op.sign_resize, op.neg_overflow],
    ...[op.sdiv_overflow, op.rotate_left, op.rotate_right, op.rotl, op.rotr, op.fshl, op.fshr],
  ],
  operations: [of_int_add, of_int_sub, of_int_neg, of_int_mul, laws.of_int_conditional],
  mixed,
  facts: [
    on(to_int_lt, "to_int(x)"),
    on(to_sint_bounds, "to_sint(x)"),
    ...[ctz_range, laws.ctz_valuation].map((lemma) => on(lemma, "ctz(x)")),
    ...[clz_range, clz_value].map((lemma) => on(lemma, "clz(x)")),
    on(popcount_range, "popcount(x)"),
    on(log2_total, "log2(a)"),
  ],
  asResidue: { unsigned: of_int_to_int, signed: of_int_to_sint },
  wrapped: { unsigned: to_int_of_int, signed: signed_opened },
  neighbours: [
    laws.and_value_neg,
    laws.and_value_pred,
    laws.and_value_succ,
    laws.and_value_not_neg,
  ],
  opposite: laws.ctz_of_int_neg,
  square: laws.mul_succ_nonneg,
  power: {
    zero: pow2_zero,
    double: pow2_pred,
    product: pow2_mul_eq,
    order: pow2_monotone,
    range: pow2_range,
    coprime: laws.pow2_dvd_of_odd_mul,
    period: laws.pow2_mod_period,
  },
  quotient: {
    remainder: div_mod,
    congruent: mod_reduced,
    bounds: div_bounds,
    byZero: laws.div_by_zero,
    byNegative: laws.div_by_negative,
    fitting: laws.div_eq_zero,
    reduced: div_reduced,
    complement: laws.div_complement,
    nested: laws.div_of_quotient_sum,
    cancelled: laws.div_common_factor,
    small: laws.mod_eq_zero_small,
  },
  conjunction: {
    swapped: laws.and_value_comm,
    zero: laws.and_value_zero,
    self: laws.and_value_self,
    reduced: laws.and_value_reduced,
    complement: laws.and_value_complement,
    shifted: laws.and_value_shifted,
    bounds: laws.and_value_bounds,
    top: laws.and_value_top,
  },
};

export const arithmeticProcedure = arithmeticWith(arithmeticLemmas);
