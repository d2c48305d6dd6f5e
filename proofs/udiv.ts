// `x / s` takes every value up to `~0 / s`, and only `~0` if `s = 0`.
// `s / x` falls as `x` rises from 1, and is `~0` at `x = 0`.
import { prop, theorem } from "../anywidth.ts";
import { invertedBy } from "./inversion.ts";

export const ic_udiv_xs_eq = theorem(
  "ic_udiv_xs_eq",
  prop`forall (s t : bv n), ((s * t) / s) = t <-> exists (x : bv n), x / s = t`,
  invertedBy("s * t"),
);

export const ic_udiv_xs_ne = theorem(
  "ic_udiv_xs_ne",
  prop`forall (s t : bv n), s != 0 \/ t != ~0 <-> exists (x : bv n), x / s != t`,
  invertedBy("0", "~0"),
);

export const ic_udiv_xs_ult = theorem(
  "ic_udiv_xs_ult",
  prop`forall (s t : bv n), 0 <u s /\ 0 <u t <-> exists (x : bv n), x / s <u t`,
  invertedBy("0"),
);

export const ic_udiv_xs_ugt = theorem(
  "ic_udiv_xs_ugt",
  prop`forall (s t : bv n), (~0 / s) >u t <-> exists (x : bv n), x / s >u t`,
  invertedBy("~0"),
);

export const ic_udiv_xs_ule = theorem(
  "ic_udiv_xs_ule",
  prop`forall (s t : bv n), not (s | t <u ~-s) <-> exists (x : bv n), x / s <=u t`,
  invertedBy("0"),
);

export const ic_udiv_xs_uge = theorem(
  "ic_udiv_xs_uge",
  prop`forall (s t : bv n), ((s * t) / t) & s = s <-> exists (x : bv n), x / s >=u t`,
  invertedBy("~0"),
);

export const ic_udiv_xs_slt = theorem(
  "ic_udiv_xs_slt",
  prop`forall (s t : bv n), (t <=s 0 -> (min / s) <s t) <-> exists (x : bv n), x / s <s t`,
  invertedBy("0", "min"),
);

export const ic_udiv_xs_sgt = theorem(
  "ic_udiv_xs_sgt",
  prop`forall (s t : bv n), (~0 / s) >s t \/ (max / s) >s t <-> exists (x : bv n), x / s >s t`,
  invertedBy("~0", "max"),
);

export const ic_udiv_xs_sle = theorem(
  "ic_udiv_xs_sle",
  prop`forall (s t : bv n),
    ((s * t) / s) = t \/ (t <=s 0 -> (min / s) <s t) <-> exists (x : bv n), x / s <=s t`,
  invertedBy("0", "min", "s * t"),
);

export const ic_udiv_xs_sge = theorem(
  "ic_udiv_xs_sge",
  prop`forall (s t : bv n), (~0 / s) >=s t \/ (max / s) >=s t <-> exists (x : bv n), x / s >=s t`,
  invertedBy("~0", "max"),
);

export const ic_udiv_sx_eq = theorem(
  "ic_udiv_sx_eq",
  prop`forall (s t : bv n), s / (s / t) = t <-> exists (x : bv n), s / x = t`,
  invertedBy("s / t"),
);

/** The published condition is for widths above 1. */
export const ic_udiv_sx_ne = theorem(
  "ic_udiv_sx_ne",
  prop`forall (s t : bv n), (if n = 1 then s & t = 0 else true) <-> exists (x : bv n), s / x != t`,
  invertedBy("0", "~0", "1"),
);

export const ic_udiv_sx_ult = theorem(
  "ic_udiv_sx_ult",
  prop`forall (s t : bv n), 0 <u ~(-t & s) /\ 0 <u t <-> exists (x : bv n), s / x <u t`,
  invertedBy("~0"),
);

export const ic_udiv_sx_ugt = theorem(
  "ic_udiv_sx_ugt",
  prop`forall (s t : bv n), t <u ~0 <-> exists (x : bv n), s / x >u t`,
  invertedBy("0"),
);

export const ic_udiv_sx_ule = theorem(
  "ic_udiv_sx_ule",
  prop`forall (s t : bv n), 0 <u ~s | t <-> exists (x : bv n), s / x <=u t`,
  invertedBy("~0"),
);

export const ic_udiv_sx_uge = theorem(
  "ic_udiv_sx_uge",
  prop`forall (s t : bv n), true <-> exists (x : bv n), s / x >=u t`,
  invertedBy("0"),
);

export const ic_udiv_sx_slt = theorem(
  "ic_udiv_sx_slt",
  prop`forall (s t : bv n), s <s t \/ t >=s 0 <-> exists (x : bv n), s / x <s t`,
  invertedBy("0", "1"),
);

/** The published condition is for widths above 1. */
export const ic_udiv_sx_sgt = theorem(
  "ic_udiv_sx_sgt",
  prop`forall (s t : bv n),
    (if n = 1 then s >s t else (s >=s 0 -> s >s t) /\ (s <s 0 -> (s >> 1) >s t))
    <-> exists (x : bv n), s / x >s t`,
  invertedBy("1", "2"),
);

export const ic_udiv_sx_sle = theorem(
  "ic_udiv_sx_sle",
  prop`forall (s t : bv n), t >=s ~0 \/ t >=s s <-> exists (x : bv n), s / x <=s t`,
  invertedBy("0", "1"),
);

/** The published condition is for widths above 1. */
export const ic_udiv_sx_sge = theorem(
  "ic_udiv_sx_sge",
  prop`forall (s t : bv n),
    (if n = 1 then s >=s t else (s >=s 0 -> s >=s t) /\ (s <s 0 -> (s >> 1) >=s t))
    <-> exists (x : bv n), s / x >=s t`,
  invertedBy("1", "2"),
);
