// Rotations and funnel shifts. Once a count is reduced modulo the width, an index wraps at most once.
import { have, intro, lazily, obtain, op, prop, reversed, rewrite, using, witness } from "#engine";
import { bit_lshr, bit_or, bit_shl, to_int_not } from "./basics/bits.ts";
import {
  div_mod,
  div_mod_scale,
  mod_add_mul,
  mod_near,
  mod_of_wrapped,
  mod_range,
  mod_unique,
} from "./basics/division.ts";
import { length_lshr, length_or, length_shl, to_int_nonneg } from "./basics/lengths.ts";
import { bit_in_range } from "./basics/lists.ts";
import {
  of_int_to_int,
  to_int_add,
  to_int_min,
  to_int_neg,
  to_int_range,
  to_int_small,
  to_int_sub,
  to_int_urem,
  to_int_width,
  to_int_zero,
} from "./basics/numbers.ts";
import { of_int_sub } from "./basics/polynomials.ts";
import { lt_pow2, pow2_add, pow2_mul_eq, pow2_pos, pow2_pred, pow2_zero } from "./basics/powers.ts";
import { to_int_lshr, to_int_or, to_int_shl } from "./basics/values.ts";
import { and_comm, or_comm } from "./bitwise.ts";
import { popcount_bounds } from "./counts.ts";
import { urem_single_bit } from "./divisibility.ts";
import { numeral_pow2, one_shl_single_bit, to_int_one_shl } from "./left-shifts.ts";
import { top_amount } from "./masks.ts";
import { popcount_disjoint, popcount_eq_one } from "./popcount.ts";
import { carry } from "./wiring/carry.ts";
import { popcount } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { bitwise, byIndices, byValue } from "./wiring/smt.ts";
import { ctz_mask } from "./zero-counts.ts";
import "./reversal.ts";

export const length_rotate_left = theorem(
  "length_rotate_left",
  prop`forall (i : int) (x : bits), length(rotate_left(i, x)) = length(x)`,
  { length: true },
  using(op.rotate_left, length_or, length_shl, length_lshr),
);

export const length_rotate_right = theorem(
  "length_rotate_right",
  prop`forall (i : int) (x : bits), length(rotate_right(i, x)) = length(x)`,
  { length: true },
  using(op.rotate_right, length_or, length_shl, length_lshr),
);

export const length_fshl = theorem(
  "length_fshl",
  prop`forall (x y z : bits), length(${op.fshl}(x, y, z)) = length(x)`,
  { length: true },
  using(op.fshl, length_or, length_shl),
);

export const length_fshr = theorem(
  "length_fshr",
  prop`forall (x y z : bits), length(${op.fshr}(x, y, z)) = length(x)`,
  { length: true },
  using(op.fshr, length_or, length_shl),
);

export const length_rotl = theorem(
  "length_rotl",
  prop`forall (x y : bits), length(${op.rotl}(x, y)) = length(x)`,
  { length: true },
  using(op.rotl, length_rotate_left),
);

export const length_rotr = theorem(
  "length_rotr",
  prop`forall (x y : bits), length(${op.rotr}(x, y)) = length(x)`,
  { length: true },
  using(op.rotr, length_rotate_right),
);

const byShifts = [bit_or, bit_shl, bit_lshr, bit_in_range, mod_range, to_int_small];

export const bit_rotate_left = theorem(
  "bit_rotate_left",
  prop`forall (x : bv n) (j i : int),
    rotate_left(j, x)[i] <-> 0 <= i < n /\ x[if i < j % n then i - j % n + n else i - j % n]`,
  { indices: true },
  rewrite(op.rotate_left),
  using(byShifts, lt_pow2.at({ i: "n" })),
);

export const bit_rotate_right = theorem(
  "bit_rotate_right",
  prop`forall (x : bv n) (j i : int),
    rotate_right(j, x)[i] <-> 0 <= i < n /\ x[if i + j % n < n then i + j % n else i + j % n - n]`,
  { indices: true },
  rewrite(op.rotate_right),
  using(byShifts, lt_pow2.at({ i: "n" })),
);

