// Quotients and remainders of sums, of products and of each other.
import {
  apply,
  cases,
  clear,
  have,
  intro,
  obtain,
  prop,
  rewrite,
  split,
  tauto,
  using,
} from "#engine";
import {
  div_div,
  div_mod_add,
  div_mod_scale,
  div_unique,
  mod_add_mul,
  mod_mod_of_multiple,
  mod_small,
} from "./basics/division.ts";
import { to_int_mul, to_int_range, to_int_udiv, to_int_urem } from "./basics/numbers.ts";
import { mul_zero, urem_eq_sub } from "./basics/polynomials.ts";
import { odd_part } from "./left-shifts.ts";
import { mul_by_unit, mul_comm, mul_low_bits_left, mul_mask, unit_by_mul } from "./products.ts";
import {
  udiv_by_multiple,
  udiv_eq_zero,
  udiv_mul,
  udiv_mul_le,
  udiv_mul_le_left,
  urem_by_zero,
  urem_lt,
  urem_mask,
  zero_urem,
} from "./quotients.ts";
import { lshr_eq_udiv } from "./right-shifts.ts";
import { mul_fits_iff } from "./slices.ts";
import { carry } from "./wiring/carry.ts";
import { tagged, theorem } from "./wiring/library.ts";
import { division } from "./wiring/list-sets.ts";
import { ring } from "./wiring/ring.ts";
import { simp } from "./wiring/simp.ts";
import { arith, byValue } from "./wiring/smt.ts";

export const to_int_mul_exact = theorem(
  "to_int_mul_exact",
  prop`forall (x y : bv n), x <=u ~0 / y -> to_int(x * y) = to_int(x) * to_int(y)`,
  rewrite(mul_fits_iff),
  using(to_int_mul, mod_small, to_int_range),
);

export const mul_add_fits_iff = theorem(
  "mul_add_fits_iff",
  prop`forall (x y z : bv n),
    (to_int(x) * to_int(y) + to_int(z) < pow2(n) <-> x <=u ~0 / y /\ x * y <=u ~z)
    /\ (to_int(z) + to_int(x) * to_int(y) < pow2(n) <-> x <=u ~0 / y /\ x * y <=u ~z)`,
  {
    carry: [
      "to_int(x) * to_int(y) + to_int(z) < pow2(n)",
      "to_int(z) + to_int(x) * to_int(y) < pow2(n)",
    ],
  },
  byValue(mul_fits_iff.at({ x: "x", y: "y" }), to_int_mul_exact.at({ x: "x", y: "y" })),
);

export const mul_fits_comm = theorem(
  "mul_fits_comm",
  prop`forall (x y : bv n), x <=u ~0 / y <-> y <=u ~0 / x`,
  { carry: "to_int(x) * to_int(y) < pow2(n)" },
  using(mul_fits_iff),
);

export const mul_exact_division = theorem(
  "mul_exact_division",
  prop`forall (x y : bv n),
    x <=u ~0 / y -> (x * y) % x = 0 /\ (x * y) % y = 0
    /\ (x != 0 -> (x * y) / x = y) /\ (y != 0 -> (x * y) / y = x)`,
  {
    carry: [
      ["x * y", "other % x"],
      ["x * y", "other % y"],
      ["x * y", "other / x"],
      ["x * y", "other / y"],
    ],
  },
  using(
    udiv_mul_le.at({ x: "~0", y: "y", z: "x" }),
    udiv_mul_le_left.at({ x: "~0", y: "x", z: "y" }),
    mul_fits_comm.at({ x: "x", y: "y" }),
    ...[mul_by_unit, unit_by_mul].map((fact) => fact.at({ x: "x", y: "y" })),
    ...["x", "y"].map((x) => zero_urem.at({ x })),
  ),
);

