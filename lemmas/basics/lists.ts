// Lists: their lengths, their bits, and how the operations on them combine.
import { induction, lazily, on, op, prop, using } from "#engine";
import { theorem } from "../wiring/library.ts";
import "./division.ts";

const {
  app,
  bit,
  firstn,
  head,
  length,
  mk_list_false,
  mk_list_true,
  removelast,
  rev,
  skipn,
  tail,
} = op;

export const length_nonneg = theorem(
  "length_nonneg",
  prop`forall (x : bits), 0 <= length(x)`,
  { listLength: "length(x)" },
  induction("x"),
  using(length),
);

export const length_nil = theorem(
  "length_nil",
  prop`length([]) = 0`,
  { length: true },
  using(length),
);

export const length_cons = theorem(
  "length_cons",
  prop`forall (b : bool) (x : bits), length(b :: x) = length(x) + 1`,
  { length: true },
  using(length),
);

export const nil_or_cons = theorem(
  "nil_or_cons",
  prop`forall (x : bits), x = [] \/ x = head(x) :: tail(x)`,
  induction("x"),
  using(head, tail),
);

export const cons_parts = theorem(
  "cons_parts",
  prop`forall (b : bool) (x : bits), head(b :: x) = b /\ tail(b :: x) = x /\ b :: x != []`,
  using(head, tail, length_nonneg.at({ x: "x" }), length_cons.at({ b: "b", x: "x" }), length_nil),
);

/** Lengths, and that a list is empty or else has one head and one tail. */
export const constructors = [length, head, tail, length_nonneg, on(cons_parts, "b :: x")];

export const length_zero = theorem(
  "length_zero",
  prop`forall (x : bits), length(x) = 0 <-> x = []`,
  induction("x"),
  using(constructors),
);

export const length_app = theorem(
  "length_app",
  prop`forall (x y : bits), length(x ++ y) = length(x) + length(y)`,
  { length: true },
  induction("x"),
  using(app, length),
);

export const length_rev = theorem(
  "length_rev",
  prop`forall (x : bits), length(rev(x)) = length(x)`,
  { length: true },
  induction("x"),
  using(rev, length, length_app),
);

export const length_firstn = theorem(
  "length_firstn",
  prop`forall (i : int) (x : bits),
    length(firstn(i, x)) = if i <= 0 then 0 else if i <= length(x) then i else length(x)`,
  { listLength: true },
  induction("x"),
  using(firstn, constructors),
);

export const firstn_length_le = theorem(
  "firstn_length_le",
  prop`forall (i : int) (x : bits), 0 <= i -> i <= length(x) -> length(firstn(i, x)) = i`,
  { length: true },
  using(length_firstn),
);

export const length_skipn = theorem(
  "length_skipn",
  prop`forall (i : int) (x : bits), 0 <= i -> i <= length(x) ->
    length(skipn(i, x)) = length(x) - i`,
  { length: true },
  induction("x"),
  using(skipn, constructors),
);

export const length_tail = theorem(
  "length_tail",
  prop`forall (x : bits), 1 <= length(x) -> length(tail(x)) = length(x) - 1`,
  { length: true },
  induction("x"),
  using(constructors),
);

export const length_removelast = theorem(
  "length_removelast",
  prop`forall (x : bits), 1 <= length(x) -> length(removelast(x)) = length(x) - 1`,
  { length: true },
  induction("x"),
  using(removelast, constructors, length_zero),
);

export const length_mk_list_false = theorem(
  "length_mk_list_false",
  prop`forall (i : int), 0 <= i -> length(mk_list_false(i)) = i`,
  { length: true },
  induction("i"),
  using(mk_list_false, length),
);

export const length_mk_list_true = theorem(
  "length_mk_list_true",
  prop`forall (i : int), 0 <= i -> length(mk_list_true(i)) = i`,
  { length: true },
  induction("i"),
  using(mk_list_true, length),
);

export const app_comm_cons = theorem(
  "app_comm_cons",
  prop`forall (b : bool) (x y : bits), b :: (x ++ y) = (b :: x) ++ y`,
  using(app),
);

export const app_nil = theorem(
  "app_nil",
  prop`forall (x : bits), x ++ [] = x`,
  { listForm: true },
  induction("x"),
  using(app),
);

export const app_assoc = theorem(
  "app_assoc",
  prop`forall (x y z : bits), (x ++ y) ++ z = x ++ (y ++ z)`,
  induction("x"),
  using(app),
);

