// The integer terms that stand for vectors.

import {
  add,
  compareTerms,
  eq,
  integer,
  type Monomial,
  mul,
  neg,
  normalForm,
  type Operator,
  rules,
  sub,
  type Term,
} from "../../../kernel/index.ts";
import { div, mod, of_int, pow2, to_sint } from "../../../language/theory/index.ts";
import { chain, type Fact, lazyFact } from "../../solvers/facts.ts";
import { productOf, termOf } from "../../solvers/integers.ts";
import { meaningOf } from "../equations.ts";
import type { Cut } from "./lemmas.ts";

const RING_OPERATORS: ReadonlySet<Operator | undefined> = new Set([add, sub, mul, neg]);
export const isRingOperator = (operator: Operator | undefined): boolean =>
  RING_OPERATORS.has(operator);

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
export const termOfMonomial = ({ factors, coefficient }: Monomial): Term =>
  productOf(factors, coefficient);

export const constantIn = (term: Term): bigint =>
  normalForm(term).find(({ key }) => key === "")?.coefficient ?? 0n;

/** The low `width` bits of `inner`, read as unsigned or signed, or the bits above them. */
export interface Truncation {
  readonly kind: Cut;
  readonly inner: Term;
  readonly width: Term;
}

export function truncationOf({ op, args }: Term): Truncation | undefined {
  if (op === to_sint && args[0].op === of_int) {
    return { kind: "signed", inner: args[0].args[1], width: args[0].args[0] };
  }
  if ((op !== mod && op !== div) || args[1].op !== pow2) return undefined;
  return { kind: op === mod ? "unsigned" : "quotient", inner: args[0], width: args[1].args[0] };
}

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
