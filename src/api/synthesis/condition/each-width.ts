// Where a condition leaves only a few widths, a proof may take them one at a time.

import {
  eq,
  FALSE,
  freeVariables,
  implies,
  integer,
  isBinder,
  not,
  type Operator,
  open,
  type Proof,
  rules,
  substitute,
  type Term,
} from "../../../kernel/index.ts";
import { tryEvaluate } from "../../../language/evaluate/index.ts";
import { upTo } from "../../../language/evaluate/scales.ts";
import { joined } from "../../../proof/guess/cover.ts";
import { freshFor, hasBinder, underBinder } from "../../../proof/tactics/equality.ts";
import { follows } from "../../../proof/tactics/structure.ts";
import { memoized } from "../../../support/once.ts";

const MAX_WIDTH = 64;
/** If a width this far beyond is left too, the widths are probably not finitely many. */
const LAST_TESTED = 130;

/** `term = term'`, where the equation's left side gives way to its right, under binders too. */
function rewritten(root: Term, equation: Proof): Proof {
  const [from] = equation.conclusion.args;
  const visit: (term: Term) => Proof = memoized((term: Term): Proof => {
    if (term === from) return equation;
    if (!term.hasVariables || term.args.length === 0) return rules.reflexivity(term);
    if (!isBinder(term)) return rules.congruence(term.op as Operator, ...term.args.map(visit));
    const bound = freshFor(term, "x", equation.hypotheses);
    return underBinder(term, bound, visit(open(term, bound)));
  });
  return visit(root);
}

/** The values of the limit's one variable that it allows, if that is a width and they are few. */
function casesLeftBy(limit: Term, context: readonly Term[]): Term[] | undefined {
  const [width, other] = freeVariables(limit);
  if (other || width?.sort !== "Int" || hasBinder(limit)) return undefined;
  const isLeft = (value: number): boolean =>
    [...context, limit].every(
      (each) => tryEvaluate(each, new Map([[width, BigInt(value)]])) !== false,
    );
  const values = [0, ...upTo(LAST_TESTED)].filter(isLeft);
  if (values.some((value) => value > MAX_WIDTH)) return undefined;
  return values.map((value) => eq(width, integer(BigInt(value))));
}

/** `from -> to`, if one of the two settles it at all but a few values of a width. */
export function atEachWidth(
  from: Term,
  to: Term,
  context: readonly Term[],
  prove: (formula: Term) => Proof | undefined,
): Proof | undefined {
  for (const [limit, rest] of [
    [from, to],
    [not(to), not(from)],
  ]) {
    const cases = casesLeftBy(limit, context);
    const exhaustive = cases && prove(implies(limit, joined([...cases, FALSE], true)));
    if (!cases || !exhaustive) continue;
    const facts = [exhaustive];
    for (const equation of cases) {
      const [width, numeral] = equation.args;
      const instance = prove(substitute(rest, new Map([[width, numeral]])));
      if (!instance) return undefined;
      const back = rules.symmetry(rewritten(rest, rules.assume(equation)));
      facts.push(rules.discharge(equation, rules.convert(back, instance)));
    }
    return follows(implies(from, to), ...facts);
  }
  return undefined;
}
