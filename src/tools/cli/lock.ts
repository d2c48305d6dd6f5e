import { existsSync } from "node:fs";
import { Command } from "commander";
import { refuseSources } from "../../runtime/system/outputs.ts";
import { counted, readTextFile } from "../../runtime/system/text.ts";
import { writeFileAtomically } from "../../runtime/system/write.ts";
import { isCovered } from "../lock/compare.ts";
import { lockedFrom, readLock, writeLock } from "../lock/file.ts";
import {
  type CheckingOptions,
  exitCodeOf,
  requireTheorems,
  runChecks,
  withCheckingOptions,
} from "./checking.ts";
import { EXIT } from "./errors.ts";
import { printReport, REPORTERS } from "./reports/index.ts";

async function lock(paths: readonly string[], options: CheckingOptions): Promise<void> {
  const { lockFile } = options;
  refuseSources(lockFile, "the lock file");
  const isPartial = paths.length > 0 && existsSync(lockFile);
  const old = isPartial ? readLock(readTextFile(lockFile), lockFile) : [];
  const run = await runChecks(paths, options, { withDefinitions: true });
  requireTheorems(run, paths);

  const report = { ...run, breaches: [], allowAssumed: true, denyWarnings: false };
  printReport(REPORTERS.text, report);
  process.exitCode = exitCodeOf(report);
  if (process.exitCode !== EXIT.success) {
    process.stderr.write(`${lockFile} is not written, since the check did not pass\n`);
    return;
  }
  const kept = old.filter((theorem) => !isCovered(theorem, paths) && !run.names.has(theorem.name));
  const theorems = [...kept, ...run.verdicts.map(lockedFrom)];
  writeFileAtomically(lockFile, writeLock(theorems));
  process.stdout.write(`wrote ${lockFile}, with ${counted(theorems.length, "theorem")}\n`);
}

export const command: Command = withCheckingOptions(new Command("lock"))
  .description("record each theorem's statement, definitions and assumptions")
  .addHelpText(
    "after",
    `
Example:
  $ anywidth lock && git add anywidth.lock
  $ anywidth check --locked

Given paths, it keeps the lock file's entries for scripts elsewhere.`,
  )
  .action(lock);
