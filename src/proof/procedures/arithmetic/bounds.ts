// Numeral bounds on an integer that something is multiplied by.
import { magnitude } from "../../../support/numbers.ts";
import type { Inequality } from "./algebra.ts";
import { EFFORTS, type Knowledge, type Question } from "./knowledge.ts";
import type { Polynomial } from "./polynomials.ts";

/** A bound that needs a product with a factor is sought among the integers this near to 0. */
const WINDOW = 4n;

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
