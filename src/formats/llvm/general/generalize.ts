// Guesses which rule at all widths a pair is an instance of. The answer shows the guess, and no
// verdict at the widths written rests on it.

import type { Term } from "../../../kernel/index.ts";
import { refute } from "../../../language/evaluate/index.ts";
import type { Budget } from "../../../support/budget.ts";
import type { GeneralRule } from "../../format.ts";
import type { Numeral, Pair } from "../syntax.ts";
import { type Lifting, lifted } from "./lifted.ts";
import type { Shape } from "./shape.ts";
import { type Match, telltaleFor } from "./telltales.ts";

const STEPS_PER_PROBE = 60_000;
/** With more telltales than this, they are not tried in every combination. */
const MOST_COMBINED = 4;

/** Numerals that are lifted together or not at all. */
interface Group {
  readonly match: Match;
  readonly numerals: Numeral[];
}

function groupsIn({ widths, numerals }: Shape): Group[] {
  const groups = new Map<string, Group | undefined>();
  for (const [numeral, role] of numerals) {
    const key = `${numeral.width} ${numeral.value} ${role}`;
    if (!groups.has(key)) {
      const match = telltaleFor(numeral, widths);
      groups.set(key, match && { match, numerals: [] });
    }
    groups.get(key)?.numerals.push(numeral);
  }
  return [...groups.values()].filter((group) => group !== undefined);
}

/** The choices of what to lift, likeliest first. */
function selectionsOf(groups: readonly Group[]): Group[][] {
  const everySubset = groups.length > MOST_COMBINED ? 0 : 2 ** groups.length;
  const subsets = Array.from({ length: everySubset }, (_, mask) =>
    groups.filter((_, index) => (mask >> index) & 1),
  ).sort((a, b) => b.length - a.length);
  const all = [groups.filter(({ match }) => !match.isFaint), [...groups], [], ...subsets];
  const keyOf = (some: Group[]): string => some.map((group) => groups.indexOf(group)).join();
  return [...new Map(all.map((some) => [keyOf(some), some])).values()];
}

/** The first lifting that a short search does not refute near the widths written, or else the likeliest. */
export function generalize(pair: Pair, shape: Shape, budget: Budget): GeneralRule {
  const fails = (statement: Term | undefined): boolean =>
    statement !== undefined &&
    budget.within(STEPS_PER_PROBE, (share) => refute(statement, share)) !== undefined;
  function survives(lifting: Lifting): boolean {
    const { written, at } = lifted(pair, shape, lifting);
    const probes = [
      written.map((size) => size + 1),
      written.map((_, index) => written[0] + 2 + index),
      written.map((size, index) => size + 3 * (index + 1) ** 2),
    ];
    return !probes.some((sizes) => fails(at(sizes)?.statement));
  }

  const shapes = shape.proportions;
  const liftings = selectionsOf(groupsIn(shape)).flatMap((groups) => {
    const telltales = new Map(
      groups.flatMap(({ match, numerals }) => numerals.map((each) => [each, match] as const)),
    );
    return shapes.map((isProportional) => ({ isProportional, telltales, mayWrap: false }));
  });
  const survivor = liftings.find(survives);
  if (!survivor) return lifted(pair, shape, liftings[shapes.length - 1]);
  const [fitting, wrapping] = [false, true].map((mayWrap) =>
    lifted(pair, shape, { ...survivor, mayWrap }),
  );
  const isSame = fitting.widths.join() === wrapping.widths.join();
  return isSame || fails(wrapping.from(1).statement) ? fitting : wrapping;
}
