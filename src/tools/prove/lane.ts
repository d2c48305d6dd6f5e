// One worker, and the watch that ends it when a search runs past its time.

import { timeLimitReason } from "../../api/driver/clock.ts";
import type { Destinations, ExportedFile } from "../../runtime/export/index.ts";
import { Pool } from "../../runtime/jobs/pool.ts";
import { UsageError } from "../../runtime/system/errors.ts";
import { proveWorker } from "../../runtime/system/pack.ts";
import { messageOf } from "../../support/thrown.ts";
import { Alarm } from "./alarm.ts";
import { type Entry, Journal, salvage } from "./journal.ts";
import type {
  Answer,
  Omissions,
  Problem,
  Reply,
  Response,
  Setup,
  Stated,
  Task,
  Turn,
} from "./tasks.ts";

export interface Settings {
  /** Seconds for each problem. */
  readonly timeout: number;
  readonly using: readonly string[];
  readonly omissions?: Omissions;
  /** Another worker than the bundled one, for tests. */
  readonly worker?: URL;
}

const WATCH_MILLISECONDS = 50;
/** A worker says when it should be replaced. Past this, it is replaced whatever that costs. */
const MOST_MEGABYTES = 1024;
/** The terms of so long a problem live on, so room for new objects adds memory and little speed. */
const LONG_PROBLEM = { characters: 2 ** 18, youngMegabytes: 24 };

function youngMegabytesFor(task: Task): number | undefined {
  const text = task.kind === "answer" ? task.problem.text : "";
  const isLong = typeof text === "string" && text.length > LONG_PROBLEM.characters;
  return isLong ? LONG_PROBLEM.youngMegabytes : undefined;
}

interface Post {
  readonly pool: Pool<Task, Reply>;
  readonly alarm: Alarm;
  readonly journal: Journal;
}

/** A task cost its worker's life. */
class Loss {
  constructor(
    readonly reason: string,
    /** What the worker had found by then. */
    readonly entries: readonly Entry[],
  ) {}
}

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

/** The pool's own limit is fixed when a task starts. This one waits while lemmas are checked. */
export class Lane {
  #current: Post | undefined;
  readonly #fatal: number[] = [];

  constructor(readonly settings: Settings) {}

  /** Only a fault that every task would meet, such as a bad `--using`, is thrown. */
  async #run(task: Task): Promise<Reply | Loss> {
    const { pool, alarm, journal } = this.#open(task);
    let watch: NodeJS.Timeout | undefined;
    const overrun = new Promise<undefined>((resolve) => {
      watch = setInterval(() => alarm.isDue && resolve(undefined), WATCH_MILLISECONDS).unref();
    });
    let reason = timeLimitReason(this.settings.timeout);
    let entries: readonly Entry[];
    try {
      const reply = await Promise.race([pool.run(task), overrun]);
      if (reply) return reply;
    } catch (error) {
      const isFatal = error instanceof UsageError || task.kind === "export";
      if (isFatal && alarm.suspect < 0) throw error;
      reason = `the search broke down: ${messageOf(error)}`;
    } finally {
      clearInterval(watch);
      entries = journal.take();
    }
    this.close();
    if (alarm.suspect < 0) return new Loss(reason, entries);
    // A user's lemma is to blame, and not the task, which gets another try without it.
    this.#fatal.push(alarm.suspect);
    return this.#run(task);
  }

  async answer(problem: Problem): Promise<readonly Answer[]> {
    const start = performance.now();
    let outcome = await this.#run({ kind: "answer", problem });
    if (outcome instanceof Loss && outcome.entries.at(-1)?.kind === "searching") {
      // The commands after the check still have their replies, or an error, to give.
      outcome = await this.#run({ kind: "answer", problem, givenUp: outcome.reason });
      if (!(outcome instanceof Loss)) {
        const [first, ...rest] = outcome as Answer[];
        return [{ ...first, seconds: secondsSince(start) }, ...rest];
      }
    }
    if (outcome instanceof Loss) {
      const { reason: message, entries } = outcome;
      const unknown: Answer = { result: "unknown", message, seconds: secondsSince(start) };
      return [salvage(entries, unknown, problem.file)];
    }
    const answers = outcome as Answer[];
    if (answers[0].isWorkerSpent) this.close();
    return answers;
  }

  async turn(turn: Turn, isCheck: boolean): Promise<Response> {
    const start = performance.now();
    const outcome = await this.#run({ kind: "turn", turn });
    if (!(outcome instanceof Loss)) return outcome as Response;
    const [{ reason }, seconds] = [outcome, secondsSince(start)];
    if (isCheck)
      return { kind: "checked", answer: { result: "unknown", message: reason, seconds } };
    const message = `${turn.file}: a command could not be read: ${reason}`;
    return { kind: "refused", answer: { result: "error", message, seconds } };
  }

  /** The statement of a problem that could be read, or why there is none. */
  async state(problem: Problem): Promise<Stated | string> {
    const outcome = await this.#run({ kind: "state", problem });
    return outcome instanceof Loss ? outcome.reason : (outcome as Stated | string);
  }

  /** The files that hold the proofs of problems that were answered `unsat`. */
  async export(problems: readonly Problem[], to: Destinations): Promise<readonly ExportedFile[]> {
    const files = await this.#run({ kind: "export", problems, to });
    if (!(files instanceof Loss)) return files as readonly ExportedFile[];
    throw new UsageError("nothing was exported: finding the proofs again took too long");
  }

  close(): void {
    this.#current?.pool.close();
    this.#current?.journal.close();
    this.#current = undefined;
  }

  #open(first: Task): Post {
    if (this.#current) return this.#current;
    const {
      timeout,
      using,
      omissions = {},
      worker = proveWorker(using.length > 0),
    } = this.settings;
    const [alarm, journal] = [new Alarm(), new Journal()];
    const setup: Setup = {
      timeout,
      using,
      omissions,
      fatal: [...this.#fatal],
      alarm: alarm.memory,
      journal: journal.name,
    };
    const pool = new Pool<Task, Reply>({
      worker,
      setup,
      jobs: 1,
      scriptSeconds: timeout,
      recycleMegabytes: MOST_MEGABYTES,
      youngMegabytes: youngMegabytesFor(first),
    });
    this.#current = { pool, alarm, journal };
    return this.#current;
  }
}
