// The length of each operator's result. With these wired in, no later script proves a length.
import { induction, lengthRulesOf, op, prop, theoremsWith, using } from "#engine";
import * as lists from "./lists.ts";
import { theorem as raw } from "./raw.ts";

const { constructors, length_app, length_nonneg, length_zero } = lists;
const { firstn_length_le, length_skipn, length_mk_list_false, length_mk_list_true } = lists;
const pieces = [
  length_app,
  firstn_length_le,
  length_skipn,
  length_mk_list_false,
  length_mk_list_true,
];

export const to_int_nonneg = raw(
  "to_int_nonneg",
  prop`forall (x : bits), 0 <= to_int(x)`,
  induction("x"),
  using(op.to_int),
);

export const length_ite = raw(
  "length_ite",
  prop`forall (c : bool) (x y : bits), length(x) = length(y) ->
    length(if c then x else y) = length(x)`,
  using(),
);

export const length_of_int = raw(
  "length_of_int",
  prop`forall (n a : int), 0 <= n -> length(of_int(n, a)) = n`,
  induction("n"),
  using(op.of_int, op.length),
);

export const length_min = raw(
  "length_min",
  prop`forall (n : int), 0 <= n -> length(bv_min(n)) = n`,
  using(op.bv_min, length_of_int),
);

export const length_max = raw(
  "length_max",
  prop`forall (n : int), 0 <= n -> length(bv_max(n)) = n`,
  using(op.bv_max, length_of_int),
);

export const length_not = raw(
  "length_not",
  prop`forall (x : bits), length(~x) = length(x)`,
  induction("x"),
  using(op.bv_not, op.length),
);

export const length_neg = raw(
  "length_neg",
  prop`forall (x : bits), length(-x) = length(x)`,
  using(op.bv_neg, length_of_int, length_nonneg),
);

export const length_and = raw(
  "length_and",
  prop`forall (x y : bits), length(x & y) = length(x)`,
  induction("x"),
  using(op.bv_and, op.length),
);

export const length_or = raw(
  "length_or",
  prop`forall (x y : bits), length(x | y) = length(x)`,
  induction("x"),
  using(op.bv_or, op.length),
);

export const length_xor = raw(
  "length_xor",
  prop`forall (x y : bits), length(x ^ y) = length(x)`,
  induction("x"),
  using(op.bv_xor, op.length),
);

export const length_add = raw(
  "length_add",
  prop`forall (x y : bits), length(x + y) = length(x)`,
  using(op.bv_add, length_of_int, length_nonneg),
);

export const length_sub = raw(
  "length_sub",
  prop`forall (x y : bits), length(x - y) = length(x)`,
  using(op.bv_sub, length_of_int, length_nonneg),
);

export const length_mul = raw(
  "length_mul",
  prop`forall (x y : bits), length(x * y) = length(x)`,
  using(op.bv_mul, length_of_int, length_nonneg),
);

export const length_udiv = raw(
  "length_udiv",
  prop`forall (x y : bits), length(x / y) = length(x)`,
  using(op.bv_udiv, length_of_int, length_nonneg),
);

export const length_urem = raw(
  "length_urem",
  prop`forall (x y : bits), length(x % y) = length(x)`,
  using(op.bv_urem, length_of_int, length_nonneg),
);

export const length_sdiv = raw(
  "length_sdiv",
  prop`forall (x y : bits), length(x /s y) = length(x)`,
  using(op.bv_sdiv, length_udiv, length_neg),
);

export const length_srem = raw(
  "length_srem",
  prop`forall (x y : bits), length(x %s y) = length(x)`,
  using(op.bv_srem, length_urem, length_neg),
);

export const length_smod = raw(
  "length_smod",
  prop`forall (x y : bits), length(bv_smod(x, y)) = length(x)`,
  using(op.bv_smod, length_srem, length_add),
);

export const length_shl_one_bit = raw(
  "length_shl_one_bit",
  prop`forall (x : bits), length(shl_one_bit(x)) = length(x)`,
  using(op.shl_one_bit, constructors, length_zero, lists.length_removelast),
);

export const length_shl_n_bits = raw(
  "length_shl_n_bits",
  prop`forall (x : bits) (i : int), length(shl_n_bits(x, i)) = length(x)`,
  induction("i"),
  using(op.shl_n_bits, length_shl_one_bit),
);

