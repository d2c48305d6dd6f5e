// The shifts: their bits, that their two definitions agree, and their values.
import { apply, cases, clear, have, induction, op, prop, rewrite, simpWith, using } from "#engine";
import { to_int_zero } from "./arithmetic.ts";
import { bit_ite, bit_not, bit_zero, ones_eq } from "./bitwise.ts";
import { div_unique, mod_scale, mod_unique, pow2_add, pow2_lt, pow2_pos } from "./integers.ts";
import { theorem, to_int_nonneg } from "./lengths.ts";
import {
  bit_in_range,
  firstn_length_le,
  length_mk_list_false,
  length_mk_list_true,
  length_nonneg,
  length_skipn,
  length_tail,
  length_zero,
  listBits,
} from "./lists.ts";
import { bv_ule_1_firstn, bv_ule_pre_append, ule_iff } from "./order.ts";
import {
  low_range,
  to_int_app,
  to_int_mk_list_false,
  to_int_range,
  to_int_skipn,
  to_int_split,
} from "./values.ts";

const { bv_shl, bv_lshr, bv_ashr } = op;
const oneStep = [listBits, length_zero, length_nonneg];

export const bit_shl_one_bit = theorem(
  "bit_shl_one_bit",
  prop`forall (x : bits) (i : int), shl_one_bit(x)[i] <-> i < length(x) /\ x[i - 1]`,
  using(op.shl_one_bit, oneStep),
);

export const bit_lshr_one_bit = theorem(
  "bit_lshr_one_bit",
  prop`forall (x : bits) (i : int), lshr_one_bit(x)[i] <-> 0 <= i /\ x[i + 1]`,
  using(op.lshr_one_bit, oneStep, length_tail),
);

export const bit_ashr_one_bit = theorem(
  "bit_ashr_one_bit",
  prop`forall (x : bits) (i : int),
    ashr_one_bit(x)[i] = if i + 1 < length(x) then 0 <= i /\ x[i + 1] else i < length(x) /\ msb(x)`,
  using(op.ashr_one_bit, op.msb, oneStep, length_tail),
);

export const bit_shl_n_bits = theorem(
  "bit_shl_n_bits",
  prop`forall (x : bits) (j i : int),
    0 <= j -> (shl_n_bits(x, j)[i] <-> i < length(x) /\ x[i - j])`,
  induction("j"),
  using(op.shl_n_bits, bit_shl_one_bit, bit_in_range),
);

export const bit_lshr_n_bits = theorem(
  "bit_lshr_n_bits",
  prop`forall (x : bits) (j i : int), 0 <= j -> (lshr_n_bits(x, j)[i] <-> 0 <= i /\ x[i + j])`,
  induction("j"),
  using(op.lshr_n_bits, bit_lshr_one_bit, bit_in_range),
);

export const bit_ashr_n_bits = theorem(
  "bit_ashr_n_bits",
  prop`forall (x : bits) (j i : int),
    0 <= j -> 0 <= i < length(x) ->
    ashr_n_bits(x, j)[i] = if i + j < length(x) then x[i + j] else msb(x)`,
  induction("j"),
  using(op.ashr_n_bits, bit_ashr_one_bit, op.msb),
);

export const bit_shl = theorem(
  "bit_shl",
  prop`forall (x s : bits) (i : int), (x << s)[i] <-> i < length(x) /\ x[i - to_int(s)]`,
  using(bv_shl, bit_shl_n_bits, to_int_nonneg),
);

export const bit_lshr = theorem(
  "bit_lshr",
  prop`forall (x s : bits) (i : int), (x >> s)[i] <-> 0 <= i /\ x[i + to_int(s)]`,
  using(bv_lshr, bit_lshr_n_bits, to_int_nonneg),
);

export const bit_ashr = theorem(
  "bit_ashr",
  prop`forall (x s : bits) (i : int),
    0 <= i < length(x) ->
    (x >>a s)[i] = if i + to_int(s) < length(x) then x[i + to_int(s)] else msb(x)`,
  using(bv_ashr, bit_ashr_n_bits, to_int_nonneg),
);

const pieces = [
  listBits,
  to_int_nonneg,
  length_nonneg,
  firstn_length_le,
  length_skipn,
  length_mk_list_false,
  length_mk_list_true,
];

export const bv_shl_eq = theorem(
  "bv_shl_eq",
  prop`forall (x s : bits), x << s = bv_shl_a(x, s)`,
  using(op.bv_shl_a, op.shl_n_bits_a, bit_shl, pieces),
);

export const bv_lshr_eq = theorem(
  "bv_lshr_eq",
  prop`forall (x s : bits), x >> s = bv_lshr_a(x, s)`,
  using(op.bv_lshr_a, op.lshr_n_bits_a, bit_lshr, pieces),
);

