// Vectors of any widths, as integers modulo powers of two.
import { have, intro, linear, on, op, prop, rewrite, unfold, using } from "#engine";
import { ashr_eq, bit_and, bit_extract, to_int_not } from "./basics/bits.ts";
import {
  div_bounds,
  div_div,
  div_le,
  div_mod,
  div_mod_spec,
  div_unique,
  mod_add_mul,
  mod_range,
  mod_small,
  mod_unique,
} from "./basics/division.ts";
import { bit_skipn } from "./basics/lists.ts";
import {
  eq_iff_to_int,
  low_mod,
  low_succ,
  low_zero,
  msb_iff,
  of_int_add_mul,
  of_int_to_int,
  to_int_app,
  to_int_max,
  to_int_min,
  to_int_mk_list_false,
  to_int_mk_list_true,
  to_int_of_int,
  to_int_range,
  to_int_skipn,
  to_int_udiv,
  to_int_urem,
  to_sint_eq,
} from "./basics/numbers.ts";
import {
  pow2_add,
  pow2_lt,
  pow2_monotone,
  pow2_mul_eq,
  pow2_pos,
  pow2_pred,
  pow2_zero,
} from "./basics/powers.ts";
import { to_int_extract, to_int_lshr, to_int_sign_extend } from "./basics/values.ts";
import { and_comm } from "./bitwise.ts";
import "./congruences.ts";
import { extract_low } from "./slices.ts";
import { theorem } from "./wiring/library.ts";
import { listBits } from "./wiring/list-sets.ts";
import { bitwise, byValue } from "./wiring/smt.ts";

export const mod_interval = theorem(
  "mod_interval",
  prop`forall (a d : int), (0 < d -> 0 <= a % d < d) /\ (0 <= a -> 0 <= d -> 0 <= a % d <= a)`,
  using(div_mod, mod_range, div_le),
);

export const div_interval = theorem(
  "div_interval",
  prop`forall (a d p q : int), 0 <= d -> p <= 0 <= q -> p <= a <= q -> p <= a / d <= q`,
  intro(),
  have("zero", prop`d = 0 -> a / d = 0`, using(op.div)),
  using(div_bounds.at({ a: "a", d: "d" })),
);

export const mul_interval = theorem(
  "mul_interval",
  prop`forall (a b p q r s : int), p <= 0 <= q -> r <= 0 <= s -> p <= a <= q -> r <= b <= s ->
    p * s + q * r <= a * b <= p * r + q * s /\ p * s + q * r <= 0 <= p * r + q * s`,
  intro(),
  have("signs", prop`p * s <= 0 /\ q * r <= 0 /\ 0 <= p * r /\ 0 <= q * s`, linear()),
  have(
    "above",
    prop`0 <= a -> a * r <= a * b <= a * s /\ q * r <= a * r /\ a * s <= q * s`,
    linear(),
  ),
  have(
    "below",
    prop`a <= 0 -> a * s <= a * b <= a * r /\ p * s <= a * s /\ a * r <= p * r`,
    linear(),
  ),
  linear(),
);

export const mul_keeps_sign = theorem(
  "mul_keeps_sign",
  prop`forall (a d : int), 0 < d -> (0 < a -> d <= d * a) /\ (a = 0 -> d * a = 0) /\ (a < 0 -> d * a <= -d)`,
  linear(),
);

export const mod_pow2_opened = theorem(
  "mod_pow2_opened",
  prop`forall (n a : int), a % pow2(n) = a - pow2(n) * (a / pow2(n))`,
  using(div_mod),
);

export const mod_pow2_reduced = theorem(
  "mod_pow2_reduced",
  prop`forall (n a r q : int), a = r + pow2(n) * q -> a % pow2(n) = r % pow2(n)`,
  using(pow2_pos, mod_add_mul.at({ a: "a", b: "r", d: "pow2(n)", k: "q" })),
);

export const mod_pow2_fitting = theorem(
  "mod_pow2_fitting",
  prop`forall (n a : int), 0 <= a < pow2(n) -> a % pow2(n) = a`,
  using(mod_small),
);

