import { expect, test } from "vitest";
import {
  assumed,
  auto,
  build,
  type ConditionOptions,
  check,
  condition,
  eliminate,
  intro,
  parse,
  theorem,
} from "../../anywidth.ts";
import type { Prove } from "../../src/api/synthesis/condition/implications.ts";
import { problemOf } from "../../src/api/synthesis/condition/problem.ts";
import { Search } from "../../src/api/synthesis/condition/search.ts";
import { unprovedClaims } from "../../src/kernel/index.ts";
import { hintAboutWidths } from "../../src/language/evaluate/elsewhere.ts";
import { Budget } from "../../src/support/budget.ts";

const UNHURRIED = { timeout: 100 };
const SOLVING = "forall (s t : bv n), exists (x : bv n),";

test.each<[string, ConditionOptions, string]>([
  [`${SOLVING} x & s >u t`, {}, "t <u s"],
  [`${SOLVING} x != s /\\ x != t`, {}, "2 <= n \\/ s = t"],
  [`${SOLVING} x <u 0`, {}, "false"],
  ["forall (s : bv 32), exists (x : bv 32), x | 70000 <u s", {}, "70000 <u s"],
  ["forall (a b : int), exists (c : int), a < c /\\ c < b", {}, "a + 1 < b"],
  ["forall (x : bits), exists (y : bits), x = true :: y", {}, "x = true :: tail(x)"],
  ["forall (x y : bv n), x + y = x | y", {}, "x & y = 0"],
  ["forall (x C1 C2 : bv n), (x | C1) & C2 = x & C2", { over: ["C1", "C2"] }, "C1 & C2 = 0"],
  ["forall (x : bv n), x & 3 = x", { widths: true }, "n <= 2"],
  ["forall (x : bv n), 2 <= n -> x & 1 = x \\/ x + x != 2", { widths: true }, "n = 1"],
])("%s %j is exactly %s", async (statement, options, expected) => {
  const found = await condition(statement, { ...UNHURRIED, ...options });
  expect([found.result, found.condition]).toEqual(["exact", expected]);
  expect(found.proof?.statement).toBe(parse(found.theorem as string).term);
  expect(found.proof && unprovedClaims(found.proof)).toEqual([]);
});

test("the theorem binds the variables that the condition may not use", async () => {
  const n = build.width("n");
  const [x, c] = [build.vector("x", n), build.vector("c", n)];
  const found = await condition(x.and(c).eq(x), { ...UNHURRIED, over: ["c"] });
  expect(found.theorem).toBe("forall (c : bv n), c = ~0 <-> forall (x : bv n), x & c = x");
});

test("a condition that only breaks the hypotheses draws a warning", async () => {
  const found = await condition("forall (x c : bv n), c != 0 -> x + c = x", { over: ["c"] });
  expect(found.condition).toBe("c = 0");
  expect(found.warnings?.join()).toMatch(/hypotheses never held/);
});

test("an assumed lemma proves no condition", async () => {
  const lie = assumed("lie", `${SOLVING} x & s = t`);
  const found = await condition(`${SOLVING} x & s = t`, { ...UNHURRIED, using: [lie] });
  expect(found.proof && unprovedClaims(found.proof)).toEqual([]);
  expect(found.condition).toBe("t & s = t");
});

test("bad input is an error", async () => {
  expect((await condition("x +")).result).toBe("error");
  const { message } = await condition(`${SOLVING} x = s`, { over: ["x"] });
  expect(message).toBe("there is no outer variable x: the outer variables are n, s, t");
  await expect(condition("true", { over: "x" as never })).rejects.toThrow(/array of names/);
});

test("a guess that is not proved is no answer", () => {
  const problem = problemOf(parse("forall (x : bv n), x & 3 = x").term, undefined, {
    widths: true,
  });
  const helpless: Prove = () => ({ reason: "no" });
  const search = new Search(problem, helpless, new Budget());
  expect([...search.answers()]).toEqual([]);
  expect(search.guesses.length).toBeGreaterThan(0);
});

test("eliminate puts a condition for a quantifier, in the target or a hypothesis", () => {
  const some = "(exists (x : bv n), x & s >u t)";
  const target = theorem("target", `forall (s t : bv n), t <u s <-> ${some}`, eliminate(), auto());
  const given = `forall (s t : bv n), ${some} -> s != 0`;
  const known = theorem("known", given, intro("h"), eliminate({ in: "h" }), auto());
  const plain = theorem("plain", "forall (x : bv n), x = x", eliminate());
  expect([target, known].map((each) => check(each).status)).toEqual(["proved", "proved"]);
  expect(check(plain).failure?.reason).toBe("there is no quantifier to eliminate");
});

test.each([
  ["forall (x : bv n), x << 2 = x * 4", "n = 8"],
  ["forall (x : bv n), x & 7 = x", "n = 3"],
  ["forall (x : bv n), x + 1 = x", undefined],
  ["forall (x : bv 8), x & 7 = x", undefined],
  ["forall (x : bv n), n <= 2 -> x + 1 = x", undefined],
])("the hint for %s names %s", (statement, widths) => {
  expect(hintAboutWidths(parse(statement).term)?.match(/such as (.*?):/)?.[1]).toBe(widths);
});
