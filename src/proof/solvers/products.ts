// Nonlinear arithmetic. When the model gets a product wrong, we multiply two inequalities that
// hold in it and whose product does not.
import {
  add,
  constraintOf,
  eq,
  implies,
  impliesAll,
  integer,
  le,
  type Monomial,
  mul,
  neg,
  normalForm,
  type Proof,
  rules,
  sub,
  type Term,
} from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { type Fact, lazyFact } from "./facts.ts";
import { termOf } from "./integers.ts";
import type { Model } from "./model.ts";

const ZERO = integer(0n);
const SMALL_CONSTANTS = [0n, 1n, -1n, 2n, -2n];
const MAX_FACTS_AT_ONCE = 12;
const MAX_PAIRED = 3;
/** A round pays for this many. With many products, their pairs can be far more. */
const PREPAID_VALUES = 5000;
const STEPS_PER_VALUE = 20;

function productSign(a: Term, b: Term): Fact {
  const formula = impliesAll([le(ZERO, a), le(ZERO, b)], le(ZERO, mul(a, b)));
  return lazyFact(formula, () => rules.productSign(a, b));
}

/** `a = b -> f * a = f * b` */
function scaled(equation: Term, factor: Term): Fact {
  const [a, b] = equation.args.map((side) => mul(factor, side));
  const both = (): Proof =>
    rules.congruence(mul, rules.reflexivity(factor), rules.assume(equation));
  return lazyFact(implies(equation, eq(a, b)), () => rules.discharge(equation, both()));
}

/** A true equation between two unknowns carries over to their products with a third. */
function scaledEquations(
  model: Model,
  cofactors: Map<Term, Term[]>,
  atoms: readonly Term[],
): Fact[] {
  const facts: Fact[] = [];
  for (const atom of atoms) {
    if (atom.op !== eq || !model.value(atom)) continue;
    const unknowns = constraintOf(atom).polynomial.filter(({ key }) => key !== "");
    if (unknowns.length > 2 || unknowns.some(({ factors }) => factors.length > 1)) continue;
    for (const [factor, others] of cofactors) {
      if (!unknowns.some(({ factors }) => others.includes(factors[0]))) continue;
      const fact = scaled(atom, factor);
      if (model.value(fact.formula) !== true) facts.push(fact);
    }
  }
  return facts;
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
export function brokenProducts(model: Model, atoms: readonly Term[], budget: Budget): Fact[] {
  const monomials = [...model.integers.monomials.values()].map(({ monomial }) => monomial);
  const cofactors = cofactorsOf(monomials.filter(({ factors }) => factors.length > 1));
  let evaluated = 0;
  const value = (term: Term): bigint | undefined => {
    if (++evaluated > PREPAID_VALUES) budget.spend(STEPS_PER_VALUE);
    return model.linearValue(normalForm(term));
  };
  /** The ways to say that the difference has its sign, strongest first. */
  const signs = (difference: Term, strict = false): Term[] => {
    const amount = value(difference);
    if (amount === undefined) return [];
    if (amount === 0n) return [difference, neg(difference)];
    const positive = amount > 0n ? difference : neg(difference);
    const isWhole = amount >= model.denominator || -amount >= model.denominator;
    return strict && isWhole ? [positive, sub(positive, integer(1n))] : [positive];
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

  const isRight = (a: Term, b: Term): boolean =>
    (value(mul(a, b)) ?? 0n) * model.denominator === (value(a) ?? 0n) * (value(b) ?? 0n);
  const wrong = [...cofactors].flatMap(([factor, others]) =>
    others.filter((other) => !isRight(factor, other)).map((other) => [factor, other]),
  );
  if (wrong.length === 0) return [];
  const equations = scaledEquations(model, cofactors, atoms);
  if (equations.length > 0) return equations;
  const done = new Set<string>();
  for (const [factor, other] of wrong) {
    const { key } = normalForm(mul(factor, other))[0];
    // A cofactor that is itself a new product enters through the sign rule.
    if (value(other) === undefined) facts.push(productSign(factor, other));
    else if (done.has(key)) continue;
    if (multiply(around(factor, SMALL_CONSTANTS), around(other, SMALL_CONSTANTS))) done.add(key);
  }

  const trueInequalities = atoms.flatMap((atom) => {
    const holds = model.value(atom);
    const { polynomial, isEquation } = constraintOf(atom);
    const term = termOf(polynomial);
    if (isEquation) return holds ? [term, neg(term)] : [];
    return [holds ? term : sub(integer(-1n), term)];
  });
  for (const [factor, others] of facts.length > 0 ? [] : cofactors) {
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
  // Two quotients by one divisor are often one apart, or each other's complement.
  for (const [factor, others] of facts.length > 0 ? [] : cofactors) {
    if (others.length > MAX_PAIRED) continue;
    for (const [index, first] of others.entries()) {
      for (const second of others.slice(index + 1)) {
        const pairs = [sub(first, second), add(first, second)];
        multiply(
          pairs.flatMap((pair) => around(pair, SMALL_CONSTANTS)),
          signs(factor),
        );
      }
    }
  }
  return facts;
}
