import { existsSync } from "node:fs";
import { Command } from "commander";
import { reserveOutput, writeOutput } from "../../runtime/system/outputs.ts";
import { counted, readTextFile } from "../../runtime/system/text.ts";
import { type Selection, select } from "../check/select.ts";
import { changesIn, goneFrom, isCovered } from "../lock/compare.ts";
import { type LockedTheorem, readLock } from "../lock/file.ts";
import {
  type CheckingOptions,
  exitCodeOf,
  type Round,
  requireTheorems,
  runChecks,
  withCheckingOptions,
} from "./checking.ts";
import { UsageError } from "./errors.ts";
import { printedReporter, type ReportOptions, withCiOptions } from "./options.ts";
import { printReport, REPORTERS, reportText } from "./reports/index.ts";
import type { Report } from "./reports/report.ts";

interface Options extends CheckingOptions, Selection, ReportOptions {
  readonly allowAssumed?: boolean;
  readonly locked?: boolean;
  readonly table?: boolean;
  readonly quiet?: boolean;
  readonly watch?: boolean;
}

function openLock(file: string): LockedTheorem[] {
  if (!existsSync(file))
    throw new UsageError(`${file}: there is no lock file: run \`anywidth lock\``);
  return readLock(readTextFile(file), file);
}

async function check(paths: readonly string[], options: Options, round?: Round): Promise<void> {
  const { only, output, table = false, allowAssumed = false, denyWarnings = false } = options;
  const reporter = REPORTERS[printedReporter(options)];
  if (output !== undefined) reserveOutput(output, "report");
  const locked = options.locked ? openLock(options.lockFile) : undefined;

  const lineFor = reporter.isForPeople && (table || options.quiet) ? undefined : reporter.line;
  const run = await runChecks(paths, options, {
    withDefinitions: locked !== undefined,
    select: (theorems) => select(theorems, options),
    lineFor,
    round,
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
  const added = locked
    ? run.verdicts.filter(({ name, isPrivate }) => !isPrivate && !lockedNames.has(name)).length
    : 0;
  if (added > 0)
    process.stderr.write(
      `note: ${options.lockFile} lacks ${counted(added, "new theorem")}: run \`anywidth lock\`\n`,
    );
  if (output !== undefined)
    writeOutput(output, "report", reportText(REPORTERS[options.reporter], report));
  process.exitCode = exitCodeOf(report);
}

export const command: Command = withCiOptions(
  withCheckingOptions(new Command("check")),
  "check",
  "theorem",
)
  .description("check the theorems of scripts, and the lemmas that they cite")
  .option("--allow-assumed", "let assumed rules and unfinished goals pass")
  .option("--locked", "fail if a theorem differs from the lock file")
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
    if (!options.watch) return check(paths, options);
    const { watch } = await import("./watch.ts");
    await watch(paths, options.locked ? [options.lockFile] : [], (round) =>
      check(paths, options, round),
    );
  });
