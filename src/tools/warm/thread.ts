// One warm thread, as its owner sees it.
import { setTimeout as sleep } from "node:timers/promises";
import { Thread } from "../../runtime/jobs/pool.ts";
import { SHARED, type Snapshot, type WarmAnswers, type WarmTask } from "./protocol.ts";

/** How long a script that is told to stop may run on, before its thread is ended. */
const GRACE_MILLISECONDS = 150;
/** What scripts leave behind, such as timers, goes with the thread. */
const MOST_MEGABYTES = 384;

export class WarmThread {
  readonly #shared = new Int32Array(new SharedArrayBuffer(4 * SHARED.length));
  readonly #thread = new Thread({ worker: "warm/warm", setup: this.#shared, youngMegabytes: 48 });
  readonly #pins = new Map<string, string>();
  /** Settles when the thread has answered all that it was asked. It never rejects. */
  #idle: Promise<unknown> = this.#thread.answer().catch(() => this.stop());
  #loaded: Snapshot | undefined;
  #isSpent = false;

  get isAlive(): boolean {
    return this.#thread.isAlive;
  }

  /** Whether it would load the snapshot as a new thread would. */
  fits({ pins }: Snapshot): boolean {
    if (!this.isAlive || this.#isSpent || this.#thread.heapMegabytes > MOST_MEGABYTES) return false;
    return [...pins].every(([file, hash]) => (this.#pins.get(file) ?? hash) === hash);
  }

  async load(snapshot: Snapshot, withDefinitions: boolean, seconds?: number): Promise<void> {
    if (this.#loaded === snapshot) return;
    this.#loaded = undefined;
    for (const [file, hash] of snapshot.pins) this.#pins.set(file, hash);
    const { isSpent } = await this.ask({ kind: "load", snapshot, withDefinitions }, seconds);
    this.#isSpent ||= isSpent;
    this.#loaded = snapshot;
  }

  /** The task starts after those before it. */
  ask<Kind extends WarmTask["kind"]>(
    task: WarmTask & { kind: Kind },
    seconds?: number,
    onActivity: (activity: string) => void = () => {},
  ): Promise<WarmAnswers[Kind]> {
    const answer = this.#idle.then(() => {
      if (!this.isAlive) throw new Error("its thread has ended");
      this.#thread.onActivity = onActivity;
      this.#thread.send(task);
      return this.#thread.answer(seconds, task.kind === "load");
    });
    this.#idle = answer.catch(() => {});
    return answer as Promise<WarmAnswers[Kind]>;
  }

  /** Ends what it is doing. A search stops at its next step, and any other loop with the thread. */
  async interrupt(): Promise<void> {
    Atomics.store(this.#shared, SHARED.shouldStop, 1);
    const idle = this.#idle.then(() => true);
    let wasInScript = false;
    while (!(await Promise.race([idle, sleep(GRACE_MILLISECONDS / 2, false, { ref: false })]))) {
      const isInScript = Atomics.load(this.#shared, SHARED.runsScript) === 1;
      if (wasInScript && isInScript) this.stop();
      wasInScript = isInScript;
    }
    Atomics.store(this.#shared, SHARED.shouldStop, 0);
  }

  stop(): void {
    this.#thread.stop();
  }
}
