// What `cuts` knows of the places of its cuts: amounts that do not wrap round, and counts.
import { have, induction, on, op, prop, using } from "#engine";
import { bit_in_range, constructors } from "./basics/lists.ts";
import { popcount_prefix } from "./count-masks.ts";
import "./arithmetic.ts";
import { clz, ctz, popcount } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { arith, bitwise, byValue } from "./wiring/smt.ts";
import {
  bit_above_clz,
  bit_at_clz,
  bit_at_ctz,
  bit_below_ctz,
  clz_eq_width,
  clz_range,
  ctz_eq_width,
  ctz_range,
} from "./zero-counts.ts";

export const to_int_add_of_fits = theorem(
  "to_int_add_of_fits",
  prop`forall (x y : bv n), to_int(x) + to_int(y) < pow2(n) -> to_int(x + y) = to_int(x) + to_int(y)`,
  byValue(),
);

export const to_int_sub_of_le = theorem(
  "to_int_sub_of_le",
  prop`forall (x y : bv n), to_int(y) <= to_int(x) -> to_int(x - y) = to_int(x) - to_int(y)`,
  byValue(),
);

export const to_int_and_one = theorem(
  "to_int_and_one",
  prop`forall (x : bv n), to_int(x & 1) = if x[0] then 1 else 0`,
  arith(),
);

export const ashr_int_by_sign = theorem(
  "ashr_int_by_sign",
  prop`forall (x : bv n) (i : int), x >>a i = if msb(x) then ~(~x >> i) else x >> i`,
  bitwise(),
);

export const ctz_within = theorem(
  "ctz_within",
  prop`forall (x : bv n), 0 <= ${ctz}(x) <= n`,
  using(ctz_range),
);

export const clz_within = theorem(
  "clz_within",
  prop`forall (x : bv n), 0 <= ${clz}(x) <= n`,
  using(clz_range),
);

export const bit_near_ctz = theorem(
  "bit_near_ctz",
  prop`forall (x : bv n) (i : int), (i < ${ctz}(x) -> not x[i]) /\ (i = ${ctz}(x) -> i < n -> x[i])`,
  using(bit_below_ctz.at({ x: "x", i: "i" }), bit_at_ctz),
);

export const bit_near_clz = theorem(
  "bit_near_clz",
  prop`forall (x : bv n) (i : int),
    (n <= i + ${clz}(x) -> not x[i]) /\ (i + 1 + ${clz}(x) = n -> 0 <= i -> x[i])`,
  using(bit_above_clz.at({ x: "x", i: "i" }), bit_at_clz),
);

export const popcount_firstn_succ = theorem(
  "popcount_firstn_succ",
  prop`forall (x : bits) (i : int),
    ${popcount}(firstn(i + 1, x)) = ${popcount}(firstn(i, x)) + (if x[i] then 1 else 0)`,
  induction("x"),
  using(op.popcount, op.firstn, op.bit, constructors, on(bit_in_range, "x[i]"), popcount_prefix),
);

export const popcount_so_far = theorem(
  "popcount_so_far",
  prop`forall (x : bv n) (i : int), let count = ${popcount}(firstn(i, x)) in
    ${popcount}(firstn(i + 1, x)) = count + (if x[i] then 1 else 0)
    /\ (i <= 0 -> count = 0) /\ (n <= i -> count = ${popcount}(x))`,
  using(popcount_firstn_succ.at({ x: "x", i: "i" }), popcount_prefix.at({ x: "x", i: "i" })),
);

export const differ_at_extremes = theorem(
  "differ_at_extremes",
  prop`forall (x y : bv n), x != y -> ${ctz}(x ^ y) < n /\ ${clz}(x ^ y) < n`,
  have("same", "x ^ y = 0 -> x = y", bitwise()),
  using(ctz_eq_width.at({ x: "x ^ y" }), clz_eq_width.at({ x: "x ^ y" })),
);
