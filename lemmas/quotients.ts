// Quotients, remainders and right shifts, in terms that `carry` understands: mostly bounds.
import {
  apply,
  clear,
  have,
  intro,
  on,
  prop,
  reasoner,
  reversed,
  rewrite,
  split,
  using,
} from "#engine";
import { mul_comm } from "./algebra.ts";
import { to_int_mul, to_int_udiv, to_int_urem } from "./arithmetic.ts";
import { lshr_succ } from "./circuits.ts";
import { udiv_one, udiv_zero, ule_ones, zero_lshr, zero_ule } from "./identities.ts";
import { div_div, div_le, division, lt_pow2, mod_add_mul, mod_small } from "./integers.ts";
import { theorem, to_int_nonneg } from "./lengths.ts";
import { orders, ule_iff, ult_iff } from "./order.ts";
import { arith, bitwise, carry, linearValues, ring } from "./procedures.ts";
import {
  lshr_one,
  mul_by_unit,
  mul_low_bits,
  one_shl_above,
  one_shl_mono,
  one_shl_single_bit,
  ones_shl,
  shl_by_zero,
  shl_lshr,
  to_int_one_shl,
  unit_by_mul,
} from "./products.ts";
import { shl_eq_mul, shl_succ } from "./ring.ts";
import { lshr_overflow, lshr_zero, to_int_lshr } from "./shifts.ts";
import { to_int_range } from "./values.ts";

/** Leaves each product, quotient and shift unknown, but for the facts given. */
export const byValue = reasoner("byValue", linearValues);

export const udiv_by_zero = theorem(
  "udiv_by_zero",
  prop`forall (x y : bv n), (y = 0 -> x / y = ~0) /\ (y = 1 -> x / y = x)`,
  using(udiv_zero.at({ x: "x" }), udiv_one.at({ x: "x" })),
);

export const udiv_eq_zero = theorem(
  "udiv_eq_zero",
  prop`forall (x y : bv n), x / y = 0 <-> x <u y`,
  arith(),
);

export const udiv_eq_one = theorem(
  "udiv_eq_one",
  prop`forall (x y : bv n), y != 0 -> (x / y = 1 <-> y <=u x /\ x - y <u y)`,
  arith(),
);

export const udiv_le = theorem(
  "udiv_le",
  prop`forall (x y : bv n), y != 0 -> y <=u x -> x / y - 1 <=u x - y`,
  arith(),
);

export const udiv_le_half = theorem(
  "udiv_le_half",
  prop`forall (x y : bv n), 1 <u y -> not msb(x / y) /\ x / y + x / y <=u x`,
  arith(),
);

export const udiv_le_half_rest = theorem(
  "udiv_le_half_rest",
  prop`forall (x y : bv n), 1 <u y -> 1 <u x / y -> (x / y - 2) + (x / y - 2) <=u x - y - y`,
  arith(),
);

export const udiv_by_two = theorem(
  "udiv_by_two",
  prop`forall (x y : bv n), y = 2 -> y != 0 -> x / y + x / y = x & ~1`,
  have("half", prop`y = 2 -> y != 0 -> x / y = x >> 1`, arith()),
  carry(lshr_one),
);

export const udiv_mono = theorem(
  "udiv_mono",
  prop`forall (x y z w : bv n), x <=u z -> w <=u y -> x / y <=u z / w`,
  arith(),
);

export const urem_by_zero = theorem(
  "urem_by_zero",
  prop`forall (x y : bv n), y = 0 \/ x <u y -> x % y = x`,
  arith(),
);

export const urem_lt = theorem("urem_lt", prop`forall (x y : bv n), y != 0 -> x % y <u y`, arith());

export const urem_le_sub = theorem(
  "urem_le_sub",
  prop`forall (x y : bv n), y <=u x -> x % y <=u x - y /\ (x - y <u y -> x % y = x - y)`,
  arith(),
);

export const urem_low_bits = theorem(
  "urem_low_bits",
  prop`forall (x y : bv n), (x - x % y) & (y ^ (y - 1)) = if (x / y) & 1 = 1 then y & -y else 0`,
  have("multiple", prop`x - x % y = x / y * y`, ring()),
  rewrite("multiple"),
  apply(mul_low_bits),
);

