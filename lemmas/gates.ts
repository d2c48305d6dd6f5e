// The bits of each operator at a numeral index, from the bits of its operands.
import { cases, have, induction, intro, op, prop, rewrite, specialized, using } from "#engine";
import { bit_lshr, bit_lshr_n_bits, bit_of_int, bit_shl, bit_shl_n_bits } from "./basics/bits.ts";
import { low_eq_succ, low_ult_succ } from "./basics/circuits.ts";
import { div_div, div_unique } from "./basics/division.ts";
import { bit_in_range } from "./basics/lists.ts";
import {
  low_all,
  low_range,
  low_succ,
  low_zero,
  of_int_to_int,
  to_int_of_int,
} from "./basics/numbers.ts";
import { one_shl, shl_eq_mul } from "./basics/polynomials.ts";
import { pow2_add, pow2_pos, pow2_pred, pow2_zero } from "./basics/powers.ts";
import { udiv_by_zero, urem_by_zero, urem_le_sub, urem_lt } from "./quotients.ts";
import "./extensions.ts";
import { eq_iff_to_sint } from "./residues.ts";
import { to_sint_mul, to_sint_sign_extend } from "./signed.ts";
import { mul_fits_iff, to_int_wide_mul, wide_mul_exact } from "./slices.ts";
import { theorem } from "./wiring/library.ts";
import { orders } from "./wiring/orders.ts";
import { ring } from "./wiring/ring.ts";
import { simp } from "./wiring/simp.ts";
import { arith, byValue } from "./wiring/smt.ts";

export const bit_outside = theorem(
  "bit_outside",
  prop`forall (x : bv n) (i : int), n <= i -> (x[i] <-> false)`,
  using(bit_in_range),
);

export const bit_negative = theorem(
  "bit_negative",
  prop`forall (x : bits) (i : int), i < 0 -> (x[i] <-> false)`,
  using(bit_in_range),
);

export const int_bit_eq = theorem(
  "int_bit_eq",
  prop`forall (a i : int), 0 <= i -> (int_bit(a, i) <-> a / pow2(i) % 2 = 1)`,
  induction(
    "i",
    using(op.int_bit, pow2_zero, div_unique.at({ a: "a", d: "pow2(i)", q: "a" })),
    using(
      specialized("ih", "a / 2"),
      op.int_bit,
      div_div.at({ a: "a", d: 2, e: "pow2(i)" }),
      pow2_pred.at({ i: "i + 1" }),
      pow2_pos,
    ),
  ),
);

export const bit_numeral = theorem(
  "bit_numeral",
  prop`forall (n a i : int), 0 <= i -> i < n -> (of_int(n, a)[i] <-> a / pow2(i) % 2 = 1)`,
  using(bit_of_int, int_bit_eq),
);

export const eq_iff_low_eq = theorem(
  "eq_iff_low_eq",
  prop`forall (x y : bv n), x = y <-> low_eq(x, y, n)`,
  using(op.low_eq, low_all, orders),
);

export const ult_iff_low_ult = theorem(
  "ult_iff_low_ult",
  prop`forall (x y : bv n), x <u y <-> low_ult(x, y, n)`,
  using(op.low_ult, low_all, orders),
);

export const low_eq_pred = theorem(
  "low_eq_pred",
  prop`forall (x y : bits) (i : int),
    0 < i -> (low_eq(x, y, i) <-> low_eq(x, y, i - 1) /\ x[i - 1] = y[i - 1])`,
  using(low_eq_succ.at({ x: "x", y: "y", i: "i - 1" })),
);

export const low_ult_pred = theorem(
  "low_ult_pred",
  prop`forall (x y : bits) (i : int),
    0 < i -> low_ult(x, y, i) = if x[i - 1] = y[i - 1] then low_ult(x, y, i - 1) else y[i - 1]`,
  using(low_ult_succ.at({ x: "x", y: "y", i: "i - 1" })),
);

export const low_pred = theorem(
  "low_pred",
  prop`forall (x : bits) (c : int),
    0 < c -> low(x, c) = low(x, c - 1) + (if x[c - 1] then pow2(c - 1) else 0)`,
  using(low_succ.at({ x: "x", i: "c - 1" })),
);

// A shift by a vector is a barrel shifter: stage `c` shifts by the low `c` bits of the amount.

export const shl_eq_stages = theorem(
  "shl_eq_stages",
  prop`forall (x s : bv n), x << s = shl_n_bits(x, low(s, n))`,
  using(op.bv_shl, low_all),
);

export const lshr_eq_stages = theorem(
  "lshr_eq_stages",
  prop`forall (x s : bv n), x >> s = lshr_n_bits(x, low(s, n))`,
  using(op.bv_lshr, low_all),
);

const stages = [low_pred.at({ x: "s", c: "c" }), low_range, low_zero, pow2_pos];

export const bit_shl_stage = theorem(
  "bit_shl_stage",
  prop`forall (x s : bv n) (c i : int),
    0 <= i -> i < n -> 0 <= c ->
    shl_n_bits(x, low(s, c))[i] =
      if c = 0 then x[i]
      else if s[c - 1] then
        0 <= i - pow2(c - 1) /\ shl_n_bits(x, low(s, c - 1))[i - pow2(c - 1)]
      else shl_n_bits(x, low(s, c - 1))[i]`,
  using(stages, bit_shl_n_bits, bit_in_range),
);

