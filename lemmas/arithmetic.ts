// What `arithmetic` knows beyond the earlier chapters: each operator as a polynomial under a
// remainder, and the laws by which it simplifies quotients and masks.
import {
  cases,
  clear,
  have,
  induction,
  intro,
  linear,
  on,
  op,
  prop,
  rewrite,
  specialized,
  using,
} from "#engine";
import {
  div_bounds,
  div_bounds_neg,
  div_div,
  div_le,
  div_mod,
  div_mod_spec,
  div_unique,
  mod_add_mul,
  mod_small,
  mod_unique,
} from "./basics/division.ts";
import { bit_in_range } from "./basics/lists.ts";
import {
  eq_iff_to_int,
  of_int_add_mul,
  of_int_to_int,
  to_int_of_int,
  to_int_range,
  to_int_small,
  to_int_urem,
  to_int_zero,
} from "./basics/numbers.ts";
import { one_shl, shl_eq_mul } from "./basics/polynomials.ts";
import {
  pow2_monotone,
  pow2_mul_eq,
  pow2_pos,
  pow2_pred,
  pow2_split,
  pow2_zero,
} from "./basics/powers.ts";
import { to_int_and_le, to_int_extract, to_int_lshr, to_int_or } from "./basics/values.ts";
import { and_comm, and_self, and_zero } from "./bitwise.ts";
import { to_int_and_ge } from "./congruences.ts";
import { ctz_divides } from "./count-values.ts";
import { sdiv_truncates, to_sint_bounds } from "./exact.ts";
import {
  bit_iff_value,
  div_of_smaller,
  div_reduced,
  msb_iff_below_zero,
  mul_keeps_sign,
} from "./residues.ts";
import { of_int_to_sint, sdiv_zero, to_sint_ashr, to_sint_sdiv, to_sint_srem } from "./signed.ts";
import "./normal-forms.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { ring } from "./wiring/ring.ts";
import { bitwise, byValue } from "./wiring/smt.ts";
import { ctz_eq_width, ctz_lt_iff, ctz_mask, ctz_range, to_int_count } from "./zero-counts.ts";

// Quotients.

export const div_by_zero = theorem(
  "div_by_zero",
  prop`forall (a d : int), d = 0 -> a / d = 0`,
  using(op.div),
);

export const div_by_negative = theorem(
  "div_by_negative",
  prop`forall (a d : int), d < 0 -> a / d = -(a / -d)`,
  using(div_bounds_neg.at({ a: "a", d: "d" }), div_unique.at({ a: "a", d: "-d", q: "-(a / d)" })),
);

export const div_eq_zero = theorem(
  "div_eq_zero",
  prop`forall (a d : int), 0 <= a -> a < d -> a / d = 0`,
  using(div_of_smaller),
);

export const div_complement = theorem(
  "div_complement",
  prop`forall (a d : int), 0 < d -> a / d = -1 - (-1 - a) / d`,
  using(div_bounds.at({ a: "a", d: "d" }), div_unique.at({ a: "-1 - a", d: "d", q: "-1 - a / d" })),
);

export const div_of_quotient_sum = theorem(
  "div_of_quotient_sum",
  prop`forall (a b c d e : int), 0 < d -> 0 < e -> a = b / e + c -> a / d = (b + e * c) / (e * d)`,
  using(
    div_reduced.at({ a: "b + e * c", d: "e", r: "b", q: "c" }),
    div_div.at({ a: "b + e * c", d: "e", e: "d" }),
  ),
);

export const div_common_factor = theorem(
  "div_common_factor",
  prop`forall (a d g e r q : int), 0 <= r -> r < g -> 0 < e -> d = g * e -> a = r + g * q ->
    a / d = q / e`,
  using(div_unique.at({ a: "a", d: "g", q: "q" }), div_div.at({ a: "a", d: "g", e: "e" })),
);

export const mod_eq_zero_small = theorem(
  "mod_eq_zero_small",
  prop`forall (a d : int), -d < a -> a < d -> (a % d = 0 <-> a = 0)`,
  using(mod_small.at({ a: "a", d: "d" }), mod_unique.at({ a: "a", d: "d", q: "-1" })),
);

export const mul_succ_nonneg = theorem(
  "mul_succ_nonneg",
  prop`forall (a : int), 0 <= a * (a + 1)`,
  using(),
);

