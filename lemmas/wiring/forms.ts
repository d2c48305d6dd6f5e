// The normal form of `auto`, and the views that its rows take of a goal.
import { derivedOperators, formsWith, op } from "#engine";
import { to_int_not } from "../basics/bits.ts";
import * as numbers from "../basics/numbers.ts";
import * as values from "../basics/values.ts";
import { and_comm, or_comm, xor_comm } from "../bitwise.ts";
import {
  add_eq_sub_neg,
  neg_sub_comm,
  of_int_eq_neg,
  solved_for_inner,
  solved_for_operand,
} from "../normal-forms.ts";
import { mul_comm } from "../products.ts";
import { add_comm } from "../sums.ts";
import { blastProcedure, unfoldedLast } from "./blast.ts";
import { library, tagged } from "./library.ts";
import { inequalities } from "./orders.ts";
import { simpRules } from "./simp.ts";
import { numerals } from "./smt.ts";

const { forms, view } = formsWith(
  {
    commutes: [add_comm, mul_comm, and_comm, or_comm, xor_comm],
    spellings: [simpRules, tagged("spelling")],
    inverses: [solved_for_operand, solved_for_inner],
    negations: neg_sub_comm,
    opposites: add_eq_sub_neg,
    negative: of_int_eq_neg,
    values: [
      ...[numerals, derivedOperators, unfoldedLast, inequalities, to_int_not, op.bv_min, op.bv_max],
      ...[numbers.eq_iff_to_int, numbers.msb_iff, numbers.to_sint_eq, numbers.to_int_neg],
      ...[
        numbers.to_int_add,
        numbers.to_int_sub,
        numbers.to_int_mul,
        numbers.to_int_udiv,
        numbers.to_int_urem,
      ],
      ...[
        values.to_int_concat,
        values.to_int_extract,
        values.to_int_zero_extend,
        values.to_int_sign_extend,
      ],
    ],
    gates: blastProcedure,
  },
  library.lengthRules(),
);

export { forms };

/** Only the operators that the procedures know. */
export const lowered = view([
  derivedOperators,
  tagged("lowered"),
  tagged("amountForm"),
  unfoldedLast,
]);

/** The same, but counts and amounts stay integers. */
export const placed = view([derivedOperators, tagged("lowered"), op.resize, op.sign_resize]);

/** The layers that the shifts and the orders are defined by. */
const layers = [
  ...[op.bv_shl_a, op.bv_lshr_a, op.bv_ashr_a, op.shl_n_bits_a, op.lshr_n_bits_a, op.ashr_n_bits_a],
  ...[op.ule_list, op.ult_list],
];

const listForms = [op.rev, op.app, op.rotl, op.rotr, layers, tagged("listForm")];

/** Lists and rotations, as maps of indices. */
export const asLists = view([listForms, op.fshl, op.fshr]);

/** List primitives as operators on vectors. */
export const asVectors = view([listForms, tagged("vectorForm")]);
