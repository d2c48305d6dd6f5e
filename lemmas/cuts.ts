// What `cuts` knows: the circuits of `carry`, at every index `i`, be it in range or not.
import { have, intro, op, prop, rewrite, using } from "#engine";
import { bit_extract } from "./basics/bits.ts";
import {
  bit_add,
  bit_sub,
  low_eq_succ,
  low_eq_zero,
  low_ult_succ,
  low_ult_zero,
} from "./basics/circuits.ts";
import { mod_small, mod_unique } from "./basics/division.ts";
import { bit_in_range } from "./basics/lists.ts";
import { low_all, to_int_mul, to_int_range, to_sint_eq } from "./basics/numbers.ts";
import { pow2_pred } from "./basics/powers.ts";
import { to_int_zero_extend } from "./basics/values.ts";
import { to_sint_mul_sign_extend } from "./extensions.ts";
import { bit_repeat, bit_resize, bit_sign_resize } from "./integer-counts.ts";
import { eq_iff_to_sint } from "./residues.ts";
import { to_sint_mul, to_sint_sign_extend } from "./signed.ts";
import {
  extract_low_mul,
  extract_sign_extend,
  extract_zero_extend,
  to_int_wide_mul,
} from "./slices.ts";
import { theorem } from "./wiring/library.ts";
import { division } from "./wiring/list-sets.ts";
import { orders } from "./wiring/orders.ts";

export const bit_add_anywhere = theorem(
  "bit_add_anywhere",
  prop`forall (x y : bv n) (i : int), (x + y)[i] <-> i < n /\ (x[i] != y[i]) != low_ult(~y, x, i)`,
  using(bit_add, bit_in_range, low_ult_zero),
);

export const bit_sub_anywhere = theorem(
  "bit_sub_anywhere",
  prop`forall (x y : bv n) (i : int), (x - y)[i] <-> i < n /\ (x[i] != y[i]) != low_ult(x, y, i)`,
  using(bit_sub, bit_in_range, low_ult_zero),
);

export const low_ult_step = theorem(
  "low_ult_step",
  prop`forall (x y : bits) (i : int),
    low_ult(x, y, i + 1) = if x[i] = y[i] then low_ult(x, y, i) else y[i]`,
  using(low_ult_succ, low_ult_zero, bit_in_range),
);

export const low_eq_step = theorem(
  "low_eq_step",
  prop`forall (x y : bits) (i : int), low_eq(x, y, i + 1) <-> low_eq(x, y, i) /\ x[i] = y[i]`,
  using(low_eq_succ, low_eq_zero, bit_in_range),
);

export const low_ult_below = theorem(
  "low_ult_below",
  prop`forall (x y : bits) (i : int), i < 0 -> (low_ult(x, y, i) <-> false)`,
  using(low_ult_zero),
);

export const low_eq_below = theorem(
  "low_eq_below",
  prop`forall (x y : bits) (i : int), i < 0 -> (low_eq(x, y, i) <-> true)`,
  using(low_eq_zero),
);

export const eq_above = theorem(
  "eq_above",
  prop`forall (x y : bv n) (i : int), n <= i -> (x = y <-> low_eq(x, y, i))`,
  using(op.low_eq, low_all, orders),
);

export const ult_above = theorem(
  "ult_above",
  prop`forall (x y : bv n) (i : int), n <= i -> (x <u y <-> low_ult(x, y, i))`,
  using(op.low_ult, low_all, orders),
);

export const bit_at_index = theorem(
  "bit_at_index",
  prop`forall (x : bits) (k i : int), i = k -> (x[k] <-> x[i])`,
  using(),
);

export const bit_of_single = theorem(
  "bit_of_single",
  prop`forall (x : bits) (i : int), length(x) = 1 -> (x[i] <-> i = 0 /\ x[0])`,
  using(bit_in_range),
);

export const bit_repeat_single = theorem(
  "bit_repeat_single",
  prop`forall (x : bv n) (k i : int), n = 1 -> (${op.repeat}(k, x)[i] <-> 0 <= i < k /\ x[0])`,
  using(bit_repeat, mod_unique.at({ a: "i", d: "n", q: "i" })),
);

