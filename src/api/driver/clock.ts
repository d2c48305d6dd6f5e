// One problem's time. The search watches it, and so does the main thread, in case the search does not.
import type { Session } from "../../formats/format.ts";
import { Budget } from "../../support/budget.ts";

export const DEFAULT_SECONDS = 10;

/** Something outside this thread that can end it, if it is not set again in time. */
export interface Watchdog {
  set(milliseconds: number): void;
}

export class OutOfTime extends Error {}

export const timeLimitReason = (seconds: number): string =>
  `the time limit of ${seconds} s ran out`;

const isTimeLimitReason = (reason = ""): boolean => reason.startsWith("the time limit of ");

/** How long past its limit a search may run before its thread is ended. */
const GRACE_MILLISECONDS = 500;
/** The limit on loading the library, and on checking one lemma. */
const LEMMA_SECONDS = 60;
const STEPS_BETWEEN_LOOKS = 1000;

export class Clock {
  readonly #start = performance.now();
  readonly #alarm: Watchdog;
  #apart = 0;
  #whole: Clock | undefined;

  constructor(
    readonly limitSeconds: number,
    alarm: Watchdog = { set() {} },
  ) {
    this.#alarm = alarm;
    this.#arm();
  }

  /** All the time so far. */
  get seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  /** The part of it that went on the library. */
  get lemmaSeconds(): number {
    return this.#apart;
  }

  /** The part that counts against the limit. */
  get searchSeconds(): number {
    return this.seconds - this.#apart;
  }

  /** Runs work that is done once per thread, and that no one problem should pay for. */
  async apart<T>(work: () => T | Promise<T>): Promise<T> {
    const before = this.seconds;
    this.#alarm.set(LEMMA_SECONDS * 1000);
    try {
      return await (this.#whole ? this.#whole.apart(work) : work());
    } finally {
      this.#apart += this.seconds - before;
      this.#arm();
    }
  }

  /** A clock for a part of the limit, or for what is left if that is less. This one runs on. */
  portion(share: number): Clock {
    const left = this.limitSeconds - this.searchSeconds;
    const part = new Clock(Math.min(share * this.limitSeconds, left));
    part.#whole = this;
    return part;
  }

  /** The commands after a check have the limit to themselves, since the search may have spent it. */
  allowReadingOn(): void {
    this.#alarm.set(this.limitSeconds * 1000 + GRACE_MILLISECONDS);
  }

  /** A budget that throws `OutOfTime` at the limit. Until then, it calls `look` now and again. */
  budget(look: (searchSeconds: number) => void = () => {}): Budget {
    let unseen = 0;
    return new Budget(Number.POSITIVE_INFINITY, (steps) => {
      unseen += steps;
      if (unseen < STEPS_BETWEEN_LOOKS) return;
      const now = this.searchSeconds;
      if (now > this.limitSeconds) throw new OutOfTime();
      look(now);
      // Not before, so that a search which swallows the error meets it again at its next step.
      unseen = 0;
    });
  }

  #arm(): void {
    this.#alarm.set((this.limitSeconds - this.searchSeconds) * 1000 + GRACE_MILLISECONDS);
  }
}

/** What a script may ask about the answer to its last check. */
export const lastCheck = ({
  result,
  message,
}: {
  result: string;
  message?: string;
}): Session["last"] => ({
  result,
  isOutOfTime: isTimeLimitReason(message),
});
