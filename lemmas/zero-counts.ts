// `ctz` and `clz`: the bits that they fix, and their masks.
import { have, induction, lazily, on, op, prop, using } from "#engine";
import { lshr_one } from "./basics/circuits.ts";
import { bit_rev } from "./basics/indices.ts";
import { to_int_small } from "./basics/numbers.ts";
import { lt_pow2 } from "./basics/powers.ts";
import { one_shl_single_bit, ones_shl } from "./left-shifts.ts";
import { ones_lshr_succ } from "./right-shifts.ts";
import { carry } from "./wiring/carry.ts";
import {
  clz,
  ctz,
  leadingOfX,
  leadingOfY,
  popcount,
  trailingOfX,
  trailingOfY,
} from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { listBits } from "./wiring/list-sets.ts";
import { bitwise } from "./wiring/smt.ts";
import "./gates.ts";

export const ctz_range = theorem(
  "ctz_range",
  prop`forall (x : bits), 0 <= ${ctz}(x) <= length(x)`,
  { smt: prop`${ctz}(x)` },
  induction("x"),
  using(ctz, op.length),
);

export const clz_range = theorem(
  "clz_range",
  prop`forall (x : bits), 0 <= ${clz}(x) <= length(x)`,
  { smt: prop`${clz}(x)` },
  using(clz, ctz_range),
);

export const bit_below_ctz = theorem(
  "bit_below_ctz",
  prop`forall (x : bits) (i : int), i < ${ctz}(x) -> not x[i]`,
  { smt: lazily([prop`${ctz}(x)`, "other[i]"]) },
  induction("x"),
  using(ctz, listBits),
);

export const bit_at_ctz = theorem(
  "bit_at_ctz",
  prop`forall (x : bits), ${ctz}(x) < length(x) -> x[${ctz}(x)]`,
  { smt: prop`${ctz}(x)` },
  induction("x"),
  using(ctz, op.length, op.bit, ctz_range),
);

export const bit_above_clz = theorem(
  "bit_above_clz",
  prop`forall (x : bits) (i : int), length(x) <= i + ${clz}(x) -> not x[i]`,
  { smt: lazily([prop`${clz}(x)`, "other[i]"]) },
  using(clz, bit_rev, listBits, bit_below_ctz.at({ x: "rev(x)", i: "length(x) - 1 - i" })),
);

export const bit_at_clz = theorem(
  "bit_at_clz",
  prop`forall (x : bits), ${clz}(x) < length(x) -> x[length(x) - 1 - ${clz}(x)]`,
  { smt: prop`${clz}(x)` },
  using(clz, bit_rev, bit_at_ctz.at({ x: "rev(x)" })),
);

/** A count fits in the vector whose bits it counts. */
export const to_int_count = theorem(
  "to_int_count",
  prop`forall (n a : int), 0 <= a <= n -> to_int(of_int(n, a)) = a`,
  { smt: [ctz, clz, popcount].map((count) => ["of_int(n, a)", prop`${count}(other)`]) },
  using(to_int_small, lt_pow2.at({ i: "n" })),
);

export const ctz_eq_width = theorem(
  "ctz_eq_width",
  prop`forall (x : bv n), 0 <= ${ctz}(x) <= n /\ (${ctz}(x) = n <-> x = 0)`,
  { counts: prop`${ctz}(x)` },
  bitwise(),
);

export const clz_eq_width = theorem(
  "clz_eq_width",
  prop`forall (x : bv n), 0 <= ${clz}(x) <= n /\ (${clz}(x) = n <-> x = 0)`,
  { counts: prop`${clz}(x)` },
  bitwise(),
);

// Masks

export const ctz_mask = theorem(
  "ctz_mask",
  prop`forall (x : bv n), 1 << ${trailingOfX} = x & -x`,
  { carry: trailingOfX },
  have("below", prop`x & ~(~0 << ${trailingOfX}) = 0`, bitwise()),
  have("at", prop`~x & (1 << ${trailingOfX}) = 0`, bitwise()),
  carry(ones_shl, one_shl_single_bit),
);

export const clz_mask = theorem(
  "clz_mask",
  prop`forall (x : bv n), let mask = ~0 >> ${leadingOfX} in
    mask & (mask + 1) = 0 /\ x <=u mask /\ (mask = 0 \/ mask - x <u x)`,
  { carry: leadingOfX, countMask: prop`${clz}(x)` },
  have("above", prop`x & ~(~0 >> ${leadingOfX}) = 0`, bitwise()),
  have("at", prop`~x & (~0 >> ${leadingOfX}) & ~((~0 >> ${leadingOfX}) >> 1) = 0`, bitwise()),
  carry(ones_lshr_succ, on(lshr_one, "x >> 1")),
);

export const ctz_lt_iff = theorem(
  "ctz_lt_iff",
  prop`forall (x y : bv n), ${ctz}(x) < ${ctz}(y) <-> x & -x & (y - 1) & ~y != 0`,
  have(
    "masks",
    prop`${ctz}(x) < ${ctz}(y) <-> (1 << ${trailingOfX}) & ~(~0 << ${trailingOfY}) != 0`,
    bitwise(),
  ),
  carry(ctz_mask, ones_shl),
);

export const clz_lt_iff = theorem(
  "clz_lt_iff",
  prop`forall (x y : bv n), ${clz}(x) < ${clz}(y) <-> y <u x & ~y`,
  have(
    "masks",
    prop`${clz}(x) < ${clz}(y) <-> (~0 >> ${leadingOfX}) & ~(~0 >> ${leadingOfY}) != 0`,
    bitwise(),
  ),
  carry(clz_mask.at({ x: "x" }), clz_mask.at({ x: "y" })),
);
