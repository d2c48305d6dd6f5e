// Release 0.1.0, commit aced997, made every fixture here: see record.ts. A later version may add to
// what the release offered, and may take nothing away.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { anywidth } from "../support/command.ts";
import {
  answersOf,
  commandsOf,
  exportsOf,
  FIXTURES,
  JSON_RUNS,
  PROJECT,
  type RunCommand,
} from "./surface.ts";

function expectKept(fixture: string, today: readonly string[], prefix = ""): void {
  const lines = readFileSync(join(FIXTURES, fixture), "utf8").trim().split(/\r?\n/);
  const promised = lines.filter((line) => line.startsWith(prefix));
  expect(promised).not.toEqual([]);
  expect(promised.filter((line) => !today.includes(line))).toEqual([]);
}

const runExpecting =
  (exitCode: number): RunCommand =>
  (args) => {
    const { status, stdout, stderr } = anywidth(args, { cwd: PROJECT });
    expect(status, `${stdout}${stderr}`).toBe(exitCode);
    return stdout;
  };

test("every export is there, each lemma with its statement and each operator with its definition", async () => {
  expectKept("exports.txt", await exportsOf(packageRoot));
});

test("every command has its flags", () => {
  expectKept("commands.txt", commandsOf(runExpecting(0)));
});

// `check` reads the user's scripts and lock file, and `verify` reads the certificate.
test.each(Object.keys(JSON_RUNS))("%s gives the same verdicts, in the same fields", (command) => {
  const run = runExpecting(command === "prove" ? 2 : 0);
  expectKept("answers.txt", answersOf(command, run), `${command} `);
});
