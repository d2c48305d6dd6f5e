// Single bits, masks, and bounds on the amount of a shift.
import { have, intro, op, prop, repeat, reversed, rewrite, split, using } from "#engine";
import { bit_and } from "./basics/bits.ts";
import { lshr_one } from "./basics/circuits.ts";
import { mod_unique } from "./basics/division.ts";
import { bit_in_range } from "./basics/lists.ts";
import { to_int_urem } from "./basics/numbers.ts";
import { pow2_pred } from "./basics/powers.ts";
import { to_int_lshr } from "./basics/values.ts";
import { udiv_urem_add, urem_single_bit } from "./divisibility.ts";
import {
  one_shl_single_bit,
  one_shl_top,
  shl_more_zeros,
  shl_xor,
  to_int_one_shl,
} from "./left-shifts.ts";
import {
  lshr_eq_udiv,
  lshr_eq_zero,
  lshr_le_half,
  lshr_xor,
  ones_lshr_succ,
} from "./right-shifts.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { division } from "./wiring/list-sets.ts";
import { ring } from "./wiring/ring.ts";
import { bitwise, byValue } from "./wiring/smt.ts";

export const lshr_add = theorem(
  "lshr_add",
  prop`forall (x y s : bv n),
    x <=u x + y -> 1 << s != 0 -> let m = (1 << s) - 1 in
    (x + y) >> s = (x >> s) + (y >> s) + (if x & m <=u ~y & m then 0 else 1)`,
  { carry: "(x + y) >> s" },
  intro(),
  rewrite(lshr_eq_udiv),
  carry(
    udiv_urem_add.at({ x: "x", y: "y", z: "1 << s" }),
    ...["x", "y"].map((x) => urem_single_bit.at({ x, y: "1 << s" })),
    one_shl_single_bit.at({ s: "s" }),
  ),
);

export const min_lshr = theorem(
  "min_lshr",
  prop`forall (s : bv n),
    if 1 << s = 0 then min >> s = 0
    else min >> s != 0 /\ (min >> s) & ((min >> s) - 1) = 0 /\ ~0 >> s = (min >> s) + (min >> s) - 1`,
  { carry: "bv_min(n) >> s" },
  have("top", prop`min >> s = (~0 >> s) ^ ((~0 >> s) >> 1)`, bitwise()),
  carry(
    ones_lshr_succ.at({ s: "s" }),
    lshr_one.at({ x: "~0 >> s" }),
    lshr_eq_zero.at({ x: "~0", s: "s" }),
  ),
);

/** Where the sign bit lands, as the idioms that extend a sign need. */
export const lshr_sign_bit = theorem(
  "lshr_sign_bit",
  prop`forall (x s : bv n),
    (x >> s) & (min >> s) = (if msb(x) then min >> s else 0)
    /\ (x >> s) & ~(~0 >> s) = 0 /\ ~x >> s = (x >> s) ^ (~0 >> s)
    /\ (x ^ min) >> s = (x >> s) ^ (min >> s)`,
  { carry: [["x >> s", "bv_min(n) >> s"]] },
  repeat(split()),
  bitwise(),
);

export const lowest_bit_iff = theorem(
  "lowest_bit_iff",
  prop`forall (x : bv n), x[0] <-> x & 1 = 1`,
  { carry: "x[0]" },
  bitwise(),
);

export const highest_bit_iff = theorem(
  "highest_bit_iff",
  prop`forall (x : bv n), x[n - 1] <-> msb(x)`,
  { carry: "x[n - 1]" },
  using(op.msb),
);

export const bit_iff_mask = theorem(
  "bit_iff_mask",
  prop`forall (x s : bv n), x[to_int(s)] <-> x & (1 << s) != 0`,
  { carry: "x[to_int(s)]" },
  bitwise(bit_and.at({ x: "x", y: "1 << s", i: "to_int(s)" })),
);

