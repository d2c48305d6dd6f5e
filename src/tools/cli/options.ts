// Options that several commands share.
import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Shard } from "../check/select.ts";
import { UsageError } from "./errors.ts";
import type { ReporterName } from "./reports/report.ts";

export function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}

export function positiveSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  throw new InvalidArgumentError("It must be a number of seconds, above 0.");
}

export function timeoutOption(description: string, seconds: number): Option {
  return new Option("-t, --timeout <seconds>", description)
    .argParser(positiveSeconds)
    .default(seconds);
}

export function denyWarningsOption(): Option {
  return new Option("--deny-warnings", "fail if a statement draws a warning");
}

export function jobsOption(): Option {
  return new Option("-j, --jobs <n>", "how many threads to use")
    .argParser(positiveInteger)
    .default(availableParallelism(), "all cores");
}

export function formatOption(): Option {
  const names = "smtlib, notation, alive, llvm, rare or programs";
  return new Option("--format <name>", `${names} (default: by extension, then by content)`);
}

/** For an option that may be repeated. */
export const collect = (value: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  value,
];

function readShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("It must be I/N, with I from 1 to N.");
}

export interface ReportOptions {
  readonly denyWarnings?: boolean;
  readonly reporter: ReporterName;
  readonly output?: string;
}

const REPORTER_NAMES: readonly ReporterName[] = ["text", "json", "junit", "github"];

/** What a project's CI asks of `check` and of `prove`: a part of the work, and a report on it. */
export function withCiOptions(command: Command, verb: string, noun: string): Command {
  return command
    .option(
      "--only <name>",
      `${verb} this ${noun}; * stands for any text; may be repeated`,
      collect,
    )
    .option("--shard <i/n>", `${verb} the i-th of n parts`, readShard)
    .addOption(denyWarningsOption())
    .addOption(
      new Option("--reporter <name>", "the report's format")
        .choices(REPORTER_NAMES)
        .default("text"),
    )
    .addOption(new Option("--json", "short for --reporter json").implies({ reporter: "json" }))
    .option("--output <file>", "write that report to a file, and print the text one");
}

export function printedReporter({ reporter, output }: ReportOptions): ReporterName {
  if (output === undefined) return reporter;
  if (reporter === "text") throw new UsageError("--output needs --reporter or --json");
  return "text";
}
