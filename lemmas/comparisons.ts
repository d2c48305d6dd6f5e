// The comparisons, and the operators that choose by one: minima, maxima and saturation.
import { op, prop, using } from "#engine";
import {
  length_add,
  length_max,
  length_min,
  length_neg,
  length_not,
  length_of_int,
  length_sub,
} from "./basics/lengths.ts";
import { length_nonneg } from "./basics/lists.ts";
import "./sums.ts";
import { theorem } from "./wiring/library.ts";
import { orders } from "./wiring/orders.ts";
import { arith } from "./wiring/smt.ts";

export const length_abs = theorem(
  "length_abs",
  prop`forall (x : bits), length(${op.abs}(x)) = length(x)`,
  { length: true },
  using(op.abs, length_neg),
);

export const length_umin = theorem(
  "length_umin",
  prop`forall (x y : bits), length(${op.umin}(x, y)) = length(x)`,
  { length: true },
  using(op.umin, op.bv_ult),
);

export const length_umax = theorem(
  "length_umax",
  prop`forall (x y : bits), length(${op.umax}(x, y)) = length(x)`,
  { length: true },
  using(op.umax, op.bv_ult),
);

export const length_smin = theorem(
  "length_smin",
  prop`forall (x y : bits), length(${op.smin}(x, y)) = length(x)`,
  { length: true },
  using(op.smin, op.bv_slt),
);

export const length_smax = theorem(
  "length_smax",
  prop`forall (x y : bits), length(${op.smax}(x, y)) = length(x)`,
  { length: true },
  using(op.smax, op.bv_slt),
);

export const length_uadd_sat = theorem(
  "length_uadd_sat",
  prop`forall (x y : bits), length(${op.uadd_sat}(x, y)) = length(x)`,
  { length: true },
  using(op.uadd_sat, length_add, length_not, length_of_int, length_nonneg),
);

export const length_usub_sat = theorem(
  "length_usub_sat",
  prop`forall (x y : bits), length(${op.usub_sat}(x, y)) = length(x)`,
  { length: true },
  using(op.usub_sat, length_sub, length_of_int, length_nonneg),
);

export const length_sadd_sat = theorem(
  "length_sadd_sat",
  prop`forall (x y : bits), length(${op.sadd_sat}(x, y)) = length(x)`,
  { length: true },
  using(op.sadd_sat, length_add, length_min, length_max, length_nonneg),
);

export const length_ssub_sat = theorem(
  "length_ssub_sat",
  prop`forall (x y : bits), length(${op.ssub_sat}(x, y)) = length(x)`,
  { length: true },
  using(op.ssub_sat, length_sub, length_min, length_max, length_nonneg),
);

export const ule_refl = theorem(
  "ule_refl",
  prop`forall (x : bv n), x <=u x`,
  { simp: true },
  using(orders),
);

export const sle_refl = theorem(
  "sle_refl",
  prop`forall (x : bv n), x <=s x`,
  { simp: true },
  using(orders),
);

export const ult_irrefl = theorem(
  "ult_irrefl",
  prop`forall (x : bv n), not (x <u x)`,
  { simp: true },
  using(orders),
);

export const slt_irrefl = theorem(
  "slt_irrefl",
  prop`forall (x : bv n), not (x <s x)`,
  { simp: true },
  using(orders),
);

export const zero_ule = theorem(
  "zero_ule",
  prop`forall (x : bv n), 0 <=u x`,
  { simp: true },
  arith(),
);

export const not_ult_zero = theorem(
  "not_ult_zero",
  prop`forall (x : bv n), not (x <u 0)`,
  { simp: true },
  arith(),
);

export const ule_ones = theorem(
  "ule_ones",
  prop`forall (x : bv n), x <=u ~0`,
  { simp: true },
  arith(),
);
