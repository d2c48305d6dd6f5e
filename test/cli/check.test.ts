import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { anywidth, makeFolder, removeFolder, scratchFolder } from "../support/command.ts";
import { assumed, check, fieldOf, type Line, linesOf, script, theorem } from "./scripts.ts";

const MIXED = script(
  theorem("good", "i < i + 1"),
  theorem("wrong", "i < 3"),
  theorem("stuck", "0 <= i * i", "apply(good)"),
  theorem("on_wrong", "i < 3", "apply(wrong)"),
  theorem("on_stuck", "0 <= i * i", "apply(stuck)"),
  assumed("trusted", "i <= i"),
  theorem("on_trusted", "i <= i", "apply(trusted)"),
  assumed("trusted_wrong", "i != 2"),
  theorem("unfinished", "i <= i + 2", "sorry()"),
  theorem("vacuous", "i < i -> i = 7"),
  theorem("unreadable", "i <<< 1"),
  theorem("on_unreadable", "i <= i", "apply(unreadable)"),
  theorem("ping", "i <= i", "(goal) => apply(pong)(goal)"),
  theorem("pong", "i <= i", "apply(ping)"),
  theorem("throws", "i <= i", '() => { console.log("noise"); throw new Error("oops"); }'),
  theorem(
    "lies",
    "i <= i",
    '() => ({ _tag: "Right", right: { subgoals: [], justify: () => ({}) } })',
  ),
  theorem("exits", "i <= i", "() => process.exit(7)"),
  theorem("last", "i <= i"),
  theorem("false_gap", "exists (j : int), i < j", "witness`i`, sorry()"),
  'theorem("<b>\\n::error::", prop`1 = 2`);',
);

