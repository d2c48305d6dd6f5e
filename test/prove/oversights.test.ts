// Nothing that a user wrote is left out of an answer in silence.
import { expect, test } from "vitest";
import { Clock } from "../../src/api/driver/clock.ts";
import { answerProblem } from "../../src/api/driver/problem.ts";
import { notation } from "../../src/formats/notation/index.ts";
import { smtlib } from "../../src/formats/smtlib/index.ts";
import { anywidth, scratchFolder } from "../support/command.ts";
import { smallProver } from "./small-prover.ts";

async function warningsOf(...lines: string[]): Promise<string[]> {
  const text = ["(declare-const x (_ BitVec 8))", ...lines].join("\n");
  const warnings: string[] = [];
  for (const problem of smtlib.problemsIn(text, "f")) {
    const means = { prover: async () => smallProver, using: [] };
    const { answers } = await answerProblem("check", problem, { means, clock: new Clock(60) });
    warnings.push(...answers.flatMap((answer) => answer.warnings ?? []));
  }
  return warnings;
}

const [CHECK, ASSERT] = ["(check-sat)", "(assert (= x #x01))"];
const DIVIDES = "(assert (= (bvudiv x x) #xff))";

test.each([
  [[CHECK, ASSERT], "f:3:1: no check-sat takes in this assertion"],
  [["(push)", ASSERT, "(pop)", CHECK], "f:3:1: no check-sat takes in this assertion"],
  [[ASSERT, "(reset-assertions)", CHECK], "f:2:1: no check-sat takes in this assertion"],
  [[CHECK, "(exit)", CHECK], "f:3:1: the check-sat after this exit is not run"],
  [["(assert (= x (_ bv300 8)))", CHECK], "f:2:14: 300 does not fit in 8 bits, and is read as 44"],
  [["(set-info :smt-lib-version 2.5)", DIVIDES, CHECK], ":smt-lib-version 2.5 is not obeyed"],
  [["(set-option :rewriter.hi_div0 false)", DIVIDES, CHECK], "hi_div0 false is not obeyed"],
])("the script %j draws a warning", async (lines, warning) => {
  expect(await warningsOf(...lines)).toEqual([expect.stringContaining(warning)]);
});

test.each([
  [[ASSERT, "(push)", "(pop)", CHECK, "(exit)", "; (check-sat)"]],
  [["(push)", ASSERT, CHECK, "(pop)", "(assert (= x (_ bv255 8)))", CHECK]],
  [["(set-info :smt-lib-version 2.0)", ASSERT, CHECK]],
  [["(set-info :smt-lib-version 2.6)", DIVIDES, CHECK]],
])("the script %j draws none", async (lines) => {
  expect(await warningsOf(...lines)).toEqual([]);
});

test.each([
  ["forall (x : bv n), x = x\nforall (y : bv n), y = y", [1, 2]],
  ["// one\n1 = 1\n\n(2 = 2)", [2, 4]],
  ["forall (x : bv n),\n\nx = x >>a\n\n0", [1]],
  ["forall (x : bv n)\n\n(y : bv n),\nx = y\n\n-> y <=u\n\nx", [1]],
  ["forall (x : bv n), x = x ->\nforall (y : bv n), (y\n\n+ 1) != y", [1]],
])("the statements of %j start on lines %j", (text, lines) => {
  const problems = notation.problemsIn(text, "f");
  expect(problems.map(({ line }) => line)).toEqual(lines);
  for (const { read } of problems) expect(read).not.toThrow();
});

test("a folder gives the files of every format, and names those that it passes over", () => {
  const cwd = scratchFolder({
    "all/a.smt2": "(check-sat)",
    "all/b.opt": "%r = add %x, 1\n=>\n%r = %x\n",
    "all/rewrites": "(define-rule r ((a Bool)) a (not a))",
    "all/LICENSE": "Do as you please.",
  });
  const { stdout, stderr } = anywidth(["prove", "-j", "1", "all"], { cwd });
  expect(stdout).toMatch(/a\.smt2: sat[\s\S]*b\.opt:1: .*: sat/);
  expect(stderr.match(/warning: \S+/g)).toEqual(["warning: all/rewrites"]);
});
