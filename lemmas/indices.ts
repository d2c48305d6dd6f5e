// An operator that moves bits is a map of indices. Each has a lemma for its length, one that reads
// its result's bit from an operand, and one that says where an operand's bit goes.
import { induction, on, op, prop, using } from "#engine";
import { bit_and, bit_not, bit_or, bit_xor } from "./bitwise.ts";
import { theorem } from "./lengths.ts";
import {
  bit_app,
  bit_firstn,
  bit_in_range,
  bit_mk_list_false,
  bit_mk_list_true,
  bit_removelast,
  bit_tail,
  constructors,
  length_app,
  length_firstn,
  length_nonneg,
  length_zero,
} from "./lists.ts";
import { bit_ashr, bit_lshr, bit_shl } from "./shifts.ts";
import { bit_concat, bit_extract, bit_sign_extend, bit_zero_extend } from "./slices.ts";

export const length_congruence = theorem(
  "length_congruence",
  prop`forall (x y : bits), x = y -> length(x) = length(y)`,
  using(),
);

export const length_skipn_total = theorem(
  "length_skipn_total",
  prop`forall (i : int) (x : bits),
    length(skipn(i, x)) = if i <= 0 then length(x) else if i <= length(x) then length(x) - i else 0`,
  induction("x"),
  using(op.skipn, constructors),
);

export const length_tail_total = theorem(
  "length_tail_total",
  prop`forall (x : bits), length(tail(x)) = if length(x) <= 0 then 0 else length(x) - 1`,
  induction("x"),
  using(constructors),
);

export const length_removelast_total = theorem(
  "length_removelast_total",
  prop`forall (x : bits), length(removelast(x)) = if length(x) <= 0 then 0 else length(x) - 1`,
  induction("x"),
  using(op.removelast, constructors, length_zero),
);

export const length_mk_list_false_total = theorem(
  "length_mk_list_false_total",
  prop`forall (i : int), length(mk_list_false(i)) = if i <= 0 then 0 else i`,
  induction("i"),
  using(op.mk_list_false, op.length),
);

export const length_mk_list_true_total = theorem(
  "length_mk_list_true_total",
  prop`forall (i : int), length(mk_list_true(i)) = if i <= 0 then 0 else i`,
  induction("i"),
  using(op.mk_list_true, op.length),
);

/** The lengths that hang on a comparison. A scope knows the others. */
export const listLengths = [
  on(length_nonneg, "length(x)"),
  on(length_congruence, "x = y"),
  ...[length_firstn, length_skipn_total, length_tail_total, length_removelast_total],
  ...[length_mk_list_false_total, length_mk_list_true_total],
];

export const head_eq_bit = theorem(
  "head_eq_bit",
  prop`forall (x : bits), head(x) = x[0]`,
  induction("x"),
  using(op.head, op.bit),
);

export const bit_skipn_total = theorem(
  "bit_skipn_total",
  prop`forall (j : int) (x : bits) (i : int),
    skipn(j, x)[i] <-> 0 <= i /\ x[i + (if j <= 0 then 0 else j)]`,
  induction("x"),
  using(op.skipn, op.bit, bit_in_range),
);

export const bit_rev = theorem(
  "bit_rev",
  prop`forall (x : bits) (i : int), rev(x)[i] = x[length(x) - 1 - i]`,
  induction("x"),
  using(op.rev, op.bit, bit_app, bit_in_range, constructors),
);

/** From a bit of a list to the bits of its operands. */
export const bitSources = [
  ...[op.bit, head_eq_bit, bit_tail, bit_app, bit_firstn, bit_skipn_total, bit_removelast, bit_rev],
  ...[bit_mk_list_false, bit_mk_list_true],
];

const bySources = using(bitSources, bit_in_range, length_app, length_nonneg);

export const bit_into_cons = theorem(
  "bit_into_cons",
  prop`forall (b : bool) (x : bits) (i : int), 0 <= i -> (b :: x)[i + 1] = x[i]`,
  bySources,
);

export const bit_into_tail = theorem(
  "bit_into_tail",
  prop`forall (x : bits) (i : int), 1 <= i -> tail(x)[i - 1] = x[i]`,
  bySources,
);

export const bit_into_app = theorem(
  "bit_into_app",
  prop`forall (x y : bits) (i : int), 0 <= i -> (x ++ y)[i + length(x)] = y[i]`,
  bySources,
);

export const bit_into_skipn = theorem(
  "bit_into_skipn",
  prop`forall (j : int) (x : bits) (i : int),
    let k = i - (if j <= 0 then 0 else j) in 0 <= k -> skipn(j, x)[k] = x[i]`,
  bySources,
);

export const bit_into_rev = theorem(
  "bit_into_rev",
  prop`forall (x : bits) (i : int), rev(x)[length(x) - 1 - i] = x[i]`,
  bySources,
);

export const bit_into_concat = theorem(
  "bit_into_concat",
  prop`forall (x y : bits) (i : int), 0 <= i -> concat(x, y)[i + length(y)] = x[i]`,
  using(bit_concat),
);

export const bit_into_extract = theorem(
  "bit_into_extract",
  prop`forall (hi lo i : int) (x : bits), 0 <= lo <= i <= hi -> extract(hi, lo, x)[i - lo] = x[i]`,
  using(bit_extract),
);

export const bit_into_shl = theorem(
  "bit_into_shl",
  prop`forall (x s : bits) (i : int), i + to_int(s) < length(x) -> (x << s)[i + to_int(s)] = x[i]`,
  using(bit_shl),
);

export const bit_into_lshr = theorem(
  "bit_into_lshr",
  prop`forall (x s : bits) (i : int), to_int(s) <= i -> (x >> s)[i - to_int(s)] = x[i]`,
  using(bit_lshr),
);

export const bit_into_ashr = theorem(
  "bit_into_ashr",
  prop`forall (x s : bits) (i : int),
    0 <= to_int(s) <= i < length(x) -> (x >>a s)[i - to_int(s)] = x[i]`,
  using(bit_ashr),
);

/** From a bit of an operand to a bit of the result: the way to a hypothesis about that result. */
export const bitTargets = [
  on(bit_into_cons, ["b :: x", "x[i]"]),
  on(bit_into_tail, ["tail(x)", "x[i]"]),
  on(bit_app, ["x ++ y", "x[i]"]),
  on(bit_into_app, ["x ++ y", "y[i]"]),
  on(bit_firstn, ["firstn(j, x)", "x[i]"]),
  on(bit_into_skipn, ["skipn(j, x)", "x[i]"]),
  on(bit_removelast, ["removelast(x)", "x[i]"]),
  on(bit_into_rev, ["rev(x)", "x[i]"]),
  on(bit_concat, ["concat(x, y)", "y[i]"]),
  on(bit_into_concat, ["concat(x, y)", "x[i]"]),
  on(bit_into_extract, ["extract(hi, lo, x)", "x[i]"]),
  on(bit_zero_extend, ["zero_extend(j, x)", "x[i]"]),
  on(bit_sign_extend, ["sign_extend(j, x)", "x[i]"]),
  on(bit_into_shl, ["x << s", "x[i]"]),
  on(bit_into_lshr, ["x >> s", "x[i]"]),
  on(bit_into_ashr, ["x >>a s", "x[i]"]),
  on(bit_not, ["~x", "x[i]"]),
  on(bit_and, ["x & y", "x[i]"], ["x & y", "y[i]"]),
  on(bit_or, ["x | y", "x[i]"], ["x | y", "y[i]"]),
  on(bit_xor, ["x ^ y", "x[i]"], ["x ^ y", "y[i]"]),
];
