// What a newcomer gets wrong, and what the command then says.
import { expect, test } from "vitest";
import { inputOf, isFormula } from "../../src/tools/cli/inputs.ts";
import { textLines } from "../../src/tools/prove/report.ts";
import { anywidth, scratchFolder } from "../support/command.ts";

test.each([
  ["forall (x : bv n), x = x", true],
  ["x+y", true],
  ["x * 1", true],
  ["my rules.opt", false],
  ["my rules", false],
  ["~/c++", false],
  ["rewrites", false],
])("the missing file %j is a formula that lacks its -e: %s", (path, expected) => {
  expect(isFormula(path)).toBe(expected);
});

test("such a formula need declare nothing, and the command says how it read it", () => {
  expect(anywidth(["prove", "x + 0 = x"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^unsat\n/),
    stderr: "read as: forall (x : bv n), x + 0 = x\n",
  });
});

test.each([
  ["rule", "// a remark\n\nforall (x : bv n),\n  x = x", "notation"],
  ["rule.txt", "∀ x : bv n, x = x", "notation"],
  ["rule.txt", "; forall x\n(assert false)", "smtlib"],
  ["rule.smt2", "forall (x : bv n), x = x", "smtlib"],
])("%s with %j is read as %s", async (file, text, language) => {
  expect(await inputOf(file, () => text)).toMatchObject({ format: { name: language } });
});

test("a script that is given to prove is sent to check", async () => {
  const { read } = await inputOf("first.ts", () => 'import { auto } from "anywidth";');
  expect(read).toThrow("first.ts: it is a script, for `anywidth check` or --using");
});

test("a tactic that is not imported is traced to its module", () => {
  const cwd = scratchFolder({
    "a.ts": 'import { theorem } from "anywidth";\ntheorem("a", "true", auto());\n',
  });
  const { stderr } = anywidth(["check", "-j", "1", "-t", "30", "a.ts"], { cwd });
  expect(stderr).toMatch(/a\.ts:2:\d+: auto is not defined: import it from "anywidth"/);
});

test("the hint about other widths speaks in a rule's own names", () => {
  const input = "%a = sub 0, %x\n%r = sdiv %a, C\n=>\n%r = sdiv %x, -C\n";
  const { stdout } = anywidth(["prove", "-j", "1", "--json"], { input });
  expect(JSON.parse(stdout).hint).toContain("such as width(%x) = 1");
});

test("among many answers, a reason does not announce a goal that is left out", () => {
  const answer = { result: "unknown", message: "no proof of this goal:\n  p", seconds: 0 } as const;
  const problem = { file: "a.smt2", language: "smtlib", text: "", index: 0, count: 1 } as const;
  expect(textLines(answer, problem, false)).toEqual(["a.smt2: unknown ; no proof of this goal"]);
});
