// The list primitives as numbers, and as operators on vectors, to which every procedure applies.
import {
  cases,
  induction,
  on,
  op,
  prop,
  rewrite,
  type Source,
  script,
  type Tactic,
  using,
} from "#engine";
import { div_unique, mod_range, mod_small } from "./basics/division.ts";
import { to_int_nonneg } from "./basics/lengths.ts";
import { eq_or_bit_differs, firstn_all, skipn_zero } from "./basics/lists.ts";
import {
  low_all,
  low_mod,
  low_zero,
  of_int_to_int,
  to_int_lt,
  to_int_of_int,
  to_int_skipn,
} from "./basics/numbers.ts";
import { to_int_snoc } from "./basics/orders.ts";
import { pow2_lt, pow2_pos, pow2_zero } from "./basics/powers.ts";
import { bit_numeral } from "./gates.ts";
import { mul_numeral_pow2 } from "./products.ts";
import "./rotations.ts";
import { intro } from "#engine";
import { of_int_mod } from "./slices.ts";
import { tagged, theorem } from "./wiring/library.ts";
import { listBits } from "./wiring/list-sets.ts";
import { orders } from "./wiring/orders.ts";
import { ring } from "./wiring/ring.ts";
import { simp } from "./wiring/simp.ts";
import { byIndices, byValue } from "./wiring/smt.ts";

const beyondTheEnd = [
  to_int_lt.at({ x: "x" }),
  pow2_lt.at({ i: "length(x)", j: "i" }),
  tagged("listLength"),
];

export const to_int_firstn = theorem(
  "to_int_firstn",
  prop`forall (i : int) (x : bits), to_int(firstn(i, x)) = to_int(x) % pow2(i)`,
  { listValue: true },
  using(
    [low_mod, low_zero, low_all].map((lemma) => lemma.at({ x: "x", i: "i" })),
    [op.low, beyondTheEnd, pow2_zero, mod_small, mod_range],
  ),
);

export const to_int_skipn_total = theorem(
  "to_int_skipn_total",
  prop`forall (i : int) (x : bits), to_int(skipn(i, x)) = to_int(x) / pow2(i)`,
  { listValue: true },
  using(
    [to_int_skipn, skipn_zero, beyondTheEnd, pow2_zero, to_int_lt.at({ x: "skipn(i, x)" })],
    [0, "to_int(x)"].map((q) => div_unique.at({ a: "to_int(x)", d: "pow2(i)", q })),
  ),
);

export const to_int_tail = theorem(
  "to_int_tail",
  prop`forall (x : bits), to_int(x) = (if head(x) then 1 else 0) + 2 * to_int(tail(x))`,
  { listValue: ["tail(x)", "head(x)"] },
  induction("x"),
  using(op.to_int, op.head, op.tail),
);

export const bit_eq_parity = theorem(
  "bit_eq_parity",
  prop`forall (x : bv n) (i : int), 0 <= i -> i < n -> (x[i] <-> to_int(x) / pow2(i) % 2 = 1)`,
  { listValue: "x[i]" },
  using(of_int_to_int.at({ x: "x" }), bit_numeral.at({ n: "n", a: "to_int(x)", i: "i" })),
);

// The laws of the iterated shifts ask for a count that is not negative. These are the other case.
export const bit_shl_n_bits_negative = theorem(
  "bit_shl_n_bits_negative",
  prop`forall (x : bits) (j i : int), j < 0 -> (shl_n_bits(x, j)[i] <-> x[i])`,
  { indices: true },
  using(op.shl_n_bits),
);

export const bit_lshr_n_bits_negative = theorem(
  "bit_lshr_n_bits_negative",
  prop`forall (x : bits) (j i : int), j < 0 -> (lshr_n_bits(x, j)[i] <-> x[i])`,
  { indices: true },
  using(op.lshr_n_bits),
);

export const bit_ashr_n_bits_negative = theorem(
  "bit_ashr_n_bits_negative",
  prop`forall (x : bits) (j i : int), j < 0 -> (ashr_n_bits(x, j)[i] <-> x[i])`,
  { indices: true },
  using(op.ashr_n_bits),
);

export const removelast_eq_firstn = theorem(
  "removelast_eq_firstn",
  prop`forall (x : bits), removelast(x) = firstn(length(x) - 1, x)`,
  { listForm: true },
  using(listBits, tagged("listLength")),
);

