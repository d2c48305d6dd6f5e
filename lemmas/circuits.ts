// The circuits of `blast` are right. Their equations are in src/language/gates/circuits.ts, and each
// lemma here is a group of them.
import {
  cases,
  circuitStatement,
  type Lemma,
  type Operator,
  on,
  op,
  prop,
  type Script,
  type Source,
  split,
  type Tactic,
  using,
} from "#engine";
import { bit_lshr_n_bits } from "./basics/bits.ts";
import { div_nat_bounds, div_unique } from "./basics/division.ts";
import { head_eq_bit } from "./basics/indices.ts";
import { length_of_int, to_int_nonneg } from "./basics/lengths.ts";
import {
  app_nil,
  bit_in_range,
  constructors,
  firstn_skipn,
  length_nonneg,
  length_zero,
} from "./basics/lists.ts";
import {
  eq_iff_to_int,
  low_mod,
  of_int_to_int,
  to_int_lt,
  to_int_skipn,
  to_int_small,
  to_int_zero,
} from "./basics/numbers.ts";
import { to_int_snoc, ule_iff, ult_iff } from "./basics/orders.ts";
import { mul_one, mul_zero, of_int_add, of_int_mul, of_int_sub } from "./basics/polynomials.ts";
import {
  log2_nonpos,
  pow2_add,
  pow2_monotone,
  pow2_pos,
  pow2_pred,
  pow2_zero,
} from "./basics/powers.ts";
import { clz_value, log2_to_int } from "./count-values.ts";
import * as digits from "./digits.ts";
import { int_bit_eq, int_mul_nonneg } from "./gates.ts";
import { popcount_app } from "./popcount.ts";
import { one_mul, zero_mul } from "./products.ts";
import { theorem } from "./wiring/library.ts";
import { division } from "./wiring/list-sets.ts";
import { arith } from "./wiring/smt.ts";

/** One script for each equation. The last is for all that are left. */
const inTurn = (first: Script, ...rest: Script[]): Script =>
  rest.length > 0 ? split(first, inTurn(...(rest as [Script]))) : first;

const circuit = (name: string, ...scripts: [Tactic, ...Tactic[]]): Lemma =>
  theorem(`circuit_${name}`, circuitStatement(name), inTurn(...scripts) as Tactic);

const lists = [constructors, op.to_int, to_int_nonneg];
const byDigit = on(digits.of_int_digit, ["of_int(m, a)", "of_int(n, q)"]);
const signedValues = [op.to_sint, on(digits.msb_iff_total, "msb(x)"), to_int_lt];
const zeros = [
  to_int_zero.at({ n: "length(x)" }),
  length_of_int.at({ n: "length(x)", a: 0 }),
  length_nonneg,
];
const noDigit = op.of_int;
const powers = [on(pow2_pred, "pow2(i)"), pow2_zero];

export const circuit_bytes = circuit(
  "bytes",
  using(op.length),
  using(op.app),
  using(op.msb, op.bit, op.length, length_nonneg),
  using(op.firstn),
  using(op.skipn),
);
export const circuit_eq = circuit("eq", using(constructors));
export const circuit_ite = circuit("ite", using());
export const circuit_bitwise = circuit(
  "bitwise",
  using(op.bv_and, op.bv_or, op.bv_xor, constructors),
);
export const circuit_msb = circuit("msb", using(op.msb, op.bit, constructors));
export const circuit_rev = circuit("rev", using(digits.gate_rev_eq, app_nil));

const bySign = using(op.sign_resize, byDigit, signedValues, lists, powers);
export const circuit_sign_resize = circuit("sign_resize", bySign, bySign);
export const circuit_of_int = circuit(
  "of_int",
  using(byDigit),
  using(byDigit),
  using(op.sign_resize),
);

export const circuit_add = circuit(
  "add",
  using(op.bv_add, op.gate_add),
  using(op.gate_add, byDigit, lists),
  using(op.gate_add, noDigit, op.length),
  using(op.gate_add, op.to_int),
);

export const circuit_sub = circuit(
  "sub",
  using(op.bv_sub, op.gate_sub),
  using(op.bv_neg, op.gate_sub, zeros),
  using(op.gate_sub, byDigit, lists),
  using(op.gate_sub, noDigit, op.length),
  using(op.gate_sub, op.to_int),
);

export const circuit_below = circuit("below", using(op.gate_below, lists));

export const circuit_orders = circuit(
  "orders",
  using(op.gate_below, op.bv_ult, ult_iff),
  using(op.gate_below, op.bv_ule, ule_iff),
  using(op.gate_below, op.bv_slt, signedValues),
  using(op.bv_sle, op.bv_slt),
);

