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
])("reasons about %s", async (_, statement) => {
  expect(await resultOf(`forall ${statement}`)).toBe("unsat");
});
