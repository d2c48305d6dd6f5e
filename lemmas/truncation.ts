// Keeping the low bits commutes with the ring operations.
import type { Source, Tactic } from "#engine";
import { apply, have, intro, linear, op, prop, rewrite, script, using } from "#engine";
import { simp } from "./identities.ts";
import { div_mod, div_unique, pow2_add, pow2_zero } from "./integers.ts";
import { theorem } from "./lengths.ts";
import { orders } from "./order.ts";
import { bitwise, ring } from "./procedures.ts";
import { to_int_extract } from "./slices.ts";
import { of_int_add_mul, to_int_of_int } from "./values.ts";

export const extract_low = theorem(
  "extract_low",
  prop`forall (x : bv n) (hi : int),
    0 <= hi -> hi < n -> extract(hi, 0, x) = of_int(hi + 1, to_int(x))`,
  using(
    orders,
    to_int_extract,
    to_int_of_int,
    pow2_zero,
    div_unique.at({ a: "to_int(x)", d: "pow2(0)", q: "to_int(x)" }),
  ),
);

export const of_int_mod = theorem(
  "of_int_mod",
  prop`forall (m n a : int), 0 <= m -> m <= n -> of_int(m, a % pow2(n)) = of_int(m, a)`,
  intro(),
  have("parts", prop`pow2(n) = pow2(m) * pow2(n - m)`, using(pow2_add.at({ i: "m", j: "n - m" }))),
  apply(of_int_add_mul.at({ k: "-pow2(n - m) * (a / pow2(n))" })),
  rewrite(div_mod, "parts"),
  linear(),
);

const lowered = (operator: Source): Tactic =>
  script(
    intro(),
    rewrite(extract_low),
    rewrite(operator, { occurrence: 1 }),
    simp(to_int_of_int, of_int_mod, { only: true }),
    ring(),
  );

export const extract_low_add = theorem(
  "extract_low_add",
  prop`forall (x y : bv n) (hi : int),
    0 <= hi -> hi < n -> extract(hi, 0, x + y) = extract(hi, 0, x) + extract(hi, 0, y)`,
  lowered(op.bv_add),
);

export const extract_low_sub = theorem(
  "extract_low_sub",
  prop`forall (x y : bv n) (hi : int),
    0 <= hi -> hi < n -> extract(hi, 0, x - y) = extract(hi, 0, x) - extract(hi, 0, y)`,
  lowered(op.bv_sub),
);

export const extract_low_mul = theorem(
  "extract_low_mul",
  prop`forall (x y : bv n) (hi : int),
    0 <= hi -> hi < n -> extract(hi, 0, x * y) = extract(hi, 0, x) * extract(hi, 0, y)`,
  lowered(op.bv_mul),
);

export const extract_low_neg = theorem(
  "extract_low_neg",
  prop`forall (x : bv n) (hi : int), 0 <= hi -> hi < n -> extract(hi, 0, -x) = -extract(hi, 0, x)`,
  lowered(op.bv_neg),
);

export const extract_zero_extend = theorem(
  "extract_zero_extend",
  prop`forall (x : bv n) (hi j : int),
    hi = n - 1 -> 0 <= j -> eq(extract(hi, 0, zero_extend(j, x)), x)`,
  bitwise(),
);

export const extract_sign_extend = theorem(
  "extract_sign_extend",
  prop`forall (x : bv n) (hi j : int),
    hi = n - 1 -> 0 <= j -> eq(extract(hi, 0, sign_extend(j, x)), x)`,
  bitwise(),
);

export const truncationRules = [
  ...[extract_low_add, extract_low_sub, extract_low_mul, extract_low_neg],
  ...[extract_zero_extend, extract_sign_extend],
];
