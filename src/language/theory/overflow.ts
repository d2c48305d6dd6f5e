// Whether the exact result of an operation does not fit the width, as SMT-LIB's `bvuaddo` and the like.
import {
  and,
  define,
  eq,
  le,
  lt,
  mul,
  neg,
  not,
  type Operator,
  or,
  type Term,
} from "../../kernel/index.ts";
import { bv_add, bv_sub } from "./arithmetic.ts";
import { bv_not } from "./bitwise.ts";
import { bv_ult } from "./comparisons.ts";
import { pow2 } from "./integers.ts";
import { length } from "./lists.ts";
import { bv_min, msb, of_int, to_int, to_sint } from "./values.ts";
import { pred, x, y, ZERO } from "./variables.ts";

const predicate = (name: string, body: Term): Operator => define(name, [x, y], body);
const hasSignOfX = (vector: Term): Term => eq(msb(vector), msb(x));
const [product, half] = [mul(to_sint(x), to_sint(y)), pow2(pred(length(x)))];

export const uadd_overflow: Operator = predicate("uadd_overflow", bv_ult(bv_add(x, y), x));
export const usub_overflow: Operator = predicate("usub_overflow", bv_ult(x, y));
export const umul_overflow: Operator = predicate(
  "umul_overflow",
  le(pow2(length(x)), mul(to_int(x), to_int(y))),
);
export const sadd_overflow: Operator = predicate(
  "sadd_overflow",
  and(hasSignOfX(y), not(hasSignOfX(bv_add(x, y)))),
);
export const ssub_overflow: Operator = predicate(
  "ssub_overflow",
  and(not(hasSignOfX(y)), not(hasSignOfX(bv_sub(x, y)))),
);
export const smul_overflow: Operator = predicate(
  "smul_overflow",
  or(lt(product, neg(half)), le(half, product)),
);

const isLeast = eq(x, bv_min(length(x)));

export const neg_overflow: Operator = define("neg_overflow", [x], isLeast);
export const sdiv_overflow: Operator = predicate(
  "sdiv_overflow",
  and(isLeast, eq(y, bv_not(of_int(length(x), ZERO)))),
);
