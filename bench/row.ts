import type { Measured } from "./run.ts";

/** One line of the speed table. */
export interface Row {
  readonly work: string;
  readonly target: string;
  readonly measured: string;
  /** Undefined if it could not be measured. */
  readonly isMet?: boolean;
}

export interface Workplace {
  /** A folder of problems, which need not exist. */
  readonly corpus: string;
  /** An empty folder, which is removed afterwards. */
  readonly folder: string;
}

/** The time of a run that failed would mean nothing. */
export async function succeeding(running: Promise<Measured>): Promise<Measured> {
  const run = await running;
  if (run.status === 0) return run;
  throw new Error(`the command exited with ${run.status}: ${run.stdout.trim().split("\n").at(-1)}`);
}

const RUNS = 3;

/** The middle one of three runs, by the figure. */
export async function median<Run>(
  run: () => Promise<Run>,
  figure: (result: Run) => number,
): Promise<Run> {
  const results: Run[] = [];
  while (results.length < RUNS) results.push(await run());
  return results.sort((a, b) => figure(a) - figure(b))[RUNS >> 1];
}
