// A cyclic redundancy check of any width, with any polynomial, is linear over exclusive or.
import {
  bitwise,
  define,
  induction,
  prop,
  rewrite,
  theorem,
  unfold,
  using,
} from "../../anywidth.ts";
import { bit_xor } from "../../lemmas/index.ts";

/** One clock of the shift register. */
const crc_step = define`crc_step(poly state : bv n) (input : bool) : bv n =
  (state << 1) ^ (if msb(state) != input then poly else 0)`;

/** The register after the first `k` bits of the message. */
const crc = define`crc(poly start : bv n) (message : bv m) (k : int) : bv n =
  if k <= 0 then start else crc_step(poly, crc(poly, start, message, k - 1), message[k - 1])`;

const crc_step_linear = theorem(
  "crc_step_linear",
  prop`forall (poly s t : bv n) (a b : bool),
    crc_step(poly, s ^ t, a != b) = crc_step(poly, s, a) ^ crc_step(poly, t, b)`,
  { private: true },
  unfold(crc_step),
  bitwise(),
);

/** By induction on the clocks, since each is linear. */
export const crc_linear = theorem(
  "crc_linear",
  prop`forall (poly s t : bv n) (a b : bv m) (k : int),
    crc(poly, s ^ t, a ^ b, k) = crc(poly, s, a, k) ^ crc(poly, t, b, k)`,
  induction(crc, unfold(crc), [rewrite("ih", bit_xor, crc_step_linear), using(crc)]),
);
