// `x >> s` takes every value up to `~0 >> s`. `s >> x` falls from `s` to 0.
import { prop, theorem } from "../anywidth.ts";
import { byBoundedAmount, invertedBy } from "./inversion.ts";

export const ic_lshr_xs_eq = theorem(
  "ic_lshr_xs_eq",
  prop`forall (s t : bv n), (t << s) >> s = t <-> exists (x : bv n), x >> s = t`,
  invertedBy("t << s"),
);

export const ic_lshr_xs_ne = theorem(
  "ic_lshr_xs_ne",
  prop`forall (s t : bv n), t != 0 \/ s <u of_int(n, n) <-> exists (x : bv n), x >> s != t`,
  invertedBy("~0", "0"),
);

export const ic_lshr_xs_ult = theorem(
  "ic_lshr_xs_ult",
  prop`forall (s t : bv n), t != 0 <-> exists (x : bv n), x >> s <u t`,
  invertedBy("0"),
);

export const ic_lshr_xs_ugt = theorem(
  "ic_lshr_xs_ugt",
  prop`forall (s t : bv n), t <u (~s >> s) <-> exists (x : bv n), x >> s >u t`,
  invertedBy("~0"),
);

export const ic_lshr_xs_ule = theorem(
  "ic_lshr_xs_ule",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x >> s <=u t`,
  invertedBy("0"),
);

export const ic_lshr_xs_uge = theorem(
  "ic_lshr_xs_uge",
  prop`forall (s t : bv n), (t << s) >> s = t <-> exists (x : bv n), x >> s >=u t`,
  invertedBy("~0"),
);

export const ic_lshr_xs_slt = theorem(
  "ic_lshr_xs_slt",
  prop`forall (s t : bv n), (~-t >> s) <s t <-> exists (x : bv n), x >> s <s t`,
  invertedBy("0", "min"),
);

export const ic_lshr_xs_sgt = theorem(
  "ic_lshr_xs_sgt",
  prop`forall (s t : bv n), t <s ((max << s) >> s) <-> exists (x : bv n), x >> s >s t`,
  invertedBy("max", "~0"),
);

export const ic_lshr_xs_sle = theorem(
  "ic_lshr_xs_sle",
  prop`forall (s t : bv n), t >=s (t >> s) <-> exists (x : bv n), x >> s <=s t`,
  invertedBy("0", "min"),
);

export const ic_lshr_xs_sge = theorem(
  "ic_lshr_xs_sge",
  prop`forall (s t : bv n), (s != 0 -> (~0 >> s) >=s t) <-> exists (x : bv n), x >> s >=s t`,
  invertedBy("max", "~0"),
);

export const ic_lshr_sx_eq = theorem(
  "ic_lshr_sx_eq",
  prop`forall (s t : bv n),
    (exists (i : bv n), i >=u 0 /\ i <=u of_int(n, n) /\ s >> i = t)
    <-> exists (x : bv n), s >> x = t`,
  byBoundedAmount(),
);

export const ic_lshr_sx_ne = theorem(
  "ic_lshr_sx_ne",
  prop`forall (s t : bv n), s != 0 \/ t != 0 <-> exists (x : bv n), s >> x != t`,
  invertedBy("0", "~0"),
);

export const ic_lshr_sx_ult = theorem(
  "ic_lshr_sx_ult",
  prop`forall (s t : bv n), t != 0 <-> exists (x : bv n), s >> x <u t`,
  invertedBy("~0"),
);

export const ic_lshr_sx_ugt = theorem(
  "ic_lshr_sx_ugt",
  prop`forall (s t : bv n), t <u s <-> exists (x : bv n), s >> x >u t`,
  invertedBy("0"),
);

export const ic_lshr_sx_ule = theorem(
  "ic_lshr_sx_ule",
  prop`forall (s t : bv n), true <-> exists (x : bv n), s >> x <=u t`,
  invertedBy("~0"),
);

export const ic_lshr_sx_uge = theorem(
  "ic_lshr_sx_uge",
  prop`forall (s t : bv n), s >=u t <-> exists (x : bv n), s >> x >=u t`,
  invertedBy("0"),
);

export const ic_lshr_sx_slt = theorem(
  "ic_lshr_sx_slt",
  prop`forall (s t : bv n), s <s t \/ 0 <s t <-> exists (x : bv n), s >> x <s t`,
  invertedBy("~0", "0"),
);

export const ic_lshr_sx_sgt = theorem(
  "ic_lshr_sx_sgt",
  prop`forall (s t : bv n),
    (s <s 0 -> (s >> 1) >s t) /\ (s >=s 0 -> s >s t) <-> exists (x : bv n), s >> x >s t`,
  invertedBy("1", "0"),
);

export const ic_lshr_sx_sle = theorem(
  "ic_lshr_sx_sle",
  prop`forall (s t : bv n), t <u min \/ t >=s s <-> exists (x : bv n), s >> x <=s t`,
  invertedBy("~0", "0"),
);

export const ic_lshr_sx_sge = theorem(
  "ic_lshr_sx_sge",
  prop`forall (s t : bv n),
    (s <s 0 -> (s >> 1) >=s t) /\ (s >=s 0 -> s >=s t) <-> exists (x : bv n), s >> x >=s t`,
  invertedBy("1", "0"),
);
