// `simplify` on text that was pasted from C.
import { expect, test } from "vitest";
import { simplify } from "../../anywidth.ts";
import { quotedAssumptions, readSubject } from "../../src/api/synthesis/simplify/read.ts";
import { quoteText } from "../../src/language/notation/index.ts";

const read = (text: string, ...assume: string[]) =>
  readSubject(quoteText(text, { file: "f", line: 1, column: 1 }), quotedAssumptions(assume));

test.each([
  ["v1 + 1 > v1", /^f:1:8: `v1` is read as an integer, .* write `>u` or `>s`/],
  ["if a <= b then a else b", /`a`, `b` are read as integers/],
  ["v = v + a", /^f:1:3: this is read as an equation, not an assignment/],
  ["(T)-x + x", /`\(T\)` is read as a variable/],
  ["x + 010", /not in octal/],
  ["--x + 1", /two minus signs/],
])("%s draws a warning", (text, warning) => {
  expect(read(text).warnings).toEqual([expect.stringMatching(warning)]);
});

test("so does a comparison in an assumption", () => {
  expect(read("x + 1 - 1", "x < 8").warnings).toEqual([expect.stringMatching(/^<assumption>:1:3/)]);
});

test.each([
  "(i : int) + 1 > i",
  "i < n",
  "x[i] /\\ i < j",
  "popcount(x) < k",
  "(v = v + a)",
  "x = 0",
  "(a) - (b) + (a)-(b)",
  "(word) - x + word",
  "rev(byte) - x",
  "x - -y + 00",
])("%s draws none", (text) => {
  expect(read(text).warnings).toEqual([]);
});

test.each(["(uint)-x + x", "(unsigned int)x", "y + (uint32_t)(x + 1)", "(_DWORD)~x", "(size_t)*p"])(
  "%s is an error that says what to write",
  (text) => expect(() => read(text)).toThrow(/is a cast of C: leave it out/),
);

test.each([
  ["x * 2U + 3LL - 4ul + 5LLU", "x * 2 + 3 - 4 + 5"],
  ["x + 1; // done", "x + 1"],
  ["x & 0X1F & 0xffu & 0B11", "x & 31 & 255 & 3"],
])("%s is read", (text, plain) => {
  expect(read(text).term).toBe(read(plain).term);
});

test.each([
  ["(x : bv 32) + 0x10 + 0x10", "x + 0x20"],
  ["((x : bv 32) & 0xff00 & 0xf000) >> 12", "(x & 0xf000) >> 12"],
  [
    "zero_extend(8, (x : bv 8)) << zero_extend(8, (y : bv 8))",
    "zero_extend(8, x) << zero_extend(8, y)",
  ],
  ["zero_extend(8, (x : bv 8)) >>a zero_extend(8, (y : bv 8))", /^[^b]*$/],
])("the answer to %s keeps its base and its widths", async (text, term) => {
  expect((await simplify(text, { timeout: 600 })).term).toMatch(term);
});
