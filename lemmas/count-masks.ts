// Each count and each shift amount is the number of ones in a mask. `counting` rests on that.
import { have, intro, prop, rewrite, using } from "#engine";
import { ashr_eq, lshr_overflow, ones_eq, shl_overflow } from "./basics/bits.ts";
import { firstn_all, firstn_skipn, firstn_zero } from "./basics/lists.ts";
import { to_int_one, to_int_zero } from "./basics/numbers.ts";
import { shl_one } from "./basics/polynomials.ts";
import { shl_within } from "./basics/values.ts";
import { ones_and } from "./bitwise.ts";
import { add_self_eq_shl, low_mask_eq_not_shl, shl_lshr } from "./left-shifts.ts";
import { index_iff_mask } from "./masks.ts";
import {
  popcount_and_le,
  popcount_and_not,
  popcount_app,
  popcount_clear_lowest,
  popcount_complement,
  popcount_disjoint,
  popcount_eq_one,
  popcount_eq_zero,
  popcount_extremes,
  popcount_low_mask,
  popcount_mk_list_false,
  popcount_mk_list_true,
  popcount_range,
  popcount_rev,
  popcount_xor,
} from "./popcount.ts";
import { carry } from "./wiring/carry.ts";
import { clz, ctz, leadingOfX, popcount, trailingOfX } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { listBits } from "./wiring/list-sets.ts";
import { arith, bitwise, byIndices } from "./wiring/smt.ts";
import { clz_range, ctz_mask, ctz_range, to_int_count } from "./zero-counts.ts";

export const popcount_split = theorem(
  "popcount_split",
  prop`forall (x y : bv n), let inside = ${popcount}(x & y) in let outside = ${popcount}(x & ~y) in
    ${popcount}(x) = inside + outside /\ 0 <= inside /\ 0 <= outside`,
  using(popcount_and_not.at({ x: "x", y: "y" }), popcount_range),
);

export const popcount_split_within = theorem(
  "popcount_split_within",
  prop`forall (x y z : bv n), ${popcount}(x & z) = ${popcount}(x & y & z) + ${popcount}(x & ~y & z)`,
  have("order", prop`x & y & z = x & z & y /\ x & ~y & z = x & z & ~y`, carry()),
  using(popcount_split.at({ x: "x & z", y: "y" })),
);

export const popcount_whole = theorem(
  "popcount_whole",
  prop`forall (x : bv n), ${popcount}(~0 & x) = ${popcount}(x) /\ ${popcount}(~(0 : bv n)) = n`,
  using(ones_and.at({ x: "x" }), ones_eq.at({ n: "n" }), popcount_mk_list_true),
);

export const popcount_le_zero = theorem(
  "popcount_le_zero",
  prop`forall (x : bv n), ${popcount}(x) <= 0 <-> x = 0`,
  using(popcount_extremes.at({ x: "x" })),
);

export const popcount_le_succ = theorem(
  "popcount_le_succ",
  prop`forall (x : bv n) (c d : int),
    d = c - 1 -> 0 <= d -> (${popcount}(x) <= c <-> ${popcount}(x & (x - 1)) <= d)`,
  using(
    popcount_clear_lowest.at({ x: "x" }),
    popcount_eq_zero.at({ x: "x" }),
    popcount_and_le.at({ x: "x", y: "x - 1" }),
  ),
);

export const popcount_below_shift = theorem(
  "popcount_below_shift",
  prop`forall (s : bv n), ${popcount}((1 << s) - 1) = if to_int(s) < n then to_int(s) else n`,
  { smt: prop`${popcount}((1 << s) - 1)`, countMask: ["other << s", "other >> s", "other >>a s"] },
  rewrite(low_mask_eq_not_shl),
  using(
    popcount_low_mask.at({ s: "s" }),
    shl_overflow.at({ x: "~0", s: "s" }),
    popcount_whole.at({ x: "s" }),
  ),
);

export const popcount_ones_lshr = theorem(
  "popcount_ones_lshr",
  prop`forall (s : bv n), ${popcount}(~0 >> s) = if to_int(s) < n then n - to_int(s) else 0`,
  {
    smt: prop`${popcount}(~0 >> s)`,
    countMask: [
      "other >> s",
      "other >>a s",
      prop`${popcount}(other << s)`,
      ["other << s", "of_int(n, n)"],
      ...[clz, ctz].map((count) => ["other << s", prop`${count}(other)`]),
    ],
  },
  have("mirror", prop`~0 >> s = rev(~0 << s)`, bitwise()),
  using(
    popcount_rev,
    popcount_below_shift.at({ s: "s" }),
    low_mask_eq_not_shl.at({ s: "s" }),
    popcount_complement,
  ),
);

