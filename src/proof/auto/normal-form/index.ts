// The one normal form. Every goal is brought to it before any choice is made, so that no choice
// depends on how the goal is spelt.
import {
  FALSE,
  implies,
  or,
  type Proof,
  rules,
  subterms,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { isLengthFact } from "../../../language/notation/guards.ts";
import { length } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { flatten } from "../../procedures/flatten.ts";
import { negation } from "../../solvers/facts.ts";
import { type Conversion, resultOf } from "../../tactics/conversion.ts";
import {
  closedBy,
  type Goal,
  type Hypothesis,
  type Progress,
  refine,
  type Setting,
  scopeOf,
  withHypotheses,
} from "../../tactics/goal.ts";
import type { Rule } from "../../tactics/rule.ts";
import { isAboutIntegers } from "../../tactics/scope.ts";
import { type RuleSet, Simplifier } from "../../tactics/simplifier.ts";
import { andThen, follows, staying } from "../../tactics/structure.ts";
import type { View } from "../strategy.ts";
import type { Fold } from "./constants.ts";
import { withoutDefinitions } from "./definitions.ts";
import { compareOperands } from "./order.ts";

export interface FormRules {
  /** They hold in every view. */
  readonly common: readonly RuleSet[];
  /** These go with the folding of constants, which a view may undo. */
  readonly onNumerals: RuleSet;
  /** They solve an equation between vectors for an operand. */
  readonly inverses: readonly Rule[];
  readonly fold: Fold;
  readonly commuted: NonNullable<Setting["commuted"]>;
}

/** What a script's facts add. */
export interface Lessons {
  /** Definitions, which are always unfolded. */
  readonly unfolded: readonly RuleSet[];
  /** Equations, which rewrite in every view. */
  readonly rewrites: readonly RuleSet[];
  /** Facts with no holes. They join the hypotheses. */
  readonly facts: readonly Proof[];
  /** The variables that the other facts speak of. */
  readonly kept: ReadonlySet<Term>;
}

const NO_LESSONS: Lessons = { unfolded: [], rewrites: [], facts: [], kept: new Set() };

/** Hypotheses are rewritten level by level, each in the light of the levels before it. */
function levelOf({ isGuard, proof: { conclusion } }: Hypothesis): number {
  if (isGuard || isLengthFact(conclusion)) return 0;
  if (!isAboutIntegers(conclusion)) return 3;
  const readsVector = ({ op, args }: Term): boolean =>
    op !== length && args.some(({ sort }) => sort === "Bits");
  return subterms(conclusion).some(readsVector) ? 2 : 1;
}

function rewritten(goal: Goal, convert: Conversion): Progress {
  const levels: Hypothesis[][] = [[], [], [], []];
  for (const each of goal.hypotheses) levels[levelOf(each)].push(each);
  let [hypotheses] = levels;
  for (const level of levels.slice(1)) {
    if (level.length === 0) continue;
    const scope = scopeOf(withHypotheses(goal, hypotheses));
    const vacuous = scope.vacuously(goal.target);
    if (vacuous) return closedBy(vacuous);
    const converted = level.map((each): Hypothesis => {
      const equation = convert(each.proof.conclusion, scope);
      return equation ? { proof: rules.convert(equation, each.proof) } : each;
    });
    const absurdity = converted.find(({ proof }) => proof.conclusion === FALSE);
    if (absurdity) return closedBy(follows(goal.target, absurdity.proof));
    hypotheses = [...hypotheses, ...converted.filter(({ proof }) => proof.conclusion !== TRUE)];
  }
  const next = withHypotheses(goal, hypotheses);
  const vacuous = scopeOf(next).vacuously(goal.target);
  if (vacuous) return closedBy(vacuous);
  const equation = convert(goal.target, scopeOf(next));
  const target = resultOf(goal.target, equation);
  const back = (proof: Proof): Proof =>
    equation ? rules.convert(rules.symmetry(equation), proof) : proof;
  if (target === TRUE) return closedBy(back(follows(TRUE)));
  return { subgoals: [refine(next, target)], justify: ([proof]) => back(proof) };
}

/** As `flatten`, and the target `p \/ q` is `not p -> q`. */
function flattened(goal: Goal): Progress {
  return andThen(flatten(goal), (flat) => {
    const { op, args } = flat.target;
    if (op !== or) return staying(flat);
    const implication: Progress = {
      subgoals: [refine(flat, implies(negation(args[0]), args[1]))],
      justify: ([proof]) => follows(flat.target, proof),
    };
    return andThen(implication, flatten);
  });
}

/** Each hypothesis once. Types keep their order, since the first to give a length decides its form. */
function sorted(goal: Goal): Goal {
  const distinct = new Map<Term, Hypothesis>();
  for (const each of goal.hypotheses) {
    if (!distinct.has(each.proof.conclusion)) distinct.set(each.proof.conclusion, each);
  }
  const isType = (each: Hypothesis): boolean =>
    each.isGuard === true || isLengthFact(each.proof.conclusion);
  const all = [...distinct.values()];
  const others = all
    .filter((each) => !isType(each))
    .sort((a, b) => compareOperands(a.proof.conclusion, b.proof.conclusion));
  return withHypotheses(goal, [...all.filter(isType), ...others]);
}

const isSame = (a: Goal, b: Goal): boolean =>
  a.target === b.target &&
  a.hypotheses.length === b.hypotheses.length &&
  a.hypotheses.every(
    ({ proof }, index) => proof.conclusion === b.hypotheses[index].proof.conclusion,
  );

export class NormalForms {
  constructor(
    readonly rules: FormRules,
    readonly lessons: Lessons = NO_LESSONS,
  ) {}

  /** The goal as the search starts on it. From here on, lemmas match whatever the order of operands. */
  prepared(goal: Goal): Goal {
    const facts = this.lessons.facts.map((proof) => ({ proof }));
    return {
      ...refine(goal, goal.target, facts),
      setting: { ...goal.setting, commuted: this.rules.commuted },
    };
  }

  setsOf(setting: Setting, view?: View): RuleSet[] {
    const { unfolded, rewrites } = this.lessons;
    const further = view ? [view(setting), ...rewrites] : [this.rules.onNumerals];
    return [...this.rules.common, ...further, ...unfolded];
  }

  /** No subgoal, if rewriting proves it. Otherwise one, which is flat. */
  of(given: Goal, budget: Budget, view?: View): Progress {
    const sets = this.setsOf(given.setting, view);
    const then = (first: Progress, next: (goal: Goal) => Progress): Progress =>
      first.subgoals.length === 0 ? first : andThen(first, next);
    const simplify = (goal: Goal): Progress => {
      const { convert } = new Simplifier(sets, budget, view ? undefined : this.rules.fold);
      return then(rewritten(goal, convert), (simple) =>
        andThen(
          flattened(simple),
          (flat) =>
            substitute(flat, this.rules.inverses) ??
            (isSame(flat, simple) ? staying(sorted(flat)) : simplify(flat)),
        ),
      );
    };
    const substitute = (goal: Goal, inverses: readonly Rule[] = []): Progress | undefined => {
      const progress = withoutDefinitions(goal, inverses, this.lessons.kept);
      budget.spend(progress ? 100 * goal.hypotheses.length : 0);
      return progress && andThen(progress, start);
    };
    const start = (goal: Goal): Progress =>
      andThen(flatten(goal), (flat) => substitute(flat) ?? simplify(flat));
    return start(given);
  }
}
