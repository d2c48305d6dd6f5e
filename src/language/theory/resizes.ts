// Operators that take a vector to another width.
import { define, defineRecursive, NIL, type Operator } from "../../kernel/index.ts";
import { app } from "./lists.ts";
import { of_int, to_int, to_sint } from "./values.ts";
import { i, n, pred, x } from "./variables.ts";

/** `n` bits: the lowest of `x`, and above them zeros. */
export const resize: Operator = define("resize", [n, x], of_int(n, to_int(x)));
/** `n` bits: the lowest of `x`, and above them copies of its sign. */
export const sign_resize: Operator = define("sign_resize", [n, x], of_int(n, to_sint(x)));

/** SMT-LIB's `repeat`: `i` copies of `x`. */
export const repeat: Operator = defineRecursive("repeat", [i, x], { on: i, base: NIL }, (self) =>
  app(x, self(pred(i), x)),
);
