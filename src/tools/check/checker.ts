// Checks theorems, and all that they cite, on a pool of workers. Each lemma is examined once.
import { availableParallelism } from "node:os";
import { unlessAborted } from "../../runtime/jobs/abort.ts";
import { Pool, type Runner, WorkerLost } from "../../runtime/jobs/pool.ts";
import { awaitedLater, Scheduler } from "../../runtime/jobs/scheduler.ts";
import { type Problem, type Project, readProject } from "../../runtime/project/scripts.ts";
import { messageOf } from "../../support/thrown.ts";
import { Cache, type Store } from "./cache.ts";
import type {
  Answers,
  Description,
  Id,
  Listed,
  Listing,
  Outcome,
  Setup,
  Task,
} from "./protocol.ts";
import { type Examined, judgeAll, type Verdict } from "./verdicts.ts";

export const DEFAULT_TIMEOUT = 60;
const SCRIPTS_PER_WORKER = 8;
const LEMMAS_PER_WORKER = 8;
const DESCRIPTIONS_PER_TASK = 200;

export interface CheckOptions {
  /** How many threads. The default is one for each core. */
  readonly jobs?: number;
  /** Seconds for one theorem. It only stops a script that would never end. */
  readonly timeout?: number;
  /** False to neither read nor write .anywidth/cache. */
  readonly cache?: boolean;
}

/** What one check takes over from those before it, in a process that makes many. */
export interface Warmth {
  readonly project: Project;
  /** Stops the check. What is awaited of it then rejects. */
  readonly signal: AbortSignal;
  /** A thread that loads the project. */
  lend(withDefinitions: boolean): Runner;
  /** The earlier checks' outcomes, in front of the cache on disk. */
  remember(cache: Cache | undefined): Store | undefined;
}

type Workers = Pool<Task, Answers[keyof Answers]>;

export const citedBy = ({ citations }: Outcome): Id[] => citations.map(({ id }) => id);

function workersFor({ roots }: Project, { jobs }: CheckOptions, cache?: Cache): number {
  const stale = cache?.staleCount();
  const work = stale === undefined ? roots.length / SCRIPTS_PER_WORKER : stale / LEMMAS_PER_WORKER;
  return Math.min(jobs ?? availableParallelism(), work);
}

export class Checker {
  /** What the paths asked for. */
  readonly theorems: readonly Listed[];
  readonly problems: readonly Problem[];
  /** Every verdict so far, those of cited lemmas too. */
  readonly verdicts = new Map<Id, Verdict>();
  /** Called after each lemma, with how many are known to be needed. */
  onProgress: (name: string, total: number) => void = () => {};

