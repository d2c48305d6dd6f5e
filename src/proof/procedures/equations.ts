// Equations that a procedure applies one at a time, and the ways to join them.
import {
  add,
  compareTerms,
  eq,
  integer,
  normalForm,
  type Operator,
  type Proof,
  rules,
  type Term,
} from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { chain, type Fact, lazyFact } from "../solvers/facts.ts";
import { productOf, termOf } from "../solvers/integers.ts";
import { Smt } from "../solvers/smt.ts";
import { append } from "../tactics/match.ts";
import { type Citable, type Rule, ruleOfLemma } from "../tactics/rule.ts";

/** Indexed by the operator on their left, and tried in order. */
export class Equations {
  readonly #rules = new Map<Operator | undefined, Rule[]>();

  constructor(given: readonly Rule[]) {
    for (const rule of given) append(this.#rules, rule.conclusion.args[0].op, rule);
  }

  for(term: Term): readonly Rule[] {
    return this.#rules.get(term.op) ?? [];
  }
}

export const meaningOf = (equation: Fact): Term => equation.formula.args[1];

export const [ZERO, ONE] = [0n, 1n].map(integer);

/** One term for each polynomial. The kernel's normal form keeps the monomials in the given order. */
export function normal(term: Term): Term {
  const parts = normalForm(term).map((monomial) => ({
    monomial,
    key: productOf(monomial.factors),
  }));
  return termOf(parts.sort((a, b) => compareTerms(a.key, b.key)).map(({ monomial }) => monomial));
}

export const sumOf = (terms: readonly Term[]): Term => terms.reduce((a, b) => add(a, b), ZERO);

/** A formula that follows from the facts by linear arithmetic. */
export const linearFact = (formula: Term, facts: readonly Fact[], budget: Budget): Fact =>
  lazyFact(formula, () => new Smt(budget, { about: () => [] }).prove(facts, formula) as Proof);

export const joined = (...steps: Fact[]): Fact =>
  lazyFact(eq(steps[0].formula.args[0], meaningOf(steps[steps.length - 1])), () =>
    chain(steps[0].prove(), ...steps.slice(1).map((step) => step.prove())),
  );

export const reversed = (equation: Fact): Fact =>
  lazyFact(eq(meaningOf(equation), equation.formula.args[0]), () =>
    rules.symmetry(equation.prove()),
  );

export const rearranged = (from: Term, to: Term): Fact =>
  lazyFact(eq(from, to), () => rules.polynomial(from, to));

export function under(operator: Operator, ...parts: Fact[]): Fact {
  const [from, to] = [0, 1].map((side) => operator(...parts.map((p) => p.formula.args[side])));
  return lazyFact(eq(from, to), () =>
    from === to
      ? rules.reflexivity(from)
      : rules.congruence(operator, ...parts.map((part) => part.prove())),
  );
}

/** The lemma's variables, each with the value that is given under its name. */
export const bindingsOf = (lemma: Citable, values: Record<string, Term>): Map<Term, Term> =>
  new Map([...ruleOfLemma(lemma).holes].map((hole) => [hole, values[hole.name] ?? hole]));

export const instanceOf = (lemma: Citable, values: Record<string, Term>): Proof =>
  rules.instantiate(ruleOfLemma(lemma).proof(), bindingsOf(lemma, values));
