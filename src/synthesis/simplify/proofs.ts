// Proves that a guess is right, in the way that a script could repeat.
import { Auto, type Knowledge } from "../../automation/auto.ts";
import { flatten } from "../../automation/flatten.ts";
import { proveAll } from "../../automation/procedure.ts";
import { eq, KernelError, type Proof, type Term } from "../../kernel/index.ts";
import type { Budget } from "../../solvers/budget.ts";
import { type Goal, Stuck } from "../../tactics/goal.ts";
import { step, type Trail } from "./trail.ts";

export interface Provers {
  readonly knowledge: Knowledge;
  /** The call of `auto` that has that knowledge. */
  readonly autoCall: string;
}

/** A failure of one attempt, which leaves the others their chance. */
function attempt(prove: () => Proof | undefined): Proof | undefined {
  try {
    return prove();
  } catch (error) {
    const isTooLarge = error instanceof KernelError && error.refusal === "too-large";
    if (isTooLarge || error instanceof Stuck) return undefined;
    throw error;
  }
}

export const byAuto = (
  goal: Goal,
  { knowledge }: Provers,
  steps: number,
  budget: Budget,
): Proof | undefined =>
  attempt(() => budget.within(steps, (share) => new Auto(knowledge, share).prove(goal)));

export function byRing(
  context: Goal,
  from: Term,
  to: Term,
  { knowledge }: Provers,
  budget: Budget,
): Trail | undefined {
  const goal = { ...context, target: eq(from, to) };
  const proof = attempt(() => proveAll(flatten(goal), (flat) => knowledge.ring(flat, budget, [])));
  return proof && step(proof, "ring()");
}
