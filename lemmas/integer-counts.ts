// Operators that take a count or a width as an integer: shifts, resizes and repetition.
import {
  apply,
  cases,
  computed,
  have,
  induction,
  intro,
  op,
  prop,
  rewrite,
  unfold,
  using,
} from "#engine";
import { bit_ashr, bit_ite, bit_lshr, bit_shl } from "./basics/bits.ts";
import { mod_of_wrapped, mod_small, mod_unique } from "./basics/division.ts";
import { length_ashr, length_lshr, length_of_int, length_shl } from "./basics/lengths.ts";
import { app_nil, bit_app, bit_in_range, length_app } from "./basics/lists.ts";
import { of_int_to_int, to_int_app, to_int_small } from "./basics/numbers.ts";
import { lt_pow2, pow2_add, pow2_zero } from "./basics/powers.ts";
import { popcount_range } from "./popcount.ts";
import { clz_range, ctz_range } from "./zero-counts.ts";
import "./lists.ts";
import { of_int_add_mul } from "./basics/numbers.ts";
import { to_int_zero_extend } from "./basics/values.ts";
import { of_int_to_sint, to_sint_sign_extend } from "./signed.ts";
import { theorem } from "./wiring/library.ts";
import { arith, bitwise } from "./wiring/smt.ts";

const { shl_int, lshr_int, ashr_int, resize, sign_resize, repeat } = op;

export const length_shl_int = theorem(
  "length_shl_int",
  prop`forall (x : bits) (i : int), length(x << i) = length(x)`,
  { length: true },
  using(shl_int, length_shl),
);

export const length_lshr_int = theorem(
  "length_lshr_int",
  prop`forall (x : bits) (i : int), length(x >> i) = length(x)`,
  { length: true },
  using(lshr_int, length_lshr),
);

export const length_ashr_int = theorem(
  "length_ashr_int",
  prop`forall (x : bits) (i : int), length(x >>a i) = length(x)`,
  { length: true },
  using(ashr_int, length_ashr),
);

export const shl_int_eq = theorem(
  "shl_int_eq",
  prop`forall (x : bv n) (i : int), 0 <= i -> i <= n -> x << i = x << of_int(n, i)`,
  { amountForm: true },
  using(shl_int),
);

export const lshr_int_eq = theorem(
  "lshr_int_eq",
  prop`forall (x : bv n) (i : int), 0 <= i -> i <= n -> x >> i = x >> of_int(n, i)`,
  { amountForm: true },
  using(lshr_int),
);

export const ashr_int_eq = theorem(
  "ashr_int_eq",
  prop`forall (x : bv n) (i : int), 0 <= i -> i <= n -> x >>a i = x >>a of_int(n, i)`,
  { amountForm: true },
  using(ashr_int),
);

/** So a shift by a count needs no case split. */
export const counts_fit = theorem(
  "counts_fit",
  prop`forall (x : bv n),
    0 <= ${op.ctz}(x) <= n /\ 0 <= ${op.clz}(x) <= n /\ 0 <= ${op.popcount}(x) <= n`,
  { amountForm: true },
  using(ctz_range, clz_range, popcount_range),
);

const isSet = have("set", "to_int(s) < n -> (1 << s)[to_int(s)]", bitwise());

export const ctz_one_shl = theorem(
  "ctz_one_shl",
  prop`forall (s : bv n), ${op.ctz}(1 << s) = if to_int(s) < n then to_int(s) else n`,
  { smt: prop`${op.ctz}(1 << s)` },
  isSet,
  bitwise(),
);

export const clz_one_shl = theorem(
  "clz_one_shl",
  prop`forall (s : bv n), ${op.clz}(1 << s) = if to_int(s) < n then n - 1 - to_int(s) else n`,
  { smt: prop`${op.clz}(1 << s)` },
  isSet,
  bitwise(),
);

const countFits = [to_int_small, lt_pow2.at({ i: "n" }), bit_ite, bit_in_range];

export const bit_shl_int = theorem(
  "bit_shl_int",
  prop`forall (x : bv n) (j i : int), (x << j)[i] <-> i < n /\ x[if j < 0 then i else i - j]`,
  { bits: true },
  unfold(shl_int),
  using(bit_shl, countFits),
);

export const bit_lshr_int = theorem(
  "bit_lshr_int",
  prop`forall (x : bv n) (j i : int), (x >> j)[i] <-> 0 <= i /\ x[if j < 0 then i else i + j]`,
  { bits: true },
  unfold(lshr_int),
  using(bit_lshr, countFits),
);

export const bit_ashr_int = theorem(
  "bit_ashr_int",
  prop`forall (x : bv n) (j i : int), 0 <= i < n ->
    (x >>a j)[i] = if j < 0 then x[i] else if i + j < n then x[i + j] else msb(x)`,
  { bits: true },
  unfold(ashr_int),
  using(bit_ashr, countFits),
);

export const length_resize = theorem(
  "length_resize",
  prop`forall (x : bits) (m : int), 0 <= m -> length(${resize}(m, x)) = m`,
  { length: true },
  using(resize, length_of_int),
);

export const length_sign_resize = theorem(
  "length_sign_resize",
  prop`forall (x : bits) (m : int), 0 <= m -> length(${sign_resize}(m, x)) = m`,
  { length: true },
  using(sign_resize, length_of_int),
);

