// The enumerator: a grammar's terms in order of cost, with one for each behaviour on a table.
import { definitionOf, not, type Term } from "../../kernel/index.ts";
import { isSame, widthOf } from "../../language/evaluate/packing.ts";
import { commutes, nativeOperation } from "../../language/operators/table.ts";
import { bv_min } from "../../language/theory/index.ts";
import { once } from "../../support/once.ts";
import type { Grammar, Operand, Production } from "./grammar.ts";
import { sizeOf } from "./size.ts";
import { type Column, fingerprint, type Table } from "./table.ts";

/** A sort, or a number that vectors share if they have equal widths at every point. */
export type Kind = Term["sort"] | number;

export interface Entry {
  readonly column: Column;
  readonly kind: Kind;
  readonly cost: number;
  readonly size: number;
  /** Most are never built. */
  readonly term: () => Term;
}

export interface Effort {
  /** How many combinations are evaluated in full, to be built on. */
  readonly kept: number;
  /** How many in all. The others are only compared with the target, up to the first difference. */
  readonly tried: number;
}

/** What an operator costs if it runs by its definition, in combinations. */
const SLOW = 40;
const MAX_SEARCHED_COST = 9;
const NONE: readonly Entry[] = [];

/** Visits each way to fill the places at this cost in all, until `visit` gives true. */
export function someTuple<T>(
  places: number,
  cost: number,
  choices: (chosen: readonly T[], cost: number) => readonly T[],
  visit: (tuple: readonly T[]) => boolean,
  chosen: T[] = [],
): boolean {
  if (chosen.length === places) return visit(chosen);
  for (let own = cost; own >= (chosen.length === places - 1 ? cost : 0); own--) {
    for (const choice of choices(chosen, own)) {
      chosen.push(choice);
      if (someTuple(places, cost - own, choices, visit, chosen)) return true;
      chosen.pop();
    }
  }
  return false;
}

/** One application of a production, whose cells are not yet computed. */
type Visit = (cell: (row: number) => Column[number], operands: readonly Entry[]) => boolean;

export class Bank {
  readonly #byCost = new Map<Kind, Entry[][]>();
  readonly #byBehaviour = new Map<number, Entry>();
  #cost = 0;

  constructor(
    readonly grammar: Grammar,
    readonly table: Table,
    readonly maxEntries = Number.POSITIVE_INFINITY,
  ) {}

  get kinds(): Kind[] {
    return [...this.#byCost.keys()];
  }

  of(kind: Kind, cost: number): readonly Entry[] {
    return this.#byCost.get(kind)?.[cost] ?? NONE;
  }

  kindOfWidth(width: Term): Kind {
    return this.entryOf(bv_min(width), 0).kind;
  }

  entryOf(term: Term, cost: number): Entry {
    const column = this.table.column(term);
    return { column, kind: kindOf(term.sort, column), cost, size: sizeOf(term), term: () => term };
  }

  growTo(cost: number): void {
    while (this.#cost < cost) {
      this.#addLeaves(++this.#cost);
      for (const production of this.grammar.productions) {
        this.#apply(production, (cell, operands) => {
          if (this.#byBehaviour.size >= this.maxEntries) return true;
          this.#add(production, this.table.fill(cell), operands);
          return false;
        });
      }
    }
  }

  /** The smallest term so far that behaves as this one does. */
  like(term: Term): Term | undefined {
    return this.#byBehaviour.get(fingerprint(this.table.column(term)))?.term();
  }

