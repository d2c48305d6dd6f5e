// From the workers' inspections to one audit, which is the same whatever order they came in.

import { showPath, showPlace } from "../../runtime/system/files.ts";
import { explain, warningLines } from "../check/explain.ts";
import type { Description, Id } from "../check/protocol.ts";
import { isBroken, judgeAll, type Verdict } from "../check/verdicts.ts";
import type { Audit, AuditedLemma, Facts } from "./model.ts";
import type { Inspection } from "./protocol.ts";

/** Gives each key a readable id of its own: the first to ask for a name gets it as it is. */
class Ids {
  readonly #byKey = new Map<string, string>();
  readonly #taken = new Set<string>();

  add(key: string, name: string): void {
    if (this.#byKey.has(key)) return;
    let id = name;
    for (let count = 2; this.#taken.has(id); count++) id = `${name}#${count}`;
    this.#taken.add(id);
    this.#byKey.set(key, id);
  }

  readonly of = (key: string): string => this.#byKey.get(key) as string;
}

function problemOf(verdict: Verdict): string {
  const site = verdict.failure?.site;
  return `${site ? `${showPlace(site)}: ` : ""}${explain(verdict)}`;
}

const gapKey = (id: Id, index: number): string => `${index} of ${id}`;

/** `declared` lists every loaded lemma, in the order of declaration. */
export function assemble(
  roots: readonly Id[],
  declared: readonly Id[],
  inspections: ReadonlyMap<Id, Inspection>,
): Audit {
  const verdicts = new Map<Id, Verdict>();
  for (const id of [...roots, ...declared]) {
    if (inspections.has(id)) judgeAll(id, inspections, verdicts);
  }
  const inspectionOf = (id: Id): Inspection => inspections.get(id) as Inspection;
  const order = declared.filter((id) => inspections.has(id));
  const definitions = new Map(
    order.flatMap((id) => inspectionOf(id).definitions).map((each) => [each.id, each]),
  );

  // A user's lemma is declared after the bundled one whose name it shares, and keeps the name.
  const ids = new Ids();
  for (const id of [...roots, ...order.toReversed()]) {
    const { description, outcome } = inspectionOf(id);
    ids.add(id, description.name);
    for (const [index, gap] of outcome.gaps.entries()) ids.add(gapKey(id, index), gap.name);
  }
  for (const { id, name } of definitions.values()) ids.add(id, name);

  const described = (
    key: string,
    { name, place, statement, isMisnamed, isGenerated }: Description,
    facts: Facts,
  ) => ({
    ...{ id: ids.of(key), name, file: showPath(place.file), line: place.line, statement },
    ...facts,
    isMisnamed,
    isGenerated,
    mentions: facts.mentions.map(ids.of),
    unfolds: facts.unfolds.map(ids.of),
  });
  const lemmas = order.flatMap((id): AuditedLemma[] => {
    const { description, outcome, facts, gaps: gapFacts } = inspectionOf(id);
    const verdict = verdicts.get(id) as Verdict;
    const gaps = outcome.gaps.map(
      (gap, index): AuditedLemma => ({
        ...described(gapKey(id, index), gap, gapFacts[index]),
        status: "assumed",
        assumption: "goal",
        warnings: [],
        cites: [],
      }),
    );
    const lemma: AuditedLemma = {
      ...described(id, description, facts),
      status: verdict.status,
      assumption: outcome.kind === "assumed" ? "rule" : undefined,
      problem: isBroken(verdict) ? problemOf(verdict) : undefined,
      warnings: warningLines(verdict),
      cites: [...gaps.map((gap) => gap.id), ...outcome.citations.map((each) => ids.of(each.id))],
    };
    return [lemma, ...gaps];
  });
  return {
    roots: roots.map(ids.of),
    lemmas,
    definitions: [...definitions.values()].map((definition) => ({
      ...definition,
      id: ids.of(definition.id),
      mentions: definition.mentions.map(ids.of),
    })),
  };
}