export const resize_eq_extract = theorem(
  "resize_eq_extract",
  prop`forall (x : bv n) (m : int), 1 <= m -> m <= n -> ${resize}(m, x) = extract(m - 1, 0, x)`,
  { lowered: true },
  unfold(resize),
  arith(),
);

export const resize_eq_zero_extend = theorem(
  "resize_eq_zero_extend",
  prop`forall (x : bv n) (m : int), n <= m -> ${resize}(m, x) = zero_extend(m - n, x)`,
  { lowered: true },
  unfold(resize),
  using(of_int_to_int.at({ x: "zero_extend(m - n, x)" }), to_int_zero_extend),
);

export const sign_resize_eq_extract = theorem(
  "sign_resize_eq_extract",
  prop`forall (x : bv n) (m : int), 1 <= m -> m <= n -> ${sign_resize}(m, x) = extract(m - 1, 0, x)`,
  { lowered: true },
  unfold(sign_resize),
  intro(),
  have("parts", "pow2(n) = pow2(m) * pow2(n - m)", using(pow2_add.at({ i: "m", j: "n - m" }))),
  using(
    op.to_sint,
    resize,
    resize_eq_extract.at({ x: "x", m: "m" }),
    of_int_add_mul.at({ n: "m", a: "to_sint(x)", b: "to_int(x)", k: "-pow2(n - m)" }),
  ),
);

export const sign_resize_eq_sign_extend = theorem(
  "sign_resize_eq_sign_extend",
  prop`forall (x : bv n) (m : int), n <= m -> ${sign_resize}(m, x) = sign_extend(m - n, x)`,
  { lowered: true },
  unfold(sign_resize),
  using(of_int_to_sint.at({ x: "sign_extend(m - n, x)" }), to_sint_sign_extend),
);

const noBits = [op.of_int, op.bit];

export const bit_resize = theorem(
  "bit_resize",
  prop`forall (x : bv n) (m i : int), ${resize}(m, x)[i] <-> i < m /\ x[i]`,
  { bits: true },
  cases(
    "1 <= m",
    cases(
      "m <= n",
      [rewrite(resize_eq_extract), bitwise()],
      [rewrite(resize_eq_zero_extend), bitwise()],
    ),
    using(resize, noBits, bit_in_range),
  ),
);

export const bit_sign_resize = theorem(
  "bit_sign_resize",
  prop`forall (x : bv n) (m i : int), ${sign_resize}(m, x)[i] <-> i < m /\ if i < n then x[i] else msb(x)`,
  { bits: true },
  cases(
    "1 <= m",
    cases(
      "m <= n",
      [rewrite(sign_resize_eq_extract), bitwise()],
      [rewrite(sign_resize_eq_sign_extend), bitwise()],
    ),
    using(sign_resize, noBits, bit_in_range),
  ),
);

export const length_repeat = theorem(
  "length_repeat",
  prop`forall (x : bits) (k : int), 0 <= k -> length(${repeat}(k, x)) = k * length(x)`,
  { length: true, listLength: true },
  induction("k"),
  using(repeat, length_app, op.length),
);

export const repeat_one = theorem(
  "repeat_one",
  prop`forall (x : bits), ${repeat}(1, x) = x`,
  { lowered: true, listForm: true },
  using(repeat, app_nil),
);

/** The bound keeps the unrolling short. Beyond it, `auto` goes by the bits. */
export const repeat_eq_concat = theorem(
  "repeat_eq_concat",
  prop`forall (x : bits) (k : int), 2 <= k -> k <= 64 -> ${repeat}(k, x) = concat(${repeat}(k - 1, x), x)`,
  { lowered: computed, listForm: computed },
  using(repeat, op.concat),
);

export const bit_repeat = theorem(
  "bit_repeat",
  prop`forall (x : bv n) (k i : int), ${repeat}(k, x)[i] <-> 0 <= i < k * n /\ x[i % n]`,
  { bits: true },
  induction(
    "k",
    using(repeat, op.bit),
    using(
      repeat,
      bit_app,
      bit_in_range,
      mod_small,
      mod_of_wrapped.at({ a: "i", b: "i - n", m: "n", d: "n" }),
      mod_unique.at({ a: "n", d: "n", q: "1" }),
    ),
  ),
);

export const to_int_repeat = theorem(
  "to_int_repeat",
  prop`forall (x : bv n) (k : int), 0 <= k ->
    to_int(${repeat}(k, x)) * (pow2(n) - 1) = to_int(x) * (pow2(k * n) - 1)`,
  induction("k", using(repeat, op.to_int, pow2_zero), [
    have("longer", prop`${repeat}(k + 1, x) = x ++ ${repeat}(k, x)`, using(repeat)),
    have(
      "power",
      "pow2((k + 1) * n) = pow2(n) * pow2(k * n)",
      using(pow2_add.at({ i: "n", j: "k * n" })),
    ),
    have(
      "shorter",
      prop`to_int(${repeat}(k, x)) * (pow2(n) - 1) = to_int(x) * (pow2(k * n) - 1)`,
      apply("ih"),
    ),
    have(
      "scaled",
      prop`pow2(n) * (to_int(${repeat}(k, x)) * (pow2(n) - 1)) = pow2(n) * (to_int(x) * (pow2(k * n) - 1))`,
      rewrite("shorter"),
    ),
    have("width", "length(x) = n", using()),
    rewrite("longer", to_int_app, "power", "width"),
    using(),
  ]),
);
