// Two ways to take apart a goal on raw lists: by a witness for its `exists`, and by an empty part.

import {
  eq,
  FALSE,
  freeVariables,
  impliesAll,
  integer,
  le,
  NIL,
  open,
  type Sort,
  sub,
  subterms,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { type Counterexample, refuteQuickly, tryEvaluate } from "../../language/evaluate/index.ts";
import * as theory from "../../language/theory/index.ts";
import type { Budget } from "../../support/budget.ts";
import { formulasOf, type Goal, type Progress, scopeOf } from "../tactics/goal.ts";
import { andThen, introduceAll, openTarget, provide, staying } from "../tactics/structure.ts";

const { bit, firstn, head, length, mk_list_false, mk_list_true, removelast, rev, skipn, tail } =
  theory;
const ONE = integer(1n);
const MAX_TRIES = 2000;

function piecesOf(variables: readonly Term[]): Record<Sort, Term[]> {
  const ofSort = (wanted: Sort): Term[] => variables.filter(({ sort }) => sort === wanted);
  const lists = ofSort("Bits");
  const counts = [...ofSort("Int"), ...lists.map((list) => length(list))];
  const cuts = (list: Term): Term[] => counts.flatMap((at) => [firstn(at, list), skipn(at, list)]);
  const ends = (list: Term): Term[] => [head(list), bit(list, sub(length(list), ONE))];
  return {
    Bits: [
      ...lists,
      ...[rev, tail, removelast].flatMap((f) => lists.map((list) => f(list))),
      ...lists.flatMap(cuts),
      NIL,
    ],
    Bool: [...ofSort("Bool"), ...lists.flatMap(ends), TRUE, FALSE],
    Int: counts,
  };
}

function* choices(formula: Term, pieces: Record<Sort, Term[]>): Generator<[Term[], Term]> {
  if (formula.kind !== "exists") return yield [[], formula];
  for (const value of pieces[formula.name as Sort]) {
    for (const [rest, body] of choices(open(formula, value), pieces))
      yield [[value, ...rest], body];
  }
}

/** Gives the target's `exists` pieces of the goal's own lists, if testing finds some that do. */
export function withListWitnesses(given: Goal, budget: Budget): [Progress, Term[]] | undefined {
  const introduced = introduceAll(given);
  const [goal] = introduced.subgoals;
  if (goal.target.kind !== "exists" || openTarget(goal).width) return undefined;
  const hypotheses = goal.hypotheses.map(({ proof }) => proof.conclusion);
  const failures: Counterexample[] = [];
  let tries = 0;
  for (const [values, body] of choices(goal.target, piecesOf(freeVariables(...formulasOf(goal))))) {
    if (++tries > MAX_TRIES) break;
    budget.spend(300);
    if (failures.some((each) => tryEvaluate(body, each) === false)) continue;
    const failure = refuteQuickly(impliesAll(hypotheses, body));
    if (failure) failures.push(failure);
    else {
      const provided = (before: Progress, value: Term): Progress =>
        andThen(before, (next) =>
          openTarget(next).width ? staying(next) : provide(next, [value]),
        );
      return [values.reduce(provided, introduced), values];
    }
  }
  return undefined;
}

/** A list that may be empty, so that it is no vector: `list = []`, and what makes it a vector. */
export function emptinessIn(goal: Goal): readonly [Term, Term] | undefined {
  for (const term of subterms(...formulasOf(goal))) {
    const isConstant = term.op === mk_list_false || term.op === mk_list_true;
    if (!isConstant && (term.kind !== "variable" || term.sort !== "Bits")) continue;
    const isFilled = le(ONE, isConstant ? term.args[0] : scopeOf(goal).widthOf(term));
    if (term.looseDepth === 0 && !scopeOf(goal).holds(isFilled)) return [eq(term, NIL), isFilled];
  }
  return undefined;
}
