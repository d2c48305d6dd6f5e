// What is known at one point of a proof, and the routine facts that follow: above all, lengths.

import {
  combine,
  constraintOf,
  eq,
  integer,
  le,
  lt,
  normalForm,
  not,
  type Operator,
  type Proof,
  rules,
  sub,
  subterms,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { isLengthFact, widthGuard } from "../../language/notation/guards.ts";
import { normalInteger } from "../../language/notation/index.ts";
import { div, length } from "../../language/theory/index.ts";
import { Budget } from "../../support/budget.ts";
import { chain, type Fact, factOf, lazyFact, negation } from "../solvers/facts.ts";
import { atomsOf } from "../solvers/formulas.ts";
import { isIntegerAtom } from "../solvers/integers.ts";
import { Smt } from "../solvers/smt.ts";
import { replaced, unchanged } from "./equality.ts";
import { match } from "./match.ts";
import { applyRule, type Citable, type Rule, settled } from "./rule.ts";

/** The rule `length(f(…)) = …` of an operator `f`. That of `div` bounds it, for widths such as `n / 2`. */
export type LengthRules = (operator: Operator) => Rule | undefined;

/** The length lemmas of users' own operators. */
export const ownLengthLemmas = new WeakMap<Operator, Citable>();

const ROUTINE_STEPS = 20_000;
const ABSURD = lt(integer(0n), integer(0n));
const isInequality = (formula: Term): boolean => {
  const { op } = formula.op === not ? formula.args[0] : formula;
  return op === le || op === lt;
};
export const isAboutIntegers = (formula: Term): boolean => atomsOf([formula]).every(isIntegerAtom);

export class Scope {
  readonly #known = new Map<Term, Fact>();
  readonly #lengths = new Map<Term, Fact>();
  readonly #plain = new Map<Term, Fact | undefined>();
  readonly #derived = new Map<Term, Fact | undefined>();

  constructor(
    readonly lengthRules: LengthRules,
    readonly facts: readonly Proof[],
  ) {
    for (const proof of facts) {
      const fact = factOf(proof);
      this.#known.set(fact.formula, fact);
      const [vector, width] = widthGuard(fact.formula) ?? [];
      if (vector && width && !this.#lengths.has(vector) && !subterms(width).includes(vector)) {
        this.#lengths.set(vector, this.#normalized(fact));
      }
    }
  }

  with(...proofs: Proof[]): Scope {
    return new Scope(this.lengthRules, [...this.facts, ...proofs]);
  }

  /** The hypothesis that is exactly this formula. */
  known(formula: Term): Fact | undefined {
    return this.#known.get(formula);
  }

  /** In normal form. It is `length(term)` itself when no rule says more. */
  widthOf(term: Term): Term {
    return this.length(term).formula.args[1];
  }

  /** The fact `length(term) = widthOf(term)`. */
  length(term: Term): Fact {
    let fact = this.#lengths.get(term);
    if (!fact) {
      // Set first, so that a side condition that mentions this length does not loop.
      fact = unchanged(length(term));
      this.#lengths.set(term, fact);
      fact = this.#lengthByRule(term) ?? fact;
      this.#lengths.set(term, fact);
    }
    return fact;
  }

  /** What follows without search: by lengths, by normal form, or from one inequality. */
  plainly(formula: Term): Fact | undefined {
    const known = this.#known.get(formula);
    if (known || this.#plain.has(formula)) return known ?? this.#plain.get(formula);
    const fact = this.#plainly(formula);
    this.#plain.set(formula, fact);
    return fact;
  }

  /** What follows from the hypotheses about integers, by a short search. */
  holds(formula: Term): Fact | undefined {
    const plain = this.plainly(formula);
    if (plain || !isAboutIntegers(formula)) return plain;
    if (!this.#derived.has(formula)) {
      this.#derived.set(formula, undefined);
      const facts = [...this.#known.values()].filter(
        (fact) => isAboutIntegers(fact.formula) && !widthGuard(fact.formula),
      );
      const about = (term: Term): Fact[] =>
        term.op === length ? [this.length(term.args[0])] : this.#boundsOf(term);
      const proof = new Budget().within(ROUTINE_STEPS, (budget) =>
        new Smt(budget, { about }).prove(facts, formula),
      );
      this.#derived.set(formula, proof && factOf(proof));
    }
    return this.#derived.get(formula);
  }

  /**
   * The target, if the hypotheses about integers contradict each other. Every side condition then
   * holds, so a search that counts on one to stop must ask this first.
   */
  vacuously(target: Term): Proof | undefined {
    const absurdity = this.holds(ABSURD)?.prove();
    return absurdity && rules.propositional([absurdity, rules.linear([ABSURD], [1n])], target);
  }

  #boundsOf(term: Term): Fact[] {
    const isByNumeral = term.op === div && term.args[1].kind === "integer";
    const rule = isByNumeral ? this.lengthRules(div) : undefined;
    const quotient = rule && subterms(rule.conclusion).find(({ op }) => op === div);
    const bindings = quotient && match(quotient, term, rule.holes);
    const applied = bindings && applyRule(rule, bindings, this);
    return applied ? [applied] : [];
  }

  #plainly(formula: Term): Fact | undefined {
    if (formula === TRUE) return lazyFact(TRUE, () => rules.propositional([], TRUE));
    if (formula.op === eq && formula.args[0] === formula.args[1]) return unchanged(formula.args[0]);
    if (isLengthFact(formula)) {
      const fact = this.length(formula.args[0].args[0]);
      if (fact.formula === formula) return fact;
    }
    if (formula.op === eq && formula.args[0].sort === "Int") {
      const [left, right] = formula.args.map((side) => this.#resolved(side));
      const [a, b] = [left.formula.args[1], right.formula.args[1]];
      if (normalForm(sub(a, b)).length > 0) return undefined;
      const middle = (): Proof => (a === b ? rules.reflexivity(a) : rules.polynomial(a, b));
      return lazyFact(formula, () => chain(left.prove(), middle(), rules.symmetry(right.prove())));
    }
    if (!isInequality(formula)) return undefined;
    const denial = negation(formula);
    const candidates = [...this.#known.values()].filter((fact) => isInequality(fact.formula));
    for (const facts of [[], ...candidates.map((fact) => [fact])]) {
      const literals = [denial, ...facts.map((fact) => fact.formula)];
      const sum = combine(...literals.map((each) => [1n, constraintOf(each).polynomial] as const));
      if (sum.length !== 1 || sum[0].key !== "" || sum[0].coefficient >= 0n) continue;
      const weights = literals.map(() => 1n);
      const premises = (): Proof[] => facts.map((fact) => fact.prove());
      return lazyFact(formula, () =>
        rules.propositional([rules.linear(literals, weights), ...premises()], formula),
      );
    }
    return undefined;
  }

  /** `term = term'`, where each length in the integer term has given way to its width. */
  #resolved(term: Term): Fact {
    if (term.op === length) return this.length(term.args[0]);
    return replaced(term, (part) => {
      if (part.op === length) return this.length(part.args[0]);
      return part.sort === "Bits" ? null : undefined;
    });
  }

  #normalized(fact: Fact): Fact {
    const [left, right] = fact.formula.args;
    const normal = normalInteger(right);
    if (normal === right) return fact;
    return lazyFact(eq(left, normal), () => chain(fact.prove(), rules.polynomial(right, normal)));
  }

  #lengthByRule(term: Term): Fact | undefined {
    const rule = term.op && this.lengthRules(term.op);
    const bindings = rule && match(rule.conclusion.args[0].args[0], term, rule.holes);
    const applied = bindings && applyRule(rule, bindings, this);
    const stated = applied && settled(applied, (premise) => this.holds(premise));
    if (!stated) return undefined;
    const resolved = this.#resolved(stated.formula.args[1]);
    const formula = eq(length(term), resolved.formula.args[1]);
    return this.#normalized(lazyFact(formula, () => chain(stated.prove(), resolved.prove())));
  }
}