export const pow2_dvd_of_odd_mul = theorem(
  "pow2_dvd_of_odd_mul",
  prop`forall (i a h q : int), a * (2 * h + 1) = pow2(i) * q -> a % pow2(i) = 0`,
  induction("i", using(pow2_zero, div_mod_spec), [
    intro(),
    have("double", prop`pow2(i + 1) = 2 * pow2(i)`, using(op.pow2)),
    have(
      "multiple",
      prop`a = pow2(i) * (a / pow2(i))`,
      using(div_mod, specialized("ih", "a", "h", "2 * q")),
    ),
    have("scaled", prop`pow2(i) * (a / pow2(i) * (2 * h + 1) - 2 * q) = 0`, linear()),
    have(
      "cancelled",
      prop`a / pow2(i) = 2 * (q - a / pow2(i) * h)`,
      using(mul_keeps_sign.at({ d: "pow2(i)", a: "a / pow2(i) * (2 * h + 1) - 2 * q" }), pow2_pos),
    ),
    using(pow2_pos, mod_unique.at({ a: "a", d: "2 * pow2(i)", q: "q - a / pow2(i) * h" })),
  ]),
);

export const pow2_mod_multiple = theorem(
  "pow2_mod_multiple",
  prop`forall (k c i d q : int), 0 <= k -> 0 <= c -> 0 <= i -> 0 < d -> pow2(c) = 1 + d * q ->
    pow2(c * k + i) % d = pow2(i) % d`,
  induction("k", using(), [
    intro(),
    have("sign", prop`0 <= c * k`, linear()),
    have(
      "step",
      prop`pow2(c * (k + 1) + i) = pow2(c * k + i) * pow2(c)`,
      using(pow2_mul_eq.at({ i: "c * k + i", j: "c", k: "c * (k + 1) + i" })),
    ),
    have(
      "near",
      prop`pow2(c * (k + 1) + i) = pow2(c * k + i) + d * (q * pow2(c * k + i))`,
      linear(),
    ),
    using(
      specialized("ih", "c", "i", "d", "q"),
      mod_add_mul.at({
        a: "pow2(c * (k + 1) + i)",
        b: "pow2(c * k + i)",
        d: "d",
        k: "q * pow2(c * k + i)",
      }),
    ),
  ]),
);

export const pow2_mod_period = theorem(
  "pow2_mod_period",
  prop`forall (i c d q : int), 0 <= i -> 0 < c -> 0 < d -> pow2(c) = 1 + d * q ->
    pow2(i) % d = pow2(i % c) % d`,
  using(
    div_mod_spec.at({ a: "i", d: "c" }),
    div_le.at({ a: "i", d: "c" }),
    pow2_mod_multiple.at({ k: "i / c", c: "c", i: "i % c", d: "d", q: "q" }),
  ),
);

// Operators, as integers.

export const eq_iff_sub_zero = theorem(
  "eq_iff_sub_zero",
  prop`forall (x y : bv n), x = y <-> to_int(x - y) = 0`,
  byValue(),
);

export const of_int_conditional = theorem(
  "of_int_conditional",
  prop`forall (c : bool) (n a b : int),
    (if c then of_int(n, a) else of_int(n, b)) = of_int(n, if c then a else b)`,
  using(),
);

export const to_sint_conditional = theorem(
  "to_sint_conditional",
  prop`forall (c : bool) (x y : bits),
    to_sint(if c then x else y) = if c then to_sint(x) else to_sint(y)`,
  using(),
);

export const shl_eq_mul_pow2 = theorem(
  "shl_eq_mul_pow2",
  prop`forall (x s : bv n), x << s = x * of_int(n, pow2(to_int(s)))`,
  using(shl_eq_mul.at({ x: "x", s: "s" }), one_shl),
);

export const shl_int_eq_mul_pow2 = theorem(
  "shl_int_eq_mul_pow2",
  prop`forall (x : bv n) (i : int), x << i = x * of_int(n, pow2(i))`,
  intro(),
  have("one", prop`x * 1 = x`, ring()),
  have(
    "zero",
    prop`n < i -> of_int(n, pow2(i)) = of_int(n, pow2(n))`,
    using(
      pow2_split.at({ i: "n", j: "i" }),
      of_int_add_mul.at({ n: "n", a: "pow2(i)", b: "pow2(n)", k: "pow2(i - n) - 1" }),
    ),
  ),
  using(op.shl_int, shl_eq_mul_pow2, to_int_count, pow2_zero),
);

