// The count of a funnel shift or of a rotation by a vector, as a vector that `carry` knows facts of.
import { prop, using } from "#engine";
import { to_int_urem, to_int_width } from "./arithmetic.ts";
import { theorem } from "./lengths.ts";
import { of_int_sub } from "./ring.ts";
import { of_int_to_int } from "./values.ts";

export const to_int_urem_width = theorem(
  "to_int_urem_width",
  prop`forall (s : bv n), to_int(s % of_int(n, n)) = to_int(s) % n`,
  using(to_int_urem, to_int_width),
);

export const turn_eq = theorem(
  "turn_eq",
  prop`forall (s : bv n), of_int(n, to_int(s) % n) = s % of_int(n, n)`,
  using(to_int_urem_width.at({ s: "s" }), of_int_to_int.at({ x: "s % of_int(n, n)" })),
);

export const turn_back_eq = theorem(
  "turn_back_eq",
  prop`forall (s : bv n), of_int(n, n - to_int(s) % n) = of_int(n, n) - s % of_int(n, n)`,
  using(turn_eq.at({ s: "s" }), of_int_sub.at({ n: "n", a: "n", b: "to_int(s) % n" })),
);

export const funnelRules = [turn_eq, turn_back_eq];
export const funnelLemmas = { eager: [to_int_urem_width] };
