// Loads scripts and reads their statements. It runs no proof.

import { printStatement } from "../../../language/notation/index.ts";
import type { Lemma } from "../../../proof/tactics/lemma.ts";
import { announce, serve } from "../../../runtime/jobs/serve.ts";
import { loadProject, scriptOf } from "../../../runtime/project/load.ts";
import { type Problem, readProject } from "../../../runtime/project/scripts.ts";
import { UsageError } from "../../../runtime/system/errors.ts";
import { showPath } from "../../../runtime/system/files.ts";
import { statementOf } from "../statements.ts";
import { type Criterion, candidateOf, hintFor, type Scorer, scorerOf } from "./query.ts";

export interface Search {
  /** Lists of paths. Each is loaded and searched before the next. */
  readonly places: readonly (readonly string[])[];
  /** A theorem must fit them all. */
  readonly criteria: readonly Criterion[];
}

export interface Hit {
  readonly name: string;
  readonly file: string;
  readonly line?: number;
  /** Empty if it cannot be read. */
  readonly statement: string;
  readonly assumed: boolean;
}

export interface Findings {
  /** Best first. */
  readonly hits: readonly Hit[];
  readonly problems: readonly Problem[];
  readonly hint?: string;
}

function scoreOf(lemma: Lemma, scorers: readonly Scorer[]): number {
  const candidate = candidateOf(lemma.name, () => statementOf(lemma));
  return scorers.reduce((score, scorer) => score && score * scorer(candidate), 1);
}

function hitOf(lemma: Lemma): Hit {
  const { name, site, isAssumed } = lemma;
  const read = statementOf(lemma);
  const statement = read ? printStatement(read.term, read.binderNames) : "";
  const file = showPath(site?.file ?? scriptOf(lemma) ?? "");
  return { name, file, line: site?.line, statement, assumed: isAssumed };
}

async function search({ places, criteria }: Search): Promise<Findings> {
  const scored = new Map<Lemma, { score: number; hit?: Hit }>();
  const problems: Problem[] = [];
  const misreadings: UsageError[] = [];
  for (const paths of places) {
    const loaded = await loadProject(await readProject(paths));
    problems.push(...loaded.problems);
    announce("the search");
    try {
      // A pattern may name an operator that only one of the places defines.
      const scorers = criteria.map(scorerOf);
      for (const lemma of loaded.theorems.filter((each) => !scored.has(each))) {
        const score = scoreOf(lemma, scorers);
        scored.set(lemma, { score, hit: score > 0 ? hitOf(lemma) : undefined });
      }
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      misreadings.push(error);
    }
  }
  if (misreadings.length === places.length && problems.length === 0) throw misreadings[0];
  const best = [...scored.values()].sort((a, b) => b.score - a.score);
  const hits = best.flatMap(({ hit }) => hit ?? []);
  const names = [...scored.keys()].map(({ name }) => name);
  const hints = hits.length > 0 ? [] : criteria.flatMap((each) => hintFor(each, names) ?? []);
  return { hits, problems, hint: hints[0] };
}

serve(() => search);
