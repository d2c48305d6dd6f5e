// Overflow is usually stated at a wider width. These lemmas bring it back to the operands' own.
import { cases, have, intro, on, op, prop, using } from "#engine";
import { to_int_mul, to_int_zero } from "./arithmetic.ts";
import { simp } from "./identities.ts";
import { division, mod_small, pow2_add, pow2_lt, pow2_pos } from "./integers.ts";
import { theorem } from "./lengths.ts";
import { firstn_all } from "./lists.ts";
import { orders } from "./order.ts";
import { bitwise } from "./procedures.ts";
import { byValue, le_udiv_iff } from "./quotients.ts";
import { to_int_sign_extend, to_int_zero_extend } from "./slices.ts";
import { to_int_range, to_int_skipn } from "./values.ts";

export const to_int_wide_mul = theorem(
  "to_int_wide_mul",
  prop`forall (x y : bv n) (j : int),
    n <= j -> to_int(zero_extend(j, x) * zero_extend(j, y)) = to_int(x) * to_int(y)`,
  intro(),
  have(
    "fits",
    prop`to_int(x) * to_int(y) < pow2(n) * pow2(j)`,
    have("first", prop`to_int(x) * to_int(y) <= pow2(n) * to_int(y)`, using(to_int_range)),
    using(to_int_range, pow2_lt.at({ i: "n", j: "j" })),
  ),
  have("natural", prop`0 <= to_int(x) * to_int(y)`, using(to_int_range)),
  simp(to_int_mul, to_int_zero_extend, pow2_add),
  using(mod_small),
);

export const mul_fits_iff = theorem(
  "mul_fits_iff",
  prop`forall (x y : bv n), x <=u ~0 / y <-> to_int(x) * to_int(y) < pow2(n)`,
  cases(prop`y = 0`, simp("case", to_int_zero), []),
  byValue(le_udiv_iff),
);

export const high_part_zero_iff = theorem(
  "high_part_zero_iff",
  prop`forall (z : bv m) (hi lo : int),
    hi = m - 1 -> 0 <= lo -> lo < m ->
    (eq(extract(hi, lo, z), of_int(m - lo, 0)) <-> to_int(z) < pow2(lo))`,
  using(
    orders,
    op.extract,
    firstn_all,
    to_int_skipn,
    to_int_zero,
    to_int_range,
    pow2_pos,
    division,
  ),
);

export const wide_mul_high_zero = theorem(
  "wide_mul_high_zero",
  prop`forall (x y : bv n) (hi : int),
    hi = 2 * n - 1 -> (eq(extract(hi, n, zero_extend(n, x) * zero_extend(n, y)), of_int(n, 0))
    <-> x <=u ~0 / y)`,
  using(
    high_part_zero_iff.at({ z: "zero_extend(n, x) * zero_extend(n, y)", hi: "hi", lo: "n" }),
    to_int_wide_mul,
    mul_fits_iff,
  ),
);

export const wide_mul_exact = theorem(
  "wide_mul_exact",
  prop`forall (x y : bv n),
    zero_extend(n, x) * zero_extend(n, y) = zero_extend(n, x * y) <-> x <=u ~0 / y`,
  using(
    orders,
    to_int_wide_mul,
    to_int_zero_extend,
    mul_fits_iff,
    to_int_mul,
    to_int_range,
    mod_small,
  ),
);

export const wide_add_exact = theorem(
  "wide_add_exact",
  prop`forall (x y : bv n) (j : int),
    1 <= j -> (zero_extend(j, x) + zero_extend(j, y) = zero_extend(j, x + y) <-> x <=u ~y)`,
  byValue(),
);

export const wide_sub_exact = theorem(
  "wide_sub_exact",
  prop`forall (x y : bv n) (j : int),
    1 <= j -> (zero_extend(j, x) - zero_extend(j, y) = zero_extend(j, x - y) <-> y <=u x)`,
  byValue(),
);

export const wide_signed_add_exact = theorem(
  "wide_signed_add_exact",
  prop`forall (x y : bv n) (j : int),
    1 <= j -> (sign_extend(j, x) + sign_extend(j, y) = sign_extend(j, x + y)
    <-> msb(x) != msb(y) \/ msb(x + y) = msb(x))`,
  byValue(to_int_sign_extend),
);

export const wide_signed_sub_exact = theorem(
  "wide_signed_sub_exact",
  prop`forall (x y : bv n) (j : int),
    1 <= j -> (sign_extend(j, x) - sign_extend(j, y) = sign_extend(j, x - y)
    <-> msb(x) = msb(y) \/ msb(x - y) = msb(x))`,
  byValue(to_int_sign_extend),
);

export const top_bit_one = theorem(
  "top_bit_one",
  prop`forall (x : bv n) (i : int), i = n - 1 -> (eq(extract(i, i, x), #b1) <-> msb(x))`,
  bitwise(),
);

export const top_bit_zero = theorem(
  "top_bit_zero",
  prop`forall (x : bv n) (i : int), i = n - 1 -> (eq(extract(i, i, x), #b0) <-> not msb(x))`,
  bitwise(),
);

export const wide_mul_fits = theorem(
  "wide_mul_fits",
  prop`forall (x y : bv n), zero_extend(n, x) <=u ~0 / zero_extend(n, y)`,
  using(
    mul_fits_iff,
    to_int_zero_extend,
    to_int_wide_mul.at({ x: "x", y: "y", j: "n" }),
    to_int_range.at({ x: "zero_extend(n, x) * zero_extend(n, y)" }),
  ),
);

export const zero_extend_eq_zero = theorem(
  "zero_extend_eq_zero",
  prop`forall (x : bv n) (j : int), 0 <= j -> (zero_extend(j, x) = 0 <-> x = 0)`,
  byValue(),
);

export const overflowFacts = [
  on(wide_mul_fits, "zero_extend(n, x) * zero_extend(n, y)"),
  on(zero_extend_eq_zero, "zero_extend(j, x)"),
];
export const overflowRules = [
  ...[wide_mul_high_zero, wide_mul_exact, wide_add_exact, wide_sub_exact],
  ...[wide_signed_add_exact, wide_signed_sub_exact, top_bit_one, top_bit_zero],
];
