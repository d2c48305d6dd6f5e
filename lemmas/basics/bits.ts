// Bit `i` of each constant, and of each operator that combines or moves bits.
import { induction, intro, lazily, op, prop, rewrite, using } from "#engine";
import { theorem } from "../wiring/library.ts";
import { casesOnY, division, listBits } from "../wiring/list-sets.ts";
import { orders } from "../wiring/orders.ts";
import { to_int_nonneg } from "./lengths.ts";
import {
  bit_app,
  bit_in_range,
  constructors,
  firstn_length_le,
  length_mk_list_false,
  length_mk_list_true,
  length_nonneg,
  length_skipn,
  length_tail,
  length_zero,
} from "./lists.ts";
import { to_int_max, to_int_min, to_int_mk_list_false, to_int_zero } from "./numbers.ts";
import { to_int_snoc } from "./orders.ts";
import { pow2_pos, pow2_pred } from "./powers.ts";

export const bit_not = theorem(
  "bit_not",
  prop`forall (x : bits) (i : int), (~x)[i] <-> 0 <= i < length(x) /\ not x[i]`,
  { bits: true, indices: lazily(["~x", "x[i]"]) },
  induction("x"),
  using(op.bv_not, op.bit, constructors),
);

const bothLists = [op.bit, casesOnY];

export const bit_and = theorem(
  "bit_and",
  prop`forall (x y : bits) (i : int), length(x) = length(y) -> ((x & y)[i] <-> x[i] /\ y[i])`,
  { bits: true, indices: lazily(["x & y", "x[i]"], ["x & y", "y[i]"]) },
  induction("x"),
  using(op.bv_and, bothLists),
);

export const bit_or = theorem(
  "bit_or",
  prop`forall (x y : bits) (i : int), length(x) = length(y) -> ((x | y)[i] <-> x[i] \/ y[i])`,
  { bits: true, indices: lazily(["x | y", "x[i]"], ["x | y", "y[i]"]) },
  induction("x"),
  using(op.bv_or, bothLists),
);

export const bit_xor = theorem(
  "bit_xor",
  prop`forall (x y : bits) (i : int), length(x) = length(y) -> ((x ^ y)[i] <-> x[i] != y[i])`,
  { bits: true, indices: lazily(["x ^ y", "x[i]"], ["x ^ y", "y[i]"]) },
  induction("x"),
  using(op.bv_xor, bothLists),
);

export const bit_ite = theorem(
  "bit_ite",
  prop`forall (c : bool) (x y : bits) (i : int),
    (if c then x else y)[i] = if c then x[i] else y[i]`,
  { bits: true },
  using(),
);

export const to_int_not = theorem(
  "to_int_not",
  prop`forall (x : bits), to_int(~x) = pow2(length(x)) - 1 - to_int(x)`,
  { smt: true },
  induction("x"),
  using(op.bv_not, op.to_int, op.pow2, length_nonneg),
);

export const bit_of_int = theorem(
  "bit_of_int",
  prop`forall (n a i : int), 0 <= i -> i < n -> (of_int(n, a)[i] <-> int_bit(a, i))`,
  induction("i"),
  using(op.of_int, op.int_bit, op.bit),
);

/** A set bit is worth 2^i. */
export const pow2_le_of_bit = theorem(
  "pow2_le_of_bit",
  prop`forall (x : bits) (i : int), x[i] -> pow2(i) <= to_int(x)`,
  { bits: lazily(["x[i]", "to_int(x)"]) },
  induction("x"),
  using(op.bit, op.to_int, op.pow2, to_int_nonneg, bit_in_range),
);

export const bit_zero = theorem(
  "bit_zero",
  prop`forall (n i : int), not of_int(n, 0)[i]`,
  { bits: true },
  using(pow2_le_of_bit, pow2_pos, to_int_zero),
);

export const bit_one = theorem(
  "bit_one",
  prop`forall (n i : int), 1 <= n -> (of_int(n, 1)[i] <-> i = 0)`,
  { bits: true },
  using(op.of_int, op.bit, division, bit_zero.at({ n: "n - 1", i: "i - 1" })),
);

export const zero_eq = theorem(
  "zero_eq",
  prop`forall (n : int), 0 <= n -> of_int(n, 0) = mk_list_false(n)`,
  using(listBits, bit_zero),
);

