// `>>`. The facts for `carry` are mostly bounds, since a shift is a quotient.
import {
  atPowerOfTwo,
  clear,
  have,
  intro,
  on,
  prop,
  reversed,
  rewrite,
  split,
  using,
} from "#engine";
import { lshr_overflow, lshr_zero } from "./basics/bits.ts";
import { lshr_one, lshr_succ, zero_lshr } from "./basics/circuits.ts";
import { div_le } from "./basics/division.ts";
import { to_int_nonneg } from "./basics/lengths.ts";
import { to_int_mul, to_int_range, to_int_udiv } from "./basics/numbers.ts";
import { ule_iff, ult_iff } from "./basics/orders.ts";
import { shl_succ } from "./basics/polynomials.ts";
import { lt_pow2 } from "./basics/powers.ts";
import { to_int_lshr } from "./basics/values.ts";
import {
  numeral_pow2,
  one_shl_above,
  one_shl_mono,
  one_shl_single_bit,
  ones_shl,
  shl_by_zero,
  to_int_one_shl,
} from "./left-shifts.ts";
import { mul_comm } from "./products.ts";
import {
  udiv_eq_one,
  udiv_eq_zero,
  udiv_le,
  udiv_mono,
  udiv_swap,
  udiv_zero,
} from "./quotients.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { division } from "./wiring/list-sets.ts";
import { arith, bitwise, byValue } from "./wiring/smt.ts";

export const lshr_self = theorem(
  "lshr_self",
  prop`forall (x : bv n), x >> x = 0`,
  { simp: true },
  bitwise(),
);

export const ones_lshr_one = theorem(
  "ones_lshr_one",
  prop`forall (n : int), 1 <= n -> ~of_int(n, 0) >> 1 = max`,
  { simp: true },
  intro(),
  bitwise(),
);

export const lshr_eq_udiv = theorem(
  "lshr_eq_udiv",
  prop`forall (x s : bv n), x >> s = if 1 << s = 0 then 0 else x / (1 << s)`,
  byValue(to_int_one_shl, to_int_udiv, to_int_lshr, lshr_overflow),
);

export const udiv_pow2 = theorem(
  "udiv_pow2",
  prop`forall (x y z s : bv n), x = z -> y = 1 << s -> y != 0 -> x / y = z >> s`,
  { carry: [["x / y", "z >> s"]] },
  using(lshr_eq_udiv.at({ x: "z", s: "s" })),
);

export const lshr_le_udiv = theorem(
  "lshr_le_udiv",
  prop`forall (x y z s : bv n), z <=u x -> y - 1 <=u (1 << s) - 1 -> z >> s <=u x / y`,
  { carry: [["x / y", "z >> s"]] },
  rewrite(lshr_eq_udiv),
  carry(on(udiv_mono, ["x / y", "z / w"])),
);

export const lshr_lt_divisor = theorem(
  "lshr_lt_divisor",
  prop`forall (x y z s : bv n), y != 0 -> z <=u x -> x / y <=u (1 << s) - 1 -> z >> s <u y`,
  { carry: [["x / y", "z >> s"]] },
  rewrite(lshr_eq_udiv),
  carry(udiv_swap.at({ x: "z", y: "1 << s", z: "y", w: "x" })),
);

export const lshr_succ_le_udiv = theorem(
  "lshr_succ_le_udiv",
  prop`forall (x y z s : bv n),
    z <=u x -> y != 0 -> y <u 1 << s -> y <=u (1 << s) - y -> (z >> s) + (z >> s) <=u x / y`,
  { carry: [["x / y", "z >> s"]] },
  carry(
    lshr_succ.at({ x: "z", s: "s" }),
    lshr_one.at({ x: "z >> s - 1" }),
    lshr_le_udiv.at({ x: "x", y: "y", z: "z", s: "s - 1" }),
    shl_succ.at({ x: "1", s: "s" }),
    shl_by_zero.at({ x: "1", s: "s" }),
    one_shl_single_bit.at({ s: "s - 1" }),
  ),
);

export const lshr_by_zero = theorem(
  "lshr_by_zero",
  prop`forall (x s : bv n), (s = 0 -> x >> s = x) /\ (x = 0 -> x >> s = 0)`,
  { carry: "x >> s" },
  using(lshr_zero.at({ x: "x" }), zero_lshr.at({ x: "s" })),
);

export const lshr_le_half = theorem(
  "lshr_le_half",
  prop`forall (x s : bv n), s != 0 -> not msb(x >> s) /\ (x >> s) + (x >> s) <=u x`,
  { carry: "x >> s" },
  arith(),
);

export const lshr_le = theorem(
  "lshr_le",
  prop`forall (x s : bv n), x >> s != 0 -> s <u x /\ s <=u x - s /\ x >> s <=u x - s`,
  { carry: "x >> s" },
  rewrite(lshr_eq_udiv),
  carry(udiv_le, udiv_eq_zero, one_shl_above),
);