export const circuit_mul = circuit(
  "mul",
  using(op.bv_mul),
  using(op.bv_mul, op.gate_mul, zeros),
  using(op.gate_mul, noDigit, op.length),
  using(
    op.gate_mul,
    op.to_int,
    noDigit,
    length_nonneg,
    of_int_to_int.at({ x: "x" }),
    op.length,
    length_zero.at({ x: "x" }),
  ),
  using(
    op.gate_mul,
    byDigit,
    lists,
    digits.mul_to_int_cons.at({ a: "to_int(y)", b: "false", x: "z" }),
  ),
);

const nextRow = (total: string, rest: string): Source =>
  digits.of_int_add_double.at({ m: "length(a :: x)", a: total, p: `to_int(y) * (${rest})` });

export const circuit_mul_rows = circuit(
  "mul_rows",
  using(
    [op.gate_mul, op.gate_sub, lists],
    nextRow("to_int(a :: x) - to_int(y)", "to_int(of_int(length(z) + 1, to_int(z) + 1))"),
    digits.mul_to_int_cons.at({ a: "to_int(y)", b: "true", x: "z" }),
    to_int_small.at({ n: "length(z) + 1", a: "to_int(z) + 1" }),
    to_int_lt.at({ x: "z" }),
    pow2_pred.at({ i: "length(z) + 1" }),
  ),
  using(
    [op.gate_mul, op.gate_add, lists],
    digits.mul_to_int_cons.at({ a: "to_int(y)", b: "b", x: "z" }),
    nextRow("to_int(a :: x) + (if b then to_int(y) else 0)", "to_int(z)"),
  ),
);

export const circuit_division_by_powers = circuit(
  "division_by_powers",
  using(op.bv_udiv, to_int_skipn, pow2_pos),
  using(op.bv_urem, low_mod, pow2_pos),
);

const longDivision = using(
  [digits.to_int_udiv_total, digits.to_int_urem_total, op.gate_below, op.gate_sub],
  [lists, division, length_of_int, to_int_lt, to_int_small, on(eq_iff_to_int, "x = y")],
  pow2_pred.at({ i: "length(a :: x)" }),
  ["", "+ 1"].map((more) =>
    div_unique.at({
      a: "to_int(a :: x)",
      d: "to_int(y)",
      q: `2 * (to_int(x) / to_int(y)) ${more}`,
    }),
  ),
);
export const circuit_division = circuit(
  "division",
  longDivision,
  longDivision,
  using(op.bv_udiv, op.bv_urem, noDigit, op.length),
);

function shifter(name: string, operators: Operator[], [twice, beyond, atOnce]: Lemma[]): Lemma {
  const [byVector, shift, stages] = operators;
  const whole = "n * to_int(y)";
  return circuit(
    name,
    using(byVector, stages),
    using(stages, shift, signedValues),
    using(atOnce),
    using(atOnce),
    using(
      [stages, shift, op.gate_below, lists],
      beyond.at({ x: "x", i: "n", j: whole }),
      int_mul_nonneg.at({ a: "n", b: "to_int(y) - 1" }),
    ),
    using(
      [stages, lists],
      digits.mul_to_int_cons.at({ a: "n", b: "b", x: "y" }),
      twice.at({ x: "x", i: "n", j: `2 * ${whole}` }),
      int_mul_nonneg.at({ a: "n", b: "to_int(y)" }),
    ),
    using(stages, shift, op.to_int),
  );
}

export const circuit_shl = shifter(
  "shl",
  [op.bv_shl, op.shl_n_bits, op.gate_shl],
  [digits.shl_n_bits_twice, digits.shl_n_bits_beyond, digits.shl_n_bits_at_once],
);
export const circuit_lshr = shifter(
  "lshr",
  [op.bv_lshr, op.lshr_n_bits, op.gate_lshr],
  [digits.lshr_n_bits_twice, digits.lshr_n_bits_beyond, digits.lshr_n_bits_at_once],
);
export const circuit_ashr = shifter(
  "ashr",
  [op.bv_ashr, op.ashr_n_bits, op.gate_ashr],
  [digits.ashr_n_bits_twice, digits.ashr_n_bits_beyond, digits.ashr_n_bits_at_once],
);

export const circuit_to_int = circuit(
  "to_int",
  using(
    signedValues,
    to_int_snoc,
    to_int_lt.at({ x: "x" }),
    op.length,
    length_nonneg,
    pow2_pred.at({ i: "length(x ++ [false])" }),
  ),
);

const LONGER = prop`${op.int_max}(length(x), length(y))`;
const widened = [op.sign_resize, op.int_max, digits.to_sint_sign_resize_wider, length_nonneg];

export const circuit_int_order = circuit(
  "int_order",
  using(widened, op.bv_slt, length_of_int),
  using(),
  using(widened, length_of_int),
  using(widened),
);

