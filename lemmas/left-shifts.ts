// `<<`. The facts for `carry` mostly say where the lowest set bit goes.
import {
  attempt,
  clear,
  have,
  intro,
  obtain,
  prop,
  reasoner,
  reversed,
  rewrite,
  split,
  tauto,
  using,
  witness,
} from "#engine";
import { bit_shl, bit_zero, shl_overflow, shl_zero } from "./basics/bits.ts";
import { zero_lshr } from "./basics/circuits.ts";
import { to_int_nonneg } from "./basics/lengths.ts";
import { agree_below_difference, first_difference_bounds } from "./basics/lists.ts";
import { to_int_small, to_int_zero } from "./basics/numbers.ts";
import { one_shl, shl_one } from "./basics/polynomials.ts";
import { lt_pow2, pow2_lt, pow2_pos, pow2_pred } from "./basics/powers.ts";
import "./comparisons.ts";
import { carry } from "./wiring/carry.ts";
import { tagged, theorem } from "./wiring/library.ts";
import { ring } from "./wiring/ring.ts";
import { arith, bitwise, linearValues } from "./wiring/smt.ts";

export const zero_shl = theorem(
  "zero_shl",
  prop`forall (x : bv n), 0 << x = 0`,
  { simp: true },
  bitwise(),
);

export const one_shl_top = theorem(
  "one_shl_top",
  prop`forall (n : int), 1 <= n -> 1 << of_int(n, n) - 1 = min`,
  { simp: true },
  intro(),
  bitwise(),
);

