// Scores `anywidth prove` on a folder's suite.tsv: whole LLVM passes, programs and hard statements.
import { join } from "node:path";
import { UsageError } from "../src/runtime/system/errors.ts";
import { printable, readTextFile } from "../src/runtime/system/text.ts";
import { hashOf } from "./expected.ts";
import { anywidth, type Measured, type Outcome } from "./run.ts";
import type { ScoreOptions } from "./score.ts";
import { table } from "./table.ts";

export interface SuiteOptions extends ScoreOptions {
  readonly sample?: number;
  readonly general: boolean;
}

interface Row {
  readonly family: string;
  readonly file: string;
  /** Empty for a file with one problem. */
  readonly name: string;
  readonly answer: string;
  readonly kind: string;
}

interface Case extends Row {
  readonly outcome: Outcome | undefined;
}

const GRADES = ["as expected", "unknown", "unread", "wrong"] as const;
const BEFORE = /\.before\.ll$/;

export function rowsOf(folder: string, { family, half, sample = 1 }: SuiteOptions): Row[] {
  const all = readTextFile(join(folder, "suite.tsv"))
    .split("\n")
    .filter(Boolean)
    .map((line) => line.split("\t"))
    .map(([file, name, answer, kind]) => ({
      family: file.split("/")[0],
      file,
      name,
      answer,
      kind,
    }));
  const missing = family?.find((name) => !all.some((row) => row.family === name));
  if (missing !== undefined) throw new UsageError(`suite.tsv has no family ${missing}`);
  return all.filter(
    (row) =>
      (!family || family.includes(row.family)) &&
      (!half || (hashOf(row) % 2 === 0) === (half === "tune")) &&
      (hashOf(row) >>> 1) % sample === 0,
  );
}

function gradeOf({ answer, outcome }: Case): (typeof GRADES)[number] {
  if (!outcome) return "unread";
  const { result, warnings } = outcome;
  const isFlagged = result === "sat" || result === "error" || warnings !== undefined;
  if (answer === "flagged" ? isFlagged : result === answer) return "as expected";
  if (result === "sat" || result === "unsat") return "wrong";
  return result === "unknown" ? "unknown" : "unread";
}

/** The arguments of one process for each kind of file. */
function invocationsFor(files: readonly string[], { general }: SuiteOptions): string[][] {
  const statements = files.filter((file) => file.endsWith(".txt"));
  const modules = files.filter((file) => BEFORE.test(file));
  const others = files.filter((file) => !statements.includes(file) && !modules.includes(file));
  const flags = general ? [] : ["--no-general"];
  const afters = modules.flatMap((file) => ["--after", file.replace(BEFORE, ".after.ll")]);
  return [
    statements.length > 0 ? ["--format", "notation", ...statements] : [],
    modules.length > 0 ? [...flags, ...afters, ...modules] : [],
    others.length > 0 ? [...flags, ...others] : [],
  ].filter((each) => each.length > 0);
}

async function runFamily(folder: string, rows: readonly Row[], options: SuiteOptions) {
  const runs: Measured[] = [];
  const flags = ["prove", "--json", "-t", `${options.timeout}`, "-j", `${options.jobs}`];
  for (const args of invocationsFor([...new Set(rows.map(({ file }) => file))], options)) {
    runs.push(await anywidth([...flags, ...args], { cwd: folder }));
  }
  const outcomes: Outcome[] = runs
    .flatMap(({ stdout }) => stdout.split("\n").filter(Boolean))
    .map((line) => JSON.parse(line));
  const byName = new Map<string, Outcome>();
  for (const outcome of outcomes.toReversed()) {
    for (const name of ["", outcome.name]) byName.set(`${outcome.file} ${name}`, outcome);
  }
  const cases = rows.map((row) => ({ ...row, outcome: byName.get(`${row.file} ${row.name}`) }));
  return { cases, runs };
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Rounded down, so that 100% means all. */
const share = (part: number, whole: number): string =>
  `${part}/${whole} ${(Math.floor((1000 * part) / whole) / 10).toFixed(1)}%`;

function figuresOf(cases: readonly Case[], runs: readonly Measured[]): (string | number)[] {
  const outcomes = cases.flatMap(({ outcome }) => outcome ?? []);
  const decided = outcomes.filter(({ result }) => result === "sat" || result === "unsat");
  return [
    cases.length,
    ...GRADES.map((grade) => cases.filter((each) => gradeOf(each) === grade).length),
    outcomes.filter(({ excludes }) => excludes).length,
    ((1000 * sum(decided.map(({ seconds }) => seconds))) / (decided.length || 1)).toFixed(1),
    sum(runs.map(({ cpuSeconds }) => cpuSeconds)).toFixed(1),
    Math.max(...runs.map(({ peakMebibytes }) => peakMebibytes)).toFixed(0),
  ];
}

/** Of the scalar pairs. One that is proved from some width on covers infinitely many too. */
function generalRules(family: string, cases: readonly Case[]): string[] {
  const rules = cases
    .filter(({ kind }) => kind === "scalar")
    .map(({ outcome }) => outcome?.general);
  if (!rules.some(Boolean)) return [];
  const part = (counts: (rule: Outcome["general"]) => boolean): string =>
    share(rules.filter(counts).length, rules.length);
  return [
    `${family}: the general rule of a scalar pair is proved for ${part((rule) => rule?.result === "unsat")}`,
    `  proved from some width on: ${part((rule) => rule?.holdsFrom !== undefined)}`,
    `  unknown: ${part((rule) => rule?.result === "unknown")}`,
    `  none: ${part((rule) => rule === undefined)}`,
  ];
}

export async function scoreSuite(folder: string, options: SuiteOptions): Promise<boolean> {
  const rows = rowsOf(folder, options);
  const figures: (string | number)[][] = [];
  const remarks: string[] = [];
  const all: Case[] = [];
  for (const family of new Set(rows.map((row) => row.family))) {
    const own = rows.filter((row) => row.family === family);
    const { cases, runs } = await runFamily(folder, own, options);
    figures.push([family, ...figuresOf(cases, runs)]);
    remarks.push(...generalRules(family, cases));
    all.push(...cases);
  }
  const costs = ["not for undef", "ms when decided", "CPU s", "MiB"];
  console.log(table([["family", "problems", ...GRADES, ...costs], ...figures]));
  for (const each of all) {
    const grade = gradeOf(each);
    if (grade === "as expected" || (grade !== "wrong" && !options.unknown)) continue;
    const [cause = ""] = each.outcome?.message?.split("\n") ?? [];
    remarks.push(`${grade}: ${each.file} ${each.name} ${cause}`);
  }
  const secondsOf = ({ outcome }: Case): number => outcome?.seconds ?? 0;
  const slowest = all
    .filter((each) => gradeOf(each) === "as expected")
    .sort((a, b) => secondsOf(b) - secondsOf(a))
    .slice(0, options.slowest ?? 0);
  remarks.push(...slowest.map((each) => `${secondsOf(each)} s: ${each.file} ${each.name}`));
  for (const remark of remarks) console.log(printable(remark));
  return all.every((each) => gradeOf(each) !== "wrong");
}
