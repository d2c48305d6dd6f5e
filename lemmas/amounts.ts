// Amounts that are taken modulo the width, by a remainder or by a mask.
import { on, op, prop, reversed, rewrite, using } from "#engine";
import { or_comm } from "./algebra.ts";
import { to_int_urem } from "./arithmetic.ts";
import { urem_single_bit } from "./divisibility.ts";
import { to_int_urem_width, turn_back_eq, turn_eq } from "./funnels.ts";
import { theorem } from "./lengths.ts";
import { byValue } from "./quotients.ts";

export const amount_mask = theorem(
  "amount_mask",
  prop`forall (s : bv n),
    of_int(n, n) & (of_int(n, n) - 1) = 0 -> to_int(s & (of_int(n, n) - 1)) = to_int(s) % n`,
  byValue(urem_single_bit.at({ x: "s", y: "of_int(n, n)" }), to_int_urem),
);

/** How SMT-LIB, which rotates only by numerals, has to spell a rotation by a vector. */
export const shifts_eq_rotate = theorem(
  "shifts_eq_rotate",
  prop`forall (x s : bv n),
    let r = s % of_int(n, n) in let rest = of_int(n, n) - r in
    (x << r) | (x >> rest) = rotate_left(to_int(s), x)
    /\ (x >> rest) | (x << r) = rotate_left(to_int(s), x)
    /\ (x >> r) | (x << rest) = rotate_right(to_int(s), x)
    /\ (x << rest) | (x >> r) = rotate_right(to_int(s), x)`,
  rewrite(reversed(turn_back_eq), reversed(turn_eq)),
  using(op.rotate_left, op.rotate_right, or_comm),
);

export const amountLemmas = {
  eager: [on(to_int_urem_width, "s % of_int(n, n)"), on(amount_mask, "s & (of_int(n, n) - 1)")],
};
