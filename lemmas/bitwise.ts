// `~`, `&`, `|` and `^`.
import { intro, prop } from "#engine";
import "./basics/indices.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";

export const mask_table = theorem(
  "mask_table",
  prop`forall (m v p q : bv n), m & (p & ~v | q & v) = (m & p) + ((m & v & q) - (m & v & p))`,
  carry(),
);

export const and_zero = theorem(
  "and_zero",
  prop`forall (x : bv n), x & 0 = 0`,
  { simp: true },
  carry(),
);

export const and_ones = theorem(
  "and_ones",
  prop`forall (x : bv n), x & ~0 = x`,
  { simp: true },
  carry(),
);

export const ones_and = theorem(
  "ones_and",
  prop`forall (x : bv n), ~0 & x = x`,
  { simp: true },
  carry(),
);

export const and_comm = theorem("and_comm", prop`forall (x y : bv n), x & y = y & x`, carry());

export const and_assoc = theorem(
  "and_assoc",
  prop`forall (x y z : bv n), (x & y) & z = x & (y & z)`,
  carry(),
);

export const and_left_comm = theorem(
  "and_left_comm",
  prop`forall (x y z : bv n), x & (y & z) = y & (x & z)`,
  carry(),
);

export const or_comm = theorem("or_comm", prop`forall (x y : bv n), x | y = y | x`, carry());

export const or_assoc = theorem(
  "or_assoc",
  prop`forall (x y z : bv n), (x | y) | z = x | (y | z)`,
  carry(),
);

export const or_left_comm = theorem(
  "or_left_comm",
  prop`forall (x y z : bv n), x | (y | z) = y | (x | z)`,
  carry(),
);

export const xor_comm = theorem("xor_comm", prop`forall (x y : bv n), x ^ y = y ^ x`, carry());

export const xor_assoc = theorem(
  "xor_assoc",
  prop`forall (x y z : bv n), (x ^ y) ^ z = x ^ (y ^ z)`,
  carry(),
);

export const xor_left_comm = theorem(
  "xor_left_comm",
  prop`forall (x y z : bv n), x ^ (y ^ z) = y ^ (x ^ z)`,
  carry(),
);

export const zero_and = theorem(
  "zero_and",
  prop`forall (x : bv n), 0 & x = 0`,
  { simp: true },
  carry(),
);

export const and_self = theorem(
  "and_self",
  prop`forall (x : bv n), x & x = x`,
  { simp: true },
  carry(),
);

export const or_zero = theorem(
  "or_zero",
  prop`forall (x : bv n), x | 0 = x`,
  { simp: true },
  carry(),
);

export const zero_or = theorem(
  "zero_or",
  prop`forall (x : bv n), 0 | x = x`,
  { simp: true },
  carry(),
);

export const or_ones = theorem(
  "or_ones",
  prop`forall (x : bv n), x | ~0 = ~0`,
  { simp: true },
  carry(),
);

export const ones_or = theorem(
  "ones_or",
  prop`forall (x : bv n), ~0 | x = ~0`,
  { simp: true },
  carry(),
);

export const or_self = theorem(
  "or_self",
  prop`forall (x : bv n), x | x = x`,
  { simp: true },
  carry(),
);

export const xor_zero = theorem(
  "xor_zero",
  prop`forall (x : bv n), x ^ 0 = x`,
  { simp: true },
  carry(),
);

export const zero_xor = theorem(
  "zero_xor",
  prop`forall (x : bv n), 0 ^ x = x`,
  { simp: true },
  carry(),
);

export const xor_ones = theorem(
  "xor_ones",
  prop`forall (x : bv n), x ^ ~0 = ~x`,
  { simp: true },
  carry(),
);

export const xor_self = theorem(
  "xor_self",
  prop`forall (x : bv n), x ^ x = 0`,
  { simp: true },
  carry(),
);

export const not_not = theorem(
  "not_not",
  prop`forall (x : bv n), ~~x = x`,
  { simp: true },
  carry(),
);

export const not_min = theorem(
  "not_min",
  prop`forall (n : int), 1 <= n -> ~bv_min(n) = max`,
  { simp: true },
  intro(),
  carry(),
);

export const not_max = theorem(
  "not_max",
  prop`forall (n : int), 1 <= n -> ~bv_max(n) = min`,
  { simp: true },
  intro(),
  carry(),
);
