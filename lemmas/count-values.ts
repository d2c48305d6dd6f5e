// Counts and values: the highest one bounds a value by powers of two, and the lowest divides it.
import { have, induction, intro, on, op, prop, rewrite, using } from "#engine";
import { bit_one, pow2_le_of_bit, to_int_not } from "./basics/bits.ts";
import { div_bounds, mod_small } from "./basics/division.ts";
import { to_int_nonneg } from "./basics/lengths.ts";
import {
  eq_iff_to_int,
  to_int_mul,
  to_int_range,
  to_int_udiv,
  to_int_zero,
} from "./basics/numbers.ts";
import {
  log2_bounds,
  log2_nonpos,
  pow2_add,
  pow2_lt,
  pow2_monotone,
  pow2_mul_eq,
  pow2_pos,
  pow2_pred,
  pow2_zero,
} from "./basics/powers.ts";
import { to_int_lshr } from "./basics/values.ts";
import { low_mask_eq_not_shl, one_shl_single_bit, to_int_one_shl } from "./left-shifts.ts";
import { lowest_bit_iff, to_int_low_mask, to_int_parity } from "./masks.ts";
import { ctz_shl } from "./moved-zeros.ts";
import { popcount_complement, popcount_range } from "./popcount.ts";
import { mul_low_bits } from "./products.ts";
import { lshr_eq_one } from "./right-shifts.ts";
import { mul_fits_iff } from "./slices.ts";
import { carry } from "./wiring/carry.ts";
import { clz, ctz, log2, popcount, through, trailingOfX } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { orders } from "./wiring/orders.ts";
import { ring } from "./wiring/ring.ts";
import { bitwise } from "./wiring/smt.ts";
import {
  bit_at_clz,
  bit_below_ctz,
  clz_range,
  ctz_eq_width,
  ctz_lt_iff,
  ctz_mask,
  ctz_range,
  to_int_count,
} from "./zero-counts.ts";
import "./count-masks.ts";

export const log2_total = theorem(
  "log2_total",
  prop`forall (a : int), let e = ${log2}(a) in
    if 0 < a then 0 <= e /\ pow2(e) <= a < 2 * pow2(e) else e = 0`,
  { smt: prop`${log2}(a)` },
  using(log2_bounds.at({ a: "a" }), log2_nonpos.at({ a: "a" })),
);

export const clz_value = theorem(
  "clz_value",
  prop`forall (x : bv n), let top = pow2(n - 1 - ${clz}(x)) in
    if ${clz}(x) = n then to_int(x) = 0
    else top <= to_int(x) < 2 * top /\ pow2(n - ${clz}(x)) = 2 * top`,
  { arith: prop`${clz}(x)` },
  have("above", prop`x >> of_int(n, n - ${clz}(x)) = 0`, bitwise()),
  have(
    "below",
    prop`to_int(x) < pow2(n - ${clz}(x))`,
    using(
      [clz_range, to_int_count, to_int_zero, pow2_pos, div_bounds],
      to_int_lshr.at({ x: "x", s: prop`of_int(n, n - ${clz}(x))` }),
    ),
  ),
  using(
    [clz_range, to_int_nonneg, pow2_zero],
    bit_at_clz.at({ x: "x" }),
    pow2_le_of_bit.at({ x: "x", i: prop`n - 1 - ${clz}(x)` }),
    pow2_pred.at({ i: prop`n - ${clz}(x)` }),
  ),
);

export const pow2_le_iff_clz = theorem(
  "pow2_le_iff_clz",
  prop`forall (x : bv n) (k : int), 0 <= k -> (pow2(k) <= to_int(x) <-> k + ${clz}(x) < n)`,
  { counts: [["pow2(k)", "to_int(x)", prop`${clz}(other)`]] },
  using(
    clz_value.at({ x: "x" }),
    [clz_range, pow2_pos],
    pow2_monotone.at({ i: "k", j: prop`n - 1 - ${clz}(x)` }),
    pow2_monotone.at({ i: prop`n - ${clz}(x)`, j: "k" }),
  ),
);

export const log2_to_int = theorem(
  "log2_to_int",
  prop`forall (x : bv n), ${log2}(to_int(x)) = if ${clz}(x) = n then 0 else n - 1 - ${clz}(x)`,
  through(prop`${log2}(to_int(x))`),
  using(
    log2_total.at({ a: "to_int(x)" }),
    clz_value.at({ x: "x" }),
    clz_range,
    on(pow2_lt, ["pow2(i)", "pow2(j)"]),
  ),
);

