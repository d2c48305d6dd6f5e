// Shifts whose count is an integer. It never wraps: below 0 it is 0, and above the width it is the width.
import { define, ite, lt, type Operator, type Term } from "../../kernel/index.ts";
import { length } from "./lists.ts";
import { bv_ashr, bv_lshr, bv_shl } from "./shifts.ts";
import { of_int } from "./values.ts";
import { i, x, ZERO } from "./variables.ts";

function byInteger(name: string, shift: Operator): Operator {
  const by = (count: Term): Term => shift(x, of_int(length(x), count));
  return define(name, [x, i], ite(lt(i, ZERO), x, ite(lt(length(x), i), by(length(x)), by(i))));
}

/** `x << i` */
export const shl_int: Operator = byInteger("shl_int", bv_shl);
/** `x >> i` */
export const lshr_int: Operator = byInteger("lshr_int", bv_lshr);
/** `x >>a i` */
export const ashr_int: Operator = byInteger("ashr_int", bv_ashr);
