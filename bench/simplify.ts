// `npx tsx bench/simplify.ts MBA-FOLDER` measures `simplify`. docs/reference/simplify.md gives the method.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command, Option } from "commander";
import type { Simplify } from "../src/api/simplify.ts";
import { type Expression, expressions } from "../src/formats/shared/smt/syntax.ts";
import { Random } from "../src/language/evaluate/index.ts";
import { findFiles } from "../src/runtime/system/files.ts";
import { builtFile, packageRoot } from "../src/runtime/system/layout.ts";
import { readTextFile } from "../src/runtime/system/text.ts";
import { type Half, obfuscations } from "./obfuscations.ts";
import { succeeding } from "./row.ts";
import { anywidth } from "./run.ts";
import { table } from "./table.ts";

const SYMBOLS: Readonly<Record<string, string>> = {
  ...{ bvadd: "+", bvsub: "-", bvmul: "*", bvneg: "-" },
  ...{ bvand: "&", bvor: "|", bvxor: "^", bvnot: "~" },
};

const itemsOf = (expression: Expression): readonly Expression[] =>
  expression.kind === "list" ? expression.items : [];

function infix(expression: Expression): string {
  if (expression.kind !== "list") return expression.text;
  const [head, ...rest] = expression.items.map(infix);
  if (head === "_") return rest[0].slice("bv".length);
  if (!SYMBOLS[head]) throw new Error(`${head} is no operator of a mixed Boolean-arithmetic term`);
  return `(${rest.length === 1 ? SYMBOLS[head] : ""}${rest.join(` ${SYMBOLS[head]} `)})`;
}

/** Names, numerals and operators in the text. It shares nothing with the engine's own measure. */
const sizeOf = (text: string): number => text.match(/\w+|[^\s()]/g)?.length ?? 0;

/** The corpus writes every coefficient, which flatters a simplifier. */
const withoutUnits = (text: string): string =>
  text.replaceAll("(1 * ", "(").replaceAll("((-1) * ", "(-");