export const bv_ashr_eq = theorem(
  "bv_ashr_eq",
  prop`forall (x s : bits), x >>a s = bv_ashr_a(x, s)`,
  using(op.bv_ashr_a, op.ashr_n_bits_a, bit_ashr, bit_ite, pieces),
);

export const shl_zero = theorem(
  "shl_zero",
  prop`forall (x : bv n), x << 0 = x`,
  using(bv_shl, op.shl_n_bits, to_int_zero),
);

export const lshr_zero = theorem(
  "lshr_zero",
  prop`forall (x : bv n), x >> 0 = x`,
  using(bv_lshr, op.lshr_n_bits, to_int_zero),
);

export const shl_overflow = theorem(
  "shl_overflow",
  prop`forall (x s : bv n), n <= to_int(s) -> x << s = 0`,
  using(listBits, bit_shl, bit_zero),
);

export const lshr_overflow = theorem(
  "lshr_overflow",
  prop`forall (x s : bv n), n <= to_int(s) -> x >> s = 0`,
  using(listBits, bit_lshr, bit_zero),
);

export const shl_within = theorem(
  "shl_within",
  prop`forall (x s : bv n),
    to_int(s) < n -> x << s = mk_list_false(to_int(s)) ++ firstn(n - to_int(s), x)`,
  using(bv_shl_eq, op.bv_shl_a, op.shl_n_bits_a),
);

/** The step of the paper's proof for `<<` and `>u`: no shifted vector is above the shifted ones. */
export const shl_ule_ones_shl = theorem(
  "shl_ule_ones_shl",
  prop`forall (x s : bv n), x << s <=u ~0 << s`,
  cases(
    prop`to_int(s) < n`,
    [
      have("natural", prop`0 <= to_int(s)`, apply(to_int_nonneg)),
      rewrite(shl_within, ones_eq),
      apply(bv_ule_pre_append),
      using(bv_ule_1_firstn.at({ i: "n - to_int(s)", x: "x" })),
    ],
    using(shl_overflow, ule_iff),
  ),
);

export const to_int_shl = theorem(
  "to_int_shl",
  prop`forall (x s : bv n), to_int(x << s) = to_int(x) * pow2(to_int(s)) % pow2(n)`,
  have("natural", prop`0 <= to_int(s)`, apply(to_int_nonneg)),
  cases(
    prop`to_int(s) < n`,
    [
      have(
        "value",
        prop`to_int(x << s) = pow2(to_int(s)) * low(x, n - to_int(s))`,
        rewrite(shl_within, to_int_app, to_int_mk_list_false),
        simpWith([])(op.low),
      ),
      have(
        "whole",
        prop`pow2(n) = pow2(to_int(s)) * pow2(n - to_int(s))`,
        using(pow2_add.at({ i: "to_int(s)", j: "n - to_int(s)" })),
      ),
      rewrite("value", "whole"),
      apply(
        mod_scale.at({ q: "to_int(skipn(n - to_int(s), x))" }),
        apply(to_int_split),
        [clear("value", "whole"), using(low_range)],
        [clear("value", "whole"), using(pow2_pos)],
      ),
    ],
    [
      have(
        "whole",
        prop`pow2(to_int(s)) = pow2(n) * pow2(to_int(s) - n)`,
        using(pow2_add.at({ i: "n", j: "to_int(s) - n" })),
      ),
      rewrite(shl_overflow, to_int_zero, "whole"),
      clear("whole"),
      using(
        pow2_pos,
        mod_unique.at({
          a: "to_int(x) * (pow2(n) * pow2(to_int(s) - n))",
          d: "pow2(n)",
          q: "to_int(x) * pow2(to_int(s) - n)",
        }),
      ),
    ],
  ),
);

export const to_int_lshr = theorem(
  "to_int_lshr",
  prop`forall (x s : bv n), to_int(x >> s) = to_int(x) / pow2(to_int(s))`,
  have("natural", prop`0 <= to_int(s)`, apply(to_int_nonneg)),
  cases(
    prop`to_int(s) < n`,
    using(
      bv_lshr_eq,
      op.bv_lshr_a,
      op.lshr_n_bits_a,
      to_int_app,
      to_int_mk_list_false,
      to_int_skipn,
    ),
    using(
      lshr_overflow,
      to_int_zero,
      to_int_range,
      pow2_lt,
      div_unique.at({ a: "to_int(x)", d: "pow2(to_int(s))", q: 0 }),
    ),
  ),
);

export const ashr_eq = theorem(
  "ashr_eq",
  prop`forall (x s : bv n), x >>a s = if msb(x) then ~(~x >> s) else x >> s`,
  using(listBits, bit_ashr, bit_lshr, bit_not, bit_ite, to_int_nonneg),
);
