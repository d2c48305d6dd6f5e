import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { type Expectation, readExpectations, select } from "../../bench/expected.ts";
import { atFixedWidth } from "../../bench/fixed-width.ts";
import { gradeOf } from "../../bench/score.ts";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { scratchFolder } from "../support/command.ts";

const ALL: Expectation[] = Array.from({ length: 200 }, (_, i) => ({
  file: `${"ab"[i % 2]}/${i}.smt2`,
  family: "ab"[i % 2],
  answer: "unsat",
}));

test("the halves split the files by name alone", () => {
  const [tune, heldOut] = [select(ALL, { half: "tune" }), select(ALL, { half: "held-out" })];
  expect(new Set([...tune, ...heldOut]).size).toBe(200);
  expect(tune.length + heldOut.length).toBe(200);
  expect(Math.abs(tune.length - 100)).toBeLessThan(25);
  expect(select(ALL.toReversed(), { half: "tune" })).toEqual(tune.toReversed());
});

test("the quick slice has a few of each family", () => {
  expect(
    select(ALL, { quick: true })
      .map(({ family }) => family)
      .sort()
      .join(""),
  ).toBe("aaaaaabbbbbb");
});

test.each([
  ["unsat", "unsat", "solved"],
  ["unsat", "unknown", "unknown"],
  ["unsat", "sat", "wrong"],
  ["sat", "unsat", "wrong"],
  ["sat", "error", "wrong"],
  ["error", "unknown", "wrong"],
] as const)("expected %s and got %s is %s", (expected, result, grade) => {
  expect(gradeOf(expected, result)).toBe(grade);
});

test("a bad line of expected.tsv has its place", () => {
  const folder = scratchFolder({ "expected.tsv": "a.smt2\tsat\tk=1\r\n\r\nb.smt2 sat\r\n" });
  expect(() => readExpectations(folder)).toThrow(/expected\.tsv:3: /);
});

test("a wrong answer fails the run, and is listed", () => {
  const folder = scratchFolder({
    "expected.tsv": "f/a.smt2\tsat\nf/b.smt2\terror\n",
    "f/a.smt2": "(check-sat)",
    "f/b.smt2": "(check-sat)",
  });
  const args = ["--import", "tsx", "bench/main.ts", "--jobs", "1", folder];
  const { stdout, status } = spawnSync(process.execPath, args, {
    cwd: packageRoot,
    encoding: "utf8",
  });
  expect(stdout).toMatch(/\| f +\| 2 +\| 1 +\| 0 +\| 1 /);
  expect(stdout).toContain("f/b.smt2  expected error, got sat");
  expect(status).toBe(1);
});

test("a script at a fixed width is standard SMT-LIB", () => {
  const script = `(set-logic ALL)(declare-const k Int)(declare-fun x () (_ BitVec k))(assert (> k 1))
    (assert (= (pextract (- k 1) 1 x) (_ bv9 (- k 1)) (_ bvk 3)))(check-sat)(exit)`;
  expect(atFixedWidth(script, () => 4n).split("\n")).toEqual([
    "(declare-fun x () (_ BitVec 4))",
    "(assert true)",
    "(assert (= ((_ extract 3 1) x) (_ bv1 3) (_ bv4 3)))",
    "(check-sat)",
  ]);
});
