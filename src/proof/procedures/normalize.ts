// Applies a conversion to the whole of a goal.

import { FALSE, type Proof, rules, TRUE } from "../../kernel/index.ts";
import { isLengthFact } from "../../language/notation/guards.ts";
import { type Conversion, resultOf } from "../tactics/conversion.ts";
import {
  closedBy,
  type Goal,
  type Hypothesis,
  type Progress,
  refine,
  scopeOf,
  withHypotheses,
  without,
} from "../tactics/goal.ts";
import { isAboutIntegers } from "../tactics/scope.ts";
import { follows, staying } from "../tactics/structure.ts";

/** Hypotheses that fix widths and indices. The others are converted in their light. */
const isBackground = ({ isGuard, proof: { conclusion } }: Hypothesis): boolean =>
  isGuard === true || isLengthFact(conclusion) || isAboutIntegers(conclusion);

export const backgroundOf = (goal: Goal): Goal => without(goal, (each) => !isBackground(each));

/** Converts the target and the hypotheses, and closes the goal if that makes it trivial. */
export function convertAll(goal: Goal, convert: Conversion, ofTarget = convert): Progress {
  const background = backgroundOf(goal);
  const scope = scopeOf(
    background.hypotheses.length === goal.hypotheses.length ? goal : background,
  );
  const converted = goal.hypotheses.flatMap((hypothesis) => {
    const equation = !isBackground(hypothesis) && convert(hypothesis.proof.conclusion, scope);
    if (!equation) return hypothesis;
    const proof = rules.convert(equation, hypothesis.proof);
    return proof.conclusion === TRUE ? [] : { proof };
  });
  const absurdity = converted.find(({ proof }) => proof.conclusion === FALSE);
  if (absurdity) return closedBy(follows(goal.target, absurdity.proof));
  const isSame =
    converted.length === goal.hypotheses.length &&
    converted.every((each, index) => each === goal.hypotheses[index]);
  const next = isSame ? goal : withHypotheses(goal, converted);
  const equation = ofTarget(goal.target, scopeOf(next));
  if (!equation) return staying(next);
  const target = resultOf(goal.target, equation);
  const back = (proof: Proof): Proof => rules.convert(rules.symmetry(equation), proof);
  if (target === TRUE) return closedBy(back(follows(TRUE)));
  return { subgoals: [refine(next, target)], justify: ([proof]) => back(proof) };
}
