// Products that fit, and quotients with their remainders, as plain integers. A shift is one of those.

import {
  apply,
  cases,
  clear,
  have,
  intro,
  type Lemma,
  op,
  prop,
  rewrite,
  split,
  tauto,
  using,
} from "#engine";
import { mod_small } from "./basics/division.ts";
import { to_int_mul, to_int_range, to_sint_eq } from "./basics/numbers.ts";
import { shl_eq_mul } from "./basics/polynomials.ts";
import { pow2_pred } from "./basics/powers.ts";
import { to_int_mul_exact } from "./divisibility.ts";
import { to_int_one_shl } from "./left-shifts.ts";
import { unit_by_mul } from "./products.ts";
import { udiv_mono, udiv_mul_le } from "./quotients.ts";
import { lshr_eq_udiv, lshr_le_half } from "./right-shifts.ts";
import { to_sint_sdiv, to_sint_shl_undone, to_sint_srem } from "./signed.ts";
import { carry } from "./wiring/carry.ts";
import { tagged, theorem } from "./wiring/library.ts";
import { ring } from "./wiring/ring.ts";
import { simp } from "./wiring/simp.ts";
import { arith, byValue } from "./wiring/smt.ts";

export const to_int_mul_fitting = theorem(
  "to_int_mul_fitting",
  prop`forall (x y : bv n),
    to_int(x) * to_int(y) < pow2(n) -> to_int(x * y) = to_int(x) * to_int(y)`,
  using(to_int_mul, mod_small, to_int_range),
);

export const to_int_udiv_urem = theorem(
  "to_int_udiv_urem",
  prop`forall (x y : bv n),
    to_int(x) = to_int(x / y) * to_int(y) + to_int(x % y) /\ to_int(x % y) <= to_int(x)
    /\ (if to_int(y) = 0 then to_int(x / y) = pow2(n) - 1 else to_int(x % y) < to_int(y))`,
  arith(),
);

export const shl_undone_fits = theorem(
  "shl_undone_fits",
  prop`forall (x s : bv n), (x << s) >> s = x ->
    to_int(x << s) = to_int(x) * to_int(1 << s) /\ (1 << s = 0 -> x = 0)`,
  intro("undone"),
  have(
    "fits",
    prop`x <=u ~0 / (1 << s) /\ (1 << s = 0 -> x = 0)`,
    carry(lshr_eq_udiv.at({ x: "x << s", s: "s" }), tagged("carry")),
  ),
  using(shl_eq_mul.at({ x: "x", s: "s" }), to_int_mul_exact.at({ x: "x", y: "1 << s" })),
);

// The signed values of the basic operators, with no word of the unsigned ones.

export const to_sint_bounds = theorem(
  "to_sint_bounds",
  prop`forall (x : bv n), -pow2(n) <= 2 * to_sint(x) /\ 2 * to_sint(x) + 2 <= pow2(n)`,
  byValue(pow2_pred.at({ i: "n" })),
);

export const to_sint_injective = theorem(
  "to_sint_injective",
  prop`forall (x y : bv n), x = y <-> to_sint(x) = to_sint(y)`,
  byValue(),
);

export const to_sint_constants = theorem(
  "to_sint_constants",
  prop`forall (n : int), 1 <= n -> to_sint(of_int(n, 0)) = 0 /\ 2 * to_sint(bv_min(n)) = -pow2(n)`,
  intro(),
  byValue(),
);

export const to_sint_complement = theorem(
  "to_sint_complement",
  prop`forall (x : bv n), to_sint(~x) = -1 - to_sint(x)`,
  byValue(pow2_pred.at({ i: "n" })),
);

export const to_sint_opposite = theorem(
  "to_sint_opposite",
  prop`forall (x : bv n), to_sint(-x) = if x = min then to_sint(x) else -to_sint(x)`,
  byValue(),
);

