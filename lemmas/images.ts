// The values that `x op s` takes as `x` varies.
import { have, obtain, prop, rewrite, tauto, witness } from "#engine";
import { simp } from "./identities.ts";
import { theorem } from "./lengths.ts";
import { calc } from "./order.ts";
import { ring } from "./procedures.ts";
import { lshr_shl, neg_or_self_of_odd_part, odd_inverse, odd_part } from "./products.ts";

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
