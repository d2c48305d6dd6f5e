// `popcount`, `clz` and `ctz`. Bits pin them down for `bitwise` and `arith`, and masks for `carry`.
import { have, induction, intro, lazily, on, op, prop, rewrite, using } from "#engine";
import { lshr_overflow, shl_overflow } from "./basics/bits.ts";
import { lshr_one } from "./basics/circuits.ts";
import { bit_rev } from "./basics/indices.ts";
import { firstn_skipn, length_nonneg, skipn_zero } from "./basics/lists.ts";
import { to_int_small } from "./basics/numbers.ts";
import { of_int_add } from "./basics/polynomials.ts";
import { lt_pow2 } from "./basics/powers.ts";
import { shl_within } from "./basics/values.ts";
import "./gates.ts";
import { one_shl_single_bit, ones_shl } from "./left-shifts.ts";
import { ones_lshr_succ } from "./right-shifts.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { casesOnY, listBits } from "./wiring/list-sets.ts";
import { arith, bitwise, byValue } from "./wiring/smt.ts";

// Interpolated, since a script may define these names for itself.
const { clz, ctz, popcount } = op;

export const ctz_range = theorem(
  "ctz_range",
  prop`forall (x : bits), 0 <= ${ctz}(x) <= length(x)`,
  { smt: prop`${ctz}(x)` },
  induction("x"),
  using(ctz, op.length),
);

export const clz_range = theorem(
  "clz_range",
  prop`forall (x : bits), 0 <= ${clz}(x) <= length(x)`,
  { smt: prop`${clz}(x)` },
  using(clz, ctz_range),
);

export const popcount_range = theorem(
  "popcount_range",
  prop`forall (x : bits), 0 <= ${popcount}(x) <= length(x)`,
  { smt: prop`${popcount}(x)` },
  induction("x"),
  using(popcount, op.length),
);

export const bit_below_ctz = theorem(
  "bit_below_ctz",
  prop`forall (x : bits) (i : int), i < ${ctz}(x) -> not x[i]`,
  { smt: lazily([prop`${ctz}(x)`, "other[i]"]) },
  induction("x"),
  using(ctz, listBits),
);

export const bit_at_ctz = theorem(
  "bit_at_ctz",
  prop`forall (x : bits), ${ctz}(x) < length(x) -> x[${ctz}(x)]`,
  { smt: prop`${ctz}(x)` },
  induction("x"),
  using(ctz, op.length, op.bit, ctz_range),
);

export const bit_above_clz = theorem(
  "bit_above_clz",
  prop`forall (x : bits) (i : int), length(x) <= i + ${clz}(x) -> not x[i]`,
  { smt: lazily([prop`${clz}(x)`, "other[i]"]) },
  using(clz, bit_rev, listBits, bit_below_ctz.at({ x: "rev(x)", i: "length(x) - 1 - i" })),
);

export const bit_at_clz = theorem(
  "bit_at_clz",
  prop`forall (x : bits), ${clz}(x) < length(x) -> x[length(x) - 1 - ${clz}(x)]`,
  { smt: prop`${clz}(x)` },
  using(clz, bit_rev, bit_at_ctz.at({ x: "rev(x)" })),
);

/** A count fits in the vector whose bits it counts. */
export const to_int_count = theorem(
  "to_int_count",
  prop`forall (n a : int), 0 <= a <= n -> to_int(of_int(n, a)) = a`,
  { smt: [ctz, clz, popcount].map((count) => ["of_int(n, a)", prop`${count}(other)`]) },
  using(to_int_small, lt_pow2.at({ i: "n" })),
);

// Population counts are linear: that of a bitwise term is a sum of those of conjunctions.

export const popcount_app = theorem(
  "popcount_app",
  prop`forall (x y : bits), ${popcount}(x ++ y) = ${popcount}(x) + ${popcount}(y)`,
  { smt: prop`${popcount}(x ++ y)` },
  induction("x"),
  using(popcount, op.app),
);

