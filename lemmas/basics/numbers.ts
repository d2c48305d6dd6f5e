// Lists as numbers: their values, their low bits, and the values of sums, products and quotients.
import { have, induction, intro, lazily, on, op, prop, specialized, using } from "#engine";
import { theorem } from "../wiring/library.ts";
import { casesOnY, division } from "../wiring/list-sets.ts";
import { div_le, div_unique, mod_add_mul, mod_small, mod_unique } from "./division.ts";
import "./lengths.ts";
import { firstn_all, firstn_skipn, firstn_zero, length_nonneg } from "./lists.ts";
import { lt_pow2, pow2_pos, pow2_pred } from "./powers.ts";

const { to_int, pow2 } = op;

export const to_int_lt = theorem(
  "to_int_lt",
  prop`forall (x : bits), 0 <= to_int(x) < pow2(length(x))`,
  { listValue: true },
  induction("x"),
  using(to_int, pow2, length_nonneg),
);

export const to_int_range = theorem(
  "to_int_range",
  prop`forall (x : bv n), 0 <= to_int(x) < pow2(n)`,
  { smt: true },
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
  { arith: lazily() },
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
  { listValue: true },
  induction("x"),
  using(op.app, to_int, pow2, length_nonneg),
);

export const to_int_mk_list_false = theorem(
  "to_int_mk_list_false",
  prop`forall (i : int), to_int(mk_list_false(i)) = 0`,
  { listValue: true },
  induction("i"),
  using(op.mk_list_false, to_int),
);

export const to_int_mk_list_true = theorem(
  "to_int_mk_list_true",
  prop`forall (i : int), to_int(mk_list_true(i)) = pow2(i) - 1`,
  { listValue: true },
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
  { smt: true },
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

export const to_int_zero = theorem(
  "to_int_zero",
  prop`forall (n : int), to_int(of_int(n, 0)) = 0`,
  { smt: true },
  induction("n"),
  using(op.of_int, op.to_int, division),
);

const wrapping = [to_int_of_int, to_int_range, division];

export const to_int_one = theorem(
  "to_int_one",
  prop`forall (n : int), 1 <= n -> to_int(of_int(n, 1)) = 1`,
  { smt: true },
  using(wrapping, lt_pow2),
);

export const to_int_small = theorem(
  "to_int_small",
  prop`forall (n a : int), 0 <= n -> 0 <= a < pow2(n) -> to_int(of_int(n, a)) = a`,
  { smt: lazily("of_int(n, a)") },
  using(to_int_of_int, mod_small),
);

export const to_int_width = theorem(
  "to_int_width",
  prop`forall (n : int), 0 <= n -> to_int(of_int(n, n)) = n`,
  { smt: true },
  using(to_int_small, lt_pow2.at({ i: "n" })),
);

export const to_int_min = theorem(
  "to_int_min",
  prop`forall (n : int), 1 <= n -> 2 * to_int(bv_min(n)) = pow2(n)`,
  { smt: true },
  using(op.bv_min, to_int_small, pow2_pred, pow2_pos),
);

export const to_int_max = theorem(
  "to_int_max",
  prop`forall (n : int), 1 <= n -> 2 * to_int(bv_max(n)) = pow2(n) - 2`,
  { smt: true },
  using(op.bv_max, to_int_small, pow2_pred, pow2_pos),
);

export const to_int_add = theorem(
  "to_int_add",
  prop`forall (x y : bv n),
    let sum = to_int(x) + to_int(y) in
    to_int(x + y) = if sum < pow2(n) then sum else sum - pow2(n)`,
  { smt: true },
  using(op.bv_add, wrapping),
);

export const to_int_sub = theorem(
  "to_int_sub",
  prop`forall (x y : bv n),
    let gap = to_int(x) - to_int(y) in to_int(x - y) = if 0 <= gap then gap else gap + pow2(n)`,
  { smt: true },
  using(op.bv_sub, wrapping),
);

export const to_int_neg = theorem(
  "to_int_neg",
  prop`forall (x : bv n), to_int(-x) = if to_int(x) = 0 then 0 else pow2(n) - to_int(x)`,
  { smt: true },
  using(op.bv_neg, wrapping),
);

export const to_int_mul = theorem(
  "to_int_mul",
  prop`forall (x y : bv n), to_int(x * y) = to_int(x) * to_int(y) % pow2(n)`,
  { arith: true },
  using(op.bv_mul, to_int_of_int),
);

export const to_int_udiv = theorem(
  "to_int_udiv",
  prop`forall (x y : bv n),
    to_int(x / y) = if to_int(y) = 0 then pow2(n) - 1 else to_int(x) / to_int(y)`,
  { arith: true },
  using(
    op.bv_udiv,
    to_int_range,
    to_int_small,
    div_le,
    to_int_of_int.at({ n: "n", a: "-1" }),
    mod_unique.at({ a: "-1", d: "pow2(n)", q: -1 }),
  ),
);

export const to_int_urem = theorem(
  "to_int_urem",
  prop`forall (x y : bv n),
    to_int(x % y) = if to_int(y) = 0 then to_int(x) else to_int(x) % to_int(y)`,
  { arith: true },
  using(op.bv_urem, to_int_range, to_int_small, division),
);
