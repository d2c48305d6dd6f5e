import { describe, expect, test } from "vitest";
import {
  arith,
  auto,
  bitwise,
  clear,
  define,
  evaluate,
  have,
  induction,
  intro,
  linear,
  parse,
  print,
  program,
  prop,
  remember,
  simp,
  specialized,
  unfold,
  using,
} from "../../anywidth.ts";
import { declaredLemmas, type Lemma } from "../../src/proof/tactics/lemma.ts";
import { expectProved, failureOf, targetAfter } from "../support/proving.ts";

const generated = (name: string) =>
  declaredLemmas().findLast((lemma) => lemma.name === name) as Lemma;

const times = define`times(k : int) (a : bv n) : bv n = if k <= 0 then 0 else times(k - 1, a) + a`;
const divmod = define`divmod(x d : int) : (q r : int) =
  if d <= 0 \/ x < d then (0, x) else let (q, r) = divmod(x - d, d) in (q + 1, r)
  decreases x`;
const ones = define`ones_in(x : bv n) : int = if x = 0 then 0 else 1 + ones_in(x & (x - 1)) decreases to_int(x)`;
const fib = define`fib(k : int) (x : bv n) : (a b : bv n) =
  if k <= 0 then (x, x) else let p = fib(k - 1, x) in (p.b, p.a + p.b)`;
const gray = define`gray(x : bv n) : bv n = [x[i] != x[i + 1] for i in 0 .. n]`;
const flipped = define`flipped(x : bv n) : bv n = match x with [] => [] | b :: rest => (not b) :: flipped(rest)`;
const swap = define`swap(p : (low high : bv n)) : (low high : bv n) = (p.high, p.low)`;

describe("lengths follow from the types", () => {
  define`odd_times(k : int) (a : bv n) : bv n = if k <= 0 then a else if a[0] then odd_times(k - 1, a) + a else a`;
  define`one_step(x : bv n) : bv n = x ^ (x << 1)`;
  define`iterated(x : bv n) (k : int) : bv n = if k <= 0 then x else one_step(iterated(x, k - 1))`;
  define`nested(x : bv n) (k : int) : bv n = if k <= 0 then x else ~nested(nested(x, k - 1) + 1, k - 1)`;
  define`padded(x : bv n) (m : int) : bv (n + m) = x ++ (if m = 0 then [] else mk_list_true(m))`;
  test.each(["odd_times", "iterated", "nested", "padded", "fib.a", "gray", "flipped", "swap.low"])(
    "%s",
    (name) => expectProved(generated(`length_${name}`)),
  );
});

describe("groups", () => {
  test.each([
    "forall (a b : int), divmod(a, b).q = divmod(b, a).r",
    "forall (x : bv n) (k : int), [x[i - k] /\\ [x[i + j] for j in 0 .. k][0] for i in 0 .. n + 1] = false :: x",
  ])("%s reads back", (text) => expect(print(text)).toBe(text));

  test("a group spreads into arguments, and equals another part by part", () => {
    const statement = "forall (p : (low high : bv n)), swap(swap(p)) = p";
    expect(print(statement)).toContain(
      "forall (p_low p_high : bv n), swap(swap(p_low, p_high).low, ",
    );
    expectProved(statement, auto(swap));
  });

  test("results that call each other have their values", () => {
    expect(evaluate("fib(5, x).b", { x: 1 }, { width: 8 })).toEqual({ width: 8, value: 13n });
    expectProved(
      "forall (x : bv n) (k : int), x = 0 -> fib(k, x) = (0, 0)",
      induction(fib),
      auto(),
    );
  });

  test.each([
    ["divmod(1, 2) + 1", "expected one value, but this is 2 values; pick one, as with `.q`"],
    ["divmod(1, 2).s", "no part is named `s` (there are: q, r)"],
    ["let (a, b, c) = divmod(1, 2) in a", "expected 3 values, but this is 2 values"],
  ])("%s is an error", (text, reason) => expect(() => parse(text)).toThrow(reason));
});

describe("a measure", () => {
  test("gives the equation as it was written", () => {
    expect(evaluate("divmod(47, 5).r")).toBe(2n);
    expect(targetAfter("forall (x : bv n), ones_in(x) = 1", unfold(ones))).toBe(
      "(if x = 0 then 0 else 1 + ones_in(x & (x - 1))) = 1",
    );
  });

  test("that does not fall fails its lemma", () => {
    define`climbs(k : int) : int = if k = 0 then 0 else climbs(k + 1) decreases k`;
    expect(generated("climbs_decreases").check().status).toBe("refuted");
  });
});

