// The search for a counterexample, cheapest means first.
import { FALSE, implies, not, type Term } from "../../kernel/index.ts";
import { type Budget, OutOfSteps } from "../../support/budget.ts";
import { bitLength, type Counterexample, MAX_WIDTH } from "../operators/values.ts";
import { Cases } from "./cases.ts";
import type { Effort } from "./quantifiers.ts";
import { ascending, suggestedScales, upTo } from "./scales.ts";
import { shrink } from "./shrink.ts";
import { falsifyingValues, type Outcome } from "./solve.ts";
import { type Schedule, type Swept, sweep } from "./sweep.ts";

const QUICK: Schedule = {
  enumeration: { scale: 2, cases: 64, work: 1500 },
  scales: [1, 2, 3, 5, 8],
  samples: 24,
  workPerScale: 800,
};

/** With several sizes, how many ways to choose them the solver is given at each scale. */
const SHAPES = 4;
const WORK_FOR_FIRST_SCALE = 200_000;
const WORK_FOR_LONG_CASES = 20_000_000;
const STEPS_PER_WORK = 10;
const STEPS_TO_SHRINK = 60_000;

/** With the conclusion denied as one more premise, its equations are solved too. */
const casesOf = (statement: Term, effort: Effort, budget?: Budget): Cases =>
  new Cases(implies(not(statement), FALSE), effort, budget);

/** A first look, which finds most counterexamples and costs a true statement little. */
export function refuteQuickly(statement: Term): Counterexample | undefined {
  const cases = casesOf(statement, { enumerated: 8, samples: 4 });
  const { cleared, found } = sweep(cases, QUICK);
  return found === undefined ? undefined : shrink(cases, cleared, found);
}

export class Refuter {
  readonly cases: Cases;
  /** The scales at which the solver has finished, with no solution or none that it can find. */
  readonly #solved = new Set<number>();
  #swept: Swept = { cleared: -1 };
  /** The widest scale at which the solver has shown that there is no counterexample. */
  widestRuledOut = 0;

  constructor(
    readonly statement: Term,
    readonly budget: Budget,
  ) {
    this.cases = casesOf(statement, { enumerated: 256, samples: 16 }, budget);
  }

  run(): Counterexample | undefined {
    try {
      return this.#search();
    } catch (error) {
      if (!(error instanceof OutOfSteps)) throw error;
      if (error.budget !== this.budget && !this.cases.counterexample) throw error;
      return this.cases.counterexample;
    }
  }

  #search(): Counterexample | undefined {
    const { cases } = this;
    const first = BigInt(cases.firstScale(WORK_FOR_FIRST_SCALE) ?? 0);
    const suggested = [cases.plan.constants, [first]].flatMap((each) => suggestedScales(each, 4));
    const scales = ascending([...upTo(10), 12, 16, 33, 65, 129, ...suggested]);
    const wide = [32, 64, 128, 257, 513, 1025, ...suggested.map((scale) => 2 * scale - 1)];
    const isOver =
      this.#sweep({
        enumeration: { scale: 8, cases: 1 << 10, work: 40_000 },
        scales,
        samples: 200,
        workPerScale: 8000,
      }) ||
      this.#solveEach(scales, 40_000) ||
      this.#sweep({
        enumeration: { scale: 16, cases: 1 << 16, work: 1_500_000 },
        scales: ascending([...upTo(24), ...scales, ...wide.filter((each) => each <= MAX_WIDTH)]),
        samples: 2000,
        workPerScale: 60_000,
      }) ||
      this.#sweep({ scales: upTo(320), samples: 8, workPerScale: 2000 }) ||
      this.#solveEach(scales, cases.sizeCount > 0 ? 400_000 : 10_000_000);
    const { cleared, found } = this.#swept;
    if (!isOver || found === undefined) return this.#sampleAtLength();
    return shrink(cases, cleared, found, (scale) => this.#solve(scale, STEPS_TO_SHRINK));
  }

  /** True if the search is over. */
  #sweep(schedule: Schedule): boolean {
    this.#swept = sweep(this.cases, schedule, this.#swept.cleared);
    return this.#swept.found !== undefined || this.#swept.cleared === Number.POSITIVE_INFINITY;
  }

  /** Under many nested quantifiers, one case takes more work than a sweep allows. */
  #sampleAtLength(): Counterexample | undefined {
    if (this.cases.undecided === 0) return undefined;
    // New nodes, since the old ones remember that they gave up.
    const fresh = casesOf(this.statement, { enumerated: 256, samples: 16 }, this.budget);
    fresh.sample(1, 8, WORK_FOR_LONG_CASES);
    return fresh.counterexample;
  }

  /** True if the search is over. */
  #solveEach(scales: readonly number[], steps: number): boolean {
    const { cleared } = this.#swept;
    const open = this.cases.sizeCount > 0 ? scales.filter((scale) => scale > cleared) : [64];
    const found = open.find((scale) => !this.#solved.has(scale) && this.#solve(scale, steps));
    this.#swept = { cleared, found };
    return found !== undefined;
  }

  /** True if the solver finds a counterexample at this scale, and the evaluator confirms it. */
  #solve(scale: number, steps: number): boolean {
    const shapes = this.cases.sizeCount > 1 ? SHAPES : 1;
    const limit = Math.max(steps / shapes, STEPS_PER_WORK * this.cases.leastWork);
    for (let i = 0; i < shapes; i++) {
      const outcome = this.budget.within(limit, (share) => this.#solveShape(scale, share));
      if (typeof outcome === "object" && this.cases.confirm(outcome)) return true;
      if (outcome === "no solution") this.widestRuledOut = Math.max(this.widestRuledOut, scale);
      if (outcome !== undefined && shapes === 1) this.#solved.add(scale);
    }
    return false;
  }

  /** Integers are left to the solver, unless some length depends on them. */
  #solveShape(scale: number, budget: Budget): Outcome {
    const { plan } = this.cases;
    const bits = plan.constants.reduce((most, each) => Math.max(most, bitLength(each)), scale) + 2;
    let outcome: Outcome = "no circuit";
    for (const kinds of [["size"], ["size", "integer"]] as const) {
      const fixed = this.cases.draw(scale, kinds);
      if (fixed) outcome = falsifyingValues(this.statement, plan, fixed, bits, budget);
      if (outcome !== "no circuit" || !plan.choices.some(({ kind }) => kind === "integer")) break;
    }
    return outcome;
  }
}

/**
 * A counterexample that the evaluator has confirmed, at the smallest width found. Undefined when
 * the search ends without one, or `budget` runs out.
 */
export const refute = (statement: Term, budget: Budget): Counterexample | undefined =>
  new Refuter(statement, budget).run();
