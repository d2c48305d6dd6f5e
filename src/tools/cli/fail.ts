import { CommanderError } from "commander";
import { WorkerLost } from "../../runtime/jobs/pool.ts";
import { printable } from "../../runtime/system/text.ts";
import { messageOf } from "../../support/thrown.ts";
import { EXIT, UsageError } from "./errors.ts";

/** Prints what ended a command, and sets the exit code. */
export function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.usage;
    return;
  }
  const lines = [messageOf(error)];
  if (error instanceof WorkerLost) lines[0] = `${error.activity ?? "the work"}: ${error.message}`;
  else if (!(error instanceof UsageError)) {
    const stack = process.env.ANYWIDTH_DEBUG && error instanceof Error && error.stack;
    lines.push(stack || "This is a fault in anywidth. ANYWIDTH_DEBUG=1 shows where.");
  }
  process.stderr.write(`error: ${printable(lines.join("\n"))}\n`);
  process.exitCode = EXIT.usage;
}
