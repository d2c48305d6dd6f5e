import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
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