export const div_pow2_beyond = theorem(
  "div_pow2_beyond",
  prop`forall (a n i : int), 0 <= n <= i -> -pow2(n) <= a < pow2(n) -> a / pow2(i) = a / pow2(n)`,
  using(
    pow2_monotone.at({ i: "n", j: "i" }),
    ["i", "n"].flatMap((k) =>
      ["0", "-1"].map((q) => div_unique.at({ a: "a", d: `pow2(${k})`, q })),
    ),
  ),
);

export const to_int_lshr_int = theorem(
  "to_int_lshr_int",
  prop`forall (x : bv n) (i : int), to_int(x >> i) = to_int(x) / pow2(i)`,
  using(
    ...[op.lshr_int, to_int_lshr, to_int_count, pow2_zero, to_int_range],
    div_unique.at({ a: "to_int(x)", d: "1", q: "to_int(x)" }),
    div_pow2_beyond.at({ a: "to_int(x)", n: "n", i: "i" }),
  ),
);

export const to_sint_ashr_int = theorem(
  "to_sint_ashr_int",
  prop`forall (x : bv n) (i : int), to_sint(x >>a i) = to_sint(x) / pow2(i)`,
  using(
    ...[op.ashr_int, to_sint_ashr, to_int_count, pow2_zero, to_sint_bounds.at({ x: "x" })],
    div_unique.at({ a: "to_sint(x)", d: "1", q: "to_sint(x)" }),
    div_pow2_beyond.at({ a: "to_sint(x)", n: "n", i: "i" }),
  ),
);

export const extract_eq_of_int = theorem(
  "extract_eq_of_int",
  prop`forall (x : bv n) (hi lo : int), 0 <= lo -> lo <= hi -> hi < n ->
    extract(hi, lo, x) = of_int(hi - lo + 1, to_int(x) / pow2(lo))`,
  using(on(eq_iff_to_int, "x = y"), to_int_extract, to_int_of_int),
);

export const or_eq_add_sub = theorem(
  "or_eq_add_sub",
  prop`forall (x y : bv n), x | y = x + y - (x & y)`,
  carry(),
);

export const xor_eq_add_sub = theorem(
  "xor_eq_add_sub",
  prop`forall (x y : bv n), x ^ y = x + y - (x & y) - (x & y)`,
  carry(),
);

export const udiv_eq_of_int = theorem(
  "udiv_eq_of_int",
  prop`forall (x y : bv n), x / y = of_int(n, if y = 0 then -1 else to_int(x) / to_int(y))`,
  using(op.bv_udiv, on(eq_iff_to_int, "x = y"), to_int_zero),
);

export const to_int_urem_mod = theorem(
  "to_int_urem_mod",
  prop`forall (x y : bv n), to_int(x % y) = to_int(x) % to_int(y)`,
  using(to_int_urem, div_mod),
);

export const truncation_by_floor = theorem(
  "truncation_by_floor",
  prop`forall (a d q r : int), a = q * d + r -> (if a < 0 then r <= 0 else 0 <= r) ->
    -d < r < d \/ d < r < -d ->
    if a < 0 then q = -(-a / d) /\ r = -(-a % d) else q = a / d /\ r = a % d`,
  intro(),
  have(
    "up",
    prop`0 <= a -> q = a / d`,
    using(
      div_unique.at({ a: "a", d: "d", q: "q" }),
      div_unique.at({ a: "a", d: "-d", q: "-q" }),
      div_by_negative.at({ a: "a", d: "d" }),
    ),
  ),
  have(
    "down",
    prop`a < 0 -> q = -(-a / d)`,
    using(
      div_unique.at({ a: "-a", d: "d", q: "-q" }),
      div_unique.at({ a: "-a", d: "-d", q: "q" }),
      div_by_negative.at({ a: "-a", d: "d" }),
    ),
  ),
  using(div_mod),
);

const truncation = truncation_by_floor.at({
  a: "to_sint(x)",
  d: "to_sint(y)",
  q: "to_sint(x /s y)",
  r: "to_sint(x %s y)",
});

