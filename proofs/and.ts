// `x & s` takes the values whose bits are among those of `s`.
import { prop, theorem } from "../anywidth.ts";
import { invertedBy } from "./inversion.ts";

export const ic_and_eq = theorem(
  "ic_and_eq",
  prop`forall (s t : bv n), t & s = t <-> exists (x : bv n), x & s = t`,
  invertedBy("t"),
);

export const ic_and_ne = theorem(
  "ic_and_ne",
  prop`forall (s t : bv n), s != 0 \/ t != 0 <-> exists (x : bv n), x & s != t`,
  invertedBy("0", "~0"),
);

export const ic_and_ult = theorem(
  "ic_and_ult",
  prop`forall (s t : bv n), t != 0 <-> exists (x : bv n), x & s <u t`,
  invertedBy("0"),
);

export const ic_and_ugt = theorem(
  "ic_and_ugt",
  prop`forall (s t : bv n), t <u s <-> exists (x : bv n), x & s >u t`,
  invertedBy("~0"),
);

export const ic_and_ule = theorem(
  "ic_and_ule",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x & s <=u t`,
  invertedBy("0"),
);

export const ic_and_uge = theorem(
  "ic_and_uge",
  prop`forall (s t : bv n), not (s <u t) <-> exists (x : bv n), x & s >=u t`,
  invertedBy("~0"),
);

export const ic_and_slt = theorem(
  "ic_and_slt",
  prop`forall (s t : bv n), ~-t & s <s t <-> exists (x : bv n), x & s <s t`,
  invertedBy("min"),
);

export const ic_and_sgt = theorem(
  "ic_and_sgt",
  prop`forall (s t : bv n), t <s s & max <-> exists (x : bv n), x & s >s t`,
  invertedBy("max"),
);

export const ic_and_sle = theorem(
  "ic_and_sle",
  prop`forall (s t : bv n), s >=u t & min <-> exists (x : bv n), x & s <=s t`,
  invertedBy("min"),
);

export const ic_and_sge = theorem(
  "ic_and_sge",
  prop`forall (s t : bv n), s & t = t \/ t <s (t - s) & s <-> exists (x : bv n), x & s >=s t`,
  invertedBy("max"),
);