export const urem_mask = theorem(
  "urem_mask",
  prop`forall (x y : bv n), (x - x % y) & (-y | y) = x - x % y`,
  carry(urem_low_bits.at({ x: "x", y: "y" })),
);

export const udiv_mul = theorem(
  "udiv_mul",
  prop`forall (x y : bv n), x / y * y = x - x % y`,
  ring(),
);

export const udiv_mul_le = theorem(
  "udiv_mul_le",
  prop`forall (x y z : bv n),
    y != 0 -> z <=u x / y -> (z * y) / y = z /\ z * y <=u x /\ (z * y) % y = 0`,
  intro(),
  have("small", prop`to_int(z) * to_int(y) <= to_int(x)`, arith()),
  have(
    "exact",
    prop`to_int(z * y) = to_int(z) * to_int(y)`,
    using(to_int_mul, mod_small, to_int_range),
  ),
  byValue(to_int_udiv, to_int_urem, division),
);

export const lshr_by_zero = theorem(
  "lshr_by_zero",
  prop`forall (x s : bv n), (s = 0 -> x >> s = x) /\ (x = 0 -> x >> s = 0)`,
  using(lshr_zero.at({ x: "x" }), zero_lshr.at({ x: "s" })),
);

export const lshr_eq_udiv = theorem(
  "lshr_eq_udiv",
  prop`forall (x s : bv n), x >> s = if 1 << s = 0 then 0 else x / (1 << s)`,
  byValue(to_int_one_shl, to_int_udiv, to_int_lshr, lshr_overflow),
);

export const udiv_pow2 = theorem(
  "udiv_pow2",
  prop`forall (x y z s : bv n), x = z -> y = 1 << s -> y != 0 -> x / y = z >> s`,
  using(lshr_eq_udiv.at({ x: "z", s: "s" })),
);

export const lshr_le_half = theorem(
  "lshr_le_half",
  prop`forall (x s : bv n), s != 0 -> not msb(x >> s) /\ (x >> s) + (x >> s) <=u x`,
  arith(),
);

export const lshr_by_one = theorem(
  "lshr_by_one",
  prop`forall (x s : bv n), s = 1 -> (x >> s) + (x >> s) = x & ~1`,
  using(lshr_one.at({ x: "x" })),
);

export const lshr_eq_zero = theorem(
  "lshr_eq_zero",
  prop`forall (x s : bv n), x >> s = 0 <-> x <=u (1 << s) - 1`,
  rewrite(lshr_eq_udiv),
  carry(udiv_eq_zero),
);

export const lshr_eq_one = theorem(
  "lshr_eq_one",
  prop`forall (x s : bv n), x >> s = 1 <-> 1 << s != 0 /\ x & -(1 << s) = 1 << s`,
  rewrite(lshr_eq_udiv),
  carry(udiv_eq_one, one_shl_single_bit),
);

export const lshr_le = theorem(
  "lshr_le",
  prop`forall (x s : bv n), x >> s != 0 -> s <u x /\ s <=u x - s /\ x >> s <=u x - s`,
  rewrite(lshr_eq_udiv),
  carry(udiv_le, udiv_eq_zero, one_shl_above),
);

export const lshr_mono = theorem(
  "lshr_mono",
  prop`forall (x s y t : bv n), x <=u y -> t <=u s -> x >> s <=u y >> t`,
  rewrite(lshr_eq_udiv),
  carry(on(udiv_mono, ["x / y", "z / w"]), on(one_shl_mono, ["1 << s", "1 << t"])),
);

export const lshr_and = theorem(
  "lshr_and",
  prop`forall (x y s : bv n), (x & y) >> s = (x >> s) & (y >> s)`,
  bitwise(),
);

export const lshr_or = theorem(
  "lshr_or",
  prop`forall (x y s : bv n), (x | y) >> s = (x >> s) | (y >> s)`,
  bitwise(),
);

export const lshr_xor = theorem(
  "lshr_xor",
  prop`forall (x y s : bv n), (x ^ y) >> s = (x >> s) ^ (y >> s)`,
  bitwise(),
);

