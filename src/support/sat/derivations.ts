// How each of a solver's clauses came about, so that a refutation can be cut down to what it uses.
import { NO_INTEGERS, withRoom } from "./arrays.ts";

export interface Clause<Origin> {
  readonly literals: number[];
  /** What the caller said of a clause that it added. A learned clause has none. */
  readonly origin: Origin | undefined;
  /** The last clause that needs it, unless it is needed to the end. */
  readonly lastUser: Clause<Origin> | undefined;
}

const FOR_GOOD = 2 ** 30 - 1;

export class Derivations<Origin> {
  /** For each clause: how many literals and antecedents it has, its origin's index, and then those. */
  #entries = NO_INTEGERS;
  readonly #origins: (Origin | undefined)[] = [undefined];
  /** In numbers of four bytes. */
  size = 0;

  /** Returns the clause's name. Later clauses have larger ones. */
  add(literals: readonly number[], antecedents: readonly number[], origin?: Origin): number {
    const name = this.size;
    const origins = this.#origins;
    if (origin !== undefined && origin !== origins[origins.length - 1]) origins.push(origin);
    const entries = withRoom(this.#entries, name + 3 + literals.length + antecedents.length);
    let end = name;
    entries[end++] = literals.length;
    entries[end++] = antecedents.length;
    entries[end++] = origin === undefined ? 0 : origins.length - 1;
    for (let i = 0; i < literals.length; i++) entries[end++] = literals[i];
    for (let i = 0; i < antecedents.length; i++) entries[end++] = antecedents[i];
    this.#entries = entries;
    this.size = end;
    return name;
  }

  /**
   * The named clauses and all that they need, oldest first. A literal that is false outright is
   * left out of what is learned, so `refuterOf` names the clause that made it so, or gives -1.
   */
  behind(names: Iterable<number>, refuterOf: (literal: number) => number): Clause<Origin>[] {
    const entries = this.#entries;
    /** By name, that of the last clause to need it. */
    const needed = new Map([...names].map((name) => [name, FOR_GOOD]));
    for (const name of needed.keys()) {
      const middle = name + 3 + entries[name];
      for (let i = name + 3; i < middle; i++) {
        const refuter = refuterOf(entries[i]);
        if (refuter >= 0) needed.set(refuter, FOR_GOOD);
      }
      for (let i = middle; i < middle + entries[name + 1]; i++) {
        if ((needed.get(entries[i]) ?? -1) < name) needed.set(entries[i], name);
      }
    }
    const clauses = new Map<number, Clause<Origin>>();
    for (const name of Int32Array.from(needed.keys()).sort().reverse()) {
      const literals: number[] = [];
      for (let i = 0; i < entries[name]; i++) literals.push(entries[name + 3 + i]);
      const lastUser = clauses.get(needed.get(name) as number);
      clauses.set(name, { literals, origin: this.#origins[entries[name + 2]], lastUser });
    }
    return [...clauses.values()].reverse();
  }
}
