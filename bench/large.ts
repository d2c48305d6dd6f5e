// Generated inputs of many assertions or many rules, at one size and at ten times that.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../src/support/numbers.ts";
import type { Row, Workplace } from "./row.ts";
import { anywidth } from "./run.ts";
import { MOST_GROWTH } from "./scaling.ts";

type Generate = (count: number) => string;

const script =
  (assertion: (i: number) => string, last: (count: number) => string): Generate =>
  (count) =>
    [
      "(declare-const k Int)",
      ...range(count + 1).map((i) => `(declare-const x${i} (_ BitVec k))`),
      ...[...range(count).map(assertion), last(count)].map((each) => `(assert ${each})`),
      "(check-sat)",
    ].join("\n");

const ascending = (i: number): string => `(bvule x${i} x${i + 1})`;

const SCRIPTS: readonly (readonly [string, string, Generate])[] = [
  [
    "of which one matters",
    "unsat",
    script(
      (i) => `(bvule (bvand x${i} x${i + 1}) x${i})`,
      () => "(bvugt (bvand x5 x6) (bvor x5 x6))",
    ),
  ],
  ["in a chain of comparisons", "unsat", script(ascending, (count) => `(bvult x${count} x0)`)],
  [
    "in a chain of definitions",
    "unsat",
    script(
      (i) => `(= x${i + 1} (bvadd x${i} (_ bv1 k)))`,
      (count) => `(distinct x${count} (bvadd x0 (_ bv${count} k)))`,
    ),
  ],
  ["with a model", "sat", script(ascending, (count) => `(bvult x0 x${count})`)],
];

const RULES: Readonly<Record<string, (i: number) => string>> = {
  rare: (i) =>
    `(define-rule r${i} ((x ?BitVec) (y ?BitVec)) (bvadd x (@bv ${i} (@bvsize x)) y) (bvadd y x (@bv ${i} (@bvsize x))))`,
  opt: (i) => `Name: r${i}\n%a = add %x, ${i}\n%r = sub %a, %x\n=>\n%r = ${i}\n`,
  ll: (i) =>
    `define i32 @src${i}(i32 %x) {\n  %a = add i32 %x, ${i}\n  %r = sub i32 %a, %x\n  ret i32 %r\n}\n` +
    `define i32 @tgt${i}(i32 %x) {\n  ret i32 ${i}\n}\n`,
};

async function grown(
  work: string,
  path: string,
  size: number,
  generate: Generate,
  answer: string,
  mostMebibytes?: number,
): Promise<Row> {
  const runs = [];
  for (const count of [size, 10 * size]) {
    writeFileSync(path, generate(count));
    const run = await anywidth(["prove", "--json", "--jobs", "1", path]);
    const results = run.stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).result);
    runs.push({ ...run, result: results.find((each) => each !== answer) ?? answer });
  }
  const [small, large] = runs;
  return {
    work: `${work}: ${size}, then ${10 * size}`,
    target: mostMebibytes ? `decided, linear, ${mostMebibytes} MiB` : "linear",
    measured: runs
      .map(
        (run) =>
          `${run.result} in ${run.seconds.toFixed(1)} s, ${run.peakMebibytes.toFixed(0)} MiB`,
      )
      .join("; "),
    isMet:
      large.result === answer &&
      large.seconds <= MOST_GROWTH * small.seconds &&
      large.peakMebibytes <= (mostMebibytes ?? MOST_GROWTH * small.peakMebibytes),
  };
}

export async function manyAssertions({ folder }: Workplace): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [kind, answer, generate] of SCRIPTS) {
    rows.push(
      await grown(`assertions ${kind}`, join(folder, "many.smt2"), 1000, generate, answer, 300),
    );
  }
  return rows;
}

export async function manyRules({ folder }: Workplace): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [extension, rule] of Object.entries(RULES)) {
    const generate: Generate = (count) => range(count).map(rule).join("\n");
    rows.push(
      await grown(
        `rules in a .${extension} file`,
        join(folder, `many.${extension}`),
        150,
        generate,
        "unsat",
      ),
    );
  }
  return rows;
}
