// Cheap disjunctions that hold on exactly some rows.
import { and, or, type Term } from "../../../kernel/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { range } from "../../../support/numbers.ts";
import type { Piece } from "./literals.ts";
import { common, countOf, except, hasRow, isWithin, meetWithin, type Rows } from "./rows.ts";

const MAX_PER_COST = 100;
const MAX_DISJUNCTS = 4;
const LEAST_GAIN = 0.05;
const MAX_BRANCHES = 4000;
/** The first literal of a conjunction is this cheap. */
const MAX_GUARD_COST = 5;
const SHARE_PER_COST = 0.025;

type Priced = Pick<Piece, "cost" | "rows">;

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

/** The literals, and the conjunctions of two up to this cost, that hold on wanted rows alone. */
export function piecesWithin(
  wanted: Rows,
  literals: readonly Piece[],
  maxCost: number,
  budget: Budget,
): Piece[] {
  const found = strongest(
    literals.filter(({ rows }) => isWithin(rows, wanted)),
    budget,
  );
  const singles = [...found];
  const wider = literals.filter(
    ({ rows, cost }) =>
      cost < maxCost && !isWithin(rows, wanted) && countOf(common(rows, wanted)) > 0,
  );
  for (const [index, guard] of wider.entries()) {
    if (guard.cost > MAX_GUARD_COST) break;
    let next = index + 1;
    for (; next < wider.length && guard.cost + wider[next].cost < maxCost; next++) {
      const other = wider[next];
      if (!meetWithin(guard.rows, other.rows, wanted)) continue;
      const cost = guard.cost + other.cost + 1;
      if (
        singles.some((each) => each.cost <= cost && meetWithin(guard.rows, other.rows, each.rows))
      )
        continue;
      const term = (isDenied: boolean): Term =>
        joined([guard.term(isDenied), other.term(isDenied)], isDenied);
      found.push({ cost, rows: common(guard.rows, other.rows), term });
    }
    budget.spend(1 + ((next - index) >> 3));
  }
  return strongest(found, budget);
}

/** Covers of the wanted rows, the cheapest first. `pieces` are in order of cost. */
export function covers<T extends Priced>(
  wanted: Rows,
  pieces: readonly T[],
  maxCost: number,
  budget: Budget,
): T[][] {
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
  for (let room = 1; room <= MAX_DISJUNCTS; room++, branches = 0) extend([], wanted, room);
  return found;
}

/** The share of the wanted rows that it covers, less a little for its cost. */
export const worthOf = ({ rows, cost }: Priced, wanted: Rows, total = countOf(wanted)): number =>
  countOf(common(rows, wanted)) / total - cost * SHARE_PER_COST;

/** A few pieces, chosen greedily, that cover much of the wanted rows for their cost. */
export function partialCover<T extends Priced>(wanted: Rows, pieces: readonly T[]): T[] {
  const chosen: T[] = [];
  for (let open = wanted; chosen.length < MAX_DISJUNCTS - 1 && countOf(open) > 0; ) {
    const gains = pieces.map((piece) => worthOf(piece, open, countOf(wanted)));
    const best = gains.indexOf(Math.max(...gains));
    if (best < 0 || (chosen.length > 0 && gains[best] <= 0)) break;
    chosen.push(pieces[best]);
    open = except(open, pieces[best].rows);
  }
  return chosen;
}
