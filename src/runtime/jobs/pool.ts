// Worker threads with a large stack. A task that overruns, or whose worker dies, fails alone.
import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { messageOf } from "../../support/thrown.ts";
import { UsageError } from "../system/errors.ts";
import { showPath } from "../system/files.ts";
import type { Reply } from "./serve.ts";
import { takeWorker } from "./spawn.ts";

export interface PoolOptions {
  /** `"prove/prove"` names src/tools/prove/prove.worker.ts, a file that calls `serve`. */
  readonly worker: string | URL;
  /** Plain data for each worker's start. */
  readonly setup?: unknown;
  readonly jobs?: number;
  /**
   * A worker is sent its next task early, so it never waits. Every other one takes the latest task:
   * neighbours are alike, so each has less code to warm up. The tasks' handler must be synchronous.
   */
  readonly manyShortTasks?: boolean;
  /** The limit on each script that a worker imports as it starts. A task's time begins after that. */
  readonly scriptSeconds?: number;
  /** A worker whose heap has grown past this is replaced between tasks. */
  readonly recycleMegabytes?: number;
  /** The room for new objects. More is faster, and a thread keeps it for as long as it lives. */
  readonly youngMegabytes?: number;
  /** Gives the pool its threads, in place of new ones. */
  readonly lend?: () => Runner;
}

/** What a pool asks of a thread. */
export type Runner = Pick<Thread, "heapMegabytes" | "isAlive" | "answer" | "send" | "stop">;

/** A task got no answer, because its time ran out or its worker died. */
export class WorkerLost extends Error {
  override readonly name = "WorkerLost";
  constructor(
    readonly why: "timeout" | "memory" | "death",
    message: string,
    /** What the worker last passed to `announce`, in this task or in its start. */
    readonly activity: string | undefined,
  ) {
    super(message);
  }
}

const RECYCLE_MEGABYTES = 384;
const PLENTY_PER_JOB = 4;
const LOAD_SECONDS = 60;
/** However short the time for a task, a script gets this long, which includes compiling it. */
const LEAST_SCRIPT_SECONDS = 3;
const LONGEST_TIMER = 2 ** 31 - 1;

function limitOf(
  seconds: number | undefined,
  isLoad: boolean,
  script?: string,
): number | undefined {
  if (script) return Math.max(seconds ?? LOAD_SECONDS, LEAST_SCRIPT_SECONDS);
  return isLoad ? Math.max(seconds ?? 0, LOAD_SECONDS) : seconds;
}

/** One worker, which answers one request at a time. Its first answer says that it has started. */
export class Thread {
  heapMegabytes = 0;
  isAlive = true;
  onActivity: (activity: string) => void = () => {};
  readonly #worker: Worker;
  #activity: string | undefined;
  #script: string | undefined;
  #restartClock: () => void = () => {};
  #settle: ((outcome: { result: unknown } | Error) => void) | undefined;

  constructor(options: PoolOptions) {
    this.#worker = takeWorker(options.worker, options.youngMegabytes);
    this.#worker.postMessage(options.setup);
    // What a script prints must not end up inside a report.
    for (const stream of [this.#worker.stdout, this.#worker.stderr])
      stream.on("data", (chunk: Buffer) => process.stderr.write(chunk));
    this.#worker.on("message", (reply: Reply) => this.#receive(reply));
    // An error is told at the exit, which comes after the answers that were sent before it.
    let death: readonly [WorkerLost["why"], string] | undefined;
    this.#worker.on("error", (error: NodeJS.ErrnoException | undefined) => {
      const isFull = error?.code === "ERR_WORKER_OUT_OF_MEMORY";
      death = isFull
        ? ["memory", "it ran out of memory"]
        : ["death", `its thread died: ${messageOf(error)}`];
    });
    this.#worker.on("exit", (code) => {
      const [why, message] = death ?? ["death", `its thread exited with code ${code}`];
      this.#lose(why, message);
    });
  }

  /** For a load, `seconds` is the limit on each of the user's scripts. */
  answer(seconds?: number, isLoad = false): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      this.#restartClock = () => {
        const limit = limitOf(seconds, isLoad, this.#script);
        clearTimeout(timer);
        if (limit === undefined) return;
        timer = setTimeout(
          () => this.#lose("timeout", `it did not finish in ${limit} s`),
          Math.min(limit * 1000, LONGEST_TIMER),
        );
      };
      this.#restartClock();
      this.#settle = (outcome) => {
        clearTimeout(timer);
        this.#restartClock = () => {};
        this.#settle = undefined;
        this.#activity = undefined;
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome.result);
      };
    });
  }

  send(task: unknown): void {
    this.#worker.postMessage(task);
  }

  stop(): void {
    this.#lose("death", "it was stopped");
  }

  #receive(reply: Reply): void {
    if (reply.kind === "activity") {
      this.#activity = reply.activity;
      this.onActivity(reply.activity);
    } else if (reply.kind === "script") {
      this.#script = reply.file;
      this.#restartClock();
    }
    // An answer that nobody waits for must not be taken for the next task's.
    else if (!this.#settle) this.stop();
    else if (reply.kind === "result") {
      this.heapMegabytes = reply.heapMegabytes;
      this.#settle(reply);
    } else if (reply.isUsage) this.#settle(new UsageError(reply.message));
    else this.#settle(Object.assign(new Error(reply.message), { stack: reply.stack }));
  }

  #lose(why: WorkerLost["why"], message: string): void {
    this.isAlive = false;
    void this.#worker.terminate();
    this.#settle?.(
      this.#script
        ? new UsageError(`${showPath(this.#script)}: while it was imported, ${message}`)
        : new WorkerLost(why, message, this.#activity),
    );
  }
}

