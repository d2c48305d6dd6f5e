// Lists as numbers, and the value of their low bits.
import { have, induction, intro, on, op, prop, specialized, using } from "#engine";
import {
  div_unique,
  division,
  mod_add_mul,
  mod_small,
  mod_unique,
  pow2_pos,
  pow2_pred,
} from "./integers.ts";
import { theorem } from "./lengths.ts";
import { casesOnY, firstn_all, firstn_skipn, firstn_zero, length_nonneg } from "./lists.ts";

const { to_int, pow2 } = op;

export const to_int_lt = theorem(
  "to_int_lt",
  prop`forall (x : bits), 0 <= to_int(x) < pow2(length(x))`,
  induction("x"),
  using(to_int, pow2, length_nonneg),
);

export const to_int_range = theorem(
  "to_int_range",
  prop`forall (x : bv n), 0 <= to_int(x) < pow2(n)`,
  using(to_int_lt),
);

/** Lists of one length are equal when their values are. */
export const eq_iff_to_int = theorem(
  "eq_iff_to_int",
  prop`forall (x y : bits), length(x) = length(y) -> (x = y <-> to_int(x) = to_int(y))`,
  induction("x"),
  using(to_int, casesOnY),
);

export const to_int_of_int = theorem(
  "to_int_of_int",
  prop`forall (n a : int), 0 <= n -> to_int(of_int(n, a)) = a % pow2(n)`,
  induction("n", using(op.of_int, to_int, pow2, division), [
    intro(),
    have("double", prop`pow2(n + 1) = 2 * pow2(n)`, using(pow2)),
    have(
      "step",
      prop`to_int(of_int(n + 1, a)) = a % 2 + 2 * (a / 2 % pow2(n))`,
      using(op.of_int, to_int, division, specialized("ih", "a / 2")),
    ),
    using(division, pow2_pos, mod_unique.at({ a: "a", d: "pow2(n + 1)", q: "a / 2 / pow2(n)" })),
  ]),
);

export const to_int_app = theorem(
  "to_int_app",
  prop`forall (x y : bits), to_int(x ++ y) = to_int(x) + pow2(length(x)) * to_int(y)`,
  induction("x"),
  using(op.app, to_int, pow2, length_nonneg),
);

export const to_int_mk_list_false = theorem(
  "to_int_mk_list_false",
  prop`forall (i : int), to_int(mk_list_false(i)) = 0`,
  induction("i"),
  using(op.mk_list_false, to_int),
);

export const to_int_mk_list_true = theorem(
  "to_int_mk_list_true",
  prop`forall (i : int), to_int(mk_list_true(i)) = pow2(i) - 1`,
  induction("i"),
  using(op.mk_list_true, to_int, pow2),
);

export const low_zero = theorem(
  "low_zero",
  prop`forall (x : bits) (i : int), i <= 0 -> low(x, i) = 0`,
  using(op.low, firstn_zero, to_int),
);

export const low_succ = theorem(
  "low_succ",
  prop`forall (x : bits) (i : int), 0 <= i ->
    low(x, i + 1) = low(x, i) + (if x[i] then pow2(i) else 0)`,
  induction(
    "x",
    using(op.low, op.firstn, op.bit),
    using(specialized("ih", "i - 1"), op.low, op.firstn, op.bit, to_int, pow2, firstn_zero),
  ),
);

export const low_range = theorem(
  "low_range",
  prop`forall (x : bits) (i : int), 0 <= low(x, i) < pow2(i)`,
  induction("i"),
  using(low_zero, low_succ, pow2),
);

export const low_all = theorem(
  "low_all",
  prop`forall (x : bits) (i : int), length(x) <= i -> low(x, i) = to_int(x)`,
  using(op.low, firstn_all),
);

/** One step from the low `i` bits to the low `i + 1`. */
export const lowStep = [
  on(low_succ, "low(x, i + 1)"),
  low_zero,
  low_range,
  on(pow2_pred, "pow2(i)"),
];

export const to_int_split = theorem(
  "to_int_split",
  prop`forall (x : bits) (i : int), 0 <= i -> i <= length(x) ->
    to_int(x) = low(x, i) + pow2(i) * to_int(skipn(i, x))`,
  using(op.low, firstn_skipn, to_int_app),
);

export const low_mod = theorem(
  "low_mod",
  prop`forall (x : bits) (i : int), 0 <= i -> i <= length(x) -> low(x, i) = to_int(x) % pow2(i)`,
  using(
    to_int_split.at({ x: "x", i: "i" }),
    mod_unique.at({ a: "to_int(x)", d: "pow2(i)", q: "to_int(skipn(i, x))" }),
    low_range,
  ),
);

export const to_int_skipn = theorem(
  "to_int_skipn",
  prop`forall (x : bits) (i : int), 0 <= i -> i <= length(x) ->
    to_int(skipn(i, x)) = to_int(x) / pow2(i)`,
  using(
    to_int_split,
    div_unique.at({ a: "to_int(x)", d: "pow2(i)", q: "to_int(skipn(i, x))" }),
    low_range,
  ),
);

export const msb_iff = theorem(
  "msb_iff",
  prop`forall (x : bv n), msb(x) <-> pow2(n) <= 2 * to_int(x)`,
  using(op.msb, low_succ.at({ x: "x", i: "n - 1" }), low_all, low_range, pow2_pred.at({ i: "n" })),
);

export const to_sint_eq = theorem(
  "to_sint_eq",
  prop`forall (x : bv n),
    to_sint(x) = if 2 * to_int(x) < pow2(n) then to_int(x) else to_int(x) - pow2(n)`,
  using(op.to_sint, msb_iff),
);

export const of_int_to_int = theorem(
  "of_int_to_int",
  prop`forall (x : bv n), x = of_int(n, to_int(x))`,
  using(on(eq_iff_to_int, "x = y"), to_int_of_int, to_int_range, mod_small),
);

/** Numerals that differ by a multiple of 2^n are the same vector. */
export const of_int_add_mul = theorem(
  "of_int_add_mul",
  prop`forall (n a b k : int), 0 <= n -> a = b + pow2(n) * k -> of_int(n, a) = of_int(n, b)`,
  using(
    on(eq_iff_to_int, "x = y"),
    to_int_of_int,
    pow2_pos,
    mod_add_mul.at({ a: "a", b: "b", d: "pow2(n)", k: "k" }),
  ),
);
