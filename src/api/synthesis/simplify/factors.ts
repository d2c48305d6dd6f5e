// Ways to write a polynomial as a product and a rest, by dividing it by likely factors.
import { append } from "../../../proof/tactics/match.ts";
import {
  atomsOf,
  contentOf,
  divided,
  factorsOf,
  keyOf,
  type Polynomial,
  type Polynomials,
  plus,
  product,
  single,
} from "./polynomials.ts";

export interface Split {
  readonly factors: readonly [Polynomial, Polynomial];
  readonly rest: Polynomial;
}

/** A longer polynomial is divided only by its commonest factor, and by what that multiplies. */
const MAX_SEARCHED_MONOMIALS = 60;
/** A split that seems so many times as long as another is dropped. */
const MAX_EXCESS = 1.35;

export const isProduct = (monomial: string): boolean => monomial.includes("*");

/** The last by degree, and then by factors, so that multiplying keeps the order. */
const leadOf = (monomials: Iterable<string>): string =>
  [...monomials].reduce((a, b) => {
    const gap = factorsOf(b).length - factorsOf(a).length;
    return gap > 0 || (gap === 0 && b.replaceAll("*", " ") > a.replaceAll("*", " ")) ? b : a;
  }, "");

/** Undefined unless it divides, with some factor left over. */
function cofactorOf(monomial: string, divisor: string): string | undefined {
  const left = factorsOf(monomial);
  for (const factor of factorsOf(divisor)) {
    if (!left.includes(factor)) return undefined;
    left.splice(left.indexOf(factor), 1);
  }
  return left.join("*") || undefined;
}

/** The quotient has no constant. */
function quotientOf(p: Polynomial, divisor: Polynomial): Polynomial {
  const lead = leadOf(divisor.keys());
  const unit = divisor.get(lead) as bigint;
  let quotient = single("", 0n);
  for (let rest = p; ; ) {
    const next = [...rest].flatMap(([monomial, coefficient]) => {
      const cofactor = coefficient % unit === 0n ? cofactorOf(monomial, lead) : undefined;
      return cofactor ? [[cofactor, coefficient / unit] as const] : [];
    });
    if (next.length === 0) return quotient;
    quotient = plus(quotient, new Map(next));
    rest = plus(rest, product(divisor, new Map(next)), -1n);
  }
}

/** For a conjunction of two atoms: their `|`, their `^`, and each without the other. */
function gatesOn(conjunction: string, { meanings }: Polynomials): Polynomial[] {
  const [a, b, third] = atomsOf(conjunction).map((atom) => meanings.get(atom) ?? single(`${atom}`));
  if (!b || third) return [];
  const sums = [a, b, plus(a, b)].map((each) => plus(each, single(conjunction), -1n));
  return [...sums, plus(sums[2], single(conjunction), -1n)];
}

function likelyFactors(p: Polynomial, source: Polynomials): Polynomial[] {
  const uses = new Map<string, string[]>();
  for (const monomial of [...p.keys()].filter(isProduct)) {
    for (const factor of new Set(factorsOf(monomial))) append(uses, factor, monomial);
  }
  const commonest = [...uses.keys()].sort(
    (a, b) => (uses.get(b)?.length ?? 0) - (uses.get(a)?.length ?? 0),
  );
  const isSearched = p.size <= MAX_SEARCHED_MONOMIALS;
  const likely = commonest
    .slice(0, isSearched ? undefined : 1)
    .flatMap((factor) => [
      single(factor),
      quotientOf(p, single(factor)),
      ...(isSearched ? gatesOn(factor, source) : []),
    ]);
  const primitive = [...likely, ...(isSearched ? source.parts() : [])]
    .map((each) => new Map([...each].filter(([monomial]) => monomial)))
    .filter(({ size }) => size > 0 && size <= p.size)
    .map((each) => divided(each, contentOf(each)));
  return [...new Map(primitive.map((each) => [keyOf(each), each])).values()];
}

/** 0, and the multiple of the factor that the rest seems to hold. */
function shares(rest: Polynomial, factor: Polynomial): Set<bigint> {
  const lead = leadOf(factor.keys());
  return new Set([0n, (rest.get(lead) ?? 0n) / (factor.get(lead) as bigint)]);
}

const weightOf = (p: Polynomial): number =>
  [...p.keys()].reduce((sum, monomial) => sum + (factorsOf(monomial).length ** 2 || 1), 0);

/** Those that seem shortest come first. In each, the rest has fewer products than the whole. */
export function splitsOf(p: Polynomial, source: Polynomials): Split[] {
  const productsIn = (q: Polynomial): number => [...q.keys()].filter(isProduct).length;
  const splits = new Map<string, Split & { weight: number }>();
  for (const left of likelyFactors(p, source)) {
    source.budget.spend(20 * p.size);
    const right = quotientOf(p, left);
    const open = plus(p, product(left, right), -1n);
    if (productsIn(open) >= productsIn(p)) continue;
    // Either factor may have a constant, which the division cannot tell from a part of the rest.
    for (const a of shares(open, right)) {
      for (const b of shares(plus(open, right, -a), left)) {
        const factors = [plus(left, single("", a)), plus(right, single("", b))] as const;
        const rest = plus(p, product(...factors), -1n);
        const weight = weightOf(factors[0]) + weightOf(factors[1]) + 2 * weightOf(rest);
        const key = keyOf(rest);
        const isLighter = weight < (splits.get(key)?.weight ?? Number.POSITIVE_INFINITY);
        if (isLighter && productsIn(rest) < productsIn(p))
          splits.set(key, { factors, rest, weight });
      }
    }
  }
  const ranked = [...splits.values()].sort((a, b) => a.weight - b.weight);
  const limit = ranked[0]?.weight * (ranked[0]?.rest.size === 0 ? 1 : MAX_EXCESS);
  return ranked.filter(({ weight }) => weight <= limit);
}