export const ones_eq = theorem(
  "ones_eq",
  prop`forall (n : int), 1 <= n -> ~(0 : bv n) = mk_list_true(n)`,
  using(listBits, bit_not, bit_zero),
);

export const min_eq = theorem(
  "min_eq",
  prop`forall (n : int), 1 <= n -> bv_min(n) = mk_list_false(n - 1) ++ [true]`,
  using(orders, to_int_snoc, to_int_min, to_int_mk_list_false, pow2_pred.at({ i: "n" })),
);

export const max_eq = theorem(
  "max_eq",
  prop`forall (n : int), 1 <= n -> bv_max(n) = ~bv_min(n)`,
  { bits: true },
  using(orders, to_int_not, to_int_min, to_int_max),
);

export const bit_min = theorem(
  "bit_min",
  prop`forall (n i : int), 1 <= n -> (bv_min(n)[i] <-> i + 1 = n)`,
  { bits: true },
  intro(),
  rewrite(min_eq),
  using(listBits),
);

const oneStep = [listBits, length_zero, length_nonneg];

export const bit_shl_one_bit = theorem(
  "bit_shl_one_bit",
  prop`forall (x : bits) (i : int), shl_one_bit(x)[i] <-> i < length(x) /\ x[i - 1]`,
  { bits: true },
  using(op.shl_one_bit, oneStep),
);

export const bit_lshr_one_bit = theorem(
  "bit_lshr_one_bit",
  prop`forall (x : bits) (i : int), lshr_one_bit(x)[i] <-> 0 <= i /\ x[i + 1]`,
  { bits: true },
  using(op.lshr_one_bit, oneStep, length_tail),
);

export const bit_ashr_one_bit = theorem(
  "bit_ashr_one_bit",
  prop`forall (x : bits) (i : int),
    ashr_one_bit(x)[i] = if i + 1 < length(x) then 0 <= i /\ x[i + 1] else i < length(x) /\ msb(x)`,
  { bits: true },
  using(op.ashr_one_bit, op.msb, oneStep, length_tail),
);

export const bit_shl_n_bits = theorem(
  "bit_shl_n_bits",
  prop`forall (x : bits) (j i : int),
    0 <= j -> (shl_n_bits(x, j)[i] <-> i < length(x) /\ x[i - j])`,
  { bits: true },
  induction("j"),
  using(op.shl_n_bits, bit_shl_one_bit, bit_in_range),
);

export const bit_lshr_n_bits = theorem(
  "bit_lshr_n_bits",
  prop`forall (x : bits) (j i : int), 0 <= j -> (lshr_n_bits(x, j)[i] <-> 0 <= i /\ x[i + j])`,
  { bits: true },
  induction("j"),
  using(op.lshr_n_bits, bit_lshr_one_bit, bit_in_range),
);

export const bit_ashr_n_bits = theorem(
  "bit_ashr_n_bits",
  prop`forall (x : bits) (j i : int),
    0 <= j -> 0 <= i < length(x) ->
    ashr_n_bits(x, j)[i] = if i + j < length(x) then x[i + j] else msb(x)`,
  { bits: true },
  induction("j"),
  using(op.ashr_n_bits, bit_ashr_one_bit, op.msb),
);

const { bv_shl, bv_lshr, bv_ashr } = op;

export const bit_shl = theorem(
  "bit_shl",
  prop`forall (x s : bits) (i : int), (x << s)[i] <-> i < length(x) /\ x[i - to_int(s)]`,
  { bits: true },
  using(bv_shl, bit_shl_n_bits, to_int_nonneg),
);

export const bit_lshr = theorem(
  "bit_lshr",
  prop`forall (x s : bits) (i : int), (x >> s)[i] <-> 0 <= i /\ x[i + to_int(s)]`,
  { bits: true },
  using(bv_lshr, bit_lshr_n_bits, to_int_nonneg),
);

export const bit_ashr = theorem(
  "bit_ashr",
  prop`forall (x s : bits) (i : int),
    0 <= i < length(x) ->
    (x >>a s)[i] = if i + to_int(s) < length(x) then x[i + to_int(s)] else msb(x)`,
  { bits: true },
  using(bv_ashr, bit_ashr_n_bits, to_int_nonneg),
);

