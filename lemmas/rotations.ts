// The bits of a rotation. Once its count is reduced modulo the width, an index wraps at most once.
import { on, op, prop, rewrite, using } from "#engine";
import { to_int_small } from "./arithmetic.ts";
import { bit_or } from "./bitwise.ts";
import { div_mod, lt_pow2, mod_add_mul, mod_range, mod_unique } from "./integers.ts";
import { theorem } from "./lengths.ts";
import { bit_in_range } from "./lists.ts";
import { bit_lshr, bit_shl } from "./shifts.ts";

export const mod_near = theorem(
  "mod_near",
  prop`forall (a d : int),
    -d <= a < 2 * d -> a % d = if a < 0 then a + d else if a < d then a else a - d`,
  using([-1, 0, 1].map((q) => mod_unique.at({ a: "a", d: "d", q }))),
);

export const mod_of_sum = theorem(
  "mod_of_sum",
  prop`forall (a b c d : int), 0 < d -> c = a + b -> c % d = a % d + b % d \/ c % d = a % d + b % d - d`,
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
  using(mod_of_sum.at({ a: "a", b: "b", c: "a + b", d: "d" })),
);

export const mod_of_sub = theorem(
  "mod_of_sub",
  prop`forall (a b d : int),
    0 < d -> (a - b) % d = a % d - b % d \/ (a - b) % d = a % d - b % d + d`,
  using(mod_of_sum.at({ a: "a - b", b: "b", c: "a", d: "d" })),
);

export const mod_of_opposite = theorem(
  "mod_of_opposite",
  prop`forall (a b d : int), 0 < d -> a + b = 0 -> a % d + b % d = 0 \/ a % d + b % d = d`,
  using(mod_of_sum.at({ a: "a", b: "b", c: 0, d: "d" }), mod_near.at({ a: 0, d: "d" })),
);

export const mod_of_double = theorem(
  "mod_of_double",
  prop`forall (a c d : int), 0 < d -> c = 2 * a -> c % d = 2 * (a % d) \/ c % d = 2 * (a % d) - d`,
  using(mod_of_sum.at({ a: "a", b: "a", c: "c", d: "d" })),
);

export const mod_of_multiple = theorem(
  "mod_of_multiple",
  prop`forall (k d : int), 0 < d -> k * d % d = 0 /\ d * k % d = 0`,
  using(mod_unique.at({ a: "k * d", d: "d", q: "k" })),
);

const byShifts = [bit_or, bit_shl, bit_lshr, bit_in_range, mod_range, to_int_small];

export const bit_rotate_left = theorem(
  "bit_rotate_left",
  prop`forall (x : bv n) (j i : int),
    rotate_left(j, x)[i] <-> 0 <= i < n /\ x[if i < j % n then i - j % n + n else i - j % n]`,
  rewrite(op.rotate_left),
  using(byShifts, lt_pow2.at({ i: "n" })),
);

export const bit_rotate_right = theorem(
  "bit_rotate_right",
  prop`forall (x : bv n) (j i : int),
    rotate_right(j, x)[i] <-> 0 <= i < n /\ x[if i + j % n < n then i + j % n else i + j % n - n]`,
  rewrite(op.rotate_right),
  using(byShifts, lt_pow2.at({ i: "n" })),
);

export const bit_into_rotate_left = theorem(
  "bit_into_rotate_left",
  prop`forall (x : bv n) (j i : int),
    0 <= i < n -> rotate_left(j, x)[if i + j % n < n then i + j % n else i + j % n - n] = x[i]`,
  using(bit_rotate_left, mod_range),
);

export const bit_into_rotate_right = theorem(
  "bit_into_rotate_right",
  prop`forall (x : bv n) (j i : int),
    0 <= i < n -> rotate_right(j, x)[if i < j % n then i - j % n + n else i - j % n] = x[i]`,
  using(bit_rotate_right, mod_range),
);

export const rotationLemmas = {
  eager: [
    ...[bit_rotate_left, bit_rotate_right],
    on(mod_of_add, "(a + b) % d"),
    on(mod_of_sub, "(a - b) % d"),
    on(mod_of_multiple, "k * d % d", "d * k % d"),
  ],
  lazy: [
    on(bit_into_rotate_left, ["rotate_left(j, x)", "x[i]"]),
    on(bit_into_rotate_right, ["rotate_right(j, x)", "x[i]"]),
    on(mod_near, "a % d"),
    on(mod_of_sum, ["a % d", "b % d", "c % d"]),
    on(mod_of_opposite, ["a % d", "b % d"]),
    on(mod_of_double, ["a % d", "c % d"]),
  ],
};
