// Lists of Booleans. `overList(name, parameters, base, step)` recurses on `x`:
// `base` is the value at `[]`, and `step` is the value at `b :: x`.
import {
  cons,
  defineRecursive,
  eq,
  FALSE,
  ite,
  le,
  NIL,
  type Operator,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { b, i, n, pred, succ, x, y, ZERO } from "./variables.ts";

export function overList(
  name: string,
  parameters: Term[],
  base: Term,
  step: (self: Operator) => Term,
): Operator {
  return defineRecursive(name, parameters, { on: x, head: b, base }, step);
}

export const head: Operator = overList("head", [x], FALSE, () => b);
export const tail: Operator = overList("tail", [x], NIL, () => x);
export const length: Operator = overList("length", [x], ZERO, (self) => succ(self(x)));

/** `x ++ y` */
export const app: Operator = overList("app", [x, y], y, (self) => cons(b, self(x, y)));

export const rev: Operator = overList("rev", [x], NIL, (self) => app(self(x), cons(b, NIL)));

export const firstn: Operator = overList("firstn", [i, x], NIL, (self) =>
  ite(le(i, ZERO), NIL, cons(b, self(pred(i), x))),
);

export const skipn: Operator = overList("skipn", [i, x], NIL, (self) =>
  ite(le(i, ZERO), cons(b, x), self(pred(i), x)),
);

export const removelast: Operator = overList("removelast", [x], NIL, (self) =>
  ite(eq(x, NIL), NIL, cons(b, self(x))),
);

/** The bit at index `i`, counted from 0. False outside the list. */
export const bit: Operator = overList("bit", [x, i], FALSE, (self) =>
  ite(eq(i, ZERO), b, self(x, pred(i))),
);

const repeated = (name: string, value: Term): Operator =>
  defineRecursive(name, [n], { on: n, base: NIL }, (self) => cons(value, self(pred(n))));

export const mk_list_false: Operator = repeated("mk_list_false", FALSE);
export const mk_list_true: Operator = repeated("mk_list_true", TRUE);