/** The digits of a number in a mixed radix can be taken in either order. */
export const udiv_of_urem = theorem(
  "udiv_of_urem",
  prop`forall (x y w : bv n), w != 0 -> w % y = 0 -> x % w / y = x / y % (w / y)`,
  { carry: "x % w / y" },
  intro(),
  have("divisor", prop`y != 0`, carry(urem_by_zero)),
  have(
    "nested",
    prop`x / y / (w / y) = x / w`,
    using(udiv_by_multiple.at({ x: "x", y: "y", w: "w" })),
  ),
  have("rest", prop`x / y % (w / y) = x / y - x / w * (w / y)`, rewrite(urem_eq_sub, "nested")),
  have("values", prop`to_int(w) = to_int(w / y) * to_int(y)`, clear("nested", "rest"), arith()),
  have(
    "whole",
    prop`to_int(x) = to_int(x % w) + to_int(x / w) * to_int(w)`,
    clear("nested", "rest", "values"),
    arith(),
  ),
  have(
    "lowered",
    prop`to_int(x) / to_int(y) = to_int(x % w) / to_int(y) + to_int(x / w) * to_int(w / y)`,
    clear("nested", "rest"),
    have("positive", prop`0 < to_int(y)`, byValue()),
    rewrite("whole", "values"),
    clear("whole", "values"),
    using(
      division,
      div_unique.at({
        a: "to_int(x % w) + to_int(x / w) * (to_int(w / y) * to_int(y))",
        d: "to_int(y)",
        q: "to_int(x % w) / to_int(y) + to_int(x / w) * to_int(w / y)",
      }),
    ),
  ),
  rewrite("rest"),
  clear("nested", "rest", "values", "whole"),
  have("natural", prop`0 <= to_int(x / w) * to_int(w / y)`, using(to_int_range)),
  byValue(
    to_int_udiv.at({ x: "x", y: "y" }),
    to_int_udiv.at({ x: "x % w", y: "y" }),
    to_int_mul.at({ x: "x / w", y: "w / y" }),
  ),
);

export const udiv_udiv_comm = theorem(
  "udiv_udiv_comm",
  prop`forall (x y z : bv n), y != 0 -> z != 0 -> x / y / z = x / z / y`,
  { carry: "x / y / z" },
  byValue(
    ...[
      ["x", "y"],
      ["x / y", "z"],
      ["x", "z"],
      ["x / z", "y"],
    ].map(([x, y]) => to_int_udiv.at({ x, y })),
    div_div.at({ a: "to_int(x)", d: "to_int(y)", e: "to_int(z)" }),
    div_div.at({ a: "to_int(x)", d: "to_int(z)", e: "to_int(y)" }),
  ),
);

export const lshr_udiv = theorem(
  "lshr_udiv",
  prop`forall (x y s : bv n), y != 0 -> (x >> s) / y = (x / y) >> s`,
  { carry: ["(x >> s) / y", "(x / y) >> s"] },
  rewrite(lshr_eq_udiv),
  cases(prop`1 << s = 0`),
  simp({ only: true }),
  carry(udiv_udiv_comm.at({ x: "x", y: "y", z: "1 << s" }), udiv_eq_zero),
);

export const urem_urem = theorem(
  "urem_urem",
  prop`forall (x y z : bv n), z % y = 0 -> x % z % y = x % y`,
  { carry: ["x % z % y", ["x % z", "z % y"]] },
  byValue(
    ...[
      ["z", "y"],
      ["x", "z"],
      ["x % z", "y"],
      ["x", "y"],
    ].map(([x, y]) => to_int_urem.at({ x, y })),
    mod_mod_of_multiple.at({ a: "to_int(x)", m: "to_int(z)", d: "to_int(y)" }),
  ),
);

export const udiv_shift = theorem(
  "udiv_shift",
  prop`forall (x y z w : bv n), y = w -> y != 0 -> y <=u x -> z = x - y -> x / y = z / w + 1`,
  { carry: [["x / y", "z / w"]] },
  intro("same"),
  rewrite("same"),
  intro(),
  have("gap", prop`to_int(x) = to_int(z) + to_int(w) /\ 0 < to_int(w)`, byValue()),
  have(
    "step",
    prop`to_int(x) / to_int(w) = to_int(z) / to_int(w) + 1`,
    using(
      division,
      div_unique.at({ a: "to_int(x)", d: "to_int(w)", q: "to_int(z) / to_int(w) + 1" }),
    ),
  ),
  byValue(to_int_udiv.at({ x: "x", y: "w" }), to_int_udiv.at({ x: "z", y: "w" })),
);

const quotients = [to_int_udiv, to_int_urem];

