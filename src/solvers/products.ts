// Nonlinear arithmetic. When the model gets a product wrong, we multiply two inequalities that
// hold in it and whose product does not.
import {
  constraintOf,
  impliesAll,
  integer,
  le,
  type Monomial,
  mul,
  neg,
  normalForm,
  rules,
  sub,
  type Term,
} from "../kernel/index.ts";
import { type Fact, lazyFact } from "./facts.ts";
import { termOf } from "./integers.ts";
import type { Model } from "./model.ts";

const ZERO = integer(0n);
const SMALL_CONSTANTS = [0n, 1n, -1n, 2n];
const MAX_FACTS_AT_ONCE = 12;

function productSign(a: Term, b: Term): Fact {
  const formula = impliesAll([le(ZERO, a), le(ZERO, b)], le(ZERO, mul(a, b)));
  return lazyFact(formula, () => rules.productSign(a, b));
}

/** For each factor, what it is multiplied by. */
function cofactorsOf(monomials: readonly Monomial[]): Map<Term, Term[]> {
  const cofactors = new Map<Term, Term[]>();
  for (const monomial of monomials) {
    for (const factor of new Set(monomial.factors)) {
      const factors = monomial.factors.toSpliced(monomial.factors.indexOf(factor), 1);
      cofactors.set(factor, [...(cofactors.get(factor) ?? []), termOf([{ ...monomial, factors }])]);
    }
  }
  return cofactors;
}

/** `atoms` are the integer atoms that came from the problem and its lemmas. */
export function brokenProducts(model: Model, atoms: readonly Term[]): Fact[] {
  const monomials = [...model.integers.monomials.values()].map(({ monomial }) => monomial);
  const cofactors = cofactorsOf(monomials.filter(({ factors }) => factors.length > 1));
  const value = (term: Term): bigint | undefined => model.linearValue(normalForm(term));
  /** The ways to say that the difference has its sign, strongest first. */
  const signs = (difference: Term, strict = false): Term[] => {
    const amount = value(difference);
    if (amount === undefined) return [];
    if (amount === 0n) return [difference, neg(difference)];
    const positive = amount > 0n ? difference : neg(difference);
    return strict ? [positive, sub(positive, integer(1n))] : [positive];
  };
  const facts: Fact[] = [];
  const multiply = (lefts: readonly Term[], rights: readonly Term[]): boolean => {
    for (const left of lefts) {
      const right = rights.find((each) => (value(mul(left, each)) ?? 0n) < 0n);
      if (right) return facts.push(productSign(left, right)) > 0;
    }
    return false;
  };
  const around = (term: Term, constants: readonly bigint[]): Term[] =>
    constants.flatMap((constant) => signs(constant === 0n ? term : sub(term, integer(constant))));

  const wrong = [...cofactors].flatMap(([factor, others]) =>
    others
      .filter((other) => value(mul(factor, other)) !== (value(factor) ?? 0n) * (value(other) ?? 0n))
      .map((other) => [factor, other]),
  );
  if (wrong.length === 0) return [];
  const done = new Set<string>();
  for (const [factor, other] of wrong) {
    const { key } = normalForm(mul(factor, other))[0];
    // A cofactor that is itself a new product enters through the sign rule.
    if (value(other) === undefined) facts.push(productSign(factor, other));
    else if (done.has(key)) continue;
    if (multiply(around(factor, SMALL_CONSTANTS), around(other, SMALL_CONSTANTS))) done.add(key);
  }
  if (facts.length > 0) return facts;

  const trueInequalities = atoms.flatMap((atom) => {
    const holds = model.value(atom);
    const { polynomial, isEquation } = constraintOf(atom);
    const term = termOf(polynomial);
    if (isEquation) return holds ? [term, neg(term)] : [];
    return [holds ? term : sub(integer(-1n), term)];
  });
  for (const [factor, others] of cofactors) {
    const multipliers = signs(factor, true);
    const keys = new Set(["", ...others.map((other) => normalForm(other)[0].key)]);
    for (const inequality of trueInequalities) {
      const parts = normalForm(inequality);
      if (parts.every(({ key }) => keys.has(key))) multiply([inequality], multipliers);
    }
    for (const [index, first] of others.entries()) {
      for (const second of others.slice(index + 1)) {
        multiply(signs(sub(first, second), true), multipliers);
      }
    }
    if (facts.length >= MAX_FACTS_AT_ONCE) break;
  }
  return facts;
}