export const div_pow2_reduced = theorem(
  "div_pow2_reduced",
  prop`forall (n a r q : int), a = r + pow2(n) * q -> a / pow2(n) = q + r / pow2(n)`,
  using(
    pow2_pos,
    div_bounds.at({ a: "r", d: "pow2(n)" }),
    div_unique.at({ a: "a", d: "pow2(n)", q: "q + r / pow2(n)" }),
  ),
);

export const div_pow2_fitting = theorem(
  "div_pow2_fitting",
  prop`forall (n a : int), 0 <= a < pow2(n) -> a / pow2(n) = 0`,
  using(div_unique.at({ a: "a", d: "pow2(n)", q: "0" })),
);

export const div_pow2_nested = theorem(
  "div_pow2_nested",
  prop`forall (n i a b : int), 0 <= i -> 0 <= n ->
    (a / pow2(i) + b) / pow2(n) = (a + pow2(i) * b) / pow2(i + n)`,
  using(
    pow2_pos,
    pow2_add.at({ i: "i", j: "n" }),
    div_pow2_reduced.at({ n: "i", a: "a + pow2(i) * b", r: "a", q: "b" }),
    div_div.at({ a: "a + pow2(i) * b", d: "pow2(i)", e: "pow2(n)" }),
  ),
);

export const div_pow2_shifted = theorem(
  "div_pow2_shifted",
  prop`forall (n j a r q : int), 0 <= j -> j <= n -> a = r + pow2(j) * q -> 0 <= r < pow2(j) ->
    a / pow2(n) = q / pow2(n - j)`,
  using(
    pow2_pos,
    pow2_mul_eq.at({ i: "j", j: "n - j", k: "n" }),
    div_unique.at({ a: "a", d: "pow2(j)", q: "q" }),
    div_div.at({ a: "a", d: "pow2(j)", e: "pow2(n - j)" }),
  ),
);

export const div_pow2_fits = theorem(
  "div_pow2_fits",
  prop`forall (n j k a : int), 0 <= j -> 0 <= n -> k = j + n -> 0 <= a < pow2(k) ->
    0 <= a / pow2(j) < pow2(n)`,
  using(
    pow2_pos,
    pow2_mul_eq.at({ i: "j", j: "n", k: "k" }),
    div_bounds.at({ a: "a", d: "pow2(j)" }),
  ),
);

export const div_of_smaller = theorem(
  "div_of_smaller",
  prop`forall (a d : int), 0 <= a < d -> a / d = 0`,
  using(div_unique.at({ a: "a", d: "d", q: "0" })),
);

export const mod_reduced = theorem(
  "mod_reduced",
  prop`forall (a d r q : int), 0 < d -> a = r + d * q -> a % d = r % d`,
  using(mod_add_mul.at({ a: "a", b: "r", d: "d", k: "q" })),
);

export const div_reduced = theorem(
  "div_reduced",
  prop`forall (a d r q : int), 0 < d -> a = r + d * q -> a / d = q + r / d`,
  using(div_bounds.at({ a: "r", d: "d" }), div_unique.at({ a: "a", d: "d", q: "q + r / d" })),
);

export const div_pow2_factor = theorem(
  "div_pow2_factor",
  prop`forall (a d n : int), 0 < d -> a / (pow2(n) * d) = a / pow2(n) / d`,
  using(pow2_pos, div_div.at({ a: "a", d: "pow2(n)", e: "d" })),
);

export const div_pow2_swap = theorem(
  "div_pow2_swap",
  prop`forall (a d n : int), 0 < d -> a / d / pow2(n) = a / pow2(n) / d`,
  using(
    pow2_pos,
    div_pow2_factor.at({ a: "a", d: "d", n: "n" }),
    div_div.at({ a: "a", d: "d", e: "pow2(n)" }),
  ),
);

export const div_fits = theorem(
  "div_fits",
  prop`forall (a d n e : int), 0 < d -> d * pow2(n) = e -> 0 <= a < e -> 0 <= a / d < pow2(n)`,
  using(div_bounds.at({ a: "a", d: "d" })),
);

