// Questions about an audit. It imports no code, so the page asks them in the same way.
import type { Audit, AuditedLemma, Definition } from "./model.ts";

/** Each id that was reached, nearest first, with the one before it on a shortest path. */
export type Reached = ReadonlyMap<string, string | undefined>;

function reach(starts: readonly string[], next: (id: string) => readonly string[]): Reached {
  const reached = new Map<string, string | undefined>(starts.map((id) => [id, undefined]));
  for (const id of reached.keys()) {
    for (const other of next(id)) if (!reached.has(other)) reached.set(other, id);
  }
  return reached;
}

/** From the start to the id. Empty if the id was not reached. */
export function pathTo(reached: Reached, id: string): string[] {
  const path: string[] = [];
  for (let at = reached.has(id) ? id : undefined; at !== undefined; at = reached.get(at)) {
    path.push(at);
  }
  return path.reverse();
}

/** A lemma that keeps a theorem from being proved, and a shortest path to it. */
export interface Doubt {
  readonly lemma: AuditedLemma;
  readonly path: readonly string[];
}

export class Graph {
  readonly lemmas: ReadonlyMap<string, AuditedLemma>;
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly #users = new Map<string, string[]>();

  constructor(readonly audit: Audit) {
    this.lemmas = new Map(audit.lemmas.map((lemma) => [lemma.id, lemma]));
    this.definitions = new Map(audit.definitions.map((each) => [each.id, each]));
    for (const { id } of audit.lemmas) this.#users.set(id, []);
    for (const { id, cites } of audit.lemmas) for (const to of cites) this.#users.get(to)?.push(id);
  }

  readonly lemma = (id: string): AuditedLemma => this.lemmas.get(id) as AuditedLemma;
  readonly definition = (id: string): Definition => this.definitions.get(id) as Definition;

  /** The lemmas that cite it directly. */
  readonly usersOf = (id: string): readonly string[] => this.#users.get(id) ?? [];

  /** The lemma, and all the lemmas that it rests on. */
  chainOf(id: string): Reached {
    return reach([id], (each) => this.lemma(each).cites);
  }

  /** The lemmas, and all that rest on them. */
  dependentsOf(...ids: string[]): Reached {
    return reach(ids, this.usersOf);
  }

  /** The chain, and the definitions under it. */
  allUnder(id: string): Reached {
    return reach([id], (each) => {
      const lemma = this.lemmas.get(each);
      if (!lemma) return this.definition(each).mentions;
      return [...lemma.cites, ...lemma.mentions, ...lemma.unfolds];
    });
  }

  /** The definitions that the statement's meaning rests on, outermost first. */
  meaningOf(id: string): string[] {
    return [...reach(this.lemma(id).mentions, (each) => this.definition(each).mentions).keys()];
  }

  /** Those definitions under their titles: the user's own, which most need reading, and the bundled. */
  meaningsOf(id: string): (readonly [string, string[]])[] {
    const all = this.meaningOf(id);
    const own = all.filter((each) => this.definition(each).bundled === false);
    const others = own.length > 0 ? "Bundled definitions" : "Definitions";
    return [
      ["Your definitions that the statement rests on", own],
      [`${others} that the statement rests on`, all.filter((each) => !own.includes(each))],
    ];
  }

  /** The definitions that only the proof needs. They cannot change what the statement says. */
  auxiliariesOf(id: string): string[] {
    const meaning = new Set(this.meaningOf(id));
    const isAuxiliary = (each: string): boolean => this.definitions.has(each) && !meaning.has(each);
    return [...this.allUnder(id).keys()].filter(isAuxiliary);
  }

  assumptionsOf(id: string): Doubt[] {
    return this.#doubts(id, ({ assumption }) => assumption !== undefined);
  }

  /** The lemmas in the chain that failed or are refuted. */
  breaksOf(id: string): Doubt[] {
    return this.#doubts(id, ({ problem }) => problem !== undefined);
  }

  #doubts(id: string, isDoubt: (lemma: AuditedLemma) => boolean): Doubt[] {
    if (this.lemma(id).status === "proved") return [];
    const chain = this.chainOf(id);
    const lemmas = [...chain.keys()].map(this.lemma).filter(isDoubt);
    return lemmas.map((lemma) => ({ lemma, path: pathTo(chain, lemma.id) }));
  }
}
