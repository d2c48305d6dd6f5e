// What the release added: tags, counts, integer shifts, induction on a vector, and two searches.
import {
  auto,
  carry,
  define,
  eliminate,
  have,
  induction,
  intro,
  linear,
  minimize,
  op,
  prop,
  rewrite,
  simp,
  solve,
  sorry,
  specialized,
  split,
  type Tags,
  theorem,
  unfold,
  witness,
} from "anywidth";
import { gcd, looped } from "./names.ts";

const forSimp: Tags = { simp: true };

theorem("gcd_self", prop`forall (x : bv n), ${gcd}(x, x) = x`, forSimp, auto(gcd));
theorem("below_gcd", prop`forall (x y : bv n), x <=u gcd(x, y)`, { auto: "gcd(x, y)" }, auto(gcd));

export const by_simp_tag = theorem(
  "by_simp_tag",
  prop`forall (x : bv n), gcd(gcd(x, x), x) = x`,
  simp(),
);

export const by_auto_tag = theorem(
  "by_auto_tag",
  prop`forall (x y : bv n), gcd(x, y) = 0 -> x = 0`,
  auto(),
);

export const counts = theorem(
  "counts",
  prop`forall (x y : bv n), popcount(x & y) + popcount(x | y) = popcount(x) + popcount(y)`,
  auto(),
);

export const integer_shift = theorem(
  "integer_shift",
  prop`forall (x : bv n), x >>a (n - 1) = (if msb(x) then ~0 else 0)`,
  auto(),
);

export const saturates = theorem(
  "saturates",
  prop`forall (x y : bv n), umax(x, y) <=u uadd_sat(x, y)`,
  auto(),
);

export const parts_of_a_hypothesis = theorem(
  "parts_of_a_hypothesis",
  prop`forall (x y : bv n), x <u y /\ y <s x -> y <s x`,
  intro(),
  solve(simp()),
);

export const from_one_bit = theorem(
  "from_one_bit",
  prop`forall (x : bv n), ~~x = x`,
  induction("x", auto(), [unfold(op.bv_not), rewrite("ih"), simp()]),
);

export const named_head = theorem(
  "named_head",
  prop`forall (x : bv n) (k : int), k < n -> exists (w : bv n), w = x /\ k <= n`,
  intro("h"),
  induction({ on: "x", head: "c" }, [witness("[c]"), linear()], [witness("c :: x"), linear()]),
);

// The steps spell the goals of an induction as the release left them, `k + 1 - 1` included.
export const while_keeps = theorem(
  "while_keeps",
  prop`forall (k : int) (x : bv n), while(k, x) = x`,
  induction("k", auto(looped), [
    have("turn", "while(k + 1, x) = while(k + 1 - 1, x)", auto(looped)),
    have("back", "k + 1 - 1 = k", linear()),
    rewrite("turn", "back"),
    linear(specialized("ih", "n", "x")),
  ]),
);

export const smaller = theorem(
  "smaller",
  prop`forall (x y : bv n), x * ~y + x * y + x + y <=u y | x`,
  minimize(),
  carry(),
);

export const without_quantifier = theorem(
  "without_quantifier",
  prop`forall (s t : bv n), t <u s <-> exists (x : bv n), x & s >u t`,
  eliminate(),
  auto(),
);

// A `let` is no part of the term, so a rewrite sees through it, and the lock file has none.
export const abbreviated = theorem(
  "abbreviated",
  prop`forall (x y : bv n), x + y = 0 -> let sum = x + y in sum * sum = sum`,
  intro("zero"),
  rewrite("zero"),
  simp(),
);

const steps = define`steps(k : int) (x : bv n) : bv n = if k <= 0 then x else steps(k - 1, x) + 1`;

// The lock file holds these unfinished goals as the release stated them.
export const unfinished_step = theorem(
  "unfinished_step",
  prop`forall (k : int) (x : bv n), let y = steps(k, x) in y - x = steps(k, 0)`,
  induction("k", auto(steps), [unfold(steps), sorry()]),
);

export const unfinished_bits = theorem(
  "unfinished_bits",
  prop`forall (x y : bv n), x * y = y * x /\ x = x`,
  split([induction("x"), sorry()], simp()),
);
