// A sum of multiples of bitwise terms is fixed by its integer values on one bit of each input.
// This looks for the smallest sum that has the given values.

import type { Term } from "../../../kernel/index.ts";
import { sizeOf } from "../../../proof/guess/size.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import {
  formulaFor,
  fullTable,
  holdsAt,
  listedFormulas,
  type TruthTable,
  tableWhere,
} from "./formulas.ts";
import { type Sum, type Summand, sizeOfSum } from "./sums.ts";

/** One for each row of a truth table. The constant 1 is -1 in every row, since `~0` is 1. */
export type Values = readonly bigint[];

/** Up to so many summands, the search is exhaustive as far as its work allows. */
const MOST_SEARCHED = 3;
/** In rows of values. */
const WORK = 200_000;
/** The formulas that a greedy step may take out of a longer sum. */
const GREEDY_SIZE = 4;

/** From values to the coefficient of each conjunction of inputs, or with `sign` 1, back. */
export function transformed(given: Values, sign: 1n | -1n): bigint[] {
  const values = [...given];
  for (let bit = 1; bit < values.length; bit <<= 1) {
    for (let row = 0; row < values.length; row++) {
      if (row & bit) values[row] += sign * values[row ^ bit];
    }
  }
  return values;
}

/** Undefined if there are more than `most`. */
function distinct(values: Values, most: number): bigint[] | undefined {
  const found: bigint[] = [];
  for (const value of values) if (!found.includes(value) && found.push(value) > most) return;
  return found;
}

class Combinations {
  #best: Sum = { summands: [], constant: 0n };
  #bestSize = Number.POSITIVE_INFINITY;
  #work = 0;

  constructor(
    readonly count: number,
    readonly budget: Budget,
  ) {}

  /** Takes out, again and again, the small summand that leaves the shortest sum of conjunctions. */
  greedily(values: Values, taken: readonly Summand[] = []): void {
    this.#byValues(values, taken);
    let least = this.#byConjunctions(values, taken);
    let next: readonly [Values, Summand] | undefined;
    for (const [table, term] of listedFormulas(this.count)) {
      if (sizeOf(term) > GREEDY_SIZE || this.#work > WORK) break;
      for (const [rest, summand] of this.#takingOut(values, table, term)) {
        this.#work += this.count * values.length;
        const size = this.#byConjunctions(rest, [...taken, summand]);
        if (size < least) [least, next] = [size, [rest, summand]];
      }
    }
    if (next) this.greedily(next[0], [...taken, next[1]]);
  }

  /** Tries sums of `left` more summands. Each is no smaller than the one before it. */
  exactly(values: Values, left: number, taken: readonly Summand[] = []): void {
    const levels = distinct(values, 1 << left);
    if (!levels) return;
    if (left === 1) {
      this.#byValues(values, taken);
      return;
    }
    const takeOut = (table: TruthTable, term: Term): void => {
      for (const [rest, summand] of this.#takingOut(values, table, term)) {
        this.exactly(rest, left - 1, [...taken, summand]);
      }
    };
    const spent = taken.length > 0 ? sizeOfSum({ summands: taken, constant: 1n }) - 1 : 0;
    const least = taken.length > 0 ? sizeOf(taken[taken.length - 1].term) : 0;
    for (const [table, term] of listedFormulas(this.count)) {
      if (spent + left * (sizeOf(term) + 1) - 1 >= this.#bestSize || this.#work > WORK) return;
      if (sizeOf(term) >= least) takeOut(table, term);
    }
    // The formulas that are too large to be listed show in which rows have equal values.
    for (let chosen = 1; left === 2 && chosen < (1 << levels.length) - 1; chosen++) {
      const table = this.#where((row) => ((chosen >> levels.indexOf(values[row])) & 1) === 1);
      takeOut(table, formulaFor(this.count, table));
    }
  }

  /** Each multiple of the formula whose removal makes the values of two rows meet. */
  #takingOut(values: Values, table: TruthTable, term: Term): (readonly [Values, Summand])[] {
    const isIn = values.map((_, row) => holdsAt(table, row));
    const outside = new Set(values.filter((_, row) => !isIn[row]));
    const coefficients = new Set<bigint>();
    for (const value of new Set(values.filter((_, row) => isIn[row]))) {
      for (const other of outside) if (value !== other) coefficients.add(value - other);
    }
    const work = (coefficients.size + 1) * values.length;
    this.#work += work;
    this.budget.spend(work);
    return [...coefficients].map((coefficient) => [
      values.map((value, row) => (isIn[row] ? value - coefficient : value)),
      { coefficient, term },
    ]);
  }

  /** One summand for each value, but for the one that the constant gives. */
  #byValues(values: Values, taken: readonly Summand[]): void {
    const levels = distinct(values, 1 << MOST_SEARCHED) ?? [];
    for (const base of levels.length > 0 ? new Set([0n, ...levels]) : []) {
      const parts = levels
        .filter((level) => level !== base)
        .map((level) => [level - base, this.#where((row) => values[row] === level)] as const);
      if (parts.every(([, table]) => table !== fullTable(this.count))) {
        this.#offer(taken, parts, -base);
      }
    }
  }

  #byConjunctions(values: Values, taken: readonly Summand[]): number {
    const [base, ...rest] = transformed(values, -1n);
    const parts = rest.flatMap((coefficient, index) =>
      coefficient === 0n ? [] : [[coefficient, this.#conjunction(index + 1)] as const],
    );
    return this.#offer(taken, parts, -base);
  }

  readonly #conjunctions: TruthTable[] = [];

  #conjunction(inputs: number): TruthTable {
    this.#conjunctions[inputs] ??= this.#where((row) => (row & inputs) === inputs);
    return this.#conjunctions[inputs];
  }

  #where(holds: (row: number) => boolean): TruthTable {
    return tableWhere(this.count, holds);
  }

  #offer(
    taken: readonly Summand[],
    parts: readonly (readonly [bigint, TruthTable])[],
    constant: bigint,
  ): number {
    const more = parts.map(([coefficient, table]) => ({
      coefficient,
      term: formulaFor(this.count, table),
    }));
    const sum = { summands: [...taken, ...more], constant };
    const size = sizeOfSum(sum);
    if (size < this.#bestSize) [this.#best, this.#bestSize] = [sum, size];
    return size;
  }

  smallest(values: Values): Sum {
    this.greedily(values);
    for (let summands = 2; summands <= MOST_SEARCHED; summands++) {
      // Each stage has the whole allowance.
      this.#work = 0;
      this.exactly(values, summands);
    }
    return this.#best;
  }
}

/** One search meets the same sums again and again. Its budget stands for it. */
const knownTo = memoized((_: Budget) => new Map<string, Sum>());

/** The summands are formulas over the first `count` of the `INPUTS`. */
export function smallestCombination(count: number, values: Values, budget: Budget): Sum {
  const [known, key] = [knownTo(budget), values.join()];
  if (!known.has(key)) known.set(key, new Combinations(count, budget).smallest(values));
  return known.get(key) as Sum;
}
