// Witnesses for a quantifier of a goal, from the terms that the goal suggests.

import { FALSE, freeVariables, impliesAll, not, type Term } from "../../kernel/index.ts";
import { refuteQuickly } from "../../language/evaluate/index.ts";
import { widthGuard } from "../../language/notation/guards.ts";
import { bv_lshr, bv_mul, bv_shl, bv_udiv } from "../../language/theory/index.ts";
import type { Budget } from "../../support/budget.ts";
import { range } from "../../support/numbers.ts";
import { formulasOf, type Goal } from "../tactics/goal.ts";
import { Bank } from "./bank.ts";
import { blockOf, instanceOf } from "./block.ts";
import { grammarFor } from "./grammar.ts";
import { variablesByRole } from "./order.ts";
import { factsAbout, mentioning, narrowPoints } from "./points.ts";
import { candidatesIn, type Witness, witnessesFor } from "./witnesses.ts";

const POINTS = 300;
const DRAWS = 1000;
const MAX_ENTRIES = 2500;
const MAX_COST = 5;
const MAX_INSTANCES = 4;
const STEPS_TO_REFUTE = 1500;
/** Unlike a condition, a witness may use these where the goal does not. */
const LAST_RESORTS = [bv_shl, bv_lshr, bv_mul, bv_udiv];

/**
 * Sets of values for the formula's outermost like quantifiers, the simplest first. An `exists`
 * seems to hold at one member of each, and a `forall` to fail, wherever the hypotheses hold.
 */
export function* instancesFor(
  goal: Goal,
  quantified: Term,
  budget: Budget,
  maxCost = MAX_COST,
): Generator<Term[][], undefined> {
  const block = blockOf(quantified, freeVariables(quantified, ...formulasOf(goal)));
  if (!block) return;
  const facts = factsAbout(goal, [quantified]);
  const variables = variablesByRole([quantified, ...facts]);
  const widths = new Map(facts.map(widthGuard).filter((each) => each !== undefined));
  const formulas = [block.matrix, ...facts.filter((fact) => !widthGuard(fact))];
  const grammar = grammarFor({ formulas, variables, widths, bound: block.bound, partCost: 2 });
  for (const operator of block.bound.some(({ width }) => width) ? LAST_RESORTS : []) {
    grammar.add(operator, { cost: 2 });
  }
  // Of two witnesses that serve alike, a constant leaves the simpler goal.
  for (const each of variables) if (grammar.leaves.delete(each)) grammar.leaf(each);
  const table = narrowPoints(facts, variables, POINTS, DRAWS, budget);
  const refute = (chosen: readonly Witness[]) => {
    budget.spend(STEPS_TO_REFUTE);
    const failures = chosen
      .map(({ values }) => instanceOf(block, values()))
      .map((instance) => (block.isExistential ? not(instance) : instance));
    return refuteQuickly(mentioning(variables, impliesAll([...facts, ...failures], FALSE)));
  };
  for (const chosen of witnessesFor({
    blocks: [block],
    table,
    candidates: () => candidatesIn(new Bank(grammar, table, MAX_ENTRIES)),
    costs: range(maxCost).map((cost) => cost + 1),
    tuples: 2 * MAX_ENTRIES,
    instances: MAX_INSTANCES,
    refute,
  })) {
    yield chosen.map(({ values }) => values());
  }
}
