// Definitions and functions, through the commands. Each starts the engine several times.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { copying } from "../programs/support.ts";
import { anywidth, scratchFolder, writeFiles } from "../support/command.ts";

const script = (helper: string) => `import { define, prop, theorem, using } from "anywidth";
const twice = define\`twice(k : int) : int = let h = k + 1 in h + h\`;
define\`private ${helper}_of(x : bv n) : bv n = x\`;
const helper = theorem("${helper}", prop\`forall (k : int), twice(k) = 2 * k + 2\`, { private: true }, using(twice));
theorem("even", prop\`forall (x : bv n), let t = twice(to_int(x)) in t - t = 0\`, using(helper));`;

test("locks keep lets and leave out private helpers, and audits and searches know definitions", () => {
  const cwd = scratchFolder({ "proofs/a.ts": script("one") });
  const run = (...args: string[]) => anywidth(args, { cwd });
  expect(run("lock", "-j", "1").stdout).toContain("with 1 theorem");
  const lock = readFileSync(join(cwd, "anywidth.lock"), "utf8");
  expect(lock).toContain("let t = twice(to_int(x)) in t - t = 0");
  expect(lock).toContain("is let h = k + 1 in twice(k) = h + h");

  // A lock file of an earlier release has each let written out.
  const older = lock
    .replace(/let t = .*/, "twice(to_int(x)) - twice(to_int(x)) = 0")
    .replace(/let h = .*/, "twice(k) = k + 1 + (k + 1)");
  writeFileSync(join(cwd, "anywidth.lock"), older);
  writeFiles(cwd, { "proofs/a.ts": script("other") });
  const locked = run("check", "--locked", "-j", "1");
  expect(locked.status, locked.stdout).toBe(0);
  expect(locked.stderr).not.toContain("new theorem");

  expect(run("audit", "even").stdout).toMatch(
    /Your definitions.*: 1\n.*twice.*\n\nBundled definitions/,
  );
  expect(run("audit", "--unused").stdout).not.toContain("length_");
  const [hit] = run("search", "twice", "proofs/", "--json").stdout.split("\n");
  expect(JSON.parse(hit)).toMatchObject({ name: "twice", line: 2, definition: true });
});

test("the commands prove, export and run a file", () => {
  const halves =
    "function halves(x : bv n) returns (low high : bv n) { low, high := x & 15, x >> 4; }";
  const rest = "same(k : int) : int = // a `comment`\n k; theorem kept : same(1) = 1";
  const cwd = scratchFolder({ "a.aw": `${copying({})} ${halves} ${rest}` });
  const { stdout } = anywidth(
    ["prove", "a.aw", "--json", "-j", "1", "--certificate", "a.cert", "--emit-script", "a.ts"],
    {
      cwd,
    },
  );
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { name: "copy", result: "unsat", line: 2 },
    { name: "halves", result: "unsat" },
    { name: "kept", result: "unsat" },
  ]);
  expect(anywidth(["check", "a.ts", "-j", "1"], { cwd }).stdout).toMatch(/^3 proved/m);
  expect(anywidth(["verify", "a.cert"], { cwd }).status).toBe(0);
  expect(anywidth(["eval", "halves(copy(x))", "--using", "a.aw", "x:8=0x21"], { cwd }).stdout).toBe(
    "low = 0b00000001 (1)\nhigh = 0b00000010 (2)\n",
  );
});
