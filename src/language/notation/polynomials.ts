// Widths are equal when their polynomials are. This turns a polynomial back into a term.
import {
  add,
  compareTerms,
  integer,
  type Monomial,
  mul,
  neg,
  normalForm,
  sub,
  type Term,
} from "../../kernel/index.ts";

/** Variables in alphabetical order, then everything else. */
function compareFactors(left: Term, right: Term): number {
  const byKind = Number(right.kind === "variable") - Number(left.kind === "variable");
  if (byKind !== 0 || left.name === right.name) return byKind || compareTerms(left, right);
  return left.name < right.name ? -1 : 1;
}

/** What is added comes before what is taken away, and within each the constant is last. */
function compareMonomials(left: Monomial, right: Monomial): number {
  const bySign = Number(left.coefficient < 0n) - Number(right.coefficient < 0n);
  const byDegree = right.factors.length - left.factors.length;
  if (bySign || byDegree) return bySign || byDegree;
  const index = left.factors.findIndex((factor, at) => factor !== right.factors[at]);
  return compareFactors(left.factors[index], right.factors[index]);
}

function product(coefficient: bigint, factors: readonly Term[]): Term {
  if (factors.length === 0) return integer(coefficient);
  if (coefficient === -1n) return neg(product(1n, factors));
  const all = coefficient === 1n ? factors : [integer(coefficient), ...factors];
  return all.reduce((left, right) => mul(left, right));
}

/** One term for all that are equal as polynomials: `1 + n + m - 2` gives `m + n - 1`. */
export function normalInteger(term: Term): Term {
  const [first, ...rest] = normalForm(term)
    .map((monomial) => ({ ...monomial, factors: monomial.factors.toSorted(compareFactors) }))
    .sort(compareMonomials);
  if (!first) return integer(0n);
  return rest.reduce(
    (sum, { coefficient, factors }) =>
      coefficient < 0n
        ? sub(sum, product(-coefficient, factors))
        : add(sum, product(coefficient, factors)),
    product(first.coefficient, first.factors),
  );
}
