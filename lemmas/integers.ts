// Powers of two, and division.
import { have, induction, intro, on, op, prop, rewrite, specialized, using } from "#engine";
import { theorem } from "./raw.ts";

export const pow2_pos = theorem(
  "pow2_pos",
  prop`forall (i : int), 1 <= pow2(i)`,
  induction("i"),
  using(op.pow2),
);

export const pow2_zero = theorem(
  "pow2_zero",
  prop`forall (i : int), i <= 0 -> pow2(i) = 1`,
  using(op.pow2),
);

export const pow2_pred = theorem(
  "pow2_pred",
  prop`forall (i : int), 0 < i -> pow2(i) = 2 * pow2(i - 1)`,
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
  induction("j"),
  using(op.pow2, pow2_pos),
);

export const div_nat_bounds = theorem(
  "div_nat_bounds",
  prop`forall (a d : int), 0 <= a -> 0 < d -> d * div_nat(a, d) <= a < d * div_nat(a, d) + d`,
  induction("a"),
  using(op.div_nat),
);

export const div_mod = theorem(
  "div_mod",
  prop`forall (a d : int), a % d = a - d * (a / d)`,
  using(op.mod),
);

export const div_bounds = theorem(
  "div_bounds",
  prop`forall (a d : int), 0 < d -> d * (a / d) <= a < d * (a / d) + d`,
  using(op.div, div_nat_bounds),
);

export const div_bounds_neg = theorem(
  "div_bounds_neg",
  prop`forall (a d : int), d < 0 -> d * (a / d) <= a < d * (a / d) - d`,
  using(op.div, div_nat_bounds),
);

/** All that there is to know about `/` and `%` by a positive divisor. */
export const division = [on(div_mod, "a % d"), div_bounds];

export const div_unique = theorem(
  "div_unique",
  prop`forall (a d q : int), d * q <= a < d * q + d -> a / d = q`,
  using(division),
);

export const mod_unique = theorem(
  "mod_unique",
  prop`forall (a d q : int), d * q <= a < d * q + d -> a % d = a - d * q`,
  using(division),
);

export const mod_small = theorem(
  "mod_small",
  prop`forall (a d : int), 0 <= a < d -> a % d = a`,
  using(division),
);

export const mod_add_mul = theorem(
  "mod_add_mul",
  prop`forall (a b d k : int), 0 < d -> a = b + d * k -> a % d = b % d`,
  using(division, mod_unique.at({ a: "a", d: "d", q: "b / d + k" })),
);

export const div_le = theorem(
  "div_le",
  prop`forall (a d : int), 0 <= a -> 0 < d -> 0 <= a / d <= a`,
  using(division),
);

export const mod_scale = theorem(
  "mod_scale",
  prop`forall (a r d q p : int), a = r + d * q -> 0 <= r < d -> 0 < p -> a * p % (p * d) = p * r`,
  intro("parts"),
  rewrite("parts"),
  using(mod_unique.at({ a: "(r + d * q) * p", d: "p * d", q: "q" })),
);

export const div_div = theorem(
  "div_div",
  prop`forall (a d e : int), 0 < d -> 0 < e -> a / d / e = a / (d * e)`,
  intro(),
  have("low", prop`d * (e * (a / d / e)) <= d * (a / d)`, using(div_bounds)),
  have("high", prop`d * (a / d + 1) <= d * (e * (a / d / e) + e)`, using(div_bounds)),
  using(div_bounds.at({ a: "a", d: "d" }), div_unique.at({ a: "a", d: "d * e", q: "a / d / e" })),
);

export const pow2_even = theorem(
  "pow2_even",
  prop`forall (i j : int), i = 2 * j -> 0 < j -> pow2(i) = pow2(j) * pow2(j)`,
  using(pow2_add.at({ i: "j", j: "j" })),
);

export const mod_range = theorem(
  "mod_range",
  prop`forall (a d : int), 0 < d -> 0 <= a % d < d`,
  using(division),
);

export const double_le_pow2 = theorem(
  "double_le_pow2",
  prop`forall (i : int), i < pow2(i) /\ 2 * i <= pow2(i)`,
  using(pow2_pred.at({ i: "i" }), lt_pow2.at({ i: "i - 1" }), pow2_pos),
);
