// What `carry` knows of counts by itself. It reads each as an unknown vector.
import { have, intro, prop, rewrite, using } from "#engine";
import { of_int_add } from "./basics/polynomials.ts";
import { ones_shl } from "./left-shifts.ts";
import {
  popcount_clear_lowest,
  popcount_complement,
  popcount_disjoint,
  popcount_eq_one,
  popcount_eq_zero,
  popcount_low_mask,
  popcount_xor,
} from "./popcount.ts";
import { carry } from "./wiring/carry.ts";
import {
  clz,
  ctz,
  leadingOfX,
  leadingOfY,
  onesOfX,
  onesOfY,
  onesOfZ,
  popcount,
  trailingOfX,
  trailingOfY,
} from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { ring } from "./wiring/ring.ts";
import { bitwise, byValue } from "./wiring/smt.ts";
import { clz_lt_iff, ctz_lt_iff } from "./zero-counts.ts";
import "./count-values.ts";

export const ctz_bounds = theorem(
  "ctz_bounds",
  prop`forall (x : bv n), let count = ${trailingOfX} in
    count <=u of_int(n, n) /\ (count = of_int(n, n) <-> x = 0) /\ (count = 0 <-> x & 1 != 0)`,
  { carry: trailingOfX },
  bitwise(),
);

export const clz_bounds = theorem(
  "clz_bounds",
  prop`forall (x : bv n), let count = ${leadingOfX} in
    count <=u of_int(n, n) /\ (count = of_int(n, n) <-> x = 0) /\ (count = 0 <-> msb(x))`,
  { carry: leadingOfX },
  bitwise(),
);

export const popcount_bounds = theorem(
  "popcount_bounds",
  prop`forall (x : bv n), let count = ${onesOfX} in
    count <=u of_int(n, n) /\ (count = of_int(n, n) <-> x = ~0) /\ (count = 0 <-> x = 0)
    /\ (count = 1 <-> x != 0 /\ x & (x - 1) = 0)`,
  { carry: onesOfX },
  byValue(
    popcount_eq_zero.at({ x: "x" }),
    popcount_eq_zero.at({ x: "~x" }),
    popcount_complement,
    popcount_eq_one.at({ x: "x" }),
  ),
);

export const ctz_ult_iff = theorem(
  "ctz_ult_iff",
  prop`forall (x y : bv n), ${trailingOfX} <u ${trailingOfY} <-> x & -x & (y - 1) & ~y != 0`,
  { carry: [[trailingOfX, trailingOfY]] },
  byValue(ctz_lt_iff.at({ x: "x", y: "y" })),
);

export const clz_ult_iff = theorem(
  "clz_ult_iff",
  prop`forall (x y : bv n), ${leadingOfX} <u ${leadingOfY} <-> y <u x & ~y`,
  { carry: [[leadingOfX, leadingOfY]] },
  byValue(clz_lt_iff.at({ x: "x", y: "y" })),
);

export const popcount_sum = theorem(
  "popcount_sum",
  prop`forall (x y z : bv n), x & y = 0 -> z = x | y -> ${onesOfZ} = ${onesOfX} + ${onesOfY}`,
  { carry: [[onesOfX, onesOfY, onesOfZ]] },
  intro(),
  byValue(popcount_disjoint.at({ x: "x", y: "y", z: "z" })),
);

export const popcount_step = theorem(
  "popcount_step",
  prop`forall (x y : bv n),
    (x = y -> ${onesOfX} = ${onesOfY})
    /\ (x != 0 -> y = x & (x - 1) -> ${onesOfX} = ${onesOfY} + 1)`,
  { carry: [[onesOfX, onesOfY]] },
  byValue(popcount_clear_lowest.at({ x: "x" })),
);

export const popcount_xor_low_bit = theorem(
  "popcount_xor_low_bit",
  prop`forall (x y : bv n), (of_int(n, ${popcount}(x ^ y)) ^ ${onesOfX} ^ ${onesOfY}) & 1 = 0`,
  { carry: prop`of_int(n, ${popcount}(x ^ y))` },
  have(
    "sum",
    prop`let shared = of_int(n, ${popcount}(x & y)) in of_int(n, ${popcount}(x ^ y)) + shared + shared = ${onesOfX} + ${onesOfY}`,
    rewrite(of_int_add),
    rewrite(of_int_add),
    using(popcount_xor),
  ),
  carry(),
);

