// A user's own operators, under names that a later version may want for its own.
import { auto, define, induction, op, prop, theorem, using } from "anywidth";

export const popcount = define`popcount(x : bits) : int =
  match x with [] => 0 | b :: rest => (if b then 1 else 0) + popcount(rest)`;
export const abs = define`abs(x : bv n) : bv n = if x <s 0 then -x else x`;

export const popcount_not = theorem(
  "popcount_not",
  prop`forall (x : bits), popcount(x) + popcount(~x) = length(x)`,
  induction("x"),
  using(popcount, op.bv_not, op.length),
);

export const abs_cases = theorem(
  "abs_cases",
  prop`forall (x : bv n), abs(x) = x \/ abs(x) = -x`,
  auto(abs),
);

export const variable_names = theorem(
  "variable_names",
  prop`forall (clz ctz : bv n), clz & ctz = ctz & clz`,
  auto(),
);