export const lshr_not = theorem(
  "lshr_not",
  prop`forall (x s : bv n), ~x >> s = ~(x >> s) & (~0 >> s)`,
  bitwise(),
);

export const ones_lshr_mask = theorem(
  "ones_lshr_mask",
  prop`forall (s : bv n), ((~0 >> s) >> 1) & ~(~0 >> s) = 0`,
  bitwise(),
);

export const ones_lshr_succ = theorem(
  "ones_lshr_succ",
  prop`forall (s : bv n), (~0 >> s) & ((~0 >> s) + 1) = 0`,
  carry(ones_lshr_mask.at({ s: "s" }), lshr_one),
);

export const lshr_le_ones = theorem(
  "lshr_le_ones",
  prop`forall (x s : bv n),
    x >> s <=u ~0 >> s /\ (msb(x) -> ~0 >> s = 0 \/ (~0 >> s) - (x >> s) <u x >> s)`,
  have(
    "top",
    prop`(x >> s) & ~(~0 >> s) = 0 /\ (msb(x) -> (x >> s) | ((~0 >> s) >> 1) = ~0 >> s)`,
    split(),
    bitwise(),
  ),
  carry(lshr_one, ones_lshr_succ),
);

export const lshr_nonneg = theorem(
  "lshr_nonneg",
  prop`forall (x s : bv n),
    not msb(x) -> (x >> s) + (x >> s) <=u ~0 >> s /\ (x = max -> x >> s = (~0 >> s) >> 1)`,
  intro(),
  have("top", prop`(x >> s) & ~((~0 >> s) >> 1) = 0`, bitwise()),
  split(carry(lshr_one), [intro("greatest"), rewrite("greatest"), bitwise()]),
);

export const le_udiv_iff = theorem(
  "le_udiv_iff",
  prop`forall (x y z : bv n), y != 0 -> (z <=u x / y <-> to_int(z) * to_int(y) <= to_int(x))`,
  arith(),
);

export const udiv_swap = theorem(
  "udiv_swap",
  prop`forall (x y z w : bv n), y != 0 -> z <=u x / y -> x <=u w -> y <=u w / z`,
  using(
    le_udiv_iff.at({ x: "x", y: "y", z: "z" }),
    le_udiv_iff.at({ x: "w", y: "z", z: "y" }),
    udiv_by_zero.at({ x: "w", y: "z" }),
    ule_ones.at({ x: "y" }),
    ule_iff,
  ),
);

export const udiv_mul_le_left = theorem(
  "udiv_mul_le_left",
  prop`forall (x y z : bv n),
    y != 0 -> z <=u x / y -> (y * z) / y = z /\ y * z <=u x /\ (y * z) % y = 0`,
  rewrite(mul_comm),
  intro(),
  apply(udiv_mul_le),
);

export const lshr_high_bits = theorem(
  "lshr_high_bits",
  prop`forall (x s y t : bv n), s = t -> (x ^ y) & -(1 << s) = 0 -> x >> s = y >> t`,
  intro("same"),
  rewrite(reversed("same"), reversed(ones_shl)),
  bitwise(),
);

export const lshr_lshr = theorem(
  "lshr_lshr",
  prop`forall (x s t y u : bv n), x = y -> u = s + t -> s <=u u -> (x >> s) >> t = y >> u`,
  intro("same", "sum", "fits"),
  have("amounts", prop`to_int(u) = to_int(s) + to_int(t)`, arith()),
  clear("sum", "fits"),
  rewrite("same"),
  bitwise(),
);

/** Multiplying by `y` gains less than shifting by `y` loses. */
export const mul_lshr_lt = theorem(
  "mul_lshr_lt",
  prop`forall (x y : bv n), x = 0 \/ (x * y) >> y <u x`,
  have(
    "wraps",
    prop`to_int(x * y) <= to_int(x) * to_int(y)`,
    using(to_int_mul, to_int_range, division, div_le),
  ),
  have(
    "gain",
    prop`to_int(x) * (to_int(y) + 1) <= to_int(x) * pow2(to_int(y))`,
    using(lt_pow2, to_int_nonneg),
  ),
  byValue(to_int_lshr, division),
);

