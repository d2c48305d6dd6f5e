// Operators that count bits. Each gives an integer.
import { add, define, defineRecursive, ite, le, type Operator } from "../../kernel/index.ts";
import { pow2 } from "./integers.ts";
import { overList, rev } from "./lists.ts";
import { a, b, ONE, pred, succ, x, ZERO } from "./variables.ts";

/** The number of ones. */
export const popcount: Operator = overList("popcount", [x], ZERO, (self) =>
  add(ite(b, ONE, ZERO), self(x)),
);

/** The number of zeros below the lowest one: the width, if there is none. */
export const ctz: Operator = overList("ctz", [x], ZERO, (self) => ite(b, ZERO, succ(self(x))));

/** The number of zeros above the highest one: the width, if there is none. */
export const clz: Operator = define("clz", [x], ctz(rev(x)));

/** The index of the highest one of a positive integer, and 0 for any other. */
export const log2: Operator = defineRecursive("log2", [a], { on: a, base: ZERO }, (self) => {
  const before = self(pred(a));
  return ite(le(pow2(succ(before)), a), succ(before), before);
});
