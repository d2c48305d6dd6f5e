// Shifts by an integer, resizes, `repeat`, and the names that people guess.
import { describe, expect, test } from "vitest";
import { auto, build } from "../../anywidth.ts";
import { evaluate, type Value, vector } from "../../src/language/evaluate/index.ts";
import { printTerm, quoteText, readContext, readTerm } from "../../src/language/notation/index.ts";
import { lemmaFor } from "../support/proving.ts";

const context = readContext({ x: "bv n", y: "bv n", i: "int", p: "bool" });
const read = (text: string) => readTerm(quoteText(text), context);

describe("against a reference on strings of digits, highest first, at widths 1 to 4", () => {
  const fill = (digit: string, count: number): string => digit.repeat(Math.max(0, count));
  const last = (digits: string, count: number): string => (count > 0 ? digits.slice(-count) : "");
  const signed = (digits: string): number =>
    Number.parseInt(digits, 2) - Number(digits[0]) * 2 ** digits.length;
  const isOutside = (value: number, { length }: string): boolean => value >= 2 ** (length - 1);

  test.each<[string, (x: string, i: number, y: string) => string | boolean]>([
    ["x << i", (x, i) => last(x + fill("0", i), x.length)],
    ["x >> i", (x, i) => (fill("0", i) + x).slice(0, x.length)],
    ["x >>a i", (x, i) => (fill(x[0], i) + x).slice(0, x.length)],
    ["resize(i, x)", (x, i) => last(fill("0", i) + x, i)],
    ["sign_resize(i, x)", (x, i) => last(fill(x[0], i) + x, i)],
    ["repeat(i, x)", (x, i) => fill(x, i)],
    ["neg_overflow(x)", (x) => isOutside(-signed(x), x)],
    ["sdiv_overflow(x, y)", (x, _, y) => signed(y) !== 0 && isOutside(signed(x) / signed(y), x)],
  ])("%s", (text, reference) => {
    const term = read(text);
    const toValue = (digits: string | boolean): Value =>
      typeof digits === "string" ? vector(digits.length, BigInt(`0b0${digits}`)) : digits;
    for (let width = 1; width <= 4; width++) {
      const all = Array.from({ length: 2 ** width }, (_, k) => k.toString(2).padStart(width, "0"));
      // Counts go past 2^4, where a vector count would wrap.
      const cases = all.flatMap((x) =>
        Array.from({ length: 22 }, (_, k) => [x, k - 3, all[k % all.length]] as const),
      );
      const values = cases.map(([x, i, y]) => {
        const given = { x: toValue(x), y: toValue(y), i: BigInt(i), n: BigInt(width) };
        return evaluate(
          term,
          new Map(Object.entries(given).map(([name, value]) => [read(name), value])),
        );
      });
      expect(values).toEqual(cases.map((each) => toValue(reference(...each))));
    }
  });
});

test.each([
  ["x >>a (n - 1)", "ashr_int(x, n - 1)"],
  ["x & (1 << i)", "x & shl_int(of_int(n, 1), i)"],
  ["(~0 << i : bv n)", "shl_int(~of_int(n, 0), i)"],
  ["x >> ctz(y)", "lshr_int(x, ctz(y))"],
  ["x << (2 : int)", "shl_int(x, 2)"],
  ["x << (if p then 1 else -2 : int)", "shl_int(x, if p then 1 else -2)"],
  // These read and print as they were released, since lock files hold their text.
  ["x << 2", "bv_shl(x, of_int(n, 2))"],
  ["x << (1 + 1)", "bv_shl(x, of_int(n, 1) + of_int(n, 1))"],
  ["x << of_int(n, i)", "bv_shl(x, of_int(n, i))"],
  ["shl_n_bits(x, i)", "shl_n_bits(x, i)"],
  ["int_min(i, int_max(n, 2))", "min(i, max(n, 2))"],
])("%s is %s, and prints back", (text, plain) => {
  expect(read(text)).toBe(read(plain));
  expect(printTerm(read(plain), context)).toBe(text);
});

test("the builders make the same terms", () => {
  const [x, i] = [build.vector("x", build.width("n")), build.int("i")];
  expect(x.shl(i).repeat(2).signResize(i).toTerm()).toBe(read("sign_resize(i, repeat(2, x << i))"));
  expect(x.shl(2).toTerm()).toBe(read("x << 2"));
});

test.each([
  ["to_int(x) < 1 << i", "write `i * pow2(k)`"],
  ["i << i", "write `i * pow2(k)`"],
  ["2 ^ i", "`pow2(k)` for a power of two"],
  ["1 << i", "nothing here tells the width of `1`"],
  ["min(x, y)", "write `umin` (unsigned) or `smin` (signed)"],
  ["bvuaddo(x, y)", "did you mean `uadd_overflow`?"],
  ["mul_overflows(x, y)", "did you mean `umul_overflow` or `smul_overflow`?"],
  ["bvnego(x)", "did you mean `neg_overflow`?"],
  ["bvudiv(x, y)", "did you mean `bv_udiv`?"],
  ["sext(i, x)", "did you mean `sign_resize`?"],
  ["pow(2, i)", "did you mean `pow2`?"],
])("%s gets advice", (text, advice) => {
  expect(() => read(text)).toThrow(advice);
});

test.each([
  "x >>a (n - 1) = (if msb(x) then ~0 else 0)",
  "n <= i -> x << i = 0",
  "x * (1 << i) = x << i",
  "(x & y) >> i = (x >> i) & (y >> i)",
  "0 <= i < n -> (x & (1 << i) != 0 <-> x[i])",
  "x & -x = 1 << ctz(x)",
  "n <= i -> resize(n, sign_resize(i, x)) = x",
  "1 <= i <= n -> resize(i, x * y) = resize(i, x) * resize(i, y)",
  "1 <= i -> resize(i, x & y) = resize(i, x) & resize(i, y)",
  "repeat(3, x) = concat(x, concat(x, x))",
  "1 <= i -> ~repeat(i, x) = repeat(i, ~x)",
  "neg_overflow(x) <-> ssub_overflow(0, x)",
])("auto proves %s", (formula) => {
  const lemma = lemmaFor(`forall (x y : bv n) (i : int), ${formula}`, auto());
  expect(lemma.run()).toBeUndefined();
});
