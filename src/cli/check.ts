import { existsSync } from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import type { Listed } from "../check/protocol.ts";
import { type Shard, selectByName, selectShard } from "../check/select.ts";
import { changesIn, goneFrom, isCovered } from "../lock/compare.ts";
import { type LockedTheorem, readLock } from "../lock/file.ts";
import { counted, readTextFile } from "../system/text.ts";
import { writeFileAtomically } from "../system/write.ts";
import {
  type CheckingOptions,
  exitCodeOf,
  requireTheorems,
  runChecks,
  withCheckingOptions,
} from "./checking.ts";
import { UsageError } from "./errors.ts";
import { denyWarningsOption } from "./options.ts";
import { printReport, REPORTERS, type ReporterName, reportText } from "./reports/index.ts";
import type { Report } from "./reports/report.ts";

interface Options extends CheckingOptions {
  readonly only?: readonly string[];
  readonly shard?: Shard;
  readonly allowAssumed?: boolean;
  readonly denyWarnings?: boolean;
  readonly locked?: boolean;
  readonly reporter: ReporterName;
  readonly output?: string;
  readonly table?: boolean;
  readonly quiet?: boolean;
  readonly watch?: boolean;
}

function readShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("It must be I/N, with I from 1 to N.");
}

function openLock(file: string): LockedTheorem[] {
  if (!existsSync(file))
    throw new UsageError(`${file}: there is no lock file: run \`anywidth lock\``);
  return readLock(readTextFile(file), file);
}

async function check(paths: readonly string[], options: Options): Promise<void> {
  const {
    only,
    shard,
    output,
    table = false,
    allowAssumed = false,
    denyWarnings = false,
  } = options;
  if (output !== undefined && options.reporter === "text")
    throw new UsageError("--output needs --reporter or --json");
  const reporter = REPORTERS[output === undefined ? options.reporter : "text"];
  const locked = options.locked ? openLock(options.lockFile) : undefined;

  const select = (theorems: readonly Listed[]): readonly Listed[] => {
    const named = only ? selectByName(theorems, only) : theorems;
    return shard ? selectShard(named, shard) : named;
  };
  const lineFor = reporter.isForPeople && (table || options.quiet) ? undefined : reporter.line;
  const run = await runChecks(paths, options, {
    withDefinitions: locked !== undefined,
    select,
    lineFor,
  });
  const mayBeGone =
    only || run.problems.length > 0 ? [] : (locked ?? []).filter((each) => isCovered(each, paths));
  const breaches = [...goneFrom(mayBeGone, run.names), ...changesIn(locked ?? [], run.verdicts)];
  if (breaches.length === 0) requireTheorems(run, paths);

  const report: Report = { ...run, breaches, allowAssumed, denyWarnings };
  printReport(reporter, report, {
    table,
    afterLines: lineFor !== undefined && run.verdicts.length > 0,
  });
  const lockedNames = new Set(locked?.map(({ name }) => name));
  const added = locked ? run.verdicts.filter(({ name }) => !lockedNames.has(name)).length : 0;
  if (added > 0)
    process.stderr.write(
      `note: ${options.lockFile} lacks ${counted(added, "new theorem")}: run \`anywidth lock\`\n`,
    );
  if (output !== undefined)
    writeFileAtomically(output, reportText(REPORTERS[options.reporter], report));
  process.exitCode = exitCodeOf(report);
}

export const command: Command = withCheckingOptions(new Command("check"))
  .description("check the theorems of scripts, and the lemmas that they cite")
  .option(
    "--only <name>",
    "check this theorem; * stands for any text; may be repeated",
    (name, names: string[] = []) => [...names, name],
  )
  .option("--shard <i/n>", "check the i-th of n parts", readShard)
  .option("--allow-assumed", "let assumed rules and unfinished goals pass")
  .addOption(denyWarningsOption())
  .option("--locked", "fail if a theorem differs from the lock file")
  .addOption(
    new Option("--reporter <name>", "the report's format")
      .choices(Object.keys(REPORTERS))
      .default("text"),
  )
  .addOption(new Option("--json", "short for --reporter json").implies({ reporter: "json" }))
  .option("--output <file>", "write that report to a file, and print the text one")
  .option("--table", "draw the table of invertibility equivalences")
  .option("-q, --quiet", "do not list each theorem")
  .option("--watch", "check again whenever a script is saved")
  .addHelpText(
    "after",
    `
Examples:
  $ anywidth check
  $ anywidth check proofs/shl.ts --only "ic_shl_xs_*"
  $ anywidth check --locked --shard 1/4 --reporter junit --output report.xml

Exits with 0 if all is proved, 1 if not, and 2 for bad usage, a script that cannot be loaded,
or no theorem at all.`,
  )
  .action(async (paths: string[], options: Options) => {
    if (options.watch)
      await (await import("./watch.ts")).watch(paths, options.locked ? [options.lockFile] : []);
    else await check(paths, options);
  });