export const lshr_of_mul = theorem(
  "lshr_of_mul",
  prop`forall (x y s : bv n),
    (y <=u s -> x = 0 \/ (x * y) >> s <u x) /\ (x <=u s -> y = 0 \/ (x * y) >> s <u y)`,
  using(
    mul_lshr_lt.at({ x: "x", y: "y" }),
    mul_lshr_lt.at({ x: "y", y: "x" }),
    mul_comm.at({ x: "x", y: "y" }),
    lshr_mono.at({ x: "x * y", y: "x * y", s: "s", t: "x" }),
    lshr_mono.at({ x: "x * y", y: "x * y", s: "s", t: "y" }),
    ule_iff,
    ult_iff,
  ),
);

export const urem_shift = theorem(
  "urem_shift",
  prop`forall (x y z w : bv n), y = w -> y <=u x -> z = x - y -> x % y = z % w`,
  intro("same", "above", "less"),
  rewrite(reversed("same")),
  have("gap", prop`to_int(x) = to_int(z) + to_int(y) * 1`, arith()),
  using(
    orders,
    to_int_urem,
    to_int_range,
    mod_add_mul.at({ a: "to_int(x)", b: "to_int(z)", d: "to_int(y)", k: 1 }),
  ),
);

export const udiv_udiv = theorem(
  "udiv_udiv",
  prop`forall (x y z u w : bv n),
    u = x -> w = y * z -> y != 0 -> z != 0 -> y <=u ~0 / z -> x / y / z = u / w`,
  intro("same", "product"),
  rewrite("same", "product"),
  intro(),
  have(
    "exact",
    prop`to_int(y * z) = to_int(y) * to_int(z)`,
    byValue(le_udiv_iff, to_int_mul, mod_small),
  ),
  clear("same", "product"),
  byValue(
    to_int_udiv.at({ x: "x", y: "y" }),
    to_int_udiv.at({ x: "x / y", y: "z" }),
    to_int_udiv.at({ x: "x", y: "y * z" }),
    div_div.at({ a: "to_int(x)", d: "to_int(y)", e: "to_int(z)" }),
  ),
);

/** Dividing by a multiple of `y` can go by way of `y`. */
export const udiv_by_multiple = theorem(
  "udiv_by_multiple",
  prop`forall (x y w : bv n), w != 0 -> w % y = 0 -> x / w = x / y / (w / y)`,
  carry(
    udiv_udiv.at({ x: "x", y: "y", z: "w / y", u: "x", w: "w" }),
    udiv_mul.at({ x: "w", y: "y" }),
    mul_comm.at({ x: "y", y: "w / y" }),
    udiv_swap.at({ x: "w", y: "y", z: "w / y", w: "~0" }),
    urem_by_zero.at({ x: "w", y: "y" }),
    udiv_eq_zero.at({ x: "w", y: "y" }),
  ),
);

export const lshr_le_udiv = theorem(
  "lshr_le_udiv",
  prop`forall (x y z s : bv n), z <=u x -> y - 1 <=u (1 << s) - 1 -> z >> s <=u x / y`,
  rewrite(lshr_eq_udiv),
  carry(on(udiv_mono, ["x / y", "z / w"])),
);

export const udiv_one_shl = theorem(
  "udiv_one_shl",
  prop`forall (x s : bv n), x / (1 << s) = if 1 << s = 0 then ~0 else x >> s`,
  using(lshr_eq_udiv.at({ x: "x", s: "s" }), udiv_zero.at({ x: "x" })),
);

export const urem_one_shl = theorem(
  "urem_one_shl",
  prop`forall (x s : bv n), x % (1 << s) = x & ~(~0 << s)`,
  rewrite(ones_shl),
  carry(urem_by_zero, urem_lt, urem_mask, one_shl_single_bit),
);

