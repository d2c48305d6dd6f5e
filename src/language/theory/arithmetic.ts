// As in SMT-LIB 2.6, each operator computes on the unsigned values and wraps around.
import {
  add,
  define,
  eq,
  ite,
  mul,
  neg,
  type Operator,
  or,
  sub,
  type Term,
} from "../../kernel/index.ts";
import { div, mod } from "./integers.ts";
import { length } from "./lists.ts";
import { msb, of_int, to_int } from "./values.ts";
import { ONE, x, y, ZERO } from "./variables.ts";

const wrapped = (value: Term): Term => of_int(length(x), value);
const onValues = (operator: Operator): Term => wrapped(operator(to_int(x), to_int(y)));
const byZero = eq(to_int(y), ZERO);

/** `-x`, SMT-LIB's `bvneg`. */
export const bv_neg: Operator = define("bv_neg", [x], wrapped(neg(to_int(x))));
/** `x + y`, SMT-LIB's `bvadd`. */
export const bv_add: Operator = define("bv_add", [x, y], onValues(add));
/** `x - y`, SMT-LIB's `bvsub`. */
export const bv_sub: Operator = define("bv_sub", [x, y], onValues(sub));
/** `x * y`, SMT-LIB's `bvmul`. */
export const bv_mul: Operator = define("bv_mul", [x, y], onValues(mul));
/** `x / y`, SMT-LIB's `bvudiv`. Division by zero gives all ones. */
export const bv_udiv: Operator = define(
  "bv_udiv",
  [x, y],
  ite(byZero, wrapped(neg(ONE)), onValues(div)),
);
/** `x % y`, SMT-LIB's `bvurem`. The remainder by zero is `x`. */
export const bv_urem: Operator = define("bv_urem", [x, y], ite(byZero, x, onValues(mod)));

const negatedIf = (condition: Term, vector: Term): Term => ite(condition, bv_neg(vector), vector);
const magnitude = (vector: Term): Term => negatedIf(msb(vector), vector);
const sameSign = eq(msb(x), msb(y));
const quotient = bv_udiv(magnitude(x), magnitude(y));

/** SMT-LIB's `bvsdiv`: rounds towards zero. */
export const bv_sdiv: Operator = define(
  "bv_sdiv",
  [x, y],
  ite(sameSign, quotient, bv_neg(quotient)),
);
/** SMT-LIB's `bvsrem`: the sign follows the dividend. */
export const bv_srem: Operator = define(
  "bv_srem",
  [x, y],
  negatedIf(msb(x), bv_urem(magnitude(x), magnitude(y))),
);
/** SMT-LIB's `bvsmod`: the sign follows the divisor. */
export const bv_smod: Operator = define(
  "bv_smod",
  [x, y],
  ite(or(sameSign, eq(bv_srem(x, y), wrapped(ZERO))), bv_srem(x, y), bv_add(bv_srem(x, y), y)),
);
