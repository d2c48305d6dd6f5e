// Products and left shifts, in terms that `carry` understands: mostly where the lowest set bit is.
import {
  apply,
  attempt,
  cases,
  clear,
  have,
  induction,
  intro,
  obtain,
  on,
  op,
  prop,
  reasoner,
  repeat,
  reversed,
  rewrite,
  specialized,
  split,
  tauto,
  using,
  witness,
} from "#engine";
import { mul_comm } from "./algebra.ts";
import { to_int_small, to_int_zero } from "./arithmetic.ts";
import { bit_zero } from "./bitwise.ts";
import { mul_ones, simp, zero_lshr, zero_shl } from "./identities.ts";
import { pow2_lt, pow2_pos, pow2_pred, pow2_zero } from "./integers.ts";
import { theorem, to_int_nonneg } from "./lengths.ts";
import { agree_below_difference, first_difference_bounds } from "./lists.ts";
import { calc } from "./order.ts";
import { arith, bitwise, carry, linearValues, ring } from "./procedures.ts";
import { mul_one, mul_zero, one_shl, shl_eq_mul, shl_one } from "./ring.ts";
import { bit_shl, shl_overflow, shl_zero } from "./shifts.ts";
import { of_int_add_mul } from "./values.ts";

export const shl_and = theorem(
  "shl_and",
  prop`forall (x y s : bv n), (x & y) << s = (x << s) & (y << s)`,
  bitwise(),
);

export const shl_or = theorem(
  "shl_or",
  prop`forall (x y s : bv n), (x | y) << s = (x << s) | (y << s)`,
  bitwise(),
);

export const shl_xor = theorem(
  "shl_xor",
  prop`forall (x y s : bv n), (x ^ y) << s = (x << s) ^ (y << s)`,
  bitwise(),
);

export const shl_neg = theorem("shl_neg", prop`forall (x s : bv n), -x << s = -(x << s)`, ring());

export const ones_shl = theorem("ones_shl", prop`forall (s : bv n), ~0 << s = -(1 << s)`, ring());

export const lshr_shl = theorem(
  "lshr_shl",
  prop`forall (x s : bv n), (x >> s) << s = x & (~0 << s)`,
  bitwise(),
);

export const lshr_one = theorem(
  "lshr_one",
  prop`forall (x : bv n), (x >> 1) + (x >> 1) = x & ~1 /\ not msb(x >> 1)`,
  rewrite(reversed(shl_one)),
  bitwise(),
);

/** Every vector is an odd one, shifted. */
export const odd_part = theorem(
  "odd_part",
  prop`forall (y : bv n), exists (m k : bv n), m & 1 = 1 /\ y = m << k`,
  have(
    "place",
    prop`0 <= first_difference(y, 0) <= n
      /\ (first_difference(y, 0) = n \/ y[first_difference(y, 0)])`,
    using(first_difference_bounds, bit_zero),
  ),
  witness`y >> of_int(n, first_difference(y, 0)) | 1`,
  witness`of_int(n, first_difference(y, 0))`,
  split(),
  bitwise(agree_below_difference.at({ x: "y", y: "of_int(n, 0)" })),
);

export const neg_or_self_of_odd_part = theorem(
  "neg_or_self_of_odd_part",
  prop`forall (m k : bv n), m & 1 = 1 -> -(m << k) | (m << k) = ~0 << k`,
  intro(),
  have("ones", prop`-m | m = ~0`, carry()),
  rewrite(reversed(shl_neg), reversed(shl_or), "ones"),
);

/** A product has at least the trailing zeros of each factor. */
export const mul_mask = theorem(
  "mul_mask",
  prop`forall (x y : bv n), (x * y) & (-y | y) = x * y`,
  obtain("m", "_", odd_part.at({ y: "y" })),
  obtain("k", "parts"),
  have("shifted", prop`y = m << k`, tauto()),
  have("moved", prop`x * (m << k) = (x * m) << k`, ring()),
  rewrite("shifted", "moved", neg_or_self_of_odd_part, { by: tauto() }),
  bitwise(),
);

