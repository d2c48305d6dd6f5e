// An incremental CDCL solver. A literal is `2 * variable`, and `literal ^ 1` is its negation.

import type { Budget } from "../budget.ts";
import { ActivityHeap } from "./activity.ts";
import { Conflicts } from "./conflicts.ts";
import { type Clause, Derivations } from "./derivations.ts";
import { DROPPED, GIVEN, GLUE, LITERALS, LIVES, NAME, NO_CLAUSE, SIZE, Trail } from "./trail.ts";

/** Reasoning about what the literals mean. */
export interface Theory<Origin> {
  /**
   * Takes in the first `length` literals of the trail. Returns a valid clause that they falsify, if
   * it finds one.
   */
  check(trail: Int32Array, length: number): { literals: number[]; origin: Origin } | undefined;
  /** Forgets all of the trail but its first `length` literals. */
  backtrack(length: number): void;
}

export interface SatOptions<Origin> {
  readonly theory?: Theory<Origin>;
  /** Keep what `refutation` needs. */
  readonly recordProof?: boolean;
}

const NONE: readonly number[] = [];
/** A short search is not restarted at all. */
const CONFLICTS_BEFORE_RESTART = 100;
const CONFLICTS_BETWEEN_RESTARTS = 10;
const CONFLICTS_BEFORE_REDUCTION = 1000;
/** A learned clause of this glue, or less, is never dropped. */
const LASTING_GLUE = 2;
/** A step is `2 ** WORK_SHIFT` units of the trail's work. */
const WORK_SHIFT = 3;

export class Sat<Origin = never> {
  readonly #trail = new Trail();
  readonly #order = new ActivityHeap();
  readonly #conflicts = new Conflicts(this.#trail, this.#order);
  readonly #budget: Budget;
  readonly #theory: Theory<Origin> | undefined;
  readonly #derivations: Derivations<Origin> | undefined;
  /** By variable: the literal to try first. */
  readonly #savedLiteral: number[] = [];
  /** For the literals that hold outright, the names of the clauses that made them so. */
  readonly #unitReasons = new Map<number, number>();
  /** The name of a clause that is false outright. */
  #finalConflict: number | undefined;
  #conflictCount = 0;
  #reductions = 0;
  #reduceAt = CONFLICTS_BEFORE_REDUCTION;
  /** Moving averages of the learned clauses' glue. */
  #recentGlue = 0;
  #usualGlue = 0;
  /** After `solve` fails, assumptions that are enough to make it fail. */
  failedAssumptions: number[] = [];

  constructor(budget: Budget, { theory, recordProof }: SatOptions<Origin> = {}) {
    this.#budget = budget;
    this.#theory = theory;
    this.#derivations = recordProof ? new Derivations() : undefined;
  }

  /** How many numbers the record for `refutation` holds. */
  get recordSize(): number {
    return this.#derivations?.size ?? 0;
  }

  /** The positive literal of a new variable. */
  newLiteral(): number {
    const variable = this.#trail.newVariable();
    this.#savedLiteral.push(2 * variable + 1);
    this.#order.addVariable(variable);
    return 2 * variable;
  }

  /** The model, from a successful `solve` until the next clause is added. */
  holds(literal: number): boolean {
    return this.#trail.value[literal] === 1;
  }

  /** Makes the search try this literal before its negation. */
  prefer(literal: number): void {
    this.#savedLiteral[literal >> 1] = literal;
  }

  addClause(given: readonly number[], origin?: Origin): void {
    this.#add(given, NONE, origin);
  }

  /** After `solve` fails: learns that the failed assumptions do not all hold, and names that clause. */
  learnFailure(): number {
    const literals = this.failedAssumptions.map((literal) => literal ^ 1);
    return this.#finalConflict ?? this.#add(literals, this.#conflicts.antecedents, undefined, true);
  }

  solve(assumptions: readonly number[] = NONE): boolean {
    return this.solveWithin(Number.POSITIVE_INFINITY, assumptions) as boolean;
  }

