// An amount below the width is tiny beside the values of that width, and 2^s outgrows s. So sums and
// products of amounts fit, and a shift by a sum of two factors clears their product.
import { clear, have, induction, intro, lazily, op, prop, rewrite, using } from "#engine";
import { bit_and } from "./basics/bits.ts";
import { lshr_one, lshr_succ } from "./basics/circuits.ts";
import { div_le, mod_small } from "./basics/division.ts";
import { to_int_nonneg } from "./basics/lengths.ts";
import { to_int_mul, to_int_range } from "./basics/numbers.ts";
import { shl_eq_mul } from "./basics/polynomials.ts";
import { lt_pow2, pow2_add, pow2_monotone, pow2_pos, pow2_pred } from "./basics/powers.ts";
import { to_int_lshr } from "./basics/values.ts";
import { one_shl_single_bit, ones_shl, shl_neg } from "./left-shifts.ts";
import { amount_lt_width, bit_iff_mask } from "./masks.ts";
import { mul_comm, unit_by_mul } from "./products.ts";
import { udiv_eq_zero, udiv_mono, udiv_mul_le } from "./quotients.ts";
import { lshr_eq_udiv } from "./right-shifts.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { division } from "./wiring/list-sets.ts";
import { bitwise, byValue } from "./wiring/smt.ts";

export const pronic_lt_pow2 = theorem(
  "pronic_lt_pow2",
  prop`forall (i : int), 0 <= i -> i * (i + 1) < pow2(i + 1)`,
  induction(
    "i",
    using(pow2_pos),
    using(lt_pow2.at({ i: "i" }), pow2_pred.at({ i: "i + 1" }), pow2_pred.at({ i: "i + 2" })),
  ),
);

export const amounts_mul_fits = theorem(
  "amounts_mul_fits",
  prop`forall (x y z : bv n), 1 << z != 0 -> x <=u z -> y <=u z ->
    x * y <=u ~z /\ (y != 0 -> x <=u x * y)`,
  intro("within"),
  intro(),
  have("amount", prop`to_int(z) < n`, using(amount_lt_width.at({ s: "z" }))),
  clear("within"),
  have(
    "square",
    prop`to_int(x) * to_int(y) <= to_int(z) * to_int(z)`,
    have("half", prop`to_int(x) * to_int(y) <= to_int(z) * to_int(y)`, byValue()),
    byValue(),
  ),
  have(
    "fits",
    prop`to_int(x) * to_int(y) + to_int(z) < pow2(n)`,
    using(
      pronic_lt_pow2.at({ i: "to_int(z)" }),
      to_int_nonneg,
      pow2_monotone.at({ i: "to_int(z) + 1", j: "n" }),
    ),
  ),
  clear("square"),
  have(
    "exact",
    prop`to_int(x * y) = to_int(x) * to_int(y)`,
    using(to_int_mul, mod_small, to_int_range),
  ),
  byValue(),
);

/** A small value, of either sign, shifted a little, is no amount of the other sign. */
export const amounts_shl_fits = theorem(
  "amounts_shl_fits",
  prop`forall (x s z : bv n), 1 << z != 0 -> 1 << s != 0 -> 1 << s <=u z ->
    (x <=u z -> x << s <=u ~z /\ x <=u x << s) /\ (-x <=u z -> -(x << s) <=u ~z /\ -x <=u -(x << s))`,
  {
    carry: [
      ["x << s", "other << z"],
      ["x << s", "other >> z"],
    ],
  },
  using(
    ["x", "-x"].map((x) => [
      amounts_mul_fits.at({ x, y: "1 << s", z: "z" }),
      shl_eq_mul.at({ x, s: "s" }),
    ]),
    shl_neg.at({ x: "x", s: "s" }),
  ),
);

export const mul_lt_pow2_add = theorem(
  "mul_lt_pow2_add",
  prop`forall (a b j k : int), 0 <= a -> 0 <= j -> 0 <= b <= pow2(j) -> a + j <= k -> a * b < pow2(k)`,
  intro(),
  have("first", prop`a * b <= a * pow2(j)`, using()),
  have(
    "second",
    prop`(a + 1) * pow2(j) <= pow2(a) * pow2(j)`,
    using(lt_pow2.at({ i: "a" }), pow2_pos),
  ),
  using(pow2_add.at({ i: "a", j: "j" }), pow2_monotone.at({ i: "a + j", j: "k" }), pow2_pos),
);

export const lshr_clears_mul = theorem(
  "lshr_clears_mul",
  prop`forall (x y s : bv n), x <=u s -> y <=u s - x -> (x * y) >> s = 0`,
  { carry: "(x * y) >> s" },
  have(
    "wraps",
    prop`to_int(x * y) <= to_int(x) * to_int(y)`,
    using(to_int_mul, to_int_range, division, div_le),
  ),
  byValue(
    mul_lt_pow2_add.at({ a: "to_int(x)", b: "to_int(y)", j: "to_int(y)", k: "to_int(s)" }),
    to_int_lshr,
    division,
  ),
);

/** Shifting back by more than the shift loses at least the difference. */
export const lshr_of_shl = theorem(
  "lshr_of_shl",
  prop`forall (x s t : bv n), s <=u t -> ((x << s) >> t) & ~(x >> t - s) = 0`,
  { carry: "(x << s) >> t" },
  intro("more"),
  have("gap", prop`to_int(t - s) = to_int(t) - to_int(s)`, byValue()),
  bitwise(),
);

export const lshr_lshr_comm = theorem(
  "lshr_lshr_comm",
  prop`forall (x s t : bv n), (x >> s) >> t = (x >> t) >> s`,
  { carry: "(x >> s) >> t" },
  bitwise(),
);

