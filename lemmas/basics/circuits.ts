// What `carry` knows: each operator and comparison as a circuit that reads one bit at a time.
// In every lemma here, `i` is the index of the bit and `n` is the width.
import {
  have,
  induction,
  intro,
  linear,
  on,
  op,
  prop,
  reversed,
  rewrite,
  specialized,
  using,
} from "#engine";
import { theorem } from "../wiring/library.ts";
import { division, listBits } from "../wiring/list-sets.ts";
import { orders } from "../wiring/orders.ts";
import { bitwise } from "../wiring/smt.ts";
import { bit_lshr, bit_not, bit_zero, lshr_zero, shl_zero, to_int_not } from "./bits.ts";
import { to_int_nonneg } from "./lengths.ts";
import {
  low_all,
  low_range,
  low_succ,
  low_zero,
  msb_iff,
  to_int_add,
  to_int_one,
  to_int_range,
  to_int_sub,
  to_int_zero,
} from "./numbers.ts";
import { numeral_pred, shl_one, shl_succ } from "./polynomials.ts";
import { pow2_pred, pow2_zero } from "./powers.ts";

/** One step from the low `i` bits to the low `i + 1`. */
const lowStep = [on(low_succ, "low(x, i + 1)"), low_zero, low_range, on(pow2_pred, "pow2(i)")];

export const low_not = theorem(
  "low_not",
  prop`forall (x : bv n) (i : int), i <= n -> low(~x, i) = pow2(i) - 1 - low(x, i)`,
  induction("i"),
  using(lowStep, pow2_zero, bit_not),
);

/** Going down from the top: the low bits of a sum are off by the carry at most. */
export const low_add = theorem(
  "low_add",
  prop`forall (x y : bv n) (i j : int),
    0 <= i -> 0 <= j -> i + j = n -> let sum = low(x, i) + low(y, i) in
    low(x + y, i) = if sum < pow2(i) then sum else sum - pow2(i)`,
  induction(
    "j",
    using(low_all, to_int_add),
    using(specialized("ih", "n", "x", "y", "i + 1"), lowStep),
  ),
);

export const bit_add = theorem(
  "bit_add",
  prop`forall (x y : bv n) (i : int),
    0 <= i -> i < n -> ((x + y)[i] <-> (x[i] != y[i]) != low_ult(~y, x, i))`,
  using(
    op.low_ult,
    low_not,
    low_add.at({ x: "x", y: "y", i: "i", j: "n - i" }),
    low_add.at({ x: "x", y: "y", i: "i + 1", j: "n - i - 1" }),
    lowStep,
  ),
);

export const bit_sub = theorem(
  "bit_sub",
  prop`forall (x y : bv n) (i : int),
    0 <= i -> i < n -> ((x - y)[i] <-> (x[i] != y[i]) != low_ult(x, y, i))`,
  have(
    "dual",
    prop`x - y = ~(~x + y)`,
    using(orders, to_int_add, to_int_sub, to_int_not, to_int_range),
  ),
  using(op.low_ult, bit_not, bit_add, low_not),
);

export const bit_not_within = theorem(
  "bit_not_within",
  prop`forall (x : bv n) (i : int), 0 <= i -> i < n -> ((~x)[i] <-> not x[i])`,
  using(bit_not),
);

export const bit_zero_false = theorem(
  "bit_zero_false",
  prop`forall (n i : int), of_int(n, 0)[i] <-> false`,
  using(bit_zero),
);

export const low_ult_succ = theorem(
  "low_ult_succ",
  prop`forall (x y : bits) (i : int),
    0 <= i -> low_ult(x, y, i + 1) = if x[i] = y[i] then low_ult(x, y, i) else y[i]`,
  using(op.low_ult, lowStep),
);

export const low_eq_succ = theorem(
  "low_eq_succ",
  prop`forall (x y : bits) (i : int),
    0 <= i -> (low_eq(x, y, i + 1) <-> low_eq(x, y, i) /\ x[i] = y[i])`,
  using(op.low_eq, lowStep),
);

export const low_ult_zero = theorem(
  "low_ult_zero",
  prop`forall (x y : bits) (i : int), i <= 0 -> (low_ult(x, y, i) <-> false)`,
  using(op.low_ult, low_zero),
);

export const low_eq_zero = theorem(
  "low_eq_zero",
  prop`forall (x y : bits) (i : int), i <= 0 -> (low_eq(x, y, i) <-> true)`,
  using(op.low_eq, low_zero),
);

export const int_bit_of_zero = theorem(
  "int_bit_of_zero",
  prop`forall (i : int), int_bit(0, i) <-> false`,
  induction("i"),
  using(op.int_bit, division),
);

export const int_bit_even_succ = theorem(
  "int_bit_even_succ",
  prop`forall (c d i : int), c = 2 * d -> 0 <= i -> (int_bit(c, i + 1) <-> int_bit(d, i))`,
  using(op.int_bit, division),
);

export const int_bit_odd_succ = theorem(
  "int_bit_odd_succ",
  prop`forall (c d i : int), c = 2 * d + 1 -> 0 <= i -> (int_bit(c, i + 1) <-> int_bit(d, i))`,
  using(op.int_bit, division),
);

export const int_bit_even_zero = theorem(
  "int_bit_even_zero",
  prop`forall (c d i : int), c = 2 * d -> i <= 0 -> (int_bit(c, i) <-> false)`,
  using(op.int_bit, division),
);

