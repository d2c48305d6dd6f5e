// The count of a funnel shift or of a rotation by a vector, as a vector that `carry` knows facts of.
import { have, intro, obtain, on, op, prop, using, witness } from "#engine";
import { to_int_add, to_int_neg, to_int_sub, to_int_urem, to_int_width } from "./arithmetic.ts";
import { ctz_mask } from "./counts.ts";
import { div_mod, mod_add_mul, mod_unique, pow2_add } from "./integers.ts";
import { theorem, to_int_nonneg } from "./lengths.ts";
import { carry } from "./procedures.ts";
import { to_int_one_shl } from "./products.ts";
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

// Where the width is a power of two, a count that wraps around makes whole turns.

const isPowerOfTwo = prop`of_int(n, n) & (of_int(n, n) - 1) = 0`;

export const width_divides_modulus = theorem(
  "width_divides_modulus",
  prop`forall (n : int), 1 <= n -> ${isPowerOfTwo} -> pow2(n) % n = 0`,
  intro(),
  have(
    "power",
    prop`exists (s : bv n), 1 << s = of_int(n, n)`,
    witness(prop`of_int(n, ${op.ctz}(of_int(n, n)))`),
    carry(ctz_mask),
  ),
  obtain("s", "shifted"),
  have(
    "value",
    prop`to_int(s) < n /\ n = pow2(to_int(s))`,
    using(to_int_one_shl, to_int_width.at({ n: "n" })),
  ),
  using(
    to_int_nonneg,
    pow2_add.at({ i: "to_int(s)", j: "n - to_int(s)" }),
    mod_unique.at({ a: "pow2(n)", d: "n", q: "pow2(n - to_int(s))" }),
  ),
);

export const mod_of_wrapped = theorem(
  "mod_of_wrapped",
  prop`forall (a b m d : int), 0 < d -> m % d = 0 -> a = b \/ a = b + m \/ b = a + m -> a % d = b % d`,
  using(
    div_mod.at({ a: "m", d: "d" }),
    mod_add_mul.at({ a: "a", b: "b", d: "d", k: "m / d" }),
    mod_add_mul.at({ a: "b", b: "a", d: "d", k: "m / d" }),
  ),
);

const wrapped = (a: string, b: string) =>
  using(
    [to_int_add, to_int_sub, to_int_neg],
    width_divides_modulus.at({ n: "n" }),
    mod_of_wrapped.at({ a, b, m: "pow2(n)", d: "n" }),
  );

export const turn_add = theorem(
  "turn_add",
  prop`forall (s t : bv n), ${isPowerOfTwo} -> to_int(s + t) % n = (to_int(s) + to_int(t)) % n`,
  wrapped("to_int(s + t)", "to_int(s) + to_int(t)"),
);

export const turn_sub = theorem(
  "turn_sub",
  prop`forall (s t : bv n), ${isPowerOfTwo} -> to_int(s - t) % n = (to_int(s) - to_int(t)) % n`,
  wrapped("to_int(s - t)", "to_int(s) - to_int(t)"),
);

export const turn_neg = theorem(
  "turn_neg",
  prop`forall (s : bv n), ${isPowerOfTwo} -> to_int(-s) % n = (0 - to_int(s)) % n`,
  wrapped("to_int(-s)", "0 - to_int(s)"),
);

export const turnLemmas = {
  eager: [
    on(turn_add, "to_int(s + t) % n"),
    on(turn_sub, "to_int(s - t) % n"),
    on(turn_neg, "to_int(-s) % n"),
  ],
};
export const funnelRules = [turn_eq, turn_back_eq];
export const funnelLemmas = { eager: [to_int_urem_width] };