export const to_int_lowest = theorem(
  "to_int_lowest",
  prop`forall (x : bv n), ${ctz}(x) < n -> to_int(x & -x) = pow2(${ctz}(x))`,
  { arith: [["x & -x", prop`${ctz}(x)`]] },
  using(ctz_mask.at({ x: "x" }), to_int_one_shl.at({ s: trailingOfX }), to_int_count, ctz_range),
);

export const pow2_eq_iff_counts = theorem(
  "pow2_eq_iff_counts",
  prop`forall (x : bv n) (k : int),
    0 <= k -> (to_int(x) = pow2(k) <-> x & -x = x /\ k < n /\ ${ctz}(x) = k)`,
  { counts: [["pow2(k)", "to_int(x)"]] },
  intro(),
  have(
    "power",
    prop`k < n -> to_int(1 << of_int(n, k)) = pow2(k) /\ ${ctz}(1 << of_int(n, k)) = k`,
    using(
      to_int_one_shl,
      to_int_count,
      ctz_shl,
      ctz_range,
      bit_below_ctz.at({ x: "of_int(n, 1)", i: 0 }),
      bit_one,
    ),
  ),
  have("single", prop`x = 1 << of_int(n, k) -> x & -x = x`, carry(one_shl_single_bit)),
  using(
    to_int_lowest.at({ x: "x" }),
    eq_iff_to_int.at({ x: "x", y: "1 << of_int(n, k)" }),
    to_int_range.at({ x: "x" }),
    pow2_monotone.at({ i: "n", j: "k" }),
  ),
);

export const pow2_popcount_le = theorem(
  "pow2_popcount_le",
  prop`forall (x : bits), ${popcount}(x) <= to_int(x) /\ pow2(${popcount}(x)) <= to_int(x) + 1`,
  { smt: [[prop`${popcount}(x)`, "to_int(x)"]], counts: [[prop`${popcount}(x)`, "to_int(x)"]] },
  induction("x"),
  using(popcount, op.to_int, [popcount_range, pow2_zero, pow2_pred]),
);

export const pow2_zeros_le = theorem(
  "pow2_zeros_le",
  prop`forall (x : bv n), pow2(n - ${popcount}(x)) <= pow2(n) - to_int(x)`,
  { smt: prop`pow2(n - ${popcount}(x))` },
  using(pow2_popcount_le.at({ x: "~x" }), popcount_complement, to_int_not),
);

export const ctz_odd_part = theorem(
  "ctz_odd_part",
  prop`forall (x : bv n), let odd = x >> ${trailingOfX} in
    x = odd << ${trailingOfX} /\ (${ctz}(x) < n -> odd[0])`,
  bitwise(),
);

export const ctz_divides = theorem(
  "ctz_divides",
  prop`forall (x : bv n), let unit = pow2(${ctz}(x)) in
    to_int(x) % unit = 0 /\ (${ctz}(x) < n -> to_int(x) / unit % 2 = 1)`,
  { arith: [prop`pow2(${ctz}(x))`] },
  have("below", prop`x & ((1 << ${trailingOfX}) - 1) = 0`, rewrite(ctz_mask), carry()),
  using(
    [to_int_count, ctz_range, to_int_zero, pow2_pos, mod_small],
    ctz_eq_width.at({ x: "x" }),
    ctz_odd_part.at({ x: "x" }),
    to_int_low_mask.at({ x: "x", s: trailingOfX }),
    to_int_lshr.at({ x: "x", s: trailingOfX }),
    to_int_parity.at({ x: prop`x >> of_int(n, ${ctz}(x))` }),
  ),
);

export const pow2_divides_iff_ctz = theorem(
  "pow2_divides_iff_ctz",
  prop`forall (x : bv n) (k : int), 0 <= k <= n -> (to_int(x) % pow2(k) = 0 <-> k <= ${ctz}(x))`,
  { countMask: [["to_int(x) % pow2(k)", prop`${ctz}(x)`]] },
  intro(),
  have("low", prop`x & ~(~0 << of_int(n, k)) = 0 <-> k <= ${ctz}(x)`, bitwise()),
  using(
    [to_int_count, to_int_zero, mod_small, to_int_range, ctz_eq_width],
    low_mask_eq_not_shl.at({ s: "of_int(n, k)" }),
    to_int_low_mask.at({ x: "x", s: "of_int(n, k)" }),
    eq_iff_to_int.at({ x: "x & ~(~0 << of_int(n, k))", y: "of_int(n, 0)" }),
    eq_iff_to_int.at({ x: "x", y: "of_int(n, 0)" }),
  ),
);