export const mul_halve = theorem(
  "mul_halve",
  prop`forall (x y : bv n), x * y = (x >> 1) * y + (x >> 1) * y + (if x & 1 = 1 then y else 0)`,
  have("halves", prop`x = (x >> 1) + (x >> 1) + (if x & 1 = 1 then 1 else 0)`, carry(lshr_one)),
  rewrite("halves", { occurrence: 1 }),
  cases(prop`x & 1 = 1`),
  simp({ only: true }),
  ring(),
);

/** Up to the lowest set bit of `y`, the product is `y` if `x` is odd, and 0 if not. */
export const mul_low_bits = theorem(
  "mul_low_bits",
  prop`forall (x y : bv n), (x * y) & (y ^ (y - 1)) = if x & 1 = 1 then y & -y else 0`,
  rewrite(mul_halve),
  carry(mul_mask),
);

export const mul_low_bits_left = theorem(
  "mul_low_bits_left",
  prop`forall (x y : bv n), (x * y) & (x ^ (x - 1)) = if y & 1 = 1 then x & -x else 0`,
  rewrite(mul_comm),
  apply(mul_low_bits),
);

export const mul_by_unit = theorem(
  "mul_by_unit",
  prop`forall (x y : bv n),
    (y = 0 -> x * y = 0) /\ (y = 1 -> x * y = x) /\ (y = ~0 -> x * y = -x)`,
  using(mul_zero.at({ x: "x" }), mul_one.at({ x: "x" }), mul_ones.at({ x: "x" })),
);

export const unit_by_mul = theorem(
  "unit_by_mul",
  prop`forall (x y : bv n),
    (x = 0 -> x * y = 0) /\ (x = 1 -> x * y = y) /\ (x = ~0 -> x * y = -y)`,
  rewrite(mul_comm),
  apply(mul_by_unit),
);

export const mul_by_two = theorem(
  "mul_by_two",
  prop`forall (x y : bv n), (y = 2 -> x * y = x + x) /\ (x = 2 -> x * y = y + y)`,
  split(),
  intro("two"),
  rewrite("two"),
  ring(),
);

export const mul_swap = theorem(
  "mul_swap",
  prop`forall (x y z w : bv n), x = w -> y = z -> x * y = z * w`,
  using(mul_comm.at({ x: "x", y: "y" })),
);

export const mul_pow2 = theorem(
  "mul_pow2",
  prop`forall (x y s : bv n), (y = 1 << s -> x * y = x << s) /\ (x = 1 << s -> x * y = y << s)`,
  split(),
  intro("power"),
  rewrite("power"),
  ring(),
);

/** Newton's step makes `v * m` agree with 1 on one more bit. */
export const odd_inverse_below = theorem(
  "odd_inverse_below",
  prop`forall (h : bv n) (i : int),
    exists (v q : bv n), v * (h + h - 1) = 1 + of_int(n, pow2(i)) * q`,
  induction(
    "i",
    [witness`0`, witness`~0`, rewrite(pow2_zero), ring()],
    [
      obtain("v", "_", specialized("ih", "n", "h")),
      obtain("q", "near"),
      witness`v + of_int(n, pow2(i)) * q`,
      witness`q * h`,
      have("double", prop`pow2(i + 1) = 2 * pow2(i)`, using(op.pow2)),
      rewrite("double"),
      calc`(v + of_int(n, pow2(i)) * q) * (h + h - 1)
        = v * (h + h - 1) + of_int(n, pow2(i)) * q * (h + h - 1)
        = 1 + of_int(n, 2 * pow2(i)) * (q * h)`(ring(), [rewrite("near"), ring()]),
    ],
  ),
);

export const odd_inverse = theorem(
  "odd_inverse",
  prop`forall (m : bv n), m & 1 = 1 -> exists (v : bv n), v * m = 1`,
  intro(),
  have("halves", prop`m = ((m >> 1) + 1) + ((m >> 1) + 1) - 1`, carry(lshr_one)),
  have("wraps", prop`of_int(n, pow2(n)) = 0`, apply(of_int_add_mul.at({ k: 1 }))),
  obtain("v", "_", odd_inverse_below.at({ h: "(m >> 1) + 1", i: "n" })),
  obtain("q", "inverse"),
  witness`v`,
  rewrite("halves", "inverse", "wraps"),
  ring(),
);

