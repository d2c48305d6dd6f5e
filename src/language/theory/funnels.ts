// Shifts whose count is a vector, taken modulo the width.
import { define, type Operator, sub, type Term } from "../../kernel/index.ts";
import { bv_or } from "./bitwise.ts";
import { mod } from "./integers.ts";
import { length } from "./lists.ts";
import { bv_lshr, bv_shl } from "./shifts.ts";
import { rotate_left, rotate_right } from "./slices.ts";
import { of_int, to_int } from "./values.ts";
import { x, y, z } from "./variables.ts";

const turn = mod(to_int(z), length(x));
const rest = sub(length(x), turn);
const funnel = (up: Term, down: Term): Term =>
  bv_or(bv_shl(x, of_int(length(x), up)), bv_lshr(y, of_int(length(x), down)));

/** LLVM's `fshl`: the high half of `concat(x, y)`, once that is shifted left. */
export const fshl: Operator = define("fshl", [x, y, z], funnel(turn, rest));
/** LLVM's `fshr`: the low half of `concat(x, y)`, once that is shifted right. */
export const fshr: Operator = define("fshr", [x, y, z], funnel(rest, turn));

/** z3's `ext_rotate_left`. */
export const rotl: Operator = define("rotl", [x, y], rotate_left(to_int(y), x));
/** z3's `ext_rotate_right`. */
export const rotr: Operator = define("rotr", [x, y], rotate_right(to_int(y), x));
