// Counts of ones. Where an atom compares a sum of counts with a numeral, the machine keeps that sum
// for the bits so far, as long as it stays near the numeral.
import {
  add,
  eq,
  implies,
  impliesAll,
  integer,
  ite,
  le,
  mul,
  normalForm,
  not,
  sub,
  type Term,
} from "../../../kernel/index.ts";
import { popcount } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import type { Fact } from "../../solvers/facts.ts";
import { termOf } from "../../solvers/integers.ts";
import { mentionsIndex } from "../carry/circuit.ts";
import { normal, ONE, ZERO } from "../equations.ts";
import { gapOf } from "./linear.ts";
import { linearFact, unknownsIn } from "./places.ts";
import { later, type Wiring } from "./wiring.ts";

/** How far from 0 the machine follows a sum. */
const REACH = 3n;
const MAX_COUNTS = 6;
const MAX_ELIMINATIONS = 24;

export interface Tally {
  /** Each latch, with its next value and whether it holds below every cut. */
  readonly latches: readonly (readonly [atom: Term, step: Fact, isSet: boolean])[];
  readonly starts: readonly Fact[];
  readonly constraints: readonly Fact[];
  readonly verdicts: readonly Fact[];
}

/** The parts of a count's link, which is an instance of `popcount_so_far`. */
interface Count {
  readonly weight: bigint;
  readonly whole: Term;
  readonly soFar: Term;
  readonly bit: Term;
  readonly isBelow: Term;
  readonly isAbove: Term;
  readonly link: Fact;
}

function countOf(weight: bigint, whole: Term, link: Fact): Count {
  const [
    step,
    {
      args: [start, end],
    },
  ] = link.formula.args;
  const [soFar, choice] = step.args[1].args;
  return {
    weight,
    whole,
    soFar,
    bit: choice.args[0],
    isBelow: start.args[0],
    isAbove: end.args[0],
    link,
  };
}

/** The sum of counts in an atom `0 <= sum + numeral`, with its first weight positive. */
export function sumIn({ op, args }: Term): Term | undefined {
  const monomials =
    op === le && !mentionsIndex(args[1]) ? normalForm(args[1]).filter(({ key }) => key) : [];
  const isCount = monomials.every(
    ({ factors }) => factors.length === 1 && factors[0].op === popcount,
  );
  if (monomials.length === 0 || monomials.length > MAX_COUNTS || !isCount) return undefined;
  return monomials.reduce(
    (sum, { coefficient, factors }) => add(sum, mul(integer(coefficient), factors[0])),
    ZERO,
  );
}

/**
 * A sum that the machine cannot follow may differ by little from another. These facts add two
 * inequalities in which a count cancels. That a count is at least 1 is always one to try.
 */
export function eliminations(atoms: readonly Term[], budget: Budget): Fact[] {
  const countsIn = (atom: Term): Term[] => unknownsIn(atom).filter(({ op }) => op === popcount);
  const counting = atoms.filter(
    (atom) => atom.op === le && !mentionsIndex(atom) && countsIn(atom).length > 0,
  );
  const mixed = counting.filter((atom) => !sumIn(atom));
  const occupied = [...new Set(mixed.flatMap(countsIn))].map((count) => le(ZERO, sub(count, ONE)));
  const literalsOf = (some: readonly Term[]) =>
    some
      .flatMap((atom) => [atom, not(atom)])
      .map((literal) => ({ literal, gap: termOf(gapOf(literal) ?? []) }));
  const pairs = [
    ...literalsOf(counting).flatMap((first, index, all) =>
      all.slice(0, index).map((second) => [first, second]),
    ),
    ...literalsOf(mixed).flatMap((first) => literalsOf(occupied).map((second) => [first, second])),
  ];
  return pairs
    .flatMap(([first, second]) => {
      const sum = normal(add(first.gap, second.gap));
      const left = countsIn(sum);
      const cancels = countsIn(first.gap).some((count) => !left.includes(count));
      const isNew = cancels && sum.hasVariables && (left.length === 0 || sumIn(le(ZERO, sum)));
      return isNew
        ? linearFact(impliesAll([first.literal, second.literal], le(ZERO, sum)), [], budget)
        : [];
    })
    .slice(0, MAX_ELIMINATIONS);
}

/** `links` has the link of each count, at the offset where the machine reads it. */
export function tallyOf(
  sum: Term,
  links: ReadonlyMap<Term, Fact>,
  { places: { budget } }: Wiring,
): Tally {
  const counts = normalForm(sum).map(({ coefficient, factors: [whole] }) =>
    countOf(coefficient, whole, links.get(whole) as Fact),
  );
  const facts = counts.map(({ link }) => link);
  const running = counts.reduce(
    (all, { weight, soFar }) => add(all, mul(integer(weight), soFar)),
    ZERO,
  );
  const reaches = (total: Term, slack: bigint): Term =>
    le(ZERO, normal(add(total, integer(slack))));
  const next = (slack: bigint, at = 0): Term =>
    at === counts.length
      ? reaches(running, slack)
      : ite(counts[at].bit, next(slack + counts[at].weight, at + 1), next(slack, at + 1));
  const stride = counts.reduce((all, { weight }) => all + (weight < 0n ? -weight : weight), 0n);
  const between = (reach: bigint): bigint[] =>
    Array.from({ length: Number(2n * reach) }, (_, index) => BigInt(index) - reach);
  const slacks = between(REACH);
  const follows = (formula: Term): Fact => linearFact(formula, facts, budget);
  return {
    latches: slacks.map((slack) => {
      const atom = reaches(running, slack);
      return [atom, follows(eq(later(atom), next(slack))), slack >= 0n];
    }),
    starts: slacks.map((slack) => {
      const atom = reaches(running, slack);
      return follows(
        impliesAll(
          counts.map(({ isBelow }) => isBelow),
          slack >= 0n ? atom : not(atom),
        ),
      );
    }),
    constraints: between(REACH + stride).map((slack) =>
      linearFact(implies(reaches(running, slack), reaches(running, slack + 1n)), [], budget),
    ),
    verdicts: slacks.map((slack) =>
      follows(
        impliesAll(
          counts.map(({ isAbove }) => isAbove),
          eq(reaches(sum, slack), reaches(running, slack)),
        ),
      ),
    ),
  };
}
