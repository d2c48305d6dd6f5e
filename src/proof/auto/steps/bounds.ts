// Guess by testing, then prove: how the terms at the borders between fragments compare. What one
// procedure shows of its own terms becomes a hypothesis for the others, to which those are unknowns.
import { eq, integer, le, lt, not, subterms, type Term } from "../../../kernel/index.ts";
import * as op from "../../../language/theory/index.ts";
import { variablesByRole } from "../../guess/order.ts";
import { pointsOf } from "../../guess/points.ts";
import { formulasOf, type Goal, refine, scopeOf } from "../../tactics/goal.ts";
import { staying } from "../../tactics/structure.ts";
import { fragmentOf } from "../features.ts";
import type { Step } from "../strategy.ts";

const POINTS = 200;
const DRAWS = 600;
/** With fewer points than this, too many guesses would be wrong. */
const MIN_POINTS = 12;
const MAX_TERMS = 16;
const MAX_GUESSES = 10;

/** The variables, and the terms that stand under an operator of another fragment than their own. */
function bordersOf(goal: Goal): Term[] {
  const borders = subterms(...formulasOf(goal)).flatMap((parent) =>
    parent.args.filter((arg) => {
      const isValue = arg.sort === "Bits" || (arg.sort === "Int" && fragmentOf(arg) === "counts");
      return isValue && arg.op !== op.of_int && (!arg.op || fragmentOf(arg) !== fragmentOf(parent));
    }),
  );
  return [...new Set(borders)].slice(0, MAX_TERMS);
}

/** The comparisons that hold at every point, but for those that two others give. */
function guessesAmong(
  terms: readonly Term[],
  goal: Goal,
  holds: (formula: Term) => boolean,
): Term[] {
  const scope = scopeOf(goal);
  const kindOf = (term: Term): Term | undefined =>
    term.sort === "Bits" ? scope.widthOf(term) : undefined;
  const atMost = (a: Term, b: Term): Term => (a.sort === "Bits" ? op.bv_ule : le)(a, b);
  const below = (a: Term, b: Term): Term => (a.sort === "Bits" ? op.bv_ult : lt)(a, b);
  const isUnder = (a: Term, b: Term): boolean =>
    a !== b && kindOf(a) === kindOf(b) && holds(atMost(a, b));
  const isApart = (a: Term, b: Term): boolean => isUnder(a, b) && !isUnder(b, a);
  return terms.flatMap((a) => {
    const width = kindOf(a);
    const isNonzero =
      a.op && width ? [not(eq(a, op.of_int(width, integer(0n))))].filter(holds) : [];
    const above = terms.filter(
      (b) => (a.op || b.op) && isApart(a, b) && !terms.some((c) => isApart(a, c) && isApart(c, b)),
    );
    return [...isNonzero, ...above.map((b) => (holds(below(a, b)) ? below(a, b) : atMost(a, b)))];
  });
}

export const withBounds: Step = (goal, search) => {
  const table = pointsOf(goal, variablesByRole(formulasOf(goal)), POINTS, DRAWS, search.budget);
  if (table.size < MIN_POINTS) return undefined;
  const holds = (formula: Term): boolean => table.column(formula).every((cell) => cell === true);
  const found = guessesAmong(bordersOf(goal), goal, holds)
    .filter((guess) => !formulasOf(goal).includes(guess))
    .slice(0, MAX_GUESSES)
    .flatMap((guess) => search.confirm(refine(goal, guess)) ?? []);
  const told = refine(
    goal,
    goal.target,
    found.map((proof) => ({ proof })),
  );
  return found.length > 0 ? search.solve(staying(told)) : undefined;
};