export const popcount_rev = theorem(
  "popcount_rev",
  prop`forall (x : bits), ${popcount}(rev(x)) = ${popcount}(x)`,
  { smt: prop`${popcount}(rev(x))` },
  induction("x"),
  using(popcount, op.rev, popcount_app),
);

export const popcount_mk_list_false = theorem(
  "popcount_mk_list_false",
  prop`forall (i : int), ${popcount}(mk_list_false(i)) = 0`,
  induction("i"),
  using(popcount, op.mk_list_false),
);

export const popcount_mk_list_true = theorem(
  "popcount_mk_list_true",
  prop`forall (i : int), 0 <= i -> ${popcount}(mk_list_true(i)) = i`,
  induction("i"),
  using(popcount, op.mk_list_true),
);

export const popcount_concat = theorem(
  "popcount_concat",
  prop`forall (x y : bits), ${popcount}(concat(x, y)) = ${popcount}(x) + ${popcount}(y)`,
  { smt: prop`${popcount}(concat(x, y))` },
  using(op.concat, popcount_app),
);

export const popcount_zero_extend = theorem(
  "popcount_zero_extend",
  prop`forall (x : bits) (i : int), ${popcount}(zero_extend(i, x)) = ${popcount}(x)`,
  { smt: prop`${popcount}(zero_extend(i, x))` },
  using(op.zero_extend, popcount_app, popcount_mk_list_false),
);

export const popcount_complement = theorem(
  "popcount_complement",
  prop`forall (x : bits), ${popcount}(~x) = length(x) - ${popcount}(x)`,
  { smt: prop`${popcount}(~x)` },
  induction("x"),
  using(popcount, op.bv_not, op.length),
);

export const popcount_and_le = theorem(
  "popcount_and_le",
  prop`forall (x y : bits), length(x) = length(y) ->
    ${popcount}(x & y) <= ${popcount}(x) /\ ${popcount}(x & y) <= ${popcount}(y)`,
  { smt: prop`${popcount}(x & y)` },
  induction("x"),
  using(popcount, op.bv_and, casesOnY),
);

export const popcount_or = theorem(
  "popcount_or",
  prop`forall (x y : bits), length(x) = length(y) ->
    ${popcount}(x | y) = ${popcount}(x) + ${popcount}(y) - ${popcount}(x & y)`,
  { smt: prop`${popcount}(x | y)` },
  induction("x"),
  using(popcount, op.bv_and, op.bv_or, casesOnY),
);

export const popcount_xor = theorem(
  "popcount_xor",
  prop`forall (x y : bits), length(x) = length(y) ->
    ${popcount}(x ^ y) = ${popcount}(x) + ${popcount}(y) - 2 * ${popcount}(x & y)`,
  { smt: prop`${popcount}(x ^ y)` },
  induction("x"),
  using(popcount, op.bv_and, op.bv_xor, casesOnY),
);

export const popcount_of_bit = theorem(
  "popcount_of_bit",
  prop`forall (x : bits) (i : int), x[i] -> 0 < ${popcount}(x)`,
  induction("x"),
  using(popcount, op.bit, popcount_range),
);

export const popcount_eq_zero = theorem(
  "popcount_eq_zero",
  prop`forall (x : bv n), ${popcount}(x) = 0 <-> x = 0`,
  { smt: lazily(prop`${popcount}(x)`) },
  have("zeros", prop`x = 0 -> x = mk_list_false(n)`, bitwise(listBits)),
  bitwise(popcount_mk_list_false, on(popcount_of_bit, "x[i]")),
);

export const popcount_disjoint = theorem(
  "popcount_disjoint",
  prop`forall (x y z : bv n), x & y = 0 -> z = x | y -> ${popcount}(z) = ${popcount}(x) + ${popcount}(y)`,
  using(popcount_or, popcount_eq_zero.at({ x: "x & y" })),
);

