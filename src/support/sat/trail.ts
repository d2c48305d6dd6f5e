// A solver's clauses and its partial assignment, with unit propagation by two watched literals.
// All of it lives in flat arrays, which the garbage collector never has to look into.
import { NO_BYTES, NO_INTEGERS, withRoom } from "./arrays.ts";

// A clause is an index into `clauses`, where these fields come before its literals.
export const SIZE = 0;
/** Its name in the solver's derivations. */
export const NAME = 1;
/** How many levels a learned clause spans. */
export const GLUE = 2;
/** How many more reductions a learned clause outlives unless it is used again. */
export const LIVES = 3;
export const LITERALS = 4;

/** The glue of a clause that was given, and of one that the next `collect` drops. */
export const GIVEN = 0;
export const DROPPED = -1;
export const NO_CLAUSE = -1;

export class Trail {
  clauses = NO_INTEGERS;
  clausesEnd = 0;
  variables = 0;
  /** By literal: 1 if true, -1 if false, 0 if undecided. */
  value = NO_BYTES;
  /** By variable. */
  level = NO_INTEGERS;
  reason = NO_INTEGERS;
  /** The true literals in order, and where each level of decisions starts among them. */
  literals = NO_INTEGERS;
  length = 0;
  readonly levelStarts: number[] = [];
  propagated = 0;
  /** Counts literals propagated and clauses read. */
  work = 0;
  /** Pairs: one of a clause's literals, and the clause, complemented if it has only two. */
  #watches = NO_INTEGERS;
  #watchesEnd = 0;
  /** By literal, three numbers: where its watches start, where they end, and where their room ends. */
  #lists = NO_INTEGERS;

  newVariable(): number {
    const count = ++this.variables;
    if (count > this.level.length) {
      this.level = withRoom(this.level, count);
      const room = this.level.length;
      this.reason = withRoom(this.reason, room);
      this.literals = withRoom(this.literals, room);
      this.value = withRoom(this.value, 2 * room);
      this.#lists = withRoom(this.#lists, 6 * room);
    }
    return count - 1;
  }

  /** Stores a clause, and does not watch it yet. */
  store(literals: readonly number[], name: number, glue: number): number {
    const clause = this.clausesEnd;
    this.clausesEnd += LITERALS + literals.length;
    if (this.clausesEnd > this.clauses.length) {
      this.clauses = withRoom(this.clauses, this.clausesEnd + 512);
    }
    const { clauses } = this;
    clauses[clause + SIZE] = literals.length;
    clauses[clause + NAME] = name;
    clauses[clause + GLUE] = glue;
    clauses[clause + LIVES] = 1;
    for (let i = 0; i < literals.length; i++) clauses[clause + LITERALS + i] = literals[i];
    return clause;
  }

  /** Watches the clause's first two literals. */
  watch(clause: number): void {
    const first = this.clauses[clause + LITERALS];
    const second = this.clauses[clause + LITERALS + 1];
    const marked = this.clauses[clause + SIZE] === 2 ? ~clause : clause;
    this.#addWatch(first, second, marked);
    this.#addWatch(second, first, marked);
  }

  assign(literal: number, reason: number): void {
    this.value[literal] = 1;
    this.value[literal ^ 1] = -1;
    this.level[literal >> 1] = this.levelStarts.length;
    this.reason[literal >> 1] = reason;
    this.literals[this.length++] = literal;
  }

  /** Returns a clause that has become false, or `NO_CLAUSE`. */
  propagate(): number {
    const { clauses, value, literals } = this;
    const lists = this.#lists;
    let watches = this.#watches;
    let conflict = NO_CLAUSE;
    let work = 0;
    while (conflict === NO_CLAUSE && this.propagated < this.length) {
      const falsified = literals[this.propagated++] ^ 1;
      const end = lists[3 * falsified + 1];
      let next = lists[3 * falsified];
      let kept = next;
      work += 2;
      while (next < end) {
        const blocker = watches[next++];
        const clause = watches[next++];
        watches[kept++] = blocker;
        watches[kept++] = clause;
        if (value[blocker] > 0) continue;
        if (clause < 0) {
          if (value[blocker] === 0) this.assign(blocker, ~clause);
          else conflict = ~clause;
          continue;
        }
        if (conflict !== NO_CLAUSE) continue;
        work++;
        const start = clause + LITERALS;
        const other = clauses[start] ^ clauses[start + 1] ^ falsified;
        if (value[other] > 0) {
          watches[kept - 2] = other;
          continue;
        }
        const stop = start + clauses[clause + SIZE];
        let place = start + 2;
        while (place < stop && value[clauses[place]] < 0) place++;
        if (place === stop) {
          if (value[other] === 0) this.assign(other, clause);
          else conflict = clause;
          continue;
        }
        const substitute = clauses[place];
        if (value[substitute] > 0) {
          watches[kept - 2] = substitute;
          continue;
        }
        clauses[start] = other;
        clauses[start + 1] = substitute;
        clauses[place] = falsified;
        this.#addWatch(substitute, other, clause);
        watches = this.#watches;
        kept -= 2;
      }
      lists[3 * falsified + 1] = kept;
    }
    this.work += work;
    return conflict;
  }

  /**
   * With no decision made and nothing left to propagate: frees the clauses that are dropped or
   * satisfied. The others move, so no reason is valid after this.
   */
  collect(): void {
    const { clauses, value } = this;
    const lists = this.#lists;
    for (let i = 0; i < 6 * this.variables; i += 3) lists[i + 1] = lists[i];
    let kept = 0;
    for (let clause = 0, end = 0; clause < this.clausesEnd; clause = end) {
      end = clause + LITERALS + clauses[clause + SIZE];
      let isLive = clauses[clause + GLUE] !== DROPPED;
      for (let i = clause + LITERALS; isLive && i < end; i++) isLive = value[clauses[i]] <= 0;
      if (!isLive) continue;
      const moved = kept;
      for (let i = clause; i < end; i++) {
        if (i < clause + LITERALS || value[clauses[i]] === 0) clauses[kept++] = clauses[i];
      }
      clauses[moved + SIZE] = kept - moved - LITERALS;
      this.watch(moved);
    }
    this.work += this.clausesEnd >> 3;
    this.clausesEnd = kept;
  }

  #addWatch(literal: number, blocker: number, clause: number): void {
    const lists = this.#lists;
    if (lists[3 * literal + 1] === lists[3 * literal + 2]) this.#makeRoom(literal);
    const end = lists[3 * literal + 1];
    this.#watches[end] = blocker;
    this.#watches[end + 1] = clause;
    lists[3 * literal + 1] = end + 2;
  }

  #makeRoom(literal: number): void {
    const lists = this.#lists;
    const [start, moved] = [lists[3 * literal], this.#watchesEnd];
    const size = lists[3 * literal + 1] - start;
    this.#watchesEnd += Math.max(8, 2 * size);
    if (this.#watchesEnd > this.#watches.length) {
      this.#watches = withRoom(this.#watches, this.#watchesEnd + 512);
    }
    const watches = this.#watches;
    for (let i = 0; i < size; i++) watches[moved + i] = watches[start + i];
    lists[3 * literal] = moved;
    lists[3 * literal + 1] = moved + size;
    lists[3 * literal + 2] = this.#watchesEnd;
  }
}
