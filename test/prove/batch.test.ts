import { expect, test } from "vitest";
import { type Input, runBatch } from "../../src/smtlib/prove/batch.ts";

const script = (name: string): Input => ({
  file: name,
  language: "smtlib",
  read: () => `(declare-const ${name} Bool)(assert (and ${name} (not ${name})))(check-sat)`,
});

test("a runaway search or a dead worker costs one problem, and answers keep their order", async () => {
  const answers: string[] = [];
  const worker = new URL("./unruly.worker.ts", import.meta.url);
  await runBatch(
    ["hang", "die", "fine"].map(script),
    { timeout: 0.5, jobs: 2, using: [], worker },
    {
      onAnswer: ({ result, message }, { file }) =>
        answers.push(`${file} ${result} ${message ?? ""}`),
    },
  );
  expect(answers).toEqual([
    "hang unknown the time limit of 0.5 s ran out",
    "die unknown the search broke down: its thread exited with code 3",
    "fine unsat ",
  ]);
});