export const div_halving = theorem(
  "div_halving",
  prop`forall (a d : int), 0 <= a -> 0 < d -> if d <= 1 then a <= a / d <= a else 2 * (a / d) <= a`,
  using(div_bounds.at({ a: "a", d: "d" })),
);

export const to_sint_of_value = theorem(
  "to_sint_of_value",
  prop`forall (x : bv n), to_sint(x) = to_sint(of_int(n, to_int(x)))`,
  using(of_int_to_int.at({ x: "x" })),
);

export const signed_interval = theorem(
  "signed_interval",
  prop`forall (n i a : int), 1 <= n -> i = n - 1 -> -pow2(i) <= to_sint(of_int(n, a)) < pow2(i)`,
  using(to_sint_eq, to_int_range, pow2_pred.at({ i: "n" })),
);

export const signed_reduced = theorem(
  "signed_reduced",
  prop`forall (n a r q : int), 1 <= n -> a = r + pow2(n) * q ->
    to_sint(of_int(n, a)) = to_sint(of_int(n, r))`,
  using(of_int_add_mul.at({ n: "n", a: "a", b: "r", k: "q" })),
);

export const signed_opened = theorem(
  "signed_opened",
  prop`forall (n a : int), 1 <= n ->
    to_sint(of_int(n, a)) = a - pow2(n) * ((a + pow2(n - 1)) / pow2(n))`,
  using(
    to_sint_eq,
    to_int_of_int,
    div_mod_spec.at({ a: "a", d: "pow2(n)" }),
    pow2_pos,
    pow2_pred.at({ i: "n" }),
    div_unique.at({ a: "a + pow2(n - 1)", d: "pow2(n)", q: "a / pow2(n)" }),
    div_unique.at({ a: "a + pow2(n - 1)", d: "pow2(n)", q: "a / pow2(n) + 1" }),
  ),
);

export const signed_fitting = theorem(
  "signed_fitting",
  prop`forall (n i a : int), 1 <= n -> i = n - 1 -> -pow2(i) <= a < pow2(i) ->
    to_sint(of_int(n, a)) = a`,
  using(
    signed_opened.at({ n: "n", a: "a" }),
    pow2_pred.at({ i: "n" }),
    div_pow2_fitting.at({ n: "n", a: "a + pow2(n - 1)" }),
  ),
);

export const signed_by_sign = theorem(
  "signed_by_sign",
  prop`forall (n i a : int), 1 <= n -> i = n - 1 -> 0 <= a < pow2(n) ->
    let s = to_sint(of_int(n, a)) in
    (a < pow2(i) -> s <= a <= s) /\ (pow2(i) <= a -> s <= a - pow2(n) <= s)`,
  using(to_sint_eq, to_int_of_int, mod_small, pow2_pred.at({ i: "n" })),
);

export const eq_of_congruent = theorem(
  "eq_of_congruent",
  prop`forall (x y : bv n) (q : int), to_int(x) - to_int(y) = pow2(n) * q -> x = y`,
  using(
    of_int_to_int.at({ x: "x" }),
    of_int_to_int.at({ x: "y" }),
    of_int_add_mul.at({ n: "n", a: "to_int(x)", b: "to_int(y)", k: "q" }),
  ),
);

export const to_int_add_mod = theorem(
  "to_int_add_mod",
  prop`forall (x y : bv n), to_int(x + y) = (to_int(x) + to_int(y)) % pow2(n)`,
  using(op.bv_add, to_int_of_int),
);

export const to_int_sub_mod = theorem(
  "to_int_sub_mod",
  prop`forall (x y : bv n), to_int(x - y) = (to_int(x) - to_int(y)) % pow2(n)`,
  using(op.bv_sub, to_int_of_int),
);

export const to_int_neg_mod = theorem(
  "to_int_neg_mod",
  prop`forall (x : bv n), to_int(-x) = (0 - to_int(x)) % pow2(n)`,
  using(op.bv_neg, to_int_of_int),
);

