import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { anywidth, scratchFolder, writeFiles } from "../support/command.ts";
import { assumed, check, script, theorem } from "./scripts.ts";

const definitions = (step: number) => [
  `define\`inner(i : int) : int = i + ${step}\`;`,
  "define`outer(i : int) : int = inner(i)`;",
];
const BEFORE = script(
  ...definitions(1),
  theorem("reworked", "i <= i"),
  theorem("weakened", "i < i + 1"),
  theorem("deleted", "i - 1 < i"),
  theorem("redefined", "outer(i) = outer(i)"),
  theorem("undermined", "i <= i + 3"),
);
const REWORKED = BEFORE.replace(
  theorem("reworked", "i <= i"),
  `${theorem("added", "i <= i")}\n${theorem("reworked", "i <= i", "apply(added)")}`,
);
const AFTER = script(
  ...definitions(2),
  theorem("reworked", "i <= i"),
  theorem("weakened", "i <= i + 1"),
  theorem("redefined", "outer(i) = outer(i)"),
  assumed("slipped_in", "i <= i + 3"),
  theorem("undermined", "i <= i + 3", "apply(slipped_in)"),
);

test("a reworked proof passes, and each change of meaning is caught and named", () => {
  const cwd = scratchFolder({ "proofs/a.ts": BEFORE });
  const lockText = () => readFileSync(join(cwd, "anywidth.lock"), "utf8");
  expect(anywidth(["lock", "--jobs", "1"], { cwd }).status).toBe(0);
  const locked = lockText();
  expect(locked).toContain(
    "theorem redefined\n  in proofs/a.ts\n  states forall (i : int), outer(i) = outer(i)\n  uses inner outer\n",
  );

  writeFiles(cwd, { "proofs/a.ts": REWORKED });
  expect(check(cwd, "--locked")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("lacks 1 new theorem"),
  });

  writeFiles(cwd, { "proofs/a.ts": AFTER });
  const { status, stdout } = check(cwd, "--locked", "--allow-assumed");
  expect(status).toBe(1);
  for (const breach of [
    ["the theorem deleted has gone", "old: forall (i : int), i - 1 < i"],
    [
      "the statement of weakened has changed",
      "old: forall (i : int), i < i + 1",
      "new: forall (i : int), i <= i + 1",
    ],
    [
      "the definition of inner has changed, under redefined",
      "old: inner(i) = i + 1",
      "new: inner(i) = i + 2",
    ],
    [
      "undermined has gained the assumption slipped_in",
      "old: (not assumed)",
      "new: forall (i : int), i <= i + 3",
    ],
  ]) {
    expect(stdout).toContain(breach.join("\n  "));
  }
  expect(stdout).toContain("4 changes against the lock file");

  writeFiles(cwd, {
    "proofs/a.ts": script(theorem("wrong", "i < i")),
    "more/b.ts": script(theorem("zeta", "i <= i")),
  });
  expect([anywidth(["lock"], { cwd }).status, lockText()]).toEqual([1, locked]);
  expect(anywidth(["lock", "more"], { cwd }).stdout).toContain("with 6 theorems");
});