  /** Undefined once it has met this many conflicts. What it has learned stays for the next call. */
  solveWithin(conflicts: number, assumptions: readonly number[] = NONE): boolean | undefined {
    const trail = this.#trail;
    const stopAt = this.#conflictCount + conflicts;
    let restartAt = this.#conflictCount + CONFLICTS_BEFORE_RESTART;
    this.#backtrack(0);
    this.failedAssumptions = [];
    while (this.#finalConflict === undefined) {
      if (trail.work > 200 << WORK_SHIFT) this.#pay();
      let conflict = trail.propagate();
      if (conflict === NO_CLAUSE && this.#theory) conflict = this.#theoryConflict(this.#theory);
      const level = trail.levelStarts.length;
      if (conflict !== NO_CLAUSE) {
        if (level === 0) this.#finalConflict = trail.clauses[conflict + NAME];
        else this.#learn(conflict);
      } else if (this.#conflictCount >= stopAt) return undefined;
      else if (this.#conflictCount >= this.#reduceAt) {
        if (level > 0) this.#backtrack(0);
        else this.#reduce();
      } else if (this.#conflictCount >= restartAt && this.#recentGlue > 1.1 * this.#usualGlue) {
        restartAt = this.#conflictCount + CONFLICTS_BETWEEN_RESTARTS;
        this.#restart(assumptions.length);
      } else {
        const decision = level < assumptions.length ? assumptions[level] : this.#pick();
        if (decision < 0) return true;
        if (trail.value[decision] === -1) {
          this.#conflicts.traceToDecisions([decision]);
          this.failedAssumptions = [decision];
          for (const literal of this.#conflicts.literals) this.failedAssumptions.push(literal ^ 1);
          return false;
        }
        trail.levelStarts.push(trail.length);
        if (trail.value[decision] === 0) trail.assign(decision, NO_CLAUSE);
      }
    }
    return false;
  }

  /**
   * The clauses that lead to the named ones, antecedents first. By default, after `solve` has failed
   * with no assumptions, those that lead to the final conflict.
   */
  refutation(names: Iterable<number> = [this.#finalConflict as number]): Clause<Origin>[] {
    this.#backtrack(0);
    this.#noteUnitReasons();
    const refuterOf = (literal: number): number => this.#unitReasons.get(literal ^ 1) ?? -1;
    return (this.#derivations as Derivations<Origin>).behind(names, refuterOf);
  }

  #add(
    given: readonly number[],
    antecedents: readonly number[],
    origin: Origin | undefined,
    needsName = false,
  ): number {
    this.#backtrack(0);
    if (this.#finalConflict !== undefined) return this.#finalConflict;
    const trail = this.#trail;
    const open: number[] = [];
    let isSatisfied = false;
    for (let i = 0; i < given.length && !isSatisfied; i++) {
      const literal = given[i];
      isSatisfied = trail.value[literal] === 1 || open.includes(literal ^ 1);
      if (trail.value[literal] === 0 && !open.includes(literal)) open.push(literal);
    }
    if (isSatisfied && !needsName) return -1;
    // A clause that a unit satisfies follows from that unit, whose negation is false outright.
    const units = isSatisfied ? given.filter((literal) => trail.value[literal] === 1) : NONE;
    if (units.length > 0) return this.#reasonOfUnit(units[0]);
    const name = this.#derivations?.add(given, antecedents, origin) ?? 0;
    if (isSatisfied) return name;
    if (open.length === 0) this.#finalConflict = name;
    else if (open.length === 1) trail.assign(open[0], trail.store(open, name, DROPPED));
    else trail.watch(trail.store(open, name, GIVEN));
    return name;
  }

  #reasonOfUnit(literal: number): number {
    this.#noteUnitReasons();
    return this.#unitReasons.get(literal) as number;
  }

  /** With no decision made. */
  #noteUnitReasons(): void {
    const { clauses, literals, reason, length } = this.#trail;
    for (let i = this.#unitReasons.size; i < length; i++) {
      this.#unitReasons.set(literals[i], clauses[reason[literals[i] >> 1] + NAME]);
    }
  }

  #pay(): void {
    const steps = this.#trail.work >> WORK_SHIFT;
    this.#trail.work = 0;
    this.#budget.spend(steps);
  }

  #backtrack(level: number): void {
    const trail = this.#trail;
    const { levelStarts, literals, value } = trail;
    if (levelStarts.length <= level) return;
    const length = levelStarts[level];
    for (let i = trail.length - 1; i >= length; i--) {
      const literal = literals[i];
      value[literal] = 0;
      value[literal ^ 1] = 0;
      this.#savedLiteral[literal >> 1] = literal;
      this.#order.insert(literal >> 1);
    }
    while (levelStarts.length > level) levelStarts.pop();
    trail.work += 2 * (trail.length - length);
    trail.length = length;
    trail.propagated = length;
    this.#theory?.backtrack(length);
  }

  #pick(): number {
    const trail = this.#trail;
    const variable = trail.length < trail.variables ? this.#order.firstUndecided(trail.value) : -1;
    return variable < 0 ? -1 : this.#savedLiteral[variable];
  }

