// `/` and `%`. The facts for `carry` are mostly bounds.
import { apply, atPowerOfTwo, clear, have, intro, prop, reversed, rewrite, using } from "#engine";
import { lshr_one } from "./basics/circuits.ts";
import { div_div, mod_add_mul, mod_small } from "./basics/division.ts";
import { to_int_mul, to_int_range, to_int_udiv, to_int_urem } from "./basics/numbers.ts";
import { ule_iff } from "./basics/orders.ts";
import { shl_eq_mul } from "./basics/polynomials.ts";
import { ule_ones, zero_ule } from "./comparisons.ts";
import { numeral_pow2, one_shl_single_bit, ones_shl } from "./left-shifts.ts";
import { mul_by_unit, mul_comm, mul_low_bits, unit_by_mul } from "./products.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { division } from "./wiring/list-sets.ts";
import { orders } from "./wiring/orders.ts";
import { ring } from "./wiring/ring.ts";
import { arith, byValue } from "./wiring/smt.ts";

export const udiv_zero = theorem(
  "udiv_zero",
  prop`forall (x : bv n), x / 0 = ~0`,
  { simp: true },
  arith(),
);

export const udiv_one = theorem(
  "udiv_one",
  prop`forall (x : bv n), x / 1 = x`,
  { simp: true },
  arith(),
);

export const urem_zero = theorem(
  "urem_zero",
  prop`forall (x : bv n), x % 0 = x`,
  { simp: true },
  arith(),
);

export const urem_one = theorem(
  "urem_one",
  prop`forall (x : bv n), x % 1 = 0`,
  { simp: true },
  arith(),
);

export const urem_self = theorem(
  "urem_self",
  prop`forall (x : bv n), x % x = 0`,
  { simp: true },
  arith(),
);

export const zero_urem = theorem(
  "zero_urem",
  prop`forall (x : bv n), 0 % x = 0`,
  { simp: true },
  arith(),
);

export const udiv_total = theorem(
  "udiv_total",
  prop`forall (x y : bv n), (if y = 0 then ~0 else x / y) = x / y`,
  { simp: true },
  using(udiv_zero.at({ x: "x" })),
);

export const urem_total = theorem(
  "urem_total",
  prop`forall (x y : bv n), (if y = 0 then x else x % y) = x % y`,
  { simp: true },
  using(urem_zero.at({ x: "x" })),
);

export const udiv_by_zero = theorem(
  "udiv_by_zero",
  prop`forall (x y : bv n), (y = 0 -> x / y = ~0) /\ (y = 1 -> x / y = x)`,
  { carry: "x / y" },
  using(udiv_zero.at({ x: "x" }), udiv_one.at({ x: "x" })),
);

export const udiv_eq_zero = theorem(
  "udiv_eq_zero",
  prop`forall (x y : bv n), x / y = 0 <-> x <u y`,
  { carry: "x / y" },
  arith(),
);

export const udiv_le = theorem(
  "udiv_le",
  prop`forall (x y : bv n), y != 0 -> y <=u x -> x / y - 1 <=u x - y`,
  { carry: "x / y" },
  arith(),
);

export const udiv_le_half = theorem(
  "udiv_le_half",
  prop`forall (x y : bv n), 1 <u y -> not msb(x / y) /\ x / y + x / y <=u x`,
  { carry: "x / y" },
  arith(),
);

export const udiv_eq_one = theorem(
  "udiv_eq_one",
  prop`forall (x y : bv n), y != 0 -> (x / y = 1 <-> y <=u x /\ x - y <u y)`,
  { carry: "x / y" },
  arith(),
);

export const udiv_le_half_rest = theorem(
  "udiv_le_half_rest",
  prop`forall (x y : bv n), 1 <u y -> 1 <u x / y -> (x / y - 2) + (x / y - 2) <=u x - y - y`,
  { carry: "x / y" },
  arith(),
);

export const udiv_by_two = theorem(
  "udiv_by_two",
  prop`forall (x y : bv n), y = 2 -> y != 0 -> x / y + x / y = x & ~1`,
  { carry: "x / y" },
  have("half", prop`y = 2 -> y != 0 -> x / y = x >> 1`, arith()),
  carry(lshr_one),
);

export const udiv_mono = theorem(
  "udiv_mono",
  prop`forall (x y z w : bv n), x <=u z -> w <=u y -> x / y <=u z / w`,
  { carry: [["x / y", "z / w"]] },
  arith(),
);

export const urem_by_zero = theorem(
  "urem_by_zero",
  prop`forall (x y : bv n), y = 0 \/ x <u y -> x % y = x`,
  { carry: "x % y" },
  arith(),
);

export const urem_lt = theorem(
  "urem_lt",
  prop`forall (x y : bv n), y != 0 -> x % y <u y`,
  { carry: "x % y" },
  arith(),
);

export const urem_le_sub = theorem(
  "urem_le_sub",
  prop`forall (x y : bv n), y <=u x -> x % y <=u x - y /\ (x - y <u y -> x % y = x - y)`,
  { carry: "x % y" },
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
  { carry: "x % y" },
  carry(urem_low_bits.at({ x: "x", y: "y" })),
);

