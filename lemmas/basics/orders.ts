// The comparisons, from the paper's lexicographic order on lists to the order on values.
import { apply, have, induction, intro, op, prop, reversed, rewrite, using } from "#engine";
import { theorem } from "../wiring/library.ts";
import { casesOnY, listBits } from "../wiring/list-sets.ts";
import { app_comm_cons, firstn_length_le, length_mk_list_true, rev_rev } from "./lists.ts";
import { to_int_app, to_int_lt, to_int_mk_list_true } from "./numbers.ts";

export const firstn_mk_list_true = theorem(
  "firstn_mk_list_true",
  prop`forall (i j : int), 0 <= i -> i <= j -> firstn(i, mk_list_true(j)) = mk_list_true(i)`,
  using(listBits, firstn_length_le, length_mk_list_true),
);

export const to_int_snoc = theorem(
  "to_int_snoc",
  prop`forall (x : bits) (b : bool),
    to_int(x ++ [b]) = to_int(x) + (if b then pow2(length(x)) else 0)`,
  using(to_int_app, op.to_int),
);

const mostSignificantFirst = [op.rev, op.to_int, to_int_snoc, to_int_lt, casesOnY];

export const ule_list_big_endian_iff = theorem(
  "ule_list_big_endian_iff",
  prop`forall (x y : bits),
    length(x) = length(y) -> (ule_list_big_endian(x, y) <-> to_int(rev(x)) <= to_int(rev(y)))`,
  { listForm: true },
  induction("x"),
  using(op.ule_list_big_endian, mostSignificantFirst),
);

export const ult_list_big_endian_iff = theorem(
  "ult_list_big_endian_iff",
  prop`forall (x y : bits),
    length(x) = length(y) -> (ult_list_big_endian(x, y) <-> to_int(rev(x)) < to_int(rev(y)))`,
  { listForm: true },
  induction("x"),
  using(op.ult_list_big_endian, mostSignificantFirst),
);

export const ule_iff = theorem(
  "ule_iff",
  prop`forall (x y : bits), length(x) = length(y) -> (x <=u y <-> to_int(x) <= to_int(y))`,
  using(op.bv_ule, op.ule_list, ule_list_big_endian_iff, rev_rev),
);

export const ult_iff = theorem(
  "ult_iff",
  prop`forall (x y : bits), length(x) = length(y) -> (x <u y <-> to_int(x) < to_int(y))`,
  using(op.bv_ult, op.ult_list, ult_list_big_endian_iff, rev_rev),
);

export const sle_iff = theorem(
  "sle_iff",
  prop`forall (x y : bits), length(x) = length(y) -> (x <=s y <-> to_sint(x) <= to_sint(y))`,
  using(op.bv_sle),
);

export const slt_iff = theorem(
  "slt_iff",
  prop`forall (x y : bits), length(x) = length(y) -> (x <s y <-> to_sint(x) < to_sint(y))`,
  using(op.bv_slt),
);

export const bv_ule_1_firstn = theorem(
  "bv_ule_1_firstn",
  prop`forall (i : int) (x : bits),
    0 <= i -> i <= length(x) -> firstn(i, x) <=u firstn(i, mk_list_true(length(x)))`,
  using(ule_iff, to_int_lt, firstn_mk_list_true, to_int_mk_list_true),
);

export const bv_ule_cons = theorem(
  "bv_ule_cons",
  prop`forall (b : bool) (x y : bits), x <=u y -> b :: x <=u b :: y`,
  have("same", prop`x <=u y -> length(x) = length(y)`, using(op.bv_ule)),
  using(ule_iff, op.to_int),
);

export const bv_ule_pre_append = theorem(
  "bv_ule_pre_append",
  prop`forall (x y z : bits), x <=u y -> z ++ x <=u z ++ y`,
  induction("z", using(op.app), [
    intro(),
    rewrite(reversed(app_comm_cons)),
    apply(bv_ule_cons),
    using(),
  ]),
);