  /** Keeps the assumptions, and the decisions that would be made again at once. */
  #restart(assumptions: number): void {
    const { levelStarts, literals } = this.#trail;
    const next = this.#pick() >> 1;
    if (next < 0) return;
    let level = assumptions;
    while (
      level < levelStarts.length &&
      this.#order.isBefore(literals[levelStarts[level]] >> 1, next)
    ) {
      level++;
    }
    this.#backtrack(level);
  }

  #theoryConflict(theory: Theory<Origin>): number {
    const trail = this.#trail;
    const conflict = theory.check(trail.literals, trail.length);
    if (!conflict) return NO_CLAUSE;
    const { literals, origin } = conflict;
    this.#backtrack(literals.reduce((top, each) => Math.max(top, trail.level[each >> 1]), 0));
    return trail.store(literals, this.#derivations?.add(literals, NONE, origin) ?? 0, DROPPED);
  }

  /** Learns a clause, and jumps back to where it is unit. */
  #learn(conflict: number): void {
    const trail = this.#trail;
    this.#conflicts.analyze(conflict);
    const { literals, antecedents, glue } = this.#conflicts;
    const name = this.#derivations?.add(literals, antecedents) ?? 0;
    const isUnit = literals.length === 1;
    this.#backtrack(isUnit ? 0 : trail.level[literals[1] >> 1]);
    const clause = trail.store(literals, name, isUnit ? DROPPED : glue);
    if (!isUnit) trail.watch(clause);
    trail.assign(literals[0], clause);
    trail.work += 2 * (antecedents.length + literals.length);
    this.#order.decay();
    const count = ++this.#conflictCount;
    this.#recentGlue += (glue - this.#recentGlue) / Math.min(count, 32);
    this.#usualGlue += (glue - this.#usualGlue) / Math.min(count, 8192);
  }

  /** Drops most of the learned clauses that have not been used lately, the widest first. */
  #reduce(): void {
    const trail = this.#trail;
    const { clauses } = trail;
    const idle: number[] = [];
    for (let clause = 0; clause < trail.clausesEnd; clause += LITERALS + clauses[clause + SIZE]) {
      if (clauses[clause + GLUE] <= LASTING_GLUE) continue;
      if (clauses[clause + LIVES] > 0) clauses[clause + LIVES]--;
      else idle.push(clause);
    }
    idle.sort(
      (a, b) => clauses[b + GLUE] - clauses[a + GLUE] || clauses[b + SIZE] - clauses[a + SIZE],
    );
    for (let i = 0; i < 0.75 * idle.length; i++) clauses[idle[i] + GLUE] = DROPPED;
    this.#noteUnitReasons();
    trail.collect();
    const wait = CONFLICTS_BEFORE_REDUCTION * Math.sqrt(++this.#reductions / 4);
    this.#reduceAt = this.#conflictCount + Math.ceil(wait);
  }
}
