// `*`. The facts for `carry` mostly say where the lowest set bit is.
import {
  apply,
  atPowerOfTwo,
  cases,
  have,
  induction,
  intro,
  obtain,
  op,
  prop,
  repeat,
  rewrite,
  specialized,
  split,
  tauto,
  using,
  witness,
} from "#engine";
import { lshr_one } from "./basics/circuits.ts";
import { of_int_add_mul } from "./basics/numbers.ts";
import { mul_one, mul_zero } from "./basics/polynomials.ts";
import { pow2_zero } from "./basics/powers.ts";
import {
  and_assoc,
  and_comm,
  and_left_comm,
  or_assoc,
  or_comm,
  or_left_comm,
  xor_assoc,
  xor_comm,
  xor_left_comm,
} from "./bitwise.ts";
import { lshr_shl, neg_or_self_of_odd_part, numeral_pow2, odd_part } from "./left-shifts.ts";
import { add_assoc, add_comm, add_left_comm } from "./sums.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { calc } from "./wiring/orders.ts";
import { ring } from "./wiring/ring.ts";
import { simp } from "./wiring/simp.ts";
import { bitwise } from "./wiring/smt.ts";

export const mul_comm = theorem("mul_comm", prop`forall (x y : bv n), x * y = y * x`, ring());

export const mul_assoc = theorem(
  "mul_assoc",
  prop`forall (x y z : bv n), (x * y) * z = x * (y * z)`,
  ring(),
);

export const mul_left_comm = theorem(
  "mul_left_comm",
  prop`forall (x y z : bv n), x * (y * z) = y * (x * z)`,
  ring(),
);

export const mul_add = theorem(
  "mul_add",
  prop`forall (x y z : bv n), x * (y + z) = x * y + x * z`,
  ring(),
);

/** With these, `simp` sorts the operands of each associative and commutative operator. */
export const associativeCommutative = [
  ...[and_comm, and_assoc, and_left_comm, or_comm, or_assoc, or_left_comm],
  ...[xor_comm, xor_assoc, xor_left_comm, add_comm, add_assoc, add_left_comm],
  ...[mul_comm, mul_assoc, mul_left_comm],
];

export const zero_mul = theorem(
  "zero_mul",
  prop`forall (x : bv n), 0 * x = 0`,
  { simp: true },
  ring(),
);

export const one_mul = theorem(
  "one_mul",
  prop`forall (x : bv n), 1 * x = x`,
  { simp: true },
  ring(),
);

export const mul_ones = theorem(
  "mul_ones",
  prop`forall (x : bv n), x * ~0 = -x`,
  { simp: true },
  ring(),
);

export const ones_mul = theorem(
  "ones_mul",
  prop`forall (x : bv n), ~0 * x = -x`,
  { simp: true },
  ring(),
);

export const mul_by_unit = theorem(
  "mul_by_unit",
  prop`forall (x y : bv n),
    (y = 0 -> x * y = 0) /\ (y = 1 -> x * y = x) /\ (y = ~0 -> x * y = -x)`,
  { carry: "x * y" },
  using(mul_zero.at({ x: "x" }), mul_one.at({ x: "x" }), mul_ones.at({ x: "x" })),
);

export const unit_by_mul = theorem(
  "unit_by_mul",
  prop`forall (x y : bv n),
    (x = 0 -> x * y = 0) /\ (x = 1 -> x * y = y) /\ (x = ~0 -> x * y = -y)`,
  { carry: "x * y" },
  rewrite(mul_comm),
  apply(mul_by_unit),
);