export const msb_iff_negative = theorem(
  "msb_iff_negative",
  prop`forall (x : bv n), msb(x) <-> to_sint(x) < 0`,
  byValue(),
);

export const to_sint_one_shl = theorem(
  "to_sint_one_shl",
  prop`forall (s : bv n), if to_int(s) < n - 1 then 0 < to_sint(1 << s)
    else 1 << s = if to_int(s) < n then min else 0`,
  byValue(to_int_one_shl, pow2_pred.at({ i: "n" })),
);

export const smul_overflow_iff_outside = theorem(
  "smul_overflow_iff_outside",
  prop`forall (x y : bv n), let p = to_sint(x) * to_sint(y) in
    ${op.smul_overflow}(x, y) <-> 2 * p < -pow2(n) \/ pow2(n) < 2 * p + 2`,
  using(op.smul_overflow, pow2_pred.at({ i: "n" })),
);

/** Where the unsigned product fits, only its sign bit can spoil the signed one. */
export const smul_overflow_of_fitting = theorem(
  "smul_overflow_of_fitting",
  prop`forall (x y : bv n), let p = to_int(x) * to_int(y) in p < pow2(n) ->
    (${op.smul_overflow}(x, y) <-> pow2(n) <= 2 * p /\ (1 < to_int(x) /\ 1 < to_int(y) \/ pow2(n) = 2))`,
  rewrite(smul_overflow_iff_outside, to_sint_eq),
  cases(prop`2 * to_int(x) < pow2(n)`),
  cases(prop`2 * to_int(y) < pow2(n)`),
  simp({ only: true }),
  using(to_int_range.at({ x: "x" }), to_int_range.at({ x: "y" }), pow2_pred.at({ i: "n" })),
);

export const shl_undone_fits_signed = theorem(
  "shl_undone_fits_signed",
  prop`forall (x s : bv n), (x << s) >>a s = x -> to_int(s) < n - 1 ->
    to_sint(x << s) = to_sint(x) * to_sint(1 << s)`,
  intro(),
  have(
    "power",
    prop`to_sint(1 << s) = pow2(to_int(s))`,
    byValue(to_int_one_shl, pow2_pred.at({ i: "n" })),
  ),
  rewrite("power"),
  apply(to_sint_shl_undone),
);

export const shl_undone_both_ways = theorem(
  "shl_undone_both_ways",
  prop`forall (x s : bv n), (x << s) >>a s = x -> (x << s) >> s = x -> s != 0 -> not msb(x) /\ not msb(x << s)`,
  carry(lshr_le_half),
);

// A division that rounds towards 0, on integers. Unsigned division is one too.

const divides = (a: string, d: string, q: string, r: string): string =>
  `(${a} = ${q} * ${d} + ${r} /\\ (if ${a} < 0 then ${r} <= 0 else 0 <= ${r})
    /\\ (-${d} < ${r} < ${d} \\/ ${d} < ${r} < -${d}))`;

export const truncation_unique = theorem(
  "truncation_unique",
  `forall (a d q r p t : int),
    ${divides("a", "d", "q", "r")} -> ${divides("a", "d", "p", "t")} -> q = p /\\ r = t`,
  using(),
);

export const truncation_scaled = theorem(
  "truncation_scaled",
  `forall (a d q r c b e : int),
    ${divides("a", "d", "q", "r")} -> b = a * c -> e = d * c -> e != 0 ->
    ${divides("b", "e", "q", "(r * c)")}`,
  intro("division", "dividend", "divisor"),
  rewrite("dividend", "divisor"),
  have("parts", prop`a = q * d + r`, using()),
  have("scaled", prop`a * c = (q * d + r) * c`, rewrite("parts", { occurrence: 1 })),
  intro(),
  have("near", prop`-d < r < d \/ d < r < -d`, tauto()),
  have(
    "sign",
    prop`(a <= 0 -> r <= 0) /\ (0 <= a -> 0 <= r)`,
    clear("scaled", "dividend", "divisor"),
    using(),
  ),
  clear("division", "dividend", "divisor", "parts"),
  split(
    [clear("near", "sign"), using()],
    split([clear("scaled", "near"), using()], [clear("scaled", "sign"), using()]),
  ),
);