  readonly #pool: Workers;
  readonly #timeout: number;
  readonly #withDefinitions: boolean;
  readonly #cache: Store | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #descriptions = new Map<Id, Promise<Description>>();
  readonly #scheduler = new Scheduler<Id, Examined>({
    run: (id) => this.#examine(id),
    follows: ({ outcome }) => citedBy(outcome),
    onDone: (_, { description }, total) => this.onProgress(description.name, total),
  });

  private constructor(
    pool: Workers,
    setup: Setup,
    listing: Listing,
    options: CheckOptions,
    cache?: Store,
    signal?: AbortSignal,
  ) {
    this.#pool = pool;
    this.#signal = signal;
    this.#withDefinitions = setup.withDefinitions;
    this.#timeout = options.timeout ?? DEFAULT_TIMEOUT;
    this.theorems = listing.lemmas.filter(({ isTheorem }) => isTheorem);
    this.problems = listing.problems;
    this.#cache = cache;
    cache?.setLemmas(listing.lemmas);
    process.on("exit", this.close);
  }

  /** Loads the scripts. The caller must `close` the result. */
  static async open(
    paths: readonly string[],
    options: CheckOptions,
    withDefinitions = false,
    warmth?: Warmth,
  ): Promise<Checker> {
    const project = warmth?.project ?? (await readProject(paths));
    const setup: Setup = { project, withDefinitions };
    const pool: Workers = new Pool({
      worker: "check/check",
      setup,
      jobs: options.jobs,
      manyShortTasks: !warmth,
      lend: warmth && (() => warmth.lend(withDefinitions)),
      scriptSeconds: options.timeout,
    });
    try {
      const listing = pool.run({ kind: "list" });
      const cache = options.cache === false ? undefined : new Cache(project.scripts);
      // Workers that will be needed load side by side, and not one after another.
      const needed = warmth ? 1 : workersFor(project, options, cache);
      for (let count = 2; count <= needed; count++) awaitedLater(pool.run({ kind: "list" }));
      const listed = (await unlessAborted(listing, warmth?.signal)) as Listing;
      const store = warmth ? warmth.remember(cache) : cache;
      return new Checker(pool, setup, listed, options, store, warmth?.signal);
    } catch (error) {
      pool.close();
      throw error;
    }
  }

  /** It also runs at exit, so an interrupted run keeps what it has checked. */
  readonly close = (): void => {
    process.off("exit", this.close);
    this.#pool.close();
    this.#cache?.save();
  };

  /** Sets the workers going on these lemmas. Then take their verdicts, in any order. */
  start(ids: readonly Id[]): void {
    const likely = new Set(ids);
    for (const id of likely)
      for (const cited of this.#cache?.get(id)?.citations ?? []) likely.add(cited.id);
    this.#describe([...likely]);
    for (const id of ids) void this.#scheduler.start(id);
  }

  /** What became of the lemma's own script. It does not wait for the lemmas that it cites. */
  async outcome(id: Id): Promise<Outcome> {
    return (await this.#scheduler.start(id)).outcome;
  }

  async verdict(root: Id): Promise<Verdict> {
    const finished = this.#scheduler.finish([root], (id) => this.verdicts.has(id));
    const examined = await unlessAborted(finished, this.#signal);
    judgeAll(root, examined, this.verdicts);
    return this.verdicts.get(root) as Verdict;
  }

  #ask<Kind extends Task["kind"]>(
    task: Task & { kind: Kind },
    seconds?: number,
  ): Promise<Answers[Kind]> {
    return this.#pool.run(task, seconds) as Promise<Answers[Kind]>;
  }

  /** In few tasks, so that a run with nothing to prove mostly needs one worker. */
  #describe(wanted: readonly Id[]): Promise<Description>[] {
    const unknown = wanted.filter(
      (id) => !this.#descriptions.has(id) && !this.#recallDescription(id),
    );
    while (unknown.length > 0) {
      const ids = unknown.splice(0, DESCRIPTIONS_PER_TASK);
      const batch = this.#ask({ kind: "describe", ids });
      for (const [index, id] of ids.entries()) {
        this.#descriptions.set(id, awaitedLater(batch.then((all) => all[index])));
      }
    }
    return wanted.map((id) => this.#descriptions.get(id) as Promise<Description>);
  }

  #recallDescription(id: Id): boolean {
    const description = this.#withDefinitions ? undefined : this.#cache?.description(id);
    if (description) this.#descriptions.set(id, Promise.resolve(description));
    return description !== undefined;
  }

  async #examine(id: Id): Promise<Examined> {
    const description = await this.#describe([id])[0];
    const cached = await this.#recall(id, description);
    const outcome = cached ?? (await this.#run(id, description));
    if (!cached) this.#cache?.add(id, outcome, description);
    this.#describe(citedBy(outcome));
    return { description, outcome, isCached: cached !== undefined };
  }

  async #recall(id: Id, { fingerprint }: Description): Promise<Outcome | undefined> {
    const outcome = this.#cache?.get(id);
    if (outcome?.fingerprint !== fingerprint) return undefined;
    const { citations } = outcome;
    const now = await Promise.all(this.#describe(citations.map((citation) => citation.id)));
    return now.every((each, index) => each.fingerprint === citations[index].fingerprint)
      ? outcome
      : undefined;
  }

  async #run(id: Id, { fingerprint }: Description): Promise<Outcome> {
    try {
      return await this.#ask({ kind: "check", id }, this.#timeout);
    } catch (error) {
      const isLate = error instanceof WorkerLost && error.why === "timeout";
      const failure = {
        reason: `${messageOf(error)}${isLate ? " (--timeout sets the limit)" : ""}`,
      };
      const seconds = isLate ? this.#timeout : 0;
      return {
        kind: "failed",
        fingerprint,
        failure,
        citations: [],
        gaps: [],
        warnings: [],
        seconds,
      };
    }
  }
}