export const bit_eq_popcount = theorem(
  "bit_eq_popcount",
  prop`forall (x : bv n) (j : int), let unit = 1 << of_int(n, j) in
    if 0 <= j < n then ${popcount}(unit - 1) = j /\ (x[j] <-> x & unit != 0) else not x[j]`,
  { countMask: "x[j]" },
  using(
    index_iff_mask.at({ x: "x", j: "j" }),
    popcount_below_shift.at({ s: "of_int(n, j)" }),
    to_int_count,
  ),
);

export const ctz_eq_popcount = theorem(
  "ctz_eq_popcount",
  prop`forall (x : bv n), ${ctz}(x) = ${popcount}(~x & (x - 1))`,
  { countMask: prop`${ctz}(x)` },
  have("mask", prop`~x & (x - 1) = (1 << ${trailingOfX}) - 1`, rewrite(ctz_mask), carry()),
  using(popcount_below_shift.at({ s: trailingOfX }), ctz_range, to_int_count),
);

export const clz_eq_popcount = theorem(
  "clz_eq_popcount",
  prop`forall (x : bv n), ${clz}(x) = n - ${popcount}(~0 >> ${leadingOfX})`,
  { countMask: prop`${clz}(x)` },
  using(popcount_ones_lshr.at({ s: leadingOfX }), clz_range, to_int_count),
);

// A shift or a slice keeps the ones under a mask.

export const popcount_firstn = theorem(
  "popcount_firstn",
  prop`forall (x s : bv n), ${popcount}(firstn(to_int(s), x)) = ${popcount}(x & ((1 << s) - 1))`,
  have(
    "list",
    prop`eq(x & ~(~0 << s), firstn(to_int(s), x) ++ mk_list_false(n - to_int(s)))`,
    byIndices(),
  ),
  rewrite(low_mask_eq_not_shl),
  using(popcount_app, popcount_mk_list_false),
);

export const popcount_rotated = theorem(
  "popcount_rotated",
  prop`forall (x s t : bv n), to_int(s) + to_int(t) = n ->
    ${popcount}(x << s | x >> t) = ${popcount}(x) /\ ${popcount}(x >> t | x << s) = ${popcount}(x)`,
  {
    smt: [prop`${popcount}(x << s | x >> t)`, prop`${popcount}(x >> t | x << s)`],
    counts: ["x << s | x >> t", "x >> t | x << s"],
  },
  intro(),
  have("amounts", prop`0 <= to_int(t) /\ to_int(t) <= n`, arith()),
  have(
    "list",
    prop`eq(x << s | x >> t, skipn(to_int(t), x) ++ firstn(to_int(t), x))`,
    bitwise(listBits),
  ),
  have("mirror", prop`x >> t | x << s = x << s | x >> t`, carry()),
  using(popcount_app, firstn_skipn.at({ i: "to_int(t)", x: "x" })),
);

export const popcount_lshr_le = theorem(
  "popcount_lshr_le",
  prop`forall (x s : bv n), ${popcount}(x >> s) <= ${popcount}(x)`,
  { smt: prop`${popcount}(x >> s)` },
  have("amount", prop`0 <= to_int(s)`, arith()),
  have(
    "list",
    prop`to_int(s) <= n -> eq(x >> s, skipn(to_int(s), x) ++ mk_list_false(to_int(s)))`,
    intro(),
    bitwise(listBits),
  ),
  using(
    [popcount_app, popcount_mk_list_false, popcount_range, lshr_overflow],
    popcount_eq_zero.at({ x: "x >> s" }),
    firstn_skipn.at({ i: "to_int(s)", x: "x" }),
  ),
);

export const popcount_shl_le = theorem(
  "popcount_shl_le",
  prop`forall (x s : bv n), ${popcount}(x << s) <= ${popcount}(x)`,
  { smt: prop`${popcount}(x << s)` },
  have("amount", prop`0 <= to_int(s)`, arith()),
  using(
    [popcount_app, popcount_mk_list_false, popcount_range, shl_overflow, shl_within],
    popcount_eq_zero.at({ x: "x << s" }),
    firstn_skipn.at({ i: "n - to_int(s)", x: "x" }),
  ),
);

