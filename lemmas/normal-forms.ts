// One spelling for each of several that say the same. `auto` rewrites with them before anything else.
import { intro, linear, prop, tauto, using } from "#engine";
import "./single-bits.ts";
import { of_int_neg } from "./basics/polynomials.ts";
import { popcount_whole } from "./count-masks.ts";
import { popcount_extremes } from "./popcount.ts";
import { carry } from "./wiring/carry.ts";
import { clz, ctz, popcount } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { ring } from "./wiring/ring.ts";
import { arith } from "./wiring/smt.ts";
import { clz_eq_width, ctz_eq_width } from "./zero-counts.ts";

export const add_neg = theorem(
  "add_neg",
  prop`forall (x y : bv n), x + -y = x - y /\ -y + x = x - y /\ x - -y = x + y`,
  { spelling: true },
  carry(),
);

export const spelt_with_constants = theorem(
  "spelt_with_constants",
  prop`forall (x : bv n), x + ~0 = x - 1 /\ x - ~0 = x + 1 /\ ~0 - x = ~x /\ 0 - x = -x`,
  { spelling: true },
  carry(),
);

export const neg_ones = theorem(
  "neg_ones",
  prop`forall (n : int), 1 <= n -> -~(0 : bv n) = 1`,
  { spelling: true },
  intro(),
  carry(),
);

export const neg_sub_comm = theorem(
  "neg_sub_comm",
  prop`forall (x y : bv n), -x - y = -y - x`,
  ring(),
);

export const add_eq_sub_neg = theorem(
  "add_eq_sub_neg",
  prop`forall (x y : bv n), x + y = x - -y /\ x - y = x + -y`,
  carry(),
);

export const of_int_eq_neg = theorem(
  "of_int_eq_neg",
  prop`forall (n c d : int), 1 <= n -> c + d = 0 -> of_int(n, c) = -of_int(n, d)`,
  intro(),
  using(of_int_neg.at({ n: "n", a: "d" })),
);

export const solved_for_operand = theorem(
  "solved_for_operand",
  prop`forall (x y z : bv n),
    (x + y = z <-> x = z - y) /\ (x + y = z <-> y = z - x)
    /\ (x - y = z <-> x = z + y) /\ (x - y = z <-> y = x - z)`,
  carry(),
);

export const solved_for_inner = theorem(
  "solved_for_inner",
  prop`forall (x z : bv n), (-x = z <-> x = -z) /\ (~x = z <-> x = ~z)`,
  carry(),
);

export const add_sub_cancels = theorem(
  "add_sub_cancels",
  prop`forall (x y : bv n),
    x + y - y = x /\ x + y - x = y /\ x - y + y = x /\ y + (x - y) = x /\ x - (x - y) = y`,
  { spelling: true },
  carry(),
);

export const not_compared = theorem(
  "not_compared",
  prop`forall (x y : bv n), (not (x <u y) <-> y <=u x) /\ (not (x <=u y) <-> y <u x)
    /\ (not (x <s y) <-> y <=s x) /\ (not (x <=s y) <-> y <s x)`,
  { spelling: true },
  carry(),
);

export const not_joined = theorem(
  "not_joined",
  prop`forall (p q : bool), (not (p \/ q) <-> not p /\ not q) /\ (not (p /\ q) <-> not p \/ not q)`,
  { spelling: true },
  tauto(),
);

export const not_int_compared = theorem(
  "not_int_compared",
  prop`forall (a b : int), (not (a < b) <-> b <= a) /\ (not (a <= b) <-> b < a)`,
  { spelling: true },
  linear(),
);

export const values_of_constants = theorem(
  "values_of_constants",
  prop`forall (n : int), 1 <= n -> to_int((0 : bv n)) = 0 /\ to_int((1 : bv n)) = 1 /\ not msb((0 : bv n))`,
  { spelling: true },
  arith(),
);

export const counts_of_constants = theorem(
  "counts_of_constants",
  prop`forall (n : int), 1 <= n ->
    ${popcount}((0 : bv n)) = 0 /\ ${ctz}((0 : bv n)) = n /\ ${clz}((0 : bv n)) = n
    /\ ${popcount}(~(0 : bv n)) = n`,
  { spelling: true },
  intro(),
  using(
    ...[popcount_extremes, ctz_eq_width, clz_eq_width].map((each) => each.at({ x: "(0 : bv n)" })),
    popcount_whole.at({ x: "(0 : bv n)" }),
  ),
);
