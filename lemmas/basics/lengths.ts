// The length of each basic operator's result. With these, no later script proves a length.
import { induction, op, prop, using } from "#engine";
import { theorem } from "../wiring/library.ts";
import {
  constructors,
  firstn_length_le,
  length_app,
  length_mk_list_false,
  length_mk_list_true,
  length_nonneg,
  length_removelast,
  length_skipn,
  length_tail,
  length_zero,
} from "./lists.ts";

export const to_int_nonneg = theorem(
  "to_int_nonneg",
  prop`forall (x : bits), 0 <= to_int(x)`,
  { indices: true },
  induction("x"),
  using(op.to_int),
);

export const length_ite = theorem(
  "length_ite",
  prop`forall (c : bool) (x y : bits), length(x) = length(y) ->
    length(if c then x else y) = length(x)`,
  { length: true },
  using(),
);

export const length_of_int = theorem(
  "length_of_int",
  prop`forall (n a : int), 0 <= n -> length(of_int(n, a)) = n`,
  { length: true, listLength: true },
  induction("n"),
  using(op.of_int, op.length),
);

export const length_min = theorem(
  "length_min",
  prop`forall (n : int), 0 <= n -> length(bv_min(n)) = n`,
  { length: true },
  using(op.bv_min, length_of_int),
);

export const length_max = theorem(
  "length_max",
  prop`forall (n : int), 0 <= n -> length(bv_max(n)) = n`,
  { length: true },
  using(op.bv_max, length_of_int),
);

export const length_not = theorem(
  "length_not",
  prop`forall (x : bits), length(~x) = length(x)`,
  { length: true },
  induction("x"),
  using(op.bv_not, op.length),
);

export const length_neg = theorem(
  "length_neg",
  prop`forall (x : bits), length(-x) = length(x)`,
  { length: true },
  using(op.bv_neg, length_of_int, length_nonneg),
);

export const length_and = theorem(
  "length_and",
  prop`forall (x y : bits), length(x & y) = length(x)`,
  { length: true },
  induction("x"),
  using(op.bv_and, op.length),
);

export const length_or = theorem(
  "length_or",
  prop`forall (x y : bits), length(x | y) = length(x)`,
  { length: true },
  induction("x"),
  using(op.bv_or, op.length),
);

export const length_xor = theorem(
  "length_xor",
  prop`forall (x y : bits), length(x ^ y) = length(x)`,
  { length: true },
  induction("x"),
  using(op.bv_xor, op.length),
);

export const length_add = theorem(
  "length_add",
  prop`forall (x y : bits), length(x + y) = length(x)`,
  { length: true },
  using(op.bv_add, length_of_int, length_nonneg),
);

export const length_sub = theorem(
  "length_sub",
  prop`forall (x y : bits), length(x - y) = length(x)`,
  { length: true },
  using(op.bv_sub, length_of_int, length_nonneg),
);

export const length_mul = theorem(
  "length_mul",
  prop`forall (x y : bits), length(x * y) = length(x)`,
  { length: true },
  using(op.bv_mul, length_of_int, length_nonneg),
);

export const length_udiv = theorem(
  "length_udiv",
  prop`forall (x y : bits), length(x / y) = length(x)`,
  { length: true },
  using(op.bv_udiv, length_of_int, length_nonneg),
);

export const length_urem = theorem(
  "length_urem",
  prop`forall (x y : bits), length(x % y) = length(x)`,
  { length: true },
  using(op.bv_urem, length_of_int, length_nonneg),
);

export const length_sdiv = theorem(
  "length_sdiv",
  prop`forall (x y : bits), length(x /s y) = length(x)`,
  { length: true },
  using(op.bv_sdiv, length_udiv, length_neg),
);

export const length_srem = theorem(
  "length_srem",
  prop`forall (x y : bits), length(x %s y) = length(x)`,
  { length: true },
  using(op.bv_srem, length_urem, length_neg),
);

export const length_smod = theorem(
  "length_smod",
  prop`forall (x y : bits), length(bv_smod(x, y)) = length(x)`,
  { length: true },
  using(op.bv_smod, length_srem, length_add),
);

export const length_shl_one_bit = theorem(
  "length_shl_one_bit",
  prop`forall (x : bits), length(shl_one_bit(x)) = length(x)`,
  { length: true },
  using(op.shl_one_bit, constructors, length_zero, length_removelast),
);

export const length_shl_n_bits = theorem(
  "length_shl_n_bits",
  prop`forall (x : bits) (i : int), length(shl_n_bits(x, i)) = length(x)`,
  { length: true },
  induction("i"),
  using(op.shl_n_bits, length_shl_one_bit),
);

