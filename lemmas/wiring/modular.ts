// `modular`, with its lemmas.
import { modularWith } from "#engine";
import { div_div, div_mod, div_mod_spec, mod_small } from "../basics/division.ts";
import { to_int_range } from "../basics/numbers.ts";
import { pow2_monotone, pow2_mul_eq, pow2_pred, pow2_range, pow2_zero } from "../basics/powers.ts";
import { mul_within } from "../extensions.ts";
import {
  div_fits,
  div_halving,
  div_interval,
  div_of_smaller,
  div_pow2_factor,
  div_pow2_fits,
  div_pow2_fitting,
  div_pow2_nested,
  div_pow2_reduced,
  div_pow2_shifted,
  div_pow2_swap,
  div_reduced,
  eq_of_congruent,
  mod_interval,
  mod_pow2_fitting,
  mod_pow2_opened,
  mod_pow2_reduced,
  mod_reduced,
  msb_iff_below_zero,
  mul_interval,
  mul_keeps_sign,
  signed_by_sign,
  signed_fitting,
  signed_interval,
  signed_opened,
  signed_reduced,
  to_int_and_low_ones,
  to_int_low_ones_and,
  to_sint_of_value,
} from "../residues.ts";
import { tagged } from "./library.ts";

export const modularLemmas = {
  values: [tagged("modular")],
  asSigned: to_sint_of_value,
  negative: msb_iff_below_zero,
  magnitude: mul_within,
  bySign: signed_by_sign,
  masked: { left: to_int_low_ones_and, right: to_int_and_low_ones },
  power: { zero: pow2_zero, double: pow2_pred, product: pow2_mul_eq, order: pow2_monotone },
  range: {
    power: pow2_range,
    value: to_int_range,
    unsigned: mod_interval,
    signed: signed_interval,
    quotient: div_interval,
    product: mul_interval,
  },
  reduced: { unsigned: mod_pow2_reduced, signed: signed_reduced, quotient: div_pow2_reduced },
  fitting: { unsigned: mod_pow2_fitting, signed: signed_fitting, quotient: div_pow2_fitting },
  opened: { unsigned: mod_pow2_opened, signed: signed_opened },
  nestedQuotient: div_pow2_nested,
  shiftedQuotient: div_pow2_shifted,
  quotientFits: div_pow2_fits,
  division: div_mod_spec,
  divisor: {
    small: { remainder: mod_small, quotient: div_of_smaller },
    remainder: mod_reduced,
    quotient: div_reduced,
    opened: div_mod,
    nested: div_div,
    factored: div_pow2_factor,
    swapped: div_pow2_swap,
    fits: div_fits,
    halving: div_halving,
  },
  scaled: mul_keeps_sign,
  congruent: eq_of_congruent,
};

export const modularProcedure = modularWith(modularLemmas);
