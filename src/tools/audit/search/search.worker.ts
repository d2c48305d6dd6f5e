// Loads scripts and reads their statements. It runs no proof.

import { definitionOf } from "../../../kernel/index.ts";
import { printDefinition, printStatement } from "../../../language/notation/index.ts";
import { registeredOperators } from "../../../language/notation/names.ts";
import { allOf } from "../../../language/notation/parts.ts";
import { BUNDLED, calledName, resultsOf } from "../../../language/notation/signatures.ts";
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
  /** Its statement is then its equations. A bundled one has no file. */
  readonly definition?: true;
}

export interface Findings {
  /** Best first. */
  readonly hits: readonly Hit[];
  readonly problems: readonly Problem[];
  readonly hint?: string;
}

interface Scored {
  readonly score: number;
  readonly hit?: Hit;
}

function scoreOf(lemma: Lemma, scorers: readonly Scorer[]): number {
  const candidate = candidateOf(lemma.name, () => statementOf(lemma));
  return scorers.reduce((score, scorer) => score && score * scorer(candidate), 1);
}

function hitOf(lemma: Lemma): Hit {
  const { name, site, isAssumed } = lemma;
  const read = statementOf(lemma);
  const statement = read ? printStatement(read.term, read.binderNames, read.abbreviations) : "";
  const file = showPath(site?.file ?? scriptOf(lemma) ?? "");
  return { name, file, line: site?.line, statement, assumed: isAssumed };
}

/** A user's definition fits as a theorem would. A bundled one must be asked for by its whole name. */
function definitionHits(criteria: readonly Criterion[], scorers: readonly Scorer[]): Scored[] {
  if (criteria.length === 0) return [];
  const [{ kind, text }] = criteria;
  const bundled = criteria.length === 1 && kind === "word" ? BUNDLED.get(text) : undefined;
  const all = [
    ...registeredOperators(),
    ...(bundled ? [{ operator: bundled, site: () => undefined }] : []),
  ];
  return all.flatMap(({ operator, site }) => {
    const [name, results] = [calledName(operator), resultsOf(operator)];
    const term = allOf(results.flatMap((each) => definitionOf(each)?.equations ?? []));
    const candidate = candidateOf(name, () => ({ term, binderNames: new Map() }));
    const score = scorers.reduce((product, scorer) => product && product * scorer(candidate), 1);
    if (score === 0) return [];
    const statement = results.flatMap((each) => printDefinition(each, true).split("\n")).join("; ");
    const place = site();
    const file = place ? showPath(place.file) : "";
    return {
      score,
      hit: { name, file, line: place?.line, statement, assumed: false, definition: true },
    };
  });
}

async function search({ places, criteria }: Search): Promise<Findings> {
  const scored = new Map<Lemma, Scored>();
  let definitions: Scored[] = [];
  const problems: Problem[] = [];
  const misreadings: UsageError[] = [];
  for (const paths of places) {
    const loaded = await loadProject(await readProject(paths));
    problems.push(...loaded.problems);
    announce("the search");
    try {
      // A pattern may name an operator that only one of the places defines.
      const scorers = criteria.map(scorerOf);
      definitions = definitionHits(criteria, scorers);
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
  const best = [...scored.values(), ...definitions].sort((a, b) => b.score - a.score);
  const hits = best.flatMap(({ hit }) => hit ?? []);
  const names = [...scored.keys()].map(({ name }) => name);
  const hints = hits.length > 0 ? [] : criteria.flatMap((each) => hintFor(each, names) ?? []);
  return { hits, problems, hint: hints[0] };
}

serve(() => search);