export const popcount_lshr = theorem(
  "popcount_lshr",
  prop`forall (x s : bv n), ${popcount}(x >> s) = ${popcount}(x) - ${popcount}(x & ((1 << s) - 1))`,
  { counts: prop`${popcount}(x >> s)` },
  have(
    "list",
    prop`eq(x >> s, skipn(to_int(s), x) ++ mk_list_false(if to_int(s) < n then to_int(s) else n))`,
    byIndices(),
  ),
  using(
    popcount_app,
    popcount_mk_list_false,
    popcount_firstn.at({ x: "x", s: "s" }),
    firstn_skipn.at({ i: "to_int(s)", x: "x" }),
  ),
);

export const popcount_shl = theorem(
  "popcount_shl",
  prop`forall (x s : bv n), ${popcount}(x << s) = ${popcount}(x & (~0 >> s)) /\ ${popcount}(x << s) <= ${popcount}(x)`,
  { counts: prop`${popcount}(x << s)` },
  have("low", prop`(x << s) & ~(~0 << s) = 0`, bitwise()),
  using(
    popcount_lshr.at({ x: "x << s", s: "s" }),
    shl_lshr.at({ x: "x", s: "s" }),
    low_mask_eq_not_shl.at({ s: "s" }),
    popcount_eq_zero.at({ x: "(x << s) & ~(~0 << s)" }),
    popcount_shl_le.at({ x: "x", s: "s" }),
  ),
);

export const popcount_ashr = theorem(
  "popcount_ashr",
  prop`forall (x s : bv n),
    ${popcount}(x >>a s) = ${popcount}(x >> s) + (if msb(x) then ${popcount}((1 << s) - 1) else 0)`,
  { counts: prop`${popcount}(x >>a s)` },
  have(
    "parts",
    prop`~x & ((1 << s) - 1) = ((1 << s) - 1) & ~x /\ x & ((1 << s) - 1) = ((1 << s) - 1) & x`,
    carry(),
  ),
  using(
    ashr_eq.at({ x: "x", s: "s" }),
    popcount_lshr,
    popcount_complement,
    popcount_split.at({ x: "(1 << s) - 1", y: "x" }),
  ),
);

// The same in counts of prefixes, which the SMT solver compares by their lengths.

export const popcount_prefix = theorem(
  "popcount_prefix",
  prop`forall (x : bits) (i : int), let count = ${popcount}(firstn(i, x)) in
    (i <= 0 -> count = 0) /\ (length(x) <= i -> count = ${popcount}(x)) /\ count <= ${popcount}(x)`,
  { smt: prop`${popcount}(firstn(i, x))` },
  using(
    [firstn_zero, firstn_all, popcount, popcount_app, popcount_range],
    firstn_skipn.at({ i: "i", x: "x" }),
  ),
);

export const popcount_extract_prefixes = theorem(
  "popcount_extract_prefixes",
  prop`forall (x : bv n) (hi lo : int), 0 <= lo -> lo <= hi -> hi < n ->
    ${popcount}(extract(hi, lo, x)) = ${popcount}(firstn(hi + 1, x)) - ${popcount}(firstn(lo, x))`,
  { smt: prop`${popcount}(extract(hi, lo, x))` },
  intro(),
  have("list", prop`eq(firstn(hi + 1, x), firstn(lo, x) ++ extract(hi, lo, x))`, byIndices()),
  using(popcount_app),
);

export const popcount_extract = theorem(
  "popcount_extract",
  prop`forall (x : bv n) (hi lo : int), 0 <= lo -> lo <= hi -> hi < n ->
    let upper = (1 << of_int(n, hi + 1)) - 1 in let lower = (1 << of_int(n, lo)) - 1 in
    ${popcount}(extract(hi, lo, x)) = ${popcount}(x & upper) - ${popcount}(x & lower)
    /\ ${popcount}(upper) = hi + 1 /\ ${popcount}(lower) = lo /\ ${popcount}(x & upper) <= ${popcount}(x)`,
  { counts: prop`${popcount}(extract(hi, lo, x))` },
  intro(),
  using(
    ["hi + 1", "lo"].map((a) => [
      to_int_count.at({ n: "n", a }),
      popcount_firstn.at({ x: "x", s: `of_int(n, ${a})` }),
      popcount_below_shift.at({ s: `of_int(n, ${a})` }),
    ]),
    popcount_extract_prefixes,
    popcount_and_le,
  ),
);

