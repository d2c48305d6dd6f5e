// What a failed or unfinished script shows.
import { expect, test } from "vitest";
import * as t from "../../anywidth.ts";
import { add_comm, mul_comm } from "../../lemmas/index.ts";
import { suggestion } from "../../src/language/notation/errors.ts";
import { check, linesOf, script, theorem } from "../cli/scripts.ts";
import { scratchFolder } from "../support/command.ts";
import { failureOf } from "../support/proving.ts";

test("check shows every goal that is left, and those of sorry with their hypotheses", () => {
  const cwd = scratchFolder({
    "proofs/a.ts": script(
      'import { intro, split } from "anywidth";',
      theorem("two", "i <= i /\\ i < i + 1", "split()"),
      theorem("later", "0 < i -> 0 <= i", 'intro("positive"), sorry()'),
    ),
  });
  const { stdout } = check(cwd);
  expect(stdout).toMatch(/goal 1 of 2:\n.*\n +\|- i <= i\n +goal 2 of 2:\n.*\n +\|- i < i \+ 1\n/);
  expect(stdout).toMatch(/a goal is unfinished\n +goal:\n.*\n +positive : 0 < i\n +\|- 0 <= i\n/);
  expect(linesOf(check(cwd, "--json")).two).toMatchObject({
    goal: "i : int\n|- i <= i",
    goals: ["i : int\n|- i <= i", "i : int\n|- i < i + 1"],
  });
});

test.each([
  ["solve", t.solve(t.split())],
  ["a wrong number of scripts", t.split(t.linear())],
])("%s shows every goal", (_, tactic) => {
  expect(failureOf("forall (i : int), i <= i /\\ i < i + 1", tactic)).toMatchObject({
    goal: "i : int\n|- i <= i",
    otherGoals: ["i : int\n|- i < i + 1"],
  });
});

test("a rewrite names the fact that failed, and the goal that it met", () => {
  const statement = "forall (x y : bv n), x + y <=u ~0";
  expect(failureOf(statement, t.rewrite(add_comm, t.reversed(mul_comm)))).toMatchObject({
    reason: "cannot rewrite with reversed(mul_comm): no subterm matches y * x",
    goal: "x y : bv n\n|- y + x <=u ~0",
  });
});

test.each([
  [
    "forall (i : int), i < pow2(i)",
    t.linear(),
    /\n {2}i = -?\d+\n {2}pow2\(i\) = -?\d+\n.*may be missing$/,
  ],
  ["forall (x y : bv n), x ^ y = y ^ x", t.arith(), /\n {2}to_int\(x \^ y\) = \d+\n/],
  ["forall (i : int), 0 <= i -> i < 1", t.linear(), /\n {2}i = \d+\nthe goal is false at i = 1$/],
  ["forall (p q : bool), p \\/ q -> p", t.tauto(), /\n {2}p is false\n {2}q is true\n/],
  ["forall (x : bv n), x + x = x", t.ring(), /\nthe goal is false at n = 1, x = 0b1/],
])("a procedure that fails on %s shows values", (statement, tactic, shown) => {
  expect(failureOf(statement, tactic).reason).toMatch(shown);
});

test.each([
  ["shl_zro", "shl_zero"],
  ["lenght", "length"],
  ["comm_add", "add_comm"],
  ["popcnt", "popcount"],
  ["foo", undefined],
  ["mul_lt", undefined],
  ["div_comm", undefined],
])("for %s, it suggests %s", (name, meant) => {
  const known = ["not", "pow2_add", "add_comm", "shl_zero", "length", "popcount", "mod_lt"];
  expect(suggestion(name, known)).toBe(meant ? `; did you mean \`${meant}\`?` : "");
});
