// The worker's side of a `Pool`. A file named NAME.worker.ts calls `serve` once.
import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { messageOf } from "../../support/thrown.ts";
import { UsageError } from "../system/errors.ts";

export type Reply =
  | { kind: "activity"; activity: string }
  | { kind: "script"; file: string | undefined }
  | { kind: "result"; result: unknown; heapMegabytes: number }
  | { kind: "error"; message: string; stack?: string; isUsage: boolean };

type Handler<Task, Result> = (task: Task) => Result | Promise<Result>;

let isServing = false;

function send(reply: Reply): void {
  if (isServing) parentPort?.postMessage(reply);
}

/** Says what the worker is about to do. If it never comes back, `WorkerLost.activity` holds this. */
export function announce(activity: string): void {
  send({ kind: "activity", activity });
}

/** Runs a user's script as it is imported. That has a time limit of its own, and takes any blame. */
export async function whileImporting<T>(file: string, run: () => Promise<T>): Promise<T> {
  send({ kind: "script", file });
  try {
    return await run();
  } finally {
    send({ kind: "script", file: undefined });
  }
}

async function answer(work: () => unknown): Promise<void> {
  try {
    const result = await work();
    send({ kind: "result", result, heapMegabytes: getHeapStatistics().used_heap_size / 2 ** 20 });
  } catch (error) {
    const stack = error instanceof Error ? error.stack : undefined;
    send({ kind: "error", message: messageOf(error), stack, isUsage: error instanceof UsageError });
  }
}

/** `start` gets the pool's `setup`, and gives the function that does each task. All is plain data. */
export function serve<Setup, Task, Result>(
  start: (setup: Setup) => Handler<Task, Result> | Promise<Handler<Task, Result>>,
): void {
  isServing = true;
  parentPort?.once("message", (setup: Setup) =>
    answer(async () => {
      const handle = await start(setup);
      parentPort?.on("message", (task: Task) => answer(() => handle(task)));
    }),
  );
}
