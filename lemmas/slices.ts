// `concat`, `extract` and the extensions. Overflow that is stated at a wider width is brought back
// to the operands' own, and keeping the low bits commutes with the ring operations.
import {
  apply,
  cases,
  have,
  intro,
  linear,
  op,
  prop,
  rewrite,
  type Source,
  script,
  type Tactic,
  using,
} from "#engine";
import { bit_concat } from "./basics/bits.ts";
import { slt_iff_ult } from "./basics/circuits.ts";
import { div_mod, div_unique, mod_small } from "./basics/division.ts";
import { firstn_all } from "./basics/lists.ts";
import {
  msb_iff,
  of_int_add_mul,
  to_int_mul,
  to_int_of_int,
  to_int_range,
  to_int_skipn,
  to_int_zero,
} from "./basics/numbers.ts";
import { pow2_add, pow2_lt, pow2_pos, pow2_zero } from "./basics/powers.ts";
import {
  to_int_concat,
  to_int_extract,
  to_int_sign_extend,
  to_int_zero_extend,
} from "./basics/values.ts";
import { le_udiv_iff } from "./quotients.ts";
import "./right-shifts.ts";
import { theorem } from "./wiring/library.ts";
import { division } from "./wiring/list-sets.ts";
import { orders } from "./wiring/orders.ts";
import { ring } from "./wiring/ring.ts";
import { simp } from "./wiring/simp.ts";
import { bitwise, byValue } from "./wiring/smt.ts";

const byValues = [orders, to_int_concat, to_int_range];

export const concat_eq = theorem(
  "concat_eq",
  prop`forall (x y : bv n) (u v : bv m), concat(x, u) = concat(y, v) <-> x = y /\ u = v`,
  { simp: true },
  using(byValues),
);

export const concat_ult = theorem(
  "concat_ult",
  prop`forall (x y : bv n) (u v : bv m),
    concat(x, u) <u concat(y, v) <-> x <u y \/ (x = y /\ u <u v)`,
  { simp: true },
  using(byValues),
);

export const concat_ule = theorem(
  "concat_ule",
  prop`forall (x y : bv n) (u v : bv m),
    concat(x, u) <=u concat(y, v) <-> x <u y \/ (x = y /\ u <=u v)`,
  { simp: true },
  using(concat_ult.at({ x: "y", y: "x", u: "v", v: "u" }), orders),
);

export const msb_concat = theorem(
  "msb_concat",
  prop`forall (x : bv n) (u : bits), msb(concat(x, u)) <-> msb(x)`,
  using(op.msb, bit_concat),
);

export const concat_slt = theorem(
  "concat_slt",
  prop`forall (x y : bv n) (u v : bv m),
    concat(x, u) <s concat(y, v) <-> x <s y \/ (x = y /\ u <u v)`,
  { simp: true },
  using(slt_iff_ult, msb_concat, concat_ult),
);

export const concat_sle = theorem(
  "concat_sle",
  prop`forall (x y : bv n) (u v : bv m),
    concat(x, u) <=s concat(y, v) <-> x <s y \/ (x = y /\ u <=u v)`,
  { simp: true },
  using(
    concat_slt.at({ x: "y", y: "x", u: "v", v: "u" }),
    orders,
    op.to_sint,
    msb_iff,
    to_int_range,
  ),
);

export const to_int_wide_mul = theorem(
  "to_int_wide_mul",
  prop`forall (x y : bv n) (j : int),
    n <= j -> to_int(zero_extend(j, x) * zero_extend(j, y)) = to_int(x) * to_int(y)`,
  intro(),
  have(
    "fits",
    prop`to_int(x) * to_int(y) < pow2(n) * pow2(j)`,
    have("first", prop`to_int(x) * to_int(y) <= pow2(n) * to_int(y)`, using(to_int_range)),
    using(to_int_range, pow2_lt.at({ i: "n", j: "j" })),
  ),
  have("natural", prop`0 <= to_int(x) * to_int(y)`, using(to_int_range)),
  simp(to_int_mul, to_int_zero_extend, pow2_add),
  using(mod_small),
);

export const mul_fits_iff = theorem(
  "mul_fits_iff",
  prop`forall (x y : bv n), x <=u ~0 / y <-> to_int(x) * to_int(y) < pow2(n)`,
  { carry: "to_int(x) * to_int(y) < pow2(n)" },
  cases(prop`y = 0`, simp("case", to_int_zero), []),
  byValue(le_udiv_iff),
);

export const high_part_zero_iff = theorem(
  "high_part_zero_iff",
  prop`forall (z : bv m) (hi lo : int),
    hi = m - 1 -> 0 <= lo -> lo < m ->
    (eq(extract(hi, lo, z), of_int(m - lo, 0)) <-> to_int(z) < pow2(lo))`,
  using(
    orders,
    op.extract,
    firstn_all,
    to_int_skipn,
    to_int_zero,
    to_int_range,
    pow2_pos,
    division,
  ),
);

