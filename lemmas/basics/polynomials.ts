// What `ring` knows: the vectors of one width are the integers modulo 2^n.
import {
  apply,
  cases,
  have,
  intro,
  op,
  prop,
  rewrite,
  ringWith,
  simpWith,
  tacticOf,
  using,
} from "#engine";
import { theorem } from "../wiring/library.ts";
import { orders } from "../wiring/orders.ts";
import { to_int_not } from "./bits.ts";
import { div_mod } from "./division.ts";
import {
  of_int_add_mul,
  of_int_to_int,
  to_int_neg,
  to_int_of_int,
  to_int_one,
  to_int_range,
  to_int_small,
  to_int_sub,
  to_int_zero,
} from "./numbers.ts";
import { lt_pow2, pow2_pred } from "./powers.ts";
import { to_int_shl } from "./values.ts";

const byValues = simpWith([to_int_of_int, div_mod]);

export const of_int_add = theorem(
  "of_int_add",
  prop`forall (n a b : int), 1 <= n -> of_int(n, a) + of_int(n, b) = of_int(n, a + b)`,
  intro(),
  byValues(op.bv_add),
  apply(of_int_add_mul.at({ k: "-(a / pow2(n)) - b / pow2(n)" })),
);

export const of_int_sub = theorem(
  "of_int_sub",
  prop`forall (n a b : int), 1 <= n -> of_int(n, a) - of_int(n, b) = of_int(n, a - b)`,
  intro(),
  byValues(op.bv_sub),
  apply(of_int_add_mul.at({ k: "b / pow2(n) - a / pow2(n)" })),
);

export const of_int_neg = theorem(
  "of_int_neg",
  prop`forall (n a : int), 1 <= n -> -of_int(n, a) = of_int(n, -a)`,
  intro(),
  byValues(op.bv_neg),
  apply(of_int_add_mul.at({ k: "a / pow2(n)" })),
);

export const of_int_mul = theorem(
  "of_int_mul",
  prop`forall (n a b : int), 1 <= n -> of_int(n, a) * of_int(n, b) = of_int(n, a * b)`,
  intro(),
  byValues(op.bv_mul),
  apply(
    of_int_add_mul.at({ k: "(pow2(n) * (a / pow2(n)) - a) * (b / pow2(n)) - b * (a / pow2(n))" }),
  ),
);

export const of_int_add_gap = theorem(
  "of_int_add_gap",
  prop`forall (n a b c k : int),
    1 <= n -> of_int(n, a) = of_int(n, b) -> of_int(n, c + k * (a - b)) = of_int(n, c)`,
  intro(),
  have(
    "same",
    prop`a % pow2(n) = b % pow2(n)`,
    using(to_int_of_int.at({ n: "n", a: "a" }), to_int_of_int.at({ n: "n", a: "b" })),
  ),
  have("gap", prop`a - b = pow2(n) * (a / pow2(n) - b / pow2(n))`, using(div_mod)),
  rewrite("gap"),
  apply(of_int_add_mul.at({ k: "k * (a / pow2(n) - b / pow2(n))" })),
);

export const not_eq_sub = theorem(
  "not_eq_sub",
  prop`forall (x : bv n), ~x = -x - 1`,
  using(orders, to_int_not, to_int_sub, to_int_neg, to_int_one, to_int_range),
);

export const one_shl = theorem(
  "one_shl",
  prop`forall (s : bv n), 1 << s = of_int(n, pow2(to_int(s)))`,
  using(orders, to_int_shl, to_int_one, to_int_of_int),
);

const operations = [of_int_add, of_int_sub, of_int_neg, of_int_mul];

const polynomial = tacticOf(
  "ring",
  ringWith({ atom: of_int_to_int, operations, expansions: [] }),
  "finds two polynomials",
);

export const mul_zero = theorem(
  "mul_zero",
  prop`forall (x : bv n), x * 0 = 0`,
  { simp: true },
  polynomial(),
);

