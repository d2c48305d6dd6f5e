// What `auto` tries on statements about lists and rotations: their bits, and then their values.
import { on, op, reasoningWith } from "#engine";
import { pow2_le_of_bit } from "./bitwise.ts";
import { simpRules } from "./identities.ts";
import { bitSources, bitTargets, head_eq_bit, listLengths } from "./indices.ts";
import {
  length_extract,
  length_of_int,
  length_sign_extend,
  length_zero_extend,
  to_int_nonneg,
} from "./lengths.ts";
import {
  firstn_add,
  firstn_mul,
  firstn_neg,
  firstn_sub,
  removelast_eq_firstn,
  to_int_firstn,
  to_int_skipn_total,
  to_int_tail,
} from "./list-values.ts";
import { eq_or_bit_differs } from "./lists.ts";
import { mirrors, orders, sle_iff, slt_iff, ule_iff, ult_iff } from "./order.ts";
import {
  arithLemmas,
  bit_congruence,
  bitRules,
  linearValues,
  lowest_bit_congruence,
} from "./procedures.ts";
import { rotationLemmas } from "./rotations.ts";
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

export const listProcedures = {
  listForms: [simpRules, op.rev, op.app, firstn_add, firstn_sub, firstn_mul, firstn_neg],
  indices: reasoningWith(amounts, rotationLemmas, {
    eager: [lengths, bitRules, bitSources],
    lazy: [
      on(eq_or_bit_differs, "x = y"),
      on(bit_congruence, ["x = y", "x[i]"], ["x = y", "y[i]"]),
      on(lowest_bit_congruence, "x = y"),
      bitTargets,
    ],
  }),
  listValues: reasoningWith(...arithLemmas, {
    eager: [
      ...[lengths, op.to_int, to_int_lt, to_int_app, to_int_firstn, to_int_skipn_total],
      ...[to_int_mk_list_false, to_int_mk_list_true, removelast_eq_firstn, head_eq_bit],
      on(to_int_tail, "tail(x)", "head(x)"),
    ],
  }),
};
