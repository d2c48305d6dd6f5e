// Comparisons of the bank's terms, each as the set of rows where it holds.

import { eq, integer, le, lt, not, type Term } from "../../../kernel/index.ts";
import { widthOf } from "../../../language/evaluate/packing.ts";
import { bv_sle, bv_slt, bv_ule, bv_ult } from "../../../language/theory/index.ts";
import { type Bank, type Entry, type Kind, someTuple } from "../../../proof/guess/bank.ts";
import type { Priced } from "../../../proof/guess/cover.ts";
import { except, noRows, type Rows, rowsWhere } from "../../../proof/guess/rows.ts";
import { fingerprint } from "../../../proof/guess/table.ts";
import { negation } from "../../../proof/solvers/facts.ts";
import { memoized } from "../../../support/once.ts";

/** A formula, as the search sees it. Its term is built only if it is chosen. */
export interface Piece extends Priced {
  readonly term: (isDenied: boolean) => Term;
}

type Relation = (a: Term, b: Term, isDenied: boolean) => Term;

function equal(a: Term, b: Term, isDenied: boolean): Term {
  const equation = a.kind === "integer" ? eq(b, a) : eq(a, b);
  return isDenied ? not(equation) : equation;
}

/** A bound on an integer is written with `<=`. */
const less: Relation = (a, b, isDenied) => {
  if (isDenied) return le(b, a);
  if (a.kind === "integer") return le(integer(a.value + 1n), b);
  return b.kind === "integer" ? le(a, integer(b.value - 1n)) : lt(a, b);
};
const below: Relation = (a, b, isDenied) => (isDenied ? bv_ule(b, a) : bv_ult(a, b));
const signedBelow: Relation = (a, b, isDenied) => (isDenied ? bv_sle(b, a) : bv_slt(a, b));
const converse =
  (relation: Relation): Relation =>
  (a, b, isDenied) =>
    relation(b, a, isDenied);

/** In the order of the sets that `compare` fills. */
const ON_VECTORS = [equal, below, converse(below), signedBelow, converse(signedBelow)];
const ON_INTEGERS = [equal, less, converse(less)];
/** Of two literals that serve alike, `n = 1` reads better than `n <= 2` or one on vectors. */
const INTEGER_DISCOUNTS = [0.2, 0.1, 0.1];

/** Up to this cost every literal is kept. Past it, only those that are right on one side. */
const MAX_STORED_COST = 6;
const MAX_PAIRS = 1_500_000;

type Cells = readonly number[];
const LARGEST_CELL = 2 ** 28;

/** Integers that are too large to subtract as machine words are cut down to fit. */
const integersOf: (entry: Entry) => Cells = memoized(({ column }: Entry) =>
  column.map((value) => Math.max(-LARGEST_CELL, Math.min(Number(value), LARGEST_CELL))),
);

/** Short vectors of one width are ordered as their packed forms are. */
const cellsOf = (entry: Entry): Cells =>
  entry.kind === "Int" ? integersOf(entry) : (entry.column as Cells);

/** Fills one word of each set. */
function compare(x: Cells, y: Cells, word: number, sets: readonly Rows[], signs: Cells): void {
  const end = Math.min(x.length, 32 * word + 32);
  let [under, over, apart] = [0, 0, 0];
  for (let row = 32 * word; row < end; row++) {
    under |= ((x[row] - y[row]) >>> 31) << row;
    over |= ((y[row] - x[row]) >>> 31) << row;
    apart |= (-((x[row] ^ y[row]) & signs[row]) >>> 31) << row;
  }
  sets[0][word] = ~(under | over) & (-1 >>> (32 * word + 32 - end));
  sets[1][word] = under;
  sets[2][word] = over;
  sets[3][word] = under ^ apart;
  sets[4][word] = over ^ apart;
}

const denied = ({ cost, rows, term }: Piece, all: Rows): Piece => ({
  cost,
  rows: except(all, rows),
  term: (isDenied) => term(!isDenied),
});

const OPPOSITES = new Map([
  [bv_ult, bv_ule],
  [bv_ule, bv_ult],
  [bv_slt, bv_sle],
  [bv_sle, bv_slt],
]);

