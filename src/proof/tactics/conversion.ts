// Walking a term to rewrite its parts, under binders too.
import { isBinder, type Operator, open, type Proof, rules, type Term } from "../../kernel/index.ts";
import { splitBinderGuard } from "../../language/notation/guards.ts";
import { chain } from "../solvers/facts.ts";
import { freshFor, rightSide, underBinder, underGuard } from "./equality.ts";
import { type Goal, hypothesisNamed, type Progress, refine, scopeOf, without } from "./goal.ts";
import { type Applied, concluded } from "./rule.ts";
import type { Scope } from "./scope.ts";

/** A proof of `term = other`, or undefined to leave the term as it is. */
export type Conversion = (term: Term, scope: Scope) => Proof | undefined;

export function followedBy(first: Proof | undefined, second: Proof | undefined): Proof | undefined {
  return first && second ? chain(first, second) : (first ?? second);
}

export const resultOf = (term: Term, equation: Proof | undefined): Term =>
  equation ? rightSide(equation) : term;

/** Converts the term's immediate parts. Under a binder, the scope knows the variable's width. */
export function inParts(term: Term, scope: Scope, convert: Conversion): Proof | undefined {
  if (isBinder(term)) {
    const around = scope.facts.flatMap((fact) => [fact.conclusion, ...fact.hypotheses]);
    const x = freshFor(term, `x'${scope.facts.length}`, around);
    const opened = open(term, x);
    const { width, body } = splitBinderGuard(term, x, opened);
    const inner = convert(body, width ? scope.with(rules.assume(opened.args[0])) : scope);
    return inner && underBinder(term, x, width ? underGuard(opened, inner) : inner);
  }
  const parts: (Proof | undefined)[] = [];
  for (const arg of term.args) parts.push(convert(arg, scope));
  if (parts.every((part) => part === undefined)) return undefined;
  const equations = parts.map((part, index) => part ?? rules.reflexivity(term.args[index]));
  return rules.congruence(term.op as Operator, ...equations);
}

/** The conclusion of the instance, if `prove` settles each of its premises. */
export function discharged(
  applied: Applied,
  prove: (premise: Term) => Proof | undefined,
): Proof | undefined {
  const proofs: Proof[] = [];
  for (const premise of applied.premises) {
    const proof = prove(premise);
    if (!proof) return undefined;
    proofs.push(proof);
  }
  return concluded(applied, proofs);
}

/** Converts the target, or the named hypothesis. A target that now plainly holds is closed. */
export function convertGoal(goal: Goal, where: string | undefined, convert: Conversion): Progress {
  if (where !== undefined) {
    const old = hypothesisNamed(goal, where);
    const rest = without(goal, (each) => each === old);
    const equation = convert(old.proof.conclusion, scopeOf(rest));
    const proof = equation ? rules.convert(equation, old.proof) : old.proof;
    const subgoal = refine(rest, goal.target, [{ name: where, proof }]);
    return { subgoals: [equation ? subgoal : goal], justify: ([done]) => done };
  }
  const equation = convert(goal.target, scopeOf(goal));
  const target = resultOf(goal.target, equation);
  const back = (proof: Proof): Proof =>
    equation ? rules.convert(rules.symmetry(equation), proof) : proof;
  const plain = scopeOf(goal).plainly(target);
  if (plain) return { subgoals: [], justify: () => back(plain.prove()) };
  return { subgoals: [equation ? refine(goal, target) : goal], justify: ([done]) => back(done) };
}
