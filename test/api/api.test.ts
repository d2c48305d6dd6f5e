import { expect, test } from "vitest";
import {
  apply,
  assumed,
  build,
  check,
  decide,
  evaluate,
  parse,
  print,
  prop,
  theorem,
} from "../../anywidth.ts";
import { unprovedClaims } from "../../src/kernel/index.ts";

const n = build.width("n");
const [x, y] = [build.vector("x", n), build.vector("y", n)];

test("decide proves text, templates and built terms alike", async () => {
  const text = "forall (x y : bv n), x & y = y & x";
  const body = x.and(y).eq(y.and(x));
  for (const input of [text, prop(text), parse(text), body, build.statement([x, y], body)]) {
    const { result, proof, warnings } = await decide(input);
    expect([result, warnings]).toEqual(["unsat", undefined]);
    expect(proof?.statement).toBe(parse(text).term);
    expect(proof && unprovedClaims(proof)).toEqual([]);
  }
});

test("decide refutes, warns and reports errors as prove does", async () => {
  expect(await decide("forall (x : bv n), x <u x + 1")).toEqual({
    result: "sat",
    seconds: expect.any(Number),
    model: { n: "1", x: "#b1" },
  });
  expect((await decide("forall (x : bv 4), x & 16 = 0")).warnings).toEqual([
    expect.stringMatching(/16/),
  ]);
  expect(await decide("forall (x : bv n), x +")).toMatchObject({
    result: "error",
    message: expect.stringMatching(/^line 1, column 23/),
  });
  expect(await decide(x.and(y))).toMatchObject({ result: "error" });
  await expect(decide("true", { timeout: 0 })).rejects.toThrow(/timeout/);
});

test("an assumed lemma gives no unsat, and no proved", async () => {
  const text = "forall (a b c : int), 0 < a -> 0 < b -> a * a * a + b * b * b != c * c * c";
  const wish = assumed("wish", text);
  const { result, proof } = await decide(text, { using: [wish], timeout: 0.2 });
  expect([result, proof]).toEqual(["unknown", undefined]);
  expect(check(theorem("hope", text, apply(wish)))).toMatchObject({
    status: "assumed",
    assumptions: ["wish"],
  });
});

test("evaluate takes text or a built term", () => {
  const twelve = { width: 4, value: 12n };
  expect(evaluate("x << s", { x: "0b0011", s: 2 })).toEqual(twelve);
  expect(evaluate(x.add(y), { x: 13, y: -1n }, { width: 4 })).toEqual(twelve);
  expect(evaluate(parse("x + 1", { x: "bv 4" }), { x: 11 })).toEqual(twelve);
  expect(evaluate("to_sint(x)", { x: twelve })).toBe(-4n);
  expect(evaluate(parse("forall (x : bv n), x <u x + 1"), { n: 1, x: "#b1" })).toBe(false);
  expect(() => evaluate(x.add(y), { x: 1 }, { width: 4 })).toThrow("y has no value");
  expect(() => evaluate("x", { x: 16 }, { width: 4 })).toThrow("does not fit");
  expect(() => evaluate(parse("x", { x: "bv 8" }), { x: twelve })).toThrow("width 8");
});

test("parse reads back what print writes", () => {
  const types = { x: "bv n", i: "int" };
  const term = parse("(x+1)&of_int(n,i)", types);
  expect(parse(print(term), types).term).toBe(term.term);
  expect(print("forall (x:bv n),exists (z:bv n),x+z=0")).toBe(
    "forall (x : bv n), exists (z : bv n), x + z = 0",
  );
});
