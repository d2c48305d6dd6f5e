// Points at which some formulas hold, drawn as the search for a counterexample draws its cases.

import {
  eq,
  FALSE,
  freeVariables,
  impliesAll,
  type Operator,
  subterms,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { Cases } from "../../language/evaluate/cases.ts";
import { pack } from "../../language/evaluate/packing.ts";
import { LIGHT_EFFORT } from "../../language/evaluate/quantifiers.ts";
import { widthGuard } from "../../language/notation/guards.ts";
import type { Budget } from "../../support/budget.ts";
import { memoized } from "../../support/once.ts";
import { hasBinder } from "../tactics/equality.ts";
import type { Goal } from "../tactics/goal.ts";
import { fingerprint, type Point, Table } from "./table.ts";

/** Formulas that need wider vectors than this move the narrower scales up. */
const FULLEST_SCALE = 3;
const WORK_FOR_FIRST_SCALE = 20_000;
/** Tiny widths come up most, so that their cases are nearly all tried. */
const NARROW_SCALES = [1, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 5, 5, 6, 7, 9, 0];
const MAX_NARROW_WIDTH = 15;
const STAND_IN = variable("width\0", "Int");

/** The same formula, in which the evaluator meets these terms first, and gives their variables values. */
export const mentioning = (terms: readonly Term[], formula: Term): Term =>
  impliesAll(
    terms.map((term) => eq(term, term)),
    formula,
  );

export class Sampler {
  readonly #cases: Cases;
  readonly #first: number;
  readonly #drawn = new Set<number>();

  /** The subjects are the terms of interest. Their variables are drawn in the order of mention. */
  constructor(facts: readonly Term[], subjects: readonly Term[], budget: Budget) {
    const numerals = subterms(...subjects, ...facts).filter(({ kind }) => kind === "integer");
    numerals.sort((a, b) => Number(a.value - b.value));
    const statement = mentioning([...numerals, ...subjects], impliesAll(facts, FALSE));
    this.#cases = new Cases(statement, LIGHT_EFFORT, budget);
    this.#first = this.#cases.firstScale(WORK_FOR_FIRST_SCALE) ?? 0;
  }

  /** Up to `count` new points from `tries` draws, at each of the scales in turn. */
  draw(scales: readonly number[], count: number, tries: number): Point[] {
    const points: Point[] = [];
    for (let turn = 0; turn < tries && points.length < count; turn++) {
      const scale = scales[turn % scales.length];
      const point = this.#cases.point(
        scale < this.#first && this.#first > FULLEST_SCALE ? scale + this.#first - 1 : scale,
      );
      const key = point && fingerprint([...point.values()].map(pack));
      if (!point || this.#drawn.has(key as number)) continue;
      this.#drawn.add(key as number);
      points.push(point);
    }
    return points;
  }
}

/** The goal's hypotheses without quantifiers that bear on the terms. To share a width is not enough. */
export function factsAbout(goal: Goal, terms: readonly Term[]): Term[] {
  const all = goal.hypotheses.map(({ proof }) => proof.conclusion).filter((f) => !hasBinder(f));
  const sizes = freeVariables(...all.flatMap((fact) => widthGuard(fact)?.[1] ?? []));
  const facts = all.map((fact) => {
    const variables = freeVariables(fact);
    const values = variables.filter((each) => !sizes.includes(each));
    return { fact, variables, ties: values.length > 0 ? values : variables };
  });
  const reached = new Set(freeVariables(...terms));
  for (const each of reached) {
    for (const { variables, ties } of facts) {
      if (ties.includes(each)) for (const other of variables) reached.add(other);
    }
  }
  return facts.filter(({ ties }) => ties.some((each) => reached.has(each))).map(({ fact }) => fact);
}

/** One wide numeral stands for any width here, since what is guessed must be proved anyway. */
export function narrowPoints(
  facts: readonly Term[],
  subjects: readonly Term[],
  count: number,
  tries: number,
  budget: Budget,
): Table {
  const [width, other] = new Set(facts.flatMap((fact) => widthGuard(fact)?.[1] ?? []));
  if (other || !(width?.value > MAX_NARROW_WIDTH)) {
    return new Table(
      new Sampler(facts, subjects, budget).draw(NARROW_SCALES, count, tries),
      budget,
    );
  }
  const narrowed: (term: Term) => Term = memoized((term: Term): Term => {
    if (term === width) return STAND_IN;
    return term.op && term.args.length > 0
      ? (term.op as Operator)(...term.args.map(narrowed))
      : term;
  });
  const sampler = new Sampler(facts.map(narrowed), subjects, budget);
  const points = sampler.draw(NARROW_SCALES.filter(Boolean), count, tries);
  return new Table(points, budget, (term) =>
    term === width ? points.map((point) => pack(point.get(STAND_IN) ?? width.value)) : undefined,
  );
}

/** A table of up to `count` points of small width, at which the goal's hypotheses hold. */
export const pointsOf = (
  goal: Goal,
  variables: readonly Term[],
  count: number,
  tries: number,
  budget: Budget,
): Table => narrowPoints(factsAbout(goal, variables), variables, count, tries, budget);
