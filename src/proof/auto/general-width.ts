// A goal at a numeral width is often an instance of one at all widths, which needs no multiplier
// or divider to be built bit by bit.

import {
  eq,
  impliesAll,
  integer,
  le,
  type Operator,
  type Proof,
  rules,
  sub,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { refuteQuickly } from "../../language/evaluate/index.ts";
import { isLengthFact } from "../../language/notation/guards.ts";
import { bv_ashr, bv_lshr, bv_mul, bv_shl, bv_udiv, bv_urem } from "../../language/theory/index.ts";
import { memoized } from "../../support/once.ts";
import { dischargeAll, type Fact, lazyFact } from "../solvers/facts.ts";
import { hasBinder, replaced } from "../tactics/equality.ts";
import { formulasOf, freshVariable, type Goal, type Progress, scopeOf } from "../tactics/goal.ts";

/** Up to here, blasting is quick whatever the goal. */
const SMALL_WIDTH = 6n;
/** Numerals wrap round at the least widths, so the general goal may have to leave those out. */
const LEAST_WIDTHS = [1n, 2n, 3n, 4n, 5n, 6n];
const ONE = integer(1n);
const COSTLY: readonly (Operator | undefined)[] = [bv_mul, bv_udiv, bv_urem];

const SHIFTS: readonly (Operator | undefined)[] = [bv_shl, bv_lshr, bv_ashr];
/** Up to here, a shifter is quick to blast. */
const SMALL_SHIFTER = 12n;

function isCostly(term: Term, goal: Goal): boolean {
  const isShifter = SHIFTS.includes(term.op) && term.args[1].hasVariables;
  if (!isShifter && !COSTLY.includes(term.op)) return false;
  const width = scopeOf(goal).widthOf(term);
  return width.kind === "integer" && width.value > (isShifter ? SMALL_SHIFTER : SMALL_WIDTH);
}

/** Whether blasting the goal would build a wide multiplier, divider or shifter. */
export const hasCostlyGates = (goal: Goal): boolean =>
  subterms(...formulasOf(goal)).some((term) => term.looseDepth === 0 && isCostly(term, goal));

/** The one numeral width of all the goal's vectors, if blasting them may be slow. */
export function costlyWidth(goal: Goal): Term | undefined {
  const formulas = formulasOf(goal);
  const vectors = subterms(...formulas).filter(({ sort }) => sort === "Bits");
  if (formulas.some((formula) => hasBinder(formula)) || !hasCostlyGates(goal)) return undefined;
  const [width, other] = new Set(vectors.map((vector) => scopeOf(goal).widthOf(vector)));
  return other ? undefined : width;
}

/** The goal with a variable for its numeral width, unless a quick search finds that false. */
export function atAllWidths(goal: Goal): Progress | undefined {
  const width = costlyWidth(goal);
  if (!width) return undefined;
  const top = integer(width.value - 1n);
  const n = freshVariable(goal, "width'", "Int");
  const difference = sub(width, ONE);
  if (subterms(...formulasOf(goal)).some((term) => term === n || term === difference))
    return undefined;
  const general: (term: Term) => Term = memoized((term: Term): Term => {
    if (term === width) return n;
    if (term === top) return sub(n, ONE);
    return term.op && term.args.length > 0 ? term.op(...term.args.map(general)) : term;
  });
  const given = goal.hypotheses.filter(({ proof }) => proof.conclusion.hasVariables);
  const facts = given.map(({ proof }) => general(proof.conclusion));
  const target = general(goal.target);
  const [lengths, others] = [true, false].map((is) => facts.filter((f) => isLengthFact(f) === is));
  const premisesFrom = (least: bigint): Term[] => [
    ...[le(ONE, n), ...lengths],
    ...(least > 1n ? [le(integer(least), n)] : []),
    ...others,
  ];
  const premises = LEAST_WIDTHS.map(premisesFrom).find(
    (each) => !refuteQuickly(impliesAll(each, target)),
  );
  if (!premises) return undefined;

  const hypotheses = premises.map((premise, index) => ({
    proof: rules.assume(premise),
    isGuard: index <= lengths.length,
  }));
  const locals = goal.locals.map((local) =>
    local.width === width ? { ...local, width: n } : local,
  );
  const computed = (part: Term): Fact | undefined =>
    part === difference ? lazyFact(eq(part, top), () => rules.polynomial(part, top)) : undefined;
  const justify = ([proof]: readonly Proof[]): Proof => {
    const instance = rules.instantiate(dischargeAll(premises, proof), new Map([[n, width]]));
    const stated = rules.convert(replaced(instance.conclusion, computed).prove(), instance);
    return premises.reduce((rest) => {
      const known = scopeOf(goal).plainly(rest.conclusion.args[0]) as Fact;
      return rules.modusPonens(rest, known.prove());
    }, stated);
  };
  return {
    subgoals: [{ ...goal, locals: [{ variable: n }, ...locals], hypotheses, target }],
    justify,
  };
}
