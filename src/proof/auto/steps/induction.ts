// Induction along a function, or on the argument that it recurses on, where the script gave its definition.
import {
  definitionOf,
  freeVariables,
  type Operator,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { BUNDLED } from "../../../language/notation/signatures.ts";
import { flatten } from "../../procedures/flatten.ts";
import { type Procedure, proveAll } from "../../procedures/procedure.ts";
import { callsToFollow } from "../../tactics/definition-induction.ts";
import { formulasOf, type Goal, Stuck } from "../../tactics/goal.ts";
import { inductOnDefinition, inductOnValue } from "../../tactics/induction.ts";
import { type Rule, rulesOfDefinition } from "../../tactics/rule.ts";
import type { Step } from "../strategy.ts";

function inductionVariables(goal: Goal, facts: readonly Rule[]): Term[] {
  const recursedOn = subterms(...formulasOf(goal)).flatMap(({ op, args }) => {
    const definition = op && definitionOf(op);
    const on = definition?.recursion?.on;
    if (!op || !on || !rulesOfDefinition(op).some((rule) => facts.includes(rule))) return [];
    const argument = args[definition.parameters.indexOf(on)];
    return freeVariables(argument).filter(({ sort }) => sort !== "Bool");
  });
  return [...new Set(recursedOn)].filter((each) =>
    goal.locals.some(({ variable }) => variable === each),
  );
}

/** `unfolding` proves each case. */
export const byInduction =
  (unfolding: Procedure): Procedure =>
  (goal, budget, extra) => {
    for (const { name } of inductionVariables(goal, extra)) {
      const proof = proveAll(inductOnValue(goal, { on: name }), (each) =>
        proveAll(flatten(each), (flat) => unfolding(flat, budget, extra)),
      );
      if (proof) return proof;
    }
    return undefined;
  };

/** A case of one induction starts no other. */
let isInCase = false;

/** The whole table proves each branch of a user's definition, from the goal at its recursive calls. */
export const alongDefinition: Step = (goal, { extra, solve }) => {
  if (isInCase) return undefined;
  const defined = extra.flatMap(({ name, conclusion: { args } }) => {
    const operator = args[0]?.op;
    return operator?.name === name && BUNDLED.get(name) !== operator ? operator : [];
  });
  const calls = defined.flatMap((operator) => callsToFollow(goal, operator).slice(0, 1));
  for (const operator of new Set(calls.map(({ op }) => op as Operator))) {
    isInCase = true;
    try {
      const proof = solve(inductOnDefinition(goal, operator));
      if (proof) return proof;
    } catch (error) {
      if (!(error instanceof Stuck)) throw error;
    } finally {
      isInCase = false;
    }
  }
  return undefined;
};
