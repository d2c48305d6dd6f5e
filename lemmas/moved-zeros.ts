// `ctz` and `clz` of the operators that move bits, in terms of the counts of their operands.
// Each proof names the lowest or highest one on both sides, and finds it on the other.
import { have, intro, on, op, prop, reasoner, rewrite, using } from "#engine";
import {
  ashr_eq,
  bit_ashr,
  bit_concat,
  bit_extract,
  bit_lshr,
  bit_not,
  bit_shl,
  bit_sign_extend,
  bit_zero_extend,
} from "./basics/bits.ts";
import { to_int_nonneg } from "./basics/lengths.ts";
import { bit_in_range, rev_app, rev_rev } from "./basics/lists.ts";
import { not_not } from "./bitwise.ts";
import { clz, ctz, through } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import {
  bit_above_clz,
  bit_at_clz,
  bit_at_ctz,
  bit_below_ctz,
  clz_range,
  ctz_range,
} from "./zero-counts.ts";

const byEnds = reasoner("byEnds", {
  eager: [
    ...[ctz_range, clz_range, on(to_int_nonneg, "to_int(x)"), bit_in_range, op.msb],
    ...[on(bit_at_ctz, prop`${ctz}(x)`), on(bit_at_clz, prop`${clz}(x)`)],
    ...[
      bit_shl,
      bit_lshr,
      bit_ashr,
      bit_not,
      bit_concat,
      bit_extract,
      bit_zero_extend,
      bit_sign_extend,
    ],
  ],
});

export const ctz_rev = theorem(
  "ctz_rev",
  prop`forall (x : bits), ${ctz}(rev(x)) = ${clz}(x)`,
  through(prop`${ctz}(rev(x))`),
  using(clz),
);

export const clz_rev = theorem(
  "clz_rev",
  prop`forall (x : bits), ${clz}(rev(x)) = ${ctz}(x)`,
  through(prop`${clz}(rev(x))`),
  rewrite(clz, rev_rev),
);

export const ctz_shl = theorem(
  "ctz_shl",
  prop`forall (x s : bv n), ${ctz}(x << s) = if ${ctz}(x) + to_int(s) < n then ${ctz}(x) + to_int(s) else n`,
  through(prop`${ctz}(x << s)`),
  byEnds(
    bit_below_ctz.at({ x: "x << s", i: prop`${ctz}(x) + to_int(s)` }),
    bit_below_ctz.at({ x: "x", i: prop`${ctz}(x << s) - to_int(s)` }),
  ),
);

export const clz_lshr = theorem(
  "clz_lshr",
  prop`forall (x s : bv n), ${clz}(x >> s) = if ${clz}(x) + to_int(s) < n then ${clz}(x) + to_int(s) else n`,
  through(prop`${clz}(x >> s)`),
  byEnds(
    bit_above_clz.at({ x: "x >> s", i: prop`n - 1 - ${clz}(x) - to_int(s)` }),
    bit_above_clz.at({ x: "x", i: prop`n - 1 - ${clz}(x >> s) + to_int(s)` }),
  ),
);

export const ctz_lshr = theorem(
  "ctz_lshr",
  prop`forall (x s : bv n),
    to_int(s) <= ${ctz}(x) -> ${ctz}(x >> s) = if ${ctz}(x) = n then n else ${ctz}(x) - to_int(s)`,
  through(prop`${ctz}(x >> s)`),
  byEnds(
    bit_below_ctz.at({ x: "x >> s", i: prop`${ctz}(x) - to_int(s)` }),
    bit_below_ctz.at({ x: "x", i: prop`${ctz}(x >> s) + to_int(s)` }),
  ),
);

export const clz_shl = theorem(
  "clz_shl",
  prop`forall (x s : bv n),
    to_int(s) <= ${clz}(x) -> ${clz}(x << s) = if ${clz}(x) = n then n else ${clz}(x) - to_int(s)`,
  through(prop`${clz}(x << s)`),
  byEnds(
    bit_above_clz.at({ x: "x << s", i: prop`n - 1 - ${clz}(x) + to_int(s)` }),
    bit_above_clz.at({ x: "x", i: prop`n - 1 - ${clz}(x << s) - to_int(s)` }),
  ),
);

export const ctz_ashr = theorem(
  "ctz_ashr",
  prop`forall (x s : bv n),
    to_int(s) <= ${ctz}(x) -> ${ctz}(x >>a s) = if ${ctz}(x) = n then n else ${ctz}(x) - to_int(s)`,
  through(prop`${ctz}(x >>a s)`),
  byEnds(
    bit_below_ctz.at({ x: "x >>a s", i: prop`${ctz}(x) - to_int(s)` }),
    bit_below_ctz.at({ x: "x", i: prop`${ctz}(x >>a s) + to_int(s)` }),
    bit_below_ctz.at({ x: "x", i: "n - 1" }),
  ),
);

export const clz_ashr = theorem(
  "clz_ashr",
  prop`forall (x s : bv n),
    if msb(x) then ${clz}(x >>a s) = 0 /\ ${clz}(~(x >>a s)) = ${clz}(~x >> s)
    else ${clz}(x >>a s) = ${clz}(x >> s) /\ ${clz}(~(x >>a s)) = 0`,
  { counts: [prop`${clz}(x >>a s)`, prop`${clz}(~(x >>a s))`] },
  byEnds(
    ashr_eq.at({ x: "x", s: "s" }),
    not_not.at({ x: "~x >> s" }),
    bit_above_clz.at({ x: "x >>a s", i: "n - 1" }),
    bit_above_clz.at({ x: "~(x >>a s)", i: "n - 1" }),
  ),
);

