// `x * s` takes the values that have the trailing zeros of `s`: that is `mul_image`. Where the
// witness needs the inverse of the odd part of `s`, no term names it.
import { auto, intro, prop, split, theorem, witness } from "../anywidth.ts";
import { mul_image, mul_reaches_min } from "../lemmas/index.ts";
import { invertedBy } from "./inversion.ts";

export const ic_mul_eq = theorem(
  "ic_mul_eq",
  prop`forall (s t : bv n), (-s | s) & t = t <-> exists (x : bv n), x * s = t`,
  auto(mul_image),
);

export const ic_mul_ne = theorem(
  "ic_mul_ne",
  prop`forall (s t : bv n), t != 0 \/ s != 0 <-> exists (x : bv n), x * s != t`,
  invertedBy("0", "1"),
);

export const ic_mul_ult = theorem(
  "ic_mul_ult",
  prop`forall (s t : bv n), t != 0 <-> exists (x : bv n), x * s <u t`,
  invertedBy("0"),
);

export const ic_mul_ugt = theorem(
  "ic_mul_ugt",
  prop`forall (s t : bv n), t <u -s | s <-> exists (x : bv n), x * s >u t`,
  auto(mul_image),
);

export const ic_mul_ule = theorem(
  "ic_mul_ule",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x * s <=u t`,
  invertedBy("0"),
);

export const ic_mul_uge = theorem(
  "ic_mul_uge",
  prop`forall (s t : bv n), not (-s | s <u t) <-> exists (x : bv n), x * s >=u t`,
  auto(mul_image),
);

export const ic_mul_slt = theorem(
  "ic_mul_slt",
  prop`forall (s t : bv n), ~-t & (-s | s) <s t <-> exists (x : bv n), x * s <s t`,
  split([intro(), witness`min / (s & -s)`, auto(mul_reaches_min)], auto()),
);

export const ic_mul_sgt = theorem(
  "ic_mul_sgt",
  prop`forall (s t : bv n), t <s t - (s | t | -s) <-> exists (x : bv n), x * s >s t`,
  auto(mul_image),
);

export const ic_mul_sle = theorem(
  "ic_mul_sle",
  prop`forall (s t : bv n), not (s = 0 /\ t <s s) <-> exists (x : bv n), x * s <=s t`,
  split([intro(), witness`min / (s & -s)`, auto(mul_reaches_min)], auto()),
);

export const ic_mul_sge = theorem(
  "ic_mul_sge",
  prop`forall (s t : bv n), (-s | s) & max >=s t <-> exists (x : bv n), x * s >=s t`,
  auto(mul_image),
);