export const bit_into_rotate_left = theorem(
  "bit_into_rotate_left",
  prop`forall (x : bv n) (j i : int),
    0 <= i < n -> rotate_left(j, x)[if i + j % n < n then i + j % n else i + j % n - n] = x[i]`,
  { indices: lazily(["rotate_left(j, x)", "x[i]"]) },
  using(bit_rotate_left, mod_range),
);

export const bit_into_rotate_right = theorem(
  "bit_into_rotate_right",
  prop`forall (x : bv n) (j i : int),
    0 <= i < n -> rotate_right(j, x)[if i < j % n then i - j % n + n else i - j % n] = x[i]`,
  { indices: lazily(["rotate_right(j, x)", "x[i]"]) },
  using(bit_rotate_right, mod_range),
);

/** A turn of a vector twice as wide. */
export const mod_of_twice = theorem(
  "mod_of_twice",
  prop`forall (a d e : int), 0 < d -> e = 2 * d -> a % e = a % d \/ a % e = a % d + d`,
  { indices: lazily(["a % d", "a % e"]) },
  using(
    [mod_range],
    div_mod.at({ a: "a", d: "e" }),
    mod_add_mul.at({ a: "a", b: "a % e", d: "d", k: "2 * (a / e)" }),
    mod_near.at({ a: "a % e", d: "d" }),
  ),
);

export const to_int_urem_width = theorem(
  "to_int_urem_width",
  prop`forall (s : bv n), to_int(s % of_int(n, n)) = to_int(s) % n`,
  { bitwise: true, indices: "s % of_int(n, n)" },
  using(to_int_urem, to_int_width),
);

export const turn_eq = theorem(
  "turn_eq",
  prop`forall (s : bv n), of_int(n, to_int(s) % n) = s % of_int(n, n)`,
  { lowered: true },
  using(to_int_urem_width.at({ s: "s" }), of_int_to_int.at({ x: "s % of_int(n, n)" })),
);

export const turn_back_eq = theorem(
  "turn_back_eq",
  prop`forall (s : bv n), of_int(n, n - to_int(s) % n) = of_int(n, n) - s % of_int(n, n)`,
  { lowered: true },
  using(turn_eq.at({ s: "s" }), of_int_sub.at({ n: "n", a: "n", b: "to_int(s) % n" })),
);

// Where the width is a power of two, a count that wraps around makes whole turns.

const isPowerOfTwo = prop`of_int(n, n) & (of_int(n, n) - 1) = 0`;

export const width_of_pow2 = theorem(
  "width_of_pow2",
  prop`forall (n k : int), 1 <= n -> n = pow2(k) ->
    ${isPowerOfTwo} /\ (0 <= k -> 1 << of_int(n, k) = of_int(n, n))`,
  { consequence: true },
  intro(),
  have(
    "shifted",
    prop`1 << of_int(n, if k < 0 then 0 else k) = of_int(n, n)`,
    using(
      numeral_pow2.at({ n: "n", c: "n", k: "if k < 0 then 0 else k" }),
      pow2_zero,
      lt_pow2.at({ i: "k" }),
    ),
  ),
  using(one_shl_single_bit.at({ s: "of_int(n, if k < 0 then 0 else k)" })),
);

export const width_of_single_bit = theorem(
  "width_of_single_bit",
  prop`forall (n : int), 1 <= n -> ${popcount}(of_int(n, n)) = 1 -> ${isPowerOfTwo}`,
  { consequence: true },
  using(popcount_eq_one.at({ x: "of_int(n, n)" })),
);

export const width_of_unit_count = theorem(
  "width_of_unit_count",
  prop`forall (n : int), 1 <= n -> of_int(n, ${popcount}(of_int(n, n))) = 1 -> ${isPowerOfTwo}`,
  { consequence: true },
  using(popcount_bounds.at({ x: "of_int(n, n)" })),
);

export const width_of_shift = theorem(
  "width_of_shift",
  prop`forall (s : bv n), of_int(n, n) = 1 << s -> ${isPowerOfTwo}`,
  { consequence: true },
  using(one_shl_single_bit.at({ s: "s" })),
);