export const popcount_lshr_prefix = theorem(
  "popcount_lshr_prefix",
  prop`forall (x s : bv n), ${popcount}(x >> s) = ${popcount}(x) - ${popcount}(firstn(to_int(s), x))`,
  { smt: prop`${popcount}(x >> s)` },
  using(popcount_lshr, popcount_firstn.at({ x: "x", s: "s" })),
);

export const popcount_shl_prefix = theorem(
  "popcount_shl_prefix",
  prop`forall (x s : bv n), ${popcount}(x << s) = ${popcount}(firstn(n - to_int(s), x))`,
  { smt: prop`${popcount}(x << s)` },
  using(
    [popcount_app, popcount_mk_list_false, popcount_prefix, shl_overflow, shl_within],
    popcount_eq_zero.at({ x: "x << s" }),
  ),
);

// Sums

export const popcount_double = theorem(
  "popcount_double",
  prop`forall (x : bv n), ${popcount}(x + x) = ${popcount}(x) - (if msb(x) then 1 else 0)`,
  { counts: prop`${popcount}(x + x)` },
  have("list", prop`eq((x + x) ++ [msb(x)], false :: x)`, rewrite(add_self_eq_shl), byIndices()),
  using(popcount, popcount_app),
);

export const popcount_shl_one = theorem(
  "popcount_shl_one",
  prop`forall (x : bv n), ${popcount}(x << 1) = ${popcount}(x) - (if msb(x) then 1 else 0)`,
  { countMask: prop`${popcount}(x << 1)` },
  using(shl_one, popcount_double),
);

export const popcount_lshr_one = theorem(
  "popcount_lshr_one",
  prop`forall (x : bv n), ${popcount}(x >> 1) = ${popcount}(x) - (if x & 1 = 0 then 0 else 1)`,
  { countMask: prop`${popcount}(x >> 1)` },
  have("low", prop`x & ((1 << 1) - 1) = x & 1 /\ (x & 1) & ((x & 1) - 1) = 0`, carry()),
  using(
    popcount_lshr.at({ x: "x", s: "of_int(n, 1)" }),
    popcount_eq_zero.at({ x: "x & 1" }),
    popcount_eq_one.at({ x: "x & 1" }),
  ),
);

export const to_int_lowest_bit = theorem(
  "to_int_lowest_bit",
  prop`forall (x : bv n), to_int(x & 1) = if x & 1 = 0 then 0 else 1`,
  { countMask: [["x & 1", prop`${popcount}(other)`]] },
  have("cases", prop`x & 1 = 0 \/ x & 1 = 1`, carry()),
  using(to_int_zero, to_int_one),
);

const CARRIES = "(x & y | (x ^ y) & ~(x + y))";

/** Kummer's theorem: each carry costs a one. */
export const popcount_add = theorem(
  "popcount_add",
  prop`forall (x y : bv n), let carries = x & y | (x ^ y) & ~(x + y) in
    ${popcount}(x + y) + ${popcount}(carries) + (if msb(carries) then 1 else 0) = ${popcount}(x) + ${popcount}(y)`,
  { counts: prop`${popcount}(x + y)` },
  have(
    "adder",
    prop`let c = x & y | (x ^ y) & ~(x + y) in
      x + y = x ^ y ^ (c + c) /\ c = x & y | (x ^ y) & (c + c) /\ x & y & ((x ^ y) & (c + c)) = 0`,
    carry(),
  ),
  using(
    popcount_xor,
    popcount_double,
    popcount_disjoint.at({ x: "x & y", y: `(x ^ y) & (${CARRIES} + ${CARRIES})`, z: CARRIES }),
  ),
);

export const popcount_sub = theorem(
  "popcount_sub",
  prop`forall (x y : bv n), let borrows = (x - y) & y | ((x - y) ^ y) & ~x in
    ${popcount}(x) + ${popcount}(borrows) + (if msb(borrows) then 1 else 0) = ${popcount}(x - y) + ${popcount}(y)`,
  { counts: prop`${popcount}(x - y)` },
  have("undone", prop`x - y + y = x`, carry()),
  using(popcount_add.at({ x: "x - y", y: "y" })),
);
