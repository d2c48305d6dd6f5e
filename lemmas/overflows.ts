// On signed values: the overflow of a product, magnitudes, and quotients by powers of two.
import { cases, have, intro, op, prop, rewrite, using } from "#engine";
import { div_mod_spec, div_unique } from "./basics/division.ts";
import {
  of_int_add_mul,
  to_int_app,
  to_int_mk_list_false,
  to_int_mk_list_true,
  to_int_range,
  to_sint_eq,
} from "./basics/numbers.ts";
import { pow2_add, pow2_lt, pow2_pos, pow2_pred, pow2_zero } from "./basics/powers.ts";
import { smul_overflow_iff } from "./gates.ts";
import { to_int_one_shl } from "./left-shifts.ts";
import { mul_comm, mul_one_shl } from "./products.ts";
import { eq_iff_to_sint } from "./residues.ts";
import {
  sdiv_exact,
  sdiv_mul,
  to_sint_ashr,
  to_sint_mul,
  to_sint_of_int,
  to_sint_sdiv,
  to_sint_sdiv_pos,
  to_sint_shl_undone,
} from "./signed.ts";
import { extract_low, extract_low_mul, extract_sign_extend } from "./slices.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { byIndices, byValue } from "./wiring/smt.ts";
import { to_int_count } from "./zero-counts.ts";
import "./circuits.ts";

export const smul_overflow_iff_value = theorem(
  "smul_overflow_iff_value",
  prop`forall (x y : bv n), ${op.smul_overflow}(x, y) <-> to_sint(x * y) != to_sint(x) * to_sint(y)`,
  { signed: prop`${op.smul_overflow}(x, y)` },
  using(
    op.smul_overflow,
    [to_sint_eq, to_int_range],
    to_sint_mul.at({ x: "x", y: "y" }),
    pow2_pred.at({ i: "n" }),
  ),
);

export const high_half_is_sign = theorem(
  "high_half_is_sign",
  prop`forall (x : bv n) (z : bv (2 * n)) (hi : int), hi = n - 1 -> eq(extract(hi, 0, z), x) ->
    (eq(extract(2 * n - 1, n, z), x >>a of_int(n, n - 1)) <-> z = sign_extend(n, x))`,
  intro(),
  byIndices(to_int_count.at({ n: "n", a: "n - 1" })),
);

export const smul_overflow_iff_high = theorem(
  "smul_overflow_iff_high",
  prop`forall (x y : bv n), let wide = sign_extend(n, x) * sign_extend(n, y) in
    let high = extract(2 * n - 1, n, wide) in
    (${op.smul_overflow}(x, y) <-> wide != sign_extend(n, x * y))
    /\ (${op.smul_overflow}(x, y) <-> not eq(high, (x * y) >>a of_int(n, n - 1)))`,
  { signed: [[prop`${op.smul_overflow}(x, y)`, "sign_extend(n, x)"]] },
  have(
    "low",
    prop`eq(extract(n - 1, 0, sign_extend(n, x) * sign_extend(n, y)), x * y)`,
    rewrite(extract_low_mul, extract_sign_extend),
  ),
  using(
    smul_overflow_iff.at({ x: "x", y: "y" }),
    high_half_is_sign.at({ x: "x * y", z: "sign_extend(n, x) * sign_extend(n, y)", hi: "n - 1" }),
  ),
);

export const smul_overflow_comm = theorem(
  "smul_overflow_comm",
  prop`forall (x y : bv n), ${op.smul_overflow}(x, y) <-> ${op.smul_overflow}(y, x)`,
  using(op.smul_overflow),
);

export const sdiv_undoes_mul = theorem(
  "sdiv_undoes_mul",
  prop`forall (x y : bv n), y != 0 -> not (x = min /\ y = ~0) ->
    (${op.smul_overflow}(x, y) <-> (x * y) /s y != x)`,
  intro(),
  have(
    "exact",
    prop`(x * y) /s y = x -> (x * y) %s y = 0`,
    have("cancel", prop`x * y = x * y - (x * y) %s y -> (x * y) %s y = 0`, carry()),
    using(sdiv_mul.at({ x: "x * y", y: "y" })),
  ),
  have("zero", prop`to_sint(of_int(n, 0)) = 0`, byValue()),
  using(
    smul_overflow_iff_value.at({ x: "x", y: "y" }),
    sdiv_exact.at({ u: "x * y", x: "x", y: "y" }),
    to_sint_sdiv.at({ x: "x * y", y: "y" }),
  ),
);

export const smul_overflow_by_unit = theorem(
  "smul_overflow_by_unit",
  prop`forall (x y : bv n), (y = 0 -> not ${op.smul_overflow}(x, y)) /\ (y = ~0 -> (${op.smul_overflow}(x, y) <-> x = min))`,
  have(
    "values",
    prop`(y = 0 -> to_sint(y) = 0) /\ (y = ~0 -> to_sint(y) = -1) /\ (x = min <-> 2 * to_sint(x) = -pow2(n)) /\ -pow2(n) <= 2 * to_sint(x) < pow2(n)`,
    byValue(),
  ),
  using(op.smul_overflow, pow2_pos, pow2_pred.at({ i: "n" })),
);