export const length_shl = theorem(
  "length_shl",
  prop`forall (x y : bits), length(x << y) = length(x)`,
  { length: true },
  using(op.bv_shl, length_shl_n_bits),
);

const pieces = [
  length_app,
  firstn_length_le,
  length_skipn,
  length_mk_list_false,
  length_mk_list_true,
];

export const length_shl_n_bits_a = theorem(
  "length_shl_n_bits_a",
  prop`forall (x : bits) (i : int), 0 <= i -> length(shl_n_bits_a(x, i)) = length(x)`,
  { length: true },
  using(op.shl_n_bits_a, pieces, length_nonneg),
);

export const length_shl_a = theorem(
  "length_shl_a",
  prop`forall (x y : bits), length(bv_shl_a(x, y)) = length(x)`,
  { length: true },
  using(op.bv_shl_a, length_shl_n_bits_a, to_int_nonneg),
);

export const length_lshr_one_bit = theorem(
  "length_lshr_one_bit",
  prop`forall (x : bits), length(lshr_one_bit(x)) = length(x)`,
  { length: true },
  using(op.lshr_one_bit, constructors, length_zero, length_app, length_tail),
);

export const length_lshr_n_bits = theorem(
  "length_lshr_n_bits",
  prop`forall (x : bits) (i : int), length(lshr_n_bits(x, i)) = length(x)`,
  { length: true },
  induction("i"),
  using(op.lshr_n_bits, length_lshr_one_bit),
);

export const length_lshr = theorem(
  "length_lshr",
  prop`forall (x y : bits), length(x >> y) = length(x)`,
  { length: true },
  using(op.bv_lshr, length_lshr_n_bits),
);

export const length_lshr_n_bits_a = theorem(
  "length_lshr_n_bits_a",
  prop`forall (x : bits) (i : int), 0 <= i -> length(lshr_n_bits_a(x, i)) = length(x)`,
  { length: true },
  using(op.lshr_n_bits_a, pieces, length_nonneg),
);

export const length_lshr_a = theorem(
  "length_lshr_a",
  prop`forall (x y : bits), length(bv_lshr_a(x, y)) = length(x)`,
  { length: true },
  using(op.bv_lshr_a, length_lshr_n_bits_a, to_int_nonneg),
);

export const length_ashr_one_bit = theorem(
  "length_ashr_one_bit",
  prop`forall (x : bits), length(ashr_one_bit(x)) = length(x)`,
  { length: true },
  using(op.ashr_one_bit, constructors, length_zero, length_app, length_tail),
);

export const length_ashr_n_bits = theorem(
  "length_ashr_n_bits",
  prop`forall (x : bits) (i : int), length(ashr_n_bits(x, i)) = length(x)`,
  { length: true },
  induction("i"),
  using(op.ashr_n_bits, length_ashr_one_bit),
);

export const length_ashr = theorem(
  "length_ashr",
  prop`forall (x y : bits), length(x >>a y) = length(x)`,
  { length: true },
  using(op.bv_ashr, length_ashr_n_bits),
);

export const length_ashr_n_bits_a = theorem(
  "length_ashr_n_bits_a",
  prop`forall (x : bits) (i : int), 0 <= i -> length(ashr_n_bits_a(x, i)) = length(x)`,
  { length: true },
  using(op.ashr_n_bits_a, pieces, length_nonneg),
);

export const length_ashr_a = theorem(
  "length_ashr_a",
  prop`forall (x y : bits), length(bv_ashr_a(x, y)) = length(x)`,
  { length: true },
  using(op.bv_ashr_a, length_ashr_n_bits_a, to_int_nonneg),
);

export const length_concat = theorem(
  "length_concat",
  prop`forall (x y : bits), length(concat(x, y)) = length(x) + length(y)`,
  { length: true },
  using(op.concat, length_app),
);

export const length_extract = theorem(
  "length_extract",
  prop`forall (hi lo : int) (x : bits),
    0 <= lo -> lo <= hi + 1 -> hi < length(x) -> length(extract(hi, lo, x)) = hi - lo + 1`,
  { length: true, listLength: true },
  using(op.extract, pieces),
);

export const length_zero_extend = theorem(
  "length_zero_extend",
  prop`forall (i : int) (x : bits), 0 <= i -> length(zero_extend(i, x)) = length(x) + i`,
  { length: true, listLength: true },
  using(op.zero_extend, pieces),
);

export const length_sign_extend = theorem(
  "length_sign_extend",
  prop`forall (i : int) (x : bits), 0 <= i -> length(sign_extend(i, x)) = length(x) + i`,
  { length: true, listLength: true },
  using(op.sign_extend, pieces),
);
