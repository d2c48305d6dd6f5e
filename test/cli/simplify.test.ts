import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { anywidth, scratchFolder } from "../support/command.ts";

test("a file of terms gets an answer or an error for each line, and a certificate", () => {
  const cwd = scratchFolder({ "terms.txt": "// a comment\nx + 0\n\nx + +\n" });
  const flags = ["--json", "--steps", "-j", "1", "-t", "600", "--certificate", "terms.cert"];
  const { status, stdout } = anywidth(["simplify", "terms.txt", "-e", "-y + y", ...flags], { cwd });
  const answers = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(answers).toMatchObject([
    {
      file: "terms.txt",
      line: 2,
      result: "simplified",
      term: "x",
      steps: [{ term: "x", by: "ring()" }],
    },
    { line: 4, column: 5, result: "error", message: expect.stringMatching(/^terms.txt:4:5: /) },
    { file: "<term>", term: "0", theorem: "forall (y : bv n), -y + y = 0" },
  ]);
  expect(status).toBe(2);
  expect(statSync(join(cwd, "terms.cert")).size).toBeGreaterThan(0);
});
