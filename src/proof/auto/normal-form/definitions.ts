// Takes out the variables that hypotheses define, so that naming a subterm changes nothing.
import {
  add,
  constraintOf,
  eq,
  freeVariables,
  integer,
  mul,
  neg,
  type Proof,
  rules,
  sub,
  substitute,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { isLengthFact, widthGuard } from "../../../language/notation/guards.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { Budget } from "../../../support/budget.ts";
import { type Fact, factOf, lazyFact } from "../../solvers/facts.ts";
import { termOf } from "../../solvers/integers.ts";
import { Smt } from "../../solvers/smt.ts";
import { rightSide, transported } from "../../tactics/equality.ts";
import {
  edited,
  formulasOf,
  type Goal,
  type Hypothesis,
  type Progress,
  scopeOf,
  withHypotheses,
} from "../../tactics/goal.ts";
import { match } from "../../tactics/match.ts";
import { applyRule, type Rule } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import { compareOperands, isConstant } from "./order.ts";

const POLYNOMIAL = [add, sub, mul, neg];

interface Definition {
  readonly variable: Term;
  readonly value: Term;
  readonly hypothesis: Hypothesis;
  /** Whether the equation had to be solved for it. */
  readonly isSolved: boolean;
  /** Of `variable = value`. */
  readonly prove: () => Proof;
}

/** The equation between integers, solved for each term that it can be solved for. */
function integerSolutions(equation: Proof): Fact[] {
  const { polynomial } = constraintOf(equation.conclusion);
  return polynomial.flatMap((monomial) => {
    const { coefficient, factors } = monomial;
    if (factors.length !== 1 || coefficient * coefficient !== 1n) return [];
    const rest = termOf(polynomial.filter((each) => each !== monomial));
    const solved = eq(factors[0], normalInteger(mul(integer(-coefficient), rest)));
    return lazyFact(
      solved,
      () => new Smt(new Budget(), { about: () => [] }).prove([factOf(equation)], solved) as Proof,
    );
  });
}

/** The equation between vectors, solved for each operand on its left that `inverses` can free. */
function vectorSolutions(equation: Proof, inverses: readonly Rule[], scope: Scope): Fact[] {
  return inverses.flatMap((rule) => {
    const bindings = match(rule.conclusion.args[0], equation.conclusion, rule.holes);
    const applied = bindings && applyRule(rule, bindings, scope);
    if (applied?.premises.length !== 0) return [];
    return lazyFact(applied.conclusion.args[1], () => rules.convert(applied.prove(), equation));
  });
}

function definitionsIn(
  hypothesis: Hypothesis,
  inverses: readonly Rule[],
  goal: Goal,
): Definition[] {
  const { proof } = hypothesis;
  if (proof.conclusion.op !== eq || isLengthFact(proof.conclusion)) return [];
  const stated = [proof, rules.symmetry(proof)];
  const solved =
    proof.conclusion.args[0].sort === "Int"
      ? integerSolutions(proof)
      : stated.flatMap((each) => vectorSolutions(each, inverses, scopeOf(goal)));
  return [...stated.map(factOf), ...solved]
    .map(
      (
        {
          formula: {
            args: [variable, value],
          },
          prove,
        },
        index,
      ) => ({ variable, value, hypothesis, prove, isSolved: index >= stated.length }),
    )
    .filter(
      ({ variable, value }) =>
        variable.kind === "variable" && !freeVariables(value).includes(variable),
    );
}

/** Definitions of which none uses another, so that they can all be put in at once. */
function chosen(goal: Goal, inverses: readonly Rule[], kept: ReadonlySet<Term>): Definition[] {
  const all = goal.hypotheses
    .flatMap((each) => definitionsIn(each, inverses, goal))
    .filter(({ variable }) => !kept.has(variable));
  if (all.length === 0) return all;
  const widths = new Set(freeVariables(...formulasOf(goal).filter(isLengthFact)));
  const isWidth = ({ variable }: Definition): boolean =>
    variable.sort === "Int" && widths.has(variable);
  // Lengths are compared as polynomials in the widths, so nothing else may take a width's place.
  const isPlain = (value: Term): boolean =>
    subterms(value).every(({ op, sort }) => sort === "Int" && (!op || POLYNOMIAL.includes(op)));
  const places = new Map(goal.locals.map(({ variable }, index) => [variable, index]));
  const placeOf = ({ variable }: Definition): number => places.get(variable) ?? -1;
  const preferred = all
    .filter((each) => !isWidth(each) || isPlain(each.value))
    .sort(
      (a, b) =>
        Number(isWidth(a)) - Number(isWidth(b)) ||
        Number(a.isSolved) - Number(b.isSolved) ||
        placeOf(b) - placeOf(a) ||
        Number(isConstant(b.value)) - Number(isConstant(a.value)) ||
        compareOperands(a.value, b.value),
    );
  const [defined, used, spent] = [new Set<Term>(), new Set<Term>(), new Set<Hypothesis>()];
  // What is only solved for waits until no stated definition is left, so that a name changes nothing.
  return preferred.filter(({ variable, value, hypothesis, isSolved }) => {
    if (isSolved && !preferred[0].isSolved) return false;
    if (spent.has(hypothesis)) return false;
    spent.add(hypothesis);
    const variables = freeVariables(value);
    if (defined.has(variable) || used.has(variable) || variables.some((each) => defined.has(each)))
      return false;
    defined.add(variable);
    for (const each of variables) used.add(each);
    return true;
  });
}

/** The goal without some of its defined variables, if it has any. Those of `kept` stay. */
export function withoutDefinitions(
  goal: Goal,
  inverses: readonly Rule[],
  kept: ReadonlySet<Term>,
): Progress | undefined {
  const definitions = chosen(goal, inverses, kept);
  if (definitions.length === 0) return undefined;
  const equations = new Map(definitions.map((each) => [each.variable, each.prove()]));
  const values = new Map(definitions.map(({ variable, value }) => [variable, value]));
  const spent = new Set(definitions.map(({ hypothesis }) => hypothesis));
  const change = (formula: Term): Proof | undefined =>
    substitute(formula, values) === formula ? undefined : transported(formula, equations);
  const converted = goal.hypotheses
    .filter((each) => !spent.has(each))
    .map((each): Hypothesis => {
      const equation = change(each.proof.conclusion);
      return equation ? { ...each, proof: rules.convert(equation, each.proof) } : each;
    });
  // The length of a value mostly follows from its type, and then says nothing.
  const isOfValue = ({ proof: { conclusion } }: Hypothesis): boolean =>
    isLengthFact(conclusion) && !widthGuard(conclusion);
  const typed = scopeOf(
    withHypotheses(
      goal,
      converted.filter((each) => !isOfValue(each)),
    ),
  );
  const hypotheses = converted.flatMap((each) => {
    if (!isOfValue(each)) return each;
    return typed.holds(each.proof.conclusion) ? [] : { proof: each.proof };
  });
  const equation = change(goal.target);
  const simpler = edited(goal, (draft) => {
    draft.hypotheses = hypotheses;
    if (equation) draft.target = rightSide(equation);
    // The variables stay, since the hypotheses' proofs still speak of them.
    draft.locals = goal.locals.map((local) =>
      local.width ? { ...local, width: substitute(local.width, values) } : local,
    );
  });
  return {
    subgoals: [simpler],
    justify: ([proof]) => (equation ? rules.convert(rules.symmetry(equation), proof) : proof),
  };
}
