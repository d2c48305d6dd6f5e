// `+` and `-`.
import { intro, lazily, prop } from "#engine";
import "./bitwise.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { ring } from "./wiring/ring.ts";

export const add_comm = theorem("add_comm", prop`forall (x y : bv n), x + y = y + x`, ring());

export const add_assoc = theorem(
  "add_assoc",
  prop`forall (x y z : bv n), (x + y) + z = x + (y + z)`,
  ring(),
);

export const add_left_comm = theorem(
  "add_left_comm",
  prop`forall (x y z : bv n), x + (y + z) = y + (x + z)`,
  ring(),
);

export const neg_neg = theorem(
  "neg_neg",
  prop`forall (x : bv n), -(-x) = x`,
  { simp: true },
  ring(),
);

export const add_zero = theorem(
  "add_zero",
  prop`forall (x : bv n), x + 0 = x`,
  { simp: true },
  ring(),
);

export const zero_add = theorem(
  "zero_add",
  prop`forall (x : bv n), 0 + x = x`,
  { simp: true },
  ring(),
);

export const sub_zero = theorem(
  "sub_zero",
  prop`forall (x : bv n), x - 0 = x`,
  { simp: true },
  ring(),
);

export const sub_self = theorem(
  "sub_self",
  prop`forall (x : bv n), x - x = 0`,
  { simp: true },
  ring(),
);

export const neg_zero = theorem(
  "neg_zero",
  prop`forall (n : int), 1 <= n -> -of_int(n, 0) = 0`,
  { simp: true },
  intro(),
  ring(),
);

export const neg_one = theorem(
  "neg_one",
  prop`forall (n : int), 1 <= n -> -of_int(n, 1) = ~0`,
  { simp: true },
  intro(),
  ring(),
);

export const add_eq_or = theorem(
  "add_eq_or",
  prop`forall (x y : bv n), x & y = 0 -> x + y = x | y`,
  { indices: lazily("x + y") },
  carry(),
);
