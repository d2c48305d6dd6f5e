// At a numeral width, a product or quotient by a power of two is a shift, which costs no gates.
import { atPowerOfTwo, computed, intro, prop, rewrite, using } from "#engine";
import { to_int_small } from "./arithmetic.ts";
import { lt_pow2 } from "./integers.ts";
import { theorem } from "./lengths.ts";
import { ring } from "./procedures.ts";
import { to_int_one_shl } from "./products.ts";
import { byValue, udiv_pow2, urem_one_shl } from "./quotients.ts";
import { one_shl } from "./ring.ts";

export const numeral_pow2 = theorem(
  "numeral_pow2",
  prop`forall (n c k : int),
    1 <= n -> c = pow2(k) -> 0 <= k -> k < n -> of_int(n, c) = 1 << of_int(n, k)`,
  using(
    one_shl.at({ s: "of_int(n, k)" }),
    to_int_small.at({ n: "n", a: "k" }),
    lt_pow2.at({ i: "n" }),
  ),
);

const asShift = [intro(), rewrite(numeral_pow2.at({ n: "n", c: "c", k: "k" }))];

export const mul_numeral_pow2 = theorem(
  "mul_numeral_pow2",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) -> 0 <= k -> k < n -> x * of_int(n, c) = x << of_int(n, k)`,
  ...asShift,
  ring(),
);

export const numeral_pow2_mul = theorem(
  "numeral_pow2_mul",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) -> 0 <= k -> k < n -> of_int(n, c) * x = x << of_int(n, k)`,
  ...asShift,
  ring(),
);

export const mul_neg_numeral_pow2 = theorem(
  "mul_neg_numeral_pow2",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) -> 0 <= k -> k < n -> x * -of_int(n, c) = -x << of_int(n, k)`,
  ...asShift,
  ring(),
);

export const udiv_numeral_pow2 = theorem(
  "udiv_numeral_pow2",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) -> 0 <= k -> k < n -> x / of_int(n, c) = x >> of_int(n, k)`,
  ...asShift,
  byValue(
    udiv_pow2.at({ x: "x", y: "1 << of_int(n, k)", z: "x", s: "of_int(n, k)" }),
    to_int_one_shl,
  ),
);

export const urem_numeral_pow2 = theorem(
  "urem_numeral_pow2",
  prop`forall (x : bv n) (c k : int),
    c = pow2(k) -> 0 <= k -> k < n -> x % of_int(n, c) = x & ~(~0 << of_int(n, k))`,
  ...asShift,
  rewrite(urem_one_shl),
);

/** It settles the sign of a numeral divisor. */
export const msb_small_numeral = theorem(
  "msb_small_numeral",
  prop`forall (n c : int), 1 <= n -> 0 <= c -> 2 * c < pow2(n) -> (msb(of_int(n, c)) <-> false)`,
  intro(),
  byValue(),
);

export const powerRules = [
  ...[mul_numeral_pow2, numeral_pow2_mul, mul_neg_numeral_pow2].map(atPowerOfTwo),
  ...[udiv_numeral_pow2, urem_numeral_pow2].map(atPowerOfTwo),
  computed(msb_small_numeral),
];
