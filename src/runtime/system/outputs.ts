// No output option may cost a user their own work, as when a shell's `*` follows the option. So an
// output replaces only an empty file or an earlier output of its kind, which it knows by its start.
import { type BigIntStats, closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { UsageError } from "./errors.ts";
import { decodeText, printable } from "./text.ts";
import { onDisk, writeFileAtomically } from "./write.ts";

const OPENINGS = {
  report: [
    /^\{"name":".*","file":.*"statement":/,
    /^\{"file":".*"result":/,
    /^<\?xml .*\s*<testsuites /,
    /^::(?:error|warning|notice)\b/,
    /^.+: (?:unsat|sat|unknown|error)(?: ; |\n)/,
  ],
  certificate: [/^(?:\s*#.*\n)*\s*anywidth-certificate\b/],
  // A merge may have put its markers first.
  "lock file": [/^anywidth lock \d/m],
  page: [/^<!doctype html>[\s\S]{0,1000}<title>anywidth audit</],
};
const OPENING_BYTES = 2 ** 16;

export type OutputKind = keyof typeof OPENINGS;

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

/** `what` is the output, as a message calls it. */
export function refuseInputs(path: string, what: string, inputs: readonly FileReference[]): void {
  const identity = identityOf(path);
  if (identity && inputs.some((input) => identityOf(input) === identity))
    throw new UsageError(`${path}: ${what} would replace this input: name another file`);
}

function openingOf(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(OPENING_BYTES);
    return decodeText(bytes.subarray(0, readSync(descriptor, bytes)));
  } finally {
    closeSync(descriptor);
  }
}

export function refuseOtherFile(path: string, kind: OutputKind): void {
  // With `--output /dev/stdout`, the shell has named the file, and this run has begun to fill it.
  if (!isRegularFile(path) || /^\/(?:dev|proc)\/(?!shm)/.test(path)) return;
  const opening = onDisk(path, () => openingOf(path));
  if (opening.trim() === "" || OPENINGS[kind].some((pattern) => pattern.test(opening))) return;
  const advice = "name another file, or delete this one";
  throw new UsageError(`${path}: the ${kind} would replace a file that is no ${kind}: ${advice}`);
}

/** The outputs that an earlier run left, and this one has not yet made its own. */
const outdated = new Set<string>();

function warnOfOutdated(): void {
  for (const path of outdated) {
    const warning = `${path} is not written: it still holds the result of an earlier run`;
    process.stderr.write(`warning: ${printable(warning)}\n`);
  }
}

/** However the run ends, it says so if an old file is still there, which could pass for its result. */
export function expectOutput(path: string): void {
  if (!isRegularFile(path) || statSync(path).size === 0) return;
  outdated.add(path);
  process.off("exit", warnOfOutdated).on("exit", warnOfOutdated);
}

export const noteWritten = (path: string): void => void outdated.delete(path);

/** Call it before the work, so that a slip costs no time either. */
export function reserveOutput(path: string, kind: OutputKind): void {
  refuseOtherFile(path, kind);
  expectOutput(path);
}

export function writeOutput(path: string, kind: OutputKind, content: string): void {
  // The file may have come during the run.
  refuseOtherFile(path, kind);
  writeFileAtomically(path, content);
  noteWritten(path);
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
