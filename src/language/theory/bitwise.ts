// Like every binary operator on vectors, these give a result as long as the left operand.
import { and, cons, eq, NIL, not, type Operator, or, type Term } from "../../kernel/index.ts";
import { head, overList, tail } from "./lists.ts";
import { b, x, y } from "./variables.ts";

const bitByBit = (name: string, combine: (left: Term, right: Term) => Term): Operator =>
  overList(name, [x, y], NIL, (self) => cons(combine(b, head(y)), self(x, tail(y))));

/** `~x`, SMT-LIB's `bvnot`. */
export const bv_not: Operator = overList("bv_not", [x], NIL, (self) => cons(not(b), self(x)));
/** `x & y`, SMT-LIB's `bvand`. */
export const bv_and: Operator = bitByBit("bv_and", and);
/** `x | y`, SMT-LIB's `bvor`. */
export const bv_or: Operator = bitByBit("bv_or", or);
/** `x ^ y`, SMT-LIB's `bvxor`. */
export const bv_xor: Operator = bitByBit("bv_xor", (left, right) => not(eq(left, right)));