export const wide_mul_high_zero = theorem(
  "wide_mul_high_zero",
  prop`forall (x y : bv n) (hi : int),
    hi = 2 * n - 1 -> (eq(extract(hi, n, zero_extend(n, x) * zero_extend(n, y)), of_int(n, 0))
    <-> x <=u ~0 / y)`,
  { lowered: true },
  using(
    high_part_zero_iff.at({ z: "zero_extend(n, x) * zero_extend(n, y)", hi: "hi", lo: "n" }),
    to_int_wide_mul,
    mul_fits_iff,
  ),
);

export const wide_mul_exact = theorem(
  "wide_mul_exact",
  prop`forall (x y : bv n),
    zero_extend(n, x) * zero_extend(n, y) = zero_extend(n, x * y) <-> x <=u ~0 / y`,
  { lowered: true },
  using(
    orders,
    to_int_wide_mul,
    to_int_zero_extend,
    mul_fits_iff,
    to_int_mul,
    to_int_range,
    mod_small,
  ),
);

export const wide_add_exact = theorem(
  "wide_add_exact",
  prop`forall (x y : bv n) (j : int),
    1 <= j -> (zero_extend(j, x) + zero_extend(j, y) = zero_extend(j, x + y) <-> x <=u ~y)`,
  { lowered: true },
  byValue(),
);

export const wide_sub_exact = theorem(
  "wide_sub_exact",
  prop`forall (x y : bv n) (j : int),
    1 <= j -> (zero_extend(j, x) - zero_extend(j, y) = zero_extend(j, x - y) <-> y <=u x)`,
  { lowered: true },
  byValue(),
);

export const wide_signed_add_exact = theorem(
  "wide_signed_add_exact",
  prop`forall (x y : bv n) (j : int),
    1 <= j -> (sign_extend(j, x) + sign_extend(j, y) = sign_extend(j, x + y)
    <-> msb(x) != msb(y) \/ msb(x + y) = msb(x))`,
  { lowered: true },
  byValue(to_int_sign_extend),
);

export const wide_signed_sub_exact = theorem(
  "wide_signed_sub_exact",
  prop`forall (x y : bv n) (j : int),
    1 <= j -> (sign_extend(j, x) - sign_extend(j, y) = sign_extend(j, x - y)
    <-> msb(x) = msb(y) \/ msb(x - y) = msb(x))`,
  { lowered: true },
  byValue(to_int_sign_extend),
);

export const top_bit_one = theorem(
  "top_bit_one",
  prop`forall (x : bv n) (i : int), i = n - 1 -> (eq(extract(i, i, x), #b1) <-> msb(x))`,
  { lowered: true },
  bitwise(),
);

export const top_bit_zero = theorem(
  "top_bit_zero",
  prop`forall (x : bv n) (i : int), i = n - 1 -> (eq(extract(i, i, x), #b0) <-> not msb(x))`,
  { lowered: true },
  bitwise(),
);

export const wide_mul_fits = theorem(
  "wide_mul_fits",
  prop`forall (x y : bv n), zero_extend(n, x) <=u ~0 / zero_extend(n, y)`,
  { carry: "zero_extend(n, x) * zero_extend(n, y)" },
  using(
    mul_fits_iff,
    to_int_zero_extend,
    to_int_wide_mul.at({ x: "x", y: "y", j: "n" }),
    to_int_range.at({ x: "zero_extend(n, x) * zero_extend(n, y)" }),
  ),
);

export const zero_extend_eq_zero = theorem(
  "zero_extend_eq_zero",
  prop`forall (x : bv n) (j : int), 0 <= j -> (zero_extend(j, x) = 0 <-> x = 0)`,
  { carry: "zero_extend(j, x)" },
  byValue(),
);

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
  { lowered: true },
  lowered(op.bv_add),
);

export const extract_low_sub = theorem(
  "extract_low_sub",
  prop`forall (x y : bv n) (hi : int),
    0 <= hi -> hi < n -> extract(hi, 0, x - y) = extract(hi, 0, x) - extract(hi, 0, y)`,
  { lowered: true },
  lowered(op.bv_sub),
);

export const extract_low_mul = theorem(
  "extract_low_mul",
  prop`forall (x y : bv n) (hi : int),
    0 <= hi -> hi < n -> extract(hi, 0, x * y) = extract(hi, 0, x) * extract(hi, 0, y)`,
  { lowered: true },
  lowered(op.bv_mul),
);

export const extract_low_neg = theorem(
  "extract_low_neg",
  prop`forall (x : bv n) (hi : int), 0 <= hi -> hi < n -> extract(hi, 0, -x) = -extract(hi, 0, x)`,
  { lowered: true },
  lowered(op.bv_neg),
);

export const extract_zero_extend = theorem(
  "extract_zero_extend",
  prop`forall (x : bv n) (hi j : int),
    hi = n - 1 -> 0 <= j -> eq(extract(hi, 0, zero_extend(j, x)), x)`,
  { lowered: true },
  bitwise(),
);

export const extract_sign_extend = theorem(
  "extract_sign_extend",
  prop`forall (x : bv n) (hi j : int),
    hi = n - 1 -> 0 <= j -> eq(extract(hi, 0, sign_extend(j, x)), x)`,
  { lowered: true },
  bitwise(),
);
