// The value of each arithmetic operator's result.
import { induction, op, prop, using } from "#engine";
import {
  div_le,
  division,
  lt_pow2,
  mod_small,
  mod_unique,
  pow2_pos,
  pow2_pred,
} from "./integers.ts";
import { theorem } from "./lengths.ts";
import { to_int_of_int, to_int_range } from "./values.ts";

const wrapping = [to_int_of_int, to_int_range, division];

export const to_int_zero = theorem(
  "to_int_zero",
  prop`forall (n : int), to_int(of_int(n, 0)) = 0`,
  induction("n"),
  using(op.of_int, op.to_int, division),
);

export const to_int_one = theorem(
  "to_int_one",
  prop`forall (n : int), 1 <= n -> to_int(of_int(n, 1)) = 1`,
  using(wrapping, lt_pow2),
);

export const to_int_small = theorem(
  "to_int_small",
  prop`forall (n a : int), 0 <= n -> 0 <= a < pow2(n) -> to_int(of_int(n, a)) = a`,
  using(to_int_of_int, mod_small),
);

export const to_int_width = theorem(
  "to_int_width",
  prop`forall (n : int), 0 <= n -> to_int(of_int(n, n)) = n`,
  using(to_int_small, lt_pow2.at({ i: "n" })),
);

export const to_int_min = theorem(
  "to_int_min",
  prop`forall (n : int), 1 <= n -> 2 * to_int(bv_min(n)) = pow2(n)`,
  using(op.bv_min, to_int_small, pow2_pred, pow2_pos),
);

export const to_int_max = theorem(
  "to_int_max",
  prop`forall (n : int), 1 <= n -> 2 * to_int(bv_max(n)) = pow2(n) - 2`,
  using(op.bv_max, to_int_small, pow2_pred, pow2_pos),
);

export const to_int_add = theorem(
  "to_int_add",
  prop`forall (x y : bv n),
    let sum = to_int(x) + to_int(y) in
    to_int(x + y) = if sum < pow2(n) then sum else sum - pow2(n)`,
  using(op.bv_add, wrapping),
);

export const to_int_sub = theorem(
  "to_int_sub",
  prop`forall (x y : bv n),
    let gap = to_int(x) - to_int(y) in to_int(x - y) = if 0 <= gap then gap else gap + pow2(n)`,
  using(op.bv_sub, wrapping),
);

export const to_int_neg = theorem(
  "to_int_neg",
  prop`forall (x : bv n), to_int(-x) = if to_int(x) = 0 then 0 else pow2(n) - to_int(x)`,
  using(op.bv_neg, wrapping),
);

export const to_int_mul = theorem(
  "to_int_mul",
  prop`forall (x y : bv n), to_int(x * y) = to_int(x) * to_int(y) % pow2(n)`,
  using(op.bv_mul, to_int_of_int),
);

export const to_int_udiv = theorem(
  "to_int_udiv",
  prop`forall (x y : bv n),
    to_int(x / y) = if to_int(y) = 0 then pow2(n) - 1 else to_int(x) / to_int(y)`,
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
  using(op.bv_urem, to_int_range, to_int_small, division),
);