const pieces = [
  listBits,
  to_int_nonneg,
  length_nonneg,
  firstn_length_le,
  length_skipn,
  length_mk_list_false,
  length_mk_list_true,
];

export const bv_shl_eq = theorem(
  "bv_shl_eq",
  prop`forall (x s : bits), x << s = bv_shl_a(x, s)`,
  using(op.bv_shl_a, op.shl_n_bits_a, bit_shl, pieces),
);

export const bv_lshr_eq = theorem(
  "bv_lshr_eq",
  prop`forall (x s : bits), x >> s = bv_lshr_a(x, s)`,
  using(op.bv_lshr_a, op.lshr_n_bits_a, bit_lshr, pieces),
);

export const bv_ashr_eq = theorem(
  "bv_ashr_eq",
  prop`forall (x s : bits), x >>a s = bv_ashr_a(x, s)`,
  using(op.bv_ashr_a, op.ashr_n_bits_a, bit_ashr, bit_ite, pieces),
);

export const shl_zero = theorem(
  "shl_zero",
  prop`forall (x : bv n), x << 0 = x`,
  { simp: true },
  using(bv_shl, op.shl_n_bits, to_int_zero),
);

export const lshr_zero = theorem(
  "lshr_zero",
  prop`forall (x : bv n), x >> 0 = x`,
  { simp: true },
  using(bv_lshr, op.lshr_n_bits, to_int_zero),
);

export const shl_overflow = theorem(
  "shl_overflow",
  prop`forall (x s : bv n), n <= to_int(s) -> x << s = 0`,
  { arith: lazily() },
  using(listBits, bit_shl, bit_zero),
);

export const lshr_overflow = theorem(
  "lshr_overflow",
  prop`forall (x s : bv n), n <= to_int(s) -> x >> s = 0`,
  { arith: lazily() },
  using(listBits, bit_lshr, bit_zero),
);

export const ashr_eq = theorem(
  "ashr_eq",
  prop`forall (x s : bv n), x >>a s = if msb(x) then ~(~x >> s) else x >> s`,
  { arith: true },
  using(listBits, bit_ashr, bit_lshr, bit_not, bit_ite, to_int_nonneg),
);

export const bit_concat = theorem(
  "bit_concat",
  prop`forall (x y : bits) (i : int),
    concat(x, y)[i] = if i < length(y) then y[i] else x[i - length(y)]`,
  { bits: true, indices: lazily(["concat(x, y)", "y[i]"]) },
  using(op.concat, bit_app),
);

export const bit_extract = theorem(
  "bit_extract",
  prop`forall (hi lo i : int) (x : bits),
    0 <= lo -> (extract(hi, lo, x)[i] <-> 0 <= i <= hi - lo /\ x[i + lo])`,
  { bits: true },
  using(op.extract, listBits),
);

export const bit_zero_extend = theorem(
  "bit_zero_extend",
  prop`forall (j i : int) (x : bits), zero_extend(j, x)[i] <-> x[i]`,
  { bits: true, indices: lazily(["zero_extend(j, x)", "x[i]"]) },
  using(op.zero_extend, listBits),
);

export const bit_sign_extend = theorem(
  "bit_sign_extend",
  prop`forall (j i : int) (x : bits),
    sign_extend(j, x)[i] = if i < length(x) then x[i] else i < length(x) + j /\ msb(x)`,
  { bits: true, indices: lazily(["sign_extend(j, x)", "x[i]"]) },
  using(op.sign_extend, listBits),
);

export const bit_congruence = theorem(
  "bit_congruence",
  prop`forall (x y : bits) (i : int), x = y -> x[i] = y[i]`,
  {
    bitwise: lazily(["x = y", "x[i]"], ["x = y", "y[i]"], ["x = y", "other[i]"]),
    indices: lazily(["x = y", "x[i]"], ["x = y", "y[i]"]),
  },
  using(),
);

export const lowest_bit_congruence = theorem(
  "lowest_bit_congruence",
  prop`forall (x y : bits), x = y -> x[0] = y[0]`,
  { bits: lazily("x = y") },
  using(),
);