interface Job<Task, Result> {
  readonly task: Task;
  readonly seconds: number | undefined;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/** Workers start when there is work for them. By default, tasks start in the order given. */
export class Pool<Task, Result> {
  readonly #options: PoolOptions;
  readonly #threads = new Set<Runner>();
  readonly #queue: Job<Task, Result>[] = [];
  readonly #idle: Runner[] = [];
  #jobs: number;
  #starting = 0;
  #isClosed = false;

  constructor(options: PoolOptions) {
    this.#options = options;
    this.#jobs = options.jobs ?? availableParallelism();
  }

  /**
   * Rejects with `WorkerLost` if the task overruns `seconds` or its worker dies. If the task or the
   * worker's start throws, it rejects with that error, and a `UsageError` stays one.
   */
  run(task: Task, seconds?: number): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#queue.push({ task, seconds, resolve, reject });
      this.#dispatch();
    });
  }

  /** Stops every worker. Tasks that are not done never settle. */
  close(): void {
    this.#isClosed = true;
    for (const thread of this.#threads) thread.stop();
  }

  #dispatch(): void {
    if (this.#isClosed) return;
    while (this.#idle.length > 0 && this.#queue.length > 0) {
      const thread = this.#idle.pop() as Runner;
      if (thread.isAlive) void this.#work(thread, this.#nextJob(thread));
      else this.#threads.delete(thread);
    }
    while (this.#threads.size < this.#jobs && this.#starting < this.#queue.length)
      void this.#start();
  }

  #nextJob(thread: Runner): Job<Task, Result> {
    const isAtBack = this.#options.manyShortTasks && [...this.#threads].indexOf(thread) % 2 === 1;
    return (isAtBack ? this.#queue.pop() : this.#queue.shift()) as Job<Task, Result>;
  }

  async #start(): Promise<void> {
    const thread = this.#options.lend?.() ?? new Thread(this.#options);
    this.#threads.add(thread);
    this.#starting++;
    try {
      await thread.answer(this.#options.scriptSeconds, true);
    } catch (error) {
      thread.stop();
      // The workers that did start carry on. With none, another would only fail in the same way.
      const started = this.#threads.size - this.#starting;
      if (started > 0) this.#jobs = started;
      else if (!this.#isClosed) for (const job of this.#queue.splice(0)) job.reject(error);
    }
    this.#starting--;
    this.#release(thread);
  }

  async #work(thread: Runner, first: Job<Task, Result>): Promise<void> {
    const { manyShortTasks, recycleMegabytes = RECYCLE_MEGABYTES } = this.#options;
    thread.send(first.task);
    let job: Job<Task, Result> | undefined = first;
    while (job && thread.isAlive) {
      const looksAhead = manyShortTasks && this.#queue.length > PLENTY_PER_JOB * this.#jobs;
      const ahead = looksAhead ? this.#nextJob(thread) : undefined;
      if (ahead) thread.send(ahead.task);
      try {
        job.resolve((await thread.answer(job.seconds)) as Result);
      } catch (error) {
        if (!this.#isClosed) job.reject(error);
      }
      if (thread.heapMegabytes > recycleMegabytes) thread.stop();
      job = ahead;
    }
    if (job) this.#queue.unshift(job);
    this.#release(thread);
  }

  #release(thread: Runner): void {
    if (thread.isAlive) this.#idle.push(thread);
    else this.#threads.delete(thread);
    this.#dispatch();
  }
}

/** One task on a worker of its own, for work that only needs the large stack. */
export async function runInWorker<Task, Result>(worker: string, task: Task): Promise<Result> {
  const pool = new Pool<Task, Result>({ worker, jobs: 1 });
  try {
    return await pool.run(task);
  } finally {
    pool.close();
  }
}
