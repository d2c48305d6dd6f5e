// What the procedures use to speak of a vector's low bits. No statement's meaning needs these.
import { define, defineRecursive, eq, ite, lt, type Operator } from "../../kernel/index.ts";
import { div, mod } from "./integers.ts";
import { firstn, head, overList, tail } from "./lists.ts";
import { to_int } from "./values.ts";
import { a, b, i, ONE, pred, succ, TWO, x, y, ZERO } from "./variables.ts";

/** The value of the lowest `i` bits. */
export const low: Operator = define("low", [x, i], to_int(firstn(i, x)));
/** `x <u y` on the lowest `i` bits: the borrow into bit `i` of `x - y`. */
export const low_ult: Operator = define("low_ult", [x, y, i], lt(low(x, i), low(y, i)));
/** `x = y` on the lowest `i` bits. */
export const low_eq: Operator = define("low_eq", [x, y, i], eq(low(x, i), low(y, i)));

/** Bit `i` of an integer in two's complement. */
export const int_bit: Operator = defineRecursive(
  "int_bit",
  [a, i],
  { on: i, base: eq(mod(a, TWO), ONE) },
  (self) => self(div(a, TWO), pred(i)),
);

/** The lowest index at which two lists differ, if they do. */
export const first_difference: Operator = overList("first_difference", [x, y], ZERO, (self) =>
  ite(eq(b, head(y)), succ(self(x, tail(y))), ZERO),
);
