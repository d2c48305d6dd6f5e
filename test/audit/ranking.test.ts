import { expect, test } from "vitest";
import { ranked } from "../../src/tools/audit/page/browser/search.ts";

const ITEMS = Object.entries({
  bit_shl_int: "(x << i)[j] <-> x[j - i]",
  add_assoc: "(x + y) + z = x + (y + z)",
  add_self: "x + x = x + x",
  bit_shl: "(x << s)[j] <-> x[j - to_int(s)]",
  add_comm: "x + y = y + x",
}).map(([id, formula]) => ({ id, formulas: [formula], rest: "proved a.ts" }));

test.each([
  ["bit_shl", ["bit_shl", "bit_shl_int"]],
  [" SHL_int", ["bit_shl_int"]],
  ["comm add", ["add_comm"]],
  ["b+a=a+b", ["add_comm"]],
  ["x+y", ["add_comm", "add_assoc"]],
  ["x + x = x + x", ["add_self", "add_comm", "add_assoc"]],
  ["to_int( <<", ["bit_shl"]],
  ["nothing", []],
])("%j finds %j", (query, ids) => {
  expect(ranked(ITEMS, query).map(({ id }) => id)).toEqual(ids);
});
