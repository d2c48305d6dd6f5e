// Cuts short each write of each command that writes, with the shell's limit on a file's size.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { script, theorem } from "../cli/scripts.ts";
import { binFile, scratchFolder, writeFiles } from "../support/command.ts";

/** `ulimit -f` counts in these. */
const BLOCK = 512;

/** Long names, so that every output takes several blocks. */
function sources(letter: string): Record<string, string> {
  const name = letter.repeat(3 * BLOCK);
  return {
    "proofs/a.ts": script(theorem(name, "i <= i")),
    "rule.txt": `forall (${name} : int), ${name} <= ${name}`,
    "wrong.txt": `forall (${name} : int), ${name} < 0`,
    "term.txt": `(${name} : int) + 0`,
  };
}

function run(command: string, cwd: string, blocks: number | "unlimited" = "unlimited") {
  const line = `ulimit -f ${blocks} && exec "$0" "$1" ${command}`;
  const env = { ...process.env, TSX_DISABLE_CACHE: "1" };
  return spawnSync("sh", ["-c", line, process.execPath, binFile()], { cwd, env, encoding: "utf8" });
}

function filesIn(folder: string): Map<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return new Map(files.map((name) => [name, readFileSync(join(folder, name), "latin1")]));
}

const EXPORTS = ["--certificate out", "--coq out"];

test.each([
  "lock --no-cache",
  "lock --no-cache proofs",
  ...["json", "junit"].map((name) => `check --no-cache --reporter ${name} --output out`),
  "audit --html out.html",
  "prove wrong.txt --json --output out",
  "prove rule.txt --emit-script out.ts",
  ...["export", "prove rule.txt", "simplify term.txt", "condition rule.txt"].flatMap((command) =>
    EXPORTS.map((option) => `${command} ${option}`),
  ),
])("%s leaves the old files", (command) => {
  const cwd = scratchFolder(sources("a"));
  run(command, cwd);
  writeFiles(cwd, sources("b"));
  const before = filesIn(cwd);
  const { status, stderr } = run(command, cwd, 1);
  expect([status, stderr]).toEqual([2, expect.stringContaining("cannot write it: it is larger")]);
  expect(filesIn(cwd)).toEqual(before);
  expect(run(command, cwd).status).toBeLessThan(2);
  expect(filesIn(cwd)).not.toEqual(before);
});

test("a Coq project is not begun, whichever of its files is cut", () => {
  const whole = scratchFolder(sources("a"));
  run("export --coq out", whole);
  const sizes = [...filesIn(join(whole, "out")).values()].map(({ length }) => length);
  for (const blocks of new Set(sizes.map((size) => Math.ceil(size / BLOCK) - 1))) {
    const cwd = scratchFolder(sources("a"));
    expect(run("export --coq out", cwd, blocks).status).toBe(2);
    expect([...filesIn(cwd).keys()]).toEqual(Object.keys(sources("a")).sort());
  }
});

test.each(["init", "playground --out site"])(
  "%s leaves no empty file on a full disk",
  (command) => {
    const cwd = scratchFolder();
    expect([run(command, cwd, 0).status, filesIn(cwd).size]).toEqual([2, 0]);
  },
);

test("a cache that cannot be written is left out, and the check passes", () => {
  const cwd = scratchFolder(sources("a"));
  expect(run("check", cwd, 1).status).toBe(0);
  expect(readdirSync(join(cwd, ".anywidth"))).toEqual([".gitignore"]);
});

test.each(["check --no-cache --json", "prove wrong.txt --json", "audit --json"])(
  "%s fails if its standard output is cut",
  (command) => {
    const { status, stderr } = run(`${command} > out`, scratchFolder(sources("a")), 1);
    expect([status, stderr]).toEqual([2, expect.stringContaining("standard output: it is larger")]);
  },
);
