// The warm threads of a process: one for each role, and a spare for when one has to be ended.
import { setTimeout as sleep } from "node:timers/promises";
import type { Runner } from "../../runtime/jobs/pool.ts";
import { awaitedLater } from "../../runtime/jobs/scheduler.ts";
import type { Snapshot, WarmTask } from "./protocol.ts";
import { WarmThread } from "./thread.ts";

/** A role keeps its thread, so that a check which never ends cannot hold up a goal. */
export type Role = "check" | "goal" | "helper";

/** Most checks are over before a second thread could help. */
const HELPER_MILLISECONDS = 500;
/** A spare starts once the work that is waited for has had the cores. */
const SPARE_MILLISECONDS = 1500;

/** A new error would hold its stack's closures, and through them each lease the one before it. */
const STOPPED = new DOMException("its thread was given back", "AbortError");

/** A thread with a snapshot loaded, until `stop` gives it back. It is also what a pool runs on. */
export class Lease implements Runner {
  readonly heapMegabytes = 0;
  readonly #thread: Promise<WarmThread>;
  readonly #load: (thread: WarmThread, seconds?: number) => Promise<void>;
  readonly #stopped = new AbortController();
  #held: WarmThread | undefined;
  #next: WarmTask | undefined;

  constructor(
    take: (stopped: AbortSignal) => Promise<WarmThread>,
    load: (thread: WarmThread, seconds?: number) => Promise<void>,
  ) {
    this.#thread = awaitedLater(take(this.#stopped.signal));
    this.#load = load;
  }

  get isAlive(): boolean {
    return !this.#stopped.signal.aborted && this.#held?.isAlive !== false;
  }

  async load(seconds?: number): Promise<void> {
    this.#held = await this.#thread;
    await this.#whileHeld((thread) => this.#load(thread, seconds));
  }

  readonly ask: WarmThread["ask"] = (...request) =>
    this.#whileHeld((thread) => thread.ask(...request));

  send(task: unknown): void {
    this.#next = task as WarmTask;
  }

  answer(seconds?: number): Promise<unknown> {
    return this.#next ? this.ask(this.#next, seconds) : this.load(seconds);
  }

  stop(): void {
    this.#stopped.abort(STOPPED);
  }

  /** An answer that comes after `stop` may be that of an interrupted script, so nobody gets it. */
  async #whileHeld<T>(work: (thread: WarmThread) => Promise<T>): Promise<T> {
    const { signal } = this.#stopped;
    signal.throwIfAborted();
    try {
      return await work(this.#held as WarmThread).finally(() => signal.throwIfAborted());
    } finally {
      if (!this.isAlive) this.stop();
    }
  }
}

export class Threads {
  /** Each settles when the role's last lease has ended, with the thread that it had. */
  readonly #returned = new Map<Role, Promise<WarmThread | undefined>>();
  readonly #all = new Set<WarmThread>();
  readonly #warmUp: (thread: WarmThread) => Promise<void>;
  #spare: WarmThread | undefined;
  #helpers = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(warmUp: (thread: WarmThread) => Promise<void>) {
    this.#warmUp = warmUp;
  }

  /** A role's lease begins when the one before it has been stopped. Helpers run side by side. */
  lease(role: Role, snapshot: Snapshot, withDefinitions = false): Lease {
    return new Lease(
      (stopped) =>
        role === "helper"
          ? this.#takeHelper(snapshot, stopped)
          : this.#take(role, snapshot, stopped),
      (thread, seconds) => thread.load(snapshot, withDefinitions, seconds),
    );
  }

  close(): void {
    clearTimeout(this.#timer);
    for (const thread of this.#all) thread.stop();
  }

  #take(role: Role, snapshot: Snapshot, stopped: AbortSignal): Promise<WarmThread> {
    const before = this.#returned.get(role) ?? Promise.resolve(undefined);
    const taken = before.then((thread) => this.#fitting(thread, snapshot));
    this.#returned.set(
      role,
      taken.then((thread) => this.#whenBack(thread, stopped)),
    );
    return taken;
  }

  async #takeHelper(snapshot: Snapshot, stopped: AbortSignal): Promise<WarmThread> {
    await sleep(HELPER_MILLISECONDS, undefined, { signal: stopped });
    const thread = this.#fitting(undefined, snapshot);
    this.#helpers++;
    void this.#whenBack(thread, stopped).then(() => {
      this.#helpers--;
      if (this.#spare?.isAlive) thread.stop();
      else this.#spare = thread;
    });
    return thread;
  }

  async #whenBack(thread: WarmThread, stopped: AbortSignal): Promise<WarmThread> {
    if (!stopped.aborted) await new Promise((resume) => stopped.addEventListener("abort", resume));
    await thread.interrupt();
    this.#planSpare();
    return thread;
  }

  /** The thread itself, or else the spare, or else a new one. */
  #fitting(thread: WarmThread | undefined, snapshot: Snapshot): WarmThread {
    if (thread?.fits(snapshot)) return thread;
    thread?.stop();
    const spare = this.#spare;
    this.#spare = undefined;
    return spare ? this.#fitting(spare, snapshot) : this.#start();
  }

  #start(): WarmThread {
    for (const thread of this.#all) if (!thread.isAlive) this.#all.delete(thread);
    const thread = new WarmThread();
    this.#all.add(thread);
    return thread;
  }

  #planSpare(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      if (this.#spare?.isAlive || this.#helpers > 0) return;
      const thread = this.#start();
      this.#spare = thread;
      this.#warmUp(thread).catch(() => thread.stop());
    }, SPARE_MILLISECONDS).unref();
  }
}
