// Terms by cost, with one for each behaviour on the sample's rows.

import { add, type Operator, sub, substitute, type Term } from "../../../kernel/index.ts";
import { type WordOperation, wordOperation } from "../../../language/evaluate/index.ts";
import { type Packed, wordWidth } from "../../../language/evaluate/packing.ts";
import { type Column, fingerprint } from "../../../proof/guess/table.ts";
import type { Grammar, Kind, Production } from "./grammar.ts";
import type { Point, Sample } from "./sample.ts";

export interface Entry extends Column {
  readonly production: Production;
  readonly operands: readonly Entry[];
  readonly cost: number;
}

const MAX_ENTRIES = 50_000;
/** The most that the operands of an operator with no form on machine words may cost together. */
const MAX_SLOW_COST = 3;
const MAX_INTEGER_COST = 4;
const LARGEST_CELL = 2 ** 28;

const ON_INTEGERS = new Map<Operator | undefined, WordOperation>([
  [add, (_, a, b) => a + b],
  [sub, (_, a, b) => a - b],
]);

export function termOf({ production: { template, holes }, operands }: Entry): Term {
  return substitute(template, new Map(holes.map((hole, index) => [hole, termOf(operands[index])])));
}

export function valueAt({ values, widths, production }: Entry, row: number): Packed {
  if (widths) return (1 << widths[row]) | values[row];
  return production.result === "Int" ? BigInt(values[row]) : values[row] === 1;
}

/** Every way to choose an entry from each of `of`'s lists whose costs have this sum. */
export function* tuples(
  kinds: readonly Kind[],
  cost: number,
  of: (kind: Kind, cost: number) => readonly Entry[],
): Generator<Entry[]> {
  if (kinds.length === 0) {
    if (cost === 0) yield [];
    return;
  }
  const rest = kinds.slice(1);
  for (
    let first = cost - rest.length;
    first >= (rest.length > 0 ? 1 : Math.max(cost, 1));
    first--
  ) {
    for (const entry of of(kinds[0], first)) {
      for (const others of tuples(rest, cost - first, of)) yield [entry, ...others];
    }
  }
}

export class Bank {
  /** The rows of the sample when the bank was made. */
  readonly rows: readonly Point[];
  readonly #byCost = new Map<Kind, Entry[][]>();
  readonly #byBehaviour = new Map<Kind, Map<number, Entry>>();
  #cost = 0;
  #count = 0;

  constructor(
    readonly grammar: Grammar,
    readonly sample: Sample,
  ) {
    this.rows = [...sample.rows];
  }

  get kinds(): Kind[] {
    return [...this.#byCost.keys()];
  }

  readonly of = (kind: Kind, cost: number): readonly Entry[] =>
    this.#byCost.get(kind)?.[cost] ?? [];

  growTo(cost: number): void {
    while (this.#cost < cost) {
      this.#cost++;
      for (const production of this.grammar.productions) this.#apply(production);
    }
  }

  /** The cheapest term that behaves as this one does. */
  representative(term: Term): Term | undefined {
    const value = this.sample.compile(term);
    const column = this.#columnOf((row) => value(this.rows[row].values));
    const entry =
      column &&
      this.#byBehaviour.get(this.grammar.kindOf(term))?.get(fingerprint({ values: column.values }));
    return entry && termOf(entry);
  }

  #apply(production: Production): void {
    const { template, holes, operands: kinds, result, commutes } = production;
    const cost = this.#cost - production.cost;
    if (cost < kinds.length || (result === "Int" && this.#cost > MAX_INTEGER_COST)) return;
    const isPlain = holes.length > 0 && template.args.every((arg, index) => arg === holes[index]);
    const word =
      isPlain && (ON_INTEGERS.get(template.op) ?? wordOperation(template.op as Operator));
    if (!word && cost > (holes.length === 0 ? 0 : MAX_SLOW_COST)) return;
    const value = word ? undefined : this.sample.compile(template, holes);
    let scratch = new Int32Array(this.rows.length);
    for (const operands of tuples(kinds, cost, this.of)) {
      if (this.#count >= MAX_ENTRIES) return;
      const [a, b = a] = operands;
      if (commutes && a && a.cost < b.cost) continue;
      if (word && operands.every((each) => each.production.template.kind === "integer")) continue;
      let column: Column | undefined;
      if (word) {
        const [x, y, widths] = [a.values, b.values, a.widths ?? scratch];
        for (let i = 0; i < scratch.length; i++) scratch[i] = word(widths[i], x[i], y[i]);
        this.sample.budget.spend(2 + (scratch.length >> 5));
        column = { values: scratch, widths: a.widths };
      } else {
        column = this.#columnOf((row) =>
          value?.([...this.rows[row].values, ...operands.map((each) => valueAt(each, row))]),
        );
      }
      if (column && this.#keep({ ...column, production, operands, cost: this.#cost })) {
        scratch = new Int32Array(scratch.length);
      }
    }
  }

  #keep(entry: Entry): boolean {
    const kind = entry.production.result;
    const known = this.#byBehaviour.get(kind) ?? new Map<number, Entry>();
    const key = fingerprint({ values: entry.values });
    if (known.has(key)) return false;
    this.#byBehaviour.set(kind, known.set(key, entry));
    const byCost = this.#byCost.get(kind) ?? [];
    byCost[entry.cost] ??= [];
    byCost[entry.cost].push(entry);
    this.#byCost.set(kind, byCost);
    this.#count++;
    return true;
  }

  /** Undefined if some value is unknown. Integers too large for a cell are cut down to fit. */
  #columnOf(cell: (row: number) => Packed | undefined): Column | undefined {
    const values = new Int32Array(this.rows.length);
    let widths: Int32Array | undefined;
    for (let row = 0; row < values.length; row++) {
      const value = cell(row);
      if (typeof value === "number") {
        widths ??= new Int32Array(values.length);
        widths[row] = wordWidth(value);
        values[row] = value - (1 << widths[row]);
      } else if (typeof value === "boolean" || typeof value === "bigint") {
        values[row] = Math.max(-LARGEST_CELL, Math.min(Number(value), LARGEST_CELL));
      } else return undefined;
    }
    return { values, widths };
  }
}
