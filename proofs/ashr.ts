// `x >>a s` takes every value from `min >>a s` to `max >> s`.
// `s >>a x` moves from `s` to 0 or `~0`.
import {
  auto,
  bitwise,
  intro,
  obtain,
  prop,
  reversed,
  rewrite,
  split,
  theorem,
  witness,
} from "../anywidth.ts";
import { byBoundedAmount, invertedBy } from "./inversion.ts";

export const ic_ashr_xs_eq = theorem(
  "ic_ashr_xs_eq",
  prop`forall (s t : bv n),
    (s <u of_int(n, n) -> (t << s) >>a s = t) /\ (s >=u of_int(n, n) -> t = ~0 \/ t = 0)
    <-> exists (x : bv n), x >>a s = t`,
  split(
    [intro(), witness("t << s", "t"), auto()],
    [obtain("x", "is"), rewrite(reversed("is")), split(), bitwise()],
  ),
);

export const ic_ashr_xs_ne = theorem(
  "ic_ashr_xs_ne",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x >>a s != t`,
  invertedBy("0", "~0"),
);

export const ic_ashr_xs_ult = theorem(
  "ic_ashr_xs_ult",
  prop`forall (s t : bv n), t != 0 <-> exists (x : bv n), x >>a s <u t`,
  invertedBy("0"),
);

export const ic_ashr_xs_ugt = theorem(
  "ic_ashr_xs_ugt",
  prop`forall (s t : bv n), t <u ~0 <-> exists (x : bv n), x >>a s >u t`,
  invertedBy("~0"),
);

export const ic_ashr_xs_ule = theorem(
  "ic_ashr_xs_ule",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x >>a s <=u t`,
  invertedBy("0"),
);

export const ic_ashr_xs_uge = theorem(
  "ic_ashr_xs_uge",
  prop`forall (s t : bv n), true <-> exists (x : bv n), x >>a s >=u t`,
  invertedBy("~0"),
);

export const ic_ashr_xs_slt = theorem(
  "ic_ashr_xs_slt",
  prop`forall (s t : bv n), (min >>a s) <s t <-> exists (x : bv n), x >>a s <s t`,
  invertedBy("min"),
);

export const ic_ashr_xs_sgt = theorem(
  "ic_ashr_xs_sgt",
  prop`forall (s t : bv n), t <s (max >> s) <-> exists (x : bv n), x >>a s >s t`,
  invertedBy("max"),
);

export const ic_ashr_xs_sle = theorem(
  "ic_ashr_xs_sle",
  prop`forall (s t : bv n), t >=s ~(max >> s) <-> exists (x : bv n), x >>a s <=s t`,
  invertedBy("min"),
);

export const ic_ashr_xs_sge = theorem(
  "ic_ashr_xs_sge",
  prop`forall (s t : bv n), (max >> s) >=s t <-> exists (x : bv n), x >>a s >=s t`,
  invertedBy("max"),
);

export const ic_ashr_sx_eq = theorem(
  "ic_ashr_sx_eq",
  prop`forall (s t : bv n),
    (exists (i : bv n), i >=u 0 /\ i <=u of_int(n, n) /\ s >>a i = t)
    <-> exists (x : bv n), s >>a x = t`,
  byBoundedAmount(),
);

export const ic_ashr_sx_ne = theorem(
  "ic_ashr_sx_ne",
  prop`forall (s t : bv n),
    (t != 0 \/ s != 0) /\ (t != ~0 \/ s != ~0) <-> exists (x : bv n), s >>a x != t`,
  invertedBy("0", "~0"),
);

export const ic_ashr_sx_ult = theorem(
  "ic_ashr_sx_ult",
  prop`forall (s t : bv n),
    not (not (s <u t) /\ s <s 0) /\ t != 0 <-> exists (x : bv n), s >>a x <u t`,
  invertedBy("~0", "0"),
);

export const ic_ashr_sx_ugt = theorem(
  "ic_ashr_sx_ugt",
  prop`forall (s t : bv n), s <s (s >> ~t) \/ t <u s <-> exists (x : bv n), s >>a x >u t`,
  invertedBy("0", "~0"),
);

export const ic_ashr_sx_ule = theorem(
  "ic_ashr_sx_ule",
  prop`forall (s t : bv n), s <u min \/ t >=u s <-> exists (x : bv n), s >>a x <=u t`,
  invertedBy("~0", "0"),
);

export const ic_ashr_sx_uge = theorem(
  "ic_ashr_sx_uge",
  prop`forall (s t : bv n), not (s <u ~s /\ s <u t) <-> exists (x : bv n), s >>a x >=u t`,
  invertedBy("0", "~0"),
);

export const ic_ashr_sx_slt = theorem(
  "ic_ashr_sx_slt",
  prop`forall (s t : bv n), s <s t \/ 0 <s t <-> exists (x : bv n), s >>a x <s t`,
  invertedBy("~0", "0"),
);

export const ic_ashr_sx_sgt = theorem(
  "ic_ashr_sx_sgt",
  prop`forall (s t : bv n), t <s s & max /\ t <s s | max <-> exists (x : bv n), s >>a x >s t`,
  invertedBy("0", "~0"),
);

export const ic_ashr_sx_sle = theorem(
  "ic_ashr_sx_sle",
  prop`forall (s t : bv n), t >=s 0 \/ t >=s s <-> exists (x : bv n), s >>a x <=s t`,
  invertedBy("~0", "0"),
);

export const ic_ashr_sx_sge = theorem(
  "ic_ashr_sx_sge",
  prop`forall (s t : bv n), not (t <u ~t /\ s <s t) <-> exists (x : bv n), s >>a x >=s t`,
  invertedBy("0", "~0"),
);
