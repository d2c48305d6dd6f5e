// Which job runs when, for `check`, `audit` and `prove`. Threads are the pool's business.

export interface Plan<Job, Result> {
  readonly run: (job: Job) => Promise<Result>;
  /** The jobs that a result calls for, as a proof calls for the lemmas that it cites. */
  readonly follows?: (result: Result) => readonly Job[];
  /** Called as soon as a job is done, with how many are known to be needed. */
  readonly onDone?: (job: Job, result: Result, total: number) => void;
}

/** A rejection is reported where the promise is awaited, which may be long after it happens. */
export function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}

export class Scheduler<Job, Result> {
  readonly #results = new Map<Job, Promise<Result>>();

  constructor(readonly plan: Plan<Job, Result>) {}

  /** Starts the job, unless it has been started. Those that it calls for start when it is done. */
  start(job: Job): Promise<Result> {
    const result = this.#results.get(job) ?? awaitedLater(this.#run(job));
    this.#results.set(job, result);
    return result;
  }

  /** The results of these jobs and of all that they call for, but for the settled ones. */
  async finish(
    roots: readonly Job[],
    isSettled: (job: Job) => boolean = () => false,
  ): Promise<Map<Job, Result>> {
    const needed = new Set(roots);
    const results = new Map<Job, Result>();
    for (const root of roots) if (!isSettled(root)) void this.start(root);
    for (const job of needed) {
      if (isSettled(job)) continue;
      const result = await this.start(job);
      results.set(job, result);
      for (const next of this.plan.follows?.(result) ?? []) needed.add(next);
    }
    return results;
  }

  /**
   * Takes a job only when fewer than `atOnce` are running, and hands the results over in order. It
   * keeps none after that, so a stream of any length needs no more memory than a short one.
   */
  async stream(
    jobs: Iterable<Job>,
    atOnce: number,
    onResult: (job: Job, result: Result) => void,
  ): Promise<void> {
    const running = new Set<Promise<void>>();
    let delivered = Promise.resolve();
    for (const job of jobs) {
      const result = this.start(job);
      const done: Promise<void> = result.then(() => void running.delete(done));
      running.add(awaitedLater(done));
      delivered = awaitedLater(
        delivered.then(async () => {
          onResult(job, await result);
          this.#results.delete(job);
        }),
      );
      if (running.size >= atOnce) await Promise.race(running);
    }
    await Promise.all([...running, delivered]);
  }

  async #run(job: Job): Promise<Result> {
    const { run, follows, onDone } = this.plan;
    const result = await run(job);
    for (const next of follows?.(result) ?? []) void this.start(next);
    onDone?.(job, result, this.#results.size);
    return result;
  }
}
