// Variables in the place of terms, so that a proof can rest only on what the goal says of them.
import { type Proof, rules, type Term } from "../../kernel/index.ts";
import { widthGuard } from "../../language/notation/guards.ts";
import { dischargeAll } from "../solvers/facts.ts";
import { withTerms } from "./descent.ts";
import { freshVariable, type Goal, type Local, type Progress, refine, without } from "./goal.ts";

/** `hints` has a name for each term. A hypothesis that gives one its length gives the variable a type. */
export function abstracted(
  goal: Goal,
  hints: ReadonlyMap<Term, string>,
): Progress & { readonly variables: ReadonlyMap<Term, Term> } {
  const variables = new Map<Term, Term>();
  if (hints.size === 0) return { subgoals: [goal], justify: ([proof]) => proof, variables };
  let named = goal;
  for (const [term, hint] of hints) {
    const variable = freshVariable(named, hint, term.sort);
    named = refine(named, named.target, [], [{ variable }]);
    variables.set(term, variable);
  }
  const formulas = goal.hypotheses.map(({ proof }) => withTerms(proof.conclusion, variables));
  const hypotheses = goal.hypotheses.map((each, at) => ({
    ...each,
    proof: rules.assume(formulas[at]),
  }));
  const widths = new Map(formulas.map(widthGuard).filter((guard) => guard !== undefined));
  const locals = [...variables.values()].map(
    (variable): Local => ({ variable, width: widths.get(variable) }),
  );
  const target = withTerms(goal.target, variables);
  const justify = ([proof]: readonly Proof[]): Proof => {
    const back = new Map([...variables].map(([term, variable]) => [variable, term]));
    const instance = rules.instantiate(dischargeAll(formulas, proof), back);
    return rules.modusPonens(instance, ...goal.hypotheses.map((each) => each.proof));
  };
  return {
    subgoals: [
      refine(
        without(goal, () => true),
        target,
        hypotheses,
        locals,
      ),
    ],
    justify,
    variables,
  };
}