export const popcount_of_mask = theorem(
  "popcount_of_mask",
  prop`forall (x s : bv n), s <=u of_int(n, n) -> x = (1 << s) - 1 -> ${onesOfX} = s`,
  { carry: [[onesOfX, "1 << s"]] },
  intro(),
  have("mask", prop`x = ~(~0 << s)`, carry(ones_shl)),
  byValue(popcount_low_mask.at({ s: "s" })),
);

export const popcount_of_high_mask = theorem(
  "popcount_of_high_mask",
  prop`forall (x s : bv n), s <=u of_int(n, n) -> x = -(1 << s) -> ${onesOfX} = of_int(n, n) - s`,
  { carry: [[onesOfX, "1 << s"]] },
  intro(),
  have("mask", prop`~x = ~(~0 << s)`, carry(ones_shl)),
  byValue(popcount_low_mask.at({ s: "s" }), popcount_complement),
);

export const clz_of_mask = theorem(
  "clz_of_mask",
  prop`forall (x s : bv n), s <=u of_int(n, n) -> x = (1 << s) - 1 -> ${leadingOfX} = of_int(n, n) - s`,
  { carry: [[leadingOfX, "1 << s"]] },
  intro("within", "given"),
  have("mask", prop`x = ~(~0 << s)`, carry(ones_shl)),
  have("top", prop`s = 0 \/ x[to_int(s) - 1]`, rewrite("mask"), bitwise()),
  bitwise(),
);

// Counts that are compared as integers, as vectors that `carry` can read.

export const ctz_compared = theorem(
  "ctz_compared",
  prop`forall (x y : bv n),
    (${ctz}(x) = ${ctz}(y) <-> ${trailingOfX} = ${trailingOfY})
    /\ (${ctz}(x) < ${ctz}(y) <-> ${trailingOfX} <u ${trailingOfY})
    /\ (${ctz}(x) <= ${ctz}(y) <-> ${trailingOfX} <=u ${trailingOfY})`,
  { amountForm: true },
  byValue(),
);

export const clz_compared = theorem(
  "clz_compared",
  prop`forall (x y : bv n),
    (${clz}(x) = ${clz}(y) <-> ${leadingOfX} = ${leadingOfY})
    /\ (${clz}(x) < ${clz}(y) <-> ${leadingOfX} <u ${leadingOfY})
    /\ (${clz}(x) <= ${clz}(y) <-> ${leadingOfX} <=u ${leadingOfY})`,
  { amountForm: true },
  byValue(),
);

export const popcount_compared = theorem(
  "popcount_compared",
  prop`forall (x y : bv n),
    (${popcount}(x) = ${popcount}(y) <-> ${onesOfX} = ${onesOfY})
    /\ (${popcount}(x) = ${ctz}(y) <-> ${onesOfX} = ${trailingOfY})
    /\ (${ctz}(y) = ${popcount}(x) <-> ${trailingOfY} = ${onesOfX})`,
  { amountForm: true },
  byValue(),
);

export const count_is_small = theorem(
  "count_is_small",
  prop`forall (x : bv n),
    (${ctz}(x) = 0 <-> ${trailingOfX} = 0)
    /\ (${clz}(x) = 0 <-> ${leadingOfX} = 0)
    /\ (${popcount}(x) = 0 <-> ${onesOfX} = 0)
    /\ (${popcount}(x) = 1 <-> ${onesOfX} = 1)`,
  { amountForm: true },
  byValue(),
);

/** Where the width is a power of two, programs subtract counts by `^`, and reduce them by `&`. */
export const count_under_mask = theorem(
  "count_under_mask",
  prop`forall (y : bv n) (a : int), let x = of_int(n, a) in x & ~y = 0 ->
    to_int(x ^ y) = to_int(y) - to_int(x) /\ to_int(y ^ x) = to_int(y) - to_int(x)
    /\ to_int(x & y) = to_int(x) /\ to_int(y & x) = to_int(x)`,
  {
    countMask: ["of_int(n, a) ^ y", "y ^ of_int(n, a)", "of_int(n, a) & y", "y & of_int(n, a)"].map(
      (shape) => [shape, "of_int(n, n)"],
    ),
  },
  intro(),
  have(
    "forms",
    prop`let x = of_int(n, a) in x ^ y = y - x /\ y ^ x = y - x /\ x & y = x /\ y & x = x /\ x <=u y`,
    carry(),
  ),
  byValue(),
);

export const two_shl = theorem(
  "two_shl",
  prop`forall (s : bv n), 2 << s = (1 << s) + (1 << s)`,
  { carry: "2 << s" },
  ring(),
);