export const shl_by_zero = theorem(
  "shl_by_zero",
  prop`forall (x s : bv n), (s = 0 -> x << s = x) /\ (x = 0 -> x << s = 0)`,
  using(shl_zero.at({ x: "x" }), zero_shl.at({ x: "s" })),
);

export const shl_by_one = theorem(
  "shl_by_one",
  prop`forall (x s : bv n), s = 1 -> x << s = x + x`,
  using(shl_one.at({ x: "x" })),
);

export const shl_of_ones = theorem(
  "shl_of_ones",
  prop`forall (x s : bv n), x = ~0 -> x << s = -(1 << s)`,
  using(ones_shl.at({ s: "s" })),
);

export const one_shl_single_bit = theorem(
  "one_shl_single_bit",
  prop`forall (s : bv n), (1 << s) & ((1 << s) - 1) = 0`,
  have("below", prop`(1 << s) - 1 = ~(~0 << s)`, ring()),
  rewrite("below"),
  bitwise(),
);

export const to_int_one_shl = theorem(
  "to_int_one_shl",
  prop`forall (s : bv n), to_int(1 << s) = if to_int(s) < n then pow2(to_int(s)) else 0`,
  using(one_shl, to_int_small, pow2_lt, pow2_pos, to_int_nonneg, shl_overflow, to_int_zero),
);

const powers = reasoner("powers", linearValues, { eager: [to_int_one_shl] });

export const one_shl_eq_zero = theorem(
  "one_shl_eq_zero",
  prop`forall (s : bv n), 1 << s = 0 <-> of_int(n, n) <=u s`,
  powers(),
);

export const one_shl_above = theorem(
  "one_shl_above",
  prop`forall (s : bv n), 1 << s = 0 \/ (s <u 1 << s /\ s <=u (1 << s) - s)`,
  powers(pow2_pred.at({ i: "to_int(s)" })),
);

export const one_shl_mono = theorem(
  "one_shl_mono",
  prop`forall (s t : bv n), s <u t -> 1 << t = 0 \/ (1 << s != 0 /\ 1 << s <u 1 << t)`,
  powers(),
);

export const one_shl_succ = theorem(
  "one_shl_succ",
  prop`forall (s t : bv n), t = s + 1 -> t != 0 -> 1 << t = (1 << s) + (1 << s)`,
  powers(pow2_pred.at({ i: "to_int(t)" }), pow2_pred.at({ i: "n" })),
);

/** An amount from the sign bit up shifts everything out. */
export const one_shl_large = theorem(
  "one_shl_large",
  prop`forall (s : bv n), msb(s) -> 1 << s = 0`,
  powers(pow2_pred.at({ i: "n" })),
);

export const width_bounds = theorem(
  "width_bounds",
  prop`forall (n : int), 1 <= n -> of_int(n, n) != 0 /\ of_int(n, n) <=u min`,
  intro(),
  powers(pow2_pred.at({ i: "n" })),
);

export const shl_low_bits = theorem(
  "shl_low_bits",
  prop`forall (x s : bv n),
    (x << s) & ((1 << s) + (1 << s) - 1) = if x & 1 = 1 then 1 << s else 0`,
  rewrite(shl_eq_mul.at({ x: "x" })),
  carry(mul_low_bits, one_shl_single_bit),
);

export const shl_more_zeros = theorem(
  "shl_more_zeros",
  prop`forall (x s : bv n), s != 0 -> (x << s) & (x ^ (x - 1)) = 0`,
  intro(),
  have("even", prop`(1 << s) & 1 = 0`, bitwise()),
  rewrite(shl_eq_mul),
  carry(mul_low_bits_left),
);

export const shl_above_amount = theorem(
  "shl_above_amount",
  prop`forall (x s : bv n),
    let lowest = (x << s) & -(x << s) in lowest = 0 \/ (s <u lowest /\ s <=u lowest - s)`,
  carry(shl_low_bits.at({ x: "x", s: "s" }), one_shl_single_bit, one_shl_above),
);

