import { linkSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { protectInputs } from "../../src/tools/cli/products.ts";
import { ANSWER_REPORTERS, answersText } from "../../src/tools/cli/reports/answers.ts";
import type { Answer, Answered } from "../../src/tools/prove/tasks.ts";
import { anywidth, scratchFolder, writeFiles } from "../support/command.ts";

const RARE = `(define-rule twice ((a ?BitVec)) (bvand a a) a)
(define-rule wrong ((a ?BitVec)) (bvnot a) a)
(define-rule broken ((a ?BitVec)) (bvfrob a) a)
(define-rule nibble ((a ?BitVec)) (bvxor a a) #x0)
`;
const ALIVE = "Name: twice\n%r = or %x, %x\n=>\n%r = %x\n";

test("a selection of rules gets a report, a script and a certificate, and the script comes back", () => {
  const cwd = scratchFolder({ rules: RARE, "more.opt": ALIVE });
  const prove = (...args: string[]) =>
    anywidth(["prove", "-j", "1", "rules", "more.opt", ...args], { cwd });
  const read = (name: string): string => readFileSync(join(cwd, name), "utf8");

  const outputs = "--reporter junit --output r.xml --emit-script s.ts".split(" ");
  const first = prove("--shard", "1/2", ...outputs);
  expect([first.status, first.stdout.split("\n")]).toEqual([
    2,
    [
      "rules:1: twice: unsat",
      expect.stringMatching(/^rules:3: broken: error ; rules:3:\d+: /),
      "more.opt:1: twice: unsat",
      "",
    ],
  ]);
  expect(read("r.xml")).toContain('<testsuites name="anywidth" tests="3" failures="0" errors="1"');
  expect(read("s.ts")).toMatch(/^\/\/ rules:3: broken is left out: /m);

  writeFiles(cwd, { "s.ts": read("s.ts").replace('"twice_2"', '"by_hand"') });
  const second = prove("--only", "tw*", "--using", "s.ts", "--certificate", "c", "--json");
  expect([second.status, second.stderr]).toEqual([0, ""]);
  expect(read("c")).toContain("by_hand");
  expect(anywidth(["verify", "c"], { cwd }).status).toBe(0);

  expect(prove("--only", "twize")).toMatchObject({
    status: 2,
    stderr: "error: no rule is named twize; did you mean `twice`?\n",
  });
});

function answered(name: string, line: number, answer: Omit<Answer, "seconds">): Answered {
  const problem = { file: "a.opt", language: "alive", text: "", input: 0, index: 0, count: 1 };
  return { problem: { ...problem, rule: { name, line } }, answer: { ...answer, seconds: 0 } };
}

const ANSWERS = [
  answered("plain", 1, { result: "unsat" }),
  answered("narrow", 2, { result: "unsat", widths: ["n = 4"] }),
  answered("<a,b>", 3, { result: "sat", model: [["%x", "#b1"]], message: "more poison" }),
  answered("hard", 4, { result: "unknown", message: "no proof:\n::error::goal" }),
  answered("empty", 5, { result: "unsat", warnings: ["it never applies"] }),
  answered("bad", 6, {
    result: "error",
    message: "no",
    site: { file: "a.opt", line: 7, column: 2 },
  }),
];

test("annotations sit on the rules, and say what a proof covers", () => {
  const text = answersText(ANSWER_REPORTERS.github, ANSWERS, {
    isAlone: false,
    denyWarnings: false,
  });
  const commands = text.split("\n").filter((line) => line.startsWith("::"));
  expect(commands.map((line) => line.replace(/file=[^,]*a\.opt,/, ""))).toEqual([
    "::notice line=2,title=narrow (unsat)::proved where n = 4",
    "::error line=3,title=<a%2Cb> (sat)::more poison at %25x = #b1",
    "::error line=4,title=hard (unknown)::no proof:%0A::error::goal",
    "::warning line=5,title=empty (warning)::it never applies",
    "::error line=7,col=2,title=bad (error)::no",
  ]);
});

test("JUnit has a case for each rule", () => {
  const report = (denyWarnings: boolean): string =>
    answersText(ANSWER_REPORTERS.junit, ANSWERS, { isAlone: false, denyWarnings });
  expect(report(false)).toContain('tests="6" failures="2" errors="1" skipped="0"');
  expect(report(false)).toContain("<system-out>proved where n = 4</system-out>");
  expect(report(false)).toContain('<testcase name="&#60;a,b&#62;" classname="a.opt"');
  expect(report(true)).toContain('failures="3"');
});

test.each(["certificate", "output", "emitScript"])("%s replaces no input", async (option) => {
  const folder = scratchFolder({
    given: "text",
    other: RARE,
    "mine.ts": "// proofs",
    blank: "",
    "blank.ts": "",
  });
  const at = (name: string): string => join(folder, name);
  linkSync(at("given"), at("hard"));
  symlinkSync(at("mine.ts"), at("soft"));
  const writing = async (name: string) =>
    protectInputs([at("given")], { timeout: 1, [option]: at(name) });
  for (const name of ["given", "hard", "soft", "other", "mine.ts"])
    await expect(writing(name), name).rejects.toThrow("would replace");
  const free = option === "emitScript" ? ["blank.ts", "new.ts"] : ["blank", "new"];
  for (const name of free) await expect(writing(name)).resolves.toBeUndefined();
});

test("a script gets a name that check will take", () => {
  const options = { timeout: 1, emitScript: "rules.txt" };
  expect(() => protectInputs([], options)).toThrow("a script's name ends in .ts");
});

test("two outputs do not share a file", () => {
  const options = { timeout: 1, output: "out", certificate: "./out" };
  expect(() => protectInputs([], options)).toThrow("--output and --certificate both name");
});

test("a skipped function of a module is no proof, and fails the run only if asked", () => {
  const module = (result: string): string =>
    `define i4 @f(i4 %x) {\n%r = ${result}\nret i4 %r\n}\ndefine ptr @g(i4 %x) {\n%r = ${result}\nret ptr null\n}\n`;
  const cwd = scratchFolder({
    "a/m.ll": module("mul i4 %x, 2"),
    "b/m.ll": module("add i4 %x, %x"),
  });
  const flags = ["prove", "-j", "1", "--no-general", "--no-undef-input"];
  const piped = anywidth([...flags, "--json", "a/m.ll", "--after", "-"], {
    cwd,
    input: module("add i4 %x, %x"),
  });
  expect([
    piped.status,
    ...piped.stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ]).toMatchObject([
    0,
    { name: "f", result: "unsat", excludes: ["undef inputs"] },
    { name: "g", result: "skipped", message: "a/m.ll:5:8: pointers and memory are not supported" },
  ]);
  const strict = anywidth(
    [...flags, "--deny-skipped", "--reporter", "junit", "a", "--after", "b"],
    { cwd },
  );
  expect([strict.status, strict.stdout]).toEqual([
    1,
    expect.stringContaining('tests="2" failures="1"'),
  ]);
});