/** A comparison is turned round, which reads better than `not`. */
function opposite(formula: Term): Term {
  const turned = formula.op && OPPOSITES.get(formula.op);
  return turned ? turned(formula.args[1], formula.args[0]) : negation(formula);
}

export const pieceOf = (formula: Term, cost: number, rows: Rows): Piece => ({
  cost,
  rows,
  term: (isDenied) => (isDenied ? opposite(formula) : formula),
});

export class Literals {
  /** Cheapest first. The denial of each is here too. */
  readonly pieces: Piece[] = [];
  readonly all: Rows;
  /** Where the claim holds, and where it fails. */
  readonly holding: Rows;
  readonly failing: Rows;
  readonly #byRows = new Map<number, Piece>();
  #cost = 0;

  constructor(
    readonly bank: Bank,
    holds: readonly boolean[],
  ) {
    this.all = rowsWhere(holds.length, () => true);
    this.holding = rowsWhere(holds.length, (row) => holds[row]);
    this.failing = except(this.all, this.holding);
  }

  withRows(rows: Rows): Piece | undefined {
    return this.#byRows.get(fingerprint(rows));
  }

  growTo(cost: number): void {
    const { bank } = this;
    while (this.#cost < cost) {
      this.#cost++;
      bank.growTo(Math.max(this.#cost - 2, Math.min(this.#cost, 3)));
      for (const entry of bank.of("Bool", this.#cost <= 3 ? this.#cost : this.#cost - 2)) {
        const rows = rowsWhere(bank.table.size, (row) => entry.column[row] === true);
        this.#offer(rows, () => pieceOf(entry.term(), entry.cost, rows));
      }
      const widths = bank.kinds.filter((kind) => typeof kind !== "string");
      for (const kind of ["Int" as const, ...widths]) this.#compareAll(kind);
    }
  }

  #compareAll(kind: Kind): void {
    const { bank, holding, failing } = this;
    const cost = this.#cost;
    const relations = kind === "Int" ? ON_INTEGERS : ON_VECTORS;
    const sets = ON_VECTORS.map(() => noRows(bank.table.size));
    /** For each relation, which of the four pairs of its value and the claim's have come up. */
    const seen = new Uint8Array(relations.length);
    let signs: Cells | undefined;
    let pairs = 0;
    const choices = (_: unknown, own: number): readonly Entry[] => bank.of(kind, own);
    someTuple(2, cost - 1, choices, ([a, b]) => {
      if (a.cost < b.cost || ++pairs > MAX_PAIRS) return true;
      signs ??= a.column.map((value) => (1 << widthOf(value)) >> 1);
      const [x, y] = [cellsOf(a), cellsOf(b)];
      seen.fill(0);
      let word = 0;
      for (let isOpen = true; isOpen && word < holding.length; word++) {
        compare(x, y, word, sets, signs);
        if (cost <= MAX_STORED_COST) continue;
        isOpen = false;
        for (let i = 0; i < seen.length; i++) {
          const [set, yes, no] = [sets[i][word], holding[word], failing[word]];
          seen[i] |=
            (set & yes ? 1 : 0) | (set & no ? 2 : 0) | (~set & yes ? 4 : 0) | (~set & no ? 8 : 0);
          isOpen ||= seen[i] !== 15;
        }
      }
      bank.table.budget.spend(1 + (word >> 1));
      for (let i = 0; i < seen.length; i++) {
        if (seen[i] === 15) continue;
        this.#offer(sets[i], () => ({
          cost: kind === "Int" ? cost - INTEGER_DISCOUNTS[i] : cost,
          rows: sets[i].slice(),
          term: (isDenied) => {
            // `2 <= n` says more to a reader than `n != 1`.
            const isLeast = kind === "Int" && x.every((value, row) => value >= y[row]);
            if (i === 0 && isDenied && isLeast) return less(b.term(), a.term(), false);
            return relations[i](a.term(), b.term(), isDenied);
          },
        }));
      }
      return false;
    });
  }

  #offer(rows: Rows, make: () => Piece): void {
    const key = fingerprint(rows);
    if (this.#byRows.has(key)) return;
    const piece = make();
    const denial = denied(piece, this.all);
    this.#byRows.set(key, piece).set(fingerprint(denial.rows), denial);
    this.pieces.push(piece, denial);
  }
}
