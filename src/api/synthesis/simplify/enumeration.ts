// Terms in order of size, one for each behaviour on a few points, until one behaves as wanted.
// Two other searches enumerate terms, but keep every one, as columns of machine words, to cover rows
// with several: ../condition/bank.ts and automation/witness.ts. This one has a single target, so it can
// drop a term at its first wrong value, and its points have widths that no machine word holds.

import { eq, not, type Sort, type Term } from "../../../kernel/index.ts";
import type { Value } from "../../../language/evaluate/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { sizeOf } from "../size.ts";
import { grouped } from "./chains.ts";
import type { Grammar, Production } from "./grammar.ts";
import { combinedTraits, mayFollow, type Traits } from "./readability.ts";
import { fastOperation, isSame, type Operation, operationOf } from "./samples.ts";

export interface Effort {
  /** How many combinations are evaluated in full, to be built on. */
  readonly kept: number;
  /** How many in all. The others are only compared with the target, up to the first difference. */
  readonly tried: number;
}

export interface Wanted {
  readonly sort: Sort;
  readonly values: readonly Value[];
  /** A guess is smaller than this. */
  readonly size: number;
}

interface Entry extends Traits {
  readonly term: Term;
  readonly size: number;
  readonly values: readonly Value[];
  /** Equal for vectors that have equal widths at every point. */
  readonly shape: number;
}

const MAX_LEVEL = 9;
/** What an operator with no fast form costs, in combinations. */
const SLOW = 40;

const mix = (hash: number, part: number): number =>
  Math.imul(hash ^ part, 0x9e3779b1) ^ (hash >>> 15);

function hashOf(values: readonly Value[]): number {
  let hash = 1;
  for (const value of values) {
    const number = typeof value === "object" ? value.value : BigInt(value);
    hash = mix(hash + 1, Number(BigInt.asIntN(32, number)));
  }
  return hash;
}

const shapeOf = (values: readonly Value[]): number =>
  values.reduce<number>((hash, v) => (typeof v === "object" ? mix(hash + 1, v.width) : 0), 1);

const keyOf = (sort: Sort, values: readonly Value[]): string =>
  `${sort}${shapeOf(values)} ${hashOf(values)}`;

class Enumeration {
  best: Term | undefined;
  #bound: number;
  #tried = 0;
  /** By level. A part of the term counts for little there, however large it is. */
  readonly #levels: Record<Sort, Entry[]>[] = [];
  readonly #seen = new Map<string, number>();

  constructor(
    readonly wanted: Wanted,
    readonly effort: Effort,
    readonly budget: Budget,
  ) {
    this.#bound = wanted.size;
    for (let i = 0; i <= MAX_LEVEL; i++) this.#levels.push({ Bits: [], Int: [], Bool: [] });
  }

  add(term: Term, values: readonly Value[], level: number, traits: Traits): void {
    const size = sizeOf(term);
    if (size >= this.#bound) return;
    if (
      term.sort === this.wanted.sort &&
      values.every((v, i) => isSame(v, this.wanted.values[i]))
    ) {
      [this.best, this.#bound] = [term, size];
    }
    if (this.#isKnown(term.sort, values, size)) return;
    this.#seen.set(keyOf(term.sort, values), size);
    this.#levels[level][term.sort].push({ term, size, values, shape: shapeOf(values), ...traits });
    // `!=` is as short as `=`.
    if (term.op === eq)
      this.add(
        not(term),
        values.map((value) => !value),
        level,
        traits,
      );
  }

  grow(productions: readonly Production[]): void {
    for (let level = 2; level <= Math.min(MAX_LEVEL, this.#bound - 1); level++) {
      for (const production of productions) {
        const before = this.#tried;
        const operation = operationOf(production.operator, this.budget);
        this.#fill(production, operation, level, [], level - 1, 1);
        this.budget.spend(this.#tried - before);
        if (this.#tried > this.effort.tried) return;
      }
    }
  }

  /** Chooses the remaining operands, whose levels add up to `left`. */
  #fill(
    production: Production,
    operation: Operation,
    level: number,
    args: Entry[],
    left: number,
    size: number,
  ): void {
    const { operands, commutes, isUniform, sort } = production;
    const isKeeping = this.#tried < this.effort.kept && fastOperation(production.operator);
    if (!isKeeping && sort !== this.wanted.sort) return;
    const after = operands.length - args.length - 1;
    const model = isUniform ? args.find(({ term }) => term.sort === "Bits") : undefined;
    for (let own = after === 0 ? left : 1; own <= left - after; own++) {
      if (commutes && after === 1 && 2 * own < left) continue;
      for (const entry of this.#levels[own][operands[args.length]]) {
        if (this.#tried > this.effort.tried) return;
        if (size + entry.size + after >= this.#bound) continue;
        if (!mayFollow(production.operator, isUniform, args, entry)) continue;
        if (model && entry.term.sort === "Bits" && entry.shape !== model.shape) continue;
        args.push(entry);
        if (after === 0) this.#try(production, operation, level, args, size + entry.size);
        else this.#fill(production, operation, level, args, left - own, size + entry.size);
        args.pop();
      }
    }
  }

  #try(
    { operator, sort }: Production,
    operation: Operation,
    level: number,
    args: readonly Entry[],
    size: number,
  ): void {
    const isFast = fastOperation(operator) !== undefined;
    const isKept = isFast && this.#tried < this.effort.kept;
    this.#tried += isFast ? 1 : SLOW;
    if (!isKept && sort !== this.wanted.sort) return;
    const [a, b = a, c = a] = args;
    const values: Value[] = [];
    for (let row = 0; row < this.wanted.values.length; row++) {
      const value = isFast
        ? operation(a.values[row], b.values[row], c.values[row])
        : operation(...(args.map((arg) => arg.values[row]) as [Value, Value, Value]));
      if (value === undefined || typeof value === "string") return;
      if (!isKept && !isSame(value, this.wanted.values[row])) return;
      values.push(value);
    }
    this.budget.spend(2 * values.length);
    if (isKept && this.#isKnown(sort, values, size)) return;
    const operands = args.map(({ term }) => term);
    this.add(grouped(operator, operands), values, level, combinedTraits(args, sort === "Bits"));
  }

  #isKnown(sort: Sort, values: readonly Value[], size: number): boolean {
    const known = this.#seen.get(keyOf(sort, values));
    return known !== undefined && known <= size;
  }
}

/** The smallest term that it meets with the wanted values. `valuesOf` gives those of a leaf. */
export function enumerate(
  { leaves, traitsOf, productions }: Grammar,
  wanted: Wanted,
  valuesOf: (leaf: Term) => readonly Value[] | undefined,
  effort: Effort,
  budget: Budget,
): Term | undefined {
  const search = new Enumeration(wanted, effort, budget);
  for (const leaf of leaves.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
    const values = valuesOf(leaf);
    if (values) search.add(leaf, values, Math.min(sizeOf(leaf), 2), traitsOf(leaf));
  }
  search.grow(productions);
  return search.best;
}
