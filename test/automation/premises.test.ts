import { expect, test } from "vitest";
import { decide } from "../../anywidth.ts";

const COUNT = 200;
const indices = Array.from({ length: COUNT }, (_, i) => i);
const names = [...indices, COUNT].map((i) => `x${i}`).join(" ");
const statement = (premise, conclusion) =>
  `forall (${names} : bv n), ${indices.map((i) => premise(`x${i}`, `x${i + 1}`, i)).join(" -> ")} -> ${conclusion}`;

test.each([
  ["few matter", (x, y) => `${x} & ${y} = 0`, "x7 + x8 = x7 | x8", "unsat"],
  ["definitions", (x, y) => `${y} = ${x} + 1`, `x${COUNT} = x0 + ${COUNT}`, "unsat"],
  [
    "equations either way",
    (x, y, i) => (i % 2 ? `${x} = ${y}` : `${y} = ${x}`),
    `x0 = x${COUNT}`,
    "unsat",
  ],
  [
    "an order",
    (x, y, i) => (i === 9 ? `${y} >s ${x}` : `${x} <=s ${y}`),
    `x0 <s x${COUNT}`,
    "unsat",
  ],
  ["an order that may be flat", (x, y) => `${x} <=u ${y}`, `x0 <u x${COUNT}`, "sat"],
  ["no order", (x, y) => `${x} != ${y}`, `x0 != x${COUNT}`, "sat"],
])("a statement with many premises: %s", async (_, premise, conclusion, result) => {
  expect((await decide(statement(premise, conclusion), { timeout: 60 })).result).toBe(result);
});