export const to_int_not_mod = theorem(
  "to_int_not_mod",
  prop`forall (x : bv n), to_int(~x) = (0 - to_int(x) - 1) % pow2(n)`,
  using(to_int_not, to_int_range, mod_unique.at({ a: "0 - to_int(x) - 1", d: "pow2(n)", q: "-1" })),
);

export const to_int_sign_extend_mod = theorem(
  "to_int_sign_extend_mod",
  prop`forall (x : bv n) (j : int), 0 <= j -> to_int(sign_extend(j, x)) = to_sint(x) % pow2(n + j)`,
  using(
    ...[to_int_sign_extend, op.to_sint, to_int_range],
    pow2_monotone.at({ i: "n", j: "n + j" }),
    mod_unique.at({ a: "to_sint(x)", d: "pow2(n + j)", q: "-1" }),
    mod_unique.at({ a: "to_sint(x)", d: "pow2(n + j)", q: "0" }),
  ),
);

export const to_int_ashr_mod = theorem(
  "to_int_ashr_mod",
  prop`forall (x s : bv n), to_int(x >>a s) = to_sint(x) / pow2(to_int(s)) % pow2(n)`,
  intro(),
  have(
    "negative",
    prop`(to_int(x) - pow2(n)) / pow2(to_int(s)) = -1 - to_int(~x) / pow2(to_int(s))`,
    using(
      to_int_not,
      pow2_pos,
      div_bounds.at({ a: "to_int(~x)", d: "pow2(to_int(s))" }),
      div_unique.at({
        a: "to_int(x) - pow2(n)",
        d: "pow2(to_int(s))",
        q: "-1 - to_int(~x) / pow2(to_int(s))",
      }),
    ),
  ),
  using(
    ...[ashr_eq, op.to_sint, to_int_not, to_int_lshr, to_int_range],
    mod_unique.at({ a: "to_sint(x) / pow2(to_int(s))", d: "pow2(n)", q: "-1" }),
    mod_unique.at({ a: "to_sint(x) / pow2(to_int(s))", d: "pow2(n)", q: "0" }),
  ),
);

export const eq_iff_to_sint = theorem(
  "eq_iff_to_sint",
  prop`forall (x y : bv n), x = y <-> to_sint(x) = to_sint(y)`,
  using(on(eq_iff_to_int, "x = y"), to_sint_eq, to_int_range),
);

export const sign_extend_eq_iff = theorem(
  "sign_extend_eq_iff",
  prop`forall (x : bv n) (j : int) (y : bv (n + j)), 0 <= j ->
    (eq(sign_extend(j, x), y) <-> to_sint(sign_extend(j, x)) = to_sint(y))`,
  using(eq_iff_to_sint.at({ x: "y", y: "sign_extend(j, x)" })),
);

export const eq_sign_extend_iff = theorem(
  "eq_sign_extend_iff",
  prop`forall (x : bv n) (j : int) (y : bv (n + j)), 0 <= j ->
    (eq(y, sign_extend(j, x)) <-> to_sint(y) = to_sint(sign_extend(j, x)))`,
  using(eq_iff_to_sint.at({ x: "y", y: "sign_extend(j, x)" })),
);

export const to_int_extract_low = theorem(
  "to_int_extract_low",
  prop`forall (x : bv n) (hi : int), 0 <= hi -> hi < n ->
    to_int(extract(hi, 0, x)) = to_int(x) % pow2(hi + 1)`,
  using(extract_low, to_int_of_int),
);

export const to_int_conditional = theorem(
  "to_int_conditional",
  prop`forall (c : bool) (x y : bits), to_int(if c then x else y) = if c then to_int(x) else to_int(y)`,
  using(),
);

export const msb_iff_value = theorem(
  "msb_iff_value",
  prop`forall (x : bv n), msb(x) <-> pow2(n - 1) <= to_int(x)`,
  using(msb_iff, pow2_pred.at({ i: "n" })),
);

