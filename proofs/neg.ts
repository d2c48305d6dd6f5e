// `-x` takes every value, so only the ends of an order can be out of reach.
import { prop, theorem } from "../anywidth.ts";
import { invertedBy } from "./inversion.ts";

export const ic_neg_eq = theorem(
  "ic_neg_eq",
  prop`forall (t : bv n), true <-> exists (x : bv n), -x = t`,
  invertedBy("-t"),
);

export const ic_neg_ne = theorem(
  "ic_neg_ne",
  prop`forall (t : bv n), true <-> exists (x : bv n), -x != t`,
  invertedBy("-~t"),
);

export const ic_neg_ult = theorem(
  "ic_neg_ult",
  prop`forall (t : bv n), t != 0 <-> exists (x : bv n), -x <u t`,
  invertedBy("0"),
);

export const ic_neg_ugt = theorem(
  "ic_neg_ugt",
  prop`forall (t : bv n), t != ~0 <-> exists (x : bv n), -x >u t`,
  invertedBy("1"),
);

export const ic_neg_ule = theorem(
  "ic_neg_ule",
  prop`forall (t : bv n), true <-> exists (x : bv n), -x <=u t`,
  invertedBy("0"),
);

export const ic_neg_uge = theorem(
  "ic_neg_uge",
  prop`forall (t : bv n), true <-> exists (x : bv n), -x >=u t`,
  invertedBy("1"),
);

export const ic_neg_slt = theorem(
  "ic_neg_slt",
  prop`forall (t : bv n), t != min <-> exists (x : bv n), -x <s t`,
  invertedBy("min"),
);

export const ic_neg_sgt = theorem(
  "ic_neg_sgt",
  prop`forall (t : bv n), t != max <-> exists (x : bv n), -x >s t`,
  invertedBy("-max"),
);

export const ic_neg_sle = theorem(
  "ic_neg_sle",
  prop`forall (t : bv n), true <-> exists (x : bv n), -x <=s t`,
  invertedBy("min"),
);

export const ic_neg_sge = theorem(
  "ic_neg_sge",
  prop`forall (t : bv n), true <-> exists (x : bv n), -x >=s t`,
  invertedBy("-max"),
);
