// Scripts that count on what a tactic of the release does not prove: each has a step for the goal
// that the tactic leaves.
import {
  apply,
  arith,
  assumed,
  attempt,
  auto,
  blast,
  branches,
  carry,
  first,
  intro,
  prop,
  rewrite,
  ring,
  script,
  simp,
  sorry,
  split,
  theorem,
} from "anywidth";
import { add_comm, and_comm } from "anywidth/lemmas";

export const after_simp = theorem(
  "after_simp",
  prop`forall (x y : bv n), (x + y) - y + 0 = x`,
  branches(simp(), [rewrite(add_comm), ring()]),
);

export const split_after_simp = theorem(
  "split_after_simp",
  prop`forall (x y : bv n) (k : int), x & y <=u x /\ k + 1 - 1 = k /\ (x | y) & x = x + 0`,
  simp(),
  split(carry(), [rewrite(and_comm), carry()]),
);

export const after_ring = theorem(
  "after_ring",
  prop`forall (x : bv 4), 8 * x + 8 * x = 0`,
  branches(attempt(ring()), blast()),
);

const product_below = assumed(
  "product_below",
  prop`forall (x y b d : bv n), x <=u b -> y <=u d -> not umul_overflow(b, d) -> x * y <=u b * d`,
);

export const after_arith = theorem(
  "after_arith",
  prop`forall (i j k : int), i * i + j * j >= 2 * i * j /\ k <= k + 1`,
  branches(script(split(), attempt(arith())), sorry()),
);

export const after_auto = theorem(
  "after_auto",
  prop`forall (x y b d : bv n), x <=u b -> y <=u d -> not umul_overflow(b, d) -> x * y <=u b * d`,
  intro(),
  branches(attempt(auto()), [apply(product_below), auto()]),
);

export const left_by_auto = theorem(
  "left_by_auto",
  prop`forall (x : bv n), popcount(x) = popcount(x >> 1) + to_int(1 & x)`,
  first(auto(), sorry()),
);
