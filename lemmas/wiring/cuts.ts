// `cuts`, with the circuit of each operator.
import { cutsWith, on, op } from "#engine";
import * as bits from "../basics/bits.ts";
import {
  bit_zero_false,
  sle_iff_not_slt,
  slt_iff_ult,
  ule_iff_not_ult,
} from "../basics/circuits.ts";
import { bit_in_range } from "../basics/lists.ts";
import { neg_eq_sub, shl_one } from "../basics/polynomials.ts";
import * as cuts from "../cuts.ts";
import { byNumerals } from "./carry.ts";
import { modularLemmas } from "./modular.ts";
import { mirrors } from "./orders.ts";

export const cutsProcedure = cutsWith(
  {
    expansions: [neg_eq_sub, bits.max_eq, shl_one, bits.ashr_eq, byNumerals],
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
      cuts.bit_of_single,
      ...[op.msb, ule_iff_not_ult, sle_iff_not_slt, slt_iff_ult, mirrors],
    ],
    steps: [cuts.low_ult_step, cuts.low_eq_step],
    starts: [cuts.low_ult_below, cuts.low_eq_below],
    links: [cuts.eq_above, cuts.ult_above, cuts.bit_at_index],
    facts: [
      on(cuts.wide_umul_parts, "zero_extend(j, x) * zero_extend(j, y)"),
      on(cuts.wide_smul_parts, "sign_extend(j, x) * sign_extend(j, y)"),
      on(cuts.wide_umul_overflow, "zero_extend(j, x) * zero_extend(j, y)"),
      on(cuts.wide_smul_overflow, "sign_extend(j, x) * sign_extend(j, y)"),
    ],
    range: [bit_in_range],
  },
  modularLemmas,
);
