// A view of a goal in which each `log2` is a variable, and each integer that a hypothesis gives in
// powers of two is replaced by them. So "c is a power of two" becomes `pow2(e)` wherever `c` stood.
import {
  constraintOf,
  eq,
  FALSE,
  freeVariables,
  integer,
  le,
  lt,
  mul,
  type Proof,
  rules,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { isLengthFact } from "../../language/notation/guards.ts";
import { normalInteger } from "../../language/notation/index.ts";
import { log2, pow2 } from "../../language/theory/index.ts";
import type { Budget } from "../../support/budget.ts";
import { memoized } from "../../support/once.ts";
import { linearly } from "../procedures/cuts/linear.ts";
import { flatten } from "../procedures/flatten.ts";
import { backgroundOf } from "../procedures/normalize.ts";
import { proveAll } from "../procedures/procedure.ts";
import { dischargeAll, factOf, negation } from "../solvers/facts.ts";
import { termOf } from "../solvers/integers.ts";
import { Smt } from "../solvers/smt.ts";
import { hasBinder, replaced } from "../tactics/equality.ts";
import {
  edited,
  formulasOf,
  freshVariable,
  type Goal,
  type Progress,
  refine,
  withHypotheses,
} from "../tactics/goal.ts";
import type { Lemma } from "../tactics/lemma.ts";
import { follows, staying } from "../tactics/structure.ts";
import type { Step } from "./strategy.ts";

/** Each has one variable. */
export interface LogarithmLemmas {
  /** `0 < a -> 0 <= log2(a) /\ pow2(log2(a)) <= a < 2 * pow2(log2(a))` */
  readonly positive: Lemma;
  /** `a <= 0 -> log2(a) = 0` */
  readonly other: Lemma;
  /** `1 <= pow2(i)` */
  readonly power: Lemma;
}

/** Each one doubles the cases. */
const MOST_LOGARITHMS = 4;
const ZERO = integer(0n);

const logarithmsIn = (goal: Goal): Term[] =>
  subterms(...formulasOf(goal)).filter(({ op }) => op === log2);

function instanceOf({ claim }: Lemma, value: Term): Proof {
  const [hole] = freeVariables(claim.statement);
  return rules.instantiate(rules.cite(claim), new Map([[hole, value]]));
}

/** The goal with a new variable in place of an integer term. */
function generalized(goal: Goal, term: Term): Progress {
  const variable = freshVariable(goal, "exponent'", "Int");
  const general: (part: Term) => Term = memoized((part: Term): Term => {
    if (part === term) return variable;
    return part.op && part.args.length > 0 ? part.op(...part.args.map(general)) : part;
  });
  const premises = goal.hypotheses.map(({ proof }) => general(proof.conclusion));
  const hypotheses = goal.hypotheses.map((each, i) => ({
    ...each,
    proof: rules.assume(premises[i]),
  }));
  const locals = goal.locals.map((each) => ({ ...each, width: each.width && general(each.width) }));
  return {
    subgoals: [
      edited(goal, (draft) => {
        draft.locals = [{ variable }, ...locals];
        draft.hypotheses = hypotheses;
        draft.target = general(goal.target);
      }),
    ],
    justify: ([proof]) =>
      rules.modusPonens(
        rules.instantiate(dischargeAll(premises, proof), new Map([[variable, term]])),
        ...goal.hypotheses.map((each) => each.proof),
      ),
  };
}

function bySign(goal: Goal, a: Term, lemmas: LogarithmLemmas): Progress {
  const signs = [lt(ZERO, a), le(a, ZERO)];
  const subgoals = [lemmas.positive, lemmas.other].map((lemma, i) => {
    const sign = rules.assume(signs[i]);
    return refine(goal, goal.target, [
      { proof: sign },
      { proof: rules.modusPonens(instanceOf(lemma, a), sign) },
    ]);
  });
  const justify = (proofs: readonly Proof[]): Proof => {
    const cases = proofs.map((proof, i) => rules.discharge(signs[i], proof));
    const either = rules.linear(signs.map(negation), [1n, 1n]);
    return rules.propositional([either, ...cases], goal.target);
  };
  return { subgoals, justify };
}

/** `variable = value`, if the formula is an equation with a power that can be solved for one. */
function solved(formula: Term, widths: ReadonlySet<Term>): Term | undefined {
  if (formula.op !== eq || formula.args[0].sort !== "Int") return undefined;
  if (!subterms(formula).some(({ op }) => op === pow2)) return undefined;
  const { polynomial } = constraintOf(formula);
  for (const monomial of polynomial) {
    const { coefficient, factors } = monomial;
    const [variable] = factors;
    if (factors.length !== 1 || variable.kind !== "variable" || widths.has(variable)) continue;
    const rest = termOf(polynomial.filter((each) => each !== monomial));
    if (coefficient * coefficient !== 1n || freeVariables(rest).includes(variable)) continue;
    return eq(variable, normalInteger(mul(integer(-coefficient), rest)));
  }
  return undefined;
}

function substituted(goal: Goal, budget: Budget): Progress | undefined {
  const widths = new Set(freeVariables(...formulasOf(goal).filter(isLengthFact)));
  for (const hypothesis of goal.hypotheses) {
    const definition = solved(hypothesis.proof.conclusion, widths);
    if (!definition) continue;
    const solver = new Smt(budget, { about: () => [] });
    const fact = factOf(solver.prove([factOf(hypothesis.proof)], definition) as Proof);
    const change = (formula: Term): Proof =>
      replaced(formula, (part) => (part === definition.args[0] ? fact : undefined)).prove();
    const hypotheses = goal.hypotheses
      .filter((each) => each !== hypothesis)
      .map((each) => ({
        ...each,
        proof: rules.convert(change(each.proof.conclusion), each.proof),
      }));
    const equation = change(goal.target);
    return {
      subgoals: [refine(withHypotheses(goal, hypotheses), equation.conclusion.args[1])],
      justify: ([proof]) => rules.convert(rules.symmetry(equation), proof),
    };
  }
  return undefined;
}

/** Most cases of a logarithm's sign contradict the hypotheses on integers. */
function absurd(goal: Goal, { power }: LogarithmLemmas, budget: Budget): Proof | undefined {
  const facts = backgroundOf(goal).hypotheses.map(({ proof }) => proof);
  const powers = subterms(...facts.map(({ conclusion }) => conclusion))
    .filter(({ op }) => op === pow2)
    .map(({ args }) => instanceOf(power, args[0]));
  const absurdity = linearly([...facts, ...powers].map(factOf), FALSE, budget);
  return absurdity && follows(goal.target, absurdity.prove());
}

/** Hands each case to `solve`, unless the goal has neither a logarithm nor such an integer. */
function inPowers(
  given: Goal,
  lemmas: LogarithmLemmas,
  budget: Budget,
  solve: (goal: Goal) => Proof | undefined,
): Proof | undefined {
  const formulas = formulasOf(given);
  if (!subterms(...formulas).some(({ op }) => op === log2 || op === pow2)) return undefined;
  if (formulas.some((formula) => hasBinder(formula))) return undefined;
  if (logarithmsIn(given).length > MOST_LOGARITHMS) return undefined;
  const prove = (goal: Goal, hasChanged: boolean): Proof | undefined =>
    proveAll(flatten(goal), (flat) => {
      const onwards = (progress: Progress): Proof | undefined =>
        proveAll(progress, (next) => prove(next, true));
      const [logarithm] = logarithmsIn(flat);
      if (logarithm) {
        const cases = bySign(flat, logarithm.args[0], lemmas);
        return proveAll(cases, (each) => onwards(generalized(each, logarithm)));
      }
      const simpler = substituted(flat, budget);
      if (simpler) return onwards(simpler);
      return hasChanged ? (absurd(flat, lemmas, budget) ?? solve(flat)) : undefined;
    });
  return prove(given, false);
}

export const inPowersOf =
  (lemmas: LogarithmLemmas): Step =>
  (goal, search) =>
    inPowers(goal, lemmas, search.budget, (each) => search.solve(staying(each)));
