// The evaluator's values of many terms at many points, each computed once.
import {
  FALSE,
  freeVariables,
  type Operator,
  subterms,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import { operationOf } from "../../language/evaluate/applications.ts";
import { compiled } from "../../language/evaluate/compiled.ts";
import type { Value } from "../../language/evaluate/index.ts";
import { Meter } from "../../language/evaluate/meter.ts";
import { type Packed, pack } from "../../language/evaluate/packing.ts";
import type { Budget } from "../../support/budget.ts";

export type Point = ReadonlyMap<Term, Value>;
/** A term's value at each point. Where it is unknown, the cell is a text. */
export type Column = readonly Packed[];
/** An operator's value in one row of its operands' columns. */
export type Combine = (operands: readonly Column[], row: number) => Packed;

export class Table {
  readonly #columns = new Map<Term, Column>();
  readonly #meter: Meter;

  /** `points` may grow. `given` may overrule the column of any term. */
  constructor(
    readonly points: Point[],
    readonly budget: Budget,
    readonly given: (term: Term) => Column | undefined = () => undefined,
  ) {
    this.#meter = new Meter(budget);
  }

  get size(): number {
    return this.points.length;
  }

  column(term: Term): Column {
    let column = this.#columns.get(term);
    if (column?.length !== this.size) {
      column = this.given(term) ?? this.fill(this.#cellsOf(term), column?.slice());
      this.#columns.set(term, column);
    }
    return column;
  }

  /** Adds the cells that a column lacks, and pays for them. */
  fill(cell: (row: number) => Packed, column: Packed[] = []): Column {
    this.#meter.work += 16 + ((this.size - column.length) >> 1);
    for (let row = column.length; row < this.size; row++) column.push(cell(row));
    this.#meter.pay();
    return column;
  }

  /** The table of these rows alone. */
  select(rows: readonly number[]): Table {
    const points = rows.map((row) => this.points[row]);
    return new Table(points, this.budget, (term) => {
      const column = this.#columns.has(term) ? this.column(term) : undefined;
      return column && rows.map((row) => column[row]);
    });
  }

  /** For the operator of this term, on any operands. */
  combining(term: Term): Combine {
    const { op, args } = term;
    const operation = operationOf(term, this.#meter);
    if (operation && args.length > 0) {
      const [second, third] = [Math.min(1, args.length - 1), args.length - 1];
      return (of, row) => operation(of[0][row], of[second][row], of[third][row]);
    }
    const inputs = args.map(({ sort }, index) => variable(`input ${index}`, sort));
    const call = compiled((op as Operator)(...inputs), inputs, this.budget);
    return (operands, row) => call(operands.map((column) => column[row]));
  }

  /** The term's value in a row, given the values of some variables that the points do not have. */
  functionOf(term: Term, unknowns: readonly Term[]): (row: number, values: Column) => Packed {
    const open = new Set([term, ...unknowns]);
    for (const part of subterms(term)) {
      if (part.looseDepth > 0 || part.args.some((arg) => open.has(arg))) open.add(part);
    }
    const parts = [...freeVariables(term), ...[...open].flatMap(({ args }) => args)];
    const inputs = [...new Set(parts)].filter((part) =>
      part.kind === "variable" ? !unknowns.includes(part) : !open.has(part),
    );
    const columns = inputs.map((input) => this.column(input));
    const value = compiled(term, [...inputs, ...unknowns], this.budget);
    return (row, values) => value(columns.map((column) => column[row]).concat(values));
  }

  #cellsOf(term: Term): (row: number) => Packed {
    if (term === TRUE || term === FALSE) return () => term === TRUE;
    if (term.kind === "integer") return () => term.value;
    if (term.kind === "variable") return (row) => pack(this.points[row].get(term) ?? "no value");
    if (!term.op) {
      const quantified = this.functionOf(term, []);
      return (row) => quantified(row, []);
    }
    const [operands, combine] = [term.args.map((arg) => this.column(arg)), this.combining(term)];
    return (row) => combine(operands, row);
  }
}

/** A number that tells most values apart. NaN if the value is unknown. */
export function codeOf(cell: Packed): number {
  if (typeof cell === "number") return cell;
  if (typeof cell === "string") return Number.NaN;
  if (typeof cell === "boolean") return cell ? -0x51ed270b : -0x2545f491;
  if (typeof cell === "bigint") return ~Number(cell % 0x3fffffddn);
  return Number(cell.value % 0x3fffffddn) ^ (cell.width << 20);
}

/** Equal columns have equal fingerprints, and others almost never do. NaN if a cell is unknown. */
export function fingerprint(column: ArrayLike<Packed>): number {
  let low = 1;
  let high = 2;
  for (let row = 0; row < column.length; row++) {
    const code = codeOf(column[row]);
    if (Number.isNaN(code)) return code;
    low = Math.imul(low ^ code, 0x9e3779b1) ^ (low >>> 15);
    high = Math.imul(high + code, 0x85ebca6b) ^ (high >>> 13);
  }
  return (low >>> 0) * 0x100000 + (high >>> 12);
}