export const sdiv_by_floor = theorem(
  "sdiv_by_floor",
  prop`forall (x y : bv n), let a = to_sint(x) in let d = to_sint(y) in d != 0 ->
    if a < 0 then x /s y = of_int(n, -(-a / d)) /\ to_sint(x %s y) = -(-a % d)
    else x /s y = of_int(n, a / d) /\ to_sint(x %s y) = a % d`,
  intro(),
  have("nonzero", prop`y != 0`, byValue()),
  cases(
    prop`x = min /\ y = ~0`,
    [
      have(
        "values",
        prop`to_sint(y) = -1 /\ to_sint(x) < 0 /\ x /s y = x /\ to_sint(x %s y) = 0`,
        byValue(to_sint_sdiv.at({ x: "x", y: "y" })),
      ),
      have(
        "wraps",
        prop`x = of_int(n, -to_sint(x))`,
        have("twice", prop`to_sint(x) = -to_sint(x) + pow2(n) * -1`, byValue()),
        using(
          of_int_to_sint.at({ x: "x" }),
          of_int_add_mul.at({ n: "n", a: "to_sint(x)", b: "-to_sint(x)", k: "-1" }),
        ),
      ),
      using(truncation_by_floor.at({ a: "to_sint(x)", d: "to_sint(y)", q: "-to_sint(x)", r: "0" })),
    ],
    using(sdiv_truncates.at({ x: "x", y: "y" }), truncation, of_int_to_sint.at({ x: "x /s y" })),
  ),
);

export const sdiv_eq_of_int = theorem(
  "sdiv_eq_of_int",
  prop`forall (x y : bv n), let a = to_sint(x) in let d = to_sint(y) in
    x /s y = of_int(n, if d = 0 then (if a < 0 then 1 else -1) else if a < 0 then -(-a / d) else a / d)`,
  intro(),
  have("zero", prop`to_sint(y) = 0 -> y = 0`, byValue()),
  have("ones", prop`~0 = of_int(n, -1)`, ring()),
  using(sdiv_by_floor.at({ x: "x", y: "y" }), sdiv_zero.at({ x: "x", y: "y" }), msb_iff_below_zero),
);

export const to_sint_srem_eq = theorem(
  "to_sint_srem_eq",
  prop`forall (x y : bv n), let a = to_sint(x) in let d = to_sint(y) in
    to_sint(x %s y) = if a < 0 then -(-a % d) else a % d`,
  using(sdiv_by_floor.at({ x: "x", y: "y" }), to_sint_srem.at({ x: "x", y: "y" }), div_mod),
);

export const uadd_overflow_iff_value = theorem(
  "uadd_overflow_iff_value",
  prop`forall (x y : bv n), uadd_overflow(x, y) <-> pow2(n) <= to_int(x) + to_int(y)`,
  byValue(op.uadd_overflow),
);

export const sadd_overflow_iff_value = theorem(
  "sadd_overflow_iff_value",
  prop`forall (x y : bv n),
    sadd_overflow(x, y) <-> not -pow2(n) <= 2 * (to_sint(x) + to_sint(y)) < pow2(n)`,
  byValue(op.sadd_overflow),
);

export const ssub_overflow_iff_value = theorem(
  "ssub_overflow_iff_value",
  prop`forall (x y : bv n),
    ssub_overflow(x, y) <-> not -pow2(n) <= 2 * (to_sint(x) - to_sint(y)) < pow2(n)`,
  byValue(op.ssub_overflow),
);

export const bit_iff_quotient = theorem(
  "bit_iff_quotient",
  prop`forall (x : bv n) (i : int), x[i] <-> 0 <= i /\ i < n /\ to_int(x) / pow2(i) % 2 = 1`,
  using(bit_iff_value, bit_in_range),
);

export const ctz_valuation = theorem(
  "ctz_valuation",
  prop`forall (x : bv n), if ctz(x) < n then to_int(x) % pow2(ctz(x) + 1) = pow2(ctz(x)) else to_int(x) = 0`,
  intro(),
  have("double", prop`pow2(ctz(x) + 1) = 2 * pow2(ctz(x))`, using(op.pow2, ctz_range)),
  have(
    "parts",
    prop`to_int(x) = pow2(ctz(x)) * (to_int(x) / pow2(ctz(x))) /\
      (ctz(x) < n -> to_int(x) / pow2(ctz(x)) = 2 * (to_int(x) / pow2(ctz(x)) / 2) + 1)`,
    using(ctz_divides.at({ x: "x" }), div_mod),
  ),
  have("zero", prop`n <= ctz(x) -> to_int(x) = 0`, byValue(ctz_eq_width.at({ x: "x" }))),
  using(
    pow2_pos,
    mod_unique.at({ a: "to_int(x)", d: "2 * pow2(ctz(x))", q: "to_int(x) / pow2(ctz(x)) / 2" }),
  ),
);

// Conjunctions of integers, cut to `n` bits.

