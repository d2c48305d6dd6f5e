// Lists of any length as numbers, one digit at a time: what the circuits rest on.
import {
  cases,
  induction,
  intro,
  type Lemma,
  type Operator,
  on,
  op,
  prop,
  rewrite,
  using,
} from "#engine";
import { bit_ashr_n_bits, bit_ite, bit_lshr_n_bits, bit_shl_n_bits } from "./basics/bits.ts";
import { div_le, div_mod, mod_small } from "./basics/division.ts";
import {
  length_mk_list_false_total,
  length_mk_list_true_total,
  length_skipn_total,
} from "./basics/indices.ts";
import { to_int_nonneg } from "./basics/lengths.ts";
import {
  app_assoc,
  app_nil,
  constructors,
  firstn_all,
  length_firstn,
  length_nonneg,
  length_zero,
  skipn_zero,
} from "./basics/lists.ts";
import {
  msb_iff,
  of_int_add_mul,
  to_int_lt,
  to_int_of_int,
  to_int_one,
  to_int_small,
} from "./basics/numbers.ts";
import { lt_pow2, pow2_lt, pow2_monotone, pow2_pos, pow2_zero } from "./basics/powers.ts";
import { to_int_shl } from "./basics/values.ts";
import { int_mul_nonneg } from "./gates.ts";
import { to_sint_of_int } from "./signed.ts";
import { ctz } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { division, listBits } from "./wiring/list-sets.ts";
import { simp } from "./wiring/simp.ts";
import "./count-gates.ts";

export const of_int_digit = theorem(
  "of_int_digit",
  prop`forall (m n a q : int), 0 <= n -> m = n + 1 -> 2 * q <= a <= 2 * q + 1 ->
    eq(of_int(m, a), (a = 2 * q + 1) :: of_int(n, q))`,
  using(op.of_int, division),
);

export const of_int_wrapped_add = theorem(
  "of_int_wrapped_add",
  prop`forall (n a p : int), 0 <= n -> of_int(n, to_int(of_int(n, a)) + p) = of_int(n, a + p)`,
  using(
    of_int_add_mul.at({ n: "n", a: "a + p", b: "to_int(of_int(n, a)) + p", k: "a / pow2(n)" }),
    to_int_of_int,
    div_mod,
  ),
);

export const of_int_add_double = theorem(
  "of_int_add_double",
  prop`forall (m a p : int), 1 <= m -> let rest = tail(of_int(m, a)) in
    eq(of_int(m, a + 2 * p), head(of_int(m, a)) :: of_int(length(rest), to_int(rest) + p))`,
  using(
    of_int_digit.at({ m: "m", n: "m - 1", a: "a", q: "a / 2" }),
    of_int_digit.at({ m: "m", n: "m - 1", a: "a + 2 * p", q: "a / 2 + p" }),
    of_int_wrapped_add.at({ n: "m - 1", a: "a / 2", p: "p" }),
    constructors,
    division,
  ),
);

export const mul_to_int_cons = theorem(
  "mul_to_int_cons",
  prop`forall (a : int) (b : bool) (x : bits),
    a * to_int(b :: x) = (if b then a else 0) + 2 * a * to_int(x)`,
  rewrite(op.to_int),
  cases(prop`b`),
  simp({ only: true }),
  using(),
);

export const to_int_udiv_total = theorem(
  "to_int_udiv_total",
  prop`forall (x y : bits),
    to_int(x / y) = if to_int(y) = 0 then pow2(length(x)) - 1 else to_int(x) / to_int(y)`,
  using(
    [op.bv_udiv, to_int_lt, length_nonneg, div_le, to_int_small],
    of_int_add_mul.at({ n: "length(x)", a: "-1", b: "pow2(length(x)) - 1", k: "-1" }),
  ),
);

export const to_int_urem_total = theorem(
  "to_int_urem_total",
  prop`forall (x y : bits), to_int(x % y) = if to_int(y) = 0 then to_int(x) else to_int(x) % to_int(y)`,
  using(
    [op.bv_urem, to_int_lt, length_nonneg, div_le, to_int_small, division],
    int_mul_nonneg.at({ a: "to_int(y)", b: "to_int(x) / to_int(y)" }),
  ),
);

export const div_nat_nonpos = theorem(
  "div_nat_nonpos",
  prop`forall (a d : int), d <= 0 -> div_nat(a, d) = if a <= 0 then 0 else a`,
  induction("a"),
  using(op.div_nat),
);

export const gate_rev_eq = theorem(
  "gate_rev_eq",
  prop`forall (x y : bits), ${op.gate_rev}(x, y) = rev(x) ++ y`,
  induction("x"),
  using(op.gate_rev, op.rev, op.app, app_assoc),
);

export const ctz_app = theorem(
  "ctz_app",
  prop`forall (x y : bits), ${ctz}(x ++ y) = if 0 < to_int(x) then ${ctz}(x) else length(x) + ${ctz}(y)`,
  induction("x"),
  using(ctz, op.app, op.to_int, op.length, to_int_nonneg),
);

// Signed values

export const msb_iff_total = theorem(
  "msb_iff_total",
  prop`forall (x : bits), msb(x) <-> pow2(length(x)) <= 2 * to_int(x)`,
  cases(prop`x = []`),
  using(msb_iff.at({ x: "x" }), op.msb, op.bit, op.to_int, length_zero, length_nonneg, pow2_pos),
);