  /** Grows towards one target, so it can drop a term at its first wrong value. */
  smallerLike(target: Term, effort: Effort): Term | undefined {
    const wanted = this.table.column(target);
    let [bound, tried] = [sizeOf(target), 0];
    const improve = (): void => {
      bound = Math.min(bound, sizeOf(this.like(target) ?? target));
    };
    while (++this.#cost < Math.min(bound, MAX_SEARCHED_COST + 1) && tried < effort.tried) {
      this.#addLeaves(this.#cost);
      improve();
      for (const production of this.grammar.productions) {
        const { operator, sort } = production;
        const isFast = nativeOperation(operator) || !definitionOf(operator);
        if (sort !== target.sort && (!isFast || tried >= effort.kept)) continue;
        const before = tried;
        this.#apply(production, (cell, operands) => {
          const isSmall = sizeOver(operands) < bound;
          tried += !isSmall ? 0.1 : isFast ? 1 : SLOW;
          const isRight = isSmall && wanted.every((value, row) => isSame(cell(row), value));
          if (isRight || (isSmall && isFast && tried < effort.kept)) {
            this.#add(production, this.table.fill(cell), operands);
          }
          if (isRight) improve();
          return tried > effort.tried;
        });
        this.table.budget.spend(Math.ceil(tried - before));
      }
    }
    return bound < sizeOf(target) ? this.like(target) : undefined;
  }

  #addLeaves(cost: number): void {
    for (const [term, own] of this.grammar.leaves) {
      const entry = own === cost ? this.entryOf(term, cost) : undefined;
      if (entry) this.#keep(entry.column, entry.size, () => entry);
    }
  }

  #apply(production: Production, visit: Visit): void {
    const { operator, operands, isUniform, isDenied, maxCost = this.#cost } = production;
    const cost = this.#cost - production.cost;
    if (cost < 1 || this.#cost > maxCost) return;
    const places = operands.map((operand) => this.#placeFor(operand));
    const combine = this.table.combining(production.example);
    const columns: Column[] = [];
    const cell = (row: number) => (isDenied ? !combine(columns, row) : combine(columns, row));
    const isOrdered = commutes(operator);
    const choices = (chosen: readonly Entry[], own: number): readonly Entry[] => {
      const [place, last] = [places[chosen.length], chosen.at(-1)];
      if (typeof place === "object") return own === 0 ? [place] : NONE;
      if (isOrdered && (last ? last.cost < own : 2 * own < cost)) return NONE;
      const isLikeLast = isUniform && place === "Bits" && typeof last?.kind === "number";
      return this.of(isLikeLast ? last.kind : place, own);
    };
    someTuple(places.length, cost, choices, (tuple) => {
      for (let at = 0; at < tuple.length; at++) columns[at] = tuple[at].column;
      return visit(cell, tuple);
    });
  }

  #placeFor(operand: Operand): Kind | Entry {
    if (typeof operand === "string") return operand;
    return "width" in operand ? this.kindOfWidth(operand.width) : this.entryOf(operand.fixed, 0);
  }

  #add({ operator, sort, isDenied }: Production, column: Column, chosen: readonly Entry[]): void {
    const size = sizeOver(chosen);
    this.#keep(column, size, () => {
      const operands = [...chosen];
      const term = once(() => {
        const made = this.grammar.make(
          operator,
          operands.map((each) => each.term()),
        );
        return isDenied ? not(made) : made;
      });
      if (this.grammar.admits?.(term()) === false) return undefined;
      return { column, kind: kindOf(sort, column), cost: this.#cost, size, term };
    });
  }

  /** A part of the goal costs little however large it is, so a later term may be smaller. */
  #keep(column: Column, size: number, make: () => Entry | undefined): void {
    const key = fingerprint(column);
    const known = this.#byBehaviour.get(key);
    const entry = Number.isNaN(key) || (known && known.size <= size) ? undefined : make();
    if (!entry) return;
    this.#byBehaviour.set(key, entry);
    for (const kind of typeof entry.kind === "number"
      ? [entry.kind, "Bits" as const]
      : [entry.kind]) {
      const byCost = this.#byCost.get(kind) ?? [];
      byCost[entry.cost] ??= [];
      byCost[entry.cost].push(entry);
      this.#byCost.set(kind, byCost);
    }
  }
}

const sizeOver = (operands: readonly Entry[]): number =>
  operands.reduce((sum, { size }) => sum + size, 1);

const kindOf = (sort: Term["sort"], column: Column): Kind =>
  sort === "Bits" ? fingerprint(column.map(widthOf)) : sort;
