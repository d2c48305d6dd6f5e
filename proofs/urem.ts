// `x % s` takes every value up to `s - 1`. `s % x` is `s`, or is below half of it.
import { prop, theorem } from "../anywidth.ts";
import { invertedBy } from "./inversion.ts";

export const ic_urem_xs_eq = theorem(
  "ic_urem_xs_eq",
  prop`forall (s t : bv n), not (~-s <u t) <-> exists (x : bv n), x % s = t`,
  invertedBy("t"),
);

export const ic_urem_xs_ne = theorem(
  "ic_urem_xs_ne",
  prop`forall (s t : bv n), s != 1 \/ t != 0 <-> exists (x : bv n), x % s != t`,
  invertedBy("0", "1"),
);

export const ic_urem_xs_ult = theorem(
  "ic_urem_xs_ult",
  prop`forall (s t : bv n), t != 0 <-> exists (x : bv n), x % s <u t`,
  invertedBy("0"),
);

export const ic_urem_xs_ugt = theorem(
  "ic_urem_xs_ugt",
  prop`forall (s t : bv n), t <u ~-s <-> exists (x : bv n), x % s >u t`,
  invertedBy("~-s"),
);

export const ic_urem_xs_ule = theorem(
  "ic_urem_xs_ule",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x % s <=u t`,
  invertedBy("0"),
);

export const ic_urem_xs_uge = theorem(
  "ic_urem_xs_uge",
  prop`forall (s t : bv n), ~-s >=u t <-> exists (x : bv n), x % s >=u t`,
  invertedBy("t"),
);

export const ic_urem_xs_slt = theorem(
  "ic_urem_xs_slt",
  prop`forall (s t : bv n), ~t <s -s | -t <-> exists (x : bv n), x % s <s t`,
  invertedBy("min", "0"),
);

export const ic_urem_xs_sgt = theorem(
  "ic_urem_xs_sgt",
  prop`forall (s t : bv n),
    ((s >s 0 -> t <s ~-s) /\ (s <=s 0 -> t != max)) /\ (t != 0 \/ s != 1)
    <-> exists (x : bv n), x % s >s t`,
  invertedBy("max", "~-s"),
);

export const ic_urem_xs_sle = theorem(
  "ic_urem_xs_sle",
  prop`forall (s t : bv n), ~0 <s -s & t <-> exists (x : bv n), x % s <=s t`,
  invertedBy("min", "0"),
);

export const ic_urem_xs_sge = theorem(
  "ic_urem_xs_sge",
  prop`forall (s t : bv n), t <s s \/ 0 >=s s <-> exists (x : bv n), x % s >=s t`,
  invertedBy("t"),
);

export const ic_urem_sx_eq = theorem(
  "ic_urem_sx_eq",
  prop`forall (s t : bv n), (t + t - s) & s >=u t <-> exists (x : bv n), s % x = t`,
  invertedBy("s - t"),
);

export const ic_urem_sx_ne = theorem(
  "ic_urem_sx_ne",
  prop`forall (s t : bv n), s != 0 \/ t != 0 <-> exists (x : bv n), s % x != t`,
  invertedBy("0", "1"),
);

export const ic_urem_sx_ult = theorem(
  "ic_urem_sx_ult",
  prop`forall (s t : bv n), t != 0 <-> exists (x : bv n), s % x <u t`,
  invertedBy("1"),
);

export const ic_urem_sx_ugt = theorem(
  "ic_urem_sx_ugt",
  prop`forall (s t : bv n), t <u s <-> exists (x : bv n), s % x >u t`,
  invertedBy("0"),
);

export const ic_urem_sx_ule = theorem(
  "ic_urem_sx_ule",
  prop`forall (s t : bv n), true <-> exists (x : bv n), s % x <=u t`,
  invertedBy("1"),
);

export const ic_urem_sx_uge = theorem(
  "ic_urem_sx_uge",
  prop`forall (s t : bv n), (t + t - s) & s >=u t \/ t <u s <-> exists (x : bv n), s % x >=u t`,
  invertedBy("0"),
);

export const ic_urem_sx_slt = theorem(
  "ic_urem_sx_slt",
  prop`forall (s t : bv n), s <s t \/ 0 <s t <-> exists (x : bv n), s % x <s t`,
  invertedBy("0", "1"),
);

export const ic_urem_sx_sgt = theorem(
  "ic_urem_sx_sgt",
  prop`forall (s t : bv n),
    ((s >=s 0 -> s >s t) /\ (s <s 0 -> ((s - 1) >> 1) >s t)) <-> exists (x : bv n), s % x >s t`,
  invertedBy("min", "~(t - s)"),
);

export const ic_urem_sx_sle = theorem(
  "ic_urem_sx_sle",
  prop`forall (s t : bv n), t <u min \/ t >=s s <-> exists (x : bv n), s % x <=s t`,
  invertedBy("1", "0"),
);

export const ic_urem_sx_sge = theorem(
  "ic_urem_sx_sge",
  prop`forall (s t : bv n),
    (s >=s 0 -> s >=s t) /\ (s <s 0 /\ t >=s 0 -> s - t >u t) <-> exists (x : bv n), s % x >=s t`,
  invertedBy("min", "s - t"),
);