const signedValues = [op.to_sint, on(msb_iff_total, "msb(x)"), to_int_lt];

export const to_sint_range = theorem(
  "to_sint_range",
  prop`forall (x : bits), -pow2(length(x)) <= 2 * to_sint(x) < pow2(length(x))`,
  using(signedValues),
);

export const to_sint_fitting = theorem(
  "to_sint_fitting",
  prop`forall (n a : int), 0 <= n -> -pow2(n) <= 2 * a < pow2(n) -> to_sint(of_int(n, a)) = a`,
  cases(prop`n = 0`, using(signedValues, pow2_zero), using(to_sint_of_int)),
);

export const to_sint_sign_resize_wider = theorem(
  "to_sint_sign_resize_wider",
  prop`forall (x : bits) (m : int), length(x) <= m -> to_sint(of_int(m, to_sint(x))) = to_sint(x)`,
  using(
    to_sint_fitting.at({ n: "m", a: "to_sint(x)" }),
    pow2_monotone.at({ i: "length(x)", j: "m" }),
    signedValues,
    length_nonneg,
  ),
);

export const mul_within_product = theorem(
  "mul_within_product",
  prop`forall (a b p q : int), -p <= a <= p -> -q <= b <= q -> -(p * q) <= a * b <= p * q`,
  using(
    ["p - a", "p + a"].flatMap((a) => ["q - b", "q + b"].map((b) => int_mul_nonneg.at({ a, b }))),
  ),
);

// Shifts by an integer

export const to_int_one_shifted = theorem(
  "to_int_one_shifted",
  prop`forall (n i : int), 1 <= n -> i < n -> to_int(shl_n_bits(of_int(n, 1), i)) = pow2(i)`,
  intro(),
  cases(
    prop`i <= 0`,
    using(op.shl_n_bits, to_int_one, pow2_zero),
    using(
      to_int_shl.at({ x: "of_int(n, 1)", s: "of_int(n, i)" }),
      mod_small.at({ a: "to_int(of_int(n, 1)) * pow2(to_int(of_int(n, i)))", d: "pow2(n)" }),
      pow2_lt.at({ i: "i", j: "n" }),
      [op.bv_shl, to_int_one, to_int_small, lt_pow2, pow2_pos],
    ),
  ),
);

const pieces = [
  ...[listBits, bit_ite, length_firstn, length_skipn_total, length_nonneg],
  ...[length_mk_list_false_total, length_mk_list_true_total],
];

function shiftLaws(name: string, shift: Operator, atOnce: Operator, bits: Lemma): Lemma[] {
  return [
    theorem(
      `${name}_twice`,
      prop`forall (x : bits) (i j : int), 0 <= i -> 0 <= j -> ${shift}(${shift}(x, i), j) = ${shift}(x, i + j)`,
      induction("i"),
      using(shift),
    ),
    theorem(
      `${name}_beyond`,
      prop`forall (x : bits) (i j : int), length(x) <= i -> length(x) <= j -> ${shift}(x, i) = ${shift}(x, j)`,
      using(bits, listBits, length_nonneg),
    ),
    theorem(
      `${name}_at_once`,
      prop`forall (x : bits) (i : int), ${shift}(x, i) = ${atOnce}(x, i)`,
      cases(
        prop`i < 0`,
        using(
          shift,
          atOnce,
          op.mk_list_false,
          op.mk_list_true,
          op.app,
          app_nil,
          firstn_all,
          skipn_zero,
          length_nonneg,
        ),
        using(atOnce, bits, pieces),
      ),
    ),
  ];
}

export const [shl_n_bits_twice, shl_n_bits_beyond, shl_n_bits_at_once] = shiftLaws(
  "shl_n_bits",
  op.shl_n_bits,
  op.shl_n_bits_a,
  bit_shl_n_bits,
);
export const [lshr_n_bits_twice, lshr_n_bits_beyond, lshr_n_bits_at_once] = shiftLaws(
  "lshr_n_bits",
  op.lshr_n_bits,
  op.lshr_n_bits_a,
  bit_lshr_n_bits,
);
export const [ashr_n_bits_twice, ashr_n_bits_beyond, ashr_n_bits_at_once] = shiftLaws(
  "ashr_n_bits",
  op.ashr_n_bits,
  op.ashr_n_bits_a,
  bit_ashr_n_bits,
);

// A vector as the list of its bits

export const skipn_next = theorem(
  "skipn_next",
  prop`forall (x y : bits) (i j n : int), 0 <= i -> i < j -> j <= i + 1 -> j <= n ->
    length(x) = n -> skipn(j, x) = y -> skipn(i, x) = x[i] :: y`,
  using(listBits, length_skipn_total, op.length),
);

export const skipn_none_left = theorem(
  "skipn_none_left",
  prop`forall (x : bits) (n : int), length(x) = n -> skipn(n, x) = []`,
  using(length_skipn_total, length_zero.at({ x: "skipn(n, x)" }), length_nonneg),
);

export const skipn_nothing = theorem(
  "skipn_nothing",
  prop`forall (x : bits), x = skipn(0, x)`,
  using(skipn_zero),
);
