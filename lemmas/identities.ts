// The standard rules of `simp`. Each makes a term smaller, or removes an operator that has a twin.
import { intro, prop, simpWith, using } from "#engine";
import { theorem } from "./lengths.ts";
import { mirrors, orders } from "./order.ts";
import {
  and_ones,
  and_zero,
  arith,
  bitwise,
  carry,
  numerals,
  ones_and,
  ring,
} from "./procedures.ts";
import { mul_one, mul_zero } from "./ring.ts";
import { lshr_zero, shl_zero } from "./shifts.ts";
import { concatOrders } from "./slices.ts";

export const zero_and = theorem("zero_and", prop`forall (x : bv n), 0 & x = 0`, carry());

export const and_self = theorem("and_self", prop`forall (x : bv n), x & x = x`, carry());

export const or_zero = theorem("or_zero", prop`forall (x : bv n), x | 0 = x`, carry());

export const zero_or = theorem("zero_or", prop`forall (x : bv n), 0 | x = x`, carry());

export const or_ones = theorem("or_ones", prop`forall (x : bv n), x | ~0 = ~0`, carry());

export const ones_or = theorem("ones_or", prop`forall (x : bv n), ~0 | x = ~0`, carry());

export const or_self = theorem("or_self", prop`forall (x : bv n), x | x = x`, carry());

export const xor_zero = theorem("xor_zero", prop`forall (x : bv n), x ^ 0 = x`, carry());

export const zero_xor = theorem("zero_xor", prop`forall (x : bv n), 0 ^ x = x`, carry());

export const xor_ones = theorem("xor_ones", prop`forall (x : bv n), x ^ ~0 = ~x`, carry());

export const xor_self = theorem("xor_self", prop`forall (x : bv n), x ^ x = 0`, carry());

export const not_not = theorem("not_not", prop`forall (x : bv n), ~~x = x`, carry());

export const neg_neg = theorem("neg_neg", prop`forall (x : bv n), -(-x) = x`, ring());

export const add_zero = theorem("add_zero", prop`forall (x : bv n), x + 0 = x`, ring());

export const zero_add = theorem("zero_add", prop`forall (x : bv n), 0 + x = x`, ring());

export const sub_zero = theorem("sub_zero", prop`forall (x : bv n), x - 0 = x`, ring());

export const sub_self = theorem("sub_self", prop`forall (x : bv n), x - x = 0`, ring());

export const zero_mul = theorem("zero_mul", prop`forall (x : bv n), 0 * x = 0`, ring());

export const one_mul = theorem("one_mul", prop`forall (x : bv n), 1 * x = x`, ring());

export const mul_ones = theorem("mul_ones", prop`forall (x : bv n), x * ~0 = -x`, ring());

export const ones_mul = theorem("ones_mul", prop`forall (x : bv n), ~0 * x = -x`, ring());

export const zero_shl = theorem("zero_shl", prop`forall (x : bv n), 0 << x = 0`, bitwise());

export const zero_lshr = theorem("zero_lshr", prop`forall (x : bv n), 0 >> x = 0`, bitwise());

export const lshr_self = theorem("lshr_self", prop`forall (x : bv n), x >> x = 0`, bitwise());

export const udiv_zero = theorem("udiv_zero", prop`forall (x : bv n), x / 0 = ~0`, arith());

export const udiv_one = theorem("udiv_one", prop`forall (x : bv n), x / 1 = x`, arith());

export const urem_zero = theorem("urem_zero", prop`forall (x : bv n), x % 0 = x`, arith());

export const urem_one = theorem("urem_one", prop`forall (x : bv n), x % 1 = 0`, arith());

export const urem_self = theorem("urem_self", prop`forall (x : bv n), x % x = 0`, arith());

export const zero_urem = theorem("zero_urem", prop`forall (x : bv n), 0 % x = 0`, arith());

export const ule_refl = theorem("ule_refl", prop`forall (x : bv n), x <=u x`, using(orders));

export const sle_refl = theorem("sle_refl", prop`forall (x : bv n), x <=s x`, using(orders));

export const ult_irrefl = theorem(
  "ult_irrefl",
  prop`forall (x : bv n), not (x <u x)`,
  using(orders),
);

export const slt_irrefl = theorem(
  "slt_irrefl",
  prop`forall (x : bv n), not (x <s x)`,
  using(orders),
);

export const zero_ule = theorem("zero_ule", prop`forall (x : bv n), 0 <=u x`, arith());

export const not_ult_zero = theorem("not_ult_zero", prop`forall (x : bv n), not (x <u 0)`, arith());

export const ule_ones = theorem("ule_ones", prop`forall (x : bv n), x <=u ~0`, arith());

export const neg_zero = theorem(
  "neg_zero",
  prop`forall (n : int), 1 <= n -> -of_int(n, 0) = 0`,
  intro(),
  ring(),
);

export const neg_one = theorem(
  "neg_one",
  prop`forall (n : int), 1 <= n -> -of_int(n, 1) = ~0`,
  intro(),
  ring(),
);

export const not_min = theorem(
  "not_min",
  prop`forall (n : int), 1 <= n -> ~bv_min(n) = max`,
  intro(),
  carry(),
);

export const not_max = theorem(
  "not_max",
  prop`forall (n : int), 1 <= n -> ~bv_max(n) = min`,
  intro(),
  carry(),
);

export const ones_lshr_one = theorem(
  "ones_lshr_one",
  prop`forall (n : int), 1 <= n -> ~of_int(n, 0) >> 1 = max`,
  intro(),
  bitwise(),
);

export const one_shl_top = theorem(
  "one_shl_top",
  prop`forall (n : int), 1 <= n -> 1 << of_int(n, n) - 1 = min`,
  intro(),
  bitwise(),
);

export const udiv_total = theorem(
  "udiv_total",
  prop`forall (x y : bv n), (if y = 0 then ~0 else x / y) = x / y`,
  using(udiv_zero.at({ x: "x" })),
);

export const urem_total = theorem(
  "urem_total",
  prop`forall (x y : bv n), (if y = 0 then x else x % y) = x % y`,
  using(urem_zero.at({ x: "x" })),
);

export const simpRules = [
  numerals,
  mirrors,
  concatOrders,
  ...[and_zero, and_ones, ones_and, mul_zero, mul_one, zero_and, and_self, or_zero, zero_or],
  ...[or_ones, ones_or, or_self, xor_zero, zero_xor, xor_ones, xor_self, not_not, neg_neg],
  ...[add_zero, zero_add, sub_zero, sub_self, zero_mul, one_mul, mul_ones, ones_mul, shl_zero],
  ...[zero_shl, lshr_zero, zero_lshr, lshr_self, udiv_zero, udiv_one, urem_zero, urem_one],
  ...[urem_self, zero_urem, ule_refl, sle_refl, ult_irrefl, slt_irrefl, zero_ule, not_ult_zero],
  ...[ule_ones, neg_zero, neg_one, not_min, not_max, ones_lshr_one, one_shl_top, udiv_total],
  ...[urem_total],
];

/** Rewrites with the given facts and the standard rules, until none applies. */
export const simp = simpWith(simpRules);