export const shl_by_zero = theorem(
  "shl_by_zero",
  prop`forall (x s : bv n), (s = 0 -> x << s = x) /\ (x = 0 -> x << s = 0)`,
  { carry: "x << s" },
  using(shl_zero.at({ x: "x" }), zero_shl.at({ x: "s" })),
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

export const ones_shl = theorem("ones_shl", prop`forall (s : bv n), ~0 << s = -(1 << s)`, ring());

export const one_shl_single_bit = theorem(
  "one_shl_single_bit",
  prop`forall (s : bv n), (1 << s) & ((1 << s) - 1) = 0`,
  { carry: "1 << s" },
  have("below", prop`(1 << s) - 1 = ~(~0 << s)`, ring()),
  rewrite("below"),
  bitwise(),
);

export const shl_low_bits = theorem(
  "shl_low_bits",
  prop`forall (x s : bv n),
    (x << s) & ((1 << s) + (1 << s) - 1) = if x & 1 = 1 then 1 << s else 0`,
  { carry: "x << s" },
  have("below", prop`(x << s) & ~(~0 << s) = 0`, bitwise()),
  have("at", prop`(x << s) & (1 << s) = if x & 1 = 1 then 1 << s else 0`, bitwise()),
  carry(ones_shl, one_shl_single_bit),
);

export const shl_more_zeros = theorem(
  "shl_more_zeros",
  prop`forall (x s : bv n), s != 0 -> (x << s) & (x ^ (x - 1)) = 0`,
  { carry: "x << s" },
  intro(),
  obtain("m", "_", odd_part.at({ y: "x" })),
  obtain("k", "parts"),
  have("shifted", prop`x = m << k`, tauto()),
  have(
    "mask",
    prop`x ^ (x - 1) = ~(~0 << k) | (1 << k)`,
    carry(shl_low_bits, ones_shl, one_shl_single_bit),
  ),
  rewrite("mask", "shifted"),
  clear("parts", "shifted", "mask"),
  bitwise(),
);

export const to_int_one_shl = theorem(
  "to_int_one_shl",
  prop`forall (s : bv n), to_int(1 << s) = if to_int(s) < n then pow2(to_int(s)) else 0`,
  { signed: "1 << s" },
  using(one_shl, to_int_small, pow2_lt, pow2_pos, to_int_nonneg, shl_overflow, to_int_zero),
);

const powers = reasoner("powers", ...linearValues, { eager: [to_int_one_shl] });

export const one_shl_above = theorem(
  "one_shl_above",
  prop`forall (s : bv n), 1 << s = 0 \/ (s <u 1 << s /\ s <=u (1 << s) - s)`,
  powers(pow2_pred.at({ i: "to_int(s)" })),
);

export const shl_above_amount = theorem(
  "shl_above_amount",
  prop`forall (x s : bv n),
    let lowest = (x << s) & -(x << s) in lowest = 0 \/ (s <u lowest /\ s <=u lowest - s)`,
  { carry: "x << s" },
  carry(shl_low_bits.at({ x: "x", s: "s" }), one_shl_single_bit, one_shl_above),
);

export const shl_by_one = theorem(
  "shl_by_one",
  prop`forall (x s : bv n), s = 1 -> x << s = x + x`,
  { carry: "x << s" },
  using(shl_one.at({ x: "x" })),
);

export const shl_of_ones = theorem(
  "shl_of_ones",
  prop`forall (x s : bv n), x = ~0 -> x << s = -(1 << s)`,
  { carry: "x << s" },
  using(ones_shl.at({ s: "s" })),
);

export const shl_of_extremes = theorem(
  "shl_of_extremes",
  prop`forall (x s : bv n), s != 0 -> (x = min -> x << s = 0) /\ (x = max -> x << s = -(1 << s))`,
  { carry: "x << s" },
  intro(),
  split(),
  intro("extreme"),
  rewrite("extreme"),
  attempt(rewrite(reversed(ones_shl))),
  bitwise(),
);

export const shl_lshr = theorem(
  "shl_lshr",
  prop`forall (x s : bv n), (x << s) >> s = x & (~0 >> s)`,
  { carry: "(x << s) >> s" },
  bitwise(),
);

export const shl_eq_zero = theorem(
  "shl_eq_zero",
  prop`forall (x s : bv n), x << s = 0 <-> x & (~0 >> s) = 0`,
  { carry: "x << s" },
  have("kept", prop`x << s = (x & (~0 >> s)) << s`, bitwise()),
  using(shl_lshr.at({ x: "x", s: "s" }), zero_shl.at({ x: "s" }), zero_lshr.at({ x: "s" })),
);

/** An amount from the sign bit up shifts everything out. */
export const one_shl_large = theorem(
  "one_shl_large",
  prop`forall (s : bv n), msb(s) -> 1 << s = 0`,
  { carry: "1 << s" },
  powers(pow2_pred.at({ i: "n" })),
);

export const one_shl_eq_zero = theorem(
  "one_shl_eq_zero",
  prop`forall (s : bv n), 1 << s = 0 <-> of_int(n, n) <=u s`,
  { carry: [["1 << s", "of_int(n, n)"]] },
  powers(),
);

export const one_shl_mono = theorem(
  "one_shl_mono",
  prop`forall (s t : bv n), s <u t -> 1 << t = 0 \/ (1 << s != 0 /\ 1 << s <u 1 << t)`,
  { carry: [["1 << s", "1 << t"]] },
  powers(),
);

export const one_shl_succ = theorem(
  "one_shl_succ",
  prop`forall (s t : bv n), t = s + 1 -> t != 0 -> 1 << t = (1 << s) + (1 << s)`,
  { carry: [["1 << s", "1 << t"]] },
  powers(pow2_pred.at({ i: "to_int(t)" }), pow2_pred.at({ i: "n" })),
);

export const shl_zero_mono = theorem(
  "shl_zero_mono",
  prop`forall (x s y t : bv n), x = y -> s <=u t -> x << s = 0 -> y << t = 0`,
  { carry: [["x << s", "y << t"]] },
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

export const shl_shl = theorem(
  "shl_shl",
  prop`forall (x s t y u : bv n), x = y -> u = s + t -> s <=u u -> (x << s) << t = y << u`,
  { carry: [["(x << s) << t", "y << u"]] },
  intro("same", "sum", "fits"),
  have("amounts", prop`to_int(u) = to_int(s) + to_int(t)`, arith()),
  clear("sum", "fits"),
  rewrite("same"),
  bitwise(),
);

export const shl_and = theorem(
  "shl_and",
  prop`forall (x y s : bv n), (x & y) << s = (x << s) & (y << s)`,
  { carry: true },
  bitwise(),
);

export const shl_neg = theorem(
  "shl_neg",
  prop`forall (x s : bv n), -x << s = -(x << s)`,
  { carry: true },
  ring(),
);

export const shl_single_bit = theorem(
  "shl_single_bit",
  prop`forall (x s : bv n), x & (x - 1) = 0 -> (x << s) & ((x << s) - 1) = 0`,
  { carry: "x << s" },
  carry(shl_and.at({ x: "x", y: "-x", s: "s" }), shl_neg.at({ x: "x", s: "s" })),
);

export const shl_or = theorem(
  "shl_or",
  prop`forall (x y s : bv n), (x | y) << s = (x << s) | (y << s)`,
  { carry: true },
  bitwise(),
);

export const shl_xor = theorem(
  "shl_xor",
  prop`forall (x y s : bv n), (x ^ y) << s = (x << s) ^ (y << s)`,
  { carry: true },
  bitwise(),
);

export const shl_not = theorem(
  "shl_not",
  prop`forall (x s : bv n), ~x << s = ~(x << s) & -(1 << s)`,
  { carry: true },
  rewrite(reversed(ones_shl)),
  bitwise(),
);

export const shl_add = theorem(
  "shl_add",
  prop`forall (x y s : bv n), (x + y) << s = (x << s) + (y << s)`,
  { carry: true },
  ring(),
);

export const shl_sub = theorem(
  "shl_sub",
  prop`forall (x y s : bv n), (x - y) << s = (x << s) - (y << s)`,
  { carry: true },
  ring(),
);

export const lshr_shl = theorem(
  "lshr_shl",
  prop`forall (x s : bv n), (x >> s) << s = x & (~0 << s)`,
  { carry: "(x >> s) << s" },
  bitwise(),
);

export const width_bounds = theorem(
  "width_bounds",
  prop`forall (n : int), 1 <= n -> of_int(n, n) != 0 /\ of_int(n, n) <=u min`,
  { carry: "of_int(n, n)" },
  intro(),
  powers(pow2_pred.at({ i: "n" })),
);

export const neg_or_self_of_odd_part = theorem(
  "neg_or_self_of_odd_part",
  prop`forall (m k : bv n), m & 1 = 1 -> -(m << k) | (m << k) = ~0 << k`,
  intro(),
  have("ones", prop`-m | m = ~0`, carry()),
  rewrite(reversed(shl_neg), reversed(shl_or), "ones"),
);

/** Shifting the lowest set bit to the top gives the least signed value. */
export const shl_reaches_min = theorem(
  "shl_reaches_min",
  prop`forall (s : bv n), exists (x : bv n), s << x = if s = 0 then 0 else min`,
  { image: true },
  obtain("m", "_", odd_part.at({ y: "s" })),
  obtain("k", "parts"),
  witness`of_int(n, n) - 1 - k`,
  have("top", prop`m << of_int(n, n) - 1 = min`, carry(shl_low_bits, one_shl_top.at({ n: "n" }))),
  carry(
    tagged("carry"),
    shl_shl.at({ x: "m", s: "k", t: "of_int(n, n) - 1 - k", y: "m", u: "of_int(n, n) - 1" }),
    shl_by_zero.at({ x: "m << k", s: "of_int(n, n) - 1 - k" }),
    one_shl_eq_zero.at({ s: "k" }),
  ),
);

export const numeral_pow2 = theorem(
  "numeral_pow2",
  prop`forall (n c k : int),
    1 <= n -> c = pow2(k) -> 0 <= k -> k < n -> of_int(n, c) = 1 << of_int(n, k)`,
  using(
    one_shl.at({ s: "of_int(n, k)" }),
    to_int_small.at({ n: "n", a: "k" }),
    lt_pow2.at({ i: "n" }),
  ),
);

export const add_self_eq_shl = theorem(
  "add_self_eq_shl",
  prop`forall (x : bv n), x + x = x << 1`,
  { listForm: true },
  carry(),
);

export const mul_two_eq_shl = theorem(
  "mul_two_eq_shl",
  prop`forall (x : bv n), x * 2 = x << 1`,
  { listForm: true },
  carry(),
);

export const low_mask_eq_not_shl = theorem(
  "low_mask_eq_not_shl",
  prop`forall (s : bv n), (1 << s) - 1 = ~(~0 << s)`,
  { listForm: true },
  ring(),
);

export const high_mask_eq_shl = theorem(
  "high_mask_eq_shl",
  prop`forall (s : bv n), -(1 << s) = ~0 << s`,
  { listForm: true },
  ring(),
);