describe("induction along a definition", () => {
  test("has a case for each branch, with the hypothesis at the call", () => {
    const { goal, otherGoals } = failureOf(
      "forall (a : bv n) (k : int), 0 <= k -> times(k, a) = of_int(n, k) * a",
      induction(times),
    );
    expect(goal).toMatch(/case : k <= 0\n\|- 0 = of_int\(n, k\) \* a$/);
    expect(otherGoals?.[0]).toMatch(
      /\nih : 0 <= k - 1 -> times\(k - 1, a\) = of_int\(n, k - 1\) \* a\n|\nih : times\(k - 1, a\) = /,
    );
    expect(otherGoals?.[0]).toMatch(/\|- times\(k - 1, a\) \+ a = of_int\(n, k\) \* a$/);
  });

  test.each([
    ["forall (a : bv n) (k : int), 0 <= k -> times(k, a) = of_int(n, k) * a", times],
    ["forall (x d : int), let (q, r) = divmod(x, d) in q * d + r = x", divmod],
    ["forall (x : bv n), ones_in(x) = popcount(x)", ones],
    ["forall (x : bv n), flipped(x) = ~x", flipped],
  ])("auto proves %s", (statement, operator) => expectProved(statement, auto(operator)));

  test("auto shows the case that is left", () => {
    const triangle = define`triangle(k : int) : int = if k <= 0 then 0 else triangle(k - 1) + k`;
    const { goal } = failureOf("forall (k : int), triangle(k) != 5 * 5 * 5", auto(triangle));
    expect(goal).toContain("triangle(k - 1)");
  });

  test("asks for a variable where the recursion changes an argument", () => {
    expect(failureOf("forall (a : bv n), times(n + 1, a) = a", induction(times)).reason).toContain(
      "state it for a variable",
    );
  });
});

describe("a vector given by index", () => {
  test("has its bits and its length", () => {
    expect(evaluate("gray(x)", { x: "0b0110" })).toEqual({ width: 4, value: 5n });
    expectProved("forall (x : bv n), gray(x) = x ^ (x >> 1)", auto(gray));
    expectProved("forall (x : bv n), [not x[i] for i in 0 .. n] = ~x", bitwise());
    expect(targetAfter("forall (x : bv n), gray(x)[0]", simp(gray))).toContain("x[0] != x[");
  });
});

describe("goals stay readable", () => {
  test("unfold leaves no k + 1 - 1, and no length of a parameter", () => {
    expect(
      targetAfter(
        "forall (a : bv n) (k : int), 0 <= k -> times(k + 1, a) = times(0, a)",
        intro(),
        unfold(times),
      ),
    ).toBe("times(k, a) + a = 0");
  });

  test("a let keeps its name, in the statement and in a definition, and a tactic may use it", () => {
    const statement = "forall (x y : bv n), let s = x + y in s * s = s";
    expect(failureOf(statement, have("h", "s = y + x", auto())).goal).toBe(
      "x y : bv n\ns := x + y\nh : s = y + x\n|- s * s = s",
    );
    const square = define`square_next(x : bv n) : bv n = let next = x + 1 in next * next`;
    expect(failureOf("forall (y : bv n), square_next(~y) = y", unfold(square)).goal).toContain(
      "next := ~y + 1\n|- next * next = y",
    );
  });

  test("remember names a subterm", () => {
    const statement = "forall (x y : bv n), x * y <=u ~0";
    expect(failureOf(statement, remember("p", "x * y")).goal).toBe(
      "x y p : bv n\np_eq : p = x * y\n|- p <=u ~0",
    );
    expectProved(statement, remember("p", "x * y"), clear("p_eq"), arith());
    expectProved("forall (a b : int), a + b = b + a", remember("s", "a + b"), linear());
  });

  test("a hypothesis keeps its names, and takes values by them", () => {
    const total = define`total(k sum : int) : int = if k <= 0 then sum else total(k - 1, sum + 1)`;
    const statement = "forall (k sum : int), sum <= total(k, sum)";
    expect(failureOf(statement, induction("k")).otherGoals?.[0]).toContain(
      "ih : forall (sum : int),",
    );
    expectProved(
      statement,
      induction("k", using(total), [unfold(total), using(specialized("ih", { sum: "sum + 1" }))]),
    );
  });
});

describe("a function in a script", () => {
  const text = (name: string, invariant: string) => `function ${name}(k : int) returns (s : int)
    requires 0 <= k ensures s = 2 * k
    { s := 0; for i in 0 .. k invariant ${invariant} { s := s + 2; } }`;

  test("gives a theorem, and an operator for later ones", () => {
    const lemma = program(text("by_twos", "s = 2 * i"), { kept_1: linear() });
    expect(lemma.name).toBe("by_twos_correct");
    expectProved(lemma);
    expectProved("by_twos(1000) = 2000", using(lemma));
    expectProved(
      program(prop`function by_fours(k : int) returns (s : int)
      requires 0 <= k ensures s = 4 * k { s := by_twos(by_twos(k)); }`),
    );
  });

  test("names each condition that is left", () => {
    const failure = program(text("too_weak", "s = i")).run();
    expect(failure?.reason).toMatch(
      /^kept_1 is left, to show that the invariant on line \d+ is kept\n.*\nensures_1 is left too/s,
    );
    expect(failure?.goal).toContain("invariant_1 : s = i");
    expect(program(text("misnamed", "true"), { kept_2: auto() }).run()?.reason).toContain(
      "did you mean `kept_1`?",
    );
  });
});
