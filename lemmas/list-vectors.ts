// A list primitive, where its result is not empty, as an operator on vectors. Then every procedure
// applies to it.
import { op, prop, reasoner, using } from "#engine";
import { head_eq_bit } from "./indices.ts";
import { theorem } from "./lengths.ts";
import { indexLemmas } from "./list-procedures.ts";

const byIndices = reasoner("indices", ...indexLemmas);

export const app_eq_concat = theorem(
  "app_eq_concat",
  prop`forall (x y : bits), x ++ y = concat(y, x)`,
  using(op.concat),
);

export const singleton_eq = theorem(
  "singleton_eq",
  prop`forall (b : bool), [b] = (if b then of_int(1, 1) else of_int(1, 0))`,
  byIndices(),
);

export const cons_eq_concat = theorem(
  "cons_eq_concat",
  prop`forall (b : bool) (x : bv n), eq(b :: x, concat(x, if b then of_int(1, 1) else of_int(1, 0)))`,
  byIndices(),
);

export const firstn_eq_extract = theorem(
  "firstn_eq_extract",
  prop`forall (x : bv n) (i : int), 1 <= i -> i <= n -> eq(firstn(i, x), extract(i - 1, 0, x))`,
  byIndices(),
);

export const skipn_eq_extract = theorem(
  "skipn_eq_extract",
  prop`forall (x : bv n) (i : int), 0 <= i -> i < n -> eq(skipn(i, x), extract(n - 1, i, x))`,
  byIndices(),
);

export const mk_list_false_eq = theorem(
  "mk_list_false_eq",
  prop`forall (n : int), 1 <= n -> mk_list_false(n) = of_int(n, 0)`,
  byIndices(),
);

export const mk_list_true_eq = theorem(
  "mk_list_true_eq",
  prop`forall (n : int), 1 <= n -> mk_list_true(n) = ~of_int(n, 0)`,
  byIndices(),
);

export const rotate_left_one = theorem(
  "rotate_left_one",
  prop`forall (x : bv n), rotate_left(1, x) = if msb(x) then x << 1 | 1 else x << 1`,
  byIndices(),
);

export const rotate_right_one = theorem(
  "rotate_right_one",
  prop`forall (x : bv n), rotate_right(1, x) = if x[0] then x >> 1 | min else x >> 1`,
  byIndices(),
);

export const vectorForms = [
  ...[app_eq_concat, singleton_eq, cons_eq_concat, firstn_eq_extract, skipn_eq_extract],
  ...[mk_list_false_eq, mk_list_true_eq, head_eq_bit, rotate_left_one, rotate_right_one],
];