export const ctz_concat = theorem(
  "ctz_concat",
  prop`forall (x : bv n) (y : bv m), ${ctz}(concat(x, y)) = if ${ctz}(y) = m then m + ${ctz}(x) else ${ctz}(y)`,
  through(prop`${ctz}(concat(x, y))`),
  byEnds(
    bit_below_ctz.at({ x: "concat(x, y)", i: prop`${ctz}(y)` }),
    bit_below_ctz.at({ x: "concat(x, y)", i: prop`m + ${ctz}(x)` }),
    bit_below_ctz.at({ x: "y", i: prop`${ctz}(concat(x, y))` }),
    bit_below_ctz.at({ x: "x", i: prop`${ctz}(concat(x, y)) - m` }),
  ),
);

export const clz_concat = theorem(
  "clz_concat",
  prop`forall (x : bv n) (y : bv m), ${clz}(concat(x, y)) = if ${clz}(x) = n then n + ${clz}(y) else ${clz}(x)`,
  through(prop`${clz}(concat(x, y))`),
  have(
    "reversed",
    prop`eq(rev(concat(x, y)), concat(rev(y), rev(x)))`,
    rewrite(op.concat, rev_app),
  ),
  using(clz, ctz_concat.at({ x: "rev(y)", y: "rev(x)" })),
);

export const ctz_zero_extend = theorem(
  "ctz_zero_extend",
  prop`forall (x : bv n) (j : int), 0 <= j -> ${ctz}(zero_extend(j, x)) = if ${ctz}(x) = n then n + j else ${ctz}(x)`,
  through(prop`${ctz}(zero_extend(j, x))`),
  intro(),
  byEnds(
    bit_below_ctz.at({ x: "zero_extend(j, x)", i: prop`${ctz}(x)` }),
    bit_below_ctz.at({ x: "x", i: prop`${ctz}(zero_extend(j, x))` }),
  ),
);

export const clz_zero_extend = theorem(
  "clz_zero_extend",
  prop`forall (x : bv n) (j : int), 0 <= j -> ${clz}(zero_extend(j, x)) = j + ${clz}(x)`,
  through(prop`${clz}(zero_extend(j, x))`),
  intro(),
  byEnds(
    bit_above_clz.at({ x: "zero_extend(j, x)", i: prop`n - 1 - ${clz}(x)` }),
    bit_above_clz.at({ x: "x", i: prop`n + j - 1 - ${clz}(zero_extend(j, x))` }),
  ),
);

export const ctz_sign_extend = theorem(
  "ctz_sign_extend",
  prop`forall (x : bv n) (j : int), 0 <= j -> ${ctz}(sign_extend(j, x)) = if ${ctz}(x) = n then n + j else ${ctz}(x)`,
  through(prop`${ctz}(sign_extend(j, x))`),
  intro(),
  byEnds(
    bit_below_ctz.at({ x: "sign_extend(j, x)", i: prop`${ctz}(x)` }),
    bit_below_ctz.at({ x: "x", i: prop`${ctz}(sign_extend(j, x))` }),
    bit_below_ctz.at({ x: "x", i: "n - 1" }),
  ),
);

export const clz_sign_extend = theorem(
  "clz_sign_extend",
  prop`forall (x : bv n) (j : int), 0 <= j -> ${clz}(sign_extend(j, x)) = if msb(x) then 0 else j + ${clz}(x)`,
  through(prop`${clz}(sign_extend(j, x))`),
  intro(),
  byEnds(
    bit_above_clz.at({ x: "sign_extend(j, x)", i: prop`n - 1 - ${clz}(x)` }),
    bit_above_clz.at({ x: "sign_extend(j, x)", i: "n + j - 1" }),
    bit_above_clz.at({ x: "x", i: prop`n + j - 1 - ${clz}(sign_extend(j, x))` }),
  ),
);

export const ctz_extract = theorem(
  "ctz_extract",
  prop`forall (x : bv n) (hi lo : int), 0 <= lo -> lo <= hi -> hi < n ->
    lo <= ${ctz}(x) -> ${ctz}(extract(hi, lo, x)) = if ${ctz}(x) <= hi then ${ctz}(x) - lo else hi - lo + 1`,
  through(prop`${ctz}(extract(hi, lo, x))`),
  intro(),
  byEnds(
    bit_below_ctz.at({ x: "extract(hi, lo, x)", i: prop`${ctz}(x) - lo` }),
    bit_below_ctz.at({ x: "x", i: prop`${ctz}(extract(hi, lo, x)) + lo` }),
  ),
);

export const clz_extract = theorem(
  "clz_extract",
  prop`forall (x : bv n) (hi lo : int), 0 <= lo -> lo <= hi -> hi < n ->
    let top = n - 1 - ${clz}(x) in
    top <= hi -> ${clz}(extract(hi, lo, x)) = if lo <= top then hi - top else hi - lo + 1`,
  through(prop`${clz}(extract(hi, lo, x))`),
  intro(),
  byEnds(
    bit_above_clz.at({ x: "extract(hi, lo, x)", i: prop`n - 1 - ${clz}(x) - lo` }),
    bit_above_clz.at({ x: "x", i: prop`hi - ${clz}(extract(hi, lo, x))` }),
  ),
);