export const length_shl = raw(
  "length_shl",
  prop`forall (x y : bits), length(x << y) = length(x)`,
  using(op.bv_shl, length_shl_n_bits),
);

export const length_shl_n_bits_a = raw(
  "length_shl_n_bits_a",
  prop`forall (x : bits) (i : int), 0 <= i -> length(shl_n_bits_a(x, i)) = length(x)`,
  using(op.shl_n_bits_a, pieces, length_nonneg),
);

export const length_shl_a = raw(
  "length_shl_a",
  prop`forall (x y : bits), length(bv_shl_a(x, y)) = length(x)`,
  using(op.bv_shl_a, length_shl_n_bits_a, to_int_nonneg),
);

export const length_lshr_one_bit = raw(
  "length_lshr_one_bit",
  prop`forall (x : bits), length(lshr_one_bit(x)) = length(x)`,
  using(op.lshr_one_bit, constructors, length_zero, length_app, lists.length_tail),
);

export const length_lshr_n_bits = raw(
  "length_lshr_n_bits",
  prop`forall (x : bits) (i : int), length(lshr_n_bits(x, i)) = length(x)`,
  induction("i"),
  using(op.lshr_n_bits, length_lshr_one_bit),
);

export const length_lshr = raw(
  "length_lshr",
  prop`forall (x y : bits), length(x >> y) = length(x)`,
  using(op.bv_lshr, length_lshr_n_bits),
);

export const length_lshr_n_bits_a = raw(
  "length_lshr_n_bits_a",
  prop`forall (x : bits) (i : int), 0 <= i -> length(lshr_n_bits_a(x, i)) = length(x)`,
  using(op.lshr_n_bits_a, pieces, length_nonneg),
);

export const length_lshr_a = raw(
  "length_lshr_a",
  prop`forall (x y : bits), length(bv_lshr_a(x, y)) = length(x)`,
  using(op.bv_lshr_a, length_lshr_n_bits_a, to_int_nonneg),
);

export const length_ashr_one_bit = raw(
  "length_ashr_one_bit",
  prop`forall (x : bits), length(ashr_one_bit(x)) = length(x)`,
  using(op.ashr_one_bit, constructors, length_zero, length_app, lists.length_tail),
);

export const length_ashr_n_bits = raw(
  "length_ashr_n_bits",
  prop`forall (x : bits) (i : int), length(ashr_n_bits(x, i)) = length(x)`,
  induction("i"),
  using(op.ashr_n_bits, length_ashr_one_bit),
);

export const length_ashr = raw(
  "length_ashr",
  prop`forall (x y : bits), length(x >>a y) = length(x)`,
  using(op.bv_ashr, length_ashr_n_bits),
);

export const length_ashr_n_bits_a = raw(
  "length_ashr_n_bits_a",
  prop`forall (x : bits) (i : int), 0 <= i -> length(ashr_n_bits_a(x, i)) = length(x)`,
  using(op.ashr_n_bits_a, pieces, length_nonneg),
);

export const length_ashr_a = raw(
  "length_ashr_a",
  prop`forall (x y : bits), length(bv_ashr_a(x, y)) = length(x)`,
  using(op.bv_ashr_a, length_ashr_n_bits_a, to_int_nonneg),
);

export const length_concat = raw(
  "length_concat",
  prop`forall (x y : bits), length(concat(x, y)) = length(x) + length(y)`,
  using(op.concat, length_app),
);

export const length_extract = raw(
  "length_extract",
  prop`forall (hi lo : int) (x : bits),
    0 <= lo -> lo <= hi + 1 -> hi < length(x) -> length(extract(hi, lo, x)) = hi - lo + 1`,
  using(op.extract, pieces),
);

export const length_zero_extend = raw(
  "length_zero_extend",
  prop`forall (i : int) (x : bits), 0 <= i -> length(zero_extend(i, x)) = length(x) + i`,
  using(op.zero_extend, pieces),
);

export const length_sign_extend = raw(
  "length_sign_extend",
  prop`forall (i : int) (x : bits), 0 <= i -> length(sign_extend(i, x)) = length(x) + i`,
  using(op.sign_extend, pieces),
);

export const length_rotate_left = raw(
  "length_rotate_left",
  prop`forall (i : int) (x : bits), length(rotate_left(i, x)) = length(x)`,
  using(op.rotate_left, length_or, length_shl, length_lshr),
);

