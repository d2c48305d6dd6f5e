// Numeral bounds on an integer that something is multiplied by.

import type { Term } from "../../../kernel/index.ts";
import { magnitude } from "../../../support/numbers.ts";
import type { Inequality } from "./algebra.ts";
import { EFFORTS, type Knowledge, type Question } from "./knowledge.ts";
import type { Polynomial } from "./polynomials.ts";
import { FEW_TRIES, type Point, pointsOf } from "./sampling.ts";

/** A bound that needs a product with a factor is sought among the integers this near to 0. */
const WINDOW = 4n;
/** So many values of a quotient must be seen, for its nearness to another to be no accident. */
const TELLING_VALUES = 5;
const MANY_TRIES = 60;

/** None where no atoms are multiplied, since questions are cheap there. */
export function samplesOf(
  { ring, inequalities }: Knowledge,
  given: readonly Inequality[],
  tries = FEW_TRIES,
): Point[] {
  const polynomials = [...inequalities, ...given].map(({ polynomial }) => polynomial);
  const multiplies = ({ unknowns }: Polynomial): boolean =>
    unknowns.some(([{ atoms }]) => atoms.length > 1);
  return polynomials.some(multiplies) ? [...pointsOf(ring, polynomials, tries)] : [];
}

/** Bounds on `a - b`, if that has at most two values at the points. They are worth any effort. */
export function boundsOnGap(
  knowledge: Knowledge,
  a: Term,
  b: Term,
  points: readonly Point[],
): Inequality[] {
  const gap = knowledge.ring.of(a).minus(knowledge.ring.of(b));
  const valuesOf = (p: Polynomial, among: readonly Point[]): bigint[] =>
    [...new Set(among.map((point) => point.evaluated(p) as bigint))].sort((x, y) => Number(x - y));
  const isNear = (among: readonly Point[], least: number): boolean => {
    const [gaps, values] = [gap, knowledge.ring.of(a)].map((p) => valuesOf(p, among));
    return values.length >= least && gaps[gaps.length - 1] - gaps[0] <= 1n;
  };
  const more = isNear(points, 2) ? samplesOf(knowledge, [], MANY_TRIES) : [];
  if (!isNear(more, TELLING_VALUES)) return [];
  const [low, high = low] = valuesOf(gap, more);
  const shown = (p: Polynomial): Inequality | undefined =>
    knowledge.shows(p, { effort: EFFORTS.high });
  const above = shown(gap.minus(low));
  const below = above && shown(gap.times(-1n).plus(high));
  return above && below ? [above, below] : [];
}

/** The lower bound, and the upper. `seen` gives values that `k` takes, which saves questions. */
export function boundsOn(
  knowledge: Knowledge,
  k: Polynomial,
  question: Question,
  seen: () => readonly bigint[] = () => [],
): Inequality[] {
  const plainly = { ...question, effort: EFFORTS.linear };
  const sides = [k, k.times(-1n)];
  const bounds = sides.map((side) => knowledge.least(side, plainly));
  const boundAt = (at: number): bigint | undefined => bounds[at] && -bounds[at].polynomial.constant;
  const failed = [WINDOW, WINDOW];
  const raise = (at: number, value: bigint, how = question): boolean => {
    const [own, other] = [boundAt(at), boundAt(1 - at)];
    if (own !== undefined && own >= value) return true;
    if (value >= failed[at] || (other !== undefined && value > -other)) return false;
    if (how === question && seen().some((each) => (at === 0 ? each : -each) < value)) return false;
    const shown = knowledge.shows(sides[at].minus(value), how);
    if (shown) bounds[at] = shown;
    else if (how === question) failed[at] = value;
    return shown !== undefined;
  };
  if (question.factor) {
    for (const at of [0, 1]) raise(at, 0n, plainly) || (raise(at, -WINDOW) && raise(at, 0n));
    for (const at of [1, 0]) {
      let value = boundAt(at);
      while (value !== undefined && magnitude(value) <= WINDOW && raise(at, ++value));
    }
  } else if (question.effort !== EFFORTS.linear && !(boundAt(0) === 0n && boundAt(1) === 0n)) {
    const isWide = seen().some((each) => magnitude(each) > WINDOW);
    for (const at of [0, 1]) {
      if (isWide) raise(at, 0n);
      else bounds[at] = knowledge.least(sides[at], question);
    }
  }
  return bounds.filter((each) => each !== undefined);
}
