// The order in which the machine may pass the cuts.
import { implies, impliesAll, integer, le, not, sub, type Term } from "../../../kernel/index.ts";
import type { Fact } from "../../solvers/facts.ts";
import { termOf } from "../../solvers/integers.ts";
import { normal, ZERO } from "../equations.ts";
import { gapOf } from "./linear.ts";
import { distance } from "./placement.ts";
import { linearFact, type Places } from "./places.ts";
import { later } from "./wiring.ts";

/** What follows for two cuts, if the second is at least `gap` above the first. */
function consequences(low: Term, high: Term, gap: bigint): Term[] {
  if (gap >= 1n) return [implies(low, later(high))];
  if (gap === 0n) return [implies(low, high), implies(later(low), later(high))];
  return gap === -1n ? [implies(later(low), high)] : [];
}

export interface Order {
  /** They compare cuts at one index. */
  readonly fixed: Fact[];
  /** They speak of the next index too, or rest on a comparison of integers that is open. */
  readonly moving: Fact[];
}

/** `open` are the inequalities in the problem that the hypotheses leave open. */
export function orderOf(cuts: readonly Term[], open: readonly Term[], known: Places): Order {
  const { budget } = known;
  const order: Order = { fixed: [], moving: [] };
  const cases = open.flatMap((atom) =>
    [atom, not(atom)].map((literal) => ({ literal, gap: termOf(gapOf(literal) ?? []) })),
  );
  for (const low of cuts) {
    order.moving.push(linearFact(implies(later(low), low), [], budget));
    for (const high of cuts.filter((cut) => cut !== low)) {
      budget.spend(50);
      const difference = normal(sub(high.args[1], low.args[1]));
      let [gap, facts] = [-2n, [] as Fact[]];
      for (const next of [-1n, 0n, 1n]) {
        const fact = known.holds(le(ZERO, normal(sub(difference, integer(next)))));
        if (!fact) break;
        [gap, facts] = [next, [fact]];
      }
      if (gap >= 0n) order.fixed.push(linearFact(implies(low, high), facts, budget));
      for (const formula of consequences(low, high, gap)) {
        if (formula !== implies(low, high)) order.moving.push(linearFact(formula, facts, budget));
      }
      for (const { literal, gap: assumed } of gap < 1n ? cases : []) {
        const better = distance(difference, assumed);
        if (better === undefined || better <= gap) continue;
        for (const formula of consequences(low, high, better)) {
          order.moving.push(linearFact(impliesAll([literal], formula), [], budget));
        }
      }
    }
  }
  return order;
}