export const and_value_comm = theorem(
  "and_value_comm",
  prop`forall (n a b : int), 1 <= n ->
    to_int(of_int(n, a) & of_int(n, b)) = to_int(of_int(n, b) & of_int(n, a))`,
  using(and_comm),
);

export const and_value_zero = theorem(
  "and_value_zero",
  prop`forall (n a : int), 1 <= n -> to_int(of_int(n, a) & of_int(n, 0)) = 0`,
  using(and_zero, to_int_zero),
);

export const and_value_self = theorem(
  "and_value_self",
  prop`forall (n a : int), 1 <= n -> to_int(of_int(n, a) & of_int(n, a)) = a % pow2(n)`,
  using(and_self, to_int_of_int),
);

export const and_value_reduced = theorem(
  "and_value_reduced",
  prop`forall (n a b r q : int), 1 <= n -> b = r + pow2(n) * q ->
    to_int(of_int(n, a) & of_int(n, b)) = to_int(of_int(n, a) & of_int(n, r))`,
  using(of_int_add_mul.at({ n: "n", a: "b", b: "r", k: "q" })),
);

export const and_value_complement = theorem(
  "and_value_complement",
  prop`forall (n a b c : int), 1 <= n -> c = -1 - b ->
    to_int(of_int(n, a) & of_int(n, b)) = a % pow2(n) - to_int(of_int(n, a) & of_int(n, c))`,
  intro(),
  have("opposite", prop`of_int(n, -1 - b) = ~of_int(n, b)`, ring()),
  have("parts", prop`forall (x y : bv n), (x & y) + (x & ~y) = x /\ (x & y) <=u x`, carry()),
  have("value", prop`to_int(of_int(n, a)) = a % pow2(n)`, using(to_int_of_int)),
  have(
    "sum",
    prop`to_int(of_int(n, a) & of_int(n, b)) + to_int(of_int(n, a) & ~of_int(n, b)) = to_int(of_int(n, a))`,
    byValue(specialized("parts", "of_int(n, a)", "of_int(n, b)")),
  ),
  clear("parts"),
  using(),
);

export const and_shl_amount = theorem(
  "and_shl_amount",
  prop`forall (x y s : bv n), x & (y << s) = ((x >> s) & y) << s`,
  bitwise(),
);

export const and_shl_eq = theorem(
  "and_shl_eq",
  prop`forall (x y : bv n) (k : int), x & (y << k) = ((x >> k) & y) << k`,
  using(op.shl_int, op.lshr_int, and_shl_amount),
);

export const and_value_shifted = theorem(
  "and_value_shifted",
  prop`forall (n a b c k : int), 1 <= n -> b = pow2(k) * c -> to_int(of_int(n, a) & of_int(n, b))
    = pow2(k) * to_int(of_int(n, a % pow2(n) / pow2(k)) & of_int(n, c))`,
  intro(),
  have(
    "high",
    prop`of_int(n, a) >> k = of_int(n, a % pow2(n) / pow2(k))`,
    using(of_int_to_int.at({ x: "of_int(n, a) >> k" }), to_int_lshr_int, to_int_of_int),
  ),
  have(
    "moved",
    prop`of_int(n, c) << k = of_int(n, pow2(k) * c)`,
    rewrite(shl_int_eq_mul_pow2),
    ring(),
  ),
  have(
    "general",
    prop`forall (x y : bv n), to_int(x & (y << k)) = pow2(k) * to_int((x >> k) & y)`,
    intro(),
    have(
      "small",
      prop`to_int((x >> k) & y) <= to_int(x) / pow2(k)`,
      using(to_int_and_le, to_int_lshr_int),
    ),
    have(
      "fits",
      prop`0 <= pow2(k) * to_int((x >> k) & y) < pow2(n)`,
      using(div_bounds.at({ a: "to_int(x)", d: "pow2(k)" }), pow2_pos, to_int_range),
    ),
    have(
      "product",
      prop`((x >> k) & y) << k = of_int(n, pow2(k) * to_int((x >> k) & y))`,
      rewrite(shl_int_eq_mul_pow2),
      ring(),
    ),
    using(and_shl_eq.at({ x: "x", y: "y", k: "k" }), to_int_small),
  ),
  using(specialized("general", "of_int(n, a)", "of_int(n, c)")),
);

export const and_value_bounds = theorem(
  "and_value_bounds",
  prop`forall (n a b : int), 1 <= n -> let v = to_int(of_int(n, a) & of_int(n, b)) in
    0 <= v /\ v <= a % pow2(n) /\ v <= b % pow2(n) /\ a % pow2(n) + b % pow2(n) - v < pow2(n)`,
  using(
    to_int_and_le,
    to_int_and_ge.at({ x: "of_int(n, a)", y: "of_int(n, b)" }),
    to_int_of_int,
    to_int_range,
  ),
);