export const ctz_mul = theorem(
  "ctz_mul",
  prop`forall (x y : bv n), ${ctz}(x * y) = if ${ctz}(x) + ${ctz}(y) < n then ${ctz}(x) + ${ctz}(y) else n`,
  {
    smt: prop`${ctz}(x * y)`,
    counts: [prop`${ctz}(x * y)`, ["x * y", prop`${ctz}(x)`, prop`${ctz}(y)`]],
  },
  have(
    "moved",
    prop`((x >> ${trailingOfX}) << ${trailingOfX}) * y = ((x >> ${trailingOfX}) * y) << ${trailingOfX}`,
    ring(),
  ),
  have(
    "odd",
    prop`${ctz}(x) < n -> ${ctz}((x >> ${trailingOfX}) * y) = ${ctz}(y)`,
    intro(),
    have(
      "masks",
      prop`let z = (x >> ${trailingOfX}) * y in (x >> ${trailingOfX}) & 1 = 1 -> z & -z & (y - 1) & ~y = 0 /\ y & -y & (z - 1) & ~z = 0`,
      carry(mul_low_bits.at({ x: prop`x >> of_int(n, ${ctz}(x))`, y: "y" })),
    ),
    using(
      ctz_odd_part.at({ x: "x" }),
      lowest_bit_iff.at({ x: prop`x >> of_int(n, ${ctz}(x))` }),
      ctz_lt_iff.at({ x: prop`(x >> of_int(n, ${ctz}(x))) * y`, y: "y" }),
      ctz_lt_iff.at({ x: "y", y: prop`(x >> of_int(n, ${ctz}(x))) * y` }),
    ),
  ),
  using(
    ctz_odd_part.at({ x: "x" }),
    ctz_shl.at({ x: prop`(x >> of_int(n, ${ctz}(x))) * y`, s: trailingOfX }),
    [to_int_count, ctz_range],
  ),
);

export const mul_lt_mul = theorem(
  "mul_lt_mul",
  prop`forall (a b p q : int), 0 <= a <= p -> 0 <= b <= q -> a * b <= p * q /\ (a < p -> b < q -> a * b + b < p * q)`,
  have(
    "left",
    prop`0 <= a <= p -> 0 <= b -> a * b <= p * b /\ (a < p -> a * b + b <= p * b)`,
    using(),
  ),
  have("right", prop`0 <= p -> b <= q -> p * b <= p * q /\ (b < q -> p * b + p <= p * q)`, using()),
  using(),
);

export const log2_mul = theorem(
  "log2_mul",
  prop`forall (a b : int), 0 < a -> 0 < b -> 0 <= ${log2}(a * b) - ${log2}(a) - ${log2}(b) <= 1`,
  { smt: prop`${log2}(a * b)` },
  intro(),
  using(
    [log2_total, pow2_pos],
    pow2_add.at({ i: prop`${log2}(a)`, j: prop`${log2}(b)` }),
    pow2_pred.at({ i: prop`${log2}(a) + ${log2}(b) + 1` }),
    mul_lt_mul.at({ a: prop`pow2(${log2}(a))`, b: prop`pow2(${log2}(b))`, p: "a", q: "b" }),
    mul_lt_mul.at({ a: "a", b: "b", p: prop`2 * pow2(${log2}(a))`, q: prop`2 * pow2(${log2}(b))` }),
    on(pow2_lt, ["pow2(i)", "pow2(j)"]),
  ),
);

export const clz_product = theorem(
  "clz_product",
  prop`forall (x y : bv n), let size = 2 * n - ${clz}(x) - ${clz}(y) in let product = to_int(x) * to_int(y) in
    if ${clz}(x) = n \/ ${clz}(y) = n then product = 0 else pow2(size - 2) <= product < pow2(size)`,
  have(
    "factors",
    prop`${clz}(x) < n -> ${clz}(y) < n -> pow2(n - 1 - ${clz}(x)) * pow2(n - 1 - ${clz}(y)) = pow2(2 * n - ${clz}(x) - ${clz}(y) - 2) /\ pow2(n - ${clz}(x)) * pow2(n - ${clz}(y)) = pow2(2 * n - ${clz}(x) - ${clz}(y))`,
    using(
      [1, 0].map((less) =>
        pow2_mul_eq.at({ i: prop`n - ${less} - ${clz}(x)`, j: prop`n - ${less} - ${clz}(y)` }),
      ),
    ),
  ),
  using(
    clz_value.at({ x: "x" }),
    clz_value.at({ x: "y" }),
    [clz_range, pow2_pos],
    mul_lt_mul.at({
      a: prop`pow2(n - 1 - ${clz}(x))`,
      b: prop`pow2(n - 1 - ${clz}(y))`,
      p: "to_int(x)",
      q: "to_int(y)",
    }),
    mul_lt_mul.at({
      a: "to_int(x)",
      b: "to_int(y)",
      p: prop`pow2(n - ${clz}(x))`,
      q: prop`pow2(n - ${clz}(y))`,
    }),
  ),
);

