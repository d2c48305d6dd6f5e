import { describe, expect, test } from "vitest";
import {
  add,
  define,
  defineRecursive,
  integer,
  ite,
  mul,
  sub,
  type Term,
  variable,
} from "../../src/kernel/index.ts";
import {
  CannotEvaluate,
  evaluate,
  MAX_WIDTH,
  showValue,
  type Value,
  vector,
} from "../../src/language/evaluate/index.ts";
import { quoteText, readTerm } from "../../src/language/notation/index.ts";
import { MAX_INTEGER_BITS } from "../../src/language/operators/values.ts";
import { bv_add, bv_shl, of_int, pow2, to_int } from "../../src/language/theory/index.ts";
import { evaluateByDefinition } from "./reference.ts";

const [x, y] = ["x", "y"].map((name) => variable(name, "Bits"));
const [i, a] = ["i", "a"].map((name) => variable(name, "Int"));
const b = variable("b", "Bool");
const int = (value: number): Term => integer(BigInt(value));
const closed = (term: Term): Value => evaluate(term, new Map());
const run = (text: string): Value =>
  closed(readTerm(quoteText(text), { variables: new Map(), widths: new Map() }));

describe("the environment", () => {
  test("may give a value to any term", () => {
    expect(evaluate(add(to_int(x), int(1)), new Map([[to_int(x), 41n]]))).toBe(42n);
  });

  test.each<[Value | undefined, string]>([
    [undefined, "x has no value"],
    [3n, "x has sort Bits, but its value has sort Int"],
    [{ width: 2, value: 4n }, "the value of x does not fit in 2 bits"],
  ])("is checked: %o", (value, message) => {
    const env = new Map(value === undefined ? [] : [[x, value]]);
    expect(() => evaluate(to_int(x), env)).toThrow(new CannotEvaluate(message));
  });
});

describe("a user's operator", () => {
  const popcount = defineRecursive("popcount", [x], { on: x, head: b, base: int(0) }, (self) =>
    add(ite(b, int(1), int(0)), self(x)),
  );
  const branching = defineRecursive("branching", [i, a], { on: i, base: a }, (self) => {
    const less = sub(i, int(1));
    return add(mul(self(less, add(a, i)), a), self(less, self(less, i)));
  });

  test("runs by its definition", () => {
    expect(evaluate(popcount(x), new Map([[x, vector(200, -2n)]]))).toBe(199n);
  });

  test("keeps its arguments across its own calls", () => {
    const term = branching(int(4), branching(int(2), int(3)));
    expect(closed(term)).toBe(evaluateByDefinition(term, new Map()));
  });

  test("is not taken for the bundled operator of the same name", () => {
    expect(closed(define("pow2", [i], i)(int(5)))).toBe(5n);
  });

  test("is refused when it recurs too deeply or too often", () => {
    expect(() => closed(branching(integer(10n ** 20n), int(0)))).toThrow("recurs more than");
    expect(() => closed(popcount(of_int(int(MAX_WIDTH), int(1))))).toThrow("nested too deeply");
    const doubling = defineRecursive("doubling", [i], { on: i, base: int(0) }, (self) =>
      self(sub(i, int(1))),
    );
    let nested = doubling;
    for (let level = 0; level < 60; level++) nested = define("twice", [i], nested(nested(i)));
    expect(() => closed(nested(int(0)))).toThrow("longer than the limit");
  });
});

test("a shared subterm is computed once", () => {
  let term = x;
  for (let level = 0; level < 500; level++) term = bv_add(term, term);
  expect(evaluate(term, new Map([[x, vector(600, 1n)]]))).toEqual(vector(600, 1n << 500n));
});

describe("quantifiers", () => {
  test.each([
    ["forall (p q : bool), p /\\ q -> p", true],
    ["exists (p : bool), p /\\ not p", false],
    ["forall (x : bv 4), exists (y : bv 4), x + y = 0", true],
    ["exists (y : bv 4), forall (x : bv 4), x + y = 0", false],
    ["forall (x : bv 3), (exists (y : bv 3), y <u x) \\/ (forall (y : bv 3), x <=u y)", true],
    ["forall (x : bv 2), exists (y : bv 2), x = y /\\ (exists (z : bv 2), z = 3) /\\ y = x", true],
    ["forall (i : int), 0 <= i -> i < 10 -> i * i < 82", true],
    ["forall (i : int), 0 <= i -> i <= 10 -> i * i < 82", false],
    ["exists (i : int), not (i <= 3) /\\ not (5 <= i) /\\ i != 4", false],
    ["exists (i : int), not (i < 3) /\\ not (3 < i)", true],
    ["forall (x : bits), length(x) <= 3 -> to_int(x) < 8", true],
    ["forall (x : bits), length(x) <= 4 -> to_int(x) < 15", false],
    ["forall (x : bv 100), x + 1 != 0", false],
    ["exists (x : bv 64), x * 3 = 1", true],
    ["exists (i : int), 7 * i = 7007", true],
    ["(forall (x : bv 64), x = x) \\/ true", true],
    ["(forall (x : bv 64), x = x) /\\ false", false],
  ])("%s is %s", (text, expected) => {
    expect(run(text)).toBe(expected);
  });

  test.each([
    "forall (x : bv 64), x = x",
    "not (exists (x : bv 64), x + x = 1)",
    "forall (i : int), 0 <= i -> i <= i * i",
    "forall (i : int), 0 <= i -> i <= 2 * i -> i = i",
    "forall (x : bits), rev(rev(x)) = x",
  ])("%s is left open", (text) => {
    expect(() => run(text)).toThrow("a quantifier ranges over too many values");
  });
});

describe("limits", () => {
  test("on width", () => {
    expect(run(`length(mk_list_true(${MAX_WIDTH}))`)).toBe(BigInt(MAX_WIDTH));
    for (const text of [
      `mk_list_true(${MAX_WIDTH + 1})`,
      `true :: mk_list_true(${MAX_WIDTH})`,
      `zero_extend(${MAX_WIDTH}, (1 : bv 1))`,
      `(min : bv ${10n ** 30n})`,
    ]) {
      expect(() => run(text)).toThrow("wider than the limit of 65536 bits");
    }
  });

  test("on integers", () => {
    const largest = pow2(int(MAX_INTEGER_BITS - 1));
    expect(closed(largest)).toBe(1n << BigInt(MAX_INTEGER_BITS - 1));
    for (const term of [pow2(int(MAX_INTEGER_BITS)), pow2(largest), mul(largest, int(-2))]) {
      expect(() => closed(term)).toThrow("larger than the limit of 262144 bits");
    }
  });

  test("on enumeration", () => {
    expect(run("forall (x : bv 20), x = x")).toBe(true);
    expect(() => run("forall (x : bv 21), x = x")).toThrow(CannotEvaluate);
  });

  test("but none on a shift's amount or an index", () => {
    const ones = vector(200, -1n);
    const env = new Map([x, y].map((name) => [name, ones]));
    expect(evaluate(bv_shl(x, y), env)).toEqual(vector(200, 0n));
    expect(run("bit((5 : bv 4), pow2(2000)) \\/ firstn(pow2(2000), [true]) = []")).toBe(false);
  });
});

test("a value is shown in binary and decimal", () => {
  const values = [vector(4, 5n), vector(4, 13n), vector(0, 0n), -3n, true];
  expect(values.map(showValue)).toEqual([
    "0b0101 (5)",
    "0b1101 (13, signed -3)",
    "[]",
    "-3",
    "true",
  ]);
});
