// A small bitwise term for a truth table. Up to three inputs, it is the smallest.

import { type Operator, substitute, type Term, variable } from "../../../kernel/index.ts";
import { unpack } from "../../../language/evaluate/packing.ts";
import { type Vector, vector } from "../../../language/operators/values.ts";
import { bv_and, bv_not, bv_or, bv_xor } from "../../../language/theory/index.ts";
import { Bank } from "../../../proof/guess/bank.ts";
import { Grammar } from "../../../proof/guess/grammar.ts";
import { smallest } from "../../../proof/guess/size.ts";
import { Table } from "../../../proof/guess/table.ts";
import { Budget } from "../../../support/budget.ts";
import { range } from "../../../support/numbers.ts";
import { memoized } from "../../../support/once.ts";
import { grouped } from "./chains.ts";

/** Bit `row` is the value where input `i` is bit `i` of `row`. */
export type TruthTable = bigint;

export const MAX_INPUTS = 6;
export const INPUTS: readonly Term[] = Array.from({ length: MAX_INPUTS }, (_, i) =>
  variable(`input ${i}`, "Bits"),
);

export const GATES = new Map<Operator | undefined, (a: bigint, b: bigint) => bigint>([
  [bv_and, (a, b) => a & b],
  [bv_or, (a, b) => a | b],
  [bv_xor, (a, b) => a ^ b],
]);

/** By the number of inputs, the size up to which all formulas are listed. */
const LISTED_SIZE = [0, 2, 4, 14, 7, 4, 4];

const MOST_SPLIT_EVERY_WAY = 4;

export const fullTable = (count: number): TruthTable => (1n << BigInt(1 << count)) - 1n;
export const holdsAt = (table: TruthTable, row: number): boolean =>
  ((table >> BigInt(row)) & 1n) === 1n;

export function tableWhere(count: number, holds: (row: number) => boolean): TruthTable {
  let table = 0n;
  for (let row = (1 << count) - 1; row >= 0; row--) table = (table << 1n) | (holds(row) ? 1n : 0n);
  return table;
}

export const inputTable = (count: number, input: number): TruthTable =>
  tableWhere(count, (row) => ((row >> input) & 1) === 1);

const firstInput: (term: Term) => number = memoized((term) =>
  term.op ? Math.min(...term.args.map(firstInput)) : INPUTS.indexOf(term),
);

const gate = (operator: Operator, a: Term, b: Term): Term =>
  grouped(operator, firstInput(a) <= firstInput(b) ? [a, b] : [b, a]);

/** At one point, where each input is its truth table, the value of a formula is its own. */
function listFormulas(count: number): Map<TruthTable, Term> {
  const grammar = new Grammar((operator, [a, b]) => (b ? gate(operator, a, b) : operator(a)));
  const point = INPUTS.slice(0, count).map(
    (input, i) => [input, vector(1 << count, inputTable(count, i))] as const,
  );
  for (const [input] of point) grammar.leaf(input);
  for (const operator of [bv_not, bv_and, bv_or, bv_xor]) grammar.add(operator);
  const bank = new Bank(grammar, new Table([new Map(point)], new Budget()), 2 ** (1 << count));
  bank.growTo(LISTED_SIZE[count]);
  const listed = range(LISTED_SIZE[count] + 1)
    .flatMap((size) => bank.of("Bits", size))
    .map(({ column, term }) => [(unpack(column[0] as number) as Vector).value, term()] as const);
  return new Map(listed.filter(([table]) => table !== 0n && table !== fullTable(count)));
}

const listings: Map<TruthTable, Term>[] = [];

/** The smallest formulas, in order of size. No constant is among them. */
export function listedFormulas(count: number): ReadonlyMap<TruthTable, Term> {
  listings[count] ??= listFormulas(count);
  return listings[count];
}

/** The formula for a table that ignores this input, from the table without it. */
function without(count: number, table: TruthTable, input: number): Term {
  const low = (1 << input) - 1;
  const rest = tableWhere(count - 1, (row) => holdsAt(table, (row & low) | ((row & ~low) << 1)));
  const moves = INPUTS.slice(input, -1).map((each, i) => [each, INPUTS[input + i + 1]] as const);
  return substitute(formulaFor(count - 1, rest), new Map(moves));
}

/** The formulas of the form `test ? high : low`. */
function branchings(count: number, test: Term, low: TruthTable, high: TruthTable): Term[] {
  const full = fullTable(count);
  const join = (operator: Operator, term: Term, table: TruthTable): Term =>
    gate(operator, term, formulaFor(count, table));
  if (low === 0n) return [join(bv_and, test, high)];
  if (high === full) return [join(bv_or, test, low)];
  if (high === 0n) return [join(bv_and, bv_not(test), low)];
  if (low === full) return [join(bv_or, bv_not(test), high)];
  if ((low ^ high) === full) return [join(bv_xor, test, low)];
  const taken = join(bv_and, test, high);
  const isRising = (low & ~high) === 0n;
  return [
    isRising ? join(bv_or, taken, low) : gate(bv_or, taken, join(bv_and, bv_not(test), low)),
    join(bv_xor, join(bv_and, test, low ^ high), low),
  ];
}

/** Splits on an input, or on a gate of two inputs that matter through that gate alone. */
function decompositions(count: number, table: TruthTable): Term[] {
  const fixed = (mask: number, bits: number): TruthTable =>
    tableWhere(count, (row) => holdsAt(table, (row & ~mask) | bits));
  const splits: (readonly [Term, TruthTable, TruthTable])[] = [];
  for (let i = 0; i < count; i++) {
    if (fixed(1 << i, 0) === table) return [without(count, table, i)];
  }
  for (let i = 0; i < count; i++) {
    splits.push([INPUTS[i], fixed(1 << i, 0), fixed(1 << i, 1 << i)]);
    for (let j = 0; j < i; j++) {
      const both = (1 << i) | (1 << j);
      const cases = [0, 1 << j, 1 << i, both].map((bits) => fixed(both, bits));
      const [low, high, third] = new Set(cases);
      if (third !== undefined) continue;
      const pair = formulaFor(
        2,
        tableWhere(2, (row) => cases[row] === high),
      );
      const names = new Map([j, i].map((input, at) => [INPUTS[at], INPUTS[input]]));
      splits.push([substitute(pair, names), low, high]);
    }
  }
  const isOneGate = ([, low, high]: (typeof splits)[number]): boolean =>
    [low, high, low ^ high].some((each) => each === 0n || each === fullTable(count));
  const tried = count <= MOST_SPLIT_EVERY_WAY ? splits : [splits.find(isOneGate) ?? splits[0]];
  return tried.flatMap((split) => branchings(count, ...split));
}

const MAX_REMEMBERED = 20_000;
const decomposed = INPUTS.map(() => new Map<TruthTable, Term>());

/** The table must not be constant. */
export function formulaFor(count: number, table: TruthTable): Term {
  const known = decomposed[count - 1];
  let formula = listedFormulas(count).get(table) ?? known.get(table);
  if (!formula) {
    const opposite = decompositions(count, fullTable(count) ^ table).map(complement);
    formula = smallest([...decompositions(count, table), ...opposite]);
    if (known.size > MAX_REMEMBERED) known.clear();
    known.set(table, formula);
  }
  return formula;
}

const complement = (term: Term): Term => (term.op === bv_not ? term.args[0] : bv_not(term));
