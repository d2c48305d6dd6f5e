import type { Budget } from "../../support/budget.ts";

/** A budget's step is worth about this much evaluation. */
const WORK_PER_STEP = 4;
const WORK_PER_PAYMENT = 4096;

/** Counts work, in units of one operation on short vectors, and charges it to a budget. */
export class Meter {
  work = 0;
  /** Loops and recursions give up past this. */
  limit = Number.POSITIVE_INFINITY;
  #paid = 0;

  constructor(private readonly budget?: Budget) {}

  /** Counts one round of a loop, and says whether to stop. It throws if the budget does. */
  isSpent(): boolean {
    if (++this.work - this.#paid > WORK_PER_PAYMENT) this.pay();
    return this.work > this.limit;
  }

  pay(): void {
    const steps = Math.ceil((this.work - this.#paid) / WORK_PER_STEP);
    this.#paid = this.work;
    this.budget?.spend(steps);
  }
}
