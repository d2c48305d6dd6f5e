// `simp` and `induction` are stronger than they were released, and released scripts still check.
import { describe, expect, test } from "vitest";
import * as t from "../../anywidth.ts";
import { constructors } from "../../lemmas/index.ts";
import { printStatement } from "../../src/language/notation/index.ts";
import { observeSteps } from "../../src/proof/tactics/combinators.ts";
import { showGoal } from "../../src/proof/tactics/goal.ts";
import { Lemma } from "../../src/proof/tactics/lemma.ts";
import { expectProved, failureOf, lemmaFor, targetAfter } from "../support/proving.ts";

const { op } = t;
const XY = "forall (x y : bv n), ";
const BOTH = `${XY}x <u y /\\ x = 0 -> x <u y /\\ x + y = y`;
const NOT_NOT = "forall (x : bv n), ~~x = x";

describe("simp uses the parts of a conjunction", () => {
  test("to decide a formula", () => {
    expectProved(`${XY}x <u y /\\ y <s x -> y <s x`, t.intro(), t.simp());
    expectProved(`${XY}not (x <u y \\/ y <s x) -> not y <s x`, t.intro(), t.simp());
    expect(targetAfter(BOTH, t.intro(), t.simp())).toBe("x + y = y");
  });

  test("to settle a side condition", () => {
    const rule = t.theorem("rule", `${XY}x <u y -> umin(x, y) = x`, t.auto());
    expectProved(`${XY}x <u y /\\ y <s x -> umin(x, y) = x`, t.intro(), t.simp(rule));
  });

  test("but not to simplify that hypothesis away", () => {
    expect(failureOf(BOTH, t.intro("h"), t.simp({ in: "h" })).goal).toContain("h : x <u y /\\");
  });
});

describe("induction on a vector", () => {
  test("starts at one bit, and gives a hypothesis about the tail at its own width", () => {
    const { goal, otherGoals } = failureOf(`${XY}x & y = y & x`, t.induction("x"));
    expect([goal, otherGoals]).toEqual([
      "b : bool\ny : bv 1\n|- [b] & y = y & [b]",
      [
        "b : bool\nx : bv n\ny : bv (n + 1)\nih : forall (y : bv n), x & y = y & x\n" +
          "|- (b :: x) & y = y & (b :: x)",
      ],
    ]);
  });

  test("whose hypothesis has no side condition", () => {
    const step = [t.unfold(op.bv_not), t.rewrite("ih"), t.simp()];
    expectProved(NOT_NOT, t.induction("x", t.auto(), step));
    expectProved(
      "forall (x : bv n), to_int(x) < pow2(n)",
      t.induction("x"),
      t.using(op.to_int, op.pow2),
    );
  });

  test("carries hypotheses, other widths and inner quantifiers along", () => {
    expectProved(
      "forall (z : bv (n + m)) (x y : bv n) (k : int), k < n -> exists (w : bv n), w = x /\\ k <= n",
      t.intro("h"),
      t.induction(
        { on: "x", head: "c" },
        [t.witness("[c]"), t.linear()],
        [t.witness("c :: x"), t.linear()],
      ),
    );
  });
});

describe("released scripts that declare no edition", () => {
  /** The goals that an editor is shown, step by step, and whether it sees a failure. */
  function watched(lemma: t.Lemma): { seen: string[]; hasFailed: boolean } {
    const seen: string[] = [];
    observeSteps((_, step, goal) => {
      seen.push(showGoal(goal));
      return step(goal);
    });
    try {
      return { seen, hasFailed: Boolean(Lemma.variantOf(lemma, (all) => [...all]).run()) };
    } finally {
      observeSteps(undefined);
    }
  }

  test.each([
    [
      "a step after a simp that now closes",
      `${XY}x <u y /\\ y <s x -> y <s x`,
      [t.intro(), t.simp(), t.tauto()],
    ],
    [
      "a script for a goal that is now gone",
      `${XY}x <u y /\\ y <s x -> y <s x`,
      [t.intro(), t.branches(t.simp(), t.tauto())],
    ],
    ["a split of what is now simpler", BOTH, [t.intro(), t.simp(), t.split(t.tauto(), t.carry())]],
    ["a rewrite of what is now gone", BOTH, [t.intro("h"), t.simp(), t.rewrite("h"), t.carry()]],
    [
      "an induction from the empty list",
      NOT_NOT,
      [
        t.induction(
          "x",
          [t.have("h", "n = 0", t.using(constructors, op.length)), t.linear()],
          t.auto(),
        ),
      ],
    ],
  ])("%s", (_, statement, tactics) => {
    const lemma = lemmaFor(statement, ...tactics);
    expect(watched(lemma).hasFailed).toBe(false);
    expectProved(lemma);
  });

  test("an unfinished goal keeps its statement, and shows as today's", () => {
    const lemma = lemmaFor(BOTH, t.intro("h"), t.simp(), t.sorry());
    const { seen } = watched(lemma);
    lemma.run();
    expect(lemma.claim.citations.map(({ statement }) => printStatement(statement))).toContain(
      `${XY}x <u y /\\ x = 0 -> x <u y /\\ x + y = y`,
    );
    expect(lemma.unfinishedGoals).toEqual(["x y : bv n\nh : x <u y /\\ x = 0\n|- x + y = y"]);
    expect(seen.slice(2)).toEqual(lemma.unfinishedGoals);
  });
});

describe("a procedure that has grown stronger", () => {
  const THREE = `${XY}x + y = y + x /\\ x & y <=u x /\\ x - x = 0`;
  const tried = t.script(t.repeat(t.split()), t.attempt(t.ring()));

  test("leaves over the scripts of the goals that it closes", () => {
    const [before, after] = [t.fail("before"), t.fail("after")];
    expectProved(THREE, t.branches(tried, before, t.carry(), after));
    expectProved(THREE, t.branches(tried, before, t.carry()));
    expectProved(THREE, t.branches(t.repeat(t.auto()), before, after));
  });

  test("but no other script may be missing or spare", () => {
    const parts = t.repeat(t.split());
    const spare = t.branches(parts, t.auto(), t.auto(), t.auto(), t.auto());
    expect(failureOf(THREE, spare).reason).toBe("there are 3 goals, and 4 scripts");
    const missing = t.branches(t.script(parts, t.attempt(t.tauto())), t.auto());
    expect(failureOf(THREE, missing).reason).toBe("there are 3 goals, and 1 scripts");
  });
});
