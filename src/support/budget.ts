/** Thrown when a search has used up its steps. */
export class OutOfSteps extends Error {
  constructor(readonly budget: Budget) {
    super("the search ran out of steps");
  }
}

let interruption = (): void => {};

/** Sets what every budget with no `onSpend` calls. It may throw, as when an edit makes a check moot. */
export function interruptWith(check: () => void): void {
  interruption = check;
}

/** A limit on search. It counts steps, not seconds, so a proof passes everywhere or nowhere. */
export class Budget {
  #spent = 0;
  readonly #onSpend: (steps: number) => void;

  /** `onSpend` may throw to stop the search: that is how `prove` keeps to a time limit. */
  constructor(
    readonly limit: number = Number.POSITIVE_INFINITY,
    onSpend: (steps: number) => void = () => interruption(),
  ) {
    this.#onSpend = onSpend;
  }

  get spent(): number {
    return this.#spent;
  }

  /** One step is about the work of propagating one literal. */
  spend(steps: number): void {
    this.#spent += steps;
    this.#onSpend(steps);
    if (this.#spent > this.limit) throw new OutOfSteps(this);
  }

  /** Runs `search` on a share of this budget. Undefined if the share runs out. */
  within<T>(limit: number, search: (share: Budget) => T): T | undefined {
    const share = new Budget(limit, (steps) => this.spend(steps));
    try {
      return search(share);
    } catch (error) {
      if (error instanceof OutOfSteps && error.budget === share) return undefined;
      throw error;
    }
  }
}
