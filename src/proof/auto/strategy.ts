// What a row of `auto`'s table is. The table itself is in lemmas/wiring/strategies.ts.
import type { Proof, Term } from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import type { Procedure } from "../procedures/procedure.ts";
import type { Goal, Progress } from "../tactics/goal.ts";
import type { Staged } from "../tactics/library.ts";
import type { Rule } from "../tactics/rule.ts";
import type { RuleSet } from "../tactics/simplifier.ts";
import type { Feature } from "./features.ts";

/** Rules that rewrite the normal form further, for the rows that want fewer operators. */
export type View = Staged<RuleSet>;

/** What the scheduler lends to a step. */
export interface Search {
  /** For the step's own work. Its subgoals have budgets of their own. */
  readonly budget: Budget;
  /** The facts that the script gave. */
  readonly extra: readonly Rule[];
  /** Those that say `exists x, f(x, s) = g(y, s)`. */
  readonly images: readonly Rule[];
  /** Proves every subgoal by the whole table, or none. */
  solve(progress: Progress, witnesses?: readonly Term[]): Proof | undefined;
  /** Proves a guess by the table's procedures alone, with few steps. */
  confirm(guess: Goal): Proof | undefined;
}

/** Proves a goal by way of other goals. */
export type Step = (goal: Goal, search: Search) => Proof | undefined;

interface Row {
  readonly name: string;
  /** The goal must have all of these, and none of `unless`. */
  readonly when?: readonly Feature[];
  readonly unless?: readonly Feature[];
  readonly view?: View;
  /** How many shares of a round it gets. The default is one. */
  readonly cost?: number;
}

export interface Closing extends Row {
  readonly procedure: Procedure;
}

export interface Reducing extends Row {
  readonly step: Step;
  /** Its subgoals say all that the goal does. Once it has made some, later rows run a round behind. */
  readonly leads?: true;
  /** It can be repeated many times over, so its subgoals get half a share. */
  readonly branches?: true;
}

export type Strategy = Closing | Reducing;

/** The step that goes on with the subgoals of `reduce`, where that applies. */
export const stepOf =
  (reduce: (goal: Goal, search: Search) => Progress | undefined): Step =>
  (goal, search) => {
    const progress = reduce(goal, search);
    return progress && progress.subgoals[0] !== goal ? search.solve(progress) : undefined;
  };
