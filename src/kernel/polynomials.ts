// The integer certificate checker: polynomial normal form, rounding and linear combination.
import { add, eq, le, lt, mul, neg, not, sub } from "./primitives.ts";
import { compareTerms, refuse, requireTerm, type Term } from "./terms.ts";

export interface Monomial {
  /** Equal exactly when the factors are. The constant's key is "". */
  readonly key: string;
  /** Sorted terms that are not sums, products or numerals. */
  readonly factors: readonly Term[];
  readonly coefficient: bigint;
}
/** Monomials with distinct keys and nonzero coefficients. */
export type Polynomial = readonly Monomial[];

/** `polynomial = 0`, or `polynomial >= 0`. */
export interface Constraint {
  readonly polynomial: Polynomial;
  readonly isEquation: boolean;
}

const MAX_PRODUCT_SIZE = 100_000;
const MAX_DEGREE = 1_000;
/** With the sign. It is a count, since Firefox cannot make a number so large. */
const MAX_COEFFICIENT_BITS = 4_000_001;
const normalForms = new WeakMap<Term, Polynomial>();

function monomial(factors: Term[], coefficient: bigint): Monomial {
  if (factors.length > MAX_DEGREE) refuse("too-large", "a polynomial's degree is too high");
  if (BigInt.asIntN(MAX_COEFFICIENT_BITS, coefficient) !== coefficient) {
    refuse("too-large", "a polynomial's coefficient is too large");
  }
  const key = factors.sort(compareTerms).reduce((text, factor) => `${text}*${factor.id}`, "");
  return Object.freeze({ key, factors: Object.freeze(factors), coefficient });
}

const ONE: Polynomial = [monomial([], 1n)];

/** The sum of the polynomials, each times its weight. */
export function combine(...parts: (readonly [bigint, Polynomial])[]): Polynomial {
  const sum = new Map<string, Monomial>();
  for (const [weight, polynomial] of parts) {
    for (const part of polynomial) {
      const { key, factors } = part;
      const coefficient = (sum.get(key)?.coefficient ?? 0n) + weight * part.coefficient;
      if (coefficient === 0n) sum.delete(key);
      else if (coefficient === part.coefficient) sum.set(key, part);
      else sum.set(key, Object.freeze({ key, factors, coefficient }));
    }
  }
  return Object.freeze([...sum.values()]);
}

function multiply(left: Polynomial, right: Polynomial): Polynomial {
  if (left.length * right.length > MAX_PRODUCT_SIZE) refuse("too-large", "a product is too long");
  const products = left.flatMap((a) =>
    right.map((b) => monomial([...a.factors, ...b.factors], a.coefficient * b.coefficient)),
  );
  return combine([1n, products]);
}

function expand(term: Term): Polynomial {
  const [left, right] = term.args;
  if (term.kind === "integer") return combine([term.value, ONE]);
  if (term.op === add) return combine([1n, normalForm(left)], [1n, normalForm(right)]);
  if (term.op === sub) return combine([1n, normalForm(left)], [-1n, normalForm(right)]);
  if (term.op === neg) return combine([-1n, normalForm(left)]);
  if (term.op === mul) return multiply(normalForm(left), normalForm(right));
  return Object.freeze([monomial([term], 1n)]);
}

export function normalForm(term: Term): Polynomial {
  let polynomial = normalForms.get(term);
  if (polynomial === undefined) {
    polynomial = expand(requireTerm(term, "Int"));
    normalForms.set(term, polynomial);
  }
  return polynomial;
}

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [first, second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** `g * p + c >= 0` gives `p + floor(c / g) >= 0`, since `p` is an integer. */
function round(polynomial: Polynomial): Polynomial {
  const divisor = polynomial.reduce((g, part) => (part.key ? gcd(g, part.coefficient) : g), 0n);
  if (divisor <= 1n) return polynomial;
  const floor = (value: bigint): bigint => value / divisor - (value % divisor < 0n ? 1n : 0n);
  const divided = polynomial.map((part) => ({ ...part, coefficient: floor(part.coefficient) }));
  return combine([1n, divided]);
}

/** Reads `a = b`, `a <= b`, `a < b`, or the negation of an inequality, which it rounds. */
export function constraintOf(literal: Term): Constraint {
  const negated = requireTerm(literal).op === not;
  const { op, args } = negated ? literal.args[0] : literal;
  const isEquation = op === eq && !negated && args[0].sort === "Int";
  if (!isEquation && op !== le && op !== lt) {
    refuse("wrong-shape", "expected an integer equation or inequality", literal);
  }
  const [low, high] = negated ? [args[1], args[0]] : args;
  const gap = (op === lt) !== negated ? 1n : 0n;
  const difference = combine([1n, normalForm(high)], [-1n, normalForm(low)], [-gap, ONE]);
  return { polynomial: isEquation ? difference : round(difference), isEquation };
}

/** The weighted sum of the literals must be a negative constant. */
export function checkCombination(literals: readonly Term[], weights: readonly bigint[]): void {
  if (literals.length !== weights.length) refuse("bad-certificate", "one weight for each literal");
  const parts = literals.map((literal, index): [bigint, Polynomial] => {
    const { polynomial, isEquation } = constraintOf(literal);
    const weight = weights[index];
    if (typeof weight !== "bigint" || (weight < 0n && !isEquation)) {
      refuse("bad-certificate", "a weight is a bigint, negative for an equation only", literal);
    }
    return [weight, polynomial];
  });
  const sum = combine(...parts);
  if (sum.length !== 1 || sum[0].key !== "" || sum[0].coefficient >= 0n) {
    refuse("bad-certificate", "the combination is not a negative constant", ...literals);
  }
}
