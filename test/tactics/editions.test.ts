// `simp` and `induction` are stronger than they were released, and released scripts still check.
import { describe, expect, test } from "vitest";
import * as t from "../../anywidth.ts";
import { constructors } from "../../lemmas/index.ts";
import { printStatement } from "../../src/language/notation/index.ts";
import { observeSteps } from "../../src/proof/tactics/combinators.ts";
import { showGoal } from "../../src/proof/tactics/goal.ts";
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
        "b : bool\nx : bv n\ny : bv (n + 1)\nih : forall (y1 : bv n), x & y1 = y1 & x\n" +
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

describe.each([false, true])("released scripts, with an editor watching: %s", (isWatched) => {
  function watched(run: () => void): string[] {
    const seen: string[] = [];
    if (isWatched) {
      observeSteps((_, step, goal) => {
        seen.push(showGoal(goal));
        return step(goal);
      });
    }
    try {
      run();
    } finally {
      observeSteps(undefined);
    }
    return seen;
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
    watched(() => lemma.run());
    expectProved(lemma);
  });

  test("an unfinished goal keeps its statement, and shows as today's", () => {
    const lemma = lemmaFor(BOTH, t.intro("h"), t.simp(), t.sorry());
    const seen = watched(() => lemma.run());
    expect(lemma.claim.citations.map(({ statement }) => printStatement(statement))).toContain(
      `${XY}x <u y /\\ x = 0 -> x <u y /\\ x + y = y`,
    );
    expect(lemma.unfinishedGoals).toEqual(["x y : bv n\nh : x <u y /\\ x = 0\n|- x + y = y"]);
    if (isWatched) expect(seen.slice(2)).toEqual(lemma.unfinishedGoals);
  });
});