export const udiv_urem_add = theorem(
  "udiv_urem_add",
  prop`forall (x y z : bv n),
    z != 0 -> x <=u x + y ->
    if x % z <u z - y % z then (x + y) / z = x / z + y / z /\ (x + y) % z = x % z + y % z
    else (x + y) / z = x / z + y / z + 1 /\ (x + y) % z = x % z + y % z - z`,
  { carry: ["(x + y) / z", "(x + y) % z"] },
  byValue(
    ...["x", "y", "x + y"].flatMap((x) => quotients.map((value) => value.at({ x, y: "z" }))),
    div_mod_add.at({ a: "to_int(x)", b: "to_int(y)", c: "to_int(x + y)", d: "to_int(z)" }),
  ),
);

export const udiv_urem_sub = theorem(
  "udiv_urem_sub",
  prop`forall (x y z : bv n),
    z != 0 -> y <=u x ->
    if y % z <=u x % z then (x - y) / z = x / z - y / z /\ (x - y) % z = x % z - y % z
    else (x - y) / z = x / z - y / z - 1 /\ (x - y) % z = x % z - y % z + z`,
  { carry: ["(x - y) / z", "(x - y) % z"] },
  byValue(
    ...["x", "y", "x - y"].flatMap((x) => quotients.map((value) => value.at({ x, y: "z" }))),
    div_mod_add.at({ a: "to_int(x - y)", b: "to_int(y)", c: "to_int(x)", d: "to_int(z)" }),
  ),
);

export const udiv_urem_scale = theorem(
  "udiv_urem_scale",
  prop`forall (x y z : bv n),
    z != 0 -> y != 0 -> x <=u ~0 / z -> y <=u ~0 / z ->
    (x * z) / (y * z) = x / y /\ (x * z) % (y * z) = x % y * z`,
  { carry: ["(x * z) / (y * z)", "(x * z) % (y * z)"] },
  intro("factor", "divisor", "first", "second"),
  have("positive", prop`0 < to_int(y) /\ 0 < to_int(z)`, byValue()),
  have("product", prop`0 < to_int(y) * to_int(z)`, using()),
  have("top", prop`to_int(x * z) = to_int(x) * to_int(z)`, apply(to_int_mul_exact)),
  have("bottom", prop`to_int(y * z) = to_int(y) * to_int(z)`, apply(to_int_mul_exact)),
  clear("first", "second"),
  have(
    "quotient",
    prop`(x * z) / (y * z) = x / y`,
    byValue(
      to_int_udiv.at({ x: "x * z", y: "y * z" }),
      to_int_udiv.at({ x: "x", y: "y" }),
      div_mod_scale.at({ a: "to_int(x)", d: "to_int(y)", p: "to_int(z)" }),
    ),
  ),
  rewrite(urem_eq_sub, "quotient"),
  split(),
  ring(),
);

export const udiv_urem_scale_left = theorem(
  "udiv_urem_scale_left",
  prop`forall (x y z : bv n),
    z != 0 -> y != 0 -> z <=u ~0 / x -> z <=u ~0 / y ->
    (z * x) / (z * y) = x / y /\ (z * x) % (z * y) = z * (x % y)`,
  { carry: ["(z * x) / (z * y)", "(z * x) % (z * y)"] },
  using(
    udiv_urem_scale.at({ x: "x", y: "y", z: "z" }),
    ...["x", "y", "x % y"].map((y) => mul_comm.at({ x: "z", y })),
    ...["x", "y"].map((y) => mul_fits_comm.at({ x: "z", y })),
  ),
);

/** A factor counts only by its remainder, while the product fits. */
export const urem_mul_urem = theorem(
  "urem_mul_urem",
  prop`forall (x y z : bv n), x <=u ~0 / y -> (x * y) % z = (x % z * y) % z /\ x % z <=u ~0 / y`,
  { carry: [["(x * y) % z", "x % z"]] },
  intro("fits"),
  have("less", prop`x % z <=u x`, clear("fits"), arith()),
  have("top", prop`to_int(x * y) = to_int(x) * to_int(y)`, apply(to_int_mul_exact)),
  have("still", prop`x % z <=u ~0 / y`, carry()),
  have("rest", prop`to_int(x % z * y) = to_int(x % z) * to_int(y)`, apply(to_int_mul_exact)),
  have(
    "parts",
    prop`to_int(x) = to_int(x % z) + to_int(z) * to_int(x / z)`,
    clear("fits", "top", "still", "rest"),
    arith(),
  ),
  have(
    "scaled",
    prop`to_int(x) * to_int(y) = (to_int(x % z) + to_int(z) * to_int(x / z)) * to_int(y)`,
    rewrite("parts", { occurrence: 1 }),
  ),
  byValue(
    to_int_urem.at({ x: "x * y", y: "z" }),
    to_int_urem.at({ x: "x % z * y", y: "z" }),
    mod_add_mul.at({
      a: "to_int(x * y)",
      b: "to_int(x % z * y)",
      d: "to_int(z)",
      k: "to_int(x / z) * to_int(y)",
    }),
  ),
);

