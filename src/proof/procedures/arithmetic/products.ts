// Nonlinear reasoning. The product of two inequalities is one more, and the linear program takes
// each monomial for an unknown. The products to try are those that speak of a monomial on which the
// current vertex rests.
import type { Term } from "../../../kernel/index.ts";
import { memoizedPairs } from "../../../support/once.ts";
import type { Fact } from "../../solvers/facts.ts";
import type { Lemma } from "../../tactics/lemma.ts";
import { append } from "../../tactics/match.ts";
import { type Algebra, applied, type Equation, Inequality } from "./algebra.ts";
import { without } from "./division.ts";
import type { ArithmeticLemmas } from "./lemmas.ts";
import { factorsOf, type Monomial, type Polynomial, type Ring } from "./polynomials.ts";
import type { Refutation, Relaxation } from "./relaxation.ts";

export interface Effort {
  /** Each round follows the monomials that the one before it brought in. */
  readonly rounds: number;
  /** How far a product may go above the degree of the problem. */
  readonly degrees: number;
  /** It follows no more monomials once it has this many inequalities. */
  readonly size: number;
}

/** A longer or higher inequality is not multiplied. */
const MAX_FACTOR_SIZE = 10;
const MAX_DEGREE = 5;
const MAX_INTERVALS = 4;
const STEPS_PER_INEQUALITY = 300;

/** What the products need of what is known. */
export interface Reasoner {
  readonly algebra: Algebra;
  readonly lemmas: ArithmeticLemmas;
  readonly equations: readonly Equation[];
  /** Whether the inequality says that a divisor is positive. */
  isDivisor(inequality: Inequality): boolean;
  /** How a power compares with those of the case. */
  ordersOf(power: Monomial): Inequality[];
  use(lemma: Lemma, values: Record<string, Term>): Fact | undefined;
}

const isNonlinear = ({ degree }: Monomial): boolean => degree > 1 && degree <= MAX_DEGREE;
const isPower = ({ atoms, hasPower }: Monomial): boolean => hasPower && atoms.length === 0;
const monomialsOf = ({ polynomial }: Inequality): Monomial[] =>
  polynomial.unknowns.map(([monomial]) => monomial);

/** What the searches for products share. */
export class Products {
  readonly ring: Ring;

  constructor(readonly reasoner: Reasoner) {
    this.ring = reasoner.algebra.ring;
  }

  readonly product = memoizedPairs((a: Inequality, b: Inequality) => a.times(b));

  readonly multiples = memoizedPairs(
    (equation: Equation, factor: Monomial) => equation.times(this.ring.single([factor, 1n])).halves,
  );

  /** What `part` must be multiplied by to give `whole`, up to a power of two. */
  readonly cofactor = memoizedPairs((whole: Monomial, part: Monomial): Monomial | undefined => {
    const atoms = without(whole.atoms, part.atoms);
    if (!atoms || whole === part || (part.hasPower && !whole.hasPower)) return undefined;
    const exponent = part.hasPower
      ? this.ring.baseOf(whole.exponent.minus(part.exponent))
      : whole.exponent;
    const isNear =
      exponent && exponent.constant - whole.exponent.constant + part.exponent.constant < 8n;
    return isNear && atoms.length + exponent.parts.size > 0
      ? this.ring.monomial(atoms, exponent)
      : undefined;
  });

  /** The product of two integers in a row is never negative. These are near `a - b`. */
  readonly squares = memoizedPairs((a: Term, b: Term | undefined): Inequality[] => {
    const { algebra, lemmas } = this.reasoner;
    const gap = b ? this.ring.of(a).minus(this.ring.of(b)) : this.ring.of(a);
    return [-2n, -1n, 0n, 1n]
      .map((offset) => gap.plus(offset))
      .map(
        (p) =>
          new Inequality(algebra, p.times(p.plus(1n)), () => applied(lemmas.square, { a: p.term })),
      );
  });
}

