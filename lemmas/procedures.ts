// The procedures, each with the lemmas that it starts from. They prove the rest of the library.
import { carryWith, computed, on, op, prop, reasoner, ringWith, tacticOf, using } from "#engine";
import {
  to_int_add,
  to_int_max,
  to_int_min,
  to_int_mul,
  to_int_neg,
  to_int_one,
  to_int_small,
  to_int_sub,
  to_int_udiv,
  to_int_urem,
  to_int_width,
  to_int_zero,
} from "./arithmetic.ts";
import {
  bit_and,
  bit_ite,
  bit_min,
  bit_not,
  bit_one,
  bit_or,
  bit_xor,
  bit_zero,
  max_eq,
  pow2_le_of_bit,
  to_int_and_le,
  to_int_not,
  to_int_or,
  to_int_xor,
} from "./bitwise.ts";
import { circuits } from "./circuits.ts";
import {
  div_bounds_neg,
  div_mod,
  div_unique,
  division,
  double_le_pow2,
  mod_range,
  mod_small,
  pow2_add,
  pow2_even,
  pow2_lt,
  pow2_pos,
  pow2_pred,
  pow2_zero,
} from "./integers.ts";
import { theorem } from "./lengths.ts";
import { bit_in_range, eq_or_bit_differs } from "./lists.ts";
import { orders } from "./order.ts";
import { ringLemmas } from "./ring.ts";
import {
  ashr_eq,
  bit_ashr,
  bit_lshr,
  bit_shl,
  lshr_overflow,
  shl_overflow,
  to_int_lshr,
  to_int_shl,
} from "./shifts.ts";
import {
  bit_concat,
  bit_extract,
  bit_sign_extend,
  bit_zero_extend,
  to_int_concat,
  to_int_extract,
  to_int_sign_extend,
  to_int_zero_extend,
} from "./slices.ts";
import { msb_iff, to_int_of_int, to_int_range, to_sint_eq } from "./values.ts";

export const pow2_split = theorem(
  "pow2_split",
  prop`forall (i j : int), 0 <= i -> i < j -> pow2(j) = pow2(i) * pow2(j - i)`,
  using(pow2_add.at({ i: "i", j: "j - i" })),
);

export const bit_congruence = theorem(
  "bit_congruence",
  prop`forall (x y : bits) (i : int), x = y -> x[i] = y[i]`,
  using(),
);

export const lowest_bit_congruence = theorem(
  "lowest_bit_congruence",
  prop`forall (x y : bits), x = y -> x[0] = y[0]`,
  using(),
);

/** They compute powers, quotients and values of numerals. */
export const numerals = [pow2_zero, pow2_even, pow2_pred, div_unique, div_mod, to_int_of_int].map(
  computed,
);

export const linearValues = {
  numerals,
  eager: [
    ...[
      orders,
      to_int_range,
      to_sint_eq,
      msb_iff,
      pow2_pos,
      to_int_zero,
      to_int_one,
      to_int_min,
      to_int_max,
    ],
    ...[
      to_int_add,
      to_int_sub,
      to_int_neg,
      to_int_not,
      to_int_zero_extend,
      to_int_width,
      mod_range,
    ],
  ],
  lazy: [
    on(double_le_pow2, "pow2(i)"),
    on(mod_small, "a % d"),
    pow2_zero,
    on(pow2_lt, ["pow2(i)", "pow2(j)"]),
    on(to_int_small, "of_int(n, a)"),
  ],
};

export const arithLemmas = [
  linearValues,
  {
    eager: [
      ...[to_int_mul, to_int_udiv, to_int_urem, to_int_shl, to_int_lshr, ashr_eq, division],
      ...[to_int_and_le, to_int_or, to_int_xor, to_int_concat, to_int_sign_extend, to_int_extract],
    ],
    lazy: [
      to_int_of_int,
      shl_overflow,
      lshr_overflow,
      div_bounds_neg,
      pow2_pred,
      on(pow2_split, ["pow2(i)", "pow2(j)"]),
    ],
  },
];

/** From a bit of a vector to the bits of its operands. */
export const bitRules = [
  ...[bit_not, bit_and, bit_or, bit_xor, bit_ite, bit_zero, bit_one, bit_min, max_eq],
  ...[bit_shl, bit_lshr, bit_ashr, bit_concat, bit_extract, bit_zero_extend, bit_sign_extend],
  ...[op.msb, bit_in_range],
];

export const bitwiseLemmas = [
  linearValues,
  {
    eager: bitRules,
    lazy: [
      on(eq_or_bit_differs, "x = y"),
      on(bit_congruence, ["x = y", "x[i]"], ["x = y", "y[i]"]),
      on(bit_congruence, ["x = y", "other[i]"]),
      on(lowest_bit_congruence, "x = y"),
      on(pow2_le_of_bit, ["x[i]", "to_int(x)"]),
    ],
  },
];

/** Translates to integers. */
export const arith = reasoner("arith", ...arithLemmas);
/** Compares one arbitrary bit on both sides. */
export const bitwise = reasoner("bitwise", ...bitwiseLemmas);

const finiteState = carryWith(circuits);
/** Decides sums, bitwise operators and comparisons. Of other terms it knows what it is told. */
export const carry = tacticOf(
  "carry",
  finiteState,
  "finds a run of bits that fits all the facts it has",
);

export const mask_table = theorem(
  "mask_table",
  prop`forall (m v p q : bv n), m & (p & ~v | q & v) = (m & p) + ((m & v & q) - (m & v & p))`,
  carry(),
);

export const and_zero = theorem("and_zero", prop`forall (x : bv n), x & 0 = 0`, carry());

export const and_ones = theorem("and_ones", prop`forall (x : bv n), x & ~0 = x`, carry());

export const ones_and = theorem("ones_and", prop`forall (x : bv n), ~0 & x = x`, carry());

export const ringProcedure = ringWith(ringLemmas, {
  masks: [mask_table, and_zero, and_ones, ones_and],
  bitwise: finiteState,
});
/** Identities modulo 2^n, with sums of bitwise terms too. */
export const ring = tacticOf(
  "ring",
  ringProcedure,
  "does not get one polynomial from the two sides of an equation",
);
