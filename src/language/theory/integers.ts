import {
  define,
  defineRecursive,
  eq,
  ite,
  le,
  lt,
  mul,
  neg,
  type Operator,
  sub,
  type Term,
} from "../../kernel/index.ts";
import { a, d, i, ONE, pred, succ, TWO, ZERO } from "./variables.ts";

/** 2 to the power `i`, and 1 for a negative `i`. */
export const pow2: Operator = defineRecursive("pow2", [i], { on: i, base: ONE }, (self) =>
  mul(TWO, self(pred(i))),
);

/** How many times a positive `d` fits into a non-negative `a`. */
export const div_nat: Operator = defineRecursive(
  "div_nat",
  [a, d],
  { on: a, base: ZERO },
  (self) => {
    const before = self(pred(a), d);
    return ite(le(mul(d, succ(before)), a), succ(before), before);
  },
);

const floor = (divisor: Term): Term =>
  ite(le(ZERO, a), div_nat(a, divisor), pred(neg(div_nat(pred(neg(a)), divisor))));

/** SMT-LIB's `div`: the remainder is never negative. SMT-LIB leaves `d = 0` open; here it is 0. */
export const div: Operator = define(
  "div",
  [a, d],
  ite(lt(ZERO, d), floor(d), ite(eq(d, ZERO), ZERO, neg(floor(neg(d))))),
);

/** SMT-LIB's `mod`. */
export const mod: Operator = define("mod", [a, d], sub(a, mul(d, div(a, d))));