export const shl_of_double = theorem(
  "shl_of_double",
  prop`forall (x s y t : bv n), x = y + y -> t = s + 1 -> t != 0 -> x << s = y << t`,
  { carry: [["x << s", "y << t"]] },
  intro("double"),
  intro(),
  have("shifted", prop`x = y << 1`, carry()),
  have("amounts", prop`to_int(t) = to_int(s) + 1`, clear("double", "shifted"), byValue()),
  rewrite("shifted"),
  clear("double", "shifted"),
  bitwise(),
);

export const lshr_lowest_bit = theorem(
  "lshr_lowest_bit",
  prop`forall (x s : bv n), (x >> s) & 1 = 1 <-> x & (1 << s) != 0`,
  { carry: "x >> s" },
  have("read", prop`(x >> s) & 1 = 1 <-> x[to_int(s)]`, bitwise()),
  using(bit_iff_mask.at({ x: "x", s: "s" })),
);

export const shl_highest_bit = theorem(
  "shl_highest_bit",
  prop`forall (x s : bv n), msb(x << s) <-> x & (min >> s) != 0`,
  { carry: [["x << s", "bv_min(n) >> s"]] },
  bitwise(bit_and.at({ x: "x", y: "min >> s", i: "n - 1 - to_int(s)" })),
);

/** What a shift to the right makes room for. */
export const lshr_mul_fits = theorem(
  "lshr_mul_fits",
  prop`forall (x y z s : bv n), z <=u x >> s /\ y <=u 1 << s \/ y <=u x >> s /\ z <=u 1 << s ->
    z * y <=u x /\ (z * y = 0 -> z = 0 \/ y = 0)`,
  { carry: [["x >> s", "z * y"]] },
  rewrite(lshr_eq_udiv),
  carry(
    ...[
      ["y", "z"],
      ["z", "y"],
    ].flatMap(([y, z]) => [
      udiv_mul_le.at({ x: "x", y, z }),
      udiv_mono.at({ x: "x", y: "1 << s", z: "x", w: y }),
      udiv_eq_zero.at({ x: `${z} * ${y}`, y }),
      unit_by_mul.at({ x: y, y: z }),
    ]),
    mul_comm.at({ x: "y", y: "z" }),
  ),
);

// Differences in which the borrows are plain, so that each bit of the result is a bit of an operand.

export const neg_of_bit = theorem(
  "neg_of_bit",
  prop`forall (x : bv n), (x = 0 -> -x = 0) /\ (x = 1 -> -x = ~0)`,
  { bits: lazily("-x") },
  carry(),
);

export const sub_one_shl = theorem(
  "sub_one_shl",
  prop`forall (x s : bv n),
    (~x & (1 << s) = 0 -> x - (1 << s) = x ^ (1 << s)) /\ (x & (~0 << s) = 0 -> x - (1 << s) = x | (~0 << s))`,
  { bits: lazily("x - (1 << s)") },
  carry(ones_shl, one_shl_single_bit),
);

export const shl_add_self = theorem(
  "shl_add_self",
  prop`forall (s : bv n), (1 << s) + (1 << s) - 1 = ~(~0 << s) | (1 << s)`,
  { bits: "(1 << s) + (1 << s) - 1" },
  carry(ones_shl, one_shl_single_bit),
);

export const lshr_pred = theorem(
  "lshr_pred",
  prop`forall (x s : bv n), s != 0 -> (x >> s - 1) & ~1 = (x >> s) + (x >> s) /\ not msb(x >> s)`,
  { carry: "x >> s - 1" },
  carry(lshr_succ.at({ x: "x", s: "s" }), lshr_one.at({ x: "x >> s - 1" })),
);

// Amounts that are compared as integers, as vectors that `carry` can read.

export const amount_is_zero = theorem(
  "amount_is_zero",
  prop`forall (s : bv n),
    (0 < to_int(s) <-> s != 0) /\ (1 <= to_int(s) <-> s != 0) /\ (to_int(s) = 0 <-> s = 0)`,
  { carry: ["0 < to_int(s)", "1 <= to_int(s)", "to_int(s) = 0"] },
  byValue(),
);

export const amount_le_width = theorem(
  "amount_le_width",
  prop`forall (s : bv n), to_int(s) <= n <-> s = 0 \/ 1 << s - 1 != 0`,
  { carry: "to_int(s) <= n" },
  byValue(amount_lt_width.at({ s: "s - 1" })),
);

export const amounts_compared = theorem(
  "amounts_compared",
  prop`forall (s t : bv n), (to_int(s) < to_int(t) <-> s <u t) /\ (to_int(s) <= to_int(t) <-> s <=u t)`,
  { carry: ["to_int(s) < to_int(t)", "to_int(s) <= to_int(t)"] },
  byValue(),
);

export const amounts_add_lt_width = theorem(
  "amounts_add_lt_width",
  prop`forall (s t : bv n), to_int(s) + to_int(t) < n <-> s <=u s + t /\ 1 << s + t != 0`,
  { carry: "to_int(s) + to_int(t) < n" },
  byValue(amount_lt_width.at({ s: "s + t" })),
);

export const pow2_mod_three = theorem(
  "pow2_mod_three",
  prop`forall (i : int), 0 <= i -> pow2(i) % 3 = 1 + i % 2`,
  { arithTactic: [["pow2(i)", "i % 2"]] },
  induction("i", using(op.pow2, division), [
    intro(),
    have("next", prop`pow2(i + 1) = 2 * pow2(i)`, using(op.pow2)),
    using(division),
  ]),
);
