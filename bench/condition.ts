// `npx tsx bench/condition.ts [CORPUS]` measures `condition`. docs/reference/condition.md gives the method.
import { join } from "node:path";
import { Command, Option } from "commander";
import * as equivalences from "../proofs/index.ts";
import { evaluate } from "../src/api/evaluate.ts";
import { parse } from "../src/api/terms.ts";
import { impliesAll } from "../src/kernel/index.ts";
import { upTo } from "../src/language/evaluate/scales.ts";
import { printStatement, printTerm, splitGuards } from "../src/language/notation/index.ts";
import { Lemma } from "../src/proof/tactics/lemma.ts";
import { packageRoot } from "../src/runtime/system/layout.ts";
import { readTextFile } from "../src/runtime/system/text.ts";
import { jobsOption, positiveSeconds } from "../src/tools/cli/options.ts";
import { anywidth } from "./run.ts";
import { table } from "./table.ts";

interface Options {
  readonly timeout: number;
  readonly jobs: number;
  readonly only?: "ic" | "literals" | "widths";
  readonly verbose?: boolean;
}

/** One line of `anywidth condition --json`. */
interface Found {
  readonly result: string;
  readonly seconds: number;
  readonly lemmaSeconds?: number;
  readonly condition?: string;
}

const isPowerOfTwo = (k: number): boolean => (k & (k - 1)) === 0;

/** The wrong rules whose repair is a condition on the width `k`, each with that repair. */
const REPAIRS: Readonly<Record<string, (k: number) => boolean>> = {
  "reports/div_avoids": (k) => k > 1,
  "reports/rot_difference": isPowerOfTwo,
  "reports/signed_index_bvsge": (k) => k > 2,
  "reports/signed_index_bvsgt": (k) => k > 2,
  "reports/times_two_fits": (k) => k > 2,
  "operator-reports/bit_ceil": isPowerOfTwo,
  "operator-reports/ctz_masked": isPowerOfTwo,
  "operator-reports/rot_negated": isPowerOfTwo,
};
const LAST_COMPARED_WIDTH = 256;

/** Names, numerals and operators in the text. It shares nothing with the engine's own measure. */
const sizeOf = (text: string): number =>
  text.match(/>>a|[<>]=?[us]\b|[<>!]=|<<|>>|->|\/\\|\\\/|\w+|[^\s(),:]/g)?.length ?? 0;

const median = (numbers: readonly number[]): number =>
  numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

async function run(args: readonly string[], labels: readonly string[], options: Options) {
  const flags = ["--json", "--timeout", `${options.timeout}`, "--jobs", `${options.jobs}`];
  const measured = await anywidth(["condition", ...flags, ...args], { showsProgress: true });
  const lines = measured.stdout.split("\n").filter(Boolean);
  const found: Found[] = lines.map((line) => JSON.parse(line));
  if (found.length !== labels.length) throw new Error("condition did not answer every problem");
  const times = found.map(({ seconds, lemmaSeconds = 0 }) => seconds - lemmaSeconds);
  for (const [index, { result, condition = "" }] of found.entries()) {
    if (!options.verbose && result === "exact") continue;
    console.error(`${labels[index]}\n  ${result} in ${times[index].toFixed(2)} s: ${condition}`);
  }
  const count = (result: string): number => found.filter((each) => each.result === result).length;
  const row = [
    ...[labels.length, count("exact"), count("sufficient")],
    ...[median(times).toFixed(2), measured.cpuSeconds.toFixed(0)],
  ];
  return { found, row };
}

const onStatements = (statements: readonly string[], options: Options) =>
  run(
    statements.flatMap((statement) => ["-e", statement]),
    statements,
    options,
  );

/** This process takes each equivalence apart. The command is given the literal alone. */
async function scoreEquivalences(options: Options): Promise<(string | number)[]> {
  const problems = Object.values(equivalences)
    .filter((each) => each instanceof Lemma)
    .filter(({ name }) => name.startsWith("ic_") && !name.startsWith("ic_concat"))
    .map(({ statement: { term, binderNames } }) => {
      const { guards, widths, body } = splitGuards(term);
      const [published, literal] = body.args;
      const statement = printStatement(impliesAll(guards, literal), binderNames);
      return { statement, size: sizeOf(printTerm(published, { widths })) };
    });
  const { found, row } = await onStatements(
    problems.map(({ statement }) => statement),
    options,
  );
  const sizes = found.flatMap(({ result, condition = "" }, index) =>
    result === "exact" ? [[sizeOf(condition), problems[index].size]] : [],
  );
  const [own, published] = [0, 1].map((side) => median(sizes.map((pair) => pair[side])));
  return ["ic", ...row, `median size ${own}, published ${published}`];
}

async function scoreLiterals(options: Options): Promise<(string | number)[]> {
  const lines = readTextFile(join(packageRoot, "bench", "literals.txt")).split("\n");
  const { row } = await onStatements(
    lines.filter((line) => line.startsWith("forall")),
    options,
  );
  return ["other literals", ...row, ""];
}

async function scoreWidths(corpus: string, options: Options): Promise<(string | number)[]> {
  const names = Object.keys(REPAIRS);
  const files = names.map((name) => join(corpus, `${name}.wrong.smt2`));
  const { found, row } = await run(["--widths", ...files], names, options);
  const asWeak = found.filter(({ condition = "false" }, index) => {
    const formula = parse(condition, { k: "int" });
    const holds = (k: number): boolean =>
      evaluate(formula, /\bk\b/.test(condition) ? { k } : {}) === true;
    return upTo(LAST_COMPARED_WIDTH).filter(REPAIRS[names[index]]).every(holds);
  });
  return ["widths", ...row, `${asWeak.length} as weak as the repair`];
}

await new Command("bench/condition.ts")
  .argument("[corpus]", "the folder that holds reports/ and operator-reports/")
  .option("-t, --timeout <seconds>", "the time limit for each problem", positiveSeconds, 30)
  .addOption(jobsOption())
  .addOption(new Option("--only <set>", "run one set").choices(["ic", "literals", "widths"]))
  .option("--verbose", "show the exact conditions too")
  .action(async (corpus: string | undefined, options: Options) => {
    const isWanted = (set: Options["only"]): boolean => (options.only ?? set) === set;
    const rows: (string | number)[][] = [
      ["set", "problems", "exact", "sufficient", "median search (s)", "CPU in all (s)", "remark"],
    ];
    if (isWanted("ic")) rows.push(await scoreEquivalences(options));
    if (isWanted("literals")) rows.push(await scoreLiterals(options));
    if (isWanted("widths") && corpus) rows.push(await scoreWidths(corpus, options));
    console.log(table(rows));
  })
  .parseAsync();
