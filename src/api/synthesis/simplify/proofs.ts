// Proves that a guess is right, in a way that a script could repeat.

import { eq, KernelError, type Proof, type Term } from "../../../kernel/index.ts";
import { Auto, type Knowledge } from "../../../proof/auto/auto.ts";
import { flatten } from "../../../proof/procedures/flatten.ts";
import { proveAll } from "../../../proof/procedures/procedure.ts";
import { type Goal, Stuck } from "../../../proof/tactics/goal.ts";
import type { Budget } from "../../../support/budget.ts";
import { Outlines } from "./outlines.ts";
import { step, type Trail } from "./trail.ts";

export interface Provers {
  readonly knowledge: Knowledge;
  /** The call of `auto` that finds this proof. */
  readonly autoCall: (proof: Proof) => string;
  readonly budget: Budget;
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

export class Proofs {
  readonly outlines: Outlines;
  /** Equations that `auto` did not prove, and with how many steps. */
  readonly #failed = new Map<Term, number>();

  constructor(
    context: Goal,
    readonly provers: Provers,
  ) {
    this.outlines = new Outlines(context);
  }

  byRing(from: Term, to: Term): Trail | undefined {
    const { knowledge, budget } = this.provers;
    const proof = this.#by(from, to, (goal) =>
      proveAll(flatten(goal), (flat) => knowledge.ring(flat, budget, [])),
    );
    return proof && step(proof, () => "ring()");
  }

  byAuto(from: Term, to: Term, steps: number): Trail | undefined {
    const { knowledge, budget, autoCall } = this.provers;
    if ((this.#failed.get(eq(from, to)) ?? 0) >= steps) return undefined;
    const proof = this.#by(from, to, (goal) =>
      budget.within(steps, (share) => new Auto(knowledge, share).prove(goal)),
    );
    if (!proof) this.#failed.set(eq(from, to), steps);
    return proof && step(proof, () => autoCall(proof));
  }

  #by(from: Term, to: Term, prove: (goal: Goal) => Proof | undefined): Proof | undefined {
    for (const { goal, back } of this.outlines.of(from, to)) {
      const proof = attempt(() => prove(goal));
      if (proof) return back(proof);
    }
    return undefined;
  }
}
