// Guess by testing, then prove: from the leaves up, a subterm gives way to an earlier or simpler
// one that has the same values on many points, if a procedure can show them equal.

import { eq, FALSE, isBinder, type Proof, type Term, TRUE } from "../../../kernel/index.ts";
import { length } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { constantsOf } from "../../guess/grammar.ts";
import { variablesByRole } from "../../guess/order.ts";
import { pointsOf } from "../../guess/points.ts";
import { fingerprint } from "../../guess/table.ts";
import { backgroundOf, convertAll } from "../../procedures/normalize.ts";
import { type Conversion, followedBy, inParts, resultOf } from "../../tactics/conversion.ts";
import { formulasOf, type Goal, type Progress, refine, scopeOf } from "../../tactics/goal.ts";
import { type Step, stepOf } from "../strategy.ts";

const POINTS = 300;
const DRAWS = 600;
/** With fewer points than this, too many guesses would be wrong. */
const MIN_POINTS = 12;

function merging(
  context: Goal,
  formulas: readonly Term[],
  prove: (goal: Goal) => Proof | undefined,
  budget: Budget,
): Conversion {
  const variables = variablesByRole(formulas);
  const table = pointsOf(context, variables, POINTS, DRAWS, budget);
  const representatives = new Map<number, Term>();
  const representativeOf = (term: Term): Term => {
    const key = fingerprint(table.column(term));
    if (Number.isNaN(key)) return term;
    if (!representatives.has(key)) representatives.set(key, term);
    return representatives.get(key) as Term;
  };
  const vectors = variables.filter(({ sort }) => sort === "Bits");
  const widths = new Set(vectors.map((vector) => scopeOf(context).widthOf(vector)));
  for (const term of [TRUE, FALSE, ...[...widths].flatMap(constantsOf), ...vectors]) {
    representativeOf(term);
  }

  const done = new Map<Term, Proof | undefined>();
  const convert: Conversion = (term, scope) => {
    if (term.op === length || isBinder(term) || table.size < MIN_POINTS) return undefined;
    if (done.has(term)) return done.get(term);
    const parts = inParts(term, scope, convert);
    const inner = resultOf(term, parts);
    const isSum = term.sort === "Int" && !term.args.some(({ sort }) => sort === "Bits");
    const guess = isSum || formulas.includes(term) ? inner : representativeOf(inner);
    const merged = guess === inner ? undefined : prove(refine(context, eq(inner, guess)));
    done.set(term, followedBy(parts, merged));
    return done.get(term);
  };
  return convert;
}

export function sweep(
  goal: Goal,
  prove: (goal: Goal) => Proof | undefined,
  budget: Budget,
): Progress {
  const background = backgroundOf(goal);
  const formulas = formulasOf(goal);
  const ofTarget = merging(goal, formulas, prove, budget);
  const isAlone = background.hypotheses.length === goal.hypotheses.length;
  return convertAll(
    goal,
    isAlone ? ofTarget : merging(background, formulas, prove, budget),
    ofTarget,
  );
}

export const bySweeping: Step = stepOf((goal, search) =>
  sweep(goal, search.confirm, search.budget),
);
