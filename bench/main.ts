// `npm run bench -- DIR` scores a folder of problems. With no folder, it measures speed.
import { join } from "node:path";
import { Command, Option } from "commander";
import { packageRoot } from "../src/runtime/system/layout.ts";
import { EXIT, UsageError } from "../src/tools/cli/errors.ts";
import { jobsOption, positiveSeconds } from "../src/tools/cli/options.ts";
import { scoreFolder } from "./score.ts";
import { measureSpeed, ROW_NAMES } from "./speed.ts";
import { type SuiteOptions, scoreSuite } from "./suite.ts";
import { scoreHeldBack, scoreWritten } from "./written.ts";

interface Options extends SuiteOptions {
  readonly corpus: string;
  readonly written?: boolean;
  readonly suite?: boolean;
  readonly heldBack?: boolean;
  readonly recorded?: boolean;
  readonly respell?: number;
  readonly row?: readonly string[];
}

const commaSeparated = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(","),
];

async function run(folder: string | undefined, options: Options): Promise<boolean> {
  if (options.recorded || options.respell) {
    return (await import("./recorded.ts")).scoreRecorded(folder ?? options.corpus, options);
  }
  if (folder !== undefined && options.suite) return scoreSuite(folder, options);
  if (folder !== undefined) return (options.written ? scoreWritten : scoreFolder)(folder, options);
  return options.heldBack ? scoreHeldBack(options) : measureSpeed(options.corpus, options.row);
}

const program = new Command("npm run bench --")
  .argument("[folder]", "a folder with an expected.tsv: file, answer (unsat, sat or error), detail")
  .option("-t, --timeout <seconds>", "the time limit for each problem", positiveSeconds, 5)
  .addOption(jobsOption())
  .option("--family <names>", "only these subfolders", commaSeparated)
  .addOption(
    new Option("--half <which>", "a fixed half of the files").choices(["tune", "held-out"]),
  )
  .option("--written", "score the folder's written.tsv: file, rule, answer")
  .option("--suite", "score the folder's suite.tsv: file, function, answer, kind")
  .option("--recorded", "prove all that the last release proved, within a script's budget")
  .option("--respell <n>", "the same, with each statement respelled in n ways", Number)
  .option(
    "--sample <n>",
    "with --suite, --recorded or --respell: a fixed one of every n files",
    Number,
  )
  .option("--no-general", "with --suite: passed on to anywidth prove")
  .option("--held-back", "with no folder: score the statements in bench/statements")
  .option("--quick", "a fixed few files of each family and answer")
  .option("--using <paths>", "passed on to anywidth prove", commaSeparated)
  .option("--allow-overruled", "pass when z3 confirms a counterexample to an expected unsat")
  .option("--unknown", "list the files that were not decided")
  .option("--slowest <n>", "list the decided files that took longest", Number)
  .option(
    "--corpus <folder>",
    "with no folder: where rewrite/ and alive/ are",
    join(packageRoot, "..", "shared", "corpus"),
  )
  .option("--row <names>", `with no folder: only these of ${ROW_NAMES.join(", ")}`, commaSeparated)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.success : EXIT.usage))
  .action(async (folder: string | undefined, options: Options) => {
    const isGood = await run(folder, options);
    process.exitCode = isGood ? EXIT.success : EXIT.negative;
  });

await program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof UsageError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = EXIT.usage;
});
