// The values that `x op s` takes as `x` varies.
import { have, obtain, prop, rewrite, tauto, witness } from "#engine";
import { one_shl_top, simp } from "./identities.ts";
import { theorem } from "./lengths.ts";
import { calc } from "./order.ts";
import { carry, ring } from "./procedures.ts";
import {
  lshr_shl,
  neg_or_self_of_odd_part,
  odd_inverse,
  odd_part,
  one_shl_eq_zero,
  productFacts,
  shl_by_zero,
  shl_low_bits,
  shl_shl,
} from "./products.ts";
import { quotientFacts, udiv_mul } from "./quotients.ts";

export const mul_image = theorem(
  "mul_image",
  prop`forall (y s : bv n), exists (x : bv n), x * s = y & (-s | s)`,
  obtain("m", "_", odd_part.at({ y: "s" })),
  obtain("k", "parts"),
  have("odd", prop`m & 1 = 1`, tauto()),
  have("shifted", prop`s = m << k`, tauto()),
  obtain("v", "inverse", odd_inverse.at({ m: "m" })),
  witness`(y >> k) * v`,
  rewrite("shifted", neg_or_self_of_odd_part),
  calc`(y >> k) * v * (m << k) = (v * m) * ((y >> k) << k) = y & (~0 << k)`(
    ring(),
    simp("inverse", lshr_shl),
  ),
);

/** Shifting the lowest set bit to the top gives the least signed value. */
export const shl_reaches_min = theorem(
  "shl_reaches_min",
  prop`forall (s : bv n), exists (x : bv n), s << x = if s = 0 then 0 else min`,
  obtain("m", "_", odd_part.at({ y: "s" })),
  obtain("k", "parts"),
  witness`of_int(n, n) - 1 - k`,
  have("top", prop`m << of_int(n, n) - 1 = min`, carry(shl_low_bits, one_shl_top.at({ n: "n" }))),
  carry(
    productFacts,
    shl_shl.at({ x: "m", s: "k", t: "of_int(n, n) - 1 - k", y: "m", u: "of_int(n, n) - 1" }),
    shl_by_zero.at({ x: "m << k", s: "of_int(n, n) - 1 - k" }),
    one_shl_eq_zero.at({ s: "k" }),
  ),
);

/** The same by a product, where a term can name the factor. */
export const mul_reaches_min = theorem(
  "mul_reaches_min",
  prop`forall (s : bv n), min / (s & -s) * s = if s = 0 then 0 else min`,
  obtain("m", "_", odd_part.at({ y: "s" })),
  obtain("k", "parts"),
  have("shifted", prop`s = m << k`, tauto()),
  have("lowest", prop`s & -s = 1 << k`, carry(productFacts)),
  rewrite("lowest"),
  have(
    "moved",
    prop`min / (1 << k) * s = m * (min / (1 << k) * (1 << k))`,
    rewrite("shifted"),
    ring(),
  ),
  rewrite("moved", udiv_mul),
  carry(productFacts, quotientFacts),
);
