// The counts in stages: stage `c` reads the bits from `c` up.
import { induction, intro, op, prop, using } from "#engine";
import { mod_mod_of_multiple, mod_range, mod_unique } from "./basics/division.ts";
import { bit_rev } from "./basics/indices.ts";
import { length_nonneg, skipn_zero } from "./basics/lists.ts";
import { of_int_to_int, to_int_of_int } from "./basics/numbers.ts";
import { of_int_add } from "./basics/polynomials.ts";
import { pow2_monotone, pow2_pos, pow2_pred } from "./basics/powers.ts";
import { to_int_zero_extend } from "./basics/values.ts";
import { to_int_parity } from "./masks.ts";
import { popcount_range } from "./popcount.ts";
import { of_int_to_sint, to_sint_of_int, to_sint_sign_extend } from "./signed.ts";
import { clz, ctz, popcount } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { orders } from "./wiring/orders.ts";
import { byValue } from "./wiring/smt.ts";
import { clz_range, ctz_range } from "./zero-counts.ts";
import "./counts.ts";

export const popcount_skipn = theorem(
  "popcount_skipn",
  prop`forall (x : bits) (c : int), 0 <= c -> ${popcount}(skipn(c, x)) =
    if length(x) <= c then 0 else ${popcount}(skipn(c + 1, x)) + (if x[c] then 1 else 0)`,
  induction("x"),
  using(popcount, op.skipn, op.length, op.bit, skipn_zero, length_nonneg),
);

export const ctz_skipn = theorem(
  "ctz_skipn",
  prop`forall (x : bits) (c : int), 0 <= c ->
    ${ctz}(skipn(c, x)) = if length(x) <= c \/ x[c] then 0 else ${ctz}(skipn(c + 1, x)) + 1`,
  induction("x"),
  using(ctz, op.skipn, op.length, op.bit, skipn_zero, length_nonneg),
);

export const popcount_eq_stages = theorem(
  "popcount_eq_stages",
  prop`forall (x : bits) (m : int), of_int(m, ${popcount}(x)) = of_int(m, ${popcount}(skipn(0, x)))`,
  using(skipn_zero),
);

export const popcount_stage = theorem(
  "popcount_stage",
  prop`forall (x : bv n) (m c : int), 1 <= m -> 0 <= c -> of_int(m, ${popcount}(skipn(c, x))) =
    if n <= c then of_int(m, 0)
    else of_int(m, ${popcount}(skipn(c + 1, x))) + (if x[c] then of_int(m, 1) else of_int(m, 0))`,
  using(
    popcount_skipn.at({ x: "x", c: "c" }),
    of_int_add.at({ n: "m", a: prop`${popcount}(skipn(c + 1, x))`, b: "if x[c] then 1 else 0" }),
  ),
);

export const ctz_eq_stages = theorem(
  "ctz_eq_stages",
  prop`forall (x : bits) (m : int), of_int(m, ${ctz}(x)) = of_int(m, ${ctz}(skipn(0, x)))`,
  using(skipn_zero),
);

export const clz_eq_stages = theorem(
  "clz_eq_stages",
  prop`forall (x : bits) (m : int), of_int(m, ${clz}(x)) = of_int(m, ${ctz}(rev(x)))`,
  using(clz),
);

export const ctz_stage = theorem(
  "ctz_stage",
  prop`forall (x : bv n) (m c : int), 1 <= m -> 0 <= c -> of_int(m, ${ctz}(skipn(c, x))) =
    if n <= c \/ x[c] then of_int(m, 0) else of_int(m, ${ctz}(skipn(c + 1, x))) + of_int(m, 1)`,
  using(
    ctz_skipn.at({ x: "x", c: "c" }),
    of_int_add.at({ n: "m", a: prop`${ctz}(skipn(c + 1, x))`, b: 1 }),
  ),
);

export const bit_rev_of_width = theorem(
  "bit_rev_of_width",
  prop`forall (x : bv n) (i : int), rev(x)[i] = x[n - 1 - i]`,
  using(bit_rev),
);

// Integers that are small enough are compared, and computed, as vectors of width `m`.

