// Each shift twice: one bit at a time, and (with the suffix `_a`) by cutting and appending.
// The notation means the first. lemmas/ proves that the two agree.
import {
  cons,
  define,
  defineRecursive,
  eq,
  FALSE,
  ite,
  lt,
  NIL,
  type Operator,
  sub,
  type Term,
} from "../../kernel/index.ts";
import {
  app,
  firstn,
  length,
  mk_list_false,
  mk_list_true,
  removelast,
  skipn,
  tail,
} from "./lists.ts";
import { msb, to_int } from "./values.ts";
import { i, pred, x, y } from "./variables.ts";

const oneBit = (name: string, shifted: Term): Operator =>
  define(name, [x], ite(eq(x, NIL), NIL, shifted));
const iterated = (name: string, once: Operator): Operator =>
  defineRecursive(name, [x, i], { on: i, base: x }, (self) => self(once(x), pred(i)));
const atOnce = (name: string, shifted: Term, filler: Term): Operator =>
  define(name, [x, i], ite(lt(i, length(x)), shifted, filler));
const byVector = (name: string, shift: Operator): Operator =>
  define(name, [x, y], shift(x, to_int(y)));

/** `count` copies of the sign bit of `x`. */
export const signBits = (count: Term): Term =>
  ite(msb(x), mk_list_true(count), mk_list_false(count));

export const shl_one_bit: Operator = oneBit("shl_one_bit", cons(FALSE, removelast(x)));
export const shl_n_bits: Operator = iterated("shl_n_bits", shl_one_bit);
/** `x << y`, SMT-LIB's `bvshl`. */
export const bv_shl: Operator = byVector("bv_shl", shl_n_bits);
export const shl_n_bits_a: Operator = atOnce(
  "shl_n_bits_a",
  app(mk_list_false(i), firstn(sub(length(x), i), x)),
  mk_list_false(length(x)),
);
export const bv_shl_a: Operator = byVector("bv_shl_a", shl_n_bits_a);

export const lshr_one_bit: Operator = oneBit("lshr_one_bit", app(tail(x), cons(FALSE, NIL)));
export const lshr_n_bits: Operator = iterated("lshr_n_bits", lshr_one_bit);
/** `x >> y`, SMT-LIB's `bvlshr`. */
export const bv_lshr: Operator = byVector("bv_lshr", lshr_n_bits);
export const lshr_n_bits_a: Operator = atOnce(
  "lshr_n_bits_a",
  app(skipn(i, x), mk_list_false(i)),
  mk_list_false(length(x)),
);
export const bv_lshr_a: Operator = byVector("bv_lshr_a", lshr_n_bits_a);

export const ashr_one_bit: Operator = oneBit("ashr_one_bit", app(tail(x), cons(msb(x), NIL)));
export const ashr_n_bits: Operator = iterated("ashr_n_bits", ashr_one_bit);
/** `x >>a y`, SMT-LIB's `bvashr`. */
export const bv_ashr: Operator = byVector("bv_ashr", ashr_n_bits);
export const ashr_n_bits_a: Operator = atOnce(
  "ashr_n_bits_a",
  app(skipn(i, x), signBits(i)),
  signBits(length(x)),
);
export const bv_ashr_a: Operator = byVector("bv_ashr_a", ashr_n_bits_a);
