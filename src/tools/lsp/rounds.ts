// Checks the open scripts, one at a time and the latest edit first. An edit cancels the round.

import { unlessAborted } from "../../runtime/jobs/abort.ts";
import { awaitedLater } from "../../runtime/jobs/scheduler.ts";
import type { Problem, Project } from "../../runtime/project/scripts.ts";
import { messageOf } from "../../support/thrown.ts";
import { Checker } from "../check/checker.ts";
import type { Listed } from "../check/protocol.ts";
import type { Session } from "../warm/session.ts";
import type { Revision } from "./revision.ts";

/** A round that starts at once would mostly be cancelled by the next key. */
const SETTLE_MILLISECONDS = 50;
/** How often a long round tells what it has so far. */
const REPORT_MILLISECONDS = 250;
/** The second thread is for when one theorem would hold up all the others. */
const JOBS = 2;

export interface Findings {
  /** Their verdicts are in the revision. */
  readonly theorems: readonly Listed[];
  readonly problems: readonly Problem[];
  readonly scripts: Project["scripts"];
  readonly isDone: boolean;
}

/** Gives the revision each verdict as it comes, whatever the order. */
async function judge(
  checker: Checker,
  { theorems }: Findings,
  { verdicts }: Revision,
): Promise<void> {
  const ids = theorems.map(({ id }) => id);
  checker.start(ids);
  let inTurn: Promise<unknown> = Promise.resolve();
  const record = async (id: string): Promise<unknown> =>
    verdicts.set(id, await checker.verdict(id));
  const judged = ids.map(async (id) => {
    if ((await checker.outcome(id)).citations.length === 0) return record(id);
    // In turn, since each then walks only the lemmas that those before it did not.
    inTurn = awaitedLater(inTurn.then(() => record(id)));
    return inTurn;
  });
  await Promise.all(judged);
}

export class Rounds {
  readonly #session: Session;
  readonly #timeout: number;
  readonly #report: (revision: Revision, findings: Findings) => void;
  /** The last is next. */
  #waiting: Revision[] = [];
  #running: AbortController | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    session: Session,
    timeout: number,
    report: (revision: Revision, findings: Findings) => void,
  ) {
    this.#session = session;
    this.#timeout = timeout;
    this.#report = report;
  }

  add(revision: Revision): void {
    this.#waiting.push(revision);
    this.restart();
  }

  /** The round that it cancels comes again later, unless its revision is out of date. */
  restart(): void {
    this.#waiting = this.#waiting.filter(({ signal }) => !signal.aborted);
    this.#running?.abort();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#work(), SETTLE_MILLISECONDS);
  }

  async #work(): Promise<void> {
    this.#running = new AbortController();
    const { signal } = this.#running;
    for (let revision = this.#waiting.at(-1); revision; revision = this.#waiting.at(-1)) {
      const { file } = revision;
      const findings = await this.#check(revision, signal).catch(
        (error: unknown): Findings => ({
          theorems: [],
          problems: [{ file, reason: messageOf(error) }],
          scripts: new Map(),
          isDone: true,
        }),
      );
      if (signal.aborted) return;
      this.#waiting.pop();
      this.#report(revision, findings);
    }
  }

  async #check(revision: Revision, signal: AbortSignal): Promise<Findings> {
    const snapshot = await revision.snapshot();
    signal.throwIfAborted();
    const options = { jobs: JOBS, timeout: this.#timeout, cache: false };
    const checker = await Checker.open(
      [],
      options,
      false,
      this.#session.warmth(snapshot, signal, true),
    );
    const theorems = checker.theorems.filter(({ script }) => script === revision.file);
    const findings = {
      theorems,
      problems: checker.problems,
      scripts: snapshot.project.scripts,
      isDone: false,
    };
    let reported = -1;
    const timer = setInterval(() => {
      if (revision.verdicts.size !== reported) this.#report(revision, findings);
      reported = revision.verdicts.size;
    }, REPORT_MILLISECONDS);
    try {
      await unlessAborted(judge(checker, findings, revision), signal);
      return { ...findings, isDone: true };
    } finally {
      clearInterval(timer);
      checker.close();
    }
  }
}
