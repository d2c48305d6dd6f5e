// Holds `auto` to all that the last release proved within a script's budget, as written or respelled.
import { join } from "node:path";
import { parse, print } from "../anywidth.ts";
import { prover } from "../lemmas/wiring/auto.ts";
import { answerQuestion } from "../src/api/driver/answer.ts";
import { Clock } from "../src/api/driver/clock.ts";
import type { Question } from "../src/formats/format.ts";
import { formatNamed, formatOf } from "../src/formats/index.ts";
import { releaseTerms, type Term } from "../src/kernel/index.ts";
import type { Prover } from "../src/proof/auto/prover.ts";
import { SCRIPT_STEPS } from "../src/proof/procedures/procedure.ts";
import { packageRoot } from "../src/runtime/system/layout.ts";
import { printable, readTextFile } from "../src/runtime/system/text.ts";
import { Budget } from "../src/support/budget.ts";
import { respelled, WAYS } from "./respell.ts";
import { table } from "./table.ts";

export interface RecordedOptions {
  readonly family?: readonly string[];
  /** Takes a fixed one of every so many. */
  readonly sample?: number;
  /** How many respellings each gets. With none, it is proved as written. */
  readonly respell?: number;
}

interface Recorded {
  readonly family: string;
  readonly label: string;
  readonly read: () => Question;
}

const FOLDER = join(packageRoot, "bench", "recorded");
const linesOf = (file: string): string[] => readTextFile(file).split("\n").filter(Boolean);

const asking = (statement: Term): Question => ({ statement, explain: () => undefined });

/** Each line has a file, and then the places in it of the problems that were proved, from 1. */
function inCorpus(corpus: string): Recorded[] {
  return linesOf(join(FOLDER, "corpus.txt")).flatMap((line) => {
    const [file, ...places] = line.split(" ");
    const text = readTextFile(join(corpus, file));
    const format = file.endsWith(".txt") ? formatNamed("notation") : formatOf(file, text);
    const problems = format?.problemsIn(text, file) ?? [];
    return (places.length > 0 ? places : ["1"]).map((place) => ({
      family: file.split("/")[0],
      label: `${file} #${place}`,
      read: problems[Number(place) - 1].read,
    }));
  });
}

/** The statements of the tests, and those of bench/statements but for a few. */
function ofOurOwn(): Recorded[] {
  const stated = (family: string, file: string): Recorded[] =>
    linesOf(file).map((label) => ({
      family,
      label,
      read: () => asking(parse(label).term),
    }));
  const written = linesOf(join(FOLDER, "statements.txt")).flatMap((line) => {
    const [file, ...unproved] = line.split(" ");
    return stated("statements", join(FOLDER, "..", "statements", file)).filter(
      (_, index) => !unproved.includes(`-${index + 1}`),
    );
  });
  return [...written, ...stated("tests", join(FOLDER, "tests.txt"))];
}

/** The steps that the proof took, if the kernel has accepted one. Time does not limit it. */
async function stepsToProve(question: Question): Promise<number | undefined> {
  const budget = new Budget();
  const limited: Prover = (statement, using) =>
    budget.within(SCRIPT_STEPS - budget.spent, (share) => prover(statement, using, share)) ?? {
      reason: "out of steps",
    };
  const means = { prover: async () => limited, using: [] };
  const { claim } = await answerQuestion(
    "recorded",
    question,
    means,
    new Clock(5),
    undefined,
    true,
  );
  return claim && budget.spent;
}

/** Prints the table. As written, none may be lost. Respelled, at most 2 in 1,000 may. */
export async function scoreRecorded(
  corpus: string,
  { family, sample = 1, respell = 0 }: RecordedOptions,
): Promise<boolean> {
  const chosen = [...inCorpus(corpus), ...ofOurOwn()]
    .filter((each) => family?.includes(each.family) ?? true)
    .filter((_, index) => index % sample === 0);
  const rows = new Map<string, { tried: number; proved: number; steps: number }>();
  for (const [index, { family: name, label, read }] of chosen.entries()) {
    const question = read();
    // The driver finds values for a pair's `freeze` by their place in the statement.
    if (respell > 0 && name === "llvm") continue;
    const seeds = Array.from({ length: respell }, (_, turn) => respell * index + turn);
    const others = seeds.map((seed) => asking(respelled(question.statement, WAYS, seed)));
    for (const spelling of respell > 0 ? others : [question]) {
      const steps = await stepsToProve(spelling);
      for (const key of ["all", name]) {
        const { tried, proved, steps: before } = rows.get(key) ?? { tried: 0, proved: 0, steps: 0 };
        rows.set(key, {
          tried: tried + 1,
          proved: proved + Number(steps !== undefined),
          steps: before + (steps ?? 0),
        });
      }
      if (steps === undefined)
        console.log(printable(`lost: ${respell > 0 ? print(spelling.statement) : label}`));
    }
    if (index % 50 === 49) releaseTerms();
  }
  const cells = [...rows].map(([name, { tried, proved, steps }]) => [
    name,
    tried,
    proved,
    (steps / 1e6).toFixed(1),
  ]);
  console.log(table([["family", "tried", "proved", "million steps"], ...cells.slice(1), cells[0]]));
  const { tried, proved } = rows.get("all") ?? { tried: 0, proved: 0 };
  return proved >= (respell > 0 ? 0.998 * tried : tried);
}
