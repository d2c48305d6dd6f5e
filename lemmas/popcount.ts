// `popcount` is additive: over the parts of a list, and over vectors that share no one.
import { have, induction, intro, lazily, on, op, prop, using } from "#engine";
import { mod_add_mul, mod_of_add, mod_range } from "./basics/division.ts";
import { carry } from "./wiring/carry.ts";
import { clz, ctz, popcount, through, trailingOfX } from "./wiring/count-terms.ts";
import { theorem } from "./wiring/library.ts";
import { casesOnY, listBits } from "./wiring/list-sets.ts";
import { arith, bitwise } from "./wiring/smt.ts";
import { ctz_mask } from "./zero-counts.ts";
import "./moved-zeros.ts";

export const popcount_range = theorem(
  "popcount_range",
  prop`forall (x : bits), 0 <= ${popcount}(x) <= length(x)`,
  { smt: prop`${popcount}(x)` },
  induction("x"),
  using(popcount, op.length),
);

export const popcount_app = theorem(
  "popcount_app",
  prop`forall (x y : bits), ${popcount}(x ++ y) = ${popcount}(x) + ${popcount}(y)`,
  through(prop`${popcount}(x ++ y)`),
  induction("x"),
  using(popcount, op.app),
);

export const popcount_rev = theorem(
  "popcount_rev",
  prop`forall (x : bits), ${popcount}(rev(x)) = ${popcount}(x)`,
  through(prop`${popcount}(rev(x))`),
  induction("x"),
  using(popcount, op.rev, popcount_app),
);

export const popcount_mk_list_false = theorem(
  "popcount_mk_list_false",
  prop`forall (i : int), ${popcount}(mk_list_false(i)) = 0`,
  induction("i"),
  using(popcount, op.mk_list_false),
);

export const popcount_mk_list_true = theorem(
  "popcount_mk_list_true",
  prop`forall (i : int), 0 <= i -> ${popcount}(mk_list_true(i)) = i`,
  induction("i"),
  using(popcount, op.mk_list_true),
);

export const popcount_concat = theorem(
  "popcount_concat",
  prop`forall (x y : bits), ${popcount}(concat(x, y)) = ${popcount}(x) + ${popcount}(y)`,
  through(prop`${popcount}(concat(x, y))`),
  using(op.concat, popcount_app),
);

export const popcount_zero_extend = theorem(
  "popcount_zero_extend",
  prop`forall (x : bits) (i : int), ${popcount}(zero_extend(i, x)) = ${popcount}(x)`,
  through(prop`${popcount}(zero_extend(i, x))`),
  using(op.zero_extend, popcount_app, popcount_mk_list_false),
);

export const popcount_sign_extend = theorem(
  "popcount_sign_extend",
  prop`forall (x : bits) (i : int),
    0 <= i -> ${popcount}(sign_extend(i, x)) = ${popcount}(x) + (if msb(x) then i else 0)`,
  through(prop`${popcount}(sign_extend(i, x))`),
  using(op.sign_extend, popcount_app, popcount_mk_list_false, popcount_mk_list_true),
);

export const popcount_complement = theorem(
  "popcount_complement",
  prop`forall (x : bits), ${popcount}(~x) = length(x) - ${popcount}(x)`,
  { smt: prop`${popcount}(~x)` },
  induction("x"),
  using(popcount, op.bv_not, op.length),
);

export const popcount_and_le = theorem(
  "popcount_and_le",
  prop`forall (x y : bits), length(x) = length(y) ->
    ${popcount}(x & y) <= ${popcount}(x) /\ ${popcount}(x & y) <= ${popcount}(y)`,
  { smt: prop`${popcount}(x & y)` },
  induction("x"),
  using(popcount, op.bv_and, casesOnY),
);

export const popcount_or = theorem(
  "popcount_or",
  prop`forall (x y : bits), length(x) = length(y) ->
    ${popcount}(x | y) = ${popcount}(x) + ${popcount}(y) - ${popcount}(x & y)`,
  { smt: prop`${popcount}(x | y)` },
  induction("x"),
  using(popcount, op.bv_and, op.bv_or, casesOnY),
);

export const popcount_xor = theorem(
  "popcount_xor",
  prop`forall (x y : bits), length(x) = length(y) ->
    ${popcount}(x ^ y) = ${popcount}(x) + ${popcount}(y) - 2 * ${popcount}(x & y)`,
  { smt: prop`${popcount}(x ^ y)` },
  induction("x"),
  using(popcount, op.bv_and, op.bv_xor, casesOnY),
);

export const popcount_of_bit = theorem(
  "popcount_of_bit",
  prop`forall (x : bits) (i : int), x[i] -> 0 < ${popcount}(x)`,
  induction("x"),
  using(popcount, op.bit, popcount_range),
);

export const popcount_eq_zero = theorem(
  "popcount_eq_zero",
  prop`forall (x : bv n), ${popcount}(x) = 0 <-> x = 0`,
  { smt: lazily(prop`${popcount}(x)`) },
  have("zeros", prop`x = 0 -> x = mk_list_false(n)`, bitwise(listBits)),
  bitwise(popcount_mk_list_false, on(popcount_of_bit, "x[i]")),
);

export const popcount_disjoint = theorem(
  "popcount_disjoint",
  prop`forall (x y z : bv n), x & y = 0 -> z = x | y -> ${popcount}(z) = ${popcount}(x) + ${popcount}(y)`,
  using(popcount_or, popcount_eq_zero.at({ x: "x & y" })),
);