export const clz_mul_fits = theorem(
  "clz_mul_fits",
  prop`forall (x y : bv n), let spare = ${clz}(x) + ${clz}(y) - n in
    (0 <= spare -> to_int(x) * to_int(y) < pow2(n))
    /\ (spare <= -2 -> pow2(n) <= to_int(x) * to_int(y))`,
  {
    counts: [
      ["to_int(x) * to_int(y)", prop`${clz}(other)`],
      ["x * y", prop`${clz}(other)`],
    ],
  },
  using(
    clz_product.at({ x: "x", y: "y" }),
    [clz_range, pow2_pos],
    pow2_monotone.at({ i: prop`2 * n - ${clz}(x) - ${clz}(y)`, j: "n" }),
    pow2_monotone.at({ i: "n", j: prop`2 * n - ${clz}(x) - ${clz}(y) - 2` }),
  ),
);

export const product_fits_by_quotient = theorem(
  "product_fits_by_quotient",
  prop`forall (x y : bv n), to_int(x) * to_int(y) < pow2(n) <-> x <=u ~0 / y`,
  { countMask: [["x * y", prop`${clz}(x)`, prop`${clz}(y)`]] },
  using(mul_fits_iff.at({ x: "x", y: "y" })),
);

export const clz_mul = theorem(
  "clz_mul",
  prop`forall (x y : bv n), to_int(x) * to_int(y) < pow2(n) ->
    to_int(x * y) = to_int(x) * to_int(y) /\
    if ${clz}(x) = n \/ ${clz}(y) = n then ${clz}(x * y) = n else 0 <= ${clz}(x * y) + n - ${clz}(x) - ${clz}(y) <= 1`,
  { counts: prop`${clz}(x * y)` },
  intro(),
  have(
    "exact",
    prop`to_int(x * y) = to_int(x) * to_int(y)`,
    using(to_int_mul, mod_small, to_int_nonneg),
  ),
  using(
    clz_product.at({ x: "x", y: "y" }),
    clz_range,
    pow2_zero.at({ i: 0 }),
    [prop`0`, prop`2 * n - ${clz}(x) - ${clz}(y)`, prop`2 * n - ${clz}(x) - ${clz}(y) - 2`].map(
      (k) => pow2_le_iff_clz.at({ x: "x * y", k }),
    ),
  ),
);

export const clz_udiv = theorem(
  "clz_udiv",
  prop`forall (x y : bv n), ${clz}(y) < n -> y <=u x -> 0 <= ${clz}(x / y) - (n - 1 + ${clz}(x) - ${clz}(y)) <= 1`,
  { counts: prop`${clz}(x / y)` },
  intro(),
  have(
    "quotient",
    prop`let q = to_int(x / y) in 1 <= q /\ q * to_int(y) <= to_int(x) < q * to_int(y) + to_int(y)`,
    using(clz_value.at({ x: "y" }), [pow2_pos, orders, to_int_udiv, div_bounds]),
  ),
  have(
    "above",
    prop`to_int(x) < pow2(n - ${clz}(x / y)) * pow2(n - ${clz}(y))`,
    using(
      clz_value.at({ x: "x / y" }),
      clz_value.at({ x: "y" }),
      [clz_range, pow2_pos],
      mul_lt_mul.at({
        a: "to_int(x / y)",
        b: "to_int(y)",
        p: prop`pow2(n - ${clz}(x / y))`,
        q: prop`pow2(n - ${clz}(y))`,
      }),
    ),
  ),
  using(
    clz_product.at({ x: "x / y", y: "y" }),
    [clz_range, pow2_pos],
    clz_value.at({ x: "x / y" }),
    pow2_mul_eq.at({ i: prop`n - ${clz}(x / y)`, j: prop`n - ${clz}(y)` }),
    [0, 2].map((less) =>
      pow2_le_iff_clz.at({ x: "x", k: prop`2 * n - ${clz}(x / y) - ${clz}(y) - ${less}` }),
    ),
  ),
);

/** A logarithm that is given by what it does, as in a rule of Alive. */
export const power_of_logarithm = theorem(
  "power_of_logarithm",
  prop`forall (x s : bv n), x != 0 -> x & (x - 1) = 0 -> (if x = 0 then s = 0 else x >> s = 1) -> x = 1 << s`,
  { consequence: true },
  carry(lshr_eq_one.at({ x: "x", s: "s" }), one_shl_single_bit),
);