export const width_of_mask = theorem(
  "width_of_mask",
  prop`forall (n : int), 1 <= n -> of_int(n, n) & of_int(n, n - 1) = 0 -> ${isPowerOfTwo}`,
  { consequence: true },
  using(top_amount.at({ n: "n" })),
);

export const width_divides_modulus = theorem(
  "width_divides_modulus",
  prop`forall (n : int), 1 <= n -> ${isPowerOfTwo} -> pow2(n) % n = 0`,
  intro(),
  have(
    "power",
    prop`exists (s : bv n), 1 << s = of_int(n, n)`,
    witness(prop`of_int(n, ${op.ctz}(of_int(n, n)))`),
    carry(ctz_mask),
  ),
  obtain("s", "shifted"),
  have(
    "value",
    prop`to_int(s) < n /\ n = pow2(to_int(s))`,
    using(to_int_one_shl, to_int_width.at({ n: "n" })),
  ),
  using(
    to_int_nonneg,
    pow2_add.at({ i: "to_int(s)", j: "n - to_int(s)" }),
    mod_unique.at({ a: "pow2(n)", d: "n", q: "pow2(n - to_int(s))" }),
  ),
);

const wrapped = (a: string, b: string) =>
  using(
    [to_int_add, to_int_sub, to_int_neg],
    width_divides_modulus.at({ n: "n" }),
    mod_of_wrapped.at({ a, b, m: "pow2(n)", d: "n" }),
  );

export const turn_add = theorem(
  "turn_add",
  prop`forall (s t : bv n), ${isPowerOfTwo} -> to_int(s + t) % n = (to_int(s) + to_int(t)) % n`,
  { indices: "to_int(s + t) % n" },
  wrapped("to_int(s + t)", "to_int(s) + to_int(t)"),
);

export const turn_sub = theorem(
  "turn_sub",
  prop`forall (s t : bv n), ${isPowerOfTwo} -> to_int(s - t) % n = (to_int(s) - to_int(t)) % n`,
  { indices: "to_int(s - t) % n" },
  wrapped("to_int(s - t)", "to_int(s) - to_int(t)"),
);

export const turn_neg = theorem(
  "turn_neg",
  prop`forall (s : bv n), ${isPowerOfTwo} -> to_int(-s) % n = (0 - to_int(s)) % n`,
  { indices: "to_int(-s) % n" },
  wrapped("to_int(-s)", "0 - to_int(s)"),
);

export const turn_double = theorem(
  "turn_double",
  prop`forall (s : bv n), ${isPowerOfTwo} ->
    2 * s = s << 1 /\ to_int(s << 1) % n = (to_int(s) + to_int(s)) % n`,
  { indices: ["to_int(s << 1) % n", "to_int(2 * s) % n"] },
  have("twice", prop`2 * s = s + s /\ s << 1 = s + s`, carry()),
  using(turn_add.at({ s: "s", t: "s" })),
);

export const turn_not = theorem(
  "turn_not",
  prop`forall (s : bv n), ${isPowerOfTwo} -> to_int(~s) % n = n - 1 - to_int(s) % n`,
  { indices: "to_int(~s) % n" },
  using(
    [to_int_not, mod_range],
    width_divides_modulus.at({ n: "n" }),
    mod_of_wrapped.at({ a: "to_int(~s)", b: "-1 - to_int(s)", m: "pow2(n)", d: "n" }),
    div_mod.at({ a: "to_int(s)", d: "n" }),
    mod_unique.at({ a: "-1 - to_int(s)", d: "n", q: "-1 - to_int(s) / n" }),
  ),
);

export const amount_mask_spelt = theorem(
  "amount_mask_spelt",
  prop`forall (s : bv n) (c : int), c = n - 1 ->
    s & of_int(n, c) = s & (of_int(n, n) - 1) /\ of_int(n, c) & s = s & (of_int(n, n) - 1)`,
  { listForm: true },
  using(top_amount.at({ n: "n" }), and_comm.at({ x: "of_int(n, c)", y: "s" })),
);