export const lshr_by_one = theorem(
  "lshr_by_one",
  prop`forall (x s : bv n), s = 1 -> (x >> s) + (x >> s) = x & ~1`,
  { carry: "x >> s" },
  using(lshr_one.at({ x: "x" })),
);

export const lshr_eq_zero = theorem(
  "lshr_eq_zero",
  prop`forall (x s : bv n), x >> s = 0 <-> x <=u (1 << s) - 1`,
  { carry: "x >> s" },
  rewrite(lshr_eq_udiv),
  carry(udiv_eq_zero),
);

export const lshr_eq_one = theorem(
  "lshr_eq_one",
  prop`forall (x s : bv n), x >> s = 1 <-> 1 << s != 0 /\ x & -(1 << s) = 1 << s`,
  { carry: "x >> s" },
  rewrite(lshr_eq_udiv),
  carry(udiv_eq_one, one_shl_single_bit),
);

export const ones_lshr_mask = theorem(
  "ones_lshr_mask",
  prop`forall (s : bv n), ((~0 >> s) >> 1) & ~(~0 >> s) = 0`,
  bitwise(),
);

export const ones_lshr_succ = theorem(
  "ones_lshr_succ",
  prop`forall (s : bv n), (~0 >> s) & ((~0 >> s) + 1) = 0`,
  { carry: "~0 >> s" },
  carry(ones_lshr_mask.at({ s: "s" }), lshr_one),
);

export const lshr_le_ones = theorem(
  "lshr_le_ones",
  prop`forall (x s : bv n),
    x >> s <=u ~0 >> s /\ (msb(x) -> ~0 >> s = 0 \/ (~0 >> s) - (x >> s) <u x >> s)`,
  { carry: "x >> s" },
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
  { carry: "x >> s" },
  intro(),
  have("top", prop`(x >> s) & ~((~0 >> s) >> 1) = 0`, bitwise()),
  split(carry(lshr_one), [intro("greatest"), rewrite("greatest"), bitwise()]),
);

export const lshr_mono = theorem(
  "lshr_mono",
  prop`forall (x s y t : bv n), x <=u y -> t <=u s -> x >> s <=u y >> t`,
  { carry: [["x >> s", "y >> t"]] },
  rewrite(lshr_eq_udiv),
  carry(on(udiv_mono, ["x / y", "z / w"]), on(one_shl_mono, ["1 << s", "1 << t"])),
);

export const lshr_high_bits = theorem(
  "lshr_high_bits",
  prop`forall (x s y t : bv n), s = t -> (x ^ y) & -(1 << s) = 0 -> x >> s = y >> t`,
  { carry: [["x >> s", "y >> t"]] },
  intro("same"),
  rewrite(reversed("same"), reversed(ones_shl)),
  bitwise(),
);

export const lshr_lshr = theorem(
  "lshr_lshr",
  prop`forall (x s t y u : bv n), x = y -> u = s + t -> s <=u u -> (x >> s) >> t = y >> u`,
  { carry: [["(x >> s) >> t", "y >> u"]] },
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
  { carry: "(x * y) >> s" },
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

export const lshr_not = theorem(
  "lshr_not",
  prop`forall (x s : bv n), ~x >> s = ~(x >> s) & (~0 >> s)`,
  { carry: true },
  bitwise(),
);

export const lshr_and = theorem(
  "lshr_and",
  prop`forall (x y s : bv n), (x & y) >> s = (x >> s) & (y >> s)`,
  { carry: true },
  bitwise(),
);

export const lshr_or = theorem(
  "lshr_or",
  prop`forall (x y s : bv n), (x | y) >> s = (x >> s) | (y >> s)`,
  { carry: true },
  bitwise(),
);

export const lshr_xor = theorem(
  "lshr_xor",
  prop`forall (x y s : bv n), (x ^ y) >> s = (x >> s) ^ (y >> s)`,
  { carry: true },
  bitwise(),
);

export const udiv_one_shl = theorem(
  "udiv_one_shl",
  prop`forall (x s : bv n), x / (1 << s) = if 1 << s = 0 then ~0 else x >> s`,
  { lowered: true },
  using(lshr_eq_udiv.at({ x: "x", s: "s" }), udiv_zero.at({ x: "x" })),
);

const asShift = [intro(), rewrite(numeral_pow2.at({ n: "n", c: "c", k: "k" }))];

export const udiv_numeral_pow2 = theorem(
  "udiv_numeral_pow2",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) -> 0 <= k -> k < n -> x / of_int(n, c) = x >> of_int(n, k)`,
  { lowered: atPowerOfTwo },
  ...asShift,
  byValue(
    udiv_pow2.at({ x: "x", y: "1 << of_int(n, k)", z: "x", s: "of_int(n, k)" }),
    to_int_one_shl,
  ),
);
