// `minimize`: the search of `simplify`, on a goal.

import type { Toolkit } from "../../../proof/auto/prover.ts";
import { SCRIPT_STEPS } from "../../../proof/procedures/procedure.ts";
import { tactic } from "../../../proof/tactics/combinators.ts";
import { convertGoal } from "../../../proof/tactics/conversion.ts";
import { hypothesisNamed, type Tactic, without } from "../../../proof/tactics/goal.ts";
import { withOptions } from "../../../proof/tactics/rewrite.ts";
import type { Source } from "../../../proof/tactics/sources.ts";
import { Budget, OutOfSteps } from "../../../support/budget.ts";
import { Search } from "./search.ts";
import { toolsFor } from "./tools.ts";

export interface MinimizeOptions {
  /** A hypothesis to simplify, in place of the target. */
  readonly in?: string;
}

export type Minimize = (...args: (Source | MinimizeOptions)[]) => Tactic;

export function minimizeWith(toolkit: Toolkit): Minimize {
  return tactic("minimize", (...args: (Source | MinimizeOptions)[]) => (goal) => {
    const [sources, { in: name }] = withOptions<MinimizeOptions>(args);
    const chosen = name === undefined ? undefined : hypothesisNamed(goal, name);
    const context = chosen ? without(goal, (each) => each === chosen) : goal;
    const budget = new Budget(SCRIPT_STEPS);
    const isLimit = (error: unknown): boolean =>
      error instanceof OutOfSteps && error.budget === budget;
    return convertGoal(goal, name, (target) => {
      const local = { ...context, target };
      const tools = toolsFor(toolkit, local, { rules: sources, using: sources }, budget, isLimit);
      return new Search(local, target, tools).run().proof;
    });
  });
}
