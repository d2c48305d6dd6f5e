// Slices of values that fit in fewer bits, and products of extended values, with no division.
import { have, intro, linear, on, prop, type Source, using } from "#engine";
import { div_unique, mod_small, mod_unique } from "./basics/division.ts";
import { to_int_range } from "./basics/numbers.ts";
import { pow2_monotone, pow2_mul_eq, pow2_pos } from "./basics/powers.ts";
import { to_int_extract } from "./basics/values.ts";
import { ones_shl, to_int_one_shl } from "./left-shifts.ts";
import { div_pow2_fits, to_int_extract_low } from "./residues.ts";
import { to_sint_mul, to_sint_sign_extend } from "./signed.ts";
import { theorem } from "./wiring/library.ts";
import { division } from "./wiring/list-sets.ts";
import { byValue } from "./wiring/smt.ts";

/** Where the bits above a low slice are all zeros or all ones. */
export const to_int_extract_low_ends = theorem(
  "to_int_extract_low_ends",
  prop`forall (x : bv n) (hi : int), 0 <= hi -> hi < n ->
    let low = to_int(extract(hi, 0, x)) in
    (to_int(x) < pow2(hi + 1) <-> low = to_int(x))
    /\ (pow2(n) - pow2(hi + 1) <= to_int(x) <-> low = to_int(x) + pow2(hi + 1) - pow2(n))`,
  { arith: "extract(hi, 0, x)" },
  using(
    to_int_extract_low,
    to_int_range,
    pow2_mul_eq.at({ i: "hi + 1", j: "n - hi - 1", k: "n" }),
    mod_small,
    mod_unique.at({ a: "to_int(x)", d: "pow2(hi + 1)", q: "pow2(n - hi - 1) - 1" }),
  ),
);

/** When a high slice is all zeros, and when it is all ones. */
export const to_int_extract_high_ends = theorem(
  "to_int_extract_high_ends",
  prop`forall (x : bv n) (hi lo : int), hi = n - 1 -> 0 <= lo -> lo < n ->
    let high = to_int(extract(hi, lo, x)) in
    (high = 0 <-> to_int(x) < pow2(lo))
    /\ (high = pow2(hi - lo + 1) - 1 <-> pow2(n) - pow2(lo) <= to_int(x))`,
  { arith: "extract(hi, lo, x)" },
  intro(),
  have(
    "quotient",
    prop`to_int(extract(hi, lo, x)) = to_int(x) / pow2(lo)`,
    using(
      to_int_extract,
      to_int_range,
      mod_small,
      div_pow2_fits.at({ a: "to_int(x)", j: "lo", n: "hi - lo + 1", k: "n" }),
    ),
  ),
  using(
    division,
    to_int_range,
    pow2_pos,
    pow2_mul_eq.at({ i: "lo", j: "hi - lo + 1", k: "n" }),
    ...["0", "pow2(hi - lo + 1) - 1"].map((q) =>
      div_unique.at({ a: "to_int(x)", d: "pow2(lo)", q }),
    ),
  ),
);

export const to_int_bit_at = theorem(
  "to_int_bit_at",
  prop`forall (n i : int), 0 <= i < n ->
    to_int(1 << of_int(n, i)) = pow2(i) /\ to_int(~0 << of_int(n, i)) = pow2(n) - pow2(i)`,
  { arith: ["1 << of_int(n, i)", "~0 << of_int(n, i)"] },
  intro(),
  byValue(ones_shl.at({ s: "of_int(n, i)" }), to_int_one_shl),
);

export const to_sint_zero_extend = theorem(
  "to_sint_zero_extend",
  prop`forall (x : bv n) (i : int), 1 <= i -> to_sint(zero_extend(i, x)) = to_int(x)`,
  { signed: true },
  byValue(),
);

export const mul_within = theorem(
  "mul_within",
  prop`forall (a b p q : int), -p <= a <= p -> -q <= b <= q -> -(p * q) <= a * b <= p * q`,
  intro(),
  have("above", prop`0 <= a -> -(a * q) <= a * b <= a * q /\ a * q <= p * q`, linear()),
  have("below", prop`a <= 0 -> a * q <= a * b <= -(a * q) /\ -(a * q) <= p * q`, linear()),
  linear(),
);

/** A product fits in as many bits as its factors need together. */
export const to_sint_mul_fitting = theorem(
  "to_sint_mul_fitting",
  prop`forall (x : bv n) (y : bits) (i j : int), length(y) = length(x) ->
    0 <= i -> 0 <= j -> i + j <= n -> let a = to_sint(x) in let b = to_sint(y) in
    -pow2(i) < a < pow2(i) -> -pow2(j) <= 2 * b <= pow2(j) ->
    to_sint(bv_mul(x, y)) = a * b /\ to_sint(bv_mul(y, x)) = a * b`,
  intro(),
  using(
    pow2_pos,
    mul_within.at({ a: "to_sint(x)", b: "2 * to_sint(y)", p: "pow2(i) - 1", q: "pow2(j)" }),
    pow2_mul_eq.at({ i: "i", j: "j", k: "i + j" }),
    pow2_monotone.at({ i: "i + j", j: "n" }),
    on(to_sint_mul, "x * y"),
  ),
);

const fitting = (x: string): Source =>
  to_sint_mul_fitting.at({ x, y: "sign_extend(j, y)", i: "n", j: "m" });

export const to_sint_mul_sign_extend = theorem(
  "to_sint_mul_sign_extend",
  prop`forall (x : bv n) (y : bv m) (i j : int), n + i = m + j -> m <= i ->
    let u = sign_extend(i, x) in let v = sign_extend(j, y) in
    to_sint(bv_mul(u, v)) = to_sint(u) * to_sint(v)`,
  { signed: "bv_mul(sign_extend(i, x), sign_extend(j, y))" },
  byValue(to_sint_sign_extend, fitting("sign_extend(i, x)")),
);

export const to_sint_mul_mixed_extend = theorem(
  "to_sint_mul_mixed_extend",
  prop`forall (x : bv n) (y : bv m) (i j : int), n + i = m + j -> m <= i ->
    let u = zero_extend(i, x) in let v = sign_extend(j, y) in
    to_sint(bv_mul(u, v)) = to_sint(u) * to_sint(v)
    /\ to_sint(bv_mul(v, u)) = to_sint(u) * to_sint(v)`,
  {
    signed: [
      "bv_mul(zero_extend(i, x), sign_extend(j, y))",
      "bv_mul(sign_extend(j, y), zero_extend(i, x))",
    ],
  },
  byValue(to_sint_sign_extend, to_sint_zero_extend, fitting("zero_extend(i, x)")),
);

const comparedMultiples = ["<s", "<=s"].flatMap((order) =>
  ["x * z", "z * x"].flatMap((left) =>
    ["y * z", "z * y"].map((right) => `${left} ${order} ${right}`),
  ),
);

/** Multiples of one number are ordered as their other factors are, or the other way round. */
export const signed_multiples_order = theorem(
  "signed_multiples_order",
  prop`forall (x y z : bv n), let a = to_sint(x) in let b = to_sint(y) in let c = to_sint(z) in
    (a * c < b * c <-> 0 < c /\ a < b \/ c < 0 /\ b < a)
    /\ (b * c < a * c <-> 0 < c /\ b < a \/ c < 0 /\ a < b)`,
  { signed: comparedMultiples },
  linear(),
);
