// Masks of low bits as remainders, and single bits as powers of two.
import {
  apply,
  atLowMask,
  cases,
  clear,
  have,
  intro,
  obtain,
  prop,
  rewrite,
  using,
  witness,
} from "#engine";
import { of_int_add_mul } from "./basics/numbers.ts";
import { one_shl } from "./basics/polynomials.ts";
import { pow2_add } from "./basics/powers.ts";
import { to_int_or } from "./basics/values.ts";
import { and_ones } from "./bitwise.ts";
import { urem_single_bit } from "./divisibility.ts";
import "./exact.ts";
import {
  low_mask_eq_not_shl,
  lshr_shl,
  odd_part,
  one_shl_single_bit,
  ones_shl,
  shl_low_bits,
} from "./left-shifts.ts";
import { lowest_bit_iff, to_int_low_mask } from "./masks.ts";
import { mul_comm, mul_image, mul_low_bits, mul_mask } from "./products.ts";
import { sdiv_mul } from "./signed.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { ring } from "./wiring/ring.ts";
import { simp } from "./wiring/simp.ts";
import { bitwise, byValue } from "./wiring/smt.ts";

export const and_mask_eq_sub_lshr = theorem(
  "and_mask_eq_sub_lshr",
  prop`forall (x m s : bv n), m + 1 = 1 << s -> x & m = x - (x >> s) * (m + 1)`,
  intro("power"),
  have("high", prop`(x >> s) * (m + 1) = (x >> s) << s`, ring()),
  rewrite("high", lshr_shl, ones_shl),
  carry(one_shl_single_bit.at({ s: "s" })),
);

export const and_mask_eq_sub = theorem(
  "and_mask_eq_sub",
  prop`forall (x m : bv n), m & (m + 1) = 0 -> x & m = x - x / (m + 1) * (m + 1)`,
  have("rest", prop`x - x / (m + 1) * (m + 1) = x % (m + 1)`, ring()),
  rewrite("rest"),
  carry(urem_single_bit.at({ x: "x", y: "m + 1" })),
);

export const mask_and_comm = theorem(
  "mask_and_comm",
  prop`forall (x m : bv n), m & (m + 1) = 0 -> m & x = x - x / (m + 1) * (m + 1)`,
  carry(and_mask_eq_sub.at({ x: "x", m: "m" })),
);

export const and_high_mask = theorem(
  "and_high_mask",
  prop`forall (x m : bv n), ~m & -m = 0 -> x & m = x - (x & ~m)`,
  carry(),
);

export const ite_parity = theorem(
  "ite_parity",
  prop`forall (x y z : bv n), (if x[0] then y else z) = z + (x & 1) * (y - z)`,
  have("bit", prop`x & 1 = if x[0] then 1 else 0`, bitwise()),
  rewrite("bit"),
  cases(prop`x[0]`),
  simp({ only: true }),
  ring(),
);

export const even_iff_mask = theorem(
  "even_iff_mask",
  prop`forall (x : bv n), not x[0] <-> x & 1 = 0`,
  bitwise(),
);

export const odd_iff_mask = theorem(
  "odd_iff_mask",
  prop`forall (x : bv n), x[0] <-> x & 1 = 1`,
  apply(lowest_bit_iff),
);

export const srem_eq_sub = theorem(
  "srem_eq_sub",
  prop`forall (x y : bv n), x %s y = x - x /s y * y`,
  rewrite(sdiv_mul),
  ring(),
);

export const min_add_min = theorem(
  "min_add_min",
  prop`forall (n : int), 1 <= n -> bv_min(n) + min = 0`,
  intro(),
  carry(),
);

export const min_mul_min = theorem(
  "min_mul_min",
  prop`forall (n : int), 2 <= n -> bv_min(n) * min = 0`,
  intro(),
  carry(mul_low_bits.at({ x: "bv_min(n)", y: "bv_min(n)" })),
);

export const of_int_pow2_width = theorem(
  "of_int_pow2_width",
  prop`forall (x : bv n), of_int(n, pow2(n)) = 0`,
  apply(of_int_add_mul.at({ k: 1 })),
);