export const firstn_eq_of_int = theorem(
  "firstn_eq_of_int",
  prop`forall (i : int) (x : bits), 0 <= i -> i <= length(x) -> firstn(i, x) = of_int(i, to_int(x))`,
  using(orders, to_int_firstn, to_int_of_int),
);

/** Only a cut inside the list is a matter of arithmetic. */
const truncated = (operator: Source): Tactic =>
  script(
    cases(
      prop`1 <= i <= n`,
      [
        rewrite(firstn_eq_of_int),
        rewrite(operator, { occurrence: 1 }),
        simp(to_int_of_int, of_int_mod, { only: true }),
        ring(),
      ],
      using(firstn_all, tagged("listLength"), on(eq_or_bit_differs, "x = y")),
    ),
  );

export const firstn_add = theorem(
  "firstn_add",
  prop`forall (x y : bv n) (i : int), firstn(i, x + y) = firstn(i, x) + firstn(i, y)`,
  { listForm: true },
  truncated(op.bv_add),
);

export const firstn_sub = theorem(
  "firstn_sub",
  prop`forall (x y : bv n) (i : int), firstn(i, x - y) = firstn(i, x) - firstn(i, y)`,
  { listForm: true },
  truncated(op.bv_sub),
);

export const firstn_mul = theorem(
  "firstn_mul",
  prop`forall (x y : bv n) (i : int), firstn(i, x * y) = firstn(i, x) * firstn(i, y)`,
  { listForm: true },
  truncated(op.bv_mul),
);

export const firstn_neg = theorem(
  "firstn_neg",
  prop`forall (x : bv n) (i : int), firstn(i, -x) = -firstn(i, x)`,
  { listForm: true },
  truncated(op.bv_neg),
);

export const app_eq_concat = theorem(
  "app_eq_concat",
  prop`forall (x y : bits), x ++ y = concat(y, x)`,
  { vectorForm: true },
  using(op.concat),
);

export const singleton_eq = theorem(
  "singleton_eq",
  prop`forall (b : bool), [b] = (if b then of_int(1, 1) else of_int(1, 0))`,
  { vectorForm: true },
  byIndices(),
);

export const cons_eq_concat = theorem(
  "cons_eq_concat",
  prop`forall (b : bool) (x : bv n), eq(b :: x, concat(x, if b then of_int(1, 1) else of_int(1, 0)))`,
  { vectorForm: true },
  byIndices(),
);

export const firstn_eq_extract = theorem(
  "firstn_eq_extract",
  prop`forall (x : bv n) (i : int), 1 <= i -> i <= n -> eq(firstn(i, x), extract(i - 1, 0, x))`,
  { vectorForm: true },
  byIndices(),
);

export const skipn_eq_extract = theorem(
  "skipn_eq_extract",
  prop`forall (x : bv n) (i : int), 0 <= i -> i < n -> eq(skipn(i, x), extract(n - 1, i, x))`,
  { vectorForm: true },
  byIndices(),
);

export const mk_list_false_eq = theorem(
  "mk_list_false_eq",
  prop`forall (n : int), 1 <= n -> mk_list_false(n) = of_int(n, 0)`,
  { vectorForm: true },
  byIndices(),
);

export const mk_list_true_eq = theorem(
  "mk_list_true_eq",
  prop`forall (n : int), 1 <= n -> mk_list_true(n) = ~of_int(n, 0)`,
  { vectorForm: true },
  byIndices(),
);

export const to_int_rev_eq_zero = theorem(
  "to_int_rev_eq_zero",
  prop`forall (x : bits), to_int(rev(x)) = 0 <-> to_int(x) = 0`,
  { listForm: true },
  induction("x"),
  using(op.rev, op.to_int, to_int_snoc, to_int_nonneg, pow2_pos),
);

export const mul_of_int_pow2 = theorem(
  "mul_of_int_pow2",
  prop`forall (x : bv n) (i : int), 0 <= i -> i < n -> x * of_int(n, pow2(i)) = x << of_int(n, i)`,
  { listForm: true },
  using(mul_numeral_pow2.at({ x: "x", c: "pow2(i)", k: "i" })),
);

export const to_int_ones = theorem(
  "to_int_ones",
  prop`forall (n : int), 1 <= n -> to_int(~of_int(n, 0)) = pow2(n) - 1`,
  intro(),
  byValue(),
);
