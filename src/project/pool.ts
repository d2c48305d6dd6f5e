// Worker threads with a large stack. A task that overruns, or whose worker dies, fails alone.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { messageOf, UsageError } from "./errors.ts";
import { isBuilt, packageRoot, runnableFile } from "./layout.ts";
import type { Reply } from "./serve.ts";

export interface PoolOptions {
  /** `"smtlib/prove"` names src/smtlib/prove.worker.ts, a file that calls `serve`. */
  readonly worker: string | URL;
  /** Plain data for each worker's start. */
  readonly setup?: unknown;
  readonly jobs?: number;
  /** Every other worker takes the latest task. Neighbours are alike, so each has less to warm up. */
  readonly fromBothEnds?: boolean;
  /** The limit on a worker's start. A task's own time begins after that. */
  readonly startSeconds?: number;
  /** A worker whose heap has grown past this is replaced between tasks: terms are never freed. */
  readonly recycleMegabytes?: number;
}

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

const RESOURCE_LIMITS = {
  stackSizeMb: 256,
  maxYoungGenerationSizeMb: 96,
  maxOldGenerationSizeMb: 4096,
};
const RECYCLE_MEGABYTES = 384;
const LONGEST_TIMER = 2 ** 31 - 1;

function spawn({ worker, setup }: PoolOptions): Worker {
  const url =
    typeof worker === "string"
      ? pathToFileURL(runnableFile(join(packageRoot, "src", `${worker}.worker.ts`)))
      : worker;
  const options = {
    workerData: setup,
    resourceLimits: RESOURCE_LIMITS,
    execArgv: [],
    stdout: true,
  };
  if (isBuilt) return new Worker(url, options);
  const [tsx, entry] = [import.meta.resolve("tsx/esm/api"), url.href].map((text) =>
    JSON.stringify(text),
  );
  const throughTsx = `import(${tsx}).then((tsx) => tsx.register()).then(() => import(${entry}))`;
  return new Worker(throughTsx, { ...options, eval: true });
}

/** One worker, which answers one request at a time. Its first answer says that it has started. */
class Thread {
  heapMegabytes = 0;
  isAlive = true;
  readonly #worker: Worker;
  #activity: string | undefined;
  #settle: ((outcome: { result: unknown } | Error) => void) | undefined;

  constructor(options: PoolOptions) {
    this.#worker = spawn(options);
    // What a script prints must not end up inside a report.
    this.#worker.stdout.on("data", (chunk: Buffer) => process.stderr.write(chunk));
    this.#worker.on("message", (reply: Reply) => this.#receive(reply));
    this.#worker.on("exit", (code) => this.#lose("death", `its thread exited with code ${code}`));
    this.#worker.on("error", (error: NodeJS.ErrnoException | undefined) => {
      if (error?.code === "ERR_WORKER_OUT_OF_MEMORY") this.#lose("memory", "it ran out of memory");
      else this.#lose("death", `its thread died: ${messageOf(error)}`);
    });
  }

  answer(seconds = Number.POSITIVE_INFINITY): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => this.#lose("timeout", `it did not finish in ${seconds} s`),
        Math.min(seconds * 1000, LONGEST_TIMER),
      );
      this.#settle = (outcome) => {
        clearTimeout(timer);
        this.#settle = undefined;
        this.#activity = undefined;
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome.result);
      };
    });
  }

  ask(task: unknown, seconds?: number): Promise<unknown> {
    this.#worker.postMessage(task);
    return this.answer(seconds);
  }

  stop(): void {
    this.#lose("death", "it was stopped");
  }

  #receive(reply: Reply): void {
    if (reply.kind === "activity") this.#activity = reply.activity;
    else if (reply.kind === "result") {
      this.heapMegabytes = reply.heapMegabytes;
      this.#settle?.(reply);
    } else if (reply.isUsage) this.#settle?.(new UsageError(reply.message));
    else this.#settle?.(Object.assign(new Error(reply.message), { stack: reply.stack }));
  }

  #lose(why: WorkerLost["why"], message: string): void {
    this.isAlive = false;
    void this.#worker.terminate();
    this.#settle?.(new WorkerLost(why, message, this.#activity));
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
  readonly #threads = new Set<Thread>();
  readonly #queue: Job<Task, Result>[] = [];
  readonly #idle: Thread[] = [];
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
      const thread = this.#idle.pop() as Thread;
      if (thread.isAlive) void this.#work(thread, this.#nextJob(thread));
      else this.#threads.delete(thread);
    }
    while (this.#threads.size < this.#jobs && this.#starting < this.#queue.length)
      void this.#start();
  }

  #nextJob(thread: Thread): Job<Task, Result> {
    const isAtBack = this.#options.fromBothEnds && [...this.#threads].indexOf(thread) % 2 === 1;
    return (isAtBack ? this.#queue.pop() : this.#queue.shift()) as Job<Task, Result>;
  }

  async #start(): Promise<void> {
    const thread = new Thread(this.#options);
    this.#threads.add(thread);
    this.#starting++;
    try {
      await thread.answer(this.#options.startSeconds);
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

  async #work(
    thread: Thread,
    { task, seconds, resolve, reject }: Job<Task, Result>,
  ): Promise<void> {
    try {
      resolve((await thread.ask(task, seconds)) as Result);
    } catch (error) {
      if (!this.#isClosed) reject(error);
    }
    if (thread.heapMegabytes > (this.#options.recycleMegabytes ?? RECYCLE_MEGABYTES)) thread.stop();
    this.#release(thread);
  }

  #release(thread: Thread): void {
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
