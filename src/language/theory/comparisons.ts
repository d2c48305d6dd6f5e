// Unsigned order is lexicographic from the most significant bit, in the paper's three layers.
import {
  and,
  define,
  eq,
  FALSE,
  le,
  lt,
  NIL,
  not,
  type Operator,
  or,
  type Term,
} from "../../kernel/index.ts";
import { head, length, overList, rev, tail } from "./lists.ts";
import { to_sint } from "./values.ts";
import { b, x, y } from "./variables.ts";

const lexicographic = (name: string, whenEmpty: Term): Operator =>
  overList(name, [x, y], whenEmpty, (self) =>
    and(not(eq(y, NIL)), or(and(eq(b, head(y)), self(x, tail(y))), and(not(b), head(y)))),
  );
const ofEqualLength = (name: string, order: Term): Operator =>
  define(name, [x, y], and(eq(length(x), length(y)), order));

export const ule_list_big_endian: Operator = lexicographic("ule_list_big_endian", eq(y, NIL));
export const ule_list: Operator = define("ule_list", [x, y], ule_list_big_endian(rev(x), rev(y)));
/** `x <=u y`, SMT-LIB's `bvule`. */
export const bv_ule: Operator = ofEqualLength("bv_ule", ule_list(x, y));

export const ult_list_big_endian: Operator = lexicographic("ult_list_big_endian", FALSE);
export const ult_list: Operator = define("ult_list", [x, y], ult_list_big_endian(rev(x), rev(y)));
/** `x <u y`, SMT-LIB's `bvult`. */
export const bv_ult: Operator = ofEqualLength("bv_ult", ult_list(x, y));

/** `x <=s y`, SMT-LIB's `bvsle`. */
export const bv_sle: Operator = ofEqualLength("bv_sle", le(to_sint(x), to_sint(y)));
/** `x <s y`, SMT-LIB's `bvslt`. */
export const bv_slt: Operator = ofEqualLength("bv_slt", lt(to_sint(x), to_sint(y)));

/** `x >=u y`, SMT-LIB's `bvuge`. */
export const bv_uge: Operator = define("bv_uge", [x, y], bv_ule(y, x));
/** `x >u y`, SMT-LIB's `bvugt`. */
export const bv_ugt: Operator = define("bv_ugt", [x, y], bv_ult(y, x));
/** `x >=s y`, SMT-LIB's `bvsge`. */
export const bv_sge: Operator = define("bv_sge", [x, y], bv_sle(y, x));
/** `x >s y`, SMT-LIB's `bvsgt`. */
export const bv_sgt: Operator = define("bv_sgt", [x, y], bv_slt(y, x));
