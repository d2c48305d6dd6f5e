// Induction on the argument that a function recurses on, where the script gave its definition.
import { definitionOf, freeVariables, subterms, type Term } from "../../../kernel/index.ts";
import { flatten } from "../../procedures/flatten.ts";
import { type Procedure, proveAll } from "../../procedures/procedure.ts";
import { formulasOf, type Goal } from "../../tactics/goal.ts";
import { inductOnValue } from "../../tactics/induction.ts";
import { type Rule, rulesOfDefinition } from "../../tactics/rule.ts";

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