const bothFit = prop`-pow2(m) <= 2 * a < pow2(m) /\ -pow2(m) <= 2 * b < pow2(m)`;

export const int_le_as_vectors = theorem(
  "int_le_as_vectors",
  prop`forall (m a b : int), 1 <= m -> ${bothFit} -> (a <= b <-> of_int(m, a) <=s of_int(m, b))`,
  intro(),
  using(orders, to_sint_of_int),
);

export const int_lt_as_vectors = theorem(
  "int_lt_as_vectors",
  prop`forall (m a b : int), 1 <= m -> ${bothFit} -> (a < b <-> of_int(m, a) <s of_int(m, b))`,
  intro(),
  using(orders, to_sint_of_int),
);

export const int_eq_as_vectors = theorem(
  "int_eq_as_vectors",
  prop`forall (m a b : int), 1 <= m -> ${bothFit} -> (a = b <-> of_int(m, a) = of_int(m, b))`,
  intro(),
  using(to_sint_of_int.at({ n: "m", a: "a" }), to_sint_of_int.at({ n: "m", a: "b" })),
);

export const of_int_ite = theorem(
  "of_int_ite",
  prop`forall (c : bool) (m a b : int), of_int(m, if c then a else b) = if c then of_int(m, a) else of_int(m, b)`,
  using(),
);

export const of_int_parity = theorem(
  "of_int_parity",
  prop`forall (m a : int), 1 <= m -> of_int(m, a % 2) = of_int(m, a) & 1`,
  intro(),
  using(
    [to_int_of_int, mod_range, pow2_pos],
    of_int_to_int.at({ x: "of_int(m, a) & 1" }),
    to_int_parity.at({ x: "of_int(m, a)" }),
    mod_mod_of_multiple.at({ a: "a", m: "pow2(m)", d: 2 }),
    pow2_pred.at({ i: "m" }),
    mod_unique.at({ a: "pow2(m)", d: 2, q: "pow2(m - 1)" }),
  ),
);

export const of_int_of_value = theorem(
  "of_int_of_value",
  prop`forall (x : bv n) (m : int), n <= m -> eq(of_int(m, to_int(x)), zero_extend(m - n, x))`,
  intro(),
  using(of_int_to_int.at({ x: "zero_extend(m - n, x)" }), to_int_zero_extend),
);

export const of_int_of_signed_value = theorem(
  "of_int_of_signed_value",
  prop`forall (x : bv n) (m : int), n <= m -> eq(of_int(m, to_sint(x)), sign_extend(m - n, x))`,
  intro(),
  using(of_int_to_sint.at({ x: "sign_extend(m - n, x)" }), to_sint_sign_extend),
);

// A count needs only the low byte of a wide vector, which saves most of its gates.

export const of_int_byte = theorem(
  "of_int_byte",
  prop`forall (m a : int), 8 < m -> 0 <= a < 256 -> eq(of_int(m, a), zero_extend(m - 8, of_int(8, a)))`,
  intro(),
  byValue(pow2_monotone.at({ i: 8, j: "m" })),
);

export const popcount_in_byte = theorem(
  "popcount_in_byte",
  prop`forall (x : bv n) (m : int), 8 < m -> n < 256 ->
    eq(of_int(m, ${popcount}(x)), zero_extend(m - 8, of_int(8, ${popcount}(x))))`,
  using(popcount_range, of_int_byte.at({ m: "m", a: prop`${popcount}(x)` })),
);

export const ctz_in_byte = theorem(
  "ctz_in_byte",
  prop`forall (x : bv n) (m : int), 8 < m -> n < 256 ->
    eq(of_int(m, ${ctz}(x)), zero_extend(m - 8, of_int(8, ${ctz}(x))))`,
  using(ctz_range, of_int_byte.at({ m: "m", a: prop`${ctz}(x)` })),
);

export const clz_in_byte = theorem(
  "clz_in_byte",
  prop`forall (x : bv n) (m : int), 8 < m -> n < 256 ->
    eq(of_int(m, ${clz}(x)), zero_extend(m - 8, of_int(8, ${clz}(x))))`,
  using(clz_range, of_int_byte.at({ m: "m", a: prop`${clz}(x)` })),
);
