// The SMT solver on exact values: no product wraps round, and each division has its remainder.

import { atLowMask, exactWith, type Lemmas, on, onShifts, op, reasoningWith } from "#engine";
import {
  eq_iff_to_int,
  to_int_add,
  to_int_mul,
  to_int_one,
  to_int_range,
  to_int_small,
  to_int_sub,
  to_int_udiv,
  to_int_urem,
  to_int_width,
  to_int_zero,
  to_sint_eq,
} from "../basics/numbers.ts";
import { shl_eq_mul, shl_one } from "../basics/polynomials.ts";
import { double_le_pow2, pow2_pos, pow2_pred } from "../basics/powers.ts";
import {
  to_int_and_le,
  to_int_extract,
  to_int_lshr,
  to_int_shl,
  to_int_zero_extend,
} from "../basics/values.ts";
import { ashr_by_top, to_int_and_ge, to_int_and_mask } from "../congruences.ts";
import { to_int_one_shl } from "../left-shifts.ts";
import { lshr_eq_udiv } from "../right-shifts.ts";
import { sdiv_zero, to_sint_mul, to_sint_sdiv, to_sint_sdiv_pos, to_sint_srem } from "../signed.ts";
import { facts } from "./library.ts";
import { division } from "./list-sets.ts";
import { inequalities } from "./orders.ts";
import { choices, linearValues, numerals } from "./smt.ts";

/** Each view has its own lemma for the overflow of a signed product. */
const plainChoices = choices.filter((each) => each !== op.smul_overflow);

/** Where something is divided, a shift is read as a product or a quotient. */
const products: Lemmas = { eager: [onShifts(shl_eq_mul)] };

const unsigned: Lemmas[] = [
  facts("unsigned"),
  {
    eager: [plainChoices, onShifts(lshr_eq_udiv), on(to_int_one_shl, "1 << s")],
    lazy: [pow2_pred],
  },
];

const signed: Lemmas[] = [
  // Enough to follow a sign that is spread over a word, and then used as a mask.
  {
    eager: [
      on(ashr_by_top, "x >>a of_int(n, n - 1)"),
      on(shl_one, "x << 1"),
      on(to_int_and_le, "to_int(x & y)"),
      on(to_int_and_ge, "x ^ y"),
    ],
  },
  facts("signed"),
  facts("signedRatio"),
  { eager: [op.bv_smod, choices, on(to_sint_sdiv_pos, ["x /s y", "to_sint(x) / to_sint(y)"])] },
];

/** Unsigned values come in only where a model needs them, since each doubles the cases of signs. */
const onlySigned: Lemmas[] = [
  facts("onlySigned"),
  facts("signedRatio"),
  products,
  {
    numerals,
    eager: [
      ...[inequalities, plainChoices, op.bv_smod, pow2_pos],
      ...[to_int_range, to_int_zero, to_int_one, to_int_width, to_int_add, to_int_sub],
      on(to_sint_eq, ["to_sint(x)", "to_int(x)"]),
      division,
      on(to_sint_mul, "x * y"),
      on(to_sint_srem, "x %s y"),
      on(to_sint_sdiv, "x /s y", "x %s y"),
    ],
    lazy: [
      on(to_sint_eq, "to_sint(x)"),
      on(to_int_small, "of_int(n, a)"),
      double_le_pow2,
      on(sdiv_zero, "x /s y"),
    ],
  },
];

export const exactProcedure = exactWith({
  unsigned: reasoningWith(...linearValues, ...unsigned, products),
  signed: reasoningWith(...linearValues, ...signed),
  onlySigned: reasoningWith(...onlySigned),
  both: reasoningWith(...linearValues, ...signed, ...unsigned, products),
});

/** At numeral widths the powers of two are numerals too, so sums, masks and shifts become linear. */
export const numberForms = [
  ...[numerals, eq_iff_to_int, inequalities, atLowMask(to_int_and_mask)],
  ...[to_int_add, to_int_sub, to_int_mul, to_int_udiv, to_int_urem, to_int_shl, to_int_lshr],
  ...[to_int_extract, to_int_zero_extend],
];
