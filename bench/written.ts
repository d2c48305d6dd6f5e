// Scores `anywidth prove` on what people write: a folder's written.tsv, and our own statements.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { packageRoot } from "../src/runtime/system/layout.ts";
import { printable, readTextFile } from "../src/runtime/system/text.ts";
import { anywidth, type Outcome, proveAll } from "./run.ts";
import type { ScoreOptions } from "./score.ts";
import { table } from "./table.ts";

interface Case {
  readonly family: string;
  readonly label: string;
  readonly answer: string;
  /** Undefined if the reader found no such rule. */
  readonly outcome: Outcome | undefined;
}

const STATEMENTS = join(packageRoot, "bench", "statements");

function meets(answer: string, { result, widths, warnings }: Outcome): boolean {
  if (answer === "flagged") return result === "error" || warnings !== undefined;
  if (answer === "narrowed") return result === "unsat" && widths !== undefined;
  if (answer === "all") return result === "unsat" && !widths && !warnings;
  return result === answer;
}

function gradeOf({ answer, outcome }: Case): "as expected" | "unknown" | "unread" | "wrong" {
  if (outcome && meets(answer, outcome)) return "as expected";
  if (!outcome || outcome.result === "error") return "unread";
  return outcome.result === "unknown" ? "unknown" : "wrong";
}

function report(cases: readonly Case[], { unknown }: ScoreOptions): boolean {
  const grades = ["as expected", "unknown", "unread", "wrong"];
  const row = (name: string, among: readonly Case[]): (string | number)[] => [
    name,
    among.length,
    ...grades.map((grade) => among.filter((each) => gradeOf(each) === grade).length),
  ];
  const rows = [...new Set(cases.map(({ family }) => family))].map((name) =>
    row(
      name,
      cases.filter(({ family }) => family === name),
    ),
  );
  console.log(table([["family", "problems", ...grades], ...rows, row("all", cases)]));
  for (const each of cases) {
    const grade = gradeOf(each);
    if (grade === "as expected" || (grade !== "wrong" && !unknown)) continue;
    console.log(printable(`${grade}: ${each.label}`));
  }
  return cases.every((each) => gradeOf(each) !== "wrong");
}

const flagsOf = ({ timeout, jobs }: ScoreOptions): string[] => [
  "-t",
  `${timeout}`,
  "-j",
  `${jobs}`,
];
const rowsOf = (file: string): string[] => readTextFile(file).split("\n").filter(Boolean);

/** Each line of written.tsv has a file, a rule's name and an answer. A file's rules are in order. */
export async function scoreWritten(folder: string, options: ScoreOptions): Promise<boolean> {
  const rows = rowsOf(join(folder, "written.tsv"))
    .map((line) => line.split("\t"))
    .map(([file, rule, answer]) => ({ file, rule, answer, family: file.split("/")[0] }))
    .filter(({ family }) => options.family?.includes(family) ?? true);
  const files = [...new Set(rows.map(({ file }) => file))];
  const outcomes = new Map<string, Outcome[]>();
  for (const isStatement of [false, true]) {
    const part = files.filter((file) => file.endsWith(".txt") === isStatement);
    const flags = [...flagsOf(options), ...(isStatement ? ["--format", "notation"] : [])];
    const run = await proveAll(part, flags, { cwd: folder, showsProgress: true });
    for (const [file, found] of run.outcomes) outcomes.set(file, found);
  }
  const cases = rows.map(({ file, rule, answer, family }) => ({
    family,
    label: `${file} ${rule}`,
    answer,
    outcome: outcomes.get(file)?.shift(),
  }));
  return report(cases, options);
}

/** Each file has one true statement a line. Nothing in the engine may be tuned on held-out/. */
export async function scoreHeldBack(options: ScoreOptions): Promise<boolean> {
  const folder = join(STATEMENTS, options.half ?? "held-out");
  const statements = readdirSync(folder)
    .map((name) => ({ name, family: basename(name, ".txt") }))
    .filter(({ family }) => options.family?.includes(family) ?? true)
    .flatMap(({ name, family }) => rowsOf(join(folder, name)).map((label) => ({ family, label })));
  const given = statements.flatMap(({ label }) => ["-e", label]);
  const { stdout } = await anywidth(["prove", "--json", ...flagsOf(options), ...given]);
  const lines = stdout.split("\n").filter(Boolean);
  const cases = statements.map((each, index) => ({
    ...each,
    answer: "unsat",
    outcome: index < lines.length ? JSON.parse(lines[index]) : undefined,
  }));
  return report(cases, options);
}