export const bit_iff_value = theorem(
  "bit_iff_value",
  prop`forall (x : bv n) (i : int), 0 <= i -> i < n -> (x[i] <-> to_int(x) / pow2(i) % 2 = 1)`,
  using(
    low_succ.at({ x: "skipn(i, x)", i: "0" }),
    low_mod.at({ x: "skipn(i, x)", i: "1" }),
    pow2_pred.at({ i: "1" }),
    ...[low_zero, pow2_zero, bit_skipn, to_int_skipn],
  ),
);

export const to_int_min_eq = theorem(
  "to_int_min_eq",
  prop`forall (n : int), 1 <= n -> to_int(bv_min(n)) = pow2(n - 1)`,
  using(to_int_min, pow2_pred.at({ i: "n" })),
);

export const to_int_max_eq = theorem(
  "to_int_max_eq",
  prop`forall (n : int), 1 <= n -> to_int(bv_max(n)) = pow2(n - 1) - 1`,
  using(to_int_max, pow2_pred.at({ i: "n" })),
);

export const to_int_and_low_ones = theorem(
  "to_int_and_low_ones",
  prop`forall (x y : bv n) (k : int), 0 <= k -> to_int(y) = pow2(k) - 1 ->
    to_int(x & y) = to_int(x) % pow2(k)`,
  intro(),
  have("short", prop`k <= n`, using(to_int_range, pow2_lt.at({ i: "n", j: "k" }))),
  have(
    "ones",
    prop`eq(y, mk_list_true(k) ++ mk_list_false(n - k))`,
    using(on(eq_iff_to_int, "x = y"), to_int_app, to_int_mk_list_false, to_int_mk_list_true),
  ),
  have(
    "kept",
    prop`eq(x & y, firstn(k, x) ++ mk_list_false(n - k))`,
    rewrite("ones"),
    using(listBits, bit_and),
  ),
  rewrite("kept"),
  using(to_int_app, to_int_mk_list_false, op.low, low_mod.at({ x: "x", i: "k" })),
);

export const to_int_low_ones_and = theorem(
  "to_int_low_ones_and",
  prop`forall (x y : bv n) (k : int), 0 <= k -> to_int(x) = pow2(k) - 1 ->
    to_int(x & y) = to_int(y) % pow2(k)`,
  using(to_int_and_low_ones.at({ x: "y", y: "x", k: "k" }), and_comm.at({ x: "x", y: "y" })),
);

export const to_int_magnitude = theorem(
  "to_int_magnitude",
  prop`forall (x : bv n), (msb(x) <-> to_sint(x) < 0)
    /\ to_int(if msb(x) then -x else x) = if to_sint(x) < 0 then -to_sint(x) else to_sint(x)`,
  byValue(),
);

export const to_int_negated_mod = theorem(
  "to_int_negated_mod",
  prop`forall (x : bv n) (a : int), to_int(x) = a % pow2(n) -> to_int(-x) = -a % pow2(n)`,
  using(
    to_int_neg_mod,
    mod_pow2_opened.at({ n: "n", a: "a" }),
    mod_pow2_reduced.at({ n: "n", a: "0 - to_int(x)", r: "-a", q: "a / pow2(n)" }),
  ),
);

export const to_int_signed_udiv = theorem(
  "to_int_signed_udiv",
  prop`forall (x y : bv n) (c : bool) (a d : int), to_int(x) = a -> to_int(y) = d ->
    let q = if d = 0 then -1 else a / d in
    to_int(if c then x / y else -(x / y)) = (if c then q else -q) % pow2(n)`,
  intro(),
  have(
    "plain",
    prop`to_int(x / y) = (if d = 0 then -1 else a / d) % pow2(n)`,
    using(to_int_udiv, to_int_range, mod_small, mod_unique.at({ a: "-1", d: "pow2(n)", q: "-1" })),
  ),
  using(to_int_negated_mod.at({ x: "x / y", a: "if d = 0 then -1 else a / d" })),
);