/** Some inequalities, and the products of them that questions have called for so far. */
export class Saturation {
  readonly inequalities: Inequality[] = [];
  /** By monomial, the factors that have it. */
  readonly #having = new Map<Monomial, Inequality[]>();
  readonly #given = new Set<Monomial>();
  readonly #added = new Set<Inequality>();
  readonly #followed = new Set<Monomial>();
  readonly #signs = new Map<Monomial, Inequality | undefined>();
  readonly #size: number;
  readonly #ordered: Monomial[];

  constructor(
    readonly products: Products,
    readonly relaxation: Relaxation,
    factors: readonly Inequality[],
    others: readonly Inequality[],
  ) {
    products.ring.budget.spend(10 * factors.length);
    for (const each of [...factors, ...others]) this.#add(each);
    this.#size = this.inequalities.length;
    for (const factor of factors) this.#index(factor);
    for (const monomial of factors.flatMap(monomialsOf)) this.#given.add(monomial);
    this.#ordered = [...this.#having.keys()].filter(isPower);
  }

  /** Adds products until the inequalities and the assumptions are refuted, or the effort is spent. */
  refute(assumptions: readonly Inequality[], effort: Effort): Refutation | undefined {
    const given = [...this.#given, ...assumptions.flatMap(monomialsOf)].filter(isNonlinear);
    const degree = Math.max(0, ...given.map((each) => each.degree)) + effort.degrees;
    const { budget } = this.products.ring;
    let targets = effort.degrees > 0 ? [...given, ...this.#commonMultiples(given, degree)] : given;
    for (let round = 0; ; round++) {
      const solved = budget.within(STEPS_PER_INEQUALITY * effort.size, (share) => ({
        refutation: this.relaxation.solve([...assumptions, ...this.inequalities], share),
      }));
      // With high degrees or large numerals, the program may be too hard. The products then go.
      if (!solved) this.inequalities.length = this.#size;
      const { refutation } = solved ?? {
        refutation: this.relaxation.solve([...assumptions, ...this.inequalities]),
      };
      if (refutation || !solved || round === effort.rounds) return refutation;
      const before = this.inequalities.length;
      this.#follow(targets, degree, effort);
      if (this.inequalities.length === before)
        this.#follow(this.relaxation.tight.flatMap(monomialsOf), degree, effort);
      if (this.inequalities.length === before) return undefined;
      targets = [];
    }
  }

  #follow(targets: readonly Monomial[], degree: number, { size }: Effort): void {
    const isNew = (target: Monomial): boolean => isNonlinear(target) && !this.#followed.has(target);
    for (const bound of [...new Set(targets)]
      .filter(isNew)
      .flatMap((each) => this.#upperBounds(each))) {
      this.#add(bound);
    }
    for (const target of targets.toSorted((a, b) => a.degree - b.degree)) {
      if (this.#followed.has(target) || this.inequalities.length > size) continue;
      this.#followed.add(target);
      if (target.hasPower) this.#order(target.power);
      if (isNonlinear(target)) this.#multiplyFor(target, degree);
    }
  }

  #commonMultiples(given: readonly Monomial[], degree: number): Monomial[] {
    const { ring } = this.products;
    const factors = [...new Set(given.flatMap((each) => factorsOf(each)))];
    const multiples = given.flatMap((a) =>
      factors.flatMap((b) => [...ring.product(a, b).parts.keys()]),
    );
    return multiples.filter(
      (each, index) => each.degree <= degree && multiples.indexOf(each) < index,
    );
  }

  #index(factor: Inequality): void {
    if (factor.polynomial.parts.size > MAX_FACTOR_SIZE) return;
    for (const monomial of monomialsOf(factor)) append(this.#having, monomial, factor);
  }

  #add(inequality: Inequality | undefined): void {
    if (!inequality || this.#added.has(inequality)) return;
    this.#added.add(inequality);
    this.inequalities.push(inequality);
  }

  #order(power: Monomial): void {
    if (this.#ordered.includes(power)) return;
    for (const order of this.products.reasoner.ordersOf(power)) {
      this.#add(order);
      this.#index(order);
    }
    this.#ordered.push(power);
  }

  #multiplyFor(target: Monomial, degree: number): void {
    const { products } = this;
    const { ring, reasoner } = products;
    ring.budget.spend(2 * this.#having.size);
    this.#add(this.#signOf(target));
    for (const [part, having] of this.#having) {
      const rest = products.cofactor(target, part);
      if (!rest || (part.hasPower && rest.hasPower && !this.#having.has(rest))) continue;
      const others = this.#having.get(rest) ?? [];
      const isBound = (each: Inequality): boolean =>
        each.polynomial.unknowns.length === 1 || reasoner.isDivisor(each);
      const sign = rest.degree > 1 ? this.#signOf(rest) : undefined;
      ring.budget.spend(5 * having.length * (1 + others.length));
      for (const a of having) {
        for (const b of sign ? [sign, ...others] : others) {
          if (a.polynomial.degree + b.polynomial.degree > degree) continue;
          if (b !== sign && !isBound(b) && !this.#isClosed(a.polynomial, b.polynomial)) continue;
          const isSwapped = a.polynomial.term.hash > b.polynomial.term.hash;
          this.#add(isSwapped ? products.product(b, a) : products.product(a, b));
        }
      }
      for (const equation of reasoner.equations) {
        const { parts, degree: own } = equation.polynomial;
        if (!parts.has(part) || parts.size > MAX_FACTOR_SIZE || own + rest.degree > degree)
          continue;
        for (const half of products.multiples(equation, rest)) this.#add(half);
      }
    }
    const [a, b] = target.atoms;
    const isSquared = (atom: Term): boolean => this.#given.has(ring.monomial([atom, atom]));
    if (target.degree === 2 && b && (a === b || isSquared(a) || isSquared(b))) {
      for (const square of products.squares(a, a === b ? undefined : b)) this.#add(square);
    }
  }

  /** Interval arithmetic: where no factor is negative, their upper bounds multiply. */
  #upperBounds(target: Monomial): Inequality[] {
    const { product } = this.products;
    const factors = factorsOf(target);
    const signs = factors.map((factor) => this.#signOf(factor));
    const isNatural = (sign?: Inequality): boolean => sign?.polynomial.unknowns[0][1] === 1n;
    if (!this.#given.has(target) || !signs.every(isNatural)) return [];
    let [bounds, below]: [Inequality[], Inequality | undefined] = [[], undefined];
    for (const [index, factor] of factors.entries()) {
      const sign = signs[index];
      if (!sign) return [];
      const own = (this.#having.get(factor) ?? []).filter(
        ({ polynomial }) =>
          polynomial.atoms.length === 1 &&
          polynomial.parts.get(factor) === -1n &&
          polynomial.degree === 1,
      );
      const before: Inequality | undefined = below;
      const joined = (all: Inequality, last: Inequality): Inequality =>
        product(all, last)
          .plus(product(all, sign))
          .plus(product(last, before as Inequality));
      if (factor.hasPower) bounds = bounds.map((all) => product(all, sign));
      else bounds = before ? bounds.flatMap((all) => own.map((last) => joined(all, last))) : own;
      bounds = bounds.slice(0, MAX_INTERVALS);
      below = before ? product(before, sign) : sign;
    }
    return bounds;
  }

  /** Whether the product brings in no monomial. */
  #isClosed(a: Polynomial, b: Polynomial): boolean {
    const isGiven = ({ unknowns }: Polynomial): boolean =>
      unknowns.every(([each]) => this.#given.has(each));
    return a.unknowns.every(([p]) => b.unknowns.every(([q]) => isGiven(a.ring.product(p, q))));
  }

  /** That the monomial is at least 0, or at most 0, from the signs of its factors. */
  #signOf(monomial: Monomial): Inequality | undefined {
    if (this.#signs.has(monomial)) return this.#signs.get(monomial);
    const signs = factorsOf(monomial).map((factor) => {
      if (factor.hasPower) this.#order(factor);
      const bound = this.#having
        .get(factor)
        ?.find(({ polynomial }) => polynomial.unknowns.length === 1 && polynomial.constant <= 0n);
      return bound?.withoutConstant;
    });
    const isKnown = signs.every((sign) => sign !== undefined);
    this.#signs.set(
      monomial,
      isKnown ? signs.reduce((a, b) => this.products.product(a, b)) : undefined,
    );
    return this.#signs.get(monomial);
  }
}
