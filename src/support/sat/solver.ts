// An incremental CDCL solver. A literal is `2 * variable`, and `literal ^ 1` is its negation.

import type { Budget } from "../budget.ts";
import { ActivityHeap } from "./activity.ts";

export interface Clause<Origin> {
  readonly literals: number[];
  /** What the caller said of a clause that it added. */
  readonly origin: Origin | undefined;
  /** For a learned clause, the clauses that it follows from, if the solver records them. */
  readonly antecedents: Clause<Origin>[] | undefined;
}

/** Reasoning about what the literals mean. */
export interface Theory<Origin> {
  /** Takes in the trail so far. Returns a valid clause that the trail falsifies, if it finds one. */
  check(trail: readonly number[]): { literals: number[]; origin: Origin } | undefined;
  /** Forgets all of the trail but its first `length` literals. */
  backtrack(length: number): void;
}

export interface SatOptions<Origin> {
  readonly theory?: Theory<Origin>;
  /** Keep what `refutation` needs. */
  readonly recordProof?: boolean;
}

const LEARNED_BEFORE_CLEANUP = 4000;

export class Sat<Origin = never> {
  /** By literal: 1 if true, -1 if false, 0 if undecided. */
  readonly #value: number[] = [];
  readonly #watching: Clause<Origin>[][] = [];
  readonly #level: number[] = [];
  readonly #reason: (Clause<Origin> | undefined)[] = [];
  readonly #savedLiteral: number[] = [];
  readonly #seen: boolean[] = [];
  readonly #order = new ActivityHeap();
  readonly #trail: number[] = [];
  readonly #levelStarts: number[] = [];
  readonly #budget: Budget;
  readonly #options: SatOptions<Origin>;
  /** The order in which clauses were learned, kept for `refutation`. */
  readonly #age = new Map<Clause<Origin>, number>();
  readonly #learned: Clause<Origin>[] = [];
  #cleanupAt = LEARNED_BEFORE_CLEANUP;
  #propagated = 0;
  /** Work not yet charged to the budget. */
  #unpaid = 0;
  #finalConflict: Clause<Origin> | undefined;
  /** After `solve` fails, assumptions that are enough to make it fail. */
  failedAssumptions: number[] = [];

  constructor(budget: Budget, options: SatOptions<Origin> = {}) {
    this.#budget = budget;
    this.#options = options;
  }

  /** The positive literal of a new variable. */
  newLiteral(): number {
    const literal = this.#value.length;
    this.#value.push(0, 0);
    this.#watching.push([], []);
    this.#level.push(0);
    this.#reason.push(undefined);
    this.#savedLiteral.push(literal ^ 1);
    this.#seen.push(false);
    this.#order.addVariable();
    return literal;
  }

  /** The model, from a successful `solve` until the next clause is added. */
  holds(literal: number): boolean {
    return this.#value[literal] === 1;
  }

  /** Makes the search try this literal before its negation. */
  prefer(literal: number): void {
    this.#savedLiteral[literal >> 1] = literal;
  }

