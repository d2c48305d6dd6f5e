// For `blast`, stage `c` of a count reads the bits from `c` up.
import { induction, op, prop, using } from "#engine";
import { bit_rev } from "./basics/indices.ts";
import { length_nonneg, skipn_zero } from "./basics/lists.ts";
import { of_int_add } from "./basics/polynomials.ts";
import { clz, ctz, popcount } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import "./counts.ts";

export const popcount_skipn = theorem(
  "popcount_skipn",
  prop`forall (x : bits) (c : int), 0 <= c -> ${popcount}(skipn(c, x)) =
    if length(x) <= c then 0 else ${popcount}(skipn(c + 1, x)) + (if x[c] then 1 else 0)`,
  induction("x"),
  using(popcount, op.skipn, op.length, op.bit, skipn_zero, length_nonneg),
);

export const ctz_skipn = theorem(
  "ctz_skipn",
  prop`forall (x : bits) (c : int), 0 <= c ->
    ${ctz}(skipn(c, x)) = if length(x) <= c \/ x[c] then 0 else ${ctz}(skipn(c + 1, x)) + 1`,
  induction("x"),
  using(ctz, op.skipn, op.length, op.bit, skipn_zero, length_nonneg),
);

export const popcount_eq_stages = theorem(
  "popcount_eq_stages",
  prop`forall (x : bits) (m : int), of_int(m, ${popcount}(x)) = of_int(m, ${popcount}(skipn(0, x)))`,
  using(skipn_zero),
);

export const popcount_stage = theorem(
  "popcount_stage",
  prop`forall (x : bv n) (m c : int), 1 <= m -> 0 <= c -> of_int(m, ${popcount}(skipn(c, x))) =
    if n <= c then of_int(m, 0)
    else of_int(m, ${popcount}(skipn(c + 1, x))) + (if x[c] then of_int(m, 1) else of_int(m, 0))`,
  using(
    popcount_skipn.at({ x: "x", c: "c" }),
    of_int_add.at({ n: "m", a: prop`${popcount}(skipn(c + 1, x))`, b: "if x[c] then 1 else 0" }),
  ),
);

export const ctz_eq_stages = theorem(
  "ctz_eq_stages",
  prop`forall (x : bits) (m : int), of_int(m, ${ctz}(x)) = of_int(m, ${ctz}(skipn(0, x)))`,
  using(skipn_zero),
);

export const clz_eq_stages = theorem(
  "clz_eq_stages",
  prop`forall (x : bits) (m : int), of_int(m, ${clz}(x)) = of_int(m, ${ctz}(rev(x)))`,
  using(clz),
);

export const ctz_stage = theorem(
  "ctz_stage",
  prop`forall (x : bv n) (m c : int), 1 <= m -> 0 <= c -> of_int(m, ${ctz}(skipn(c, x))) =
    if n <= c \/ x[c] then of_int(m, 0) else of_int(m, ${ctz}(skipn(c + 1, x))) + of_int(m, 1)`,
  using(
    ctz_skipn.at({ x: "x", c: "c" }),
    of_int_add.at({ n: "m", a: prop`${ctz}(skipn(c + 1, x))`, b: 1 }),
  ),
);

export const bit_rev_of_width = theorem(
  "bit_rev_of_width",
  prop`forall (x : bv n) (i : int), rev(x)[i] = x[n - 1 - i]`,
  using(bit_rev),
);
