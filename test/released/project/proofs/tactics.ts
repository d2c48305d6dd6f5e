// A user's script with every tactic of the release.
import type { Goal, Lemma, Operator, Script, Source, Tactic, Term } from "anywidth";
import {
  apply,
  arith,
  assumed,
  attempt,
  auto,
  bitwise,
  blast,
  branches,
  build,
  calc,
  carry,
  cases,
  clear,
  fail,
  first,
  have,
  intro,
  linear,
  obtain,
  on,
  op,
  prop,
  refute,
  repeat,
  reversed,
  rewrite,
  ring,
  script,
  simp,
  skip,
  solve,
  sorry,
  specialized,
  split,
  tactic,
  tauto,
  theorem,
  unfold,
  using,
  witness,
} from "anywidth";
import { add_comm, and_comm, associativeCommutative, mul_add } from "anywidth/lemmas";
import { abs, popcount, popcount_not } from "./definitions.ts";

export const imported_by_name = theorem(
  "imported_by_name",
  prop`forall (clz : bits), popcount(~clz) = length(clz) - ${popcount}(clz)`,
  have("sum", "popcount(clz) + popcount(~clz) = length(clz)", apply(popcount_not.at({ x: "clz" }))),
  linear(),
);

export const abs_of_negative = theorem(
  "abs_of_negative",
  prop`forall (x : bv n), x <s 0 -> abs(x) + x = 0`,
  intro("negative"),
  unfold(abs),
  simp(),
  attempt(ring()),
);

export const has_successor = theorem(
  "has_successor",
  prop`forall (x : bv n), x != ~0 <-> exists (y : bv n), x <u y`,
  split([intro("below_top"), witness`x + 1`, carry()], [obtain("y", "above"), arith()]),
);

export const factored = theorem(
  "factored",
  prop`forall (x y z : bv n), x * y + x * z + 0 = (z + y) * x`,
  rewrite(reversed(mul_add)),
  simp(associativeCommutative),
);

export const chained = theorem(
  "chained",
  prop`forall (x y z : bv n), x + y = z -> y + x = z`,
  intro("sum"),
  calc`y + x = x + y = z`(add_comm, "sum"),
);

const commuted: Source = on(and_comm, "x & y");

export const swapped = theorem(
  "swapped",
  prop`forall (x y : bv n), x & y = 0 -> y & x = 0`,
  intro("disjoint"),
  using(commuted),
);

export const at_zero = theorem(
  "at_zero",
  prop`forall (k : int), k != 1 -> (forall (i : int), k <= i * i) -> k <= 0`,
  intro("needless", "bound"),
  clear("needless"),
  linear(specialized("bound", "0")),
);

export const either_way = theorem(
  "either_way",
  prop`forall (p q : bool), (p -> q) \/ (q -> p)`,
  refute(),
  branches(cases("p"), tauto(), [skip, first(fail("not this one"), solve(tauto()))]),
);

const isCallOf = (operator: Operator, term: Term): boolean => term.op === operator;
const byShape: Tactic = (goal: Goal) =>
  (isCallOf(op.bv_ule, goal.target) ? blast() : bitwise())(goal);
const eachPart = tactic("eachPart", (finish: Script) => script(repeat(split()), finish));

export const two_facts = theorem(
  "two_facts",
  prop`forall (x y : bv 2), x & y <=u x /\ x ^ y = y ^ x`,
  eachPart(byShape),
);

const n = build.width("n");
const [x, y] = [build.vector("x", n), build.vector("y", n)];

export const built = theorem("built", build.statement([x, y], x.add(y).sub(y).eq(x)), ring());

const square_is_even: Lemma = assumed(
  "square_is_even",
  prop`forall (x : bv n), (x * x + x) & 1 = 0`,
);

export const on_trust = theorem(
  "on_trust",
  prop`forall (y : bv n), (y * y + y) & 1 = 0`,
  apply(square_is_even),
);

export const unfinished = theorem(
  "unfinished",
  prop`forall (x : bv n), x = x /\ x % x = 0`,
  split(auto(), sorry()),
);
