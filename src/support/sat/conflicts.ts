// What a conflict teaches: the clause of its first unique implication point, made minimal.
import type { ActivityHeap } from "./activity.ts";
import { NO_BYTES, NO_INTEGERS, withRoom } from "./arrays.ts";
import { GIVEN, GLUE, LITERALS, LIVES, NAME, NO_CLAUSE, SIZE, type Trail } from "./trail.ts";

/** A clause of this glue, or less, outlives one more reduction than the others. */
const LOW_GLUE = 6;
const MAX_DEPTH = 200;

// The marks on variables.
const [MET, IMPLIED, NEEDED] = [1, 2, 3];

export class Conflicts {
  /** The last clause learned: the literal that it asserts, then one of the next highest level. */
  literals: number[] = [];
  /** The names of the clauses that it follows from. */
  antecedents: number[] = [];
  glue = 0;
  #marks = NO_BYTES;
  readonly #marked: number[] = [];
  /** By level: the last count of levels that met it. */
  #stamps = NO_INTEGERS;
  #stamp = 0;

  constructor(
    readonly trail: Trail,
    readonly order: ActivityHeap,
  ) {}

  analyze(conflict: number): void {
    const { clauses, level, reason, literals: assigned, levelStarts } = this.trail;
    const marks = this.#begin();
    const earlier: number[] = [];
    let pending = 0;
    let index = this.trail.length;
    let pivot = -1;
    do {
      const clause = pivot < 0 ? conflict : reason[pivot >> 1];
      const end = clause + LITERALS + clauses[clause + SIZE];
      this.antecedents.push(clauses[clause + NAME]);
      if (clauses[clause + GLUE] > GIVEN) this.#refresh(clause, end);
      for (let i = clause + LITERALS; i < end; i++) {
        const variable = clauses[i] >> 1;
        if (clauses[i] === pivot || marks[variable] !== 0 || level[variable] === 0) continue;
        marks[variable] = MET;
        this.order.bump(variable);
        if (level[variable] === levelStarts.length) pending++;
        else earlier.push(clauses[i]);
      }
      do pivot = assigned[--index];
      while (marks[pivot >> 1] === 0);
      marks[pivot >> 1] = 0;
    } while (--pending > 0);
    this.#minimize(pivot ^ 1, earlier);
  }

  /** Makes `literals` the negations of the decisions that these literals' values follow from. */
  traceToDecisions(given: Iterable<number>): void {
    const { clauses, level, reason, literals: assigned, levelStarts } = this.trail;
    const marks = this.#begin();
    this.literals = [];
    for (const literal of given) if (level[literal >> 1] > 0) marks[literal >> 1] = MET;
    for (let index = this.trail.length - 1; index >= levelStarts[0]; index--) {
      const literal = assigned[index];
      if (marks[literal >> 1] === 0) continue;
      const clause = reason[literal >> 1];
      if (clause === NO_CLAUSE) this.literals.push(literal ^ 1);
      else {
        this.antecedents.push(clauses[clause + NAME]);
        for (let i = 0; i < clauses[clause + SIZE]; i++) {
          const variable = clauses[clause + LITERALS + i] >> 1;
          if (level[variable] > 0) marks[variable] = MET;
        }
      }
      marks[literal >> 1] = 0;
    }
  }

  #begin(): Int8Array {
    this.antecedents = [];
    this.#marks = withRoom(this.#marks, this.trail.variables);
    this.#stamps = withRoom(this.#stamps, this.trail.levelStarts.length + 1);
    return this.#marks;
  }

  /** A learned clause that is used again lives on, and may now span fewer levels. */
  #refresh(clause: number, end: number): void {
    const { clauses, level } = this.trail;
    const stamps = this.#stamps;
    const stamp = ++this.#stamp;
    const known = clauses[clause + GLUE];
    let glue = 0;
    for (let i = clause + LITERALS; i < end && glue < known; i++) {
      const own = level[clauses[i] >> 1];
      if (stamps[own] !== stamp) glue++;
      stamps[own] = stamp;
    }
    clauses[clause + GLUE] = glue;
    clauses[clause + LIVES] = glue <= LOW_GLUE ? 2 : 1;
  }

  #minimize(asserted: number, earlier: readonly number[]): void {
    const { level } = this.trail;
    const stamps = this.#stamps;
    const stamp = ++this.#stamp;
    this.glue = 1;
    for (let i = 0; i < earlier.length; i++) {
      const own = level[earlier[i] >> 1];
      if (stamps[own] !== stamp) this.glue++;
      stamps[own] = stamp;
    }
    const literals = [asserted];
    for (let i = 0; i < earlier.length; i++) {
      const literal = earlier[i];
      if (this.#isImplied(literal >> 1, 0)) continue;
      if (literals.push(literal) > 2 && level[literal >> 1] > level[literals[1] >> 1]) {
        literals[literals.length - 1] = literals[1];
        literals[1] = literal;
      }
    }
    for (let i = 0; i < earlier.length; i++) this.#marks[earlier[i] >> 1] = 0;
    while (this.#marked.length > 0) this.#marks[this.#marked.pop() as number] = 0;
    this.literals = literals;
  }

  /** Whether the variable's value follows from the other literals of the clause. */
  #isImplied(variable: number, depth: number): boolean {
    const { clauses, level, reason } = this.trail;
    const marks = this.#marks;
    const clause = reason[variable];
    if (clause === NO_CLAUSE || depth > MAX_DEPTH) return false;
    if (this.#stamps[level[variable]] !== this.#stamp) return false;
    const end = clause + LITERALS + clauses[clause + SIZE];
    for (let i = clause + LITERALS; i < end; i++) {
      const other = clauses[i] >> 1;
      if (other === variable || level[other] === 0) continue;
      if (marks[other] === 0) {
        marks[other] = this.#isImplied(other, depth + 1) ? IMPLIED : NEEDED;
        this.#marked.push(other);
      }
      if (marks[other] === NEEDED) return false;
    }
    this.antecedents.push(clauses[clause + NAME]);
    return true;
  }
}