describe("a script with every status", () => {
  const cwd = makeFolder({ "proofs/mixed.ts": MIXED });
  afterAll(() => removeFolder(cwd));
  let lines: Record<string, Line>;
  let status: number | null;
  beforeAll(() => {
    const run = check(cwd, "--json");
    [lines, status] = [linesOf(run), run.status];
  });

  test("it exits with 1", () => expect(status).toBe(1));

  test.each<[string, object]>([
    [
      "good",
      {
        status: "proved",
        file: "proofs/mixed.ts",
        line: 2,
        statement: "forall (i : int), i < i + 1",
        seconds: expect.any(Number),
      },
    ],
    ["wrong", { status: "refuted", counterexample: expect.stringMatching(/^i = \d+$/) }],
    [
      "stuck",
      {
        status: "failed",
        at: { file: "proofs/mixed.ts", line: 4 },
        goal: expect.stringContaining("0 <= i * i"),
      },
    ],
    ["on_wrong", { status: "refuted" }],
    ["on_stuck", { status: "blocked", blockedBy: ["stuck"] }],
    ["trusted", { status: "assumed" }],
    ["on_trusted", { status: "assumed", assumptions: ["trusted"] }],
    ["trusted_wrong", { status: "refuted", counterexample: "i = 2" }],
    ["unfinished", { status: "assumed", assumptions: ["unfinished.sorry_1"] }],
    ["vacuous", { status: "proved", warnings: [expect.stringContaining("never held")] }],
    ["unreadable", { status: "failed", statement: "", at: { line: 12 } }],
    ["on_unreadable", { status: "blocked", blockedBy: ["unreadable"] }],
    ["ping", { status: "blocked", blockedBy: ["pong"] }],
    ["pong", { status: "failed", reason: "lemmas cite each other: pong -> ping -> pong" }],
    ["throws", { status: "failed", reason: expect.stringContaining("oops") }],
    ["lies", { status: "failed" }],
    ["exits", { status: "failed", reason: "its thread exited with code 7" }],
    ["last", { status: "proved" }],
    [
      "false_gap",
      { status: "failed", reason: expect.stringMatching(/^an unfinished goal is false/) },
    ],
    ["<b>\n::error::", { status: "refuted", reason: "the statement is false" }],
  ])("%s", (name, expected) => expect(lines[name]).toMatchObject(expected));

  test("the text names the step, the goal and the cause of a block, and JUnit goes to its file", () => {
    const only = ["on_stuck", "wrong", "good"].flatMap((name) => ["--only", name]);
    const { stdout } = check(cwd, ...only, "--reporter", "junit", "--output", "out/report.xml");
    expect(stdout).toMatch(
      /proofs\/mixed\.ts:4:\d+: failed: stuck\n.+\n[\s\S]*goal:\n[\s\S]*0 <= i \* i/,
    );
    expect(stdout).toMatch(
      /blocked: on_stuck\n {2}it rests on stuck \(proofs\/mixed\.ts:4:\d+\), which failed/,
    );
    expect(stdout).toMatch(/^1 proved, 1 blocked, 1 refuted, 1 failed \(/m);
    const report = readFileSync(join(cwd, "out", "report.xml"), "utf8");
    expect(report).toContain(
      '<testsuite name="proofs/mixed.ts" tests="4" failures="3" errors="0" skipped="0"',
    );
    expect(report).toMatch(
      /<testcase name="wrong" [^>]*line="3"[^>]*><failure message="refuted: forall \(i : int\), i &#60; 3"/,
    );
  });

  test("an assumption fails the check unless it is allowed", () => {
    const strict = check(cwd, "--only", "on_trusted", "--reporter", "github");
    expect(strict.stdout).toMatch(
      /^::error file=.*mixed\.ts,line=8,col=\d+,title=on_trusted \(assumed\)::it rests on trusted /m,
    );
    expect([strict.status, check(cwd, "--only", "on_trusted", "--allow-assumed").status]).toEqual([
      1, 0,
    ]);
  });
});

test("a tactic that never returns fails its own theorem", () => {
  const cwd = scratchFolder({
    "proofs/a.ts": script(
      theorem("spins", "i <= i", "() => { for (;;); }"),
      theorem("next", "i <= i"),
    ),
  });
  expect(linesOf(check(cwd, "--json", "--timeout", "2"))).toMatchObject({
    spins: { status: "failed", reason: expect.stringContaining("did not finish in 2 s") },
    next: { status: "proved" },
  });
});

test("a shard takes its share, and the table shows where each theorem stands", () => {
  const cell = (name: string, statement: string): string =>
    `assumed("${name}", "forall ${statement}");`;
  const theorems = [
    cell("ic_neg_eq", "(t : bv n), true <-> exists (x : bv n), -x = t"),
    theorem("other_shard", "i <= i"),
    cell("ic_shl_sx_sge", "(s t : bv n), false <-> exists (x : bv n), s << x >=s t"),
    theorem("other_shard_too", "i <= i"),
    theorem("ic_add_eq", "i <= i"),
  ];
  const { stdout, status } = check(
    scratchFolder({ "a.ts": script(...theorems) }),
    "a.ts",
    "--shard",
    "1/2",
    "--table",
  );
  expect(stdout).toMatch(/^-x +\?( +·){9}$/m);
  expect(stdout).toMatch(/^s << x( +·){9} +!$/m);
  expect(stdout).toContain(
    "? 1 assumed   ! 1 refuted   · 178 not in this run\nic_add_eq is left out",
  );
  expect(status).toBe(1);
});

test("a bundled lemma has its own site, cached or not, and one kernel serves a CommonJS project", () => {
  const cwd = scratchFolder({
    "package.json": '{ "type": "commonjs" }',
    "a.ts": 'export { app_comm_cons } from "anywidth/lemmas";',
  });
  const run = check(cwd, "a.ts", "--json");
  const { file, line } = linesOf(run).app_comm_cons;
  expect(fieldOf(run, "status")).toEqual({ app_comm_cons: "proved" });
  const again = linesOf(check(cwd, "a.ts", "--json")).app_comm_cons;
  expect(again).toEqual({ ...linesOf(run).app_comm_cons, cached: true, seconds: 0 });
  expect(readFileSync(String(file), "utf8").split("\n")[Number(line) - 1]).toContain(
    "export const app_comm_cons",
  );
});

test.each([
  [["check"], "there is no lemmas/ or proofs/ here"],
  [["check", "missing"], "missing: no such file or directory"],
  [["check", "none.ts"], "found no theorem in none.ts"],
  [["check", "a.smt2"], "`anywidth prove` reads SMT-LIB"],
  [["check", "--shard", "3/2"], "It must be I/N"],
  [["check", "--jobs", "0"], "It must be a whole number"],
  [["check", "--locked"], "run `anywidth lock`"],
  [["chekc"], "Did you mean check?"],
])("%j is bad usage", (args, message) => {
  const { status, stderr } = anywidth(args, {
    cwd: scratchFolder({ "none.ts": "export {};", "a.smt2": "" }),
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
