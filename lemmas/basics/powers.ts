// Powers of two.
import { induction, lazily, op, prop, specialized, using } from "#engine";
import { theorem } from "../wiring/library.ts";

export const pow2_pos = theorem(
  "pow2_pos",
  prop`forall (i : int), 1 <= pow2(i)`,
  { smt: true },
  induction("i"),
  using(op.pow2),
);

export const pow2_zero = theorem(
  "pow2_zero",
  prop`forall (i : int), i <= 0 -> pow2(i) = 1`,
  { smt: lazily() },
  using(op.pow2),
);

export const pow2_pred = theorem(
  "pow2_pred",
  prop`forall (i : int), 0 < i -> pow2(i) = 2 * pow2(i - 1)`,
  { arith: lazily(), signed: lazily() },
  using(op.pow2),
);

export const lt_pow2 = theorem(
  "lt_pow2",
  prop`forall (i : int), i < pow2(i)`,
  induction("i"),
  using(op.pow2, pow2_pos),
);

export const pow2_add = theorem(
  "pow2_add",
  prop`forall (i j : int), 0 <= i -> 0 <= j -> pow2(i + j) = pow2(i) * pow2(j)`,
  induction(
    "i",
    using(pow2_zero),
    using(specialized("ih", "j"), pow2_pred.at({ i: "i + 1" }), pow2_pred.at({ i: "i + 1 + j" })),
  ),
);

export const pow2_lt = theorem(
  "pow2_lt",
  prop`forall (i j : int), 0 <= i -> i < j -> 2 * pow2(i) <= pow2(j)`,
  { smt: lazily(["pow2(i)", "pow2(j)"]) },
  induction("j"),
  using(op.pow2, pow2_pos),
);

export const pow2_even = theorem(
  "pow2_even",
  prop`forall (i j : int), i = 2 * j -> 0 < j -> pow2(i) = pow2(j) * pow2(j)`,
  using(pow2_add.at({ i: "j", j: "j" })),
);

export const double_le_pow2 = theorem(
  "double_le_pow2",
  prop`forall (i : int), i < pow2(i) /\ 2 * i <= pow2(i)`,
  { smt: lazily("pow2(i)") },
  using(pow2_pred.at({ i: "i" }), lt_pow2.at({ i: "i - 1" }), pow2_pos),
);

export const pow2_split = theorem(
  "pow2_split",
  prop`forall (i j : int), 0 <= i -> i < j -> pow2(j) = pow2(i) * pow2(j - i)`,
  { arith: lazily(["pow2(i)", "pow2(j)"]) },
  using(pow2_add.at({ i: "i", j: "j - i" })),
);

export const pow2_mul_eq = theorem(
  "pow2_mul_eq",
  prop`forall (i j k : int), 0 <= i -> 0 <= j -> k = i + j -> pow2(i) * pow2(j) = pow2(k)`,
  using(pow2_add.at({ i: "i", j: "j" })),
);

export const pow2_monotone = theorem(
  "pow2_monotone",
  prop`forall (i j : int), 0 <= i -> i <= j -> pow2(i) <= pow2(j)`,
  using(pow2_lt.at({ i: "i", j: "j" }), pow2_pos),
);

export const pow2_range = theorem(
  "pow2_range",
  prop`forall (i : int), 1 <= pow2(i) /\ i < pow2(i)`,
  using(pow2_pos, lt_pow2.at({ i: "i" })),
);

export const log2_nonpos = theorem(
  "log2_nonpos",
  prop`forall (a : int), a <= 0 -> ${op.log2}(a) = 0`,
  using(op.log2),
);

export const log2_bounds = theorem(
  "log2_bounds",
  prop`forall (a : int), let e = ${op.log2}(a) in 0 < a -> 0 <= e /\ pow2(e) <= a < 2 * pow2(e)`,
  induction("a"),
  using(op.log2, log2_nonpos, pow2_pred, pow2_zero, pow2_pos),
);
