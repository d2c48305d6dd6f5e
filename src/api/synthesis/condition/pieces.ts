// The formulas that hold on wanted rows alone, and a few of them that cover most.
import type { Term } from "../../../kernel/index.ts";
import { joined, type Priced, strongest } from "../../../proof/guess/cover.ts";
import {
  common,
  countOf,
  except,
  isWithin,
  meetWithin,
  type Rows,
} from "../../../proof/guess/rows.ts";
import type { Budget } from "../../../support/budget.ts";
import type { Piece } from "./literals.ts";

const MAX_PARTIAL_DISJUNCTS = 3;
/** The first literal of a conjunction is this cheap. */
const MAX_GUARD_COST = 5;
const SHARE_PER_COST = 0.025;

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

/** The share of the wanted rows that it covers, less a little for its cost. */
export const worthOf = ({ rows, cost }: Priced, wanted: Rows, total = countOf(wanted)): number =>
  countOf(common(rows, wanted)) / total - cost * SHARE_PER_COST;

/** A few pieces, chosen greedily, that cover much of the wanted rows for their cost. */
export function partialCover<T extends Priced>(wanted: Rows, pieces: readonly T[]): T[] {
  const chosen: T[] = [];
  for (let open = wanted; chosen.length < MAX_PARTIAL_DISJUNCTS && countOf(open) > 0; ) {
    const gains = pieces.map((piece) => worthOf(piece, open, countOf(wanted)));
    const best = gains.indexOf(Math.max(...gains));
    if (best < 0 || (chosen.length > 0 && gains[best] <= 0)) break;
    chosen.push(pieces[best]);
    open = except(open, pieces[best].rows);
  }
  return chosen;
}
