// A tree that counts leading zeros.
import { auto, bitwise, define, have, induction, prop, theorem, using } from "../../anywidth.ts";
import { div_mod_spec } from "../../lemmas/index.ts";

/** Each node says how many zeros its bits start with, and whether they are all zero. */
const zero_tree = define`zero_tree(x : bv n) : (count : int) (empty : bool) =
  if n <= 1 then (if x[0] then 0 else 1, not x[0]) else
  let (upper, lower) = (extract(n - 1, n / 2, x), extract(n / 2 - 1, 0, x)) in
  let high = zero_tree(upper) in
  let low = zero_tree(lower) in
  (if high.empty then high.count + low.count else high.count, high.empty /\ low.empty)
  decreases n`;

const clz_halves = theorem(
  "clz_halves",
  prop`forall (high : bv m) (low : bv k), (concat(high, low) = 0 <-> high = 0 /\ low = 0) /\
    clz(concat(high, low)) = if high = 0 then clz(high) + clz(low) else clz(high)`,
  { private: true },
  auto(),
);

/** By induction on the tree: a vector is its two halves. */
export const zero_tree_correct = theorem(
  "zero_tree_correct",
  prop`forall (x : bv n), zero_tree(x) = (clz(x), x = 0)`,
  induction(zero_tree, auto(), [
    have("halves", "x = concat(upper, lower)", bitwise(div_mod_spec)),
    using(clz_halves.at({ high: "upper", low: "lower" }), div_mod_spec),
  ]),
);