export const rev_app = theorem(
  "rev_app",
  prop`forall (x y : bits), rev(x ++ y) = rev(y) ++ rev(x)`,
  induction("x"),
  using(app, rev, app_nil, app_assoc),
);

export const rev_rev = theorem(
  "rev_rev",
  prop`forall (x : bits), rev(rev(x)) = x`,
  { listForm: true },
  induction("x"),
  using(app, rev, rev_app),
);

export const firstn_skipn = theorem(
  "firstn_skipn",
  prop`forall (i : int) (x : bits), firstn(i, x) ++ skipn(i, x) = x`,
  induction("x"),
  using(app, firstn, skipn),
);

export const firstn_zero = theorem(
  "firstn_zero",
  prop`forall (i : int) (x : bits), i <= 0 -> firstn(i, x) = []`,
  induction("x"),
  using(firstn),
);

export const firstn_all = theorem(
  "firstn_all",
  prop`forall (i : int) (x : bits), length(x) <= i -> firstn(i, x) = x`,
  induction("x"),
  using(firstn, constructors),
);

export const bit_in_range = theorem(
  "bit_in_range",
  prop`forall (x : bits) (i : int), x[i] -> 0 <= i < length(x)`,
  { bits: true },
  induction("x"),
  using(bit, constructors),
);

export const bit_tail = theorem(
  "bit_tail",
  prop`forall (x : bits) (i : int), tail(x)[i] <-> 0 <= i /\ x[i + 1]`,
  { bits: true },
  induction("x"),
  using(bit, tail, bit_in_range),
);

export const bit_app = theorem(
  "bit_app",
  prop`forall (x y : bits) (i : int),
    (x ++ y)[i] = if i < length(x) then x[i] else y[i - length(x)]`,
  { bits: true, indices: lazily(["x ++ y", "x[i]"]) },
  induction("x"),
  using(app, bit, constructors, bit_in_range),
);

export const bit_firstn = theorem(
  "bit_firstn",
  prop`forall (j : int) (x : bits) (i : int), firstn(j, x)[i] <-> i < j /\ x[i]`,
  { bits: true, indices: lazily(["firstn(j, x)", "x[i]"]) },
  induction("x"),
  using(firstn, bit, bit_in_range),
);

export const bit_skipn = theorem(
  "bit_skipn",
  prop`forall (j : int) (x : bits) (i : int), 0 <= j -> (skipn(j, x)[i] <-> 0 <= i /\ x[i + j])`,
  induction("x"),
  using(skipn, bit, bit_in_range),
);

export const bit_removelast = theorem(
  "bit_removelast",
  prop`forall (x : bits) (i : int), removelast(x)[i] <-> i < length(x) - 1 /\ x[i]`,
  { bits: true, indices: lazily(["removelast(x)", "x[i]"]) },
  induction("x"),
  using(removelast, bit, constructors, length_zero, bit_in_range),
);

export const bit_mk_list_false = theorem(
  "bit_mk_list_false",
  prop`forall (j i : int), not mk_list_false(j)[i]`,
  { bits: true },
  induction("j"),
  using(mk_list_false, bit),
);

export const bit_mk_list_true = theorem(
  "bit_mk_list_true",
  prop`forall (j i : int), mk_list_true(j)[i] <-> 0 <= i < j`,
  { bits: true },
  induction("j"),
  using(mk_list_true, bit),
);

const casesOnY = [constructors, nil_or_cons.at({ x: "y" })];

/** Lists are equal when all their bits are. */
export const eq_or_bit_differs = theorem(
  "eq_or_bit_differs",
  prop`forall (x y : bits), length(x) = length(y) ->
    let i = first_difference(x, y) in x = y \/ (0 <= i < length(x) /\ x[i] != y[i])`,
  { bits: lazily("x = y") },
  induction("x"),
  using(op.first_difference, bit, casesOnY),
);

export const agree_below_difference = theorem(
  "agree_below_difference",
  prop`forall (x y : bits) (i : int), i < first_difference(x, y) -> x[i] = y[i]`,
  induction("x"),
  using(op.first_difference, bit, casesOnY, bit_in_range),
);

export const first_difference_bounds = theorem(
  "first_difference_bounds",
  prop`forall (x y : bits),
    let i = first_difference(x, y) in 0 <= i <= length(x) /\ (i = length(x) \/ x[i] != y[i])`,
  induction("x"),
  using(op.first_difference, bit, casesOnY),
);

export const skipn_zero = theorem(
  "skipn_zero",
  prop`forall (i : int) (x : bits), i <= 0 -> skipn(i, x) = x`,
  induction("x"),
  using(skipn),
);