export const shl_lshr = theorem(
  "shl_lshr",
  prop`forall (x s : bv n), (x << s) >> s = x & (~0 >> s)`,
  bitwise(),
);

export const shl_eq_zero = theorem(
  "shl_eq_zero",
  prop`forall (x s : bv n), x << s = 0 <-> x & (~0 >> s) = 0`,
  have("kept", prop`x << s = (x & (~0 >> s)) << s`, bitwise()),
  using(shl_lshr.at({ x: "x", s: "s" }), zero_shl.at({ x: "s" }), zero_lshr.at({ x: "s" })),
);

export const shl_zero_mono = theorem(
  "shl_zero_mono",
  prop`forall (x s y t : bv n), x = y -> s <=u t -> x << s = 0 -> y << t = 0`,
  intro("same"),
  rewrite("same"),
  bitwise(
    bit_shl.at({
      x: "y",
      s: "s",
      i: "first_difference(y << t, of_int(n, 0)) - to_int(t) + to_int(s)",
    }),
  ),
);

export const shl_of_extremes = theorem(
  "shl_of_extremes",
  prop`forall (x s : bv n), s != 0 -> (x = min -> x << s = 0) /\ (x = max -> x << s = -(1 << s))`,
  intro(),
  split(),
  intro("extreme"),
  rewrite("extreme"),
  attempt(rewrite(reversed(ones_shl))),
  bitwise(),
);

export const shl_shl = theorem(
  "shl_shl",
  prop`forall (x s t y u : bv n), x = y -> u = s + t -> s <=u u -> (x << s) << t = y << u`,
  intro("same", "sum", "fits"),
  have("amounts", prop`to_int(u) = to_int(s) + to_int(t)`, arith()),
  clear("sum", "fits"),
  rewrite("same"),
  bitwise(),
);

/** The two lowest bits of a product, as in long multiplication. */
export const mul_two_bits = theorem(
  "mul_two_bits",
  prop`forall (x y : bv n),
    (x * y) & 3 = ((if x & 1 = 1 then y else 0) + (if x & 2 = 0 then 0 else y + y)) & 3`,
  carry(
    mul_halve.at({ x: "x", y: "y" }),
    mul_low_bits.at({ x: "x >> 1", y: "y" }),
    lshr_one.at({ x: "x" }),
  ),
);

export const mul_pred_low_bits = theorem(
  "mul_pred_low_bits",
  prop`forall (x y : bv n),
    (x * y - x) & ((y - 1) ^ (y - 2)) = if x & 1 = 1 then (y - 1) & (1 - y) else 0`,
  have("factored", prop`x * y - x = x * (y - 1)`, ring()),
  rewrite("factored"),
  carry(mul_low_bits),
);

export const mul_pred_low_bits_left = theorem(
  "mul_pred_low_bits_left",
  prop`forall (x y : bv n),
    (x * y - y) & ((x - 1) ^ (x - 2)) = if y & 1 = 1 then (x - 1) & (1 - x) else 0`,
  rewrite(mul_comm),
  apply(mul_pred_low_bits),
);

export const mul_succ_low_bits = theorem(
  "mul_succ_low_bits",
  prop`forall (x y : bv n), (x * y + x) & ((y + 1) ^ y) = if x & 1 = 1 then (y + 1) & ~y else 0`,
  have("factored", prop`x * y + x = x * (y + 1)`, ring()),
  rewrite("factored"),
  carry(mul_low_bits),
);

export const mul_succ_low_bits_left = theorem(
  "mul_succ_low_bits_left",
  prop`forall (x y : bv n), (x * y + y) & ((x + 1) ^ x) = if y & 1 = 1 then (x + 1) & ~x else 0`,
  rewrite(mul_comm),
  apply(mul_succ_low_bits),
);

export const shl_add = theorem(
  "shl_add",
  prop`forall (x y s : bv n), (x + y) << s = (x << s) + (y << s)`,
  ring(),
);

