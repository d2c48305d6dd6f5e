// Concatenations compare by their high parts first. `t` is written as its two parts: `tx`, as
// wide as `x`, and `ts`, as wide as `s`. The two widths are independent.
import { prop, theorem } from "../anywidth.ts";
import { invertedBy } from "./inversion.ts";

export const ic_concat_xs_eq = theorem(
  "ic_concat_xs_eq",
  prop`forall (tx : bv n) (s ts : bv m),
    s = ts <-> exists (x : bv n), concat(x, s) = concat(tx, ts)`,
  invertedBy("tx"),
);

export const ic_concat_xs_ne = theorem(
  "ic_concat_xs_ne",
  prop`forall (tx : bv n) (s ts : bv m),
    true <-> exists (x : bv n), concat(x, s) != concat(tx, ts)`,
  invertedBy("~tx"),
);

export const ic_concat_xs_ult = theorem(
  "ic_concat_xs_ult",
  prop`forall (tx : bv n) (s ts : bv m),
    (tx = 0 -> s <u ts) <-> exists (x : bv n), concat(x, s) <u concat(tx, ts)`,
  invertedBy("0"),
);

export const ic_concat_xs_ugt = theorem(
  "ic_concat_xs_ugt",
  prop`forall (tx : bv n) (s ts : bv m),
    (tx = ~0 -> s >u ts) <-> exists (x : bv n), concat(x, s) >u concat(tx, ts)`,
  invertedBy("~0"),
);

export const ic_concat_xs_ule = theorem(
  "ic_concat_xs_ule",
  prop`forall (tx : bv n) (s ts : bv m),
    (tx = 0 -> s <=u ts) <-> exists (x : bv n), concat(x, s) <=u concat(tx, ts)`,
  invertedBy("0"),
);

export const ic_concat_xs_uge = theorem(
  "ic_concat_xs_uge",
  prop`forall (tx : bv n) (s ts : bv m),
    (tx = ~0 -> s >=u ts) <-> exists (x : bv n), concat(x, s) >=u concat(tx, ts)`,
  invertedBy("~0"),
);

export const ic_concat_xs_slt = theorem(
  "ic_concat_xs_slt",
  prop`forall (tx : bv n) (s ts : bv m),
    (tx = min -> s <u ts) <-> exists (x : bv n), concat(x, s) <s concat(tx, ts)`,
  invertedBy("min"),
);

export const ic_concat_xs_sgt = theorem(
  "ic_concat_xs_sgt",
  prop`forall (tx : bv n) (s ts : bv m),
    (tx = max -> s >u ts) <-> exists (x : bv n), concat(x, s) >s concat(tx, ts)`,
  invertedBy("max"),
);

export const ic_concat_xs_sle = theorem(
  "ic_concat_xs_sle",
  prop`forall (tx : bv n) (s ts : bv m),
    (tx = min -> s <=u ts) <-> exists (x : bv n), concat(x, s) <=s concat(tx, ts)`,
  invertedBy("min"),
);

export const ic_concat_xs_sge = theorem(
  "ic_concat_xs_sge",
  prop`forall (tx : bv n) (s ts : bv m),
    (tx = max -> s >=u ts) <-> exists (x : bv n), concat(x, s) >=s concat(tx, ts)`,
  invertedBy("max"),
);

export const ic_concat_sx_eq = theorem(
  "ic_concat_sx_eq",
  prop`forall (tx : bv n) (s ts : bv m),
    s = ts <-> exists (x : bv n), concat(s, x) = concat(ts, tx)`,
  invertedBy("tx"),
);

export const ic_concat_sx_ne = theorem(
  "ic_concat_sx_ne",
  prop`forall (tx : bv n) (s ts : bv m),
    true <-> exists (x : bv n), concat(s, x) != concat(ts, tx)`,
  invertedBy("~tx"),
);

export const ic_concat_sx_ult = theorem(
  "ic_concat_sx_ult",
  prop`forall (tx : bv n) (s ts : bv m),
    s <=u ts /\ (s = ts -> tx != 0) <-> exists (x : bv n), concat(s, x) <u concat(ts, tx)`,
  invertedBy("0"),
);

export const ic_concat_sx_ugt = theorem(
  "ic_concat_sx_ugt",
  prop`forall (tx : bv n) (s ts : bv m),
    s >=u ts /\ (s = ts -> tx != ~0) <-> exists (x : bv n), concat(s, x) >u concat(ts, tx)`,
  invertedBy("~0"),
);

export const ic_concat_sx_ule = theorem(
  "ic_concat_sx_ule",
  prop`forall (tx : bv n) (s ts : bv m),
    s <=u ts <-> exists (x : bv n), concat(s, x) <=u concat(ts, tx)`,
  invertedBy("0"),
);

export const ic_concat_sx_uge = theorem(
  "ic_concat_sx_uge",
  prop`forall (tx : bv n) (s ts : bv m),
    s >=u ts <-> exists (x : bv n), concat(s, x) >=u concat(ts, tx)`,
  invertedBy("~0"),
);

export const ic_concat_sx_slt = theorem(
  "ic_concat_sx_slt",
  prop`forall (tx : bv n) (s ts : bv m),
    s <=s ts /\ (s = ts -> tx != 0) <-> exists (x : bv n), concat(s, x) <s concat(ts, tx)`,
  invertedBy("0"),
);

export const ic_concat_sx_sgt = theorem(
  "ic_concat_sx_sgt",
  prop`forall (tx : bv n) (s ts : bv m),
    s >=s ts /\ (s = ts -> tx != ~0) <-> exists (x : bv n), concat(s, x) >s concat(ts, tx)`,
  invertedBy("~0"),
);

export const ic_concat_sx_sle = theorem(
  "ic_concat_sx_sle",
  prop`forall (tx : bv n) (s ts : bv m),
    s <=s ts <-> exists (x : bv n), concat(s, x) <=s concat(ts, tx)`,
  invertedBy("0"),
);

export const ic_concat_sx_sge = theorem(
  "ic_concat_sx_sge",
  prop`forall (tx : bv n) (s ts : bv m),
    s >=s ts <-> exists (x : bv n), concat(s, x) >=s concat(ts, tx)`,
  invertedBy("~0"),
);
