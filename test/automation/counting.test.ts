import { expect, test } from "vitest";
import { decide } from "../../anywidth.ts";

const resultOf = async (statement: string) => (await decide(statement, { timeout: 120 })).result;

test.each([
  ["sizes of masks", "(x : bv n), x != 0 -> clz(x & -x) = n - 1 - ctz(x)"],
  ["regions", "(x y z : bv n), popcount(x ^ z) <= popcount(x ^ y) + popcount(y ^ z)"],
  ["a count of a sum", "(x : bv n), x != 0 -> popcount(x ^ (x - 1)) = ctz(x) + 1"],
  ["an amount", "(x s : bv n), x != 0 -> (x >> s = 0 <-> n - clz(x) <= to_int(s))"],
  ["a logarithm", "(x : bv n), x != 0 -> x >> of_int(n, log2(to_int(x))) = 1"],
  ["a product", "(x y : bv n), n <= clz(x) + clz(y) -> not umul_overflow(x, y)"],
  ["a reversed step", "(x : bv n), rev(-x) = rev(x) ^ (max >> of_int(n, ctz(x)))"],
  ["a width", "(x s : bv n) (k : int), n = pow2(k) -> rotl(x, -s) = rotr(x, s)"],
  ["a numeral width", "(x s t : bv 32), rotl(rotl(x, s), t) = rotl(x, s + t)"],
  ["parity", "(x y : bv n), popcount(x ^ y) % 2 = (popcount(x) + popcount(y)) % 2"],
  [
    "a magnitude",
    "(x y : bv n), not smul_overflow(x, y) -> to_int(abs(x * y)) = to_int(abs(x)) * to_int(abs(y))",
  ],
  [
    "a turn's value",
    "(x : bv n) (i : int), 0 <= i < n -> to_int(rotate_right(i, x)) = to_int(x) / pow2(i) + to_int(x) % pow2(i) * pow2(n - i)",
  ],
  [
    "integers at a numeral width",
    "(x : bv 4), popcount(x) = to_int(x - (x >> 1) - (x >> 2) - (x >> 3))",
  ],
])("reasons about %s", async (_, statement) => {
  expect(await resultOf(`forall ${statement}`)).toBe("unsat");
});
