// The bits and values of the operators that cut, join and extend.
import { op, prop, using } from "#engine";
import { slt_iff_ult } from "./circuits.ts";
import { pow2_add } from "./integers.ts";
import { theorem } from "./lengths.ts";
import { bit_app, listBits } from "./lists.ts";
import { orders } from "./order.ts";
import {
  low_mod,
  msb_iff,
  to_int_app,
  to_int_mk_list_false,
  to_int_mk_list_true,
  to_int_range,
  to_int_skipn,
} from "./values.ts";

export const bit_concat = theorem(
  "bit_concat",
  prop`forall (x y : bits) (i : int),
    concat(x, y)[i] = if i < length(y) then y[i] else x[i - length(y)]`,
  using(op.concat, bit_app),
);

export const bit_extract = theorem(
  "bit_extract",
  prop`forall (hi lo i : int) (x : bits),
    0 <= lo -> (extract(hi, lo, x)[i] <-> 0 <= i <= hi - lo /\ x[i + lo])`,
  using(op.extract, listBits),
);

export const bit_zero_extend = theorem(
  "bit_zero_extend",
  prop`forall (j i : int) (x : bits), zero_extend(j, x)[i] <-> x[i]`,
  using(op.zero_extend, listBits),
);

export const bit_sign_extend = theorem(
  "bit_sign_extend",
  prop`forall (j i : int) (x : bits),
    sign_extend(j, x)[i] = if i < length(x) then x[i] else i < length(x) + j /\ msb(x)`,
  using(op.sign_extend, listBits),
);

export const to_int_concat = theorem(
  "to_int_concat",
  prop`forall (x y : bits), to_int(concat(x, y)) = pow2(length(y)) * to_int(x) + to_int(y)`,
  using(op.concat, to_int_app),
);

export const to_int_zero_extend = theorem(
  "to_int_zero_extend",
  prop`forall (j : int) (x : bits), to_int(zero_extend(j, x)) = to_int(x)`,
  using(op.zero_extend, to_int_app, to_int_mk_list_false),
);

export const to_int_sign_extend = theorem(
  "to_int_sign_extend",
  prop`forall (j : int) (x : bv n),
    0 <= j -> to_int(sign_extend(j, x)) = if msb(x) then to_int(x) + pow2(n + j) - pow2(n)
    else to_int(x)`,
  using(
    op.sign_extend,
    to_int_app,
    to_int_mk_list_false,
    to_int_mk_list_true,
    pow2_add.at({ i: "n", j: "j" }),
  ),
);

export const to_int_extract = theorem(
  "to_int_extract",
  prop`forall (hi lo : int) (x : bits),
    0 <= lo -> lo <= hi -> hi < length(x) ->
    to_int(extract(hi, lo, x)) = to_int(x) / pow2(lo) % pow2(hi - lo + 1)`,
  using(op.extract, op.low, low_mod.at({ x: "skipn(lo, x)", i: "hi - lo + 1" }), to_int_skipn),
);

const byValues = [orders, to_int_concat, to_int_range];

export const concat_eq = theorem(
  "concat_eq",
  prop`forall (x y : bv n) (u v : bv m), concat(x, u) = concat(y, v) <-> x = y /\ u = v`,
  using(byValues),
);

export const concat_ult = theorem(
  "concat_ult",
  prop`forall (x y : bv n) (u v : bv m),
    concat(x, u) <u concat(y, v) <-> x <u y \/ (x = y /\ u <u v)`,
  using(byValues),
);

export const concat_ule = theorem(
  "concat_ule",
  prop`forall (x y : bv n) (u v : bv m),
    concat(x, u) <=u concat(y, v) <-> x <u y \/ (x = y /\ u <=u v)`,
  using(concat_ult.at({ x: "y", y: "x", u: "v", v: "u" }), orders),
);

export const msb_concat = theorem(
  "msb_concat",
  prop`forall (x : bv n) (u : bits), msb(concat(x, u)) <-> msb(x)`,
  using(op.msb, bit_concat),
);

export const concat_slt = theorem(
  "concat_slt",
  prop`forall (x y : bv n) (u v : bv m),
    concat(x, u) <s concat(y, v) <-> x <s y \/ (x = y /\ u <u v)`,
  using(slt_iff_ult, msb_concat, concat_ult),
);

export const concat_sle = theorem(
  "concat_sle",
  prop`forall (x y : bv n) (u v : bv m),
    concat(x, u) <=s concat(y, v) <-> x <s y \/ (x = y /\ u <=u v)`,
  using(
    concat_slt.at({ x: "y", y: "x", u: "v", v: "u" }),
    orders,
    op.to_sint,
    msb_iff,
    to_int_range,
  ),
);

/** A comparison of two concatenations, part by part. */
export const concatOrders = [concat_eq, concat_ult, concat_ule, concat_slt, concat_sle];