export const smul_overflow_by_division = theorem(
  "smul_overflow_by_division",
  prop`forall (x y : bv n),
    ${op.smul_overflow}(x, y) = (if y = 0 then false else if y = ~0 /\ x = min then true else (x * y) /s y != x)
    /\ ${op.smul_overflow}(x, y) = (if x = 0 then false else if x = ~0 /\ y = min then true else (x * y) /s x != y)`,
  { signed: [[prop`${op.smul_overflow}(x, y)`, "(x * y) /s other"]] },
  using(
    [sdiv_undoes_mul, smul_overflow_by_unit].flatMap((lemma) => [
      lemma.at({ x: "x", y: "y" }),
      lemma.at({ x: "y", y: "x" }),
    ]),
    smul_overflow_comm.at({ x: "x", y: "y" }),
    mul_comm.at({ x: "x", y: "y" }),
  ),
);

export const smul_overflow_by_shift = theorem(
  "smul_overflow_by_shift",
  prop`forall (x s : bv n), to_int(s) < n - 1 -> (${op.smul_overflow}(x, 1 << s) <-> (x << s) >>a s != x)`,
  { signed: prop`${op.smul_overflow}(x, 1 << s)` },
  intro(),
  have(
    "power",
    prop`to_sint(1 << s) = pow2(to_int(s))`,
    byValue(to_int_one_shl, pow2_lt.at({ i: "to_int(s)", j: "n - 1" }), pow2_pred.at({ i: "n" })),
  ),
  using(
    [to_sint_ashr, pow2_pos],
    smul_overflow_iff_value.at({ x: "x", y: "1 << s" }),
    mul_one_shl.at({ x: "x", s: "s" }),
    to_sint_shl_undone.at({ x: "x", s: "s" }),
    eq_iff_to_sint.at({ x: "(x << s) >>a s", y: "x" }),
    div_unique.at({ a: "to_sint(x << s)", d: "pow2(to_int(s))", q: "to_sint(x)" }),
  ),
);

export const to_int_abs = theorem(
  "to_int_abs",
  prop`forall (x : bv n), to_int(${op.abs}(x)) = if to_sint(x) < 0 then -to_sint(x) else to_sint(x)`,
  { signed: prop`${op.abs}(x)` },
  byValue(op.abs),
);

export const to_int_abs_mul = theorem(
  "to_int_abs_mul",
  prop`forall (x y : bv n), let product = to_sint(x) * to_sint(y) in
    to_int(${op.abs}(x)) * to_int(${op.abs}(y)) = if product < 0 then -product else product`,
  { signed: [[prop`${op.abs}(x)`, prop`${op.abs}(y)`, "x * y"]] },
  cases("to_sint(x) < 0"),
  cases("to_sint(y) < 0"),
  using(to_int_abs),
);

/** The sign, spread over the low bits: what a signed quotient by a power of two adds to round up. */
export const sign_mask = theorem(
  "sign_mask",
  prop`forall (x t s : bv n), to_int(t) = n - 1 ->
    to_int((x >>a t) >> s) = if msb(x) then pow2(n - to_int(s)) - 1 else 0`,
  { signed: "(x >>a t) >> s" },
  intro(),
  have(
    "list",
    prop`let k = if msb(x) /\ to_int(s) < n then n - to_int(s) else 0 in eq((x >>a t) >> s, mk_list_true(k) ++ mk_list_false(n - k))`,
    byIndices(),
  ),
  using(to_int_app, to_int_mk_list_true, to_int_mk_list_false, pow2_zero),
);

export const div_rounded_up = theorem(
  "div_rounded_up",
  prop`forall (a d : int), 0 < d -> (a + d - 1) / d = a / d + (if a % d = 0 then 0 else 1)`,
  using(
    div_mod_spec.at({ a: "a", d: "d" }),
    ["a / d", "a / d + 1"].map((q) => div_unique.at({ a: "a + d - 1", d: "d", q })),
  ),
);

export const sdiv_by_shift = theorem(
  "sdiv_by_shift",
  prop`forall (x y z s : bv n), y = 1 << s -> 0 <s y ->
    to_int(z) = (if msb(x) then pow2(to_int(s)) - 1 else 0) -> x /s y = (x + z) >>a s`,
  { signed: [["x /s y", "(x + z) >>a s"]] },
  intro(),
  have(
    "values",
    prop`to_sint(y) = pow2(to_int(s)) /\ to_sint(x + z) = to_sint(x) + to_int(z) /\ (msb(x) <-> to_sint(x) < 0)`,
    byValue(to_int_one_shl),
  ),
  using(
    [to_sint_ashr, pow2_pos],
    eq_iff_to_sint.at({ x: "x /s y", y: "(x + z) >>a s" }),
    to_sint_sdiv_pos.at({ x: "x", y: "y" }),
    div_rounded_up.at({ a: "to_sint(x)", d: "pow2(to_int(s))" }),
  ),
);

export const to_sint_truncated = theorem(
  "to_sint_truncated",
  prop`forall (x : bv n) (hi : int), 0 <= hi -> hi < n ->
    -pow2(hi + 1) <= 2 * to_sint(x) < pow2(hi + 1) -> to_sint(extract(hi, 0, x)) = to_sint(x)`,
  { signed: "extract(hi, 0, x)" },
  intro(),
  using(
    [to_sint_eq],
    extract_low.at({ x: "x", hi: "hi" }),
    pow2_add.at({ i: "hi + 1", j: "n - hi - 1" }),
    of_int_add_mul.at({ n: "hi + 1", a: "to_int(x)", b: "to_sint(x)", k: "pow2(n - hi - 1)" }),
    to_sint_of_int.at({ n: "hi + 1", a: "to_sint(x)" }),
  ),
);
