import { describe, expect, test } from "vitest";
import { answersTo, copying } from "./support.ts";

const results = async (text: string) =>
  (await answersTo(text)).map(({ result, message }) =>
    result === "unsat" ? result : `${result}: ${message}`,
  );

describe("is proved", () => {
  test.each([
    ["a while", copying({})],
    [
      "nested loops, with what is known outside them",
      `function f(a b : int) returns (s : int) requires 0 <= a /\\ 0 <= b ensures s = a * b
       { s := 0; for i in 0 .. a invariant s = i * b { for j in 0 .. b invariant s = i * b + j { s := s + 1; } } }`,
    ],
    [
      "a for whose bounds may cross, and are read once",
      `function f(a b : int) returns (s : int) ensures s = (if a < b then b - a else 0)
       { var e : int := b; s := 0; for i in a .. e invariant s = i - a { s, e := s + 1, e + 1; } }`,
    ],
    [
      "a loop in a branch",
      `function f(x : bv n) (p : bool) returns (r : bv n) ensures r = (if p then 0 else x)
       { r := x; if p { while r != 0 decreases to_int(r) { r := r >> 1; } } }`,
    ],
    [
      "calls, by their contracts",
      `function split(x m : bv n) returns (a b : bv n) requires m != 0 ensures a + b = x { a, b := x & m, x & ~m; }
       function twice(x : bv n) returns (r : bv n) { r := x + x; }
       function f(x m : bv n) returns (r : bv n) ensures r = x * 2
       { var t : bv n := 0; r := x; if m != 0 { r, t := split(x, m); } r := twice(r + t); }`,
    ],
    [
      "a width that the types do not give",
      `function f(x : bv n) returns (r : bv 2) requires 2 <= n
       { r := 0; for i in 0 .. n - 1 { r := extract(i + 1, i, x); } }`,
    ],
    [
      "a width that no parameter has",
      "function f(x : bv (2 * n)) returns (r : bv n) { r := resize(n, x); }",
    ],
    [
      "variables with the names of the new words",
      `function function(var while : int) returns (for ensures : int) ensures for = var + ensures
       { for, ensures := var + while, while; }`,
    ],
    [
      "a function with the name of a bundled operator",
      `function rev(x : bv n) returns (r : bv n) ensures rev(r) = x { r := rev(x); }
       function add(x : bv n) returns (r : int) ensures r = n { r := length(rev(x)); }`,
    ],
    [
      "definitions and statements",
      `lowest(x : bv n) : bv n = x & -x
       forall (x : bv n), lowest(x) <=u x
       theorem named : forall (x : bv n), lowest(-x) = lowest(x)
       function f(x : bv n) returns (r : bv n) ensures r = lowest(x) { r := x & ~(x - 1); }`,
    ],
  ])("%s", async (_, text) => expect(new Set(await results(text))).toEqual(new Set(["unsat"])));
});

test("a wrong function has the table of a real run", async () => {
  const [answer] = await answersTo(copying({ turn: "r, v := r + 1, v >> 1;" }));
  expect(answer).toMatchObject({
    result: "sat",
    message: "the ensures clause on line 3 does not hold",
    model: [
      ["n", "2"],
      ["x", "#b11"],
    ],
    details: [
      "turn  r     v",
      "0     #b00  #b11",
      "1     #b01  #b01",
      "2     #b10  #b00",
      "end   #b10  #b00",
      "in this run, the invariant on line 6 is not kept",
    ],
  });
});

test("an input that only the solver would find is run too", async () => {
  const turn = "if v * 3 = 0x369d0368 { r := r + 1; } r, v := r + (v & -v), v & (v - 1);";
  const [answer] = await answersTo(copying({ turn }).replaceAll("bv n", "bv 32"));
  expect(answer.result).toBe("sat");
});

test("a run that is too long to finish still shows the clause that it breaks", async () => {
  const [answer] = await answersTo(
    "function f(k : int) returns (r : int) { r := k; while r != 0 decreases r { r := r - 1; } }",
  );
  expect(answer.details?.slice(0, 2)).toEqual([
    "in a turn that starts at k = -1, r = -1",
    "a real run reaches this state:",
  ]);
});

test("a run that repeats a state never ends", async () => {
  expect(await results(copying({ turn: "" }))).toEqual(["sat: the loop on line 5 never ends"]);
});

