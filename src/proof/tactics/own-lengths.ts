// The length of a user's vector function, by the types alone: each branch has the declared width.
import {
  eq,
  implies,
  ite,
  type Operator,
  type Proof,
  rules,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { lengthStatementOf } from "../../language/notation/definitions.ts";
import { hasWidth } from "../../language/notation/guards.ts";
import { measuredOf } from "../../language/notation/measured.ts";
import { allOf } from "../../language/notation/parts.ts";
import { BUNDLED, signatureOf } from "../../language/notation/signatures.ts";
import { factOf, negation } from "../solvers/facts.ts";
import { abstracted } from "./abstraction.ts";
import { tactic, unobserved } from "./combinators.ts";
import { convertGoal } from "./conversion.ts";
import { byLogic, entailed, equationAt } from "./descent.ts";
import { replaced } from "./equality.ts";
import { closedBy, formulasOf, type Goal, type Progress, refine, scopeOf } from "./goal.ts";
import { inductOnDefinition } from "./induction.ts";
import { Lemma } from "./lemma.ts";
import { isRecursive } from "./recursion.ts";
import type { Citable } from "./rule.ts";
import { type LengthRules, ownLengthLemmas, type Scope } from "./scope.ts";
import { andThen, conjunctsOf, follows, introduceAll, onEach, staying } from "./structure.ts";

/** The scope, with what its hypotheses conclude once their premises hold. */
function saturated(scope: Scope): Scope {
  const found = scope.facts.flatMap((proof): Proof[] => {
    let rest = proof;
    while (rest.conclusion.op === implies) {
      const premise = scope.holds(rest.conclusion.args[0]);
      if (!premise) return [];
      rest = rules.modusPonens(rest, premise.prove());
    }
    const parts = conjunctsOf(rest.conclusion).filter((part) => !scope.known(part));
    return parts.map((part) => follows(part, rest));
  });
  return found.length > 0 ? saturated(scope.with(...found)) : scope;
}

/** An `if` whose branches have no one length until its condition is known is split. */
function byTypes(target: Term, given: Scope): Proof | undefined {
  const scope = saturated(given);
  const plain = scope.holds(target)?.prove();
  const choice = subterms(target).findLast(({ op, sort }) => op === ite && sort === "Bits");
  if (plain || !choice) return plain;
  const [test] = choice.args;
  const proofs: Proof[] = [];
  for (const [side, condition] of [test, negation(test)].entries()) {
    const assumed = rules.assume(condition);
    const picked = factOf(entailed(eq(choice, choice.args[side + 1]), assumed));
    const equation = replaced(target, (part) => (part === choice ? picked : undefined)).prove();
    const proof = byTypes(equation.conclusion.args[1], scope.with(assumed));
    if (!proof) return undefined;
    proofs.push(rules.discharge(condition, rules.convert(rules.symmetry(equation), proof)));
  }
  return byLogic(target, ...proofs);
}

function casesOf(goal: Goal, call: Term): Progress {
  const operator = call.op as Operator;
  if (!isRecursive(operator)) {
    const equation = factOf(equationAt(call, 0));
    return convertGoal(goal, undefined, (term) =>
      replaced(term, (part) => (part === call ? equation : undefined)).prove(),
    );
  }
  // Results that recurse together have their lengths together.
  const operators = measuredOf(operator)?.operators ?? [operator];
  const all = allOf(
    operators.flatMap((each) => {
      const { resultWidth } = signatureOf(each);
      return resultWidth ? hasWidth(each(...call.args), resultWidth) : [];
    }),
  );
  const { subgoals, justify } = onEach(inductOnDefinition(refine(goal, all), operator), (each) => {
    const calls = subterms(...formulasOf(each)).filter(({ op }) =>
      operators.includes(op as Operator),
    );
    return abstracted(each, new Map(calls.map((term) => [term, "result"])));
  });
  return { subgoals, justify: (proofs) => follows(goal.target, justify(proofs)) };
}

/** It leaves the cases in which the types do not settle the length. */
export const lengthByTypes = tactic("lengths", (operator: Operator) => (goal) => {
  const call = operator(...signatureOf(operator).parameters);
  const cases = andThen(introduceAll(goal), (each) => casesOf(each, call));
  return onEach(cases, (each) => {
    const proofs = conjunctsOf(each.target).map((part) => byTypes(part, scopeOf(each)));
    const isSettled = proofs.every((proof) => proof !== undefined);
    const proof = isSettled
      ? follows(each.target, ...proofs)
      : scopeOf(each).vacuously(each.target);
    return proof ? closedBy(proof) : staying(each);
  });
});

/** The rules without those for the function whose own length is being proved. */
export function withoutOwn(lengthRules: LengthRules, operator: Operator): LengthRules {
  const own = measuredOf(operator)?.operators ?? [operator];
  return (other) => (own.includes(other) ? undefined : lengthRules(other));
}

const tried = new WeakMap<Operator, Lemma | undefined>();

/** The length lemma of a user's operator. One that no script declares is there only if it holds. */
export function ownLengthLemma(operator: Operator, lengthRules: LengthRules): Citable | undefined {
  if (BUNDLED.get(operator.name) === operator) return undefined;
  if (ownLengthLemmas.has(operator) || tried.has(operator)) {
    return ownLengthLemmas.get(operator) ?? tried.get(operator);
  }
  const statement = lengthStatementOf(operator);
  const lemma =
    statement &&
    new Lemma({
      name: `length_${operator.name}`,
      site: () => undefined,
      read: () => statement,
      tactics: [lengthByTypes(operator)],
      lengthRules: withoutOwn(lengthRules, operator),
    });
  tried.set(operator, lemma && unobserved(() => lemma.run()) === undefined ? lemma : undefined);
  return tried.get(operator);
}