export const urem_mul_urem_right = theorem(
  "urem_mul_urem_right",
  prop`forall (x y z : bv n), x <=u ~0 / y -> (x * y) % z = (x * (y % z)) % z`,
  { carry: [["(x * y) % z", "y % z"]] },
  using(
    urem_mul_urem.at({ x: "y", y: "x", z: "z" }),
    mul_fits_comm.at({ x: "x", y: "y" }),
    ...["y", "y % z"].map((y) => mul_comm.at({ x: "x", y })),
  ),
);

/** Two products agree below the first bit at which their factors differ. */
export const mul_agree_below = theorem(
  "mul_agree_below",
  prop`forall (x y z w : bv n),
    let d = (x ^ z) | (y ^ w) in ((x * y) ^ (z * w)) & ~d & (d - 1) = 0`,
  { carry: [["x * y", "z * w"]] },
  have("parts", prop`x * y = z * w + y * (x - z) + z * (y - w)`, ring()),
  rewrite("parts"),
  carry(mul_mask.at({ x: "y", y: "x - z" }), mul_mask.at({ x: "z", y: "y - w" })),
);

export const mul_four_bits = theorem(
  "mul_four_bits",
  prop`forall (x y : bv n),
    (x * y) & 15 = ((if x & 1 = 0 then 0 else y) + (if x & 2 = 0 then 0 else y * 2)
    + (if x & 4 = 0 then 0 else y * 4) + (if x & 8 = 0 then 0 else y * 8)) & 15`,
  have(
    "parts",
    prop`x * y = (x & 1) * y + (x & 2) * y + (x & 4) * y + (x & 8) * y + (x & ~15) * y`,
    have("bits", prop`x = (x & 1) + (x & 2) + (x & 4) + (x & 8) + (x & ~15)`, carry()),
    rewrite("bits", { occurrence: 1 }),
    ring(),
  ),
  ...[1, 2, 4, 8].map((c) =>
    have(
      `row${c}`,
      `(x & ${c}) * y = if x & ${c} = 0 then 0 else y * ${c}`,
      clear("parts"),
      have("bit", `x & ${c} = 0 \\/ x & ${c} = ${c}`, carry()),
      using(mul_comm.at({ x: `x & ${c}`, y: "y" }), mul_zero.at({ x: "y" })),
    ),
  ),
  rewrite("parts", "row1", "row2", "row4", "row8"),
  clear("parts", "row1", "row2", "row4", "row8"),
  carry(mul_low_bits_left.at({ x: "x & ~15", y: "y" })),
);

/** The same by a product, where a term can name the factor. */
export const mul_reaches_min = theorem(
  "mul_reaches_min",
  prop`forall (s : bv n), min / (s & -s) * s = if s = 0 then 0 else min`,
  obtain("m", "_", odd_part.at({ y: "s" })),
  obtain("k", "parts"),
  have("shifted", prop`s = m << k`, tauto()),
  have("lowest", prop`s & -s = 1 << k`, carry(tagged("carry"))),
  rewrite("lowest"),
  have(
    "moved",
    prop`min / (1 << k) * s = m * (min / (1 << k) * (1 << k))`,
    rewrite("shifted"),
    ring(),
  ),
  rewrite("moved", udiv_mul),
  carry(tagged("carry")),
);

/** A power of two divides 2^n, so a remainder by it does not notice overflow. */
export const urem_single_bit = theorem(
  "urem_single_bit",
  prop`forall (x y : bv n), y & (y - 1) = 0 -> x % y = x & (y - 1)`,
  carry(urem_by_zero, urem_lt, urem_mask),
);
