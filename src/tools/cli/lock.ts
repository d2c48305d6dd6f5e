import { existsSync } from "node:fs";
import { basename } from "node:path";
import { Command } from "commander";
import { refuseOtherFile } from "../../runtime/system/outputs.ts";
import { counted, readTextFile } from "../../runtime/system/text.ts";
import { inTurn, writeFileAtomically } from "../../runtime/system/write.ts";
import { isCovered } from "../lock/compare.ts";
import { type LockedTheorem, lockedFrom, readLock, writeLock } from "../lock/file.ts";
import {
  type CheckingOptions,
  exitCodeOf,
  LOCK_FILE,
  requireTheorems,
  runChecks,
  withCheckingOptions,
} from "./checking.ts";
import { EXIT } from "./errors.ts";
import { printReport, REPORTERS } from "./reports/index.ts";

/** The entries that a run over these paths starts from. */
function entriesIn(lockFile: string, paths: readonly string[]): LockedTheorem[] {
  // Under its usual name it is ours, however damaged.
  if (basename(lockFile) !== LOCK_FILE) refuseOtherFile(lockFile, "lock file");
  const isPartial = paths.length > 0 && existsSync(lockFile);
  return isPartial ? readLock(readTextFile(lockFile), lockFile) : [];
}

async function lock(paths: readonly string[], options: CheckingOptions): Promise<void> {
  const { lockFile } = options;
  // A file that is refused is refused before the check.
  entriesIn(lockFile, paths);
  const run = await runChecks(paths, options, { withDefinitions: true });
  requireTheorems(run, paths);

  const report = { ...run, breaches: [], allowAssumed: true, denyWarnings: false };
  printReport(REPORTERS.text, report);
  process.exitCode = exitCodeOf(report);
  if (process.exitCode !== EXIT.success) {
    process.stderr.write(`${lockFile} is not written, since the check did not pass\n`);
    return;
  }
  // Another run may have written the file meanwhile, or be about to.
  const count = inTurn(lockFile, () => {
    const kept = entriesIn(lockFile, paths).filter(
      (theorem) => !isCovered(theorem, paths) && !run.names.has(theorem.name),
    );
    const all = [...kept, ...run.verdicts.filter(({ isPrivate }) => !isPrivate).map(lockedFrom)];
    writeFileAtomically(lockFile, writeLock(all));
    return all.length;
  });
  process.stdout.write(`wrote ${lockFile}, with ${counted(count, "theorem")}\n`);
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