export const int_bit_odd_zero = theorem(
  "int_bit_odd_zero",
  prop`forall (c d i : int), c = 2 * d + 1 -> i <= 0 -> (int_bit(c, i) <-> true)`,
  using(op.int_bit, division),
);

const wholeVectors = [op.low_ult, op.low_eq, low_all, orders];

export const eq_at_last = theorem(
  "eq_at_last",
  prop`forall (x y : bv n) (i : int), i + 1 = n -> (x = y <-> low_eq(x, y, i) /\ x[i] = y[i])`,
  using(low_eq_succ.at({ x: "x", y: "y", i: "i" }), wholeVectors),
);

export const ult_at_last = theorem(
  "ult_at_last",
  prop`forall (x y : bv n) (i : int),
    i + 1 = n -> (x <u y) = if x[i] = y[i] then low_ult(x, y, i) else y[i]`,
  using(low_ult_succ.at({ x: "x", y: "y", i: "i" }), wholeVectors),
);

export const msb_at_last = theorem(
  "msb_at_last",
  prop`forall (x : bv n) (i : int), i + 1 = n -> (msb(x) <-> x[i])`,
  using(op.msb),
);

export const ule_iff_not_ult = theorem(
  "ule_iff_not_ult",
  prop`forall (x y : bv n), x <=u y <-> not (y <u x)`,
  using(orders),
);

export const sle_iff_not_slt = theorem(
  "sle_iff_not_slt",
  prop`forall (x y : bv n), x <=s y <-> not (y <s x)`,
  using(orders),
);

export const slt_iff_ult = theorem(
  "slt_iff_ult",
  prop`forall (x y : bv n), (x <s y) = if msb(x) = msb(y) then x <u y else msb(x)`,
  using(orders, op.to_sint, msb_iff, to_int_range),
);

// A comparison of the width with a numeral becomes a counter that stops at the numeral.

export const counter_succ = theorem(
  "counter_succ",
  prop`forall (c d i : int), d = c - 1 -> (i + 1 <= c <-> i <= d)`,
  linear(),
);

export const counter_zero = theorem(
  "counter_zero",
  prop`forall (c i : int), 0 <= c -> i <= 0 -> (i <= c <-> true)`,
  linear(),
);

export const counter_done = theorem(
  "counter_done",
  prop`forall (c i : int), c < 0 -> 0 <= i -> (i <= c <-> false)`,
  linear(),
);

export const le_at_last = theorem(
  "le_at_last",
  prop`forall (n c d i : int), d = c - 1 -> i + 1 = n -> (n <= c <-> i <= d)`,
  linear(),
);

export const width_gt_iff = theorem(
  "width_gt_iff",
  prop`forall (n c : int), c < n <-> not (n <= c)`,
  linear(),
);

export const width_lt_iff = theorem(
  "width_lt_iff",
  prop`forall (n c d : int), d = c - 1 -> (n < c <-> n <= d)`,
  linear(),
);

export const width_ge_iff = theorem(
  "width_ge_iff",
  prop`forall (n c : int), c <= n <-> not (n < c)`,
  linear(),
);

export const width_eq_iff = theorem(
  "width_eq_iff",
  prop`forall (n c : int), n = c <-> n <= c /\ c <= n`,
  linear(),
);

// A small numeral amount is a row of shifts by 1, unless the numeral wraps round to 0. Above 8, a
// row costs more than it gives.

export const shl_numeral = theorem(
  "shl_numeral",
  prop`forall (x : bv n) (c d : int),
    d = c - 1 -> 1 < c -> c <= 8 ->
    x << of_int(n, c) = if of_int(n, c) = 0 then x else (x << of_int(n, d)) + (x << of_int(n, d))`,
  using(
    shl_succ.at({ x: "x", s: "of_int(n, c)" }),
    numeral_pred.at({ n: "n", c: "c", d: "d" }),
    shl_zero.at({ x: "x" }),
  ),
);

export const lshr_succ = theorem(
  "lshr_succ",
  prop`forall (x s : bv n), s != 0 -> x >> s = (x >> s - 1) >> 1`,
  intro(),
  have(
    "amount",
    prop`to_int(s) = to_int(s - 1) + to_int(of_int(n, 1))`,
    using(orders, to_int_sub, to_int_one, to_int_zero, to_int_range),
  ),
  using(listBits, bit_lshr, to_int_nonneg),
);

export const lshr_numeral = theorem(
  "lshr_numeral",
  prop`forall (x : bv n) (c d : int),
    d = c - 1 -> 1 < c -> c <= 8 ->
    x >> of_int(n, c) = if of_int(n, c) = 0 then x else (x >> of_int(n, d)) >> 1`,
  using(
    lshr_succ.at({ x: "x", s: "of_int(n, c)" }),
    numeral_pred.at({ n: "n", c: "c", d: "d" }),
    lshr_zero.at({ x: "x" }),
  ),
);

export const zero_lshr = theorem(
  "zero_lshr",
  prop`forall (x : bv n), 0 >> x = 0`,
  { simp: true },
  bitwise(),
);

export const lshr_one = theorem(
  "lshr_one",
  prop`forall (x : bv n), (x >> 1) + (x >> 1) = x & ~1 /\ not msb(x >> 1)`,
  rewrite(reversed(shl_one)),
  bitwise(),
);