export const mul_halve = theorem(
  "mul_halve",
  prop`forall (x y : bv n), x * y = (x >> 1) * y + (x >> 1) * y + (if x & 1 = 1 then y else 0)`,
  { carry: "x * y" },
  have("halves", prop`x = (x >> 1) + (x >> 1) + (if x & 1 = 1 then 1 else 0)`, carry(lshr_one)),
  rewrite("halves", { occurrence: 1 }),
  cases(prop`x & 1 = 1`),
  simp({ only: true }),
  ring(),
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

/** Up to the lowest set bit of `y`, the product is `y` if `x` is odd, and 0 if not. */
export const mul_low_bits = theorem(
  "mul_low_bits",
  prop`forall (x y : bv n), (x * y) & (y ^ (y - 1)) = if x & 1 = 1 then y & -y else 0`,
  { carry: "x * y" },
  rewrite(mul_halve),
  carry(mul_mask),
);

export const mul_low_bits_left = theorem(
  "mul_low_bits_left",
  prop`forall (x y : bv n), (x * y) & (x ^ (x - 1)) = if y & 1 = 1 then x & -x else 0`,
  { carry: "x * y" },
  rewrite(mul_comm),
  apply(mul_low_bits),
);

export const mul_by_two = theorem(
  "mul_by_two",
  prop`forall (x y : bv n), (y = 2 -> x * y = x + x) /\ (x = 2 -> x * y = y + y)`,
  { carry: "x * y" },
  split(),
  intro("two"),
  rewrite("two"),
  ring(),
);

/** The two lowest bits of a product, as in long multiplication. */
export const mul_two_bits = theorem(
  "mul_two_bits",
  prop`forall (x y : bv n),
    (x * y) & 3 = ((if x & 1 = 1 then y else 0) + (if x & 2 = 0 then 0 else y + y)) & 3`,
  { carry: "x * y" },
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
  { carry: "x * y" },
  have("factored", prop`x * y - x = x * (y - 1)`, ring()),
  rewrite("factored"),
  carry(mul_low_bits),
);

export const mul_pred_low_bits_left = theorem(
  "mul_pred_low_bits_left",
  prop`forall (x y : bv n),
    (x * y - y) & ((x - 1) ^ (x - 2)) = if y & 1 = 1 then (x - 1) & (1 - x) else 0`,
  { carry: "x * y" },
  rewrite(mul_comm),
  apply(mul_pred_low_bits),
);

export const mul_succ_low_bits = theorem(
  "mul_succ_low_bits",
  prop`forall (x y : bv n), (x * y + x) & ((y + 1) ^ y) = if x & 1 = 1 then (y + 1) & ~y else 0`,
  { carry: "x * y" },
  have("factored", prop`x * y + x = x * (y + 1)`, ring()),
  rewrite("factored"),
  carry(mul_low_bits),
);

export const mul_succ_low_bits_left = theorem(
  "mul_succ_low_bits_left",
  prop`forall (x y : bv n), (x * y + y) & ((x + 1) ^ x) = if y & 1 = 1 then (x + 1) & ~x else 0`,
  { carry: "x * y" },
  rewrite(mul_comm),
  apply(mul_succ_low_bits),
);

export const mul_swap = theorem(
  "mul_swap",
  prop`forall (x y z w : bv n), x = w -> y = z -> x * y = z * w`,
  { carry: [["x * y", "z * w"]] },
  using(mul_comm.at({ x: "x", y: "y" })),
);

export const mul_pow2 = theorem(
  "mul_pow2",
  prop`forall (x y s : bv n), (y = 1 << s -> x * y = x << s) /\ (x = 1 << s -> x * y = y << s)`,
  { carry: [["x * y", "1 << s"]] },
  split(),
  intro("power"),
  rewrite("power"),
  ring(),
);

/** Products with a common odd factor first differ where the other factors do. */
export const mul_difference = theorem(
  "mul_difference",
  prop`forall (x y z w : bv n),
    y = w -> (x * y - z * w) & ((x - z) ^ (x - z - 1)) = if y & 1 = 1 then (x - z) & (z - x)
    else 0`,
  { carry: [["x * y", "z * w"]] },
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
  { carry: [["y * x", "w * z"]] },
  intro(),
  rewrite(mul_comm),
  apply(mul_difference),
);

export const mul_neg_neg = theorem(
  "mul_neg_neg",
  prop`forall (x y z w : bv n),
    (z = x /\ w = -y \/ z = -x /\ w = y -> z * w = -(x * y))
    /\ (z = -x /\ w = -y -> z * w = x * y)`,
  { carry: [["x * y", "z * w"]] },
  have(
    "signs",
    prop`x * -y = -(x * y) /\ -x * y = -(x * y) /\ -x * -y = x * y`,
    repeat(split()),
    ring(),
  ),
  using(),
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

export const mul_one_shl = theorem(
  "mul_one_shl",
  prop`forall (x s : bv n), x * (1 << s) = x << s /\ (1 << s) * x = x << s`,
  { lowered: true },
  split(),
  ring(),
);

export const mul_image = theorem(
  "mul_image",
  prop`forall (y s : bv n), exists (x : bv n), x * s = y & (-s | s)`,
  { image: true },
  obtain("m", "_", odd_part.at({ y: "s" })),
  obtain("k", "parts"),
  have("odd", prop`m & 1 = 1`, tauto()),
  have("shifted", prop`s = m << k`, tauto()),
  obtain("v", "inverse", odd_inverse.at({ m: "m" })),
  witness`(y >> k) * v`,
  rewrite("shifted", neg_or_self_of_odd_part),
  calc`(y >> k) * v * (m << k) = (v * m) * ((y >> k) << k) = y & (~0 << k)`(
    ring(),
    simp("inverse", lshr_shl),
  ),
);

const asShift = [intro(), rewrite(numeral_pow2.at({ n: "n", c: "c", k: "k" }))];

export const mul_numeral_pow2 = theorem(
  "mul_numeral_pow2",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) -> 0 <= k -> k < n -> x * of_int(n, c) = x << of_int(n, k)`,
  { lowered: atPowerOfTwo },
  ...asShift,
  ring(),
);

export const numeral_pow2_mul = theorem(
  "numeral_pow2_mul",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) -> 0 <= k -> k < n -> of_int(n, c) * x = x << of_int(n, k)`,
  { lowered: atPowerOfTwo },
  ...asShift,
  ring(),
);

export const mul_neg_numeral_pow2 = theorem(
  "mul_neg_numeral_pow2",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) -> 0 <= k -> k < n -> x * -of_int(n, c) = -x << of_int(n, k)`,
  { lowered: atPowerOfTwo },
  ...asShift,
  ring(),
);
