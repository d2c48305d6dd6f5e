// What the equations that define no atom say: by the start of Buchberger's algorithm, and by Gauss's lemma.
import { add, gcd, mul, type Term } from "../../../kernel/index.ts";
import type { Fact } from "../../solvers/facts.ts";
import type { Equation, Inequality } from "./algebra.ts";
import { type Division, divide, exponentOf, ratio, without } from "./division.ts";
import type { Knowledge } from "./knowledge.ts";
import type { Part, Polynomial, Ring } from "./polynomials.ts";

const MAX_BASIS = 8;
const MAX_REDUCTIONS = 24;
const MAX_SIZE = 60;

/** What each part must be multiplied by to give their least common multiple, if they share an atom. */
function cofactors(ring: Ring, [a, p]: Part, [b, q]: Part): [Polynomial, Polynomial] | undefined {
  const missing = b.atoms.reduce((rest, atom) => without(rest, [atom]) ?? rest, [...a.atoms]);
  if (missing.length === a.atoms.length) return undefined;
  const other = without([...b.atoms, ...missing], a.atoms) as Term[];
  const isSame = a.exponent.term === b.exponent.term;
  const common = q < 0n ? -gcd(p, q) : gcd(p, q);
  return [
    ring.single([ring.monomial(other, isSame ? ring.zero : b.exponent), q / common]),
    ring.single([ring.monomial(missing, isSame ? ring.zero : a.exponent), p / common]),
  ];
}

/** The equations and the multiples of one divisor. */
export class Ideal {
  readonly #basis: { readonly equation: Equation; readonly lead: Part }[] = [];

  constructor(
    readonly divisor: Polynomial,
    equations: readonly Equation[],
  ) {
    const waiting = [...equations];
    for (const given of waiting) {
      const taken = this.#taken(given.polynomial);
      const equation = taken ? given.minus(taken) : given;
      const rest = this.#divided(equation.polynomial).rest;
      if (rest.isConstant || rest.parts.size > MAX_SIZE) continue;
      const lead = rest.unknowns.reduce((a, b) => (b[0].atoms.length > a[0].atoms.length ? b : a));
      for (const other of this.#basis) {
        const [p, q] = cofactors(divisor.ring, lead, other.lead) ?? [];
        if (p && q) waiting.push(equation.times(p).minus(other.equation.times(q)));
      }
      if (this.#basis.push({ equation, lead }) >= MAX_BASIS) break;
    }
  }

  /** A division that leaves less, and the equation that it rests on. */
  divide(a: Polynomial): (Division & { readonly fact: Fact }) | undefined {
    const taken = this.#taken(a);
    if (!taken) return undefined;
    const { quotient, rest } = this.#divided(a.minus(taken.polynomial));
    const sum = add(rest.term, mul(this.divisor.term, quotient.term));
    return { quotient, rest, fact: taken.times(a.ring.constant(-1n)).as(a.term, sum) };
  }

  #divided(a: Polynomial): Division {
    return divide(a, this.divisor, { rounds: true });
  }

  /** The sum of multiples of the equations that reduces the polynomial. */
  #taken(a: Polynomial): Equation | undefined {
    let taken: Equation | undefined;
    for (let step = 0; step < MAX_REDUCTIONS && this.#basis.length > 0; step++) {
      const { rest } = this.#divided(taken ? a.minus(taken.polynomial) : a);
      const next = this.#reducer(rest);
      if (!next) return taken;
      taken = taken ? taken.minus(next.times(a.ring.constant(-1n))) : next;
    }
    return undefined;
  }

  #reducer({ unknowns, ring }: Polynomial): Equation | undefined {
    for (const part of unknowns) {
      for (const { equation, lead } of this.#basis) {
        const factor = ratio(ring, part, lead);
        if (factor) return equation.times(factor);
      }
    }
    return undefined;
  }
}

/** The multiples of inequalities in which an equation replaces a product. */
export function resolvents(
  knowledge: Knowledge,
  isQuotient: (atom: Term) => boolean,
): Inequality[] {
  const { ring, equations, inequalities } = knowledge;
  return equations.flatMap((equation) =>
    equation.polynomial.unknowns.flatMap((lead) =>
      inequalities.flatMap((inequality) => {
        if (lead[0].atoms.length < 2) return [];
        return inequality.polynomial.unknowns.flatMap((part) => {
          const isNew =
            part[0].atoms.length > 1 &&
            !part[0].atoms.some(isQuotient) &&
            !inequality.polynomial.parts.has(lead[0]);
          const [p, q] = (isNew && cofactors(ring, part, lead)) || [];
          const sign = p && knowledge.shows(p);
          if (!q || !sign) return [];
          return inequality.times(sign).plus(equation.times(q.times(-1n)).halves[0]);
        });
      }),
    ),
  );
}

/** If an odd multiple of `a` is a multiple of a power of two, so is `a`. */
export function oddFactorsCancelled(knowledge: Knowledge): Fact[] {
  const { ring, lemmas } = knowledge;
  return knowledge.equations.flatMap((equation) => {
    const { polynomial } = equation;
    const exponents = polynomial.unknowns.map(exponentOf);
    exponents.sort((i, j) => j.degree - i.degree || Number(j.constant - i.constant));
    return exponents.flatMap((exponent) => {
      const power = exponent.isZero ? undefined : ring.power(exponent);
      if (!power) return [];
      const { quotient, rest } = divide(polynomial, power);
      if (rest.isConstant) return [];
      const factors = rest.atoms.map((atom) => divide(rest, ring.of(atom)).quotient);
      return [...factors, rest.map((each) => (each % 2n === 0n ? 0n : each)), rest].flatMap(
        (factor) => {
          if (factor.isConstant) return [];
          const content = gcd(factor.content, factor.constant);
          const a = factor.map((coefficient) => coefficient / content);
          const odd = divide(rest, a);
          const half = divide(odd.quotient.minus(1n), ring.constant(2n));
          if (!odd.rest.isZero || !half.rest.isZero) return [];
          if (odd.quotient.isConstant && content === 1n && a.degree > 1) return [];
          const values = {
            i: exponent.term,
            a: a.term,
            h: half.quotient.term,
            q: quotient.times(-1n).term,
          };
          return (
            knowledge.use(lemmas.power.coprime, values, (premise) =>
              equation.times(ring.constant(-1n)).as(premise.args[0], premise.args[1]),
            ) ?? []
          );
        },
      );
    });
  });
}
