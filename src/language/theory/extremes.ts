// Operators that choose between two results: magnitude, minimum, maximum and saturation.
import { and, define, eq, ite, lt, not, type Operator, type Term } from "../../kernel/index.ts";
import { bv_add, bv_neg, bv_sub } from "./arithmetic.ts";
import { bv_not } from "./bitwise.ts";
import { bv_slt, bv_ult } from "./comparisons.ts";
import { length } from "./lists.ts";
import { bv_max, bv_min, msb, of_int } from "./values.ts";
import { a, d, x, y, ZERO } from "./variables.ts";

/** The magnitude. That of the least signed value is itself. */
export const abs: Operator = define("abs", [x], ite(msb(x), bv_neg(x), x));

export const umin: Operator = define("umin", [x, y], ite(bv_ult(y, x), y, x));
export const umax: Operator = define("umax", [x, y], ite(bv_ult(x, y), y, x));
export const smin: Operator = define("smin", [x, y], ite(bv_slt(y, x), y, x));
export const smax: Operator = define("smax", [x, y], ite(bv_slt(x, y), y, x));
export const int_min: Operator = define("int_min", [a, d], ite(lt(d, a), d, a));
export const int_max: Operator = define("int_max", [a, d], ite(lt(a, d), d, a));

const [sum, difference] = [bv_add(x, y), bv_sub(x, y)];
const zeros = of_int(length(x), ZERO);
const sameSign = eq(msb(x), msb(y));

/** A signed result has overflowed if it could, and has lost the sign of `x`. */
const saturated = (canOverflow: Term, wrapped: Term): Term =>
  ite(
    and(canOverflow, not(eq(msb(wrapped), msb(x)))),
    ite(msb(x), bv_min(length(x)), bv_max(length(x))),
    wrapped,
  );

export const uadd_sat: Operator = define(
  "uadd_sat",
  [x, y],
  ite(bv_ult(sum, x), bv_not(zeros), sum),
);
export const usub_sat: Operator = define("usub_sat", [x, y], ite(bv_ult(x, y), zeros, difference));
export const sadd_sat: Operator = define("sadd_sat", [x, y], saturated(sameSign, sum));
export const ssub_sat: Operator = define("ssub_sat", [x, y], saturated(not(sameSign), difference));