export const popcount_and_not = theorem(
  "popcount_and_not",
  prop`forall (x y : bv n),
    ${popcount}(x & ~y) = ${popcount}(x) - ${popcount}(x & y)
    /\ ${popcount}(~y & x) = ${popcount}(x) - ${popcount}(y & x)`,
  { smt: [prop`${popcount}(x & ~y)`, prop`${popcount}(~y & x)`] },
  have(
    "parts",
    prop`(x & y) & (x & ~y) = 0 /\ x = x & y | x & ~y /\ ~y & x = x & ~y /\ y & x = x & y`,
    carry(),
  ),
  using(popcount_disjoint.at({ x: "x & y", y: "x & ~y", z: "x" })),
);

export const popcount_one_shl = theorem(
  "popcount_one_shl",
  prop`forall (s : bv n), ${popcount}(1 << s) = if to_int(s) < n then 1 else 0`,
  { smt: prop`${popcount}(1 << s)` },
  have("amount", prop`0 <= to_int(s)`, arith()),
  have(
    "list",
    prop`to_int(s) < n -> eq(1 << s, mk_list_false(to_int(s)) ++ mk_list_true(1) ++ mk_list_false(n - 1 - to_int(s)))`,
    intro(),
    bitwise(listBits),
  ),
  have("gone", prop`n <= to_int(s) -> 1 << s = 0`, arith()),
  using(
    popcount_app,
    popcount_mk_list_false,
    popcount_mk_list_true,
    popcount_eq_zero.at({ x: "1 << s" }),
  ),
);

export const popcount_low_mask = theorem(
  "popcount_low_mask",
  prop`forall (s : bv n), to_int(s) <= n -> ${popcount}(~(~0 << s)) = to_int(s)`,
  intro(),
  have("amount", prop`0 <= to_int(s)`, arith()),
  have(
    "list",
    prop`eq(~(~0 << s), mk_list_true(to_int(s)) ++ mk_list_false(n - to_int(s)))`,
    bitwise(listBits),
  ),
  arith(popcount_app, popcount_mk_list_false, popcount_mk_list_true),
);

