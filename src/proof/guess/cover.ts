// Cheap disjunctions that hold on exactly some rows.
import { and, or, type Term } from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { range } from "../../support/numbers.ts";
import { countOf, except, hasRow, isWithin, type Rows } from "./rows.ts";

const MAX_PER_COST = 100;
const MAX_DISJUNCTS = 4;
const LEAST_GAIN = 0.05;
const MAX_BRANCHES = 4000;

export interface Priced {
  readonly cost: number;
  /** Where it holds. */
  readonly rows: Rows;
}

export const joined = (formulas: readonly Term[], isDisjunction: boolean): Term =>
  formulas.reduceRight((rest, formula) => (isDisjunction ? or : and)(formula, rest));

const costOf = (pieces: readonly Priced[]): number =>
  pieces.reduce((sum, { cost }) => sum + cost + 1, -1);

/** Leaves out each that one as cheap covers, and of many at one cost those that cover least. */
export function strongest<T extends Priced>(pieces: readonly T[], budget: Budget): T[] {
  const counted = pieces.map((piece) => ({ piece, count: countOf(piece.rows) }));
  counted.sort((a, b) => a.piece.cost - b.piece.cost || b.count - a.count);
  const kept: T[] = [];
  for (const { piece, count } of counted) {
    if (count === 0 || kept.at(-MAX_PER_COST)?.cost === piece.cost) continue;
    budget.spend(1 + (kept.length >> 5));
    if (!kept.some(({ rows }) => isWithin(piece.rows, rows))) kept.push(piece);
  }
  return kept;
}

/** Covers of the wanted rows, the cheapest first. `pieces` are in order of cost. */
export function covers<T extends Priced>(
  wanted: Rows,
  pieces: readonly T[],
  maxCost: number,
  budget: Budget,
  most = MAX_DISJUNCTS,
): T[][] {
  if (countOf(wanted) === 0) return [[]];
  const choices = range(32 * wanted.length)
    .filter((row) => hasRow(wanted, row))
    .map((row) => ({ row, covering: pieces.filter(({ rows }) => hasRow(rows, row)) }))
    .sort((a, b) => a.covering.length - b.covering.length);
  budget.spend((choices.length * pieces.length) >> 5);
  const found: T[][] = [];
  let [bound, branches] = [maxCost, 0];
  // The row that the fewest pieces cover leaves the fewest branches.
  const extend = (chosen: readonly T[], open: Rows, room: number): void => {
    const choice = choices.find(({ row }) => hasRow(open, row));
    if (!choice || ++branches > MAX_BRANCHES) return;
    budget.spend(2 + (choice.covering.length >> 4));
    const spent = costOf(chosen) + 1;
    for (const piece of choice.covering) {
      if (spent + piece.cost > bound) return;
      if (isWithin(open, piece.rows)) {
        found.unshift([...chosen, piece].sort((a, b) => a.cost - b.cost));
        bound = spent + piece.cost - LEAST_GAIN;
      } else if (room > 1) extend([...chosen, piece], except(open, piece.rows), room - 1);
    }
  };
  for (let room = 1; room <= most; room++, branches = 0) extend([], wanted, room);
  return found;
}
