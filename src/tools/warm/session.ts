// What lasts from one check to the next in a process that makes many: threads, outcomes and syntax.
import { join } from "node:path";
import { packageRoot } from "../../runtime/system/layout.ts";
import type { Warmth } from "../check/checker.ts";
import { type Entries, Memory } from "./memory.ts";
import { Outline } from "./outline.ts";
import type { Compiled, Snapshot } from "./protocol.ts";
import { type Buffers, takeSnapshot } from "./snapshot.ts";
import type { WarmThread } from "./thread.ts";
import { type Lease, Threads } from "./threads.ts";

/** A spare loads this, so that it has read the rules of `auto` before anyone waits for it. */
const WARM_UP = `import { auto, theorem } from "anywidth";
theorem("warm", "forall (x y : bv n), x & y <=u x | y", auto()).run();`;
const WARM_UP_FILE = join(packageRoot, "warm-up.ts");

export interface SessionOptions {
  /** Whether a script that failed is spared another run, while nothing that it depends on changes. */
  readonly keepsFailures: boolean;
}

export class Session {
  readonly threads: Threads = new Threads((thread) => this.#warmUp(thread));
  readonly #options: SessionOptions;
  readonly #entries: Entries = new Map();
  readonly #compiled = new Map<string, Compiled>();
  readonly #outlines = new Map<string, Outline>();
  #warmUpSnapshot: Snapshot | undefined;

  constructor(options: SessionOptions) {
    this.#options = options;
  }

  async snapshot(roots: readonly string[], buffers: Buffers = new Map()): Promise<Snapshot> {
    const snapshot = await takeSnapshot(roots, buffers, this.#compiled);
    if (this.#warmUpSnapshot?.build !== snapshot.build) {
      this.#warmUpSnapshot = await takeSnapshot(
        [WARM_UP_FILE],
        new Map([[WARM_UP_FILE, WARM_UP]]),
        new Map(),
      );
    }
    return snapshot;
  }

  readonly outlineOf = (file: string, text: string): Outline => {
    const before = this.#outlines.get(file);
    const outline = before?.text === text ? before : new Outline(text);
    this.#outlines.set(file, outline);
    return outline;
  };

  /** For one check. With `alwaysRemembers`, it recalls outcomes even where there is no cache on disk. */
  warmth(snapshot: Snapshot, signal: AbortSignal, alwaysRemembers = false): Warmth {
    let main: Lease | undefined;
    return {
      project: snapshot.project,
      signal,
      lend: (withDefinitions) => {
        if (main?.isAlive) return this.threads.lease("helper", snapshot, withDefinitions);
        main?.stop();
        main = this.threads.lease("check", snapshot, withDefinitions);
        return main;
      },
      remember: (disk) => {
        const from = {
          ...this.#options,
          entries: this.#entries,
          outlineOf: this.outlineOf,
          snapshot,
          disk,
        };
        return disk || alwaysRemembers ? new Memory(from) : undefined;
      },
    };
  }

  /** For when a script may read other data than before, which no key covers. */
  forgetFailures(): void {
    for (const [id, { outcome }] of this.#entries) {
      if (outcome.kind === "failed") this.#entries.delete(id);
    }
  }

  close(): void {
    this.threads.close();
  }

  async #warmUp(thread: WarmThread): Promise<void> {
    if (this.#warmUpSnapshot) await thread.load(this.#warmUpSnapshot, false);
  }
}
