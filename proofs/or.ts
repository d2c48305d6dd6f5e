// `x | s` takes the values that have all the bits of `s`.
import { prop, theorem } from "../anywidth.ts";
import { invertedBy } from "./inversion.ts";

export const ic_or_eq = theorem(
  "ic_or_eq",
  prop`forall (s t : bv n), t | s = t <-> exists (x : bv n), x | s = t`,
  invertedBy("t"),
);

export const ic_or_ne = theorem(
  "ic_or_ne",
  prop`forall (s t : bv n), s != ~0 \/ t != ~0 <-> exists (x : bv n), x | s != t`,
  invertedBy("~0", "0"),
);

export const ic_or_ult = theorem(
  "ic_or_ult",
  prop`forall (s t : bv n), s <u t <-> exists (x : bv n), x | s <u t`,
  invertedBy("0"),
);

export const ic_or_ugt = theorem(
  "ic_or_ugt",
  prop`forall (s t : bv n), t <u ~0 <-> exists (x : bv n), x | s >u t`,
  invertedBy("~0"),
);

export const ic_or_ule = theorem(
  "ic_or_ule",
  prop`forall (s t : bv n), t >=u s <-> exists (x : bv n), x | s <=u t`,
  invertedBy("0"),
);

export const ic_or_uge = theorem(
  "ic_or_uge",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x | s >=u t`,
  invertedBy("~0"),
);

export const ic_or_slt = theorem(
  "ic_or_slt",
  prop`forall (s t : bv n), ~(s - t) | s <s t <-> exists (x : bv n), x | s <s t`,
  invertedBy("min"),
);

export const ic_or_sgt = theorem(
  "ic_or_sgt",
  prop`forall (s t : bv n), t <s s | max <-> exists (x : bv n), x | s >s t`,
  invertedBy("max"),
);

export const ic_or_sle = theorem(
  "ic_or_sle",
  prop`forall (s t : bv n), t >=s s | min <-> exists (x : bv n), x | s <=s t`,
  invertedBy("min"),
);

export const ic_or_sge = theorem(
  "ic_or_sge",
  prop`forall (s t : bv n), not (s <s s & t) <-> exists (x : bv n), x | s >=s t`,
  invertedBy("max"),
);