export const le_udiv_iff = theorem(
  "le_udiv_iff",
  prop`forall (x y z : bv n), y != 0 -> (z <=u x / y <-> to_int(z) * to_int(y) <= to_int(x))`,
  arith(),
);

export const udiv_swap = theorem(
  "udiv_swap",
  prop`forall (x y z w : bv n), y != 0 -> z <=u x / y -> x <=u w -> y <=u w / z`,
  { carry: [["x / y", "w / z"]] },
  using(
    le_udiv_iff.at({ x: "x", y: "y", z: "z" }),
    le_udiv_iff.at({ x: "w", y: "z", z: "y" }),
    udiv_by_zero.at({ x: "w", y: "z" }),
    ule_ones.at({ x: "y" }),
    ule_iff,
  ),
);

export const urem_shift = theorem(
  "urem_shift",
  prop`forall (x y z w : bv n), y = w -> y <=u x -> z = x - y -> x % y = z % w`,
  { carry: [["x % y", "z % w"]] },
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

export const udiv_mul_le = theorem(
  "udiv_mul_le",
  prop`forall (x y z : bv n),
    y != 0 -> z <=u x / y -> (z * y) / y = z /\ z * y <=u x /\ (z * y) % y = 0`,
  { carry: [["x / y", "z * y"]] },
  intro(),
  have("small", prop`to_int(z) * to_int(y) <= to_int(x)`, arith()),
  have(
    "exact",
    prop`to_int(z * y) = to_int(z) * to_int(y)`,
    using(to_int_mul, mod_small, to_int_range),
  ),
  byValue(to_int_udiv, to_int_urem, division),
);

export const udiv_mul_le_left = theorem(
  "udiv_mul_le_left",
  prop`forall (x y z : bv n),
    y != 0 -> z <=u x / y -> (y * z) / y = z /\ y * z <=u x /\ (y * z) % y = 0`,
  { carry: [["x / y", "y * z"]] },
  rewrite(mul_comm),
  intro(),
  apply(udiv_mul_le),
);

export const udiv_udiv = theorem(
  "udiv_udiv",
  prop`forall (x y z u w : bv n),
    u = x -> w = y * z -> y != 0 -> z != 0 -> y <=u ~0 / z -> x / y / z = u / w`,
  { carry: [["x / y / z", "u / w"]] },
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

export const udiv_mul = theorem(
  "udiv_mul",
  prop`forall (x y : bv n), x / y * y = x - x % y`,
  { carry: "x / y * y" },
  ring(),
);

/** Dividing by a multiple of `y` can go by way of `y`. */
export const udiv_by_multiple = theorem(
  "udiv_by_multiple",
  prop`forall (x y w : bv n), w != 0 -> w % y = 0 -> x / w = x / y / (w / y)`,
  { carry: [["x / w", "w / y"]] },
  carry(
    udiv_udiv.at({ x: "x", y: "y", z: "w / y", u: "x", w: "w" }),
    udiv_mul.at({ x: "w", y: "y" }),
    mul_comm.at({ x: "y", y: "w / y" }),
    udiv_swap.at({ x: "w", y: "y", z: "w / y", w: "~0" }),
    urem_by_zero.at({ x: "w", y: "y" }),
    udiv_eq_zero.at({ x: "w", y: "y" }),
  ),
);

/** Factors up to a divisor and its quotient give a product up to the dividend. */
export const mul_le_dividend = theorem(
  "mul_le_dividend",
  prop`forall (x y z w : bv n),
    y != 0 -> z <=u x / y /\ w <=u y \/ w <=u x / y /\ z <=u y -> z * w <=u x`,
  { carry: [["x / y", "z * w"]] },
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
  { carry: [["x / y", "z << s"]] },
  intro(),
  rewrite(shl_eq_mul),
  apply(mul_le_dividend.at({ y: "y" })),
);

export const urem_one_shl = theorem(
  "urem_one_shl",
  prop`forall (x s : bv n), x % (1 << s) = x & ~(~0 << s)`,
  { lowered: true },
  rewrite(ones_shl),
  carry(urem_by_zero, urem_lt, urem_mask, one_shl_single_bit),
);

const asShift = [intro(), rewrite(numeral_pow2.at({ n: "n", c: "c", k: "k" }))];

export const urem_numeral_pow2 = theorem(
  "urem_numeral_pow2",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) -> 0 <= k -> k < n -> x % of_int(n, c) = x & ~(~0 << of_int(n, k))`,
  { lowered: atPowerOfTwo },
  ...asShift,
  rewrite(urem_one_shl),
);

export const urem_sub_twice = theorem(
  "urem_sub_twice",
  prop`forall (x y : bv n), y <=u x -> y <=u x - y -> x % y <=u x - y - y /\ (x - y - y <u y -> x % y = x - y - y)`,
  { carry: "x % y" },
  carry(
    urem_shift.at({ x: "x", y: "y", z: "x - y", w: "y" }),
    urem_le_sub.at({ x: "x - y", y: "y" }),
  ),
);