export const and_mask_of_multiple = theorem(
  "and_mask_of_multiple",
  prop`forall (x y k m : bv n), m & (m + 1) = 0 -> x = y + k * (m + 1) -> x & m = y & m`,
  carry(mul_mask.at({ x: "k", y: "m + 1" })),
);

export const single_bit_eq_shl = theorem(
  "single_bit_eq_shl",
  prop`forall (x : bv n), x & (x - 1) = 0 -> exists (k : bv n), x = 1 << k`,
  intro(),
  obtain("m", "_", odd_part.at({ y: "x" })),
  obtain("k", "parts"),
  witness`k`,
  carry(shl_low_bits.at({ x: "m", s: "k" }), one_shl_single_bit.at({ s: "k" })),
);

export const mul_image_right = theorem(
  "mul_image_right",
  prop`forall (y s : bv n), exists (x : bv n), s * x = y & (-s | s)`,
  { image: true },
  obtain("x", "reached", mul_image.at({ y: "y", s: "s" })),
  witness`x`,
  using(mul_comm.at({ x: "x", y: "s" })),
);

export const ashr_shl = theorem(
  "ashr_shl",
  prop`forall (x s : bv n), (x >>a s) << s = x & (~0 << s)`,
  { carry: "(x >>a s) << s" },
  bitwise(),
);

export const to_int_and_mask = theorem(
  "to_int_and_mask",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) - 1 -> 0 <= k -> to_int(x & of_int(n, c)) = to_int(x) % (c + 1)`,
  { arith: atLowMask },
  intro("mask", "natural"),
  rewrite("mask"),
  clear("mask"),
  have("same", prop`pow2(k) - 1 + 1 = pow2(k)`, using()),
  rewrite("same"),
  cases(
    prop`k < n`,
    [
      have("amount", prop`to_int(of_int(n, k)) = k`, byValue()),
      have(
        "ones",
        prop`of_int(n, pow2(k) - 1) = (1 << of_int(n, k)) - 1`,
        rewrite(one_shl, "amount"),
        ring(),
      ),
      using(to_int_low_mask.at({ x: "x", s: "of_int(n, k)" })),
    ],
    [
      have(
        "parts",
        prop`pow2(k) = pow2(n) * pow2(k - n)`,
        using(pow2_add.at({ i: "n", j: "k - n" })),
      ),
      have(
        "wraps",
        prop`of_int(n, pow2(k) - 1) = of_int(n, -1)`,
        using(of_int_add_mul.at({ n: "n", a: "pow2(k) - 1", b: -1, k: "pow2(k - n)" })),
      ),
      have("ones", prop`of_int(n, -1) = ~0`, ring()),
      rewrite("wraps", "ones", and_ones),
      clear("parts", "wraps", "ones"),
      byValue(),
    ],
  ),
);

export const one_shl_lshr = theorem(
  "one_shl_lshr",
  prop`forall (s t : bv n), (1 << s) >> t = if t <=u s /\ s <u of_int(n, n) then 1 << s - t else 0`,
  { carry: "(1 << s) >> t" },
  bitwise(),
);

export const bit_low_mask = theorem(
  "bit_low_mask",
  prop`forall (s : bv n) (i : int), ((1 << s) - 1)[i] <-> 0 <= i /\ i < n /\ i < to_int(s)`,
  { bitwise: "((1 << s) - 1)[i]" },
  rewrite(low_mask_eq_not_shl),
  bitwise(),
);

export const ashr_by_top = theorem(
  "ashr_by_top",
  prop`forall (x : bv n), x >>a of_int(n, n - 1) = if msb(x) then ~0 else 0`,
  { arith: "x >>a of_int(n, n - 1)" },
  bitwise(),
);

export const to_int_and_ge = theorem(
  "to_int_and_ge",
  prop`forall (x y : bv n), to_int(x) + to_int(y) - to_int(x & y) < pow2(n)`,
  { arith: "x ^ y" },
  byValue(to_int_or.at({ x: "x", y: "y" })),
);
