// The bits and values of the bitwise operators' results, and of the constants.
import { induction, intro, op, prop, rewrite, using } from "#engine";
import { to_int_max, to_int_min, to_int_zero } from "./arithmetic.ts";
import { division, pow2_pos, pow2_pred } from "./integers.ts";
import { theorem, to_int_nonneg } from "./lengths.ts";
import { bit_in_range, casesOnY, constructors, length_nonneg, listBits } from "./lists.ts";
import { orders, to_int_snoc } from "./order.ts";
import { to_int_mk_list_false } from "./values.ts";

const bothLists = [op.bit, casesOnY];

export const bit_not = theorem(
  "bit_not",
  prop`forall (x : bits) (i : int), (~x)[i] <-> 0 <= i < length(x) /\ not x[i]`,
  induction("x"),
  using(op.bv_not, op.bit, constructors),
);

export const bit_and = theorem(
  "bit_and",
  prop`forall (x y : bits) (i : int), length(x) = length(y) -> ((x & y)[i] <-> x[i] /\ y[i])`,
  induction("x"),
  using(op.bv_and, bothLists),
);

export const bit_or = theorem(
  "bit_or",
  prop`forall (x y : bits) (i : int), length(x) = length(y) -> ((x | y)[i] <-> x[i] \/ y[i])`,
  induction("x"),
  using(op.bv_or, bothLists),
);

export const bit_xor = theorem(
  "bit_xor",
  prop`forall (x y : bits) (i : int), length(x) = length(y) -> ((x ^ y)[i] <-> x[i] != y[i])`,
  induction("x"),
  using(op.bv_xor, bothLists),
);

export const bit_ite = theorem(
  "bit_ite",
  prop`forall (c : bool) (x y : bits) (i : int),
    (if c then x else y)[i] = if c then x[i] else y[i]`,
  using(),
);

export const to_int_not = theorem(
  "to_int_not",
  prop`forall (x : bits), to_int(~x) = pow2(length(x)) - 1 - to_int(x)`,
  induction("x"),
  using(op.bv_not, op.to_int, op.pow2, length_nonneg),
);

export const to_int_and_le = theorem(
  "to_int_and_le",
  prop`forall (x y : bits),
    length(x) = length(y) -> to_int(x & y) <= to_int(x) /\ to_int(x & y) <= to_int(y)`,
  induction("x"),
  using(op.bv_and, op.to_int, casesOnY),
);

export const to_int_or = theorem(
  "to_int_or",
  prop`forall (x y : bits),
    length(x) = length(y) -> to_int(x | y) = to_int(x) + to_int(y) - to_int(x & y)`,
  induction("x"),
  using(op.bv_and, op.bv_or, op.to_int, casesOnY),
);

export const to_int_xor = theorem(
  "to_int_xor",
  prop`forall (x y : bits),
    length(x) = length(y) -> to_int(x ^ y) = to_int(x) + to_int(y) - 2 * to_int(x & y)`,
  induction("x"),
  using(op.bv_and, op.bv_xor, op.to_int, casesOnY),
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
  induction("x"),
  using(op.bit, op.to_int, op.pow2, to_int_nonneg, bit_in_range),
);

export const bit_zero = theorem(
  "bit_zero",
  prop`forall (n i : int), not of_int(n, 0)[i]`,
  using(pow2_le_of_bit, pow2_pos, to_int_zero),
);

export const bit_one = theorem(
  "bit_one",
  prop`forall (n i : int), 1 <= n -> (of_int(n, 1)[i] <-> i = 0)`,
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
  using(orders, to_int_not, to_int_min, to_int_max),
);

export const bit_min = theorem(
  "bit_min",
  prop`forall (n i : int), 1 <= n -> (bv_min(n)[i] <-> i + 1 = n)`,
  intro(),
  rewrite(min_eq),
  using(listBits),
);
