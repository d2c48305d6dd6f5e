// Steps that cut a goal into simpler ones, which together say the same.
import {
  and,
  FALSE,
  freeVariables,
  impliesAll,
  isBinder,
  ite,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { refuteQuickly } from "../../../language/evaluate/index.ts";
import { widthGuard } from "../../../language/notation/guards.ts";
import { SHIFTS } from "../../../language/operators/table.ts";
import { atomsOf } from "../../solvers/formulas.ts";
import {
  formulasOf,
  type Goal,
  type Hypothesis,
  type Progress,
  refine,
  without,
} from "../../tactics/goal.ts";
import { append } from "../../tactics/match.ts";
import { follows, splitTarget, staying } from "../../tactics/structure.ts";
import { type Step, stepOf } from "../strategy.ts";
import { decideEverywhere, isForall } from "./quantifiers.ts";
import { seemsFalse } from "./testing.ts";

/** Drops each hypothesis that has a variable to itself, unless testing shows that the goal needs them. */
export const withoutIdle: Step = stepOf((goal) => {
  const stated = goal.hypotheses.filter(
    ({ isGuard, proof }) => !isGuard && !widthGuard(proof.conclusion),
  );
  const widths = formulasOf(goal).flatMap((each) => widthGuard(each)?.[1] ?? []);
  const shared = new Set(freeVariables(goal.target, ...widths));
  const users = new Map<Term, Hypothesis[]>();
  for (const each of stated) {
    for (const variable of freeVariables(each.proof.conclusion))
      if (!shared.has(variable)) append(users, variable, each);
  }
  const idle = new Set<Hypothesis>();
  for (let size = -1; size < idle.size; ) {
    size = idle.size;
    for (const all of users.values()) {
      const left = all.filter((each) => !idle.has(each));
      if (left.length === 1) idle.add(left[0]);
    }
  }
  if (idle.size === 0) return undefined;
  const rest = without(goal, (each) => idle.has(each));
  const [target, ...facts] = formulasOf(rest);
  return refuteQuickly(impliesAll(facts, target)) ? undefined : staying(rest);
});

/** Where testing finds no values for the hypotheses, as after a split, the target may not matter. */
export const byAbsurdity: Step = (goal, search) => {
  const [target, ...facts] = formulasOf(goal);
  if (target === FALSE || goal.hypotheses.every(({ isGuard }) => isGuard)) return undefined;
  if (seemsFalse(impliesAll(facts, FALSE), search.budget)) return undefined;
  const absurdity = search.confirm(refine(goal, FALSE));
  return absurdity && follows(target, absurdity);
};

export const byConjuncts: Step = stepOf((goal) =>
  goal.target.op === and ? splitTarget(goal) : undefined,
);

/** Splits on a quantified formula that lies under connectives. */
export const byBuriedQuantifier: Step = stepOf((goal) => {
  const facts = goal.hypotheses
    .filter((each) => !isForall(each))
    .map(({ proof }) => proof.conclusion);
  const binder = atomsOf([goal.target, ...facts]).find(isBinder);
  return binder && decideEverywhere(goal, binder);
});

function onConditionIn(goal: Goal, terms: readonly Term[]): Progress | undefined {
  const choice = subterms(...terms).find(
    ({ op, sort, args }) => op === ite && sort === "Bits" && args[0].looseDepth === 0,
  );
  return choice && decideEverywhere(goal, choice.args[0]);
}

/** Splits on the condition of an innermost `if` between vectors. */
export const byCondition: Step = stepOf((goal) => onConditionIn(goal, formulasOf(goal)));

/** The same in the amount of a shift, where no procedure can see through it. */
export const byAmount: Step = stepOf((goal) =>
  onConditionIn(
    goal,
    subterms(...formulasOf(goal)).flatMap(({ op, args }) => (SHIFTS.includes(op) ? args[1] : [])),
  ),
);
