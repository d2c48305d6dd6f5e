// Sets of facts on integers and lists that many scripts start from.
import { on, op } from "#engine";
import { div_bounds, div_mod } from "../basics/division.ts";
import {
  bit_app,
  bit_firstn,
  bit_in_range,
  bit_mk_list_false,
  bit_mk_list_true,
  bit_removelast,
  bit_skipn,
  bit_tail,
  constructors,
  eq_or_bit_differs,
  nil_or_cons,
} from "../basics/lists.ts";

/** All that there is to know about `/` and `%` by a positive divisor. */
export const division = [on(div_mod, "a % d"), div_bounds];

/** As `constructors`, with a case split on the list `y`. */
export const casesOnY = [constructors, nil_or_cons.at({ x: "y" })];

/** The bits of lists that are cut and joined. */
export const listBits = [
  ...[op.bit, bit_tail, bit_app, bit_firstn, bit_skipn, bit_removelast],
  ...[bit_mk_list_false, bit_mk_list_true, bit_in_range, on(eq_or_bit_differs, "x = y")],
];