export const length_rotate_right = raw(
  "length_rotate_right",
  prop`forall (i : int) (x : bits), length(rotate_right(i, x)) = length(x)`,
  using(op.rotate_right, length_or, length_shl, length_lshr),
);

export const length_abs = raw(
  "length_abs",
  prop`forall (x : bits), length(${op.abs}(x)) = length(x)`,
  using(op.abs, length_neg),
);

export const length_umin = raw(
  "length_umin",
  prop`forall (x y : bits), length(${op.umin}(x, y)) = length(x)`,
  using(op.umin, op.bv_ult),
);

export const length_umax = raw(
  "length_umax",
  prop`forall (x y : bits), length(${op.umax}(x, y)) = length(x)`,
  using(op.umax, op.bv_ult),
);

export const length_smin = raw(
  "length_smin",
  prop`forall (x y : bits), length(${op.smin}(x, y)) = length(x)`,
  using(op.smin, op.bv_slt),
);

export const length_smax = raw(
  "length_smax",
  prop`forall (x y : bits), length(${op.smax}(x, y)) = length(x)`,
  using(op.smax, op.bv_slt),
);

export const length_uadd_sat = raw(
  "length_uadd_sat",
  prop`forall (x y : bits), length(${op.uadd_sat}(x, y)) = length(x)`,
  using(op.uadd_sat, length_add, length_not, length_of_int, length_nonneg),
);

export const length_usub_sat = raw(
  "length_usub_sat",
  prop`forall (x y : bits), length(${op.usub_sat}(x, y)) = length(x)`,
  using(op.usub_sat, length_sub, length_of_int, length_nonneg),
);

export const length_sadd_sat = raw(
  "length_sadd_sat",
  prop`forall (x y : bits), length(${op.sadd_sat}(x, y)) = length(x)`,
  using(op.sadd_sat, length_add, length_min, length_max, length_nonneg),
);

export const length_ssub_sat = raw(
  "length_ssub_sat",
  prop`forall (x y : bits), length(${op.ssub_sat}(x, y)) = length(x)`,
  using(op.ssub_sat, length_sub, length_min, length_max, length_nonneg),
);

export const length_fshl = raw(
  "length_fshl",
  prop`forall (x y z : bits), length(${op.fshl}(x, y, z)) = length(x)`,
  using(op.fshl, length_or, length_shl),
);

export const length_fshr = raw(
  "length_fshr",
  prop`forall (x y z : bits), length(${op.fshr}(x, y, z)) = length(x)`,
  using(op.fshr, length_or, length_shl),
);

export const length_rotl = raw(
  "length_rotl",
  prop`forall (x y : bits), length(${op.rotl}(x, y)) = length(x)`,
  using(op.rotl, length_rotate_left),
);

export const length_rotr = raw(
  "length_rotr",
  prop`forall (x y : bits), length(${op.rotr}(x, y)) = length(x)`,
  using(op.rotr, length_rotate_right),
);

export const lengthRules = lengthRulesOf([
  ...pieces,
  ...[
    lists.length_nil,
    lists.length_cons,
    lists.length_rev,
    lists.length_tail,
    lists.length_removelast,
  ],
  ...[length_ite, length_of_int, length_min, length_max, length_not, length_neg, length_and],
  ...[length_or, length_xor, length_add, length_sub, length_mul, length_udiv, length_urem],
  ...[length_sdiv, length_srem, length_smod, length_shl_one_bit, length_shl_n_bits],
  ...[length_shl, length_shl_n_bits_a, length_shl_a, length_lshr_one_bit, length_lshr_n_bits],
  ...[length_lshr, length_lshr_n_bits_a, length_lshr_a, length_ashr_one_bit],
  ...[length_ashr_n_bits, length_ashr, length_ashr_n_bits_a, length_ashr_a, length_concat],
  ...[length_extract, length_zero_extend, length_sign_extend, length_rotate_left],
  ...[length_rotate_right, length_abs, length_umin, length_umax, length_smin, length_smax],
  ...[length_uadd_sat, length_usub_sat, length_sadd_sat, length_ssub_sat],
  ...[length_fshl, length_fshr, length_rotl, length_rotr],
]);

export const { theorem, assumed } = theoremsWith(lengthRules);
