import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { anywidth, scratchFolder } from "../support/command.ts";

const rule = (other: string): string =>
  `(declare-const k Int)\n(declare-const x (_ BitVec k))\n(assert (distinct (bvxor x x) ${other}))\n(check-sat)\n`;
const FILES = { "pinned.smt2": rule("#b00"), "free.smt2": rule("(_ bv0 k)") };
const WHERE = "k = 2 (pinned.smt2:3:31)";

test("narrowed widths show in every output", () => {
  const cwd = scratchFolder(FILES);
  const run = (...args: string[]): string => anywidth(args, { cwd }).stdout;
  expect(run("prove", "pinned.smt2", "--certificate", "a.cert", "--coq", "coq")).toBe(
    `unsat\n; proved where ${WHERE}\n`,
  );
  expect(run("verify", "a.cert")).toContain(`where ${WHERE}\n`);
  expect(readFileSync(join(cwd, "coq", "Theorems.v"), "utf8")).toContain(`where ${WHERE}`);
  expect(run("prove", "-j1", "pinned.smt2", "free.smt2")).toBe(
    `pinned.smt2: unsat ; proved where ${WHERE}\nfree.smt2: unsat\n`,
  );
  const lines = run("prove", "-j1", "--json", "pinned.smt2", "free.smt2").trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).widths)).toEqual([[WHERE], undefined]);
});

test("a statement at one width is not called proved for all", () => {
  expect(anywidth(["prove", "-e", "forall (x : bv 1), x + x = 0"]).stdout).toBe(
    "unsat\n; proved at the widths written: the statement is true\n",
  );
});

test("a statement's warnings reach prove, and --deny-warnings makes them fail", () => {
  const cwd = scratchFolder({ "wraps.txt": "forall (x : bv 8), x & 256 = 0" });
  const run = (...flags: string[]) =>
    anywidth(["prove", "--format", "notation", "wraps.txt", ...flags], { cwd });
  const warning = "wraps.txt:1:24: the numeral 256 does not fit width 8, and wraps round to 0";
  const allowed = run("--json");
  expect([allowed.status, JSON.parse(allowed.stdout).warnings]).toEqual([0, [warning]]);
  const denied = run("--deny-warnings");
  expect([denied.status, denied.stderr]).toEqual([1, `warning: ${warning}\n`]);
});
