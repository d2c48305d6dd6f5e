// `~x` takes every value, so only the ends of an order can be out of reach.
import { prop, theorem } from "../anywidth.ts";
import { invertedBy } from "./inversion.ts";

export const ic_not_eq = theorem(
  "ic_not_eq",
  prop`forall (t : bv n), true <-> exists (x : bv n), ~x = t`,
  invertedBy("~t"),
);

export const ic_not_ne = theorem(
  "ic_not_ne",
  prop`forall (t : bv n), true <-> exists (x : bv n), ~x != t`,
  invertedBy("t"),
);

export const ic_not_ult = theorem(
  "ic_not_ult",
  prop`forall (t : bv n), t != 0 <-> exists (x : bv n), ~x <u t`,
  invertedBy("~0"),
);

export const ic_not_ugt = theorem(
  "ic_not_ugt",
  prop`forall (t : bv n), t != ~0 <-> exists (x : bv n), ~x >u t`,
  invertedBy("0"),
);

export const ic_not_ule = theorem(
  "ic_not_ule",
  prop`forall (t : bv n), true <-> exists (x : bv n), ~x <=u t`,
  invertedBy("~0"),
);

export const ic_not_uge = theorem(
  "ic_not_uge",
  prop`forall (t : bv n), true <-> exists (x : bv n), ~x >=u t`,
  invertedBy("0"),
);

export const ic_not_slt = theorem(
  "ic_not_slt",
  prop`forall (t : bv n), t != min <-> exists (x : bv n), ~x <s t`,
  invertedBy("max"),
);

export const ic_not_sgt = theorem(
  "ic_not_sgt",
  prop`forall (t : bv n), t != max <-> exists (x : bv n), ~x >s t`,
  invertedBy("min"),
);

export const ic_not_sle = theorem(
  "ic_not_sle",
  prop`forall (t : bv n), true <-> exists (x : bv n), ~x <=s t`,
  invertedBy("max"),
);

export const ic_not_sge = theorem(
  "ic_not_sge",
  prop`forall (t : bv n), true <-> exists (x : bv n), ~x >=s t`,
  invertedBy("min"),
);