export const index_iff_mask = theorem(
  "index_iff_mask",
  prop`forall (x : bv n) (j : int),
    if 0 <= j /\ j < n then 1 << of_int(n, j) != 0 /\ (x[j] <-> x & (1 << of_int(n, j)) != 0)
    else not x[j]`,
  { carry: "x[j]" },
  have("amount", prop`0 <= j -> j < n -> to_int(of_int(n, j)) = j`, byValue()),
  byValue(
    bit_iff_mask.at({ x: "x", s: "of_int(n, j)" }),
    to_int_one_shl.at({ s: "of_int(n, j)" }),
    bit_in_range.at({ x: "x", i: "j" }),
  ),
);

export const amount_lt_width = theorem(
  "amount_lt_width",
  prop`forall (s : bv n),
    (to_int(s) < n <-> 1 << s != 0) /\ (n <= to_int(s) <-> 1 << s = 0)
    /\ (to_int(s) < n - 1 <-> 0 <s 1 << s)`,
  { carry: ["to_int(s) < n", "n <= to_int(s)", "to_int(s) < n - 1"] },
  byValue(to_int_one_shl, pow2_pred.at({ i: "n" })),
);

export const top_amount = theorem(
  "top_amount",
  prop`forall (n : int),
    1 <= n -> of_int(n, n - 1) = of_int(n, n) - 1 /\ 1 << of_int(n, n - 1) = min`,
  { carry: "of_int(n, n - 1)" },
  intro(),
  have("same", prop`of_int(n, n - 1) = of_int(n, n) - 1`, ring()),
  rewrite("same", one_shl_top),
  using(),
);

export const lshr_width_pred = theorem(
  "lshr_width_pred",
  prop`forall (x : bv n), x >> of_int(n, n) - 1 = if msb(x) then 1 else 0`,
  { carry: "x >> of_int(n, n) - 1" },
  bitwise(),
);

export const lshr_top = theorem(
  "lshr_top",
  prop`forall (x : bv n), x >> of_int(n, n - 1) = if msb(x) then 1 else 0`,
  { carry: "x >> of_int(n, n - 1)" },
  using(top_amount.at({ n: "n" }), lshr_width_pred.at({ x: "x" })),
);

/** A shift to the left moves the first difference up. */
export const shl_difference = theorem(
  "shl_difference",
  prop`forall (x y s : bv n), s != 0 -> ((x << s) ^ (y << s)) & ((x ^ y) ^ ((x ^ y) - 1)) = 0`,
  { carry: [["x << s", "y << s"]] },
  rewrite(reversed(shl_xor)),
  using(shl_more_zeros.at({ x: "x ^ y", s: "s" })),
);

/** A shift to the right moves the last difference down. */
export const lshr_difference = theorem(
  "lshr_difference",
  prop`forall (x y s : bv n),
    s != 0 -> let d = (x >> s) ^ (y >> s) in not msb(d) /\ d + d <=u x ^ y`,
  { carry: [["x >> s", "y >> s"]] },
  rewrite(reversed(lshr_xor)),
  using(lshr_le_half.at({ x: "x ^ y", s: "s" })),
);

export const to_int_low_mask = theorem(
  "to_int_low_mask",
  prop`forall (x s : bv n),
    to_int(s) < n -> to_int(x & ((1 << s) - 1)) = to_int(x) % pow2(to_int(s))`,
  { arith: "x & ((1 << s) - 1)" },
  byValue(
    urem_single_bit.at({ x: "x", y: "1 << s" }),
    one_shl_single_bit.at({ s: "s" }),
    to_int_urem,
    to_int_one_shl,
  ),
);

export const to_int_parity = theorem(
  "to_int_parity",
  prop`forall (x : bv n), to_int(x & 1) = to_int(x) % 2 /\ (x[0] <-> to_int(x) % 2 = 1)`,
  { arith: ["x & 1", "x[0]"] },
  have(
    "halves",
    prop`x = (x >> 1) + (x >> 1) + (x & 1) /\ x & 1 <=u 1 /\ not msb(x >> 1)`,
    carry(lshr_one),
  ),
  have(
    "value",
    prop`to_int(x) = 2 * to_int(x >> 1) + to_int(x & 1)`,
    byValue(to_int_lshr, division, op.pow2),
  ),
  byValue(
    lowest_bit_iff.at({ x: "x" }),
    mod_unique.at({ a: "to_int(x)", d: 2, q: "to_int(x >> 1)" }),
  ),
);
