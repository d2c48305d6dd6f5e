// Options that several commands share.
import { availableParallelism } from "node:os";
import { InvalidArgumentError, Option } from "commander";

export function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}

export function positiveSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  throw new InvalidArgumentError("It must be a number of seconds, above 0.");
}

export function denyWarningsOption(): Option {
  return new Option("--deny-warnings", "fail if a statement draws a warning");
}

export function jobsOption(): Option {
  return new Option("-j, --jobs <n>", "how many threads to use")
    .argParser(positiveInteger)
    .default(availableParallelism(), "all cores");
}

/** For an option that may be repeated. */
export const collect = (value: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  value,
];
