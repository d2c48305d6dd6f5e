// The parts of circuits: what `blast` uses to go one bit at a time. No statement's meaning needs these.
import {
  add,
  cons,
  define,
  ite,
  lt,
  mul,
  type Operator,
  sub,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { length, overList } from "./lists.ts";
import { ashr_n_bits, lshr_n_bits, shl_n_bits } from "./shifts.ts";
import { of_int, to_int } from "./values.ts";
import { b, d, ONE, x, y, ZERO, z } from "./variables.ts";

const c = variable("c", "Bool");
const carry = ite(c, ONE, ZERO);
const wrapped = (value: Term): Term => of_int(length(x), value);

/** `x`, plus `y` if `b` holds, plus a carry. */
export const gate_add: Operator = define(
  "gate_add",
  [x, y, b, c],
  wrapped(add(add(to_int(x), ite(b, to_int(y), ZERO)), carry)),
);
/** `x - y`, less a borrow. */
export const gate_sub: Operator = define(
  "gate_sub",
  [x, y, c],
  wrapped(sub(sub(to_int(x), to_int(y)), carry)),
);
/** Whether that difference is negative. */
export const gate_below: Operator = define(
  "gate_below",
  [x, y, c],
  lt(to_int(x), add(to_int(y), carry)),
);
/** `x + y * z` */
export const gate_mul: Operator = define(
  "gate_mul",
  [x, y, z],
  wrapped(add(to_int(x), mul(to_int(y), to_int(z)))),
);

/** The stages of a barrel shifter, from the one that moves `d` places. */
const stages = (name: string, shift: Operator): Operator =>
  define(name, [x, y, d], shift(x, mul(d, to_int(y))));

export const gate_shl: Operator = stages("gate_shl", shl_n_bits);
export const gate_lshr: Operator = stages("gate_lshr", lshr_n_bits);
export const gate_ashr: Operator = stages("gate_ashr", ashr_n_bits);

/** `rev(x) ++ y` */
export const gate_rev: Operator = overList("gate_rev", [x, y], y, (self) => self(x, cons(b, y)));