export const bit_lshr_stage = theorem(
  "bit_lshr_stage",
  prop`forall (x s : bv n) (c i : int),
    0 <= i -> i < n -> 0 <= c ->
    lshr_n_bits(x, low(s, c))[i] =
      if c = 0 then x[i]
      else if s[c - 1] then
        i + pow2(c - 1) < n /\ lshr_n_bits(x, low(s, c - 1))[i + pow2(c - 1)]
      else lshr_n_bits(x, low(s, c - 1))[i]`,
  using(stages, bit_lshr_n_bits, bit_in_range),
);

export const bit_shl_numeral = theorem(
  "bit_shl_numeral",
  prop`forall (x : bv n) (c i : int), i < n -> ((x << of_int(n, c))[i] <-> x[i - c % pow2(n)])`,
  using(bit_shl, to_int_of_int),
);

export const bit_lshr_numeral = theorem(
  "bit_lshr_numeral",
  prop`forall (x : bv n) (c i : int), 0 <= i -> ((x >> of_int(n, c))[i] <-> x[i + c % pow2(n)])`,
  using(bit_lshr, to_int_of_int),
);

export const mul_eq_stages = theorem(
  "mul_eq_stages",
  prop`forall (x y : bv n), x * y = x * of_int(n, low(y, n))`,
  using(low_all, of_int_to_int.at({ x: "y" })),
);

/** Long multiplication: stage `c` multiplies by the low `c` bits. */
export const mul_stage = theorem(
  "mul_stage",
  prop`forall (x y : bv n) (c : int),
    0 <= c -> c <= n -> x * of_int(n, low(y, c)) =
      if c = 0 then 0
      else x * of_int(n, low(y, c - 1)) + (if y[c - 1] then x << of_int(n, c - 1) else 0)`,
  intro(),
  cases(prop`c = 0`, simp("case", low_zero), [
    have("amount", prop`to_int(of_int(n, c - 1)) = c - 1`, arith()),
    rewrite(low_pred.at({ c: "c" }), shl_eq_mul, one_shl, "amount"),
    cases(prop`y[c - 1]`),
    simp({ only: true }),
    ring(),
  ]),
);

/** Division has no circuit here: its results are pinned down by multiplying them back. */
export const division_spec = theorem(
  "division_spec",
  prop`forall (x y : bv n),
    if y = 0 then x / y = ~0 /\ x % y = x
    else x % y <u y /\ x % y <=u x
      /\ zero_extend(n, x / y) * zero_extend(n, y) = zero_extend(n, x - x % y)`,
  have("exact", prop`y != 0 -> to_int(x / y) * to_int(y) = to_int(x - x % y)`, arith()),
  byValue(to_int_wide_mul, udiv_by_zero, urem_by_zero, urem_lt, urem_le_sub),
);

// A product overflows if it differs from the one at twice the width.

export const umul_overflow_iff = theorem(
  "umul_overflow_iff",
  prop`forall (x y : bv n), ${op.umul_overflow}(x, y) <->
    zero_extend(n, x) * zero_extend(n, y) != zero_extend(n, x * y)`,
  using(op.umul_overflow, wide_mul_exact, mul_fits_iff.at({ x: "x", y: "y" })),
);

export const int_mul_nonneg = theorem(
  "int_mul_nonneg",
  prop`forall (a b : int), 0 <= a -> 0 <= b -> 0 <= a * b`,
  using(),
);

export const mul_within_square = theorem(
  "mul_within_square",
  prop`forall (a b p : int), -p <= a <= p -> -p <= b <= p -> -(p * p) <= a * b <= p * p`,
  using(
    ["p - a", "p + a"].flatMap((a) => ["p - b", "p + b"].map((b) => int_mul_nonneg.at({ a, b }))),
  ),
);

export const smul_overflow_iff = theorem(
  "smul_overflow_iff",
  prop`forall (x y : bv n), ${op.smul_overflow}(x, y) <->
    sign_extend(n, x) * sign_extend(n, y) != sign_extend(n, x * y)`,
  intro(),
  have("half", prop`pow2(n) = 2 * pow2(n - 1)`, using(pow2_pred.at({ i: "n" }))),
  have("double", prop`pow2(n + n) = pow2(n) * pow2(n)`, using(pow2_add.at({ i: "n", j: "n" }))),
  have(
    "ranges",
    prop`-pow2(n) <= 2 * to_sint(x) < pow2(n) /\ -pow2(n) <= 2 * to_sint(y) < pow2(n)
      /\ -pow2(n) <= 2 * to_sint(x * y) < pow2(n)`,
    arith(),
  ),
  have(
    "wide",
    prop`to_sint(sign_extend(n, x) * sign_extend(n, y)) = to_sint(x) * to_sint(y)`,
    using(
      mul_within_square.at({ a: "2 * to_sint(x)", b: "2 * to_sint(y)", p: "pow2(n)" }),
      to_sint_mul.at({ x: "sign_extend(n, x)", y: "sign_extend(n, y)" }),
      to_sint_sign_extend,
      pow2_pos,
    ),
  ),
  using(
    op.smul_overflow,
    eq_iff_to_sint.at({ x: "sign_extend(n, x) * sign_extend(n, y)", y: "sign_extend(n, x * y)" }),
    to_sint_mul.at({ x: "x", y: "y" }),
    to_sint_sign_extend,
  ),
);