  addClause(given: readonly number[], origin?: Origin): void {
    this.#backtrack(0);
    if (this.#finalConflict) return;
    const literals: number[] = [];
    let undecided = 0;
    for (const literal of given) {
      if (this.#value[literal] === 1 || literals.includes(literal ^ 1)) return;
      if (literals.includes(literal)) continue;
      literals.push(literal);
      if (this.#value[literal] !== 0) continue;
      literals[literals.length - 1] = literals[undecided];
      literals[undecided++] = literal;
    }
    const clause = { literals, origin, antecedents: undefined };
    if (undecided === 0) this.#finalConflict = clause;
    else if (undecided === 1) this.#assign(literals[0], clause);
    else this.#watch(clause);
  }

  solve(assumptions: readonly number[] = []): boolean {
    this.#backtrack(0);
    this.failedAssumptions = [];
    let conflicts = 0;
    let restartAt = 100;
    while (!this.#finalConflict) {
      const conflict = this.#propagate() ?? this.#theoryConflict();
      const level = this.#levelStarts.length;
      if (conflict) {
        conflicts++;
        if (level === 0) this.#finalConflict = conflict;
        else this.#learn(conflict);
      } else if (conflicts >= restartAt) {
        restartAt = conflicts + 100 + (conflicts >> 3);
        this.#backtrack(0);
        if (this.#learned.length > this.#cleanupAt) this.#forgetLongClauses();
      } else {
        const decision = level < assumptions.length ? assumptions[level] : this.#pick();
        if (decision < 0) return true;
        if (this.#value[decision] === -1) {
          this.failedAssumptions = this.#decisionsBehind(decision);
          return false;
        }
        this.#levelStarts.push(this.#trail.length);
        if (this.#value[decision] === 0) this.#assign(decision, undefined);
      }
    }
    return false;
  }

  /** After `solve` fails with no assumptions: the clauses that it needed, antecedents first. */
  refutation(): Clause<Origin>[] {
    const needed = new Set(this.#finalConflict ? [this.#finalConflict] : []);
    for (const clause of needed) {
      for (const antecedent of clause.antecedents ?? []) needed.add(antecedent);
      // Literals that are false outright are left out of learned clauses, so their reasons count.
      for (const literal of clause.literals) {
        const reason = this.#reason[literal >> 1];
        if (reason && this.#value[literal] === -1) needed.add(reason);
      }
    }
    return [...needed].sort((a, b) => (this.#age.get(a) ?? -1) - (this.#age.get(b) ?? -1));
  }

  #watch(clause: Clause<Origin>): void {
    this.#watching[clause.literals[0]].push(clause);
    this.#watching[clause.literals[1]].push(clause);
  }

  #assign(literal: number, reason: Clause<Origin> | undefined): void {
    this.#value[literal] = 1;
    this.#value[literal ^ 1] = -1;
    this.#level[literal >> 1] = this.#levelStarts.length;
    this.#reason[literal >> 1] = reason;
    this.#trail.push(literal);
  }

  #backtrack(level: number): void {
    if (this.#levelStarts.length <= level) return;
    const length = this.#levelStarts[level];
    while (this.#trail.length > length) {
      const literal = this.#trail.pop() as number;
      this.#value[literal] = 0;
      this.#value[literal ^ 1] = 0;
      this.#savedLiteral[literal >> 1] = literal;
      this.#order.insert(literal >> 1);
    }
    while (this.#levelStarts.length > level) this.#levelStarts.pop();
    this.#propagated = length;
    this.#options.theory?.backtrack(length);
  }

  #pick(): number {
    for (let variable = this.#order.pop(); variable >= 0; variable = this.#order.pop()) {
      if (this.#value[2 * variable] === 0) return this.#savedLiteral[variable];
    }
    return -1;
  }

  #propagate(): Clause<Origin> | undefined {
    const value = this.#value;
    const start = this.#propagated;
    let conflict: Clause<Origin> | undefined;
    while (!conflict && this.#propagated < this.#trail.length) {
      const falsified = this.#trail[this.#propagated++] ^ 1;
      const watchers = this.#watching[falsified];
      let kept = 0;
      for (let i = 0; i < watchers.length; i++) {
        const clause = watchers[i];
        const { literals } = clause;
        const other = literals[0] === falsified ? literals[1] : literals[0];
        if (!conflict && value[other] !== 1) {
          let next = 2;
          while (next < literals.length && value[literals[next]] === -1) next++;
          if (next < literals.length) {
            literals[0] = other;
            literals[1] = literals[next];
            literals[next] = falsified;
            this.#watching[literals[1]].push(clause);
            continue;
          }
          if (value[other] === -1) conflict = clause;
          else this.#assign(other, clause);
        } else if (!conflict && this.#level[other >> 1] === 0) continue;
        watchers[kept++] = clause;
      }
      while (watchers.length > kept) watchers.pop();
    }
    this.#unpaid += this.#propagated - start;
    if (this.#unpaid > 200) {
      const steps = this.#unpaid;
      this.#unpaid = 0;
      this.#budget.spend(steps);
    }
    return conflict;
  }

  #theoryConflict(): Clause<Origin> | undefined {
    const conflict = this.#options.theory?.check(this.#trail);
    if (!conflict) return undefined;
    const { literals, origin } = conflict;
    this.#backtrack(literals.reduce((top, each) => Math.max(top, this.#level[each >> 1]), 0));
    return { literals, origin, antecedents: undefined };
  }

  /** Learns the first unique implication point's clause, and jumps back to where it is unit. */
  #learn(conflict: Clause<Origin>): void {
    const seen = this.#seen;
    const antecedents: Clause<Origin>[] = [];
    const earlier: number[] = [];
    let pending = 0;
    let index = this.#trail.length;
    let pivot = -1;
    do {
      const clause = pivot < 0 ? conflict : (this.#reason[pivot >> 1] as Clause<Origin>);
      antecedents.push(clause);
      for (const literal of clause.literals) {
        const variable = literal >> 1;
        if (literal === pivot || seen[variable] || this.#level[variable] === 0) continue;
        seen[variable] = true;
        this.#order.bump(variable);
        if (this.#level[variable] === this.#levelStarts.length) pending++;
        else earlier.push(literal);
      }
      do pivot = this.#trail[--index];
      while (!seen[pivot >> 1]);
      seen[pivot >> 1] = false;
    } while (--pending > 0);

    const literals = [pivot ^ 1];
    for (const literal of earlier) {
      const reason = this.#reason[literal >> 1];
      if (reason?.literals.every((each) => seen[each >> 1] || this.#level[each >> 1] === 0)) {
        antecedents.push(reason);
      } else if (literals.push(literal) > 2) {
        if (this.#level[literal >> 1] <= this.#level[literals[1] >> 1]) continue;
        literals[literals.length - 1] = literals[1];
        literals[1] = literal;
      }
    }
    for (const literal of earlier) seen[literal >> 1] = false;

    const { recordProof } = this.#options;
    const clause = {
      literals,
      origin: undefined,
      antecedents: recordProof ? antecedents : undefined,
    };
    if (recordProof) this.#age.set(clause, this.#age.size);
    this.#backtrack(literals.length > 1 ? this.#level[literals[1] >> 1] : 0);
    if (literals.length > 1) this.#watch(clause);
    if (literals.length > 3) this.#learned.push(clause);
    this.#assign(literals[0], clause);
    this.#order.decay();
    this.#unpaid += antecedents.length + literals.length;
  }

  #forgetLongClauses(): void {
    this.#learned.sort((a, b) => a.literals.length - b.literals.length);
    const forgotten = new Set(this.#learned.splice(this.#learned.length >> 1));
    for (const [literal, watchers] of this.#watching.entries()) {
      this.#watching[literal] = watchers.filter((clause) => !forgotten.has(clause));
    }
    this.#cleanupAt += LEARNED_BEFORE_CLEANUP >> 3;
  }

  #decisionsBehind(falsified: number): number[] {
    const decisions = [falsified];
    const seen = this.#seen;
    if (this.#level[falsified >> 1] === 0) return decisions;
    seen[falsified >> 1] = true;
    for (let i = this.#trail.length - 1; i >= this.#levelStarts[0]; i--) {
      const literal = this.#trail[i];
      if (!seen[literal >> 1]) continue;
      const reason = this.#reason[literal >> 1];
      if (!reason) decisions.push(literal);
      else for (const each of reason.literals) seen[each >> 1] = this.#level[each >> 1] > 0;
      seen[literal >> 1] = false;
    }
    return decisions;
  }
}