export const popcount_and_not = theorem(
  "popcount_and_not",
  prop`forall (x y : bv n),
    ${popcount}(x & ~y) = ${popcount}(x) - ${popcount}(x & y)
    /\ ${popcount}(~y & x) = ${popcount}(x) - ${popcount}(y & x)`,
  { smt: [prop`${popcount}(x & ~y)`, prop`${popcount}(~y & x)`] },
  have(
    "parts",
    prop`(x & y) & (x & ~y) = 0 /\ x = x & y | x & ~y /\ ~y & x = x & ~y /\ y & x = x & y`,
    carry(),
  ),
  using(popcount_disjoint.at({ x: "x & y", y: "x & ~y", z: "x" })),
);

export const popcount_one_shl = theorem(
  "popcount_one_shl",
  prop`forall (s : bv n), ${popcount}(1 << s) = if to_int(s) < n then 1 else 0`,
  { smt: prop`${popcount}(1 << s)` },
  have("amount", prop`0 <= to_int(s)`, arith()),
  have(
    "list",
    prop`to_int(s) < n -> eq(1 << s, mk_list_false(to_int(s)) ++ mk_list_true(1) ++ mk_list_false(n - 1 - to_int(s)))`,
    intro(),
    bitwise(listBits),
  ),
  have("gone", prop`n <= to_int(s) -> 1 << s = 0`, arith()),
  using(
    popcount_app,
    popcount_mk_list_false,
    popcount_mk_list_true,
    popcount_eq_zero.at({ x: "1 << s" }),
  ),
);

export const popcount_low_mask = theorem(
  "popcount_low_mask",
  prop`forall (s : bv n), to_int(s) <= n -> ${popcount}(~(~0 << s)) = to_int(s)`,
  intro(),
  have("amount", prop`0 <= to_int(s)`, arith()),
  have(
    "list",
    prop`eq(~(~0 << s), mk_list_true(to_int(s)) ++ mk_list_false(n - to_int(s)))`,
    bitwise(listBits),
  ),
  arith(popcount_app, popcount_mk_list_false, popcount_mk_list_true),
);

export const popcount_add_ctz_le = theorem(
  "popcount_add_ctz_le",
  prop`forall (x : bits), ${popcount}(x) + ${ctz}(x) <= length(x)`,
  { smt: [[prop`${popcount}(x)`, prop`${ctz}(x)`]] },
  induction("x"),
  using(popcount, ctz, op.length, popcount_range),
);

export const popcount_add_clz_le = theorem(
  "popcount_add_clz_le",
  prop`forall (x : bits), ${popcount}(x) + ${clz}(x) <= length(x)`,
  { smt: [[prop`${popcount}(x)`, prop`${clz}(x)`]] },
  using(clz, popcount_rev, popcount_add_ctz_le.at({ x: "rev(x)" })),
);

export const popcount_clear_lowest = theorem(
  "popcount_clear_lowest",
  prop`forall (x : bv n), x != 0 -> ${popcount}(x & (x - 1)) = ${popcount}(x) - 1`,
  { smt: prop`${popcount}(x & (x - 1))` },
  intro(),
  have("parts", prop`(x & -x) & (x & (x - 1)) = 0 /\ x = x & -x | x & (x - 1)`, carry()),
  have("within", prop`to_int(${trailingOfX}) < n`, bitwise()),
  using(
    ctz_mask.at({ x: "x" }),
    popcount_one_shl,
    popcount_disjoint.at({ x: "x & -x", y: "x & (x - 1)", z: "x" }),
  ),
);

export const popcount_eq_one = theorem(
  "popcount_eq_one",
  prop`forall (x : bv n), ${popcount}(x) = 1 <-> x != 0 /\ x & (x - 1) = 0`,
  using(
    popcount_clear_lowest.at({ x: "x" }),
    popcount_eq_zero.at({ x: "x" }),
    popcount_eq_zero.at({ x: "x & (x - 1)" }),
  ),
);

export const popcount_extremes = theorem(
  "popcount_extremes",
  prop`forall (x : bv n),
    0 <= ${popcount}(x) <= n /\ (${popcount}(x) = 0 <-> x = 0) /\ (${popcount}(x) = n <-> ~x = 0)`,
  { counts: prop`${popcount}(x)` },
  using(
    popcount_range,
    popcount_complement,
    popcount_eq_zero.at({ x: "x" }),
    popcount_eq_zero.at({ x: "~x" }),
  ),
);

export const parity_xor = theorem(
  "parity_xor",
  prop`forall (x y : bv n), ${popcount}(x ^ y) % 2 = if ${popcount}(x) % 2 = ${popcount}(y) % 2 then 0 else 1`,
  through(prop`${popcount}(x ^ y) % 2`),
  using(
    [popcount_xor, mod_range],
    mod_add_mul.at({
      a: prop`${popcount}(x) + ${popcount}(y)`,
      b: prop`${popcount}(x ^ y)`,
      d: 2,
      k: prop`${popcount}(x & y)`,
    }),
    mod_of_add.at({ a: prop`${popcount}(x)`, b: prop`${popcount}(y)`, d: 2 }),
  ),
);

export const parity_add = theorem(
  "parity_add",
  prop`forall (a b : int), (a + b) % 2 = if a % 2 = b % 2 then 0 else 1`,
  through([["(a + b) % 2", prop`${popcount}(other)`]]),
  using(mod_range, mod_of_add.at({ a: "a", b: "b", d: 2 })),
);
