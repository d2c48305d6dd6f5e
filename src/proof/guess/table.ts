// Terms evaluated at many points of small width at once. It only guides search.

import {
  add,
  and,
  FALSE,
  implies,
  ite,
  le,
  lt,
  mul,
  neg,
  not,
  type Operator,
  or,
  sub,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import { tryEvaluate, type Value, wordOperation } from "../../language/evaluate/index.ts";
import {
  bv_max,
  bv_min,
  clz,
  concat,
  ctz,
  length,
  of_int,
  popcount,
  to_int,
} from "../../language/theory/index.ts";
import type { Budget } from "../../support/budget.ts";

/** A term's value in each row. Booleans are 0 and 1. */
export interface Column {
  readonly values: Int32Array;
  /** For a vector. */
  readonly widths?: Int32Array;
}

const MAX_TABLE_WIDTH = 30;

type Scalar = (a: number, b: number) => number;

const SCALARS = new Map<Operator | undefined, Scalar>([
  [not, (a) => 1 - a],
  [and, (a, b) => a & b],
  [or, (a, b) => a | b],
  [implies, (a, b) => (1 - a) | b],
  [add, (a, b) => a + b],
  [sub, (a, b) => a - b],
  [mul, Math.imul],
  [neg, (a) => -a],
  [le, (a, b) => Number(a <= b)],
  [lt, (a, b) => Number(a < b)],
  [to_int, (a) => a],
]);

/** Those whose first argument is the width. */
const CONSTANTS = new Map<Operator | undefined, Scalar>([
  [of_int, (width, a) => a & ((1 << width) - 1)],
  [bv_min, (width) => 1 << (width - 1)],
  [bv_max, (width) => (1 << (width - 1)) - 1],
]);

const ones = (a: number): number => (a === 0 ? 0 : 1 + ones(a & (a - 1)));

/** Each takes a width and a vector's value. */
const COUNTS = new Map<Operator | undefined, Scalar>([
  [popcount, (_, a) => ones(a)],
  [ctz, (width, a) => (a === 0 ? width : 31 - Math.clz32(a & -a))],
  [clz, (width, a) => Math.clz32(a) - (32 - width)],
]);

export class Table {
  readonly #columns = new Map<Term, Column | undefined>();

  /** `given` has the column of each variable, and may overrule that of any other term. */
  constructor(
    readonly size: number,
    readonly given: (term: Term) => Column | undefined,
    readonly budget: Budget,
  ) {}

  /** Undefined where the term cannot be evaluated in some row. */
  column(term: Term): Column | undefined {
    let column = this.#columns.get(term);
    if (!column && !this.#columns.has(term)) {
      column = this.given(term) ?? this.#compute(term);
      this.#columns.set(term, column);
    }
    return column;
  }

  /** The column of an operator's result. It stores nothing. */
  combine(term: Term, args: readonly Column[]): Column | undefined {
    const [a, b = a] = args;
    const { op, sort } = term;
    const values = new Int32Array(this.size);
    this.budget.spend(4 + (this.size >> 3));
    const scalar = SCALARS.get(op) ?? CONSTANTS.get(op);
    const word = op && (wordOperation(op) ?? COUNTS.get(op));
    let widths = sort === "Bits" ? a.widths : undefined;
    if (scalar) {
      for (let i = 0; i < this.size; i++) values[i] = scalar(a.values[i], b.values[i]);
      if (sort === "Bits") widths = a.values;
    } else if (word) {
      const own = a.widths ?? values;
      for (let i = 0; i < this.size; i++) values[i] = word(own[i], a.values[i], b.values[i]);
    } else if (op === ite) {
      for (let i = 0; i < this.size; i++) values[i] = args[2 - a.values[i]].values[i];
      widths = b.widths;
    } else if (op === concat && a.widths && b.widths) {
      const low = b.widths;
      for (let i = 0; i < this.size; i++) values[i] = (a.values[i] << low[i]) | b.values[i];
      widths = a.widths.map((width, i) => width + low[i]);
    } else if (op === length) return a.widths && { values: a.widths };
    else return this.#slowly(term, args);
    const isTooWide = widths !== a.widths && widths?.some((width) => width > MAX_TABLE_WIDTH);
    return isTooWide ? undefined : { values, widths };
  }

  #compute(term: Term): Column | undefined {
    if (term.kind === "integer" || term === TRUE || term === FALSE) {
      const value = term === TRUE ? 1 : Number(BigInt.asIntN(32, term.value));
      return { values: new Int32Array(this.size).fill(value) };
    }
    if (!term.op || term.args.length === 0) return undefined;
    const args = term.args.map((arg) => this.column(arg));
    return args.every((arg) => arg !== undefined) ? this.combine(term, args) : undefined;
  }

  #slowly(term: Term, args: readonly Column[]): Column | undefined {
    const inputs = term.args.map(({ sort }, index) => variable(`input${index}`, sort));
    const call = (term.op as Operator)(...inputs);
    const [values, widths] = [new Int32Array(this.size), new Int32Array(this.size)];
    this.budget.spend(40 * this.size);
    for (let row = 0; row < this.size; row++) {
      const valueIn = ({ sort }: Term, { values, widths }: Column): Value => {
        if (sort === "Bool") return values[row] === 1;
        return widths ? { width: widths[row], value: BigInt(values[row]) } : BigInt(values[row]);
      };
      const result = tryEvaluate(call, new Map(inputs.map((x, i) => [x, valueIn(x, args[i])])));
      if (result === undefined) return undefined;
      if (typeof result !== "object") values[row] = Number(result);
      else if (result.width > MAX_TABLE_WIDTH) return undefined;
      else [values[row], widths[row]] = [Number(result.value), result.width];
    }
    return { values, widths: term.sort === "Bits" ? widths : undefined };
  }
}

/** Equal columns have equal fingerprints, and others almost never do. */
export function fingerprint({ values, widths }: Column): number {
  let [low, high] = [1, 2];
  for (let i = 0; i < values.length; i++) {
    const cell = widths ? values[i] ^ (widths[i] << 26) : values[i];
    low = Math.imul(low ^ cell, 0x9e3779b1) ^ (low >>> 15);
    high = Math.imul(high + cell, 0x85ebca6b) ^ (high >>> 13);
  }
  return (low >>> 0) * 0x100000 + (high >>> 12) + (widths ? 0.5 : 0);
}
