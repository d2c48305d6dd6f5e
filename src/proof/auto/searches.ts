// The two searches by evaluation, as tactics.

import { impliesAll, type Term } from "../../kernel/index.ts";
import {
  type Counterexample,
  refute as findCounterexample,
  showCounterexample,
} from "../../language/evaluate/index.ts";
import { quote, siteOfCall } from "../../language/notation/index.ts";
import { Budget } from "../../support/budget.ts";
import { instancesFor } from "../guess/witness.ts";
import { flatten } from "../procedures/flatten.ts";
import { SCRIPT_STEPS } from "../procedures/procedure.ts";
import { tactic } from "../tactics/combinators.ts";
import { type Goal, stuck, type Tactic, without } from "../tactics/goal.ts";
import { type TermText, termIn } from "../tactics/sources.ts";
import { openTarget, provide, staying } from "../tactics/structure.ts";

const REFUTATION_STEPS = 300_000;

const searchThoroughly = (statement: Term): Counterexample | undefined =>
  findCounterexample(statement, new Budget(REFUTATION_STEPS));

/** Fails with values that make the goal false, if it finds some. */
export function requireNoCounterexample(goal: Goal, search = searchThoroughly): void {
  const facts = goal.hypotheses.map(({ proof }) => proof.conclusion);
  const values = search(impliesAll(facts, goal.target));
  if (values) stuck(`the goal is false at ${showCounterexample(values)}`, goal);
}

/** Searches for a counterexample to the goal. With none, it leaves the goal as it is. */
export const refute: () => Tactic = tactic("refute", () => (goal) => {
  requireNoCounterexample(goal);
  return staying(goal);
});

function searched(goal: Goal): Term[] {
  const denied = flatten(without(goal, () => true)).subgoals[0].hypotheses[0];
  const search = (budget: Budget): Term[] | undefined =>
    instancesFor(goal, denied.proof.conclusion, budget)
      .next()
      .value?.map(([first]) => first);
  const found = new Budget().within(SCRIPT_STEPS, search);
  return found?.length
    ? [...new Set(found)]
    : stuck("no few small terms work on all the points tried");
}

const witnessOf = tactic("witness", (...texts: TermText[]) => (goal) => {
  const { variable, width } = openTarget(goal);
  const given = texts.map((text) => termIn(goal, text, { sort: variable.sort, width }));
  return provide(goal, given.length > 0 ? given : searched(goal));
});

const isTemplate = (first: unknown): first is TemplateStringsArray =>
  Array.isArray(first) && "raw" in first;

/**
 * Gives the value for an `exists`. With several, what is left is that one of them will do. With
 * none, it searches for some.
 */
export function witness(first?: TemplateStringsArray | TermText, ...rest: TermText[]): Tactic {
  const site = siteOfCall(witness);
  if (isTemplate(first)) return witnessOf.from(site)(quote(first, rest, site));
  return witnessOf.from(site)(...(first === undefined ? [] : [first, ...rest]));
}
