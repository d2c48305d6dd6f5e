// The laws of the bitwise operators and of modular arithmetic.
import { prop } from "#engine";
import { theorem } from "./lengths.ts";
import { carry, ring } from "./procedures.ts";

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

export const mul_comm = theorem("mul_comm", prop`forall (x y : bv n), x * y = y * x`, ring());

export const mul_assoc = theorem(
  "mul_assoc",
  prop`forall (x y z : bv n), (x * y) * z = x * (y * z)`,
  ring(),
);

export const mul_left_comm = theorem(
  "mul_left_comm",
  prop`forall (x y z : bv n), x * (y * z) = y * (x * z)`,
  ring(),
);

export const mul_add = theorem(
  "mul_add",
  prop`forall (x y z : bv n), x * (y + z) = x * y + x * z`,
  ring(),
);

/** With these, `simp` sorts the operands of each associative and commutative operator. */
export const associativeCommutative = [
  ...[and_comm, and_assoc, and_left_comm, or_comm, or_assoc, or_left_comm],
  ...[xor_comm, xor_assoc, xor_left_comm, add_comm, add_assoc, add_left_comm],
  ...[mul_comm, mul_assoc, mul_left_comm],
];
