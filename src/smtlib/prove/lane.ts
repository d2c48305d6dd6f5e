// One worker, and the watch that ends it when a search runs past its time.
import type { Destinations, ExportedFile } from "../../export/index.ts";
import { messageOf, UsageError } from "../../project/errors.ts";
import { Pool, WorkerLost } from "../../project/pool.ts";
import { Alarm } from "./alarm.ts";
import { LEMMA_SECONDS, timeLimitReason } from "./clock.ts";
import type { Answer, Problem, Reply, Setup, Task } from "./tasks.ts";

export interface Settings {
  /** Seconds for each problem. */
  readonly timeout: number;
  readonly using: readonly string[];
  /** Another worker than the bundled one, for tests. */
  readonly worker?: URL;
}

const WATCH_MILLISECONDS = 50;
/** A worker says when it should be replaced. Past this, it is replaced whatever that costs. */
const MOST_MEGABYTES = 1024;

/** The pool's own limit is fixed when a task starts. This one waits while lemmas are checked. */
export class Lane {
  #current: { readonly pool: Pool<Task, Reply>; readonly alarm: Alarm } | undefined;
  readonly #fatal: number[] = [];

  constructor(readonly settings: Settings) {}

  /** Undefined if the worker had to be ended. */
  async #run(task: Task): Promise<Reply | undefined> {
    const { pool, alarm } = this.#open();
    let watch: NodeJS.Timeout | undefined;
    const overrun = new Promise<undefined>((resolve) => {
      watch = setInterval(() => {
        if (!alarm.isDue) return;
        this.close();
        resolve(undefined);
      }, WATCH_MILLISECONDS).unref();
    });
    try {
      const reply = await Promise.race([pool.run(task), overrun]);
      if (reply || alarm.suspect < 0) return reply;
    } catch (error) {
      this.close();
      if (alarm.suspect < 0) throw error;
    } finally {
      clearInterval(watch);
    }
    // A user's lemma is to blame, and not the task, which gets another try without it.
    this.#fatal.push(alarm.suspect);
    return this.#run(task);
  }

  /** Only a fault that every problem would meet, such as a bad `--using`, is thrown. */
  async answer(problem: Problem): Promise<readonly Answer[]> {
    const start = performance.now();
    let message = timeLimitReason(this.settings.timeout);
    try {
      const answers = (await this.#run({ kind: "answer", problem })) as Answer[] | undefined;
      if (answers?.[0].isWorkerSpent) this.close();
      if (answers) return answers;
    } catch (error) {
      const isLoading = error instanceof WorkerLost && error.why === "timeout";
      if (error instanceof UsageError || isLoading) throw error;
      message = `the search broke down: ${messageOf(error)}`;
    }
    return [{ result: "unknown", message, seconds: (performance.now() - start) / 1000 }];
  }

  /** The files that hold the proofs of problems that were answered `unsat`. */
  async export(problems: readonly Problem[], to: Destinations): Promise<readonly ExportedFile[]> {
    const files = await this.#run({ kind: "export", problems, to });
    if (files) return files as readonly ExportedFile[];
    throw new UsageError("nothing was exported: finding the proofs again took too long");
  }

  close(): void {
    this.#current?.pool.close();
    this.#current = undefined;
  }

  #open(): { readonly pool: Pool<Task, Reply>; readonly alarm: Alarm } {
    if (this.#current) return this.#current;
    const { timeout, using, worker = "smtlib/prove/prove" } = this.settings;
    const alarm = new Alarm();
    const setup: Setup = { timeout, using, fatal: [...this.#fatal], alarm: alarm.memory };
    const pool = new Pool<Task, Reply>({
      worker,
      setup,
      jobs: 1,
      startSeconds: LEMMA_SECONDS,
      recycleMegabytes: MOST_MEGABYTES,
    });
    this.#current = { pool, alarm };
    return this.#current;
  }
}