export const truncation_nested = theorem(
  "truncation_nested",
  `forall (a d q r e p t c : int),
    ${divides("a", "d", "q", "r")} -> ${divides("q", "e", "p", "t")} -> c = d * e ->
    ${divides("a", "c", "p", "(t * d + r)")}`,
  intro("first", "second", "divisor"),
  rewrite("divisor"),
  have("parts", prop`q = p * e + t`, using()),
  have("scaled", prop`q * d = (p * e + t) * d`, rewrite("parts", { occurrence: 1 })),
  clear("divisor", "parts"),
  split(using(), [clear("scaled"), split(), using()]),
);

export const truncation_multiple = theorem(
  "truncation_multiple",
  `forall (a b c k d q r : int), ${divides("a", "d", "q", "r")} -> a = b * c -> c = k * d ->
    q = b * k /\\ r = 0`,
  intro("division", "product", "multiple"),
  have("whole", prop`a = b * k * d`, rewrite("product", "multiple"), using()),
  clear("product", "multiple"),
  using(truncation_unique.at({ a: "a", d: "d", q: "q", r: "r", p: "b * k", t: 0 })),
);

export const udiv_truncates = theorem(
  "udiv_truncates",
  `forall (x y : bv n), y != 0 ->
    ${divides("to_int(x)", "to_int(y)", "to_int(x / y)", "to_int(x % y)")}`,
  byValue(to_int_udiv_urem.at({ x: "x", y: "y" })),
);

export const sdiv_truncates = theorem(
  "sdiv_truncates",
  `forall (x y : bv n), y != 0 -> not (x = min /\\ y = ~0) ->
    ${divides("to_sint(x)", "to_sint(y)", "to_sint(x /s y)", "to_sint(x %s y)")}`,
  have("zero", prop`to_sint(y) = 0 -> y = 0`, byValue()),
  using([to_sint_sdiv, to_sint_srem].map((fact) => fact.at({ x: "x", y: "y" }))),
);

/** The least value has no opposite, so no factor cancels against it. */
export const sdiv_by_min = theorem(
  "sdiv_by_min",
  prop`forall (x y : bv n), y = min -> x != min -> to_sint(x /s y) = 0 /\ to_sint(x %s y) = to_sint(x)`,
  byValue([to_sint_sdiv, to_sint_srem].map((fact) => fact.at({ x: "x", y: "y" }))),
);

/** One way to read vectors as integers, and its division. */
interface View {
  readonly value: "to_int" | "to_sint";
  readonly quotient: "/" | "/s";
  readonly rest: "%" | "%s";
  readonly truncates: Lemma;
  isDefined(x: string, y: string): string;
}

const UNSIGNED: View = {
  value: "to_int",
  quotient: "/",
  rest: "%",
  truncates: udiv_truncates,
  isDefined: (_, y) => `${y} != 0`,
};

const SIGNED: View = {
  value: "to_sint",
  quotient: "/s",
  rest: "%s",
  truncates: sdiv_truncates,
  isDefined: (x, y) => `${y} != 0 /\\ not (${x} = min /\\ ${y} = ~0)`,
};

/** The four integers of a division, as the lemmas above name them. */
const partsOf = ({ value, quotient, rest }: View, x: string, y: string) => ({
  a: `${value}(${x})`,
  d: `${value}(${y})`,
  q: `${value}(${x} ${quotient} ${y})`,
  r: `${value}(${x} ${rest} ${y})`,
});

