// Between lists and integers. The head of a list is its least significant bit.
import {
  add,
  cons,
  define,
  defineRecursive,
  eq,
  ite,
  mul,
  NIL,
  type Operator,
  sub,
} from "../../kernel/index.ts";
import { div, mod, pow2 } from "./integers.ts";
import { bit, length, overList } from "./lists.ts";
import { a, b, n, ONE, pred, TWO, x, ZERO } from "./variables.ts";

/** SMT-LIB's `ubv_to_int`. */
export const to_int: Operator = overList("to_int", [x], ZERO, (self) =>
  add(ite(b, ONE, ZERO), mul(TWO, self(x))),
);

/** SMT-LIB's `int_to_bv`: `a` modulo 2^n, in `n` bits. A numeral of type `bv n` means this. */
export const of_int: Operator = defineRecursive("of_int", [n, a], { on: n, base: NIL }, (self) =>
  cons(eq(mod(a, TWO), ONE), self(pred(n), div(a, TWO))),
);

/** The sign bit. */
export const msb: Operator = define("msb", [x], bit(x, pred(length(x))));

/** SMT-LIB's `sbv_to_int`: the value in two's complement. */
export const to_sint: Operator = define(
  "to_sint",
  [x],
  ite(msb(x), sub(to_int(x), pow2(length(x))), to_int(x)),
);

/** `min`: the least signed value. */
export const bv_min: Operator = define("bv_min", [n], of_int(n, pow2(pred(n))));

/** `max`: the greatest signed value. */
export const bv_max: Operator = define("bv_max", [n], of_int(n, pred(pow2(pred(n)))));