export const shl_eq_mul = theorem(
  "shl_eq_mul",
  prop`forall (x s : bv n), x << s = x * (1 << s)`,
  have(
    "left",
    prop`x << s = of_int(n, to_int(x) * pow2(to_int(s)))`,
    using(orders, to_int_shl, to_int_of_int),
  ),
  rewrite("left", one_shl),
  polynomial(),
);

export const shl_one = theorem(
  "shl_one",
  prop`forall (x : bv n), x << 1 = x + x`,
  have("two", prop`pow2(to_int(of_int(n, 1))) = 2`, using(to_int_one, op.pow2)),
  rewrite(shl_eq_mul, one_shl, "two"),
  polynomial(),
);

export const shl_succ = theorem(
  "shl_succ",
  prop`forall (x s : bv n), s != 0 -> x << s = (x << s - 1) + (x << s - 1)`,
  intro(),
  have(
    "double",
    prop`pow2(to_int(s)) = 2 * pow2(to_int(s - 1))`,
    using(
      orders,
      to_int_sub,
      to_int_one,
      to_int_zero,
      to_int_range,
      pow2_pred.at({ i: "to_int(s)" }),
    ),
  ),
  rewrite(shl_eq_mul, one_shl, "double"),
  polynomial(),
);

export const numeral_pred = theorem(
  "numeral_pred",
  prop`forall (n c d : int), 1 <= n -> d = c - 1 -> of_int(n, c) - 1 = of_int(n, d)`,
  intro("positive", "before"),
  rewrite("before"),
  polynomial(),
);

export const urem_eq_sub = theorem(
  "urem_eq_sub",
  prop`forall (x y : bv n), x % y = x - x / y * y`,
  cases(
    prop`to_int(y) = 0`,
    [
      have("zero", prop`y = 0 /\ x % y = x`, using(orders, op.bv_urem, to_int_zero)),
      using(mul_zero.at({ x: "x / y" }), orders, to_int_sub, to_int_zero, to_int_range),
    ],
    [simpWith([])(op.bv_urem, op.bv_udiv, div_mod), polynomial()],
  ),
);

export const neg_eq_sub = theorem("neg_eq_sub", prop`forall (x : bv n), -x = 0 - x`, polynomial());

export const mul_even = theorem(
  "mul_even",
  prop`forall (x : bv n) (c d : int),
    c = 2 * d -> x * of_int(n, c) = x * of_int(n, d) + x * of_int(n, d)`,
  intro("halves"),
  rewrite("halves"),
  polynomial(),
);

export const mul_odd = theorem(
  "mul_odd",
  prop`forall (x : bv n) (c d : int),
    c = 2 * d + 1 -> 0 < c -> x * of_int(n, c) = x * of_int(n, d) + x * of_int(n, d) + x`,
  intro("halves"),
  rewrite("halves"),
  polynomial(),
);

export const mul_one = theorem(
  "mul_one",
  prop`forall (x : bv n), x * 1 = x`,
  { simp: true },
  polynomial(),
);

export const mul_neg_numeral = theorem(
  "mul_neg_numeral",
  prop`forall (x : bv n) (c : int), x * -of_int(n, c) = -(x * of_int(n, c))`,
  polynomial(),
);

export const mul_not_numeral = theorem(
  "mul_not_numeral",
  prop`forall (x : bv n) (c : int), x * ~of_int(n, c) = -(x * of_int(n, c)) - x`,
  rewrite(not_eq_sub),
  polynomial(),
);

export const numeral_mul = theorem(
  "numeral_mul",
  prop`forall (x : bv n) (c : int), of_int(n, c) * x = x * of_int(n, c)`,
  polynomial(),
);

export const shl_numeral_double = theorem(
  "shl_numeral_double",
  prop`forall (x : bv n) (c d : int),
    d = c - 1 -> 1 < c -> c <= n -> x << of_int(n, c) = (x << of_int(n, d)) * 2`,
  intro("before", "several", "within"),
  have(
    "moves",
    prop`of_int(n, c) != 0`,
    using(orders, to_int_zero, to_int_small, lt_pow2.at({ i: "n" })),
  ),
  rewrite(shl_succ.at({ x: "x", s: "of_int(n, c)" }), numeral_pred.at({ n: "n", c: "c", d: "d" })),
  polynomial(),
);
