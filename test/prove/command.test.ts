import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { anywidth, scratchFolder } from "../support/command.ts";

const HEAD = "(declare-const k Int)\n(declare-const x (_ BitVec k))\n";
const TRUE_RULE = `${HEAD}(assert (distinct (bvand x x) x))\n(check-sat)\n`;
const FALSE_RULE = `${HEAD}(assert (= k 3))\n(assert (= (bvadd x (_ bv1 k)) (_ bv3 k)))\n(check-sat)\n`;
const MODEL = { k: "3", x: "#b010" };

const objects = (stdout: string): Record<string, unknown>[] =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

test("one script gets a solver's output", () => {
  const input = `(echo "start")${HEAD}(push)(assert (distinct x x))(check-sat)(get-model)(pop)
    (assert (= x #b10))(check-sat)(get-model)(get-value ((bvneg x)))(check-sat)(get-proof)`;
  const { stdout, stderr, status } = anywidth(["prove"], { input });
  expect(stdout.split("\n")).toEqual([
    '"start"',
    "unsat",
    '(error "there is no model: the last check-sat did not answer sat")',
    "sat",
    "(",
    "  (define-fun k () Int 2)",
    "  (define-fun x () (_ BitVec 2) #b10)",
    ")",
    "(((bvneg x) #b10))",
    "sat",
    "; k = 2, x = #b10",
    "unsupported",
    "",
  ]);
  expect([stderr, status]).toEqual(["", 1]);
});

test("an error has its place, and stops no other file", () => {
  const cwd = scratchFolder({
    "in/a.smt2": `${HEAD}(assert (< x k))\n(check-sat)`,
    "in/b.smt2": `${TRUE_RULE}(asse`,
    "in/deep/c.smt2": FALSE_RULE,
    "in/empty.smt2": "",
    "in/notes.txt": "not a problem",
  });
  const { stdout, status } = anywidth(["prove", "--json", "-j", "1", "in", "gone.smt2"], { cwd });
  expect(objects(stdout)).toMatchObject([
    {
      file: "in/a.smt2",
      result: "error",
      message: "in/a.smt2:3:12: < wants integers and gets (_ BitVec k)",
    },
    { file: "in/b.smt2", result: "unsat", seconds: expect.any(Number) },
    { file: "in/b.smt2", result: "error", line: 5, column: 1 },
    { file: "in/deep/c.smt2", result: "sat", model: MODEL },
    { file: "in/empty.smt2", result: "error", message: "in/empty.smt2:1:1: the input is empty" },
    { file: "gone.smt2", result: "error", message: "gone.smt2: no such file or directory" },
  ]);
  expect(status).toBe(2);
});

test("files as people save them give the same answer", () => {
  const text = `; café\n${FALSE_RULE}`;
  const files = {
    "bom.smt2": `\uFEFF${text}`,
    "utf16le.smt2": Buffer.from(`\uFEFF${text}`, "utf16le"),
    "utf16be.smt2": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "latin1.smt2": Buffer.from(text, "latin1"),
    "crlf.smt2": text.replaceAll("\n", "\r\n"),
    "cr.smt2": text.replaceAll("\n", "\r"),
    "pasted.smt2": text.replaceAll(" ", "\u00a0"),
    "unended.SMT2": text.trimEnd(),
    "mes règles/à voir.smt2": text,
  };
  const input = files["utf16le.smt2"];
  const { stdout } = anywidth(["prove", "--json", "-j", "1", ".", "-"], {
    cwd: scratchFolder(files),
    input,
  });
  expect(objects(stdout).map(({ model }) => model)).toEqual(
    Array(Object.keys(files).length + 1).fill(MODEL),
  );
});

test("-e takes the notation", () => {
  const statements = [
    "forall (x y : bv n), x & y <=u x",
    "forall (x : bv n), x = 0",
    "forall (x : bv n), x +",
  ];
  const { stdout, stderr } = anywidth([
    "prove",
    "-j",
    "1",
    ...statements.flatMap((each) => ["-e", each]),
  ]);
  expect(stdout.split("\n")).toEqual([
    "<statement 1>: unsat ; proved for all widths: the statement is true",
    "<statement 2>: sat ; false at n = 1, x = #b1",
    expect.stringMatching(/^<statement 3>: error ; <statement 3>:1:\d+: /),
    "",
  ]);
  expect(stderr).toMatch(/^1 unsat, 1 sat, 0 unknown, 1 error in /);
});

test("--using takes proved theorems only", () => {
  // It is true, and far beyond the procedures.
  const wish = "forall (a b c : int), a * a * a + b * b * b = c * c * c /\\ 0 < a * b <-> false";
  const cwd = scratchFolder({
    "mine.ts": `import { assumed, prop, sorry, theorem } from "anywidth";
      export const hoped = assumed("hoped", prop\`${wish}\`);
      export const unfinished = theorem("unfinished", prop\`${wish}\`, sorry());
      export const fatal = theorem("fatal", prop\`${wish}\`, () => process.exit(1));
      export const failed = theorem("failed", prop\`${wish}\`);`,
  });
  const { stdout, stderr } = anywidth(["prove", "-t", "2", "--using", "mine.ts", "-e", wish], {
    cwd,
  });
  expect(stdout).toMatch(/^unknown\n/);
  expect(stderr).toContain("warning: hoped is not used: it is assumed");
  expect(stderr).toContain("warning: unfinished is not used: unfinished.sorry_1 is assumed");
  expect(stderr).toContain("warning: fatal is not used: its check did not finish");
  expect(stderr).toContain("warning: failed is not used: failed has no proof");
});

test("what was proved is exported, and verifies", () => {
  const cwd = scratchFolder({
    "a/rule.smt2": TRUE_RULE,
    "b/rule.smt2": TRUE_RULE,
    "b/no.smt2": FALSE_RULE,
  });
  const run = anywidth(
    ["prove", "-j", "1", "--certificate", "out.cert", "--coq", "coq", "a", "b"],
    { cwd },
  );
  expect(run.status).toBe(1);
  expect(existsSync(join(cwd, "coq", "_CoqProject"))).toBe(true);
  const { stdout, status } = anywidth(["verify", "out.cert"], { cwd });
  expect(stdout).toContain("x & x = x");
  expect(status).toBe(0);
});

test.each([
  [["--timeout", "0", "a.smt2"], /above 0/],
  [["."], /no \.smt2 file/],
  [["--using", "gone.ts", "-e", "true"], /gone\.ts: no such file/],
  [["gone.smt2"], /gone\.smt2: no such file/],
])("bad usage: %j", (args, cause) => {
  const { stdout, stderr, status } = anywidth(["prove", ...args], { cwd: scratchFolder() });
  expect(stderr).toMatch(cause);
  expect([stdout, status]).toEqual(["", 2]);
});
