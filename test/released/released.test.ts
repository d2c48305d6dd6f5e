// A release made every fixture here: see record.ts. A later version may add to what a release
// offered, and may take nothing away.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { once } from "../../src/support/once.ts";
import { anywidth } from "../support/command.ts";
import { projectOf, RELEASES } from "./releases.ts";
import { answersOf, commandsOf, exportsOf, type RunCommand } from "./surface.ts";

const runIn =
  (cwd: string, exitCode: number): RunCommand =>
  (args) => {
    const { status, stdout, stderr } = anywidth(args, { cwd });
    expect(status, `${stdout}${stderr}`).toBe(exitCode);
    return stdout;
  };

const todaysExports = once(() => exportsOf(packageRoot));
const todaysCommands = once(() => commandsOf(runIn(packageRoot, 0)));

/** A stronger tactic may finish what a script of the user's left unfinished. */
const improved = (line: string): string => line.replace(/^(check .*)"assumed"$/, '$1"proved"');

describe.each(RELEASES)("the $name release", (release) => {
  function expectKept(fixture: string, today: readonly string[], prefix = ""): void {
    const lines = readFileSync(join(release.folder, fixture), "utf8").trim().split(/\r?\n/);
    const promised = lines.filter((line) => line.startsWith(prefix));
    const isKept = (line: string): boolean =>
      today.includes(line) || today.includes(improved(line));
    expect(promised).not.toEqual([]);
    expect(promised.filter((line) => !isKept(line))).toEqual([]);
  }

  test("every export is there, each lemma with its statement and each operator with its definition", async () => {
    expectKept("exports.txt", await todaysExports());
  });

  test("every command has its flags", () => {
    expectKept("commands.txt", todaysCommands());
  });

  // `check` reads the user's scripts and lock file, and `verify` reads the certificate.
  test.each(Object.entries(release.runs))(
    "%s gives the same verdicts, in the same fields",
    (command, args) => {
      const run = runIn(projectOf(release), command === "prove" ? 2 : 0);
      expectKept("answers.txt", answersOf(command, args, run), `${command} `);
    },
  );
});

test("a program that calls the second release's API still runs", async () => {
  await import("./second/project/program.ts");
});
