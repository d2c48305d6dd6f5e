// `modular`, with its lemmas.
import { modularWith } from "#engine";
import { div_mod_spec } from "../basics/division.ts";
import { to_int_range } from "../basics/numbers.ts";
import { pow2_monotone, pow2_mul_eq, pow2_pred, pow2_range, pow2_zero } from "../basics/powers.ts";
import {
  div_interval,
  div_pow2_fits,
  div_pow2_fitting,
  div_pow2_nested,
  div_pow2_reduced,
  div_pow2_shifted,
  eq_of_congruent,
  mod_interval,
  mod_pow2_fitting,
  mod_pow2_opened,
  mod_pow2_reduced,
  mul_interval,
  mul_keeps_sign,
  signed_fitting,
  signed_interval,
  signed_opened,
  signed_reduced,
  to_sint_of_value,
} from "../residues.ts";
import { tagged } from "./library.ts";

export const modularProcedure = modularWith({
  values: [tagged("modular")],
  asSigned: to_sint_of_value,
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
  scaled: mul_keeps_sign,
  congruent: eq_of_congruent,
});