export const to_int_signed_urem = theorem(
  "to_int_signed_urem",
  prop`forall (x y : bv n) (c : bool) (a d : int), to_int(x) = a -> to_int(y) = d ->
    let r = if d = 0 then a else a % d in
    to_int(if c then -(x % y) else x % y) = (if c then -r else r) % pow2(n)`,
  intro(),
  have(
    "plain",
    prop`to_int(x % y) = (if d = 0 then a else a % d) % pow2(n)`,
    using(to_int_urem, to_int_range, mod_small),
  ),
  using(to_int_negated_mod.at({ x: "x % y", a: "if d = 0 then a else a % d" })),
);

const magnitudes = {
  x: "if msb(x) then -x else x",
  y: "if msb(y) then -y else y",
  a: "if to_sint(x) < 0 then -to_sint(x) else to_sint(x)",
  d: "if to_sint(y) < 0 then -to_sint(y) else to_sint(y)",
};
const ofOperands = ["x", "y"].map((x) => to_int_magnitude.at({ x }));

export const to_int_sdiv_mod = theorem(
  "to_int_sdiv_mod",
  prop`forall (x y : bv n),
    let a = if to_sint(x) < 0 then -to_sint(x) else to_sint(x) in
    let d = if to_sint(y) < 0 then -to_sint(y) else to_sint(y) in
    let q = if d = 0 then -1 else a / d in
    to_int(x /s y) = (if to_sint(x) < 0 <-> to_sint(y) < 0 then q else -q) % pow2(n)`,
  intro(),
  unfold(op.bv_sdiv),
  using(ofOperands, to_int_signed_udiv.at({ ...magnitudes, c: "msb(x) <-> msb(y)" })),
);

export const to_int_srem_mod = theorem(
  "to_int_srem_mod",
  prop`forall (x y : bv n),
    let a = if to_sint(x) < 0 then -to_sint(x) else to_sint(x) in
    let d = if to_sint(y) < 0 then -to_sint(y) else to_sint(y) in
    let r = if d = 0 then a else a % d in
    to_int(x %s y) = (if to_sint(x) < 0 then -r else r) % pow2(n)`,
  intro(),
  unfold(op.bv_srem),
  using(ofOperands, to_int_signed_urem.at({ ...magnitudes, c: "msb(x)" })),
);

export const to_int_smod_by_srem = theorem(
  "to_int_smod_by_srem",
  prop`forall (x y : bv n), to_int(bv_smod(x, y)) =
    if (to_sint(x) < 0 <-> to_sint(y) < 0) \/ to_sint(x %s y) = 0 then to_int(x %s y)
    else to_int(x %s y + y)`,
  byValue(op.bv_smod),
);

export const msb_iff_below_zero = theorem(
  "msb_iff_below_zero",
  prop`forall (x : bv n), msb(x) <-> to_sint(x) < 0`,
  using(to_int_magnitude.at({ x: "x" })),
);

export const to_int_and_sign = theorem(
  "to_int_and_sign",
  prop`forall (x : bv n), to_int(x & min) = if pow2(n - 1) <= to_int(x) then pow2(n - 1) else 0`,
  have("sign", prop`x & min = if msb(x) then min else 0`, bitwise()),
  byValue(msb_iff_value, to_int_min_eq),
);

export const to_sint_top_slice = theorem(
  "to_sint_top_slice",
  prop`forall (x : bv n) (hi lo : int), hi = n - 1 -> 0 <= lo -> lo < n ->
    to_sint(extract(hi, lo, x)) = to_sint(x) / pow2(lo)`,
  intro(),
  have("sign", prop`msb(extract(hi, lo, x)) <-> msb(x)`, using(op.msb, bit_extract)),
  have(
    "quotient",
    prop`to_int(extract(hi, lo, x)) = to_int(x) / pow2(lo)`,
    using(
      ...[to_int_extract, to_int_range, mod_small],
      div_pow2_fits.at({ a: "to_int(x)", j: "lo", n: "hi - lo + 1", k: "n" }),
    ),
  ),
  using(
    op.to_sint,
    pow2_mul_eq.at({ i: "lo", j: "hi - lo + 1", k: "n" }),
    div_pow2_reduced.at({ n: "lo", a: "to_sint(x)", r: "to_int(x)", q: "-pow2(hi - lo + 1)" }),
  ),
);