/** Factors up to a divisor and its quotient give a product up to the dividend. */
export const mul_le_dividend = theorem(
  "mul_le_dividend",
  prop`forall (x y z w : bv n),
    y != 0 -> z <=u x / y /\ w <=u y \/ w <=u x / y /\ z <=u y -> z * w <=u x`,
  using(
    udiv_swap.at({ x: "x", y: "y", z: "z", w: "x" }),
    udiv_swap.at({ x: "x", y: "y", z: "w", w: "x" }),
    udiv_mul_le.at({ x: "x", y: "w", z: "z" }),
    udiv_mul_le.at({ x: "x", y: "z", z: "w" }),
    mul_comm.at({ x: "z", y: "w" }),
    mul_by_unit.at({ x: "z", y: "w" }),
    unit_by_mul.at({ x: "z", y: "w" }),
    zero_ule.at({ x: "x" }),
    ule_iff,
  ),
);

export const shl_le_dividend = theorem(
  "shl_le_dividend",
  prop`forall (x y z s : bv n),
    y != 0 -> z <=u x / y /\ 1 << s <=u y \/ 1 << s <=u x / y /\ z <=u y -> z << s <=u x`,
  intro(),
  rewrite(shl_eq_mul),
  apply(mul_le_dividend.at({ y: "y" })),
);

export const lshr_lt_divisor = theorem(
  "lshr_lt_divisor",
  prop`forall (x y z s : bv n), y != 0 -> z <=u x -> x / y <=u (1 << s) - 1 -> z >> s <u y`,
  rewrite(lshr_eq_udiv),
  carry(udiv_swap.at({ x: "z", y: "1 << s", z: "y", w: "x" })),
);

export const lshr_succ_le_udiv = theorem(
  "lshr_succ_le_udiv",
  prop`forall (x y z s : bv n),
    z <=u x -> y != 0 -> y <u 1 << s -> y <=u (1 << s) - y -> (z >> s) + (z >> s) <=u x / y`,
  carry(
    lshr_succ.at({ x: "z", s: "s" }),
    lshr_one.at({ x: "z >> s - 1" }),
    lshr_le_udiv.at({ x: "x", y: "y", z: "z", s: "s - 1" }),
    shl_succ.at({ x: "1", s: "s" }),
    shl_by_zero.at({ x: "1", s: "s" }),
    one_shl_single_bit.at({ s: "s - 1" }),
  ),
);

export const quotientFacts = [
  ...[
    udiv_by_zero,
    udiv_eq_zero,
    udiv_le,
    udiv_le_half,
    udiv_eq_one,
    udiv_le_half_rest,
    udiv_by_two,
  ].map((fact) => on(fact, "x / y")),
  on(udiv_mono, ["x / y", "z / w"]),
  ...[urem_by_zero, urem_lt, urem_le_sub, urem_mask].map((fact) => on(fact, "x % y")),
  on(udiv_swap, ["x / y", "w / z"]),
  on(urem_shift, ["x % y", "z % w"]),
  on(udiv_mul_le_left, ["x / y", "y * z"]),
  on(udiv_pow2, ["x / y", "z >> s"]),
  on(udiv_udiv, ["x / y / z", "u / w"]),
  on(udiv_by_multiple, ["x / w", "w / y"]),
  on(lshr_le_udiv, ["x / y", "z >> s"]),
  on(mul_le_dividend, ["x / y", "z * w"]),
  on(shl_le_dividend, ["x / y", "z << s"]),
  ...[lshr_lt_divisor, lshr_succ_le_udiv].map((fact) => on(fact, ["x / y", "z >> s"])),
  on(udiv_mul, "x / y * y"),
  on(udiv_mul_le, ["x / y", "z * y"]),
  ...[
    lshr_by_zero,
    lshr_le_half,
    lshr_le,
    lshr_by_one,
    lshr_eq_zero,
    lshr_eq_one,
    lshr_le_ones,
    lshr_nonneg,
  ].map((fact) => on(fact, "x >> s")),
  on(lshr_mono, ["x >> s", "y >> t"]),
  on(lshr_high_bits, ["x >> s", "y >> t"]),
  on(lshr_lshr, ["(x >> s) >> t", "y >> u"]),
  on(lshr_of_mul, "(x * y) >> s"),
  on(ones_lshr_succ, "~0 >> s"),
  on(shl_lshr, "(x << s) >> s"),
  ...[lshr_not, lshr_and, lshr_or, lshr_xor],
];
