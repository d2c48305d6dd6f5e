import { expect, test } from "vitest";
import { SCRIPTS } from "../../src/formats/smtlib/outline.ts";
import { type Input, runBatch } from "../../src/tools/prove/batch.ts";
import { bundledWorker } from "../support/workers.ts";

const worker = bundledWorker(new URL("./unruly.worker.ts", import.meta.url));

const script = (name: string): Input => ({
  file: name,
  format: SCRIPTS,
  read: () => `(declare-const ${name} Bool)(assert (and ${name} (not ${name})))(check-sat)`,
});

test("a runaway search or a dead worker costs one problem, and answers keep their order", async () => {
  const answers: string[] = [];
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

/** All that one script prints, in order. */
async function printed(text: string): Promise<string[]> {
  const lines: string[] = [];
  await runBatch(
    [{ file: "a", format: SCRIPTS, read: () => text }],
    { timeout: 0.5, jobs: 1, using: [], worker },
    {
      onAnswer: ({ before = [], result, after = [], notices = [] }) =>
        lines.push(...before, result, ...after, ...notices),
    },
  );
  return lines;
}

// The unruly worker never finishes reading this.
const SLOW = "(declare-const slow Bool)";

test.concurrent.for([
  ["slow reading", `(echo "a")(get-model)${SLOW}(check-sat)`, [/"a"/, /^\(error/, /unknown/]],
  [
    "slow reading after a check",
    `(echo "a")(check-sat)(echo "b")${SLOW}`,
    [/"a"/, /^sat/, /"b"/, /a was not read to its end: the time limit/],
  ],
  [
    "a runaway search",
    '(echo "a")(declare-const hang Bool)(assert (and hang (not hang)))(check-sat)(get-info :reason-unknown)(oops)',
    [/"a"/, /^unknown/, /timeout/, /^error/],
  ],
  [
    "a check that no widths fit",
    `(echo "a")(declare-const k Int)(push)(declare-const x (_ BitVec k))(assert (< k 0))(assert (= x #b1 (concat x x)))(check-sat)(echo "b")(pop)(check-sat)`,
    [/"a"/, /^error/, /"b"/, /^sat/],
  ],
] as const)("%s loses no other reply", async ([, text, lines], { expect }) => {
  expect(await printed(text)).toEqual(lines.map((line) => expect.stringMatching(line)));
});
