// Quotients and remainders of integers.
import { have, induction, intro, lazily, on, op, prop, rewrite, using } from "#engine";
import { theorem } from "../wiring/library.ts";
import "./powers.ts";

export const div_nat_bounds = theorem(
  "div_nat_bounds",
  prop`forall (a d : int), 0 <= a -> 0 < d -> d * div_nat(a, d) <= a < d * div_nat(a, d) + d`,
  induction("a"),
  using(op.div_nat),
);

export const div_mod = theorem(
  "div_mod",
  prop`forall (a d : int), a % d = a - d * (a / d)`,
  { arith: "a % d", signed: "a % d" },
  using(op.mod),
);

export const div_bounds = theorem(
  "div_bounds",
  prop`forall (a d : int), 0 < d -> d * (a / d) <= a < d * (a / d) + d`,
  { arith: true, signed: true, length: true },
  using(op.div, div_nat_bounds),
);

export const div_bounds_neg = theorem(
  "div_bounds_neg",
  prop`forall (a d : int), d < 0 -> d * (a / d) <= a < d * (a / d) - d`,
  { arith: lazily(), signed: lazily() },
  using(op.div, div_nat_bounds),
);

const division = [on(div_mod, "a % d"), div_bounds];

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
  { smt: lazily("a % d") },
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

export const mod_range = theorem(
  "mod_range",
  prop`forall (a d : int), 0 < d -> 0 <= a % d < d`,
  { smt: true },
  using(division),
);

export const div_mod_spec = theorem(
  "div_mod_spec",
  prop`forall (a d : int), a % d = a - d * (a / d) /\ (0 < d -> 0 <= a % d < d)`,
  using(div_mod, mod_range),
);

export const mod_mod_of_multiple = theorem(
  "mod_mod_of_multiple",
  prop`forall (a m d : int), 0 < d -> m % d = 0 -> a % m % d = a % d`,
  intro(),
  have("multiple", prop`m = d * (m / d)`, using(div_mod)),
  have("scaled", prop`m * (a / m) = d * (m / d) * (a / m)`, rewrite("multiple", { occurrence: 1 })),
  using(
    div_mod.at({ a: "a", d: "m" }),
    mod_add_mul.at({ a: "a", b: "a % m", d: "d", k: "m / d * (a / m)" }),
  ),
);

export const div_mod_add = theorem(
  "div_mod_add",
  prop`forall (a b c d : int),
    0 < d -> c = a + b ->
    if a % d + b % d < d then c / d = a / d + b / d /\ c % d = a % d + b % d
    else c / d = a / d + b / d + 1 /\ c % d = a % d + b % d - d`,
  using(
    division,
    div_unique.at({ a: "c", d: "d", q: "a / d + b / d" }),
    div_unique.at({ a: "c", d: "d", q: "a / d + b / d + 1" }),
  ),
);

export const div_mod_scale = theorem(
  "div_mod_scale",
  prop`forall (a d p : int),
    0 < d -> 0 < p -> a * p / (d * p) = a / d /\ a * p % (d * p) = a % d * p`,
  intro(),
  have(
    "quotient",
    prop`a * p / (d * p) = a / d`,
    have("low", prop`d * (a / d) * p <= a * p`, using(division)),
    have("high", prop`(a + 1) * p <= (d * (a / d) + d) * p`, using(division)),
    using(div_unique.at({ a: "a * p", d: "d * p", q: "a / d" })),
  ),
  rewrite(div_mod, "quotient"),
  using(),
);

export const mod_of_wrapped = theorem(
  "mod_of_wrapped",
  prop`forall (a b m d : int), 0 < d -> m % d = 0 -> a = b \/ a = b + m \/ b = a + m -> a % d = b % d`,
  using(
    div_mod.at({ a: "m", d: "d" }),
    mod_add_mul.at({ a: "a", b: "b", d: "d", k: "m / d" }),
    mod_add_mul.at({ a: "b", b: "a", d: "d", k: "m / d" }),
  ),
);

export const mod_near = theorem(
  "mod_near",
  prop`forall (a d : int),
    -d <= a < 2 * d -> a % d = if a < 0 then a + d else if a < d then a else a - d`,
  { indices: lazily("a % d") },
  using([-1, 0, 1].map((q) => mod_unique.at({ a: "a", d: "d", q }))),
);

export const mod_of_sum = theorem(
  "mod_of_sum",
  prop`forall (a b c d : int), 0 < d -> c = a + b -> c % d = a % d + b % d \/ c % d = a % d + b % d - d`,
  { indices: lazily(["a % d", "b % d", "c % d"]) },
  using(
    on(div_mod, "a % d"),
    mod_range,
    mod_add_mul.at({ a: "c", b: "a % d + b % d", d: "d", k: "a / d + b / d" }),
    mod_near.at({ a: "a % d + b % d", d: "d" }),
  ),
);

export const mod_of_add = theorem(
  "mod_of_add",
  prop`forall (a b d : int),
    0 < d -> (a + b) % d = a % d + b % d \/ (a + b) % d = a % d + b % d - d`,
  { indices: "(a + b) % d" },
  using(mod_of_sum.at({ a: "a", b: "b", c: "a + b", d: "d" })),
);

export const mod_of_sub = theorem(
  "mod_of_sub",
  prop`forall (a b d : int),
    0 < d -> (a - b) % d = a % d - b % d \/ (a - b) % d = a % d - b % d + d`,
  { indices: "(a - b) % d" },
  using(mod_of_sum.at({ a: "a - b", b: "b", c: "a", d: "d" })),
);

export const mod_of_opposite = theorem(
  "mod_of_opposite",
  prop`forall (a b d : int), 0 < d -> a + b = 0 -> a % d + b % d = 0 \/ a % d + b % d = d`,
  { indices: lazily(["a % d", "b % d"]) },
  using(mod_of_sum.at({ a: "a", b: "b", c: 0, d: "d" }), mod_near.at({ a: 0, d: "d" })),
);

export const mod_of_double = theorem(
  "mod_of_double",
  prop`forall (a c d : int), 0 < d -> c = 2 * a -> c % d = 2 * (a % d) \/ c % d = 2 * (a % d) - d`,
  { indices: lazily(["a % d", "c % d"]) },
  using(mod_of_sum.at({ a: "a", b: "a", c: "c", d: "d" })),
);

export const mod_of_multiple = theorem(
  "mod_of_multiple",
  prop`forall (k d : int), 0 < d -> k * d % d = 0 /\ d * k % d = 0`,
  { indices: ["k * d % d", "d * k % d"] },
  using(mod_unique.at({ a: "k * d", d: "d", q: "k" })),
);