const sumFits = [
  [op.sign_resize, op.int_max, signedValues, length_nonneg, length_of_int],
  pow2_pred.at({ i: prop`${op.int_max}(length(x), length(y)) + 1` }),
  ["x", "y"].map((each) => pow2_monotone.at({ i: `length(${each})`, j: LONGER })),
];
const atSumWidth = (lemma: Lemma, value: string): Source => {
  const n = prop`${op.int_max}(length(x), length(y)) + 1`;
  return [
    lemma.at({ n, a: "to_sint(x)", b: "to_sint(y)" }),
    digits.to_sint_fitting.at({ n, a: value }),
  ];
};

export const circuit_int_sum = circuit(
  "int_sum",
  using(sumFits, atSumWidth(of_int_add, "to_sint(x) + to_sint(y)")),
  using(sumFits, atSumWidth(of_int_sub, "to_sint(x) - to_sint(y)")),
  using(),
);

export const circuit_int_mul = circuit(
  "int_mul",
  using(
    [
      op.sign_resize,
      length_nonneg,
      length_of_int,
      on(digits.to_sint_range, "to_sint(x)"),
      pow2_zero,
    ],
    of_int_mul.at({ n: "length(x) + length(y)", a: "to_sint(x)", b: "to_sint(y)" }),
    digits.to_sint_fitting.at({ n: "length(x) + length(y)", a: "to_sint(x) * to_sint(y)" }),
    digits.mul_within_product.at({
      a: "2 * to_sint(x)",
      b: "2 * to_sint(y)",
      p: "pow2(length(x))",
      q: "pow2(length(y))",
    }),
    pow2_add.at({ i: "length(x)", j: "length(y)" }),
    pow2_pos,
  ),
);

export const circuit_int_div = circuit(
  "int_div",
  using(op.to_sint, digits.to_int_urem_total, op.mod, op.div),
  using(op.div),
  using(div_nat_bounds),
  using(signedValues, digits.to_int_udiv_total, digits.div_nat_nonpos, op.div, op.div_nat),
);

export const circuit_pow2 = circuit(
  "pow2",
  using(
    digits.to_int_one_shifted,
    digits.to_sint_range.at({ x: "x" }),
    pow2_pos,
    pow2_pred.at({ i: "length(x)" }),
    pow2_zero,
  ),
);

export const circuit_log2 = circuit(
  "log2",
  using(signedValues, log2_nonpos, log2_to_int.at({ x: "x" }), clz_value.at({ x: "x" }), pow2_zero),
);

export const circuit_bit = circuit(
  "bit",
  using(head_eq_bit, bit_lshr_n_bits, bit_in_range),
  cases(
    prop`0 <= j`,
    using(int_bit_eq),
    using(op.int_bit, pow2_zero, div_unique.at({ a: "i", d: "pow2(j)", q: "i" })),
  ) as Tactic,
);

const halves = { x: "firstn(q, x)", y: "skipn(q, x)" };

export const circuit_popcount = circuit("popcount", using(popcount_app.at(halves), firstn_skipn));

export const circuit_ctz = circuit(
  "ctz",
  using(digits.ctz_app.at(halves), firstn_skipn, op.gate_below, op.to_int),
);

// What `blast` says of a product or a quotient that it has left unknown.

export const mul_outline = theorem(
  "mul_outline",
  prop`forall (x y : bv n),
    (x = 0 \/ y = 0 -> x * y = 0) /\ (x = 1 -> x * y = y) /\ (y = 1 -> x * y = x)`,
  using(
    mul_zero.at({ x: "x" }),
    zero_mul.at({ x: "y" }),
    mul_one.at({ x: "x" }),
    one_mul.at({ x: "y" }),
  ),
);

export const udiv_outline = theorem(
  "udiv_outline",
  prop`forall (x y : bv n), (y = 0 -> x / y = ~0) /\ (y = 1 -> x / y = x)
    /\ (y != 0 -> x / y <=u x /\ (x / y = 0 <-> x <u y))`,
  arith(),
);

export const urem_outline = theorem(
  "urem_outline",
  prop`forall (x y : bv n), x % y <=u x /\ (y != 0 -> x % y <u y) /\ (y = 0 \/ x <u y -> x % y = x)`,
  arith(),
);

export const mul_congruence = theorem(
  "mul_congruence",
  prop`forall (x y z w : bv n), x = z /\ y = w \/ x = w /\ y = z -> x * y = z * w`,
  using(op.bv_mul),
);

export const udiv_congruence = theorem(
  "udiv_congruence",
  prop`forall (x y z w : bv n), x = z -> y = w -> x / y = z / w`,
  using(),
);

export const urem_congruence = theorem(
  "urem_congruence",
  prop`forall (x y z w : bv n), x = z -> y = w -> x % y = z % w`,
  using(),
);
