import { describe, expect, test } from "vitest";
import { evaluate, sanityCheck } from "../../src/language/evaluate/index.ts";
import {
  printDefinition,
  printStatement,
  printTerm,
  prop,
  quoteText,
  readDefinition,
  readTerm,
  widthOf,
} from "../../src/language/notation/index.ts";
import { context, errorOf, term, x, z } from "./support.ts";

const define = (text: string) => readDefinition(quoteText(text));

const popcount = readDefinition(prop`
  popcount(x : bits) : int =
    match x with [] => 0 | b :: rest => (if b then 1 else 0) + popcount(rest)`);
const avg = readDefinition(prop`avg(x y : bv n) : bv n = (x & y) + ((x ^ y) >> 1)`);
const ripple = readDefinition(prop`
  ripple(x y : bv n, carry : bool) : bv n =
    match x with
    | a :: rest =>
      let half = a != head(y) in
      (half != carry) :: ripple(rest, tail(y), if half then carry else a)
    | [] => []`);
const ones = define("ones(n : int) : bv n = if n <= 0 then [] else true :: ones(n - 1)");
const widen = define("widen(x : bv n, k : int) : bv (n + k) = zero_extend(k, x)");
define("factorial(i : int) : int = if i > 0 then i * factorial(i - 1) else 1");
define("answer : int = 42");
define("suffixes(x : bv n) : int = match x with [] => n | _ :: r => to_int(x) + n + suffixes(r)");
define("smear(x : bv n, i : int) : bv n = if i < 1 then x else smear(x | x >> 1, i - 1)");

describe("definitions", () => {
  test.each([
    "popcount(#b101101) = 4",
    "avg(#xff, #xfd) = #xfe",
    "ripple(#b0111, 1, true) = 9",
    "ones(3) = #b111",
    "widen(#b11, 2) = #b0011",
    "factorial(5) = 120",
    "answer = answer()",
    "suffixes(#b110) = (6 + 3) + (3 + 2) + (1 + 1) + 0",
    "smear(#b1000, 2) = #b1110",
  ])("%s", (text) => {
    expect(evaluate(term(text), new Map())).toBe(true);
  });

  test("the kernel's equations", () => {
    expect(printDefinition(popcount.operator)).toBe(
      "popcount([]) = 0\npopcount(b :: x) = (if b then 1 else 0) + popcount(x)",
    );
    expect(printDefinition(avg.operator)).toBe("avg(x, y) = (x & y) + ((x ^ y) >> 1)");
  });

  test.each([
    [avg, "forall (x y : bv n), length(avg(x, y)) = n"],
    [ripple, "forall (x y : bv n) (carry : bool), length(ripple(x, y, carry)) = n"],
    [ones, "forall (n : int), 0 <= n -> length(ones(n)) = n"],
    [widen, "forall (x : bv n) (k : int), 0 <= k -> 0 <= n + k -> length(widen(x, k)) = n + k"],
  ])("the statement of the length, case %#", ({ lengthStatement }, text) => {
    const claim = lengthStatement?.term ?? term("false");
    expect(printStatement(claim)).toBe(text);
    expect(sanityCheck(claim).counterexample).toBeUndefined();
  });

  test("later texts know the declared widths", () => {
    expect(popcount.lengthStatement).toBeUndefined();
    expect(widthOf(term("widen(z, 2)"), context.widths)).toBe(term("m + 2"));
    expect(term("avg(1, 2) = z")).toBe(term("avg((1 : bv m), (2 : bv m)) = z"));
    expect(errorOf(() => term("avg(x, y) = z")).reason).toContain("width mismatch");
    expect(errorOf(() => term("avg(x, z)")).reason).toContain("expected `bv n`, but `z`");
    expect(printTerm(avg.operator(x, z), context)).toBe("avg(x, (z : bits))");
  });

  test("an operator or its definition can be interpolated", () => {
    const text = prop`${popcount.operator}(x) = ${popcount}(y)`;
    expect(readTerm(text, context)).toBe(term("popcount(x) = popcount(y)"));
  });

  test("of two definitions with one name, a script means its own", () => {
    const at = (file: string) => ({ file, line: 1, column: 1 });
    const [first] = ["a.ts", "b.ts"].map((file) =>
      readDefinition(quoteText("twin(p : bool) : bool = p", at(file))),
    );
    expect(readTerm(quoteText("twin(p)", at("a.ts")), context).op).toBe(first.operator);
    expect(errorOf(() => term("twin(p)")).reason).toContain("several definitions (a.ts:1, b.ts:1)");
  });

  test.each([
    ["length(x : bits) : int = 0", "is a bundled operator"],
    ["f(x : bv n) : bv m = x", "do not fix the width `m`"],
    ["f(x : bv (n + 1)) : int = n", "do not fix the width `n`"],
    ["f(x : bv n) : bv n = concat(x, x)", "expected `bv n`, but `concat(x, x)` has type"],
    ["f(x : bv n) : int = x", "expected `int`"],
    ["f(x : bv n) : bv n = y", "unknown variable `y`"],
    ["f(x : bv n) = x", "the result's type"],
    ["f(i : int) : int = f(i - 1)", "a recursive body is"],
    ["f(i : int) : int = if i = 0 then 0 else f(i - 1)", "a recursive body is"],
    ["f(i : int) : int = if i <= 0 then 0 else f(i)", "argument 1 must be `i - 1`"],
    ["f(i : int) : int = if i <= 0 then f(i - 1) else 0", "the base case cannot call `f`"],
    ["f(x : bits) : int = match x with [] => 0 | b :: r => f(x)", "argument 1 must be `r`"],
    ["f(x : bits) : int = match x with [] => 0", "the case `| b :: rest => …`"],
    ["f(i : int) : int = match i with [] => 0 | b :: r => 1", "`i` is not a parameter of type"],
    ["f(x : bits, b : bool) : int = match x with [] => 0 | b :: r => 1", "declared twice"],
    ["f(x : bits) : bool = match x with [] => true | b :: r => exists (p : bool), p", "quantifier"],
  ])("%s is refused", (text, cause) => {
    expect(errorOf(() => define(text)).reason).toContain(cause);
    expect(errorOf(() => term("f(x)")).reason).toContain("unknown operator `f`");
  });
});
