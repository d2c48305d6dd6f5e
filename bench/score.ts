// Scores `anywidth prove` against a folder's expected answers.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { UsageError } from "../src/runtime/system/errors.ts";
import { printable } from "../src/runtime/system/text.ts";
import { type Expectation, readExpectations, type Selection, select } from "./expected.ts";
import { z3Confirms } from "./overrule.ts";
import { anywidth, type Outcome, proveAll } from "./run.ts";
import { table } from "./table.ts";

export interface ScoreOptions extends Selection {
  readonly timeout: number;
  readonly jobs: number;
  readonly using?: readonly string[];
  readonly unknown?: boolean;
  readonly slowest?: number;
  readonly allowOverruled?: boolean;
}

export type Grade = "solved" | "unknown" | "wrong" | "overruled";

interface Scored extends Expectation {
  readonly outcome: Outcome;
  readonly grade: Grade;
}

/** Missing an error is wrong, and so is reporting one that is not there. */
export function gradeOf(expected: Expectation["answer"], result: Outcome["result"]): Grade {
  if (result === expected) return "solved";
  return result === "unknown" && expected !== "error" ? "unknown" : "wrong";
}

/** A file with several checks is judged by its first error, or else by its last check. */
function overall(outcomes: readonly Outcome[]): Outcome {
  const decisive =
    outcomes.find(({ result }) => result === "error") ?? outcomes[outcomes.length - 1];
  return { ...decisive, seconds: outcomes.reduce((sum, { seconds }) => sum + seconds, 0) };
}

function rowOf(name: string, scored: readonly Scored[]): (string | number)[] {
  const count = (grade: Grade, among = scored): number =>
    among.filter((each) => each.grade === grade).length;
  const share = (answer: Expectation["answer"]): string => {
    const among = scored.filter((each) => each.answer === answer);
    const solved = count("solved", among);
    // Rounded down, so that 100% means all.
    const percent = (Math.floor((1000 * solved) / among.length) / 10).toFixed(1);
    return among.length === 0 ? "" : `${solved}/${among.length} ${percent}%`;
  };
  const seconds = scored.reduce((sum, { outcome }) => sum + outcome.seconds, 0);
  return [
    name,
    scored.length,
    count("solved"),
    count("unknown"),
    count("wrong"),
    share("unsat"),
    share("sat"),
    seconds.toFixed(1),
  ];
}

function list(title: string, scored: readonly Scored[]): void {
  if (scored.length > 0) console.log(`\n${title}:`);
  for (const { file, answer, outcome } of scored) {
    const detail = outcome.model
      ? JSON.stringify(outcome.model)
      : (outcome.message ?? "").split("\n")[0];
    const verdict = `expected ${answer}, got ${outcome.result} in ${outcome.seconds.toFixed(2)} s`;
    console.log(printable(`  ${file}  ${verdict}  ${detail}`.trimEnd()));
  }
}

/** Prints the table. False if any answer differs from the expected one. */
export async function scoreFolder(folder: string, options: ScoreOptions): Promise<boolean> {
  const { timeout, jobs, using = [] } = options;
  const chosen = select(readExpectations(folder), options);
  if (chosen.length === 0) throw new UsageError(`${folder}: no problem is selected`);
  const files = chosen.map(({ file }) => file);
  // A file that is not there would be an error, and could pass for an expected one.
  const missing = files.map((file) => resolve(folder, file)).find((path) => !existsSync(path));
  if (missing)
    throw new UsageError(`${join(folder, "expected.tsv")} lists ${missing}, which is not there`);

  await anywidth(["prove", "--help"], { showsProgress: true }); // Any rebuild happens here, untimed.
  const flags = [
    "--timeout",
    `${timeout}`,
    "--jobs",
    `${jobs}`,
    ...using.flatMap((path) => ["--using", resolve(path)]),
  ];
  const { outcomes, seconds } = await proveAll(files, flags, { cwd: folder, showsProgress: true });
  const scored = chosen.map((each): Scored => {
    const outcome = overall(outcomes.get(each.file) as Outcome[]);
    const isOverruled =
      each.answer === "unsat" &&
      outcome.model &&
      z3Confirms(resolve(folder, each.file), outcome.model);
    return {
      ...each,
      outcome,
      grade: isOverruled ? "overruled" : gradeOf(each.answer, outcome.result),
    };
  });
  const graded = (grade: Grade): Scored[] => scored.filter((each) => each.grade === grade);

  const families = [...new Set(scored.map(({ family }) => family))].sort();
  console.log(
    table([
      [
        "family",
        "problems",
        "solved",
        "unknown",
        "wrong",
        "true, proved",
        "false, refuted",
        "seconds",
      ],
      ...families.map((name) =>
        rowOf(
          name,
          scored.filter(({ family }) => family === name),
        ),
      ),
      rowOf("all", scored),
    ]),
  );
  const onLemmas = scored.reduce((sum, { outcome }) => sum + (outcome.lemmaSeconds ?? 0), 0);
  console.log(`\nLimit ${timeout} s, jobs ${jobs}, wall time ${seconds.toFixed(1)} s.`);
  console.log(`The seconds include ${onLemmas.toFixed(1)} for loading and checking lemmas.`);
  const bySeconds = graded("solved").sort((a, b) => b.outcome.seconds - a.outcome.seconds);
  list("Slowest", bySeconds.slice(0, options.slowest ?? 0));
  if (options.unknown) list("Unknown", graded("unknown"));
  list("Wrong", graded("wrong"));
  list("Overruled: z3 confirms the counterexample, so expected.tsv is wrong", graded("overruled"));
  return (
    graded("wrong").length === 0 && (options.allowOverruled || graded("overruled").length === 0)
  );
}
