// `x + s` takes every value, so only the ends of an order can be out of reach.
import { prop, theorem } from "../anywidth.ts";
import { invertedBy } from "./inversion.ts";

export const ic_add_eq = theorem(
  "ic_add_eq",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x + s = t`,
  invertedBy("t - s"),
);

export const ic_add_ne = theorem(
  "ic_add_ne",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x + s != t`,
  invertedBy("~t - s"),
);

export const ic_add_ult = theorem(
  "ic_add_ult",
  prop`forall (s t : bv n), t != 0 <-> exists (x : bv n), x + s <u t`,
  invertedBy("-s"),
);

export const ic_add_ugt = theorem(
  "ic_add_ugt",
  prop`forall (s t : bv n), t != ~0 <-> exists (x : bv n), x + s >u t`,
  invertedBy("~s"),
);

export const ic_add_ule = theorem(
  "ic_add_ule",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x + s <=u t`,
  invertedBy("-s"),
);

export const ic_add_uge = theorem(
  "ic_add_uge",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x + s >=u t`,
  invertedBy("~s"),
);

export const ic_add_slt = theorem(
  "ic_add_slt",
  prop`forall (s t : bv n), t != min <-> exists (x : bv n), x + s <s t`,
  invertedBy("min - s"),
);

export const ic_add_sgt = theorem(
  "ic_add_sgt",
  prop`forall (s t : bv n), t != max <-> exists (x : bv n), x + s >s t`,
  invertedBy("max - s"),
);

export const ic_add_sle = theorem(
  "ic_add_sle",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x + s <=s t`,
  invertedBy("min - s"),
);

export const ic_add_sge = theorem(
  "ic_add_sge",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x + s >=s t`,
  invertedBy("max - s"),
);
