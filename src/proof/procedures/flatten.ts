// Takes a goal apart until each hypothesis is a literal, a clause or a universal fact.
import {
  and,
  exists,
  FALSE,
  implies,
  isBinder,
  not,
  open,
  type Proof,
  rules,
  type Term,
} from "../../kernel/index.ts";
import { splitBinderGuard } from "../../language/notation/guards.ts";
import { byContradiction, negation } from "../solvers/facts.ts";
import { freshFor } from "../tactics/equality.ts";
import {
  type Goal,
  type Hypothesis,
  type Progress,
  refine,
  withHypotheses,
  without,
} from "../tactics/goal.ts";
import {
  andThen,
  conjunctsOf,
  eliminate,
  follows,
  introduceAll,
  staying,
} from "../tactics/structure.ts";

/** Moves a negation through the quantifier under it. */
function pushNegation(denial: Proof): Proof {
  const binder = denial.conclusion.args[0];
  const x = freshFor(binder, "x", denial.hypotheses);
  const opened = open(binder, x);
  const { width, body } = splitBinderGuard(binder, x, opened);
  const connective = binder.kind === "exists" ? implies : and;
  const opposite = width ? connective(opened.args[0], negation(body)) : negation(body);
  const witnessing = (formula: Term, instance: Term): Proof =>
    rules.discharge(instance, rules.existsIntro(formula, x, rules.assume(instance)));
  if (binder.kind === "exists") {
    return rules.generalize(x, follows(opposite, denial, witnessing(binder, opened)));
  }
  const result = exists(x, opposite);
  const always = follows(opened, rules.assume(not(result)), witnessing(result, opposite));
  return byContradiction(result, follows(FALSE, denial, rules.generalize(x, always)));
}

function allParts(hypothesis: Hypothesis): Hypothesis[] {
  const parts = conjunctsOf(hypothesis.proof.conclusion);
  return parts.map((formula) => {
    const part =
      formula === hypothesis.proof.conclusion
        ? hypothesis
        : { proof: follows(formula, hypothesis.proof) };
    const isDenial = formula.op === not && isBinder(formula.args[0]);
    return isDenial ? { proof: pushNegation(part.proof) } : part;
  });
}

function flattenHypotheses(given: Goal): Progress {
  const hypotheses = given.hypotheses.flatMap(allParts);
  const isSame = hypotheses.every((each, index) => each === given.hypotheses[index]);
  const goal = isSame ? given : withHypotheses(given, hypotheses);
  const existence = hypotheses.find(({ proof }) => proof.conclusion.kind === "exists");
  if (!existence) return staying(goal);
  const rest = without(goal, (each) => each === existence);
  return andThen(eliminate(rest, existence.proof), flattenHypotheses);
}

/** Leaves `false` to prove, from the target's negation. */
export function contradiction(goal: Goal): Progress {
  const { target } = goal;
  if (target === FALSE) return staying(goal);
  return {
    subgoals: [refine(goal, FALSE, [{ proof: rules.assume(negation(target)) }])],
    justify: ([proof]) => byContradiction(target, proof),
  };
}

export function flatten(goal: Goal): Progress {
  return andThen(introduceAll(goal), (next) => {
    const { kind, op, args } = next.target;
    const isQuantified = kind === "exists" || (op === not && args[0].kind === "exists");
    return andThen(isQuantified ? contradiction(next) : staying(next), flattenHypotheses);
  });
}

/** A fact with holes: `forall`, perhaps after some premises. */
export const isUniversal = (formula: Term): boolean =>
  formula.kind === "forall" || (formula.op === implies && isUniversal(formula.args[1]));
