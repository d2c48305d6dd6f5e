// Variables in the place of terms, so that a proof can rest only on what the goal says of them.
import { eq, type Proof, rules, type Term } from "../../kernel/index.ts";
import { widthGuard } from "../../language/notation/guards.ts";
import { dischargeAll } from "../solvers/facts.ts";
import { tactic } from "./combinators.ts";
import { withTerms } from "./descent.ts";
import {
  freshVariable,
  type Goal,
  type Local,
  localNamed,
  type Progress,
  refine,
  scopeOf,
  stuck,
  type Tactic,
  without,
} from "./goal.ts";
import { type TermText, termIn } from "./sources.ts";

/** `hints` has a name for each term. A hypothesis that gives one its length gives the variable a type. */
export function abstracted(
  goal: Goal,
  hints: ReadonlyMap<Term, string>,
  keepsEquations = false,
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
  const terms = keepsEquations ? [...variables.keys()] : [];
  const equations = terms.map((term) => eq(variables.get(term) as Term, term));
  const kept = equations.map((each) => ({
    name: `${each.args[0].name}_eq`,
    proof: rules.assume(each),
  }));
  const justify = ([proof]: readonly Proof[]): Proof => {
    const back = new Map([...variables].map(([term, variable]) => [variable, term]));
    const instance = rules.instantiate(dischargeAll([...equations, ...formulas], proof), back);
    return rules.modusPonens(
      instance,
      ...terms.map(rules.reflexivity),
      ...goal.hypotheses.map((each) => each.proof),
    );
  };
  return {
    subgoals: [
      refine(
        without(goal, () => true),
        target,
        [...hypotheses, ...kept],
        locals,
      ),
    ],
    justify,
    variables,
  };
}

/** Puts a new variable for a term throughout the goal. The hypothesis `NAME_eq` says what it is. */
export const remember: (name: string, term: TermText) => Tactic = tactic(
  "remember",
  (name: string, text: TermText) => (goal) => {
    if (localNamed(goal, name)) stuck(`the name ${name} is taken`);
    const term = termIn(goal, text);
    if (term.kind === "variable") stuck(`${term.name} is a variable already`);
    const length = term.sort === "Bits" ? scopeOf(goal).length(term) : undefined;
    const isTyped = length && length.formula.args[0] !== length.formula.args[1];
    const typed = isTyped
      ? refine(goal, goal.target, [{ proof: length.prove(), isGuard: true }])
      : goal;
    return abstracted(typed, new Map([[term, name]]), true);
  },
);
