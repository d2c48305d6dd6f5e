// What `auto` tries on statements about lists and rotations: their bits, and then their values.
import { on, op, reasoningWith } from "#engine";
import { amountLemmas, shifts_eq_rotate } from "./amounts.ts";
import { pow2_le_of_bit } from "./bitwise.ts";
import { turnLemmas } from "./funnels.ts";
import { simpRules } from "./identities.ts";
import { bitSources, bitTargets, head_eq_bit, listLengths } from "./indices.ts";
import { pow2_pos } from "./integers.ts";
import {
  length_extract,
  length_of_int,
  length_sign_extend,
  length_zero_extend,
  to_int_nonneg,
} from "./lengths.ts";
import { add_eq_or, sumsAsMoves } from "./list-sums.ts";
import {
  bit_eq_parity,
  firstn_add,
  firstn_mul,
  firstn_neg,
  firstn_sub,
  removelast_eq_firstn,
  to_int_firstn,
  to_int_skipn_total,
  to_int_tail,
} from "./list-values.ts";
import { constructors, eq_or_bit_differs, nil_or_cons, rev_rev } from "./lists.ts";
import {
  mirrors,
  orders,
  sle_iff,
  slt_iff,
  ule_iff,
  ule_list_big_endian_iff,
  ult_iff,
  ult_list_big_endian_iff,
} from "./order.ts";
import {
  arithLemmas,
  bit_congruence,
  bitRules,
  linearValues,
  lowest_bit_congruence,
} from "./procedures.ts";
import { rotationLemmas } from "./rotations.ts";
import {
  bit_ashr_n_bits,
  bit_ashr_one_bit,
  bit_lshr_n_bits,
  bit_lshr_one_bit,
  bit_shl_n_bits,
  bit_shl_one_bit,
} from "./shifts.ts";
import {
  eq_iff_to_int,
  msb_iff,
  to_int_app,
  to_int_lt,
  to_int_mk_list_false,
  to_int_mk_list_true,
} from "./values.ts";

const lengths = [
  listLengths,
  length_of_int,
  length_extract,
  length_zero_extend,
  length_sign_extend,
];

/** Values are left out until the goal reads a list as a number, since they slow the search. */
const amounts = {
  ...linearValues,
  eager: [
    ...linearValues.eager.filter((each) => each !== orders && each !== msb_iff),
    ...[mirrors, ule_iff, ult_iff, sle_iff, slt_iff, to_int_nonneg],
    on(msb_iff, "to_sint(x)", ["msb(x)", "to_int(x)"]),
  ],
  lazy: [
    ...linearValues.lazy,
    on(eq_iff_to_int, ["x = y", "to_int(x)"], ["x = y", "to_int(y)"]),
    on(pow2_le_of_bit, ["x[i]", "to_int(x)"]),
  ],
};

/** The layers that the shifts and the orders are defined by. */
const layerDefinitions = [
  ...[op.bv_shl_a, op.bv_lshr_a, op.bv_ashr_a, op.shl_n_bits_a, op.lshr_n_bits_a, op.ashr_n_bits_a],
  ...[op.ule_list, op.ult_list, ule_list_big_endian_iff, ult_list_big_endian_iff],
];
const layerBits = [
  ...[bit_shl_one_bit, bit_lshr_one_bit, bit_ashr_one_bit],
  ...[bit_shl_n_bits, bit_lshr_n_bits, bit_ashr_n_bits],
];

export const indexLemmas = [
  amounts,
  rotationLemmas,
  turnLemmas,
  amountLemmas,
  {
    eager: [lengths, bitRules, bitSources, layerBits],
    lazy: [
      on(eq_or_bit_differs, "x = y"),
      on(bit_congruence, ["x = y", "x[i]"], ["x = y", "y[i]"]),
      on(lowest_bit_congruence, "x = y"),
      bitTargets,
      on(add_eq_or, "x + y"),
    ],
  },
];

export const listProcedures = {
  listForms: [
    ...[
      simpRules,
      op.rev,
      op.app,
      op.rotl,
      op.rotr,
      op.fshl,
      op.fshr,
      rev_rev,
      removelast_eq_firstn,
      sumsAsMoves,
      layerDefinitions,
    ],
    ...[firstn_add, firstn_sub, firstn_mul, firstn_neg, shifts_eq_rotate],
  ],
  indices: reasoningWith(...indexLemmas),
  unfolding: reasoningWith({
    eager: [
      constructors,
      listLengths,
      op.app,
      op.rev,
      op.firstn,
      op.skipn,
      op.removelast,
      op.bit,
      op.to_int,
      op.bv_not,
      op.bv_and,
      op.bv_or,
      op.bv_xor,
    ],
    lazy: [on(nil_or_cons, "length(x)"), op.mk_list_false, op.mk_list_true, op.pow2, pow2_pos],
  }),
  listValues: reasoningWith(...arithLemmas, {
    eager: [
      ...[lengths, op.to_int, to_int_lt, to_int_app, to_int_firstn, to_int_skipn_total],
      ...[to_int_mk_list_false, to_int_mk_list_true, head_eq_bit, on(bit_eq_parity, "x[i]")],
      on(to_int_tail, "tail(x)", "head(x)"),
    ],
  }),
};