export const popcount_rotated = theorem(
  "popcount_rotated",
  prop`forall (x s t : bv n), to_int(s) + to_int(t) = n ->
    ${popcount}(x << s | x >> t) = ${popcount}(x) /\ ${popcount}(x >> t | x << s) = ${popcount}(x)`,
  { smt: [prop`${popcount}(x << s | x >> t)`, prop`${popcount}(x >> t | x << s)`] },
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

export const popcount_add_ctz_le = theorem(
  "popcount_add_ctz_le",
  prop`forall (x : bits), ${popcount}(x) + ${ctz}(x) <= length(x)`,
  { smt: [[prop`${popcount}(x)`, prop`${ctz}(x)`]] },
  induction("x"),
  using(popcount, ctz, op.length, popcount_range),
);

export const popcount_add_clz_le = theorem(
  "popcount_add_clz_le",
  prop`forall (x : bits), ${popcount}(x) + ${clz}(x) <= length(x)`,
  { smt: [[prop`${popcount}(x)`, prop`${clz}(x)`]] },
  using(clz, popcount_rev, popcount_add_ctz_le.at({ x: "rev(x)" })),
);

const [trailingOfX, trailingOfY] = [prop`x`, prop`y`].map((v) => prop`of_int(n, ${ctz}(${v}))`);

// Masks

export const ctz_mask = theorem(
  "ctz_mask",
  prop`forall (x : bv n), 1 << ${trailingOfX} = x & -x`,
  { carry: trailingOfX },
  have("below", prop`x & ~(~0 << ${trailingOfX}) = 0`, bitwise()),
  have("at", prop`~x & (1 << ${trailingOfX}) = 0`, bitwise()),
  carry(ones_shl, one_shl_single_bit),
);

const [leadingOfX, leadingOfY] = [prop`x`, prop`y`].map((v) => prop`of_int(n, ${clz}(${v}))`);

export const clz_mask = theorem(
  "clz_mask",
  prop`forall (x : bv n), let mask = ~0 >> ${leadingOfX} in
    mask & (mask + 1) = 0 /\ x <=u mask /\ (mask = 0 \/ mask - x <u x)`,
  { carry: leadingOfX },
  have("above", prop`x & ~(~0 >> ${leadingOfX}) = 0`, bitwise()),
  have("at", prop`~x & (~0 >> ${leadingOfX}) & ~((~0 >> ${leadingOfX}) >> 1) = 0`, bitwise()),
  carry(ones_lshr_succ, on(lshr_one, "x >> 1")),
);

export const ctz_lt_iff = theorem(
  "ctz_lt_iff",
  prop`forall (x y : bv n), ${ctz}(x) < ${ctz}(y) <-> x & -x & (y - 1) & ~y != 0`,
  have(
    "masks",
    prop`${ctz}(x) < ${ctz}(y) <-> (1 << ${trailingOfX}) & ~(~0 << ${trailingOfY}) != 0`,
    bitwise(),
  ),
  carry(ctz_mask, ones_shl),
);

export const clz_lt_iff = theorem(
  "clz_lt_iff",
  prop`forall (x y : bv n), ${clz}(x) < ${clz}(y) <-> y <u x & ~y`,
  have(
    "masks",
    prop`${clz}(x) < ${clz}(y) <-> (~0 >> ${leadingOfX}) & ~(~0 >> ${leadingOfY}) != 0`,
    bitwise(),
  ),
  carry(clz_mask.at({ x: "x" }), clz_mask.at({ x: "y" })),
);

export const popcount_clear_lowest = theorem(
  "popcount_clear_lowest",
  prop`forall (x : bv n), x != 0 -> ${popcount}(x & (x - 1)) = ${popcount}(x) - 1`,
  { smt: prop`${popcount}(x & (x - 1))` },
  intro(),
  have("parts", prop`(x & -x) & (x & (x - 1)) = 0 /\ x = x & -x | x & (x - 1)`, carry()),
  have("within", prop`to_int(${trailingOfX}) < n`, bitwise()),
  using(
    ctz_mask.at({ x: "x" }),
    popcount_one_shl,
    popcount_disjoint.at({ x: "x & -x", y: "x & (x - 1)", z: "x" }),
  ),
);

export const popcount_eq_one = theorem(
  "popcount_eq_one",
  prop`forall (x : bv n), ${popcount}(x) = 1 <-> x != 0 /\ x & (x - 1) = 0`,
  using(
    popcount_clear_lowest.at({ x: "x" }),
    popcount_eq_zero.at({ x: "x" }),
    popcount_eq_zero.at({ x: "x & (x - 1)" }),
  ),
);

// The same for `carry`, which reads a count as an unknown vector.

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

// The counts of a vector, as vectors of its width.
const [onesOfX, onesOfY, onesOfZ] = [prop`x`, prop`y`, prop`z`].map(
  (v) => prop`of_int(n, ${popcount}(${v}))`,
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
  { normalForm: true },
  byValue(),
);

export const clz_compared = theorem(
  "clz_compared",
  prop`forall (x y : bv n),
    (${clz}(x) = ${clz}(y) <-> ${leadingOfX} = ${leadingOfY})
    /\ (${clz}(x) < ${clz}(y) <-> ${leadingOfX} <u ${leadingOfY})
    /\ (${clz}(x) <= ${clz}(y) <-> ${leadingOfX} <=u ${leadingOfY})`,
  { normalForm: true },
  byValue(),
);

export const popcount_compared = theorem(
  "popcount_compared",
  prop`forall (x y : bv n),
    (${popcount}(x) = ${popcount}(y) <-> ${onesOfX} = ${onesOfY})
    /\ (${popcount}(x) = ${ctz}(y) <-> ${onesOfX} = ${trailingOfY})
    /\ (${ctz}(y) = ${popcount}(x) <-> ${trailingOfY} = ${onesOfX})`,
  { normalForm: true },
  byValue(),
);

export const count_is_small = theorem(
  "count_is_small",
  prop`forall (x : bv n),
    (${ctz}(x) = 0 <-> ${trailingOfX} = 0)
    /\ (${clz}(x) = 0 <-> ${leadingOfX} = 0)
    /\ (${popcount}(x) = 0 <-> ${onesOfX} = 0)
    /\ (${popcount}(x) = 1 <-> ${onesOfX} = 1)`,
  { normalForm: true },
  byValue(),
);

// For `blast`, stage `c` of a count reads the bits from `c` up.

export const popcount_skipn = theorem(
  "popcount_skipn",
  prop`forall (x : bits) (c : int), 0 <= c -> ${popcount}(skipn(c, x)) =
    if length(x) <= c then 0 else ${popcount}(skipn(c + 1, x)) + (if x[c] then 1 else 0)`,
  induction("x"),
  using(popcount, op.skipn, op.length, op.bit, skipn_zero, length_nonneg),
);

export const ctz_skipn = theorem(
  "ctz_skipn",
  prop`forall (x : bits) (c : int), 0 <= c ->
    ${ctz}(skipn(c, x)) = if length(x) <= c \/ x[c] then 0 else ${ctz}(skipn(c + 1, x)) + 1`,
  induction("x"),
  using(ctz, op.skipn, op.length, op.bit, skipn_zero, length_nonneg),
);

export const popcount_eq_stages = theorem(
  "popcount_eq_stages",
  prop`forall (x : bits) (m : int), of_int(m, ${popcount}(x)) = of_int(m, ${popcount}(skipn(0, x)))`,
  using(skipn_zero),
);

export const popcount_stage = theorem(
  "popcount_stage",
  prop`forall (x : bv n) (m c : int), 1 <= m -> 0 <= c -> of_int(m, ${popcount}(skipn(c, x))) =
    if n <= c then of_int(m, 0)
    else of_int(m, ${popcount}(skipn(c + 1, x))) + (if x[c] then of_int(m, 1) else of_int(m, 0))`,
  using(
    popcount_skipn.at({ x: "x", c: "c" }),
    of_int_add.at({ n: "m", a: prop`${popcount}(skipn(c + 1, x))`, b: "if x[c] then 1 else 0" }),
  ),
);

export const ctz_eq_stages = theorem(
  "ctz_eq_stages",
  prop`forall (x : bits) (m : int), of_int(m, ${ctz}(x)) = of_int(m, ${ctz}(skipn(0, x)))`,
  using(skipn_zero),
);

export const clz_eq_stages = theorem(
  "clz_eq_stages",
  prop`forall (x : bits) (m : int), of_int(m, ${clz}(x)) = of_int(m, ${ctz}(rev(x)))`,
  using(clz),
);

export const ctz_stage = theorem(
  "ctz_stage",
  prop`forall (x : bv n) (m c : int), 1 <= m -> 0 <= c -> of_int(m, ${ctz}(skipn(c, x))) =
    if n <= c \/ x[c] then of_int(m, 0) else of_int(m, ${ctz}(skipn(c + 1, x))) + of_int(m, 1)`,
  using(
    ctz_skipn.at({ x: "x", c: "c" }),
    of_int_add.at({ n: "m", a: prop`${ctz}(skipn(c + 1, x))`, b: 1 }),
  ),
);

export const bit_rev_of_width = theorem(
  "bit_rev_of_width",
  prop`forall (x : bv n) (i : int), rev(x)[i] = x[n - 1 - i]`,
  using(bit_rev),
);
