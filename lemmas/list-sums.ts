// Sums in which nothing is carried, so that each bit of the result is a bit of an operand.
import { prop } from "#engine";
import { theorem } from "./lengths.ts";
import { carry, ring } from "./procedures.ts";

export const add_eq_or = theorem(
  "add_eq_or",
  prop`forall (x y : bv n), x & y = 0 -> x + y = x | y`,
  carry(),
);

export const add_self_eq_shl = theorem(
  "add_self_eq_shl",
  prop`forall (x : bv n), x + x = x << 1`,
  carry(),
);

export const mul_two_eq_shl = theorem(
  "mul_two_eq_shl",
  prop`forall (x : bv n), x * 2 = x << 1`,
  carry(),
);

export const low_mask_eq_not_shl = theorem(
  "low_mask_eq_not_shl",
  prop`forall (s : bv n), (1 << s) - 1 = ~(~0 << s)`,
  ring(),
);

export const high_mask_eq_shl = theorem(
  "high_mask_eq_shl",
  prop`forall (s : bv n), -(1 << s) = ~0 << s`,
  ring(),
);

export const sumsAsMoves = [add_self_eq_shl, mul_two_eq_shl, low_mask_eq_not_shl, high_mask_eq_shl];
