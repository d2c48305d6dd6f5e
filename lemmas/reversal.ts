// `rev` turns carries round, so `carry` cannot follow it. A count says where a short carry stops and
// where two vectors first differ, and so gives the bits of steps by one and of comparisons.
import { clear, have, prop, reversed, rewrite, using } from "#engine";
import { bit_not } from "./basics/bits.ts";
import { rev_rev } from "./basics/lists.ts";
import { ones_shl } from "./left-shifts.ts";
import { clz_rev, ctz_rev } from "./moved-zeros.ts";
import { popcount_rev } from "./popcount.ts";
import { carry } from "./wiring/carry.ts";
import { clz, ctz, popcount, trailingOfX } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { bitwise } from "./wiring/smt.ts";
import { clz_lt_iff, ctz_mask } from "./zero-counts.ts";
import "./overflows.ts";

const underReversal = (...shapes: string[]) => ({
  bits: shapes.map((shape) => [shape, "rev(other)"]),
});

export const bit_pred = theorem(
  "bit_pred",
  prop`forall (x : bv n) (i : int), (x - 1)[i] <-> 0 <= i < n /\ x[i] != (i <= ${ctz}(x))`,
  underReversal("(x - 1)[i]"),
  have("mask", prop`x - 1 = x ^ ~((~0 << ${trailingOfX}) << 1)`, carry(ctz_mask, ones_shl)),
  rewrite("mask"),
  clear("mask"),
  bitwise(),
);

export const bit_neg = theorem(
  "bit_neg",
  prop`forall (x : bv n) (i : int), (-x)[i] <-> 0 <= i < n /\ x[i] != (${ctz}(x) < i)`,
  underReversal("(-x)[i]"),
  have("flip", prop`-x = ~(x - 1)`, carry()),
  rewrite("flip"),
  using(bit_not, bit_pred),
);

export const bit_succ = theorem(
  "bit_succ",
  prop`forall (x : bv n) (i : int), (x + 1)[i] <-> 0 <= i < n /\ x[i] != (i <= ${ctz}(~x))`,
  underReversal("(x + 1)[i]"),
  have("flip", prop`x + 1 = -~x`, carry()),
  rewrite("flip"),
  using(bit_not, bit_neg),
);

export const add_min_eq_xor = theorem(
  "add_min_eq_xor",
  prop`forall (x : bv n), x + min = x ^ min /\ x - min = x ^ min`,
  underReversal("x + min", "x - min"),
  carry(),
);

export const order_by_bit = theorem(
  "order_by_bit",
  prop`forall (x y : bv n), let top = n - 1 - ${clz}(x ^ y) in
    (x <u y <-> y[top]) /\ (x <=u y <-> not x[top])`,
  underReversal("x <u y", "x <=u y"),
  have(
    "parts",
    prop`(x <u y <-> x & ~y <u y & ~x & ~(x & ~y)) /\ (x <=u y <-> not (y & ~x <u x & ~y & ~(y & ~x)))`,
    carry(),
  ),
  rewrite("parts", reversed(clz_lt_iff)),
  clear("parts"),
  bitwise(),
);

export const signed_order_by_sign = theorem(
  "signed_order_by_sign",
  prop`forall (x y : bv n), (x <s y) = (if msb(x) = msb(y) then x <u y else msb(x))
    /\ (x <=s y) = (if msb(x) = msb(y) then x <=u y else msb(x))`,
  underReversal("x <s y", "x <=s y"),
  carry(),
);

// Reversals move outwards, where they meet and cancel, or meet a count.

export const rev_outwards = theorem(
  "rev_outwards",
  prop`forall (x y : bv n), ~rev(x) = rev(~x) /\ rev(x) & rev(y) = rev(x & y)
    /\ rev(x) | rev(y) = rev(x | y) /\ rev(x) ^ rev(y) = rev(x ^ y)`,
  { lowered: true },
  bitwise(),
);

export const rev_of_shifted = theorem(
  "rev_of_shifted",
  prop`forall (x s : bv n), rev(x) << s = rev(x >> s) /\ rev(x) >> s = rev(x << s)`,
  { lowered: true },
  bitwise(),
);

export const rev_cancels = theorem(
  "rev_cancels",
  prop`forall (x : bits), rev(rev(x)) = x
    /\ ${ctz}(rev(x)) = ${clz}(x) /\ ${clz}(rev(x)) = ${ctz}(x) /\ ${popcount}(rev(x)) = ${popcount}(x)`,
  { lowered: true },
  rewrite(rev_rev, ctz_rev, clz_rev, popcount_rev),
  using(),
);

export const rev_eq_iff = theorem(
  "rev_eq_iff",
  prop`forall (x y : bv n), rev(x) = rev(y) <-> x = y`,
  { lowered: true, carry: [["rev(x)", "rev(y)"]] },
  using(rev_rev.at({ x: "x" }), rev_rev.at({ x: "y" })),
);

/** All that `counting` knows of a reversal that is under no count. */
export const rev_counts = theorem(
  "rev_counts",
  prop`forall (x : bv n), ${ctz}(rev(x)) = ${clz}(x) /\ ${clz}(rev(x)) = ${ctz}(x) /\ ${popcount}(rev(x)) = ${popcount}(x)`,
  { counts: "rev(x)" },
  using(rev_cancels.at({ x: "x" })),
);

export const rev_not = theorem(
  "rev_not",
  prop`forall (x : bv n), rev(~x) = ~rev(x)`,
  { arith: "rev(~x)" },
  using(rev_outwards.at({ x: "x", y: "x" })),
);
