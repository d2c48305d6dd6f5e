// One bit that is picked out and moved stays 0 or `1 << s`, so only its amount needs following.
import { cases, intro, prop, using } from "#engine";
import { zero_lshr } from "./basics/circuits.ts";
import { to_int_zero } from "./basics/numbers.ts";
import { bit_of_value } from "./cuts.ts";
import { zero_shl } from "./left-shifts.ts";
import { amount_lt_width } from "./masks.ts";
import { theorem } from "./wiring/library.ts";
import { simp } from "./wiring/simp.ts";
import { bitwise } from "./wiring/smt.ts";

export const and_one_shl = theorem(
  "and_one_shl",
  prop`forall (x s : bv n), x & (1 << s) = if x[to_int(s)] then 1 << s else 0`,
  bitwise(),
);

export const one_shl_eq_zero_iff = theorem(
  "one_shl_eq_zero_iff",
  prop`forall (s : bv n), 1 << s = 0 <-> n <= to_int(s)`,
  using(amount_lt_width.at({ s: "s" })),
);

export const one_shl_lshr_self = theorem(
  "one_shl_lshr_self",
  prop`forall (s : bv n), (1 << s) >> s = if to_int(s) < n then 1 else 0`,
  bitwise(),
);

export const one_shl_shl = theorem(
  "one_shl_shl",
  prop`forall (s t : bv n),
    (1 << s) << t = if to_int(s) < n /\ to_int(t) < n then 1 << s + t else 0`,
  bitwise(),
);

export const one_shl_resized = theorem(
  "one_shl_resized",
  prop`forall (s : bv n) (m : int), 1 <= m -> of_int(m, to_int(1 << s))
    = if to_int(s) < n /\ to_int(s) < m then 1 << of_int(m, to_int(s)) else 0`,
  bitwise(bit_of_value),
);

export const shifts_of_choice = theorem(
  "shifts_of_choice",
  prop`forall (c : bool) (x s : bv n),
    (if c then x else 0) << s = (if c then x << s else 0)
    /\ (if c then x else 0) >> s = (if c then x >> s else 0)`,
  cases(prop`c`),
  simp(zero_shl, zero_lshr),
);

export const choice_resized = theorem(
  "choice_resized",
  prop`forall (c : bool) (x : bv n) (m : int), 1 <= m ->
    of_int(m, to_int(if c then x else 0)) = if c then of_int(m, to_int(x)) else 0`,
  intro(),
  cases(prop`c`),
  simp(to_int_zero),
);
