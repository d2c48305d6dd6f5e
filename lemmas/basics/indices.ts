// An operator that moves bits is a map of indices. Each has a lemma for its length, one that reads
// its result's bit from an operand, and one that says where an operand's bit goes.
import { induction, lazily, op, prop, using } from "#engine";
import { tagged, theorem } from "../wiring/library.ts";
import { bit_ashr, bit_concat, bit_extract, bit_lshr, bit_shl } from "./bits.ts";
import "./circuits.ts";
import {
  bit_app,
  bit_in_range,
  constructors,
  length_app,
  length_nonneg,
  length_zero,
} from "./lists.ts";

export const length_congruence = theorem(
  "length_congruence",
  prop`forall (x y : bits), x = y -> length(x) = length(y)`,
  { listLength: "x = y" },
  using(),
);

export const length_skipn_total = theorem(
  "length_skipn_total",
  prop`forall (i : int) (x : bits),
    length(skipn(i, x)) = if i <= 0 then length(x) else if i <= length(x) then length(x) - i else 0`,
  { listLength: true },
  induction("x"),
  using(op.skipn, constructors),
);

export const length_tail_total = theorem(
  "length_tail_total",
  prop`forall (x : bits), length(tail(x)) = if length(x) <= 0 then 0 else length(x) - 1`,
  { listLength: true },
  induction("x"),
  using(constructors),
);

export const length_removelast_total = theorem(
  "length_removelast_total",
  prop`forall (x : bits), length(removelast(x)) = if length(x) <= 0 then 0 else length(x) - 1`,
  { listLength: true },
  induction("x"),
  using(op.removelast, constructors, length_zero),
);

export const length_mk_list_false_total = theorem(
  "length_mk_list_false_total",
  prop`forall (i : int), length(mk_list_false(i)) = if i <= 0 then 0 else i`,
  { listLength: true },
  induction("i"),
  using(op.mk_list_false, op.length),
);

export const length_mk_list_true_total = theorem(
  "length_mk_list_true_total",
  prop`forall (i : int), length(mk_list_true(i)) = if i <= 0 then 0 else i`,
  { listLength: true },
  induction("i"),
  using(op.mk_list_true, op.length),
);

export const head_eq_bit = theorem(
  "head_eq_bit",
  prop`forall (x : bits), head(x) = x[0]`,
  { vectorForm: true, bits: true, listValue: true },
  induction("x"),
  using(op.head, op.bit),
);

export const bit_skipn_total = theorem(
  "bit_skipn_total",
  prop`forall (j : int) (x : bits) (i : int),
    skipn(j, x)[i] <-> 0 <= i /\ x[i + (if j <= 0 then 0 else j)]`,
  { bits: true },
  induction("x"),
  using(op.skipn, op.bit, bit_in_range),
);

export const bit_rev = theorem(
  "bit_rev",
  prop`forall (x : bits) (i : int), rev(x)[i] = x[length(x) - 1 - i]`,
  { bits: true },
  induction("x"),
  using(op.rev, op.bit, bit_app, bit_in_range, constructors),
);

const bySources = using(tagged("bits"), op.bit, length_app, length_nonneg);

export const bit_into_cons = theorem(
  "bit_into_cons",
  prop`forall (b : bool) (x : bits) (i : int), 0 <= i -> (b :: x)[i + 1] = x[i]`,
  { indices: lazily(["b :: x", "x[i]"]) },
  bySources,
);

export const bit_into_tail = theorem(
  "bit_into_tail",
  prop`forall (x : bits) (i : int), 1 <= i -> tail(x)[i - 1] = x[i]`,
  { indices: lazily(["tail(x)", "x[i]"]) },
  bySources,
);

export const bit_into_app = theorem(
  "bit_into_app",
  prop`forall (x y : bits) (i : int), 0 <= i -> (x ++ y)[i + length(x)] = y[i]`,
  { indices: lazily(["x ++ y", "y[i]"]) },
  bySources,
);

export const bit_into_skipn = theorem(
  "bit_into_skipn",
  prop`forall (j : int) (x : bits) (i : int),
    let k = i - (if j <= 0 then 0 else j) in 0 <= k -> skipn(j, x)[k] = x[i]`,
  { indices: lazily(["skipn(j, x)", "x[i]"]) },
  bySources,
);

export const bit_into_rev = theorem(
  "bit_into_rev",
  prop`forall (x : bits) (i : int), rev(x)[length(x) - 1 - i] = x[i]`,
  { indices: lazily(["rev(x)", "x[i]"]) },
  bySources,
);

export const bit_into_concat = theorem(
  "bit_into_concat",
  prop`forall (x y : bits) (i : int), 0 <= i -> concat(x, y)[i + length(y)] = x[i]`,
  { indices: lazily(["concat(x, y)", "x[i]"]) },
  using(bit_concat),
);

export const bit_into_extract = theorem(
  "bit_into_extract",
  prop`forall (hi lo i : int) (x : bits), 0 <= lo <= i <= hi -> extract(hi, lo, x)[i - lo] = x[i]`,
  { indices: lazily(["extract(hi, lo, x)", "x[i]"]) },
  using(bit_extract),
);

export const bit_into_shl = theorem(
  "bit_into_shl",
  prop`forall (x s : bits) (i : int), i + to_int(s) < length(x) -> (x << s)[i + to_int(s)] = x[i]`,
  { indices: lazily(["x << s", "x[i]"]) },
  using(bit_shl),
);

export const bit_into_lshr = theorem(
  "bit_into_lshr",
  prop`forall (x s : bits) (i : int), to_int(s) <= i -> (x >> s)[i - to_int(s)] = x[i]`,
  { indices: lazily(["x >> s", "x[i]"]) },
  using(bit_lshr),
);

export const bit_into_ashr = theorem(
  "bit_into_ashr",
  prop`forall (x s : bits) (i : int),
    0 <= to_int(s) <= i < length(x) -> (x >>a s)[i - to_int(s)] = x[i]`,
  { indices: lazily(["x >>a s", "x[i]"]) },
  using(bit_ashr),
);
