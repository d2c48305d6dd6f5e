// Checks theorems, and all that they cite, on a pool of workers, and keeps what each proof used.

import { Pool, WorkerLost } from "../../runtime/jobs/pool.ts";
import { Scheduler } from "../../runtime/jobs/scheduler.ts";
import { type Project, readProject } from "../../runtime/project/scripts.ts";
import { UsageError } from "../../runtime/system/errors.ts";
import { Cache } from "../check/cache.ts";
import { type CheckOptions, citedBy, DEFAULT_TIMEOUT } from "../check/checker.ts";
import type { Id, Listed } from "../check/protocol.ts";
import { assemble } from "./assemble.ts";
import type { Audit } from "./model.ts";
import {
  type Answer,
  type Contents,
  type Detail,
  type Inspection,
  NO_FACTS,
  type Task,
} from "./protocol.ts";

export interface AuditOptions extends CheckOptions {
  readonly detail: Detail;
}

/** Called after each lemma, with how many are known to be needed. */
export type OnProgress = (name: string, total: number) => void;

/** A lemma that took its worker with it fails alone. */
function lost({ name, script }: Listed, { message }: WorkerLost): Inspection {
  const nothing = { fingerprint: "", definitions: [], gaps: [] };
  const failure = { reason: message };
  return {
    ...nothing,
    description: { ...nothing, name, place: { file: script }, statement: "" },
    outcome: { ...nothing, kind: "failed", failure, citations: [], warnings: [], seconds: 0 },
    isCached: false,
    facts: NO_FACTS,
  };
}

export class Auditor {
  private constructor(
    private readonly pool: Pool<Task, Answer>,
    private readonly project: Project,
    private readonly options: AuditOptions,
    readonly contents: Contents,
  ) {}

  /** Loads the scripts. The caller must `close` the result. */
  static async open(paths: readonly string[], options: AuditOptions): Promise<Auditor> {
    const project = await readProject(paths);
    const pool = new Pool<Task, Answer>({
      worker: "audit/audit",
      setup: project,
      jobs: options.jobs,
      scriptSeconds: options.timeout,
    });
    const contents = await pool.run("list").catch((error: unknown) => {
      pool.close();
      throw error;
    });
    return new Auditor(pool, project, options, contents as Contents);
  }

  close(): void {
    this.pool.close();
  }

  /** The cache holds citations and no proofs, so every other level of detail runs each proof. */
  async audit(roots: readonly Listed[], onProgress: OnProgress): Promise<Audit> {
    const { detail, timeout = DEFAULT_TIMEOUT } = this.options;
    const listed = new Map(this.contents.lemmas.map((lemma) => [lemma.id, lemma]));
    const usesCache = detail === "citations" && this.options.cache !== false;
    const cache = usesCache ? new Cache(this.project.scripts) : undefined;
    cache?.setLemmas(this.contents.lemmas);

    const inspect = async (id: Id): Promise<Inspection> => {
      const lemma = listed.get(id);
      if (!lemma) throw new UsageError(`${id} is not declared on every load of its script`);
      const answer = this.pool.run({ id, detail, remembered: cache?.get(id) }, timeout);
      const inspection = (await answer.catch((error: unknown) => {
        if (error instanceof WorkerLost) return lost(lemma, error);
        throw error;
      })) as Inspection;
      if (!inspection.isCached) cache?.add(id, inspection.outcome);
      return inspection;
    };
    const ids = roots.map(({ id }) => id);
    const inspections = await new Scheduler({
      run: inspect,
      follows: ({ outcome }) => citedBy(outcome),
      onDone: (_, { description }, total) => onProgress(description.name, total),
    }).finish(ids);
    cache?.save();
    return assemble(ids, [...listed.keys()], inspections);
  }
}