/** A factor that is common to a dividend and its divisor cancels. */
function commonFactor(name: string, view: View): Lemma {
  const { value, isDefined, truncates } = view;
  const [small, large, c] = [partsOf(view, "x", "y"), partsOf(view, "u", "v"), `${value}(z)`];
  return theorem(
    name,
    `forall (x y z u v : bv n), ${isDefined("x", "y")} -> ${isDefined("u", "v")} ->
      ${large.a} = ${small.a} * ${c} -> ${large.d} = ${small.d} * ${c} ->
      ${large.q} = ${small.q} /\\ ${large.r} = ${small.r} * ${c}`,
    using(
      truncates.at({ x: "x", y: "y" }),
      truncates.at({ x: "u", y: "v" }),
      truncation_scaled.at({ ...small, c, b: large.a, e: large.d }),
      truncation_unique.at({ ...large, p: small.q, t: `(${small.r} * ${c})` }),
    ),
  );
}

/** Two divisions are one, by the product of their divisors. */
function nested(name: string, view: View): Lemma {
  const { isDefined, truncates } = view;
  const [first, second, whole] = [
    partsOf(view, "x", "y"),
    partsOf(view, "u", "z"),
    partsOf(view, "x", "w"),
  ];
  const rest = `(${second.r} * ${first.d} + ${first.r})`;
  return theorem(
    name,
    `forall (x y z u w : bv n), ${second.a} = ${first.q} -> ${whole.d} = ${first.d} * ${second.d} ->
      ${isDefined("x", "y")} -> ${isDefined("u", "z")} -> ${isDefined("x", "w")} ->
      ${whole.q} = ${second.q} /\\ ${whole.r} = ${rest}`,
    using(
      truncates.at({ x: "x", y: "y" }),
      truncates.at({ x: "u", y: "z" }),
      truncates.at({ x: "x", y: "w" }),
      truncation_nested.at({ ...first, e: second.d, p: second.q, t: second.r, c: whole.d }),
      truncation_unique.at({ ...whole, p: second.q, t: rest }),
    ),
  );
}

/** What divides a factor divides the product. */
function ofMultiple(name: string, view: View): Lemma {
  const { value, isDefined, truncates } = view;
  const [factor, whole, b] = [partsOf(view, "z", "y"), partsOf(view, "u", "y"), `${value}(x)`];
  return theorem(
    name,
    `forall (x y z u : bv n), ${isDefined("u", "y")} ->
      ${whole.a} = ${b} * ${factor.a} -> ${factor.a} = ${factor.q} * ${factor.d} ->
      ${whole.q} = ${b} * ${factor.q} /\\ ${whole.r} = 0`,
    using(
      truncates.at({ x: "u", y: "y" }),
      truncation_multiple.at({ ...whole, b, c: factor.a, k: factor.q }),
    ),
  );
}

export const udiv_common_factor = commonFactor("udiv_common_factor", UNSIGNED);
export const sdiv_common_factor = commonFactor("sdiv_common_factor", SIGNED);
export const udiv_nested = nested("udiv_nested", UNSIGNED);
export const sdiv_nested = nested("sdiv_nested", SIGNED);
export const udiv_of_multiple = ofMultiple("udiv_of_multiple", UNSIGNED);
export const sdiv_of_multiple = ofMultiple("sdiv_of_multiple", SIGNED);

/** Multiplying by an inverse takes the multiples of `d`, and only those, to their quotients. */
export const urem_eq_zero_iff_inverse = theorem(
  "urem_eq_zero_iff_inverse",
  prop`forall (x d e : bv n), d * e = 1 -> (x % d = 0 <-> x * e <=u ~0 / d)`,
  intro("inverse"),
  have("nonzero", prop`d != 0`, carry(unit_by_mul.at({ x: "d", y: "e" }))),
  have("back", prop`x * e * d = x`, ring()),
  have("exact", prop`x % d = 0 -> x * e = x / d`, intro(), ring()),
  carry(
    udiv_mul_le.at({ x: "~0", y: "d", z: "x * e" }),
    udiv_mono.at({ x: "x", y: "d", z: "~0", w: "d" }),
  ),
);
