// anywidth at all widths, against z3 at width 32. Each side is one process on one core for the
// whole batch, and is timed from outside: its start counts, and so does our check of the lemmas.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readTextFile } from "../src/runtime/system/text.ts";
import { range } from "../src/support/numbers.ts";
import { readExpectations } from "./expected.ts";
import { atFixedWidth } from "./fixed-width.ts";
import type { Row, Workplace } from "./row.ts";
import { measure, pinning, proveAll } from "./run.ts";
import { newestZ3, type Peer } from "./z3.ts";

const FAMILIES = ["rewrite", "alive"];
const WIDTH = 32n;
const LIMIT_SECONDS = 1;
/** Evenly spaced. In a batch this small, starting counts for much. */
const SAMPLE = 200;

interface Tally {
  /** The places in the batch of those that were solved. */
  readonly solved: readonly number[];
  readonly seconds: number;
}

/** z3 has two ways to take many problems in one process. It is credited with the better. */
const BATCHES: readonly ((scripts: readonly string[]) => string)[] = [
  (scripts) => scripts.map((script) => `(set-logic QF_BV)\n${script}\n(reset)\n`).join(""),
  (scripts) => {
    const fresh = scripts.map((script) => script.replace("(check-sat)", "(check-sat-using qfbv)"));
    return `(set-logic QF_BV)\n${fresh.map((script) => `(push 1)\n${script}\n(pop 1)\n`).join("")}`;
  },
];

export async function runZ3(
  { program }: Peer,
  scripts: readonly string[],
  folder: string,
  limit = LIMIT_SECONDS,
): Promise<Tally> {
  const tallies: Tally[] = [];
  for (const batch of BATCHES) {
    const path = join(folder, "z3.smt2");
    writeFileSync(path, batch(scripts));
    const { stdout, seconds } = await measure([program, `-t:${limit * 1000}`, path], {
      oneCore: true,
    });
    const lines = stdout.trim().split("\n");
    const strange = lines.find((line) => line !== "unsat" && line !== "unknown");
    if (strange !== undefined) throw new Error(`z3 answered ${strange} on a true problem`);
    tallies.push({ solved: range(lines.length).filter((at) => lines[at] === "unsat"), seconds });
  }
  return tallies.sort((a, b) => b.solved.length - a.solved.length || a.seconds - b.seconds)[0];
}

const trueProblemsIn = (corpus: string): string[] =>
  existsSync(join(corpus, "expected.tsv"))
    ? readExpectations(corpus)
        .filter(({ family, answer }) => FAMILIES.includes(family) && answer === "unsat")
        .map(({ file }) => file)
    : [];

async function runOurs(files: readonly string[], corpus: string, jobs: number): Promise<Tally> {
  const flags = ["--jobs", `${jobs}`, "--timeout", `${LIMIT_SECONDS}`];
  const { outcomes, seconds } = await proveAll(files, flags, { cwd: corpus, oneCore: jobs === 1 });
  const solved = range(files.length).filter(
    (at) => outcomes.get(files[at])?.[0].result === "unsat",
  );
  return { solved, seconds };
}

/** The row, and the files that both solve. */
async function compared(
  kind: string,
  files: readonly string[],
  z3: Peer,
  { corpus, folder }: Workplace,
): Promise<[Row, string[]]> {
  const ours = await runOurs(files, corpus, 1);
  // A second width is an extension of the first, as in `(assert (> m k))`.
  const scripts = files.map((file) =>
    atFixedWidth(readTextFile(join(corpus, file)), (_, position) => WIDTH * BigInt(position + 1)),
  );
  const theirs = await runZ3(z3, scripts, folder);
  const show = ({ solved, seconds }: Tally): string =>
    `${solved.length} in ${seconds.toFixed(1)} s`;
  const pinned = pinning().length > 0 ? "" : ", not held to one core";
  const row = {
    work: `${files.length} ${kind}, against z3 ${z3.version} at width ${WIDTH}`,
    target: "1.0 times, no fewer solved",
    measured: `${(ours.seconds / theirs.seconds).toFixed(2)} times (${show(ours)}; z3 ${show(theirs)}${pinned})`,
    isMet: ours.solved.length >= theirs.solved.length && ours.seconds <= theirs.seconds,
  };
  return [row, ours.solved.filter((at) => theirs.solved.includes(at)).map((at) => files[at])];
}

export const unmeasured = (work: string, measured: string): Row[] => [
  { work, target: "", measured },
];
export const NO_PROBLEMS = "no problems: pass --corpus";

export async function againstZ3(place: Workplace): Promise<Row[]> {
  const files = trueProblemsIn(place.corpus);
  if (files.length === 0) return unmeasured("against z3", NO_PROBLEMS);
  const z3 = newestZ3();
  if (!z3) return unmeasured("against z3", "z3 is not installed");
  const sample = range(SAMPLE).map((index) => files[Math.floor((index * files.length) / SAMPLE)]);
  const [all, both] = await compared("true rewrite and alive problems", files, z3, place);
  const [easy] = await compared("of them that both solve", both, z3, place);
  const [few] = await compared("of them, evenly spaced", [...new Set(sample)], z3, place);
  return [all, easy, few];
}

export async function secondCore({ corpus }: Workplace): Promise<Row[]> {
  const work = "the gain from a second core, on that batch";
  const files = trueProblemsIn(corpus);
  if (files.length === 0) return unmeasured(work, NO_PROBLEMS);
  const [one, two] = [await runOurs(files, corpus, 1), await runOurs(files, corpus, 2)];
  const gain = one.seconds / two.seconds;
  const measured = `${gain.toFixed(2)} times (${one.seconds.toFixed(1)} s, ${two.seconds.toFixed(1)} s)`;
  return [{ work, target: "1.7 times", measured, isMet: gain >= 1.7 }];
}
