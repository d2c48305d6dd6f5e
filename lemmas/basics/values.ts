// The values of shifts, slices and extensions.
import { apply, cases, clear, have, induction, op, prop, rewrite, simpWith, using } from "#engine";
import { theorem } from "../wiring/library.ts";
import { casesOnY } from "../wiring/list-sets.ts";
import { bv_lshr_eq, bv_shl_eq, lshr_overflow, ones_eq, shl_overflow } from "./bits.ts";
import { div_unique, mod_scale, mod_unique } from "./division.ts";
import { to_int_nonneg } from "./lengths.ts";
import {
  low_mod,
  low_range,
  to_int_app,
  to_int_mk_list_false,
  to_int_mk_list_true,
  to_int_range,
  to_int_skipn,
  to_int_split,
  to_int_zero,
} from "./numbers.ts";
import { bv_ule_1_firstn, bv_ule_pre_append, ule_iff } from "./orders.ts";
import { pow2_add, pow2_lt, pow2_pos } from "./powers.ts";

export const to_int_and_le = theorem(
  "to_int_and_le",
  prop`forall (x y : bits),
    length(x) = length(y) -> to_int(x & y) <= to_int(x) /\ to_int(x & y) <= to_int(y)`,
  { arith: true },
  induction("x"),
  using(op.bv_and, op.to_int, casesOnY),
);

export const to_int_or = theorem(
  "to_int_or",
  prop`forall (x y : bits),
    length(x) = length(y) -> to_int(x | y) = to_int(x) + to_int(y) - to_int(x & y)`,
  { arith: true },
  induction("x"),
  using(op.bv_and, op.bv_or, op.to_int, casesOnY),
);

export const to_int_xor = theorem(
  "to_int_xor",
  prop`forall (x y : bits),
    length(x) = length(y) -> to_int(x ^ y) = to_int(x) + to_int(y) - 2 * to_int(x & y)`,
  { arith: true },
  induction("x"),
  using(op.bv_and, op.bv_xor, op.to_int, casesOnY),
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
  { arith: true },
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
  { arith: true, signed: true },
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

export const to_int_concat = theorem(
  "to_int_concat",
  prop`forall (x y : bits), to_int(concat(x, y)) = pow2(length(y)) * to_int(x) + to_int(y)`,
  { arith: true },
  using(op.concat, to_int_app),
);

export const to_int_zero_extend = theorem(
  "to_int_zero_extend",
  prop`forall (j : int) (x : bits), to_int(zero_extend(j, x)) = to_int(x)`,
  { smt: true },
  using(op.zero_extend, to_int_app, to_int_mk_list_false),
);

export const to_int_sign_extend = theorem(
  "to_int_sign_extend",
  prop`forall (j : int) (x : bv n),
    0 <= j -> to_int(sign_extend(j, x)) = if msb(x) then to_int(x) + pow2(n + j) - pow2(n)
    else to_int(x)`,
  { arith: true },
  using(
    op.sign_extend,
    to_int_app,
    to_int_mk_list_false,
    to_int_mk_list_true,
    pow2_add.at({ i: "n", j: "j" }),
  ),
);

export const to_int_extract = theorem(
  "to_int_extract",
  prop`forall (hi lo : int) (x : bits),
    0 <= lo -> lo <= hi -> hi < length(x) ->
    to_int(extract(hi, lo, x)) = to_int(x) / pow2(lo) % pow2(hi - lo + 1)`,
  { arith: true },
  using(op.extract, op.low, low_mod.at({ x: "skipn(lo, x)", i: "hi - lo + 1" }), to_int_skipn),
);
