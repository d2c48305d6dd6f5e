// A user's own names, which a later version may want as keywords, operators or lemmas.
import { auto, define, induction, op, prop, ring, theorem, unfold, using } from "anywidth";

export const identity = define`function(x : bv n) : bv n = x`;
export const looped = define`while(for : int) (var : bv n) : bv n =
  if for <= 0 then var else while(for - 1, var)`;
export const returns = define`returns(requires ensures : bv n) : bv n = requires & ensures`;
export const gcd = define`gcd(x y : bv n) : bv n = x | y`;
export const bswap = define`bswap(x : bv n) : bv n = ~x`;
export const divides = define`divides(i j : int) : bool = i <= j`;
export const pow = define`pow(i j : int) : int = i + j`;
export const umulh = define`umulh(x y : bv n) : bv n = x - y`;
export const parity = define`parity(x : bits) : int =
  match x with [] => 0 | b :: rest => 1 + parity(rest)`;

export const keywords_as_variables = theorem(
  "keywords_as_variables",
  prop`forall (function while var for returns : bv n),
    function + while + var + for + returns = returns + for + var + while + function`,
  ring(),
);

export const clauses_as_variables = theorem(
  "clauses_as_variables",
  prop`forall (requires ensures invariant decreases return assert : bv width) (to do : int),
    let private = requires ^ ensures in
    to <= do -> (private ^ invariant) & decreases & return & assert <=u assert`,
  auto(),
);

export const keywords_as_operators = theorem(
  "keywords_as_operators",
  prop`forall (x y : bv n), returns(function(x), y) <=u x`,
  auto(identity, returns),
);

export const while_zero = theorem(
  "while_zero",
  prop`forall (var : bv n), while(0, var) = var`,
  using(looped),
);

// Each of these is false of the operator that usually has the name.
export const gcd_comm = theorem(
  "gcd_comm",
  prop`forall (x y : bv n), x <=u gcd(y, x) /\ bswap(x) != x /\ umulh(x, 0) = x`,
  unfold(gcd, bswap, umulh),
  auto(),
);

export const pow_add = theorem(
  "pow_add",
  prop`forall (i : int), divides(i, pow(i, 1))`,
  auto(divides, pow),
);

export const parity_length = theorem(
  "parity_length",
  prop`forall (x : bits), parity(x) = length(x)`,
  induction("x"),
  using(parity, op.length),
);
