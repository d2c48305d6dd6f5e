// Runs a program as a process of its own, and measures it from outside.
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import type { Report } from "../src/api/driver/report.ts";
import { UsageError } from "../src/runtime/system/errors.ts";
import { packageRoot } from "../src/runtime/system/layout.ts";

export interface Measured {
  readonly status: number | null;
  readonly stdout: string;
  /** Wall time, from before the process starts until it has ended. */
  readonly seconds: number;
  /** These two are known for anywidth only, and cover all its threads. */
  readonly cpuSeconds: number;
  readonly peakMebibytes: number;
}

export interface RunOptions {
  readonly cwd?: string;
  /** Holds all the process's threads to one core, where `taskset` is there to do it. */
  readonly oneCore?: boolean;
  /** Lets the progress bar and any errors through. */
  readonly showsProgress?: boolean;
}

/** One line of `anywidth prove --json`. */
export type Outcome = Report;

const REPORT_USAGE = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`.replace(
  "\n",
  "",
);
const FILES_PER_PROCESS = 5000;

/** The command that pins another to the first core that this process may use. */
export function pinning(): string[] {
  const { stdout } = spawnSync("taskset", ["-cp", String(process.pid)], { encoding: "utf8" });
  const core = /: (\d+)/.exec(stdout ?? "");
  return core ? ["taskset", "-c", core[1]] : [];
}

export async function measure(
  command: readonly string[],
  options: RunOptions = {},
): Promise<Measured> {
  const [program, ...args] = [...(options.oneCore ? pinning() : []), ...command];
  const start = performance.now();
  const child = spawn(program, args, {
    cwd: options.cwd,
    // Where it is set, it slows the start of every Node process, and so flatters a ratio.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    stdio: ["ignore", "pipe", options.showsProgress ? "inherit" : "ignore", "pipe"],
  });
  const [stdout, report, status] = await Promise.all([
    text(child.stdout as Readable),
    text(child.stdio[3] as Readable),
    new Promise<number | null>((resolve, reject) => child.on("close", resolve).on("error", reject)),
  ]);
  const seconds = (performance.now() - start) / 1000;
  const usage: NodeJS.ResourceUsage | undefined = report ? JSON.parse(report) : undefined;
  const cpuSeconds = usage ? (usage.userCPUTime + usage.systemCPUTime) / 1e6 : Number.NaN;
  return {
    status,
    stdout,
    seconds,
    cpuSeconds,
    peakMebibytes: (usage?.maxRSS ?? Number.NaN) / 1024,
  };
}

/** The built command of this checkout, or of the copy at `root`. */
export function anywidth(
  args: readonly string[],
  options: RunOptions = {},
  root = packageRoot,
): Promise<Measured> {
  const bin = join(root, "dist", "src", "tools", "cli", "bin.js");
  return measure([process.execPath, "--import", REPORT_USAGE, bin, ...args], options);
}

/** The outcomes for each file, and the time that the processes took. */
export async function proveAll(
  files: readonly string[],
  flags: readonly string[],
  options: RunOptions,
): Promise<{ outcomes: Map<string, Outcome[]>; seconds: number }> {
  const outcomes = new Map(files.map((file) => [file, [] as Outcome[]]));
  let seconds = 0;
  for (let from = 0; from < files.length; from += FILES_PER_PROCESS) {
    const part = files.slice(from, from + FILES_PER_PROCESS);
    const run = await anywidth(["prove", "--json", ...flags, "--", ...part], options);
    seconds += run.seconds;
    for (const line of run.stdout.split("\n").filter(Boolean)) {
      const outcome: Outcome = JSON.parse(line);
      outcomes.get(outcome.file)?.push(outcome);
    }
  }
  const unanswered = files.find((file) => outcomes.get(file)?.length === 0);
  if (unanswered) throw new UsageError(`anywidth prove ended with no answer for ${unanswered}`);
  return { outcomes, seconds };
}
