import type { Cases } from "./cases.ts";

/** How much a sweep tries. Work is in the units of `Meter`. */
export interface Schedule {
  /** Scales are enumerated from 0 up, as long as each stays within these. */
  readonly enumeration?: { readonly scale: number; readonly cases: number; readonly work: number };
  /** These are sampled, in this order, unless they were enumerated. */
  readonly scales: readonly number[];
  readonly samples: number;
  readonly workPerScale: number;
}

export interface Swept {
  /** Every case up to this scale was tried: -1 if none was, infinity if there is no other case. */
  readonly cleared: number;
  /** The scale of `cases.counterexample`, if there is one. */
  readonly found?: number;
}

/** Tries scales in increasing order, until one has a counterexample. */
export function sweep(cases: Cases, schedule: Schedule, alreadyCleared = -1): Swept {
  const { enumeration = { scale: -1, cases: 0, work: 0 } } = schedule;
  const workLimit = cases.work + enumeration.work;
  let cleared = alreadyCleared;
  for (let lastWork = 0, growth = 2; cleared < enumeration.scale; cleared++) {
    const before = cases.work;
    // A scale that is not likely to finish is not begun.
    if (before + growth * lastWork > workLimit) break;
    const isComplete = cases.enumerate(cleared + 1, enumeration.cases, workLimit - before);
    if (cases.counterexample) return { cleared, found: cleared + 1 };
    if (!isComplete) break;
    if (cases.isFinite) return { cleared: Number.POSITIVE_INFINITY };
    if (cleared > 0 && lastWork > 0) growth = Math.min(16, (cases.work - before) / lastWork);
    lastWork = cases.work - before;
  }
  for (const scale of schedule.scales) {
    if (scale <= cleared) continue;
    if (cases.sample(scale, schedule.samples, schedule.workPerScale)) {
      return { cleared, found: scale };
    }
  }
  return { cleared };
}
