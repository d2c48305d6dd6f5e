// No output option may cost a user their own work, as when a shell's `*` follows the option.
import { type BigIntStats, fstatSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { UsageError } from "./errors.ts";

const SOURCE_NAME = /\.(?:[cm]?[tj]s|smt2?|opt|rare|ll)$/i;

/** A path, or the descriptor of an open file. */
type FileReference = string | number;

/** The same by every link and spelling. Undefined for a pipe, a device or a missing file. */
function identityOf(file: FileReference): string | undefined {
  let stats: BigIntStats;
  try {
    const options = { bigint: true } as const;
    stats = typeof file === "number" ? fstatSync(file, options) : statSync(file, options);
  } catch {
    // Reading or writing it reports the cause.
    return undefined;
  }
  return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

export const isRegularFile = (path: string): boolean => identityOf(path) !== undefined;

export const replacesInput = (path: string, what: string): UsageError =>
  new UsageError(`${path}: ${what} would replace this input: name another file`);

/** `what` is the output, as a message calls it. */
export function refuseInputs(path: string, what: string, inputs: readonly FileReference[]): void {
  const identity = identityOf(path);
  if (identity && inputs.some((input) => identityOf(input) === identity))
    throw replacesInput(path, what);
}

/** Refuses a file that is there, and is named as a script or a problem is. */
export function refuseSources(path: string, what: string): void {
  if (isRegularFile(path) && [path, realpathSync(path)].some((name) => SOURCE_NAME.test(name)))
    throw replacesInput(path, what);
}

/** The keys are the options' names. */
export function requireDistinct(outputs: Readonly<Record<string, string | undefined>>): void {
  const options = new Map<string, string>();
  for (const [option, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    if (path === "") throw new UsageError(`${option} needs a name`);
    const key = identityOf(path) ?? resolve(path);
    if (options.has(key))
      throw new UsageError(`${path}: ${options.get(key)} and ${option} both name it`);
    options.set(key, option);
  }
}
