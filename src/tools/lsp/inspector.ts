// Looks into proofs, on a thread of its own. Only the theorem under the cursor runs, up to that step.
import { setTimeout as sleep } from "node:timers/promises";
import type { Suggestion } from "../../proof/auto/suggest.ts";
import { isAbort, unlessAborted } from "../../runtime/jobs/abort.ts";
import { messageOf } from "../../support/thrown.ts";
import type { Id, Listing } from "../check/protocol.ts";
import type { StepEvent } from "../warm/protocol.ts";
import type { Session } from "../warm/session.ts";
import type { Lease } from "../warm/threads.ts";
import { type Cursor, cursorAt } from "./cursor.ts";
import type { Revision } from "./revision.ts";
import { type Step, Trace } from "./trace.ts";

/** How long a slow step may hold up the goal before it, or a job the one that is asked for next. */
const PATIENCE_MILLISECONDS = 150;

export interface Sight {
  readonly cursor: Cursor;
  readonly trace: Trace;
  readonly step: Step;
}

interface Notes {
  listing?: Promise<Listing>;
  readonly traces: Map<Id, { readonly trace: Trace; readonly ended: Promise<void> }>;
}

export class Inspector {
  readonly #session: Session;
  readonly #timeout: number;
  readonly #notes = new WeakMap<Revision, Notes>();
  #latest: Lease | undefined;

  constructor(session: Session, timeout: number) {
    this.#session = session;
    this.#timeout = timeout;
  }

  listing(revision: Revision): Promise<Listing> {
    const notes = this.#notesOn(revision);
    notes.listing ??= this.#job(revision, (lease) => lease.ask({ kind: "list" })).catch(
      (error: unknown) => {
        if (!isAbort(error))
          return {
            lemmas: [],
            problems: [
              { file: revision.file, reason: `while it was imported, ${messageOf(error)}` },
            ],
          };
        notes.listing = undefined;
        throw error;
      },
    );
    return notes.listing;
  }

  /** It waits for the step to start, and only a little for it to end. */
  async look(revision: Revision, offset: number): Promise<Sight | undefined> {
    const { lemmas } = await this.listing(revision);
    const cursor = cursorAt(
      offset,
      lemmas.filter(({ script }) => script === revision.file),
      revision,
    );
    if (!cursor) return undefined;
    const { trace, ended } = this.#traceFor(cursor, revision);
    while (trace.state === "running") {
      await unlessAborted(Promise.race([ended, sleep(PATIENCE_MILLISECONDS)]), revision.signal);
      if (trace.stepAt(cursor).runs.length > 0) break;
    }
    return { cursor, trace, step: trace.stepAt(cursor) };
  }

  suggest(
    revision: Revision,
    { cursor, trace }: Sight,
    run: number,
    side: StepEvent["kind"],
  ): Promise<readonly Suggestion[]> {
    const task = { kind: "suggest", id: cursor.lemma.id, count: trace.count, run, side } as const;
    return this.#job(revision, (lease) => lease.ask(task, this.#timeout)).catch(() => []);
  }

  #notesOn(revision: Revision): Notes {
    const notes = this.#notes.get(revision) ?? { traces: new Map() };
    this.#notes.set(revision, notes);
    return notes;
  }

  #traceFor(
    { lemma: { id }, count }: Cursor,
    revision: Revision,
  ): { trace: Trace; ended: Promise<void> } {
    const { traces } = this.#notesOn(revision);
    const before = traces.get(id);
    const { state, count: reach = -1 } = before?.trace ?? {};
    if (before && (state === "done" ? reach >= count : state === "running" && reach === count))
      return before;
    const trace = new Trace(count, revision.outline);
    const ended = this.#job(revision, (lease) =>
      lease.ask({ kind: "trace", id, count }, this.#timeout, (event) => {
        if (lease.isAlive) trace.add(JSON.parse(event));
      }),
    ).then(
      () => {
        trace.state = "done";
      },
      (error: unknown) => {
        trace.state = isAbort(error) ? "cancelled" : "done";
        if (!isAbort(error)) trace.loss = messageOf(error);
      },
    );
    traces.set(id, { trace, ended });
    return { trace, ended };
  }

  async #job<T>(revision: Revision, work: (lease: Lease) => Promise<T>): Promise<T> {
    const { signal } = revision;
    const snapshot = await revision.snapshot();
    signal.throwIfAborted();
    const [earlier, lease] = [this.#latest, this.#session.threads.lease("goal", snapshot)];
    this.#latest = lease;
    if (earlier?.isAlive) setTimeout(() => earlier.stop(), PATIENCE_MILLISECONDS);
    const stop = (): void => lease.stop();
    signal.addEventListener("abort", stop);
    try {
      await lease.load(this.#timeout);
      return await work(lease);
    } finally {
      signal.removeEventListener("abort", stop);
      stop();
    }
  }
}
