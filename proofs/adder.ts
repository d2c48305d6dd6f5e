// A worked example of a user's own definition: a ripple-carry adder is `+` at every width.
import { arith, define, induction, op, prop, theorem, using } from "../anywidth.ts";
import { constructors, nil_or_cons } from "../lemmas/index.ts";

/** Adds one column at a time, from the least significant, with `c` as the carry into it. */
export const ripple = define`
  ripple(x y : bits) (c : bool) : bv (length(x)) =
    match x with
    | [] => []
    | b :: rest => ((b != head(y)) != c) :: ripple(rest, tail(y), if b = head(y) then b else c)`;

/** By induction on the columns: the result is the sum, less 2^n if the last column carries. */
export const ripple_value = theorem(
  "ripple_value",
  prop`forall (x y : bits) (c : bool),
    length(x) = length(y) -> let sum = to_int(x) + to_int(y) + (if c then 1 else 0) in
    to_int(ripple(x, y, c)) = if sum < pow2(length(x)) then sum else sum - pow2(length(x))`,
  induction("x"),
  using(ripple, op.to_int, op.pow2, constructors, nil_or_cons.at({ x: "y" })),
);

export const ripple_correct = theorem(
  "ripple_correct",
  prop`forall (x y : bv n), ripple(x, y, false) = x + y`,
  arith(ripple_value),
);
