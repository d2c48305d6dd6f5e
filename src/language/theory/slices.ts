// Operators that move bits without computing on them.
import { define, type Operator, sub, type Term } from "../../kernel/index.ts";
import { bv_or } from "./bitwise.ts";
import { mod } from "./integers.ts";
import { app, firstn, length, mk_list_false, skipn } from "./lists.ts";
import { bv_lshr, bv_shl, signBits } from "./shifts.ts";
import { of_int } from "./values.ts";
import { hi, i, lo, succ, x, y } from "./variables.ts";

/** SMT-LIB's `concat`: `x` is the high part. */
export const concat: Operator = define("concat", [x, y], app(y, x));
/** SMT-LIB's `extract`: bits `lo` to `hi`, both included. */
export const extract: Operator = define(
  "extract",
  [hi, lo, x],
  firstn(succ(sub(hi, lo)), skipn(lo, x)),
);
/** SMT-LIB's `zero_extend`: `i` more bits. */
export const zero_extend: Operator = define("zero_extend", [i, x], app(x, mk_list_false(i)));
/** SMT-LIB's `sign_extend`: `i` more bits. */
export const sign_extend: Operator = define("sign_extend", [i, x], app(x, signBits(i)));

const turn = mod(i, length(x));
const rotation = (forwards: Operator, backwards: Operator): Term =>
  bv_or(
    forwards(x, of_int(length(x), turn)),
    backwards(x, of_int(length(x), sub(length(x), turn))),
  );

/** SMT-LIB's `rotate_left`. */
export const rotate_left: Operator = define("rotate_left", [i, x], rotation(bv_shl, bv_lshr));
/** SMT-LIB's `rotate_right`. */
export const rotate_right: Operator = define("rotate_right", [i, x], rotation(bv_lshr, bv_shl));