export const and_value_top = theorem(
  "and_value_top",
  prop`forall (n a b : int), 1 <= n -> let v = to_int(of_int(n, a) & of_int(n, b)) in
    let x = a % pow2(n) in let y = b % pow2(n) in let half = pow2(n - 1) in
    if x < half then (if y < half then x + y - v < half else v + half <= y)
    else if y < half then v + half <= x else half <= v`,
  intro(),
  have(
    "signs",
    prop`forall (x y : bv n), (msb(x & y) <-> msb(x) /\ msb(y)) /\ (msb(x | y) <-> msb(x) \/ msb(y))
    /\ (msb(x - (x & y)) <-> msb(x) /\ not msb(y)) /\ (msb(y - (x & y)) <-> msb(y) /\ not msb(x))`,
    carry(),
  ),
  have("double", prop`pow2(n) = 2 * pow2(n - 1)`, using(pow2_pred.at({ i: "n" }))),
  byValue(
    specialized("signs", "of_int(n, a)", "of_int(n, b)"),
    to_int_or,
    to_int_and_le,
    ["a", "b"].map((a) => to_int_of_int.at({ n: "n", a })),
  ),
);

export const ctz_of_int_neg = theorem(
  "ctz_of_int_neg",
  prop`forall (n a b : int), 1 <= n -> b = -a -> ctz(of_int(n, a)) = ctz(of_int(n, b))`,
  intro(),
  have("opposite", prop`of_int(n, -a) = -of_int(n, a)`, ring()),
  have(
    "same",
    prop`forall (x : bv n), ctz(-x) = ctz(x)`,
    intro(),
    have("masks", prop`x & -x & (-x - 1) & ~-x = 0 /\ -x & -(-x) & (x - 1) & ~x = 0`, carry()),
    using(ctz_lt_iff.at({ x: "x", y: "-x" }), ctz_lt_iff.at({ x: "-x", y: "x" })),
  ),
  using(specialized("same", "of_int(n, a)")),
);

export const and_value_neg = theorem(
  "and_value_neg",
  prop`forall (n a b : int), 1 <= n -> a + b = 0 ->
    to_int(of_int(n, a) & of_int(n, b)) = pow2(ctz(of_int(n, a))) % pow2(n)`,
  intro(),
  have("opposite", prop`of_int(n, -a) = -of_int(n, a)`, ring()),
  have(
    "lowest",
    prop`1 << of_int(n, ctz(of_int(n, a))) = of_int(n, pow2(ctz(of_int(n, a))))`,
    using(one_shl, to_int_count, ctz_range),
  ),
  using(
    ctz_mask.at({ x: "of_int(n, a)" }),
    to_int_of_int.at({ n: "n", a: "pow2(ctz(of_int(n, a)))" }),
  ),
);

export const and_value_pred = theorem(
  "and_value_pred",
  prop`forall (n a b : int), 1 <= n -> b = a - 1 ->
    to_int(of_int(n, a) & of_int(n, b)) = a % pow2(n) - pow2(ctz(of_int(n, a))) % pow2(n)`,
  using(
    and_value_complement.at({ n: "n", a: "a", b: "b", c: "-a" }),
    and_value_neg.at({ n: "n", a: "a", b: "-a" }),
  ),
);

export const and_value_succ = theorem(
  "and_value_succ",
  prop`forall (n a b : int), 1 <= n -> b = a + 1 ->
    to_int(of_int(n, a) & of_int(n, b)) = b % pow2(n) - pow2(ctz(of_int(n, b))) % pow2(n)`,
  using(
    and_value_comm.at({ n: "n", a: "a", b: "b" }),
    and_value_pred.at({ n: "n", a: "b", b: "a" }),
  ),
);

export const and_value_not_neg = theorem(
  "and_value_not_neg",
  prop`forall (n a b : int), 1 <= n -> a + b = -2 -> to_int(of_int(n, a) & of_int(n, b))
    = a % pow2(n) - (a + 1) % pow2(n) + pow2(ctz(of_int(n, a + 1))) % pow2(n)`,
  using(
    and_value_complement.at({ n: "n", a: "a", b: "b", c: "a + 1" }),
    and_value_succ.at({ n: "n", a: "a", b: "a + 1" }),
  ),
);