export const bit_of_even = theorem(
  "bit_of_even",
  prop`forall (n c d i : int), 0 < c -> c < 1024 -> c = 2 * d ->
    (of_int(n, c)[i] <-> of_int(n - 1, d)[i - 1])`,
  using(op.of_int, op.bit, division, bit_in_range),
);

export const bit_of_odd = theorem(
  "bit_of_odd",
  prop`forall (n c d i : int), 0 < c -> c < 1024 -> c = 2 * d + 1 ->
    (of_int(n, c)[i] <-> i = 0 /\ 0 < n \/ of_int(n - 1, d)[i - 1])`,
  using(op.of_int, op.bit, division, bit_in_range),
);

export const bit_of_value = theorem(
  "bit_of_value",
  prop`forall (x : bv n) (m i : int), of_int(m, to_int(x))[i] <-> i < m /\ x[i]`,
  using(op.resize, bit_resize.at({ x: "x", m: "m", i: "i" })),
);

export const bit_of_signed_value = theorem(
  "bit_of_signed_value",
  prop`forall (x : bv n) (m i : int),
    of_int(m, to_sint(x))[i] <-> i < m /\ if i < n then x[i] else msb(x)`,
  using(op.sign_resize, bit_sign_resize.at({ x: "x", m: "m", i: "i" })),
);

export const bit_extract_single = theorem(
  "bit_extract_single",
  prop`forall (x : bits) (hi lo i : int), hi = lo -> 0 <= lo ->
    (extract(hi, lo, x)[i] <-> i = 0 /\ x[lo])`,
  using(bit_extract),
);

// A product has no circuit, but a widened one holds the narrow one, and tells whether that overflows.

export const wide_umul_parts = theorem(
  "wide_umul_parts",
  prop`forall (x y : bv n) (j : int), 0 <= j ->
    extract(n - 1, 0, zero_extend(j, x) * zero_extend(j, y)) = x * y`,
  intro(),
  rewrite(extract_low_mul, extract_zero_extend),
);

export const wide_smul_parts = theorem(
  "wide_smul_parts",
  prop`forall (x y : bv n) (j : int), 0 <= j ->
    extract(n - 1, 0, sign_extend(j, x) * sign_extend(j, y)) = x * y`,
  intro(),
  rewrite(extract_low_mul, extract_sign_extend),
);

export const wide_umul_overflow = theorem(
  "wide_umul_overflow",
  prop`forall (x y : bv n) (j : int), n <= j ->
    let fits = (zero_extend(j, x) * zero_extend(j, y) = zero_extend(j, x * y)) in
    (fits <-> to_int(x) * to_int(y) < pow2(n))`,
  using(orders, to_int_wide_mul, to_int_zero_extend, to_int_mul, to_int_range, mod_small),
);

export const wide_smul_overflow = theorem(
  "wide_smul_overflow",
  prop`forall (x y : bv n) (j : int), n <= j ->
    (sign_extend(j, x) * sign_extend(j, y) = sign_extend(j, x * y)
    <-> -pow2(n - 1) <= to_sint(x) * to_sint(y) < pow2(n - 1))`,
  intro(),
  have(
    "exact",
    prop`to_sint(sign_extend(j, x) * sign_extend(j, y)) = to_sint(x) * to_sint(y)`,
    rewrite(to_sint_mul_sign_extend.at({ x: "x", y: "y", i: "j", j: "j" }), to_sint_sign_extend),
  ),
  using(
    eq_iff_to_sint.at({ x: "sign_extend(j, x) * sign_extend(j, y)", y: "sign_extend(j, x * y)" }),
    to_sint_sign_extend.at({ x: "x * y" }),
    to_sint_mul.at({ x: "x", y: "y" }),
    to_sint_eq.at({ x: "x * y" }),
    to_int_range.at({ x: "x * y" }),
    pow2_pred.at({ i: "n" }),
  ),
);