export const amount_mask = theorem(
  "amount_mask",
  prop`forall (s : bv n),
    of_int(n, n) & (of_int(n, n) - 1) = 0 -> to_int(s & (of_int(n, n) - 1)) = to_int(s) % n`,
  { indices: "s & (of_int(n, n) - 1)" },
  byValue(urem_single_bit.at({ x: "s", y: "of_int(n, n)" }), to_int_urem),
);

/** How SMT-LIB, which rotates only by numerals, has to spell a rotation by a vector. */
export const shifts_eq_rotate = theorem(
  "shifts_eq_rotate",
  prop`forall (x s : bv n),
    let r = s % of_int(n, n) in let rest = of_int(n, n) - r in
    (x << r) | (x >> rest) = rotate_left(to_int(s), x)
    /\ (x >> rest) | (x << r) = rotate_left(to_int(s), x)
    /\ (x >> r) | (x << rest) = rotate_right(to_int(s), x)
    /\ (x << rest) | (x >> r) = rotate_right(to_int(s), x)`,
  { listForm: true },
  rewrite(reversed(turn_back_eq), reversed(turn_eq)),
  using(op.rotate_left, op.rotate_right, or_comm),
);

export const rotate_left_one = theorem(
  "rotate_left_one",
  prop`forall (x : bv n), rotate_left(1, x) = if msb(x) then x << 1 | 1 else x << 1`,
  { vectorForm: true },
  byIndices(),
);

export const rotate_right_one = theorem(
  "rotate_right_one",
  prop`forall (x : bv n), rotate_right(1, x) = if x[0] then x >> 1 | min else x >> 1`,
  { vectorForm: true },
  byIndices(),
);

export const fshl_eq_shifts = theorem(
  "fshl_eq_shifts",
  prop`forall (x y s : bv n), let r = s % of_int(n, n) in
    ${op.fshl}(x, y, s) = x << r | y >> (of_int(n, n) - r)`,
  using(op.fshl, turn_eq.at({ s: "s" }), turn_back_eq.at({ s: "s" })),
);

export const fshr_eq_shifts = theorem(
  "fshr_eq_shifts",
  prop`forall (x y s : bv n), let r = s % of_int(n, n) in
    ${op.fshr}(x, y, s) = x << (of_int(n, n) - r) | y >> r`,
  using(op.fshr, turn_eq.at({ s: "s" }), turn_back_eq.at({ s: "s" })),
);

// The two halves of a rotation or a funnel shift share no bit.

export const funnel_apart = theorem(
  "funnel_apart",
  prop`forall (x y s t : bv n), n <= to_int(s) + to_int(t) ->
    (x << s) & (y >> t) = 0 /\ x << s | y >> t = (x << s) + (y >> t) /\ y >> t | x << s = x << s | y >> t`,
  intro(),
  have("apart", prop`(x << s) & (y >> t) = 0`, bitwise()),
  carry(),
);

export const popcount_funnel = theorem(
  "popcount_funnel",
  prop`forall (x y s t : bv n), n <= to_int(s) + to_int(t) ->
    ${popcount}(x << s | y >> t) = ${popcount}(x << s) + ${popcount}(y >> t) /\ y >> t | x << s = x << s | y >> t`,
  { smt: [prop`${popcount}(x << s | y >> t)`, prop`${popcount}(y >> t | x << s)`] },
  using(
    funnel_apart.at({ x: "x", y: "y", s: "s", t: "t" }),
    popcount_disjoint.at({ x: "x << s", y: "y >> t", z: "x << s | y >> t" }),
  ),
);

