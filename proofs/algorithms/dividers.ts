// Long division, one bit of the quotient in each turn. The remainder has one more bit, for its sign.
import {
  apply,
  arith,
  auto,
  bitwise,
  carry,
  cases,
  clear,
  define,
  have,
  intro,
  op,
  program,
  prop,
  rewrite,
  split,
  theorem,
  unfold,
  using,
} from "../../anywidth.ts";
import { msb_iff, to_int_lt } from "../../lemmas/index.ts";

/** Shifts a bit in at the bottom. */
const shift_in = define`shift_in(x : bv n) (b : bool) : bv n = (x << 1) | (if b then 1 else 0)`;

/** That `q` and `r` are the quotient and the remainder of `x` by `d`. */
const divides_as = define`divides_as(x d q : bv n) (r : bv (n + 1)) : bool =
  to_int(q) * to_int(d) + to_int(r) = to_int(x) /\ to_int(r) < to_int(d)`;

const to_int_shift_in = theorem(
  "to_int_shift_in",
  prop`forall (x : bv n) (b : bool), 2 * to_int(x) < pow2(n) ->
    to_int(shift_in(x, b)) = 2 * to_int(x) + (if b then 1 else 0)`,
  { private: true },
  have("sum", "shift_in(x, b) = x + x + (if b then 1 else 0)", unfold(shift_in), carry()),
  rewrite("sum"),
  clear("sum"),
  auto(),
);

/** The trial difference is negative if the divisor does not fit. Adding it back restores. */
const division_turn = theorem(
  "division_turn",
  prop`forall (x d q : bv n) (r t : bv (n + 1)) (b : bool),
    divides_as(x, d, q, r) -> 2 * to_int(x) < pow2(n) -> t = shift_in(r, b) - zero_extend(1, d) ->
    divides_as(shift_in(x, b), d, shift_in(q, not msb(t)),
      if msb(t) then t + zero_extend(1, d) else t)`,
  { private: true },
  unfold(divides_as),
  intro("before", "fits", "trial"),
  have("wider", "pow2(n + 1) = 2 * pow2(n)", using(op.pow2)),
  have("small", "to_int(q) <= to_int(x)", using(to_int_lt)),
  have(
    "doubled",
    "to_int(shift_in(r, b)) = 2 * to_int(r) + (if b then 1 else 0)",
    using(to_int_shift_in, to_int_lt),
  ),
  have(
    "sign",
    `to_int(if msb(t) then t + zero_extend(1, d) else t)
      = to_int(shift_in(r, b)) - (if msb(t) then 0 else to_int(d))
    /\\ (msb(t) <-> to_int(shift_in(r, b)) < to_int(d))`,
    arith(),
  ),
  rewrite(to_int_shift_in),
  cases("msb(t)"),
  using(),
);

/** The top `j` bits of `x` have room to double, and then take the next bit. */
const next_bit = theorem(
  "next_bit",
  prop`forall (x : bv n) (j : int), 0 <= j -> j < n ->
    x >> n - (j + 1) = shift_in(x >> n - j, x[n - 1 - j]) /\ 2 * to_int(x >> n - j) < pow2(n)`,
  { private: true },
  intro(),
  split(
    [unfold(shift_in), bitwise()],
    [have("top", "not msb(x >> n - j)", bitwise()), using(msb_iff)],
  ),
);

const division_ends = theorem(
  "division_ends",
  prop`forall (x d q : bv n) (r : bv (n + 1)),
    divides_as(x >> n - n, d, q, r) -> q = x / d /\ resize(n, r) = x % d`,
  { private: true },
  auto(divides_as),
);

const next = next_bit.at({ x: "x", j: "j" });

/** It subtracts the divisor, and adds it back if the remainder has gone below 0. */
export const restoring_divide_correct = program(
  prop`function restoring_divide(x d : bv n) returns (quotient remainder : bv n)
    requires d != 0
    ensures quotient = x / d /\ remainder = x % d
  {
    var q : bv n := 0;
    var r : bv (n + 1) := 0;
    for j in 0 .. n
      invariant divides_as(x >> n - j, d, q, r)
    {
      r := shift_in(r, x[n - 1 - j]) - zero_extend(1, d);
      q := shift_in(q, not msb(r));
      if msb(r) { r := r + zero_extend(1, d); }
    }
    quotient, remainder := q, resize(n, r);
  }`,
  {
    kept_1: [rewrite(next), apply(division_turn.at({ r: "r" })), using(next)],
    ensures_1: apply(division_ends),
  },
);

/** Doubling a remainder that lacks one divisor, and then adding one, is as good as restoring first. */
const restored_later = theorem(
  "restored_later",
  prop`forall (r d : bv n) (b : bool),
    (if msb(r) then shift_in(r, b) + d else shift_in(r, b) - d) =
    shift_in(if msb(r) then r + d else r, b) - d`,
  { private: true },
  unfold(shift_in),
  carry(),
);

/** It leaves a negative remainder as it is, and adds the divisor in the next turn. */
export const nonrestoring_divide_correct = program(
  prop`function nonrestoring_divide(x d : bv n) returns (quotient remainder : bv n)
    requires d != 0
    ensures quotient = x / d /\ remainder = x % d
  {
    var divisor : bv (n + 1) := zero_extend(1, d);
    var q : bv n := 0;
    var r : bv (n + 1) := 0;
    for j in 0 .. n
      invariant divides_as(x >> n - j, d, q, if msb(r) then r + divisor else r)
    {
      var shifted : bv (n + 1) := shift_in(r, x[n - 1 - j]);
      r := if msb(r) then shifted + divisor else shifted - divisor;
      q := shift_in(q, not msb(r));
    }
    if msb(r) { r := r + divisor; }
    quotient, remainder := q, resize(n, r);
  }`,
  {
    kept_1: [
      rewrite(next),
      apply(division_turn.at({ r: "if msb(r) then r + zero_extend(1, d) else r" })),
      using(next, restored_later),
    ],
    ensures_1: apply(division_ends),
  },
);