test.each([
  [{ invariant: "r + v = x + 1" }, "the invariant on line 6 does not hold at entry", true],
  [{ invariant: "r ^ v = x" }, "the invariant on line 6 is not kept", true],
  [{ measure: "to_int(r)" }, "the measure on line 7 does not fall", true],
  [{ measure: "to_int(v) - 2" }, "the measure on line 7 is below 0 when a turn starts", true],
  [{ invariant: "r <=u x" }, "the invariant on line 6 is not kept", false],
  [{ invariant: "true" }, "the invariants are too weak for the ensures clause on line 3", false],
])("a right function with a wrong clause is unknown: %o", async (clause, message, isReached) => {
  const [answer] = await answersTo(copying(clause));
  expect(answer).toMatchObject({ result: "unknown", message });
  expect(answer.details?.[0]).toMatch(/n = \d+, x = #b[01]+, r = #b[01]+, v = #b[01]+$/);
  expect(answer.details?.[1]).toMatch(isReached ? /^a real run reaches/ : /^no real run reaches/);
});

test("a caller is proved only if its callee is, and only if it meets what that requires", async () => {
  const caller = "function g(x : bv n) returns (r : bv n) ensures r = x { r := copy(x); }";
  expect((await results(copying({ measure: "0" }) + caller))[1]).toBe(
    "unknown: its conditions are proved, but it calls copy, which is not",
  );
  const demanding =
    "function copy(x : bv n) returns (r : bv n) requires x != 0 ensures r = x { r := x; }";
  expect((await results(demanding + caller))[1]).toBe(
    "unknown: the call on line 1 does not meet what its function requires",
  );
});

test("a definition whose measure does not fall proves nothing", async () => {
  const text =
    "f(k : int) : int = if k = 0 then 0 else f(k + 1) decreases k; forall (k : int), f(k) = 0";
  expect(await results(text)).toEqual([
    "unknown: no proof was found that the measure of f falls at each call",
  ]);
});

test("a contract that nothing meets draws a warning", async () => {
  const [answer] = await answersTo(
    "function f(x : bv n) returns (r : bv n) requires x <u 0 ensures r = 1 { r := x; }",
  );
  expect(answer.warnings).toHaveLength(1);
});

test.each([
  ["r := r + 1;", 8, "`r` is read before it is set"],
  ["r[0] := true;", 3, "`r` is read before it is set"],
  ["if x[0] { r := x; } r := ~r;", 29, "`r` is read before it is set"],
  ["x := 0;", 3, "`x` is a parameter, so it cannot be assigned"],
  ["for i in 0 .. n { i := 0; }", 21, "`i` is the index of a loop, so it cannot be assigned"],
  ["while x != 0 { }", 3, "this `while` has no measure"],
  ["var x : int := 0;", 7, "`x` is declared twice"],
  ["r, r := x, x;", 6, "`r` is assigned twice at once"],
  ["r := x, x;", 8, "expected one value, but this is 2 values"],
  ["r = x;", 5, "expected `:=`, but found `=`"],
  ["r := x && x;", 10, "`&&` is not an operator"],
  ["r := f(x);", 8, "`f` cannot call itself"],
  ["if true { var t : bv n := x; } r := t;", 39, "unknown variable `t`"],
  ["var k : int := 1; var t : bv k := 0;", 32, "a width rests on the parameters alone"],
])("an error has its place, and the next function goes on: %s", async (body, column, reason) => {
  const text = `function f(x : bv n) returns (r : bv n)\n{ ${body} }\nfunction g() returns (k : int) { k := 0; }`;
  const [first, second] = await answersTo(text);
  expect(first).toMatchObject({ name: "f", result: "error", site: { line: 2, column } });
  expect(first.message).toContain(reason);
  expect(second).toMatchObject({ name: "g", result: "unsat" });
});

test("a result must be set, and a statement must be whole", async () => {
  expect(
    await results("function f(k : int) returns (r : int) { for i in 0 .. k { r := i; } }"),
  ).toEqual(["error: the result `r` is not set on every path"]);
  expect((await results("forall (p : bool), p = p\n and false"))[0]).toMatch(
    /^error: expected an operator/,
  );
});

test("a statement knows a function by its contract, once that is proved", async () => {
  const statement = "forall (y : bv n), copy(y + 1) = 1 + copy(y)";
  expect(await results(copying({}) + statement)).toEqual(["unsat", "unsat"]);
  expect((await results(copying({ measure: "0" }) + statement))[1]).toBe(
    "unknown: it calls copy, which is not proved",
  );
});

test("a width such as n + 1 lets n be 0, as in a statement", async () => {
  const [answer] = await answersTo(
    "function f(x : bv (n + 1)) returns (k : int) ensures 0 < k { k := n; }",
  );
  expect(answer).toMatchObject({
    result: "sat",
    model: [
      ["n", "0"],
      ["x", "#b0"],
    ],
  });
});
