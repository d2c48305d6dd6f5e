// Derived rules for proofs that follow a recursion.
import {
  add,
  exists,
  forall,
  freeVariables,
  implies,
  impliesAll,
  integer,
  isBinder,
  le,
  lt,
  not,
  type Operator,
  open,
  type Proof,
  rules,
  sub,
  substitute,
  type Term,
} from "../../kernel/index.ts";
import { freshInteger } from "../../language/notation/measured.ts";
import { signatureOf } from "../../language/notation/signatures.ts";
import { Budget } from "../../support/budget.ts";
import { memoized } from "../../support/once.ts";
import { dischargeAll, factOf } from "../solvers/facts.ts";
import { tautology } from "../solvers/formulas.ts";
import { Smt } from "../solvers/smt.ts";
import { freshFor, transported } from "./equality.ts";
import { stuck } from "./goal.ts";

const [ZERO, ONE] = [0n, 1n].map(integer);

export type Values = ReadonlyMap<Term, Term>;

const fault = (): never => stuck("a routine step of a recursion's proof does not follow");

/** What follows by integer arithmetic and equality. */
export const entailed = (target: Term, ...from: Proof[]): Proof =>
  new Smt(new Budget(), { about: () => [] }).prove(from.map(factOf), target) ?? fault();

/** What follows by the connectives alone. */
export const byLogic = (target: Term, ...from: Proof[]): Proof =>
  tautology(from.map(factOf), target, new Budget()) ?? fault();

/** One of the kernel's equations for an operator that does not recurse on a list, at a call. */
export function equationAt({ op, args }: Term, index: number): Proof {
  const { parameters } = signatureOf(op as Operator);
  const values = new Map(parameters.map((parameter, at) => [parameter, args[at]]));
  return rules.instantiate(rules.unfold(op as Operator, index), values);
}

/** The term with others for some of its closed subterms, under binders too. */
export function withTerms(root: Term, values: Values): Term {
  const visit: (term: Term) => Term = memoized((term: Term): Term => {
    const value = values.get(term);
    if (value || !isBinder(term)) return value ?? term.op?.(...term.args.map(visit)) ?? term;
    const x = freshFor(term, "x", [...values].flat());
    return (term.kind === "forall" ? forall : exists)(x, visit(open(term, x)));
  });
  return visit(root);
}

/**
 * Proves a formula for every value of the integer `k`. `base` assumes `k <= 0`. `step` may assume
 * `0 < k`, and is given the formula at `k - 1`, with any values for the other variables.
 */
export function downFrom(
  k: Term,
  others: readonly Term[],
  formula: Term,
  base: Proof,
  step: (below: (values: Values) => Proof) => Proof,
): Proof {
  const general = others.reduceRight((body, other) => forall(other, body), formula);
  const generalized = (proof: Proof): Proof =>
    others.reduceRight((inner, other) => rules.generalize(other, inner), proof);
  const at = (proof: Proof, values: Values): Proof =>
    others.reduce((inner, other) => rules.specialize(inner, values.get(other) ?? other), proof);
  const [lower, next] = [substitute(general, new Map([[k, sub(k, ONE)]])), add(k, ONE)];
  const stepped = generalized(step((values) => at(rules.assume(lower), values)));
  const upwards = rules.modusPonens(
    rules.instantiate(dischargeAll([lt(ZERO, k), lower], stepped), new Map([[k, next]])),
    entailed(lt(ZERO, next), rules.assume(le(ZERO, k))),
    rules.convert(
      transported(general, new Map([[k, rules.polynomial(k, sub(next, ONE))]])),
      rules.assume(general),
    ),
  );
  const all = rules.modusPonens(
    rules.induction(forall(k, general)),
    rules.generalize(k, rules.discharge(le(k, ZERO), generalized(base))),
    rules.generalize(k, dischargeAll([le(ZERO, k), general], upwards)),
  );
  return at(rules.specialize(all, k), new Map());
}

/** `0 <= measure -> the measure is less at these values -> the formula holds at them` */
export const hypothesisAt = (formula: Term, measure: Term, values: Values): Term =>
  impliesAll(
    [le(ZERO, measure), lt(substitute(measure, values), measure)],
    substitute(formula, values),
  );

/** Takes from a proof its hypotheses `hypothesisAt(…)`, one for each of the descents. */
export function byMeasure(
  variables: readonly Term[],
  measure: Term,
  descents: readonly Values[],
  proof: Proof,
): Proof {
  const formula = proof.conclusion;
  const hypotheses = descents.map((values) => hypothesisAt(formula, measure, values));
  const step = dischargeAll(hypotheses, proof);
  const k = freshInteger(
    "bound",
    freeVariables(step.conclusion, measure, ...variables, ...step.hypotheses),
  );
  const isBelow = rules.assume(lt(measure, k));
  const finish = (each: (hypothesis: Term, at: number) => Proof): Proof =>
    rules.discharge(isBelow.conclusion, rules.modusPonens(step, ...hypotheses.map(each)));
  const isNegative = entailed(lt(measure, ZERO), isBelow, rules.assume(le(k, ZERO)));
  const base = finish((hypothesis) =>
    byLogic(hypothesis, entailed(not(le(ZERO, measure)), isNegative)),
  );
  const bounded = downFrom(k, variables, implies(lt(measure, k), formula), base, (below) =>
    finish((hypothesis, at) => {
      const [lower, falls] = [below(descents[at]), hypothesis.args[1].args[0]];
      return byLogic(
        hypothesis,
        lower,
        entailed(implies(falls, lower.conclusion.args[0]), isBelow),
      );
    }),
  );
  const enough = add(measure, ONE);
  return rules.modusPonens(
    rules.instantiate(bounded, new Map([[k, enough]])),
    entailed(lt(measure, enough)),
  );
}