export const to_int_funnel = theorem(
  "to_int_funnel",
  prop`forall (x y s t : bv n), to_int(s) + to_int(t) = n ->
    let up = pow2(to_int(s)) in let down = pow2(to_int(t)) in let value = to_int(x << s | y >> t) in
    value = to_int(x) % down * up + to_int(y) / down
    /\ value = (to_int(x) * up + to_int(y) / down) % pow2(n)
    /\ y >> t | x << s = x << s | y >> t`,
  { arith: ["to_int(x << s | y >> t)", "to_int(y >> t | x << s)"] },
  intro(),
  have(
    "whole",
    prop`pow2(to_int(t)) * pow2(to_int(s)) = pow2(n)`,
    using(to_int_nonneg, pow2_mul_eq.at({ i: "to_int(t)", j: "to_int(s)", k: "n" })),
  ),
  have(
    "sum",
    prop`to_int(x << s | y >> t) = to_int(x) * pow2(to_int(s)) % pow2(n) + to_int(y) / pow2(to_int(t))`,
    using(funnel_apart.at({ x: "x", y: "y", s: "s", t: "t" }), [
      to_int_or,
      to_int_zero,
      to_int_shl,
      to_int_lshr,
    ]),
  ),
  using(
    [pow2_pos],
    funnel_apart.at({ x: "x", y: "y", s: "s", t: "t" }),
    to_int_range.at({ x: "x << s | y >> t" }),
    div_mod_scale.at({ a: "to_int(x)", d: "pow2(to_int(t))", p: "pow2(to_int(s))" }),
    div_mod.at({ a: "to_int(x) * pow2(to_int(s))", d: "pow2(n)" }),
    mod_unique.at({
      a: "to_int(x) * pow2(to_int(s)) + to_int(y) / pow2(to_int(t))",
      d: "pow2(n)",
      q: "to_int(x) * pow2(to_int(s)) / pow2(n)",
    }),
  ),
);

export const funnel_of_same = theorem(
  "funnel_of_same",
  prop`forall (x s : bv n),
    ${op.fshl}(x, x, s) = rotate_left(to_int(s), x) /\ ${op.fshr}(x, x, s) = rotate_right(to_int(s), x)`,
  { listForm: true },
  using(op.fshl, op.fshr, op.rotate_left, op.rotate_right, or_comm),
);

/** Modulo all ones, a rotation is a product. */
export const rotation_residue = theorem(
  "rotation_residue",
  prop`forall (x s t : bv n), to_int(s) + to_int(t) = n -> let ones = pow2(n) - 1 in
    to_int(x << s | x >> t) % ones = to_int(x) * pow2(to_int(s)) % ones /\ x >> t | x << s = x << s | x >> t`,
  { arith: ["to_int(x << s | x >> t) % (pow2(n) - 1)", "to_int(x >> t | x << s) % (pow2(n) - 1)"] },
  intro(),
  have(
    "whole",
    prop`pow2(to_int(t)) * pow2(to_int(s)) = pow2(n)`,
    using(to_int_nonneg, pow2_mul_eq.at({ i: "to_int(t)", j: "to_int(s)", k: "n" })),
  ),
  have(
    "rest",
    prop`to_int(x << s | x >> t) = to_int(x) % pow2(to_int(t)) * pow2(to_int(s)) + to_int(x) / pow2(to_int(t))`,
    using(to_int_funnel.at({ x: "x", y: "x", s: "s", t: "t" })),
  ),
  have(
    "moved",
    prop`to_int(x) * pow2(to_int(s)) = to_int(x << s | x >> t) + (pow2(n) - 1) * (to_int(x) / pow2(to_int(t)))`,
    rewrite("rest", reversed("whole"), div_mod),
    using(),
  ),
  using(
    lt_pow2.at({ i: "n" }),
    funnel_apart.at({ x: "x", y: "x", s: "s", t: "t" }),
    mod_add_mul.at({
      a: "to_int(x) * pow2(to_int(s))",
      b: "to_int(x << s | x >> t)",
      d: "pow2(n) - 1",
      k: "to_int(x) / pow2(to_int(t))",
    }),
  ),
);

export const to_int_half_or_min = theorem(
  "to_int_half_or_min",
  prop`forall (x : bv n), to_int(x >> 1 | min) = to_int(x >> 1) + pow2(n - 1)`,
  { arithTactic: "to_int(x >> 1 | min)" },
  have("apart", prop`(x >> 1) & min = 0`, bitwise()),
  using([to_int_or, to_int_zero, to_int_min], pow2_pred.at({ i: "n" })),
);