function sidesOf(file: string): string[] {
  const commands = [...expressions(readTextFile(file))].map(itemsOf);
  const assertion = commands.find(([head]) => infix(head) === "assert") ?? [];
  const sides = itemsOf(assertion[1]).slice(1).map(infix);
  return sides.sort((a, b) => sizeOf(b) - sizeOf(a));
}

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function spread(times: readonly number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): string => sorted[Math.floor(share * (sorted.length - 1))].toFixed(1);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, most ${at(1)} ms`;
}

/** Simplifies each text with the built library, one after another. */
async function answersTo(texts: readonly string[]): Promise<[string[], string[][]]> {
  const entry = pathToFileURL(builtFile(join(packageRoot, "anywidth.ts")));
  const { simplify }: { simplify: Simplify } = await import(entry.href);
  const answers: string[] = [];
  const [wall, cpu]: number[][] = [[], []];
  for (const text of texts) {
    const [start, startCpu] = [performance.now(), cpuMilliseconds()];
    answers.push((await simplify(text)).term ?? text);
    wall.push(performance.now() - start);
    cpu.push(cpuMilliseconds() - startCpu);
  }
  return [
    answers,
    [
      ["wall time, with the proof", spread(wall)],
      ["CPU time, with the proof", spread(cpu)],
    ],
  ];
}

async function scoreObfuscations(count: number, half: Half = "held-out"): Promise<string[][]> {
  const problems = obfuscations(half, count);
  const [answers, timings] = await answersTo(problems.map(({ text }) => text));
  const missed = problems.filter(({ hidden }, at) => sizeOf(answers[at]) > sizeOf(hidden));
  const meanSize = problems.reduce((sum, { text }) => sum + sizeOf(text), 0) / count;
  for (const each of missed)
    console.error(`${answers[problems.indexOf(each)]} hides ${each.hidden}`);
  return [
    [
      `obfuscations (${half}), of mean size ${meanSize.toFixed(0)}: no larger than the hidden term`,
      `${count - missed.length} of ${count}`,
    ],
    ...timings,
  ];
}

async function scoreCorpus(folder: string, half?: Half): Promise<string[][]> {
  const files = findFiles([folder], /\.smt2$/)
    .sort()
    .filter((_, at) => !half || (at % 2 === 0) === (half === "tune"));
  const sides = files.map(sidesOf);
  const [answers, timings] = await answersTo(sides.map(([larger]) => larger));
  let [met, metStrictly] = [0, 0];
  for (const [at, file] of files.entries()) {
    const [term, smaller] = [answers[at], sides[at][1]];
    const size = sizeOf(term);
    met += Number(size <= sizeOf(smaller));
    if (size <= sizeOf(withoutUnits(smaller))) metStrictly++;
    else console.error(`${basename(file)}: ${term} is larger than ${withoutUnits(smaller)}`);
  }
  return [
    ["no larger than the smaller side", `${met} of ${files.length}`],
    ["the same, not counting its coefficients of 1", `${metStrictly} of ${files.length}`],
    ...timings,
  ];
}

type Maker = (random: Random, size: number) => string;

const times = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));

function bitwise(random: Random, depth: number): string {
  const sign = random.pick(["", "", "~"]);
  if (depth === 0) return sign + random.pick(["x", "y", "z"]);
  const operands = times(2, () => bitwise(random, random.below(depth)));
  return `${sign}(${operands.join(random.pick([" & ", " | ", " ^ "]))})`;
}

const sum: Maker = (random, size) =>
  times(size, () => `${1 + random.below(11)} * ${bitwise(random, 3)}`).join(" + ");

/** Each level hides a sum, and keeps all the levels under it. */
const nest: Maker = (random, size) =>
  times(size, () => random.pick(["y", "z", "w"])).reduce((inner, other, at) => {
    const hidden = `(t ^ ${other}) + 2 * (t & ${other})`;
    return `(let t = ${inner} in ${hidden}) ${random.pick([">>", "/", "%"])} v${at % 3}`;
  }, "x");

const mixture: Maker = (random, size) =>
  times(size, (at) => {
    const [a, b] = [`a${at}`, `b${at}`];
    const masks = [`((${a} << ${b}) >> ${b}) << ${b}`, `${a} - ${a} / ${b} * ${b}`];
    return `(${random.pick([...masks, `rev(rev(${a})) & ${b}`, `${a} >> ${b}`])})`;
  }).join(" ^ ");

const SHAPES: readonly (readonly [string, Maker, number])[] = [
  ["summands of a linear term", sum, 50],
  ["levels of nesting", nest, 5],
  ["masks, quotients and lists side by side", mixture, 5],
];
const TERMS_PER_RUN = 5;

async function growth(folder: string): Promise<string[][]> {
  const rows: string[][] = [];
  for (const [name, make, size] of SHAPES) {
    const runs = [];
    for (const each of [1, size, 10 * size]) {
      const path = join(folder, "terms.txt");
      const random = new Random(each);
      writeFileSync(path, times(TERMS_PER_RUN, () => make(random, each)).join("\n"));
      const run = await succeeding(anywidth(["simplify", "--json", "-j", "1", "-t", "60", path]));
      const isMissed = each > 1 && run.stdout.includes('"unchanged"');
      if (isMissed || run.stdout.includes('"message"')) throw new Error(`${name}: a search failed`);
      runs.push(run);
    }
    const cells = runs.map(
      (run) => `${run.cpuSeconds.toFixed(1)} s, ${run.peakMebibytes.toFixed(0)} MiB`,
    );
    rows.push([`${name}: 1, ${size}, ${10 * size}`, cells.join("; ")]);
  }
  return rows;
}

interface Options {
  readonly half?: Half;
  readonly obfuscated?: number;
  readonly growth: boolean;
}

await new Command("npx tsx bench/simplify.ts")
  .argument("[folder]", "identities in SMT-LIB; with none, it measures growth alone")
  .addOption(
    new Option("--half <which>", "every other file, and which obfuscations").choices([
      "tune",
      "held-out",
    ]),
  )
  .option("--obfuscated <count>", "simplify so many generated obfuscations", Number)
  .option("--no-growth", "leave out the terms of ten times the size")
  .action(async (corpus: string | undefined, options: Options) => {
    await anywidth(["simplify", "--help"], { showsProgress: true }); // Any rebuild happens here.
    const rows = corpus === undefined ? [] : await scoreCorpus(corpus, options.half);
    if (options.obfuscated)
      rows.push(...(await scoreObfuscations(options.obfuscated, options.half)));
    const folder = mkdtempSync(join(tmpdir(), "anywidth-bench-"));
    try {
      if (options.growth) rows.push(...(await growth(folder)));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
    console.log(table([["what", "measured"], ...rows]));
  })
  .parseAsync();
