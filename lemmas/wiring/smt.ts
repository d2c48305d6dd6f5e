// The procedures that are the SMT solver with some of the library.
import {
  computed,
  type Lemmas,
  on,
  op,
  reasoner,
  reasonerOf,
  reasoningWith,
  signedFirst,
} from "#engine";
import { div_mod, div_unique } from "../basics/division.ts";
import { constructors, nil_or_cons } from "../basics/lists.ts";
import { eq_iff_to_int, msb_iff, to_int_of_int } from "../basics/numbers.ts";
import { pow2_even, pow2_pos, pow2_pred, pow2_zero } from "../basics/powers.ts";
import { facts } from "./library.ts";
import { inequalities, orders } from "./orders.ts";

/** They compute powers, quotients and values of numerals. */
export const numerals = [pow2_zero, pow2_even, pow2_pred, div_unique, div_mod, to_int_of_int].map(
  computed,
);

/** Sums and comparisons. Each product, quotient and shift is left unknown. */
export const linearValues: Lemmas[] = [{ numerals, eager: [orders, msb_iff] }, facts("smt")];

/** Values are left out until the goal reads a list as a number, since they slow the search. */
const amounts: Lemmas = {
  numerals,
  eager: [inequalities, on(msb_iff, "to_sint(x)", ["msb(x)", "to_int(x)"])],
  lazy: [on(eq_iff_to_int, ["x = y", "to_int(x)"], ["x = y", "to_int(y)"])],
};

/** The operators that are read by their definitions, where no normal form has taken them apart. */
export const choices = [
  ...[op.abs, op.umin, op.umax, op.smin, op.smax, op.int_min, op.int_max],
  ...[op.uadd_sat, op.usub_sat, op.sadd_sat, op.ssub_sat, op.uadd_overflow, op.usub_overflow],
  ...[op.sadd_overflow, op.ssub_overflow, op.smul_overflow, op.umul_overflow],
];

export const solvers = {
  arith: reasoningWith(...linearValues, facts("arith")),
  bitwise: reasoningWith(...linearValues, facts("bits"), facts("bitwise"), { eager: [op.msb] }),
  signed: reasoningWith(...linearValues, facts("signed"), {
    eager: [op.bv_smod, choices],
  }),
  indices: reasoningWith(
    amounts,
    facts("smt"),
    facts("listLength"),
    facts("bits"),
    facts("indices"),
    { eager: [op.msb, op.bit, choices] },
  ),
  listValues: reasoningWith(
    ...linearValues,
    facts("arith"),
    facts("listLength"),
    facts("listValue"),
    { eager: [op.to_int] },
  ),
  unfolding: reasoningWith(facts("listLength"), {
    eager: [
      ...[constructors, op.app, op.rev, op.firstn, op.skipn, op.removelast, op.bit, op.to_int],
      ...[op.bv_not, op.bv_and, op.bv_or, op.bv_xor],
    ],
    lazy: [on(nil_or_cons, "length(x)"), op.mk_list_false, op.mk_list_true, op.pow2, pow2_pos],
  }),
};

/** Translates to integers. */
export const arith = reasonerOf(
  "arith",
  signedFirst(solvers.signed, reasoningWith(...linearValues, facts("arith"), facts("arithTactic"))),
);
/** Compares one arbitrary bit on both sides. */
export const bitwise = reasonerOf("bitwise", solvers.bitwise);
export const byIndices = reasonerOf("byIndices", solvers.indices);
export const byValue = reasoner("byValue", ...linearValues);
