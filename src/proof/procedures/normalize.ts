// Brings a flattened goal to normal form, and substitutes the variables that a hypothesis defines.

import {
  eq,
  FALSE,
  freeVariables,
  type Proof,
  rules,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { isLengthFact } from "../../language/notation/guards.ts";
import type { Budget } from "../../support/budget.ts";
import { type Conversion, resultOf } from "../tactics/conversion.ts";
import {
  closedBy,
  type Goal,
  type Hypothesis,
  type Progress,
  scopeOf,
  without,
} from "../tactics/goal.ts";
import { ruleOfProof } from "../tactics/rule.ts";
import { isAboutIntegers } from "../tactics/scope.ts";
import { RuleSet, Simplifier } from "../tactics/simplifier.ts";
import { andThen, follows, staying } from "../tactics/structure.ts";
import { flatten } from "./flatten.ts";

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
  const next = isSame ? goal : { ...goal, hypotheses: converted };
  const equation = ofTarget(goal.target, scopeOf(next));
  if (!equation) return staying(next);
  const target = resultOf(goal.target, equation);
  const back = (proof: Proof): Proof => rules.convert(rules.symmetry(equation), proof);
  if (target === TRUE) return closedBy(back(follows(TRUE)));
  return { subgoals: [{ ...next, target }], justify: ([proof]) => back(proof) };
}

/** `variable = term`, if the hypothesis says that much. */
function definitionIn({ proof }: Hypothesis): Proof | undefined {
  const { op, args } = proof.conclusion;
  const defines = (left: Term, right: Term): boolean =>
    left.kind === "variable" && left.sort !== "Int" && !freeVariables(right).includes(left);
  if (op !== eq) return undefined;
  if (defines(args[0], args[1])) return proof;
  return defines(args[1], args[0]) ? rules.symmetry(proof) : undefined;
}

export function normalize(given: Goal, sets: readonly RuleSet[], budget: Budget): Progress {
  const simplify = (goal: Goal, more: readonly RuleSet[]): Progress => {
    const vacuous = scopeOf(goal).vacuously(goal.target);
    if (vacuous) return closedBy(vacuous);
    const progress = convertAll(goal, new Simplifier([...more, ...sets], budget).convert);
    if (progress.subgoals.length === 0) return progress;
    return andThen(andThen(progress, flatten), (flat) => substitute(flat) ?? staying(flat));
  };
  const substitute = (goal: Goal): Progress | undefined => {
    for (const hypothesis of goal.hypotheses) {
      const definition = definitionIn(hypothesis);
      if (!definition) continue;
      const rest = without(goal, (each) => each === hypothesis);
      return simplify(rest, [new RuleSet([ruleOfProof("a hypothesis", definition)])]);
    }
    return undefined;
  };
  return andThen(flatten(given), (flat) => substitute(flat) ?? simplify(flat, []));
}
