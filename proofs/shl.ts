// `x << s` takes the values whose low `s` bits are clear. `s << x` is 0 once `x` reaches the width.
import { auto, calc, intro, obtain, prop, simp, split, theorem, witness } from "../anywidth.ts";
import { shl_reaches_min, shl_ule_ones_shl } from "../lemmas/index.ts";
import { byBoundedAmount, invertedBy } from "./inversion.ts";

export const ic_shl_xs_eq = theorem(
  "ic_shl_xs_eq",
  prop`forall (s t : bv n), (t >> s) << s = t <-> exists (x : bv n), x << s = t`,
  invertedBy("t >> s"),
);

export const ic_shl_xs_ne = theorem(
  "ic_shl_xs_ne",
  prop`forall (s t : bv n), t != 0 \/ s <u of_int(n, n) <-> exists (x : bv n), x << s != t`,
  invertedBy("1", "0"),
);

export const ic_shl_xs_ult = theorem(
  "ic_shl_xs_ult",
  prop`forall (s t : bv n), t != 0 <-> exists (x : bv n), x << s <u t`,
  invertedBy("0"),
);

/** As in the paper: `~0` is the witness, and no `x << s` is above `~0 << s`. */
export const ic_shl_xs_ugt = theorem(
  "ic_shl_xs_ugt",
  prop`forall (s t : bv n), t <u (~0 << s) <-> exists (x : bv n), (x << s) >u t`,
  split(
    [intro("below"), witness`~0`, simp()],
    [obtain("x", "above"), calc`t <u x << s <=u ~0 << s`("above", shl_ule_ones_shl)],
  ),
);

export const ic_shl_xs_ule = theorem(
  "ic_shl_xs_ule",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x << s <=u t`,
  invertedBy("0"),
);

export const ic_shl_xs_uge = theorem(
  "ic_shl_xs_uge",
  prop`forall (s t : bv n), (~0 << s) >=u t <-> exists (x : bv n), x << s >=u t`,
  invertedBy("~0"),
);

export const ic_shl_xs_slt = theorem(
  "ic_shl_xs_slt",
  prop`forall (s t : bv n), ((min >> s) << s) <s t <-> exists (x : bv n), x << s <s t`,
  invertedBy("min >> s"),
);

export const ic_shl_xs_sgt = theorem(
  "ic_shl_xs_sgt",
  prop`forall (s t : bv n), t <s (max << s) & max <-> exists (x : bv n), x << s >s t`,
  invertedBy("max >> s"),
);

export const ic_shl_xs_sle = theorem(
  "ic_shl_xs_sle",
  prop`forall (s t : bv n), (t >> (t >> s)) <u min <-> exists (x : bv n), x << s <=s t`,
  invertedBy("min >> s"),
);

export const ic_shl_xs_sge = theorem(
  "ic_shl_xs_sge",
  prop`forall (s t : bv n), (max << s) & max >=s t <-> exists (x : bv n), x << s >=s t`,
  invertedBy("max >> s"),
);

export const ic_shl_sx_eq = theorem(
  "ic_shl_sx_eq",
  prop`forall (s t : bv n),
    (exists (i : bv n), i >=u 0 /\ i <=u of_int(n, n) /\ s << i = t)
    <-> exists (x : bv n), s << x = t`,
  byBoundedAmount(),
);

export const ic_shl_sx_ne = theorem(
  "ic_shl_sx_ne",
  prop`forall (s t : bv n), s != 0 \/ t != 0 <-> exists (x : bv n), s << x != t`,
  invertedBy("0", "~0"),
);

export const ic_shl_sx_ult = theorem(
  "ic_shl_sx_ult",
  prop`forall (s t : bv n), t != 0 <-> exists (x : bv n), s << x <u t`,
  invertedBy("~0"),
);

export const ic_shl_sx_ugt = theorem(
  "ic_shl_sx_ugt",
  prop`forall (s t : bv n),
    (exists (i : bv n), i >=u 0 /\ i <=u of_int(n, n) /\ (s << i) >u t)
    <-> exists (x : bv n), s << x >u t`,
  byBoundedAmount(),
);

export const ic_shl_sx_ule = theorem(
  "ic_shl_sx_ule",
  prop`forall (s t : bv n), true <-> exists (x : bv n), s << x <=u t`,
  invertedBy("~0"),
);

export const ic_shl_sx_uge = theorem(
  "ic_shl_sx_uge",
  prop`forall (s t : bv n),
    (exists (i : bv n), i >=u 0 /\ i <=u of_int(n, n) /\ (s << i) >=u t)
    <-> exists (x : bv n), s << x >=u t`,
  byBoundedAmount(),
);

/** The witness shifts the lowest set bit of `s` to the top. */
export const ic_shl_sx_slt = theorem(
  "ic_shl_sx_slt",
  prop`forall (s t : bv n), (min << s) <u t + min <-> exists (x : bv n), s << x <s t`,
  auto(shl_reaches_min),
);

export const ic_shl_sx_sgt = theorem(
  "ic_shl_sx_sgt",
  prop`forall (s t : bv n),
    (exists (i : bv n), i >=u 0 /\ i <=u of_int(n, n) /\ (s << i) >s t)
    <-> exists (x : bv n), s << x >s t`,
  byBoundedAmount(),
);

/** The witness shifts the lowest set bit of `s` to the top. */
export const ic_shl_sx_sle = theorem(
  "ic_shl_sx_sle",
  prop`forall (s t : bv n), (t >> s) <u min <-> exists (x : bv n), s << x <=s t`,
  auto(shl_reaches_min),
);

export const ic_shl_sx_sge = theorem(
  "ic_shl_sx_sge",
  prop`forall (s t : bv n),
    (exists (i : bv n), i >=u 0 /\ i <=u of_int(n, n) /\ (s << i) >=s t)
    <-> exists (x : bv n), s << x >=s t`,
  byBoundedAmount(),
);