export const shl_sub = theorem(
  "shl_sub",
  prop`forall (x y s : bv n), (x - y) << s = (x << s) - (y << s)`,
  ring(),
);

export const shl_not = theorem(
  "shl_not",
  prop`forall (x s : bv n), ~x << s = ~(x << s) & -(1 << s)`,
  rewrite(reversed(ones_shl)),
  bitwise(),
);

export const shl_single_bit = theorem(
  "shl_single_bit",
  prop`forall (x s : bv n), x & (x - 1) = 0 -> (x << s) & ((x << s) - 1) = 0`,
  carry(shl_and.at({ x: "x", y: "-x", s: "s" }), shl_neg.at({ x: "x", s: "s" })),
);

/** Products with a common odd factor first differ where the other factors do. */
export const mul_difference = theorem(
  "mul_difference",
  prop`forall (x y z w : bv n),
    y = w -> (x * y - z * w) & ((x - z) ^ (x - z - 1)) = if y & 1 = 1 then (x - z) & (z - x)
    else 0`,
  intro("same"),
  have("factored", prop`x * y - z * w = y * (x - z)`, rewrite("same"), ring()),
  rewrite("factored"),
  carry(mul_low_bits),
);

export const mul_difference_left = theorem(
  "mul_difference_left",
  prop`forall (x y z w : bv n),
    y = w -> (y * x - w * z) & ((x - z) ^ (x - z - 1)) = if y & 1 = 1 then (x - z) & (z - x)
    else 0`,
  intro(),
  rewrite(mul_comm),
  apply(mul_difference),
);

export const mul_neg_neg = theorem(
  "mul_neg_neg",
  prop`forall (x y z w : bv n),
    (z = x /\ w = -y \/ z = -x /\ w = y -> z * w = -(x * y))
    /\ (z = -x /\ w = -y -> z * w = x * y)`,
  have(
    "signs",
    prop`x * -y = -(x * y) /\ -x * y = -(x * y) /\ -x * -y = x * y`,
    repeat(split()),
    ring(),
  ),
  using(),
);

export const mul_one_shl = theorem(
  "mul_one_shl",
  prop`forall (x s : bv n), x * (1 << s) = x << s /\ (1 << s) * x = x << s`,
  split(),
  ring(),
);

export const productFacts = [
  ...[mul_by_unit, unit_by_mul, mul_low_bits, mul_low_bits_left, mul_by_two].map((fact) =>
    on(fact, "x * y"),
  ),
  ...[mul_two_bits, mul_pred_low_bits, mul_pred_low_bits_left].map((fact) => on(fact, "x * y")),
  ...[mul_succ_low_bits, mul_succ_low_bits_left].map((fact) => on(fact, "x * y")),
  on(mul_swap, ["x * y", "z * w"]),
  on(mul_pow2, ["x * y", "1 << s"]),
  ...[
    shl_by_zero,
    shl_more_zeros,
    shl_above_amount,
    shl_by_one,
    shl_low_bits,
    shl_of_ones,
    shl_of_extremes,
    shl_eq_zero,
  ].map((fact) => on(fact, "x << s")),
  ...[one_shl_single_bit, one_shl_large].map((fact) => on(fact, "1 << s")),
  on(one_shl_eq_zero, ["1 << s", "of_int(n, n)"]),
  on(one_shl_mono, ["1 << s", "1 << t"]),
  on(one_shl_succ, ["1 << s", "1 << t"]),
  on(shl_zero_mono, ["x << s", "y << t"]),
  on(shl_shl, ["(x << s) << t", "y << u"]),
  on(shl_single_bit, "x << s"),
  on(mul_difference, ["x * y", "z * w"]),
  on(mul_difference_left, ["y * x", "w * z"]),
  on(mul_neg_neg, ["x * y", "z * w"]),
  ...[shl_and, shl_or, shl_xor, shl_not, shl_neg, shl_add, shl_sub],
  on(lshr_shl, "(x >> s) << s"),
  on(mul_halve, "x * y"),
  on(width_bounds, "of_int(n, n)"),
];
