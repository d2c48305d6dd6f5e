// Integer polynomials in which powers of two multiply: 2^i * 2^j is 2^(i + j), and 2^(i + 1) is 2 * 2^i.
import {
  add,
  compareTerms,
  gcd,
  integer,
  mul,
  neg,
  sub,
  type Term,
} from "../../../kernel/index.ts";
import { pow2 } from "../../../language/theory/index.ts";
import { type Budget, OutOfSteps } from "../../../support/budget.ts";
import type { Fact } from "../../solvers/facts.ts";

/** A power with a larger constant in its exponent is left as an unknown. */
export const MAX_EXPONENT = 4096n;
const MAX_PRODUCT_SIZE = 4000;

export const isRingOperation = ({ op }: Term): boolean =>
  op === add || op === sub || op === mul || op === neg;

/** A product of atoms and at most one power. The ring has one object for each. */
export class Monomial {
  #power: Monomial | undefined;
  readonly degree: number;
  /** Its place in the vectors of linear programs, once one has it. */
  column = -1;
  readonly products = new Map<Monomial, Polynomial>();

  constructor(
    readonly term: Term,
    readonly atoms: readonly Term[],
    /** It is never negative, and as far as the ring knows it can be 0. */
    readonly exponent: Polynomial,
  ) {
    const slope = exponent.unknowns.reduce((sum, [, weight]) => sum + Number(weight), 0);
    this.degree = atoms.length + (exponent.isZero ? 0 : Math.max(1, slope));
  }

  /** Without its atoms. */
  get power(): Monomial {
    this.#power ??= this.exponent.ring.monomial([], this.exponent);
    return this.#power;
  }

  get hasPower(): boolean {
    return this.degree > this.atoms.length;
  }
}

export const factorsOf = (monomial: Monomial): Monomial[] => [
  ...monomial.atoms.map((atom) => monomial.exponent.ring.of(atom).entries[0][0]),
  ...(monomial.hasPower ? [monomial.power] : []),
];

/** The greater comes first: by degree, then with the higher power, then by atoms. */
export function compareMonomials(a: Monomial, b: Monomial): number {
  const index = a.atoms.findIndex((atom, at) => atom !== b.atoms[at]);
  return (
    b.degree - a.degree ||
    a.atoms.length - b.atoms.length ||
    (index < 0 ? compareTerms(a.term, b.term) : compareTerms(a.atoms[index], b.atoms[index]))
  );
}

export type Part = readonly [monomial: Monomial, coefficient: bigint];

export class Polynomial {
  #unknowns: readonly Part[] | undefined;
  #entries: readonly Part[] | undefined;
  #stem: Polynomial | undefined;
  #term: Term | undefined;

  constructor(
    readonly ring: Ring,
    /** No coefficient is 0. */
    readonly parts: ReadonlyMap<Monomial, bigint>,
  ) {}

  get entries(): readonly Part[] {
    this.#entries ??= [...this.parts];
    return this.#entries;
  }

  /** The parts but for the constant, the greatest first. */
  get unknowns(): readonly Part[] {
    this.#unknowns ??= this.entries
      .filter(([{ degree }]) => degree > 0)
      .sort(([a], [b]) => compareMonomials(a, b));
    return this.#unknowns;
  }

  get constant(): bigint {
    return this.parts.get(this.ring.unit) ?? 0n;
  }

  get isZero(): boolean {
    return this.parts.size === 0;
  }

  get isConstant(): boolean {
    return this.parts.size === (this.constant === 0n ? 0 : 1);
  }

  get degree(): number {
    return this.unknowns[0]?.[0].degree ?? 0;
  }

  get atoms(): Term[] {
    return [...new Set(this.unknowns.flatMap(([{ atoms }]) => atoms))];
  }

  /** The greatest common divisor of the coefficients, but for the constant. */
  get content(): bigint {
    return this.unknowns.reduce((common, [, coefficient]) => gcd(common, coefficient), 0n);
  }

  /** Without its constant. */
  get stem(): Polynomial {
    this.#stem ??= this.constant === 0n ? this : new Polynomial(this.ring, new Map(this.unknowns));
    return this.#stem;
  }

  /** Equal polynomials have one term. */
  get term(): Term {
    if (this.#term) return this.#term;
    const terms = this.unknowns.map(([{ term }, c]) => (c === 1n ? term : mul(integer(c), term)));
    if (this.constant !== 0n || terms.length === 0) terms.push(integer(this.constant));
    this.#term = terms.reduce((sum, part) => add(sum, part));
    return this.#term;
  }

  plus(other: Polynomial | bigint, weight = 1n): Polynomial {
    const sum = new Map(this.parts);
    addTo(sum, typeof other === "bigint" ? this.ring.constant(other) : other, weight);
    return new Polynomial(this.ring, sum);
  }

  minus(other: Polynomial | bigint): Polynomial {
    return this.plus(other, -1n);
  }

  times(other: Polynomial | bigint): Polynomial {
    if (typeof other === "bigint") return this.map((coefficient) => coefficient * other);
    const size = this.parts.size * other.parts.size;
    if (size > MAX_PRODUCT_SIZE) this.ring.giveUp();
    this.ring.budget.spend(size);
    const product = new Map<Monomial, bigint>();
    for (const [a, p] of this.parts) {
      for (const [b, q] of other.parts) addTo(product, this.ring.product(a, b), p * q);
    }
    return new Polynomial(this.ring, product);
  }

  /** `-1 - p`, which is at least 0 exactly when `p` is not. */
  get complement(): Polynomial {
    return this.times(-1n).minus(1n);
  }

  map(change: (coefficient: bigint, monomial: Monomial) => bigint): Polynomial {
    const parts = new Map<Monomial, bigint>();
    for (const [monomial, coefficient] of this.parts) {
      const changed = change(coefficient, monomial);
      if (changed !== 0n) parts.set(monomial, changed);
    }
    return new Polynomial(this.ring, parts);
  }
}

function addTo(sum: Map<Monomial, bigint>, { parts }: Polynomial, weight: bigint): void {
  for (const [monomial, coefficient] of parts) {
    const total = (sum.get(monomial) ?? 0n) + weight * coefficient;
    if (total === 0n) sum.delete(monomial);
    else sum.set(monomial, total);
  }
}

/** `0 <= polynomial` */
export interface Sign extends Fact {
  readonly polynomial: Polynomial;
  plus(other: Sign): Sign;
}

export class Ring {
  readonly zero: Polynomial = new Polynomial(this, new Map());
  readonly unit: Monomial = new Monomial(integer(1n), [], this.zero);
  columns = 0;
  readonly #monomials = new Map<Term, Monomial>();
  readonly #bases = new Map<Term, readonly Sign[]>();
  /** The stems of the powers that it has taken for atoms, and must go on taking so. */
  readonly #unknown = new Set<Term>();

  constructor(
    readonly budget: Budget,
    readonly findBase: (stem: Polynomial) => Sign | undefined,
  ) {}

  giveUp(): never {
    throw new OutOfSteps(this.budget);
  }

  constant(value: bigint): Polynomial {
    return this.single([this.unit, value]);
  }

  single(part: Part): Polynomial {
    return part[1] === 0n ? this.zero : new Polynomial(this, new Map([part]));
  }

  monomial(atoms: readonly Term[], exponent = this.zero): Monomial {
    const sorted = atoms.toSorted(compareTerms);
    const factors = exponent.isZero ? sorted : [...sorted, pow2(exponent.term)];
    if (factors.length === 0) return this.unit;
    this.budget.spend(10 * factors.length);
    const term = factors.reduce((product, factor) => mul(product, factor));
    if (!this.#monomials.has(term)) this.#monomials.set(term, new Monomial(term, sorted, exponent));
    return this.#monomials.get(term) as Monomial;
  }

  /** The exponent with the constant that makes its least value 0, if it has a least value. */
  baseOf({ stem }: Polynomial): Polynomial | undefined {
    if (stem.isZero) return stem;
    if (!this.#bases.has(stem.term)) this.#learn(stem, this.findBase(stem));
    return this.#bases.get(stem.term)?.at(-1)?.polynomial;
  }

  /** What first showed that the exponent is not negative. A later proof may rest on that. */
  signOf(exponent: Term): Sign | undefined {
    const { stem, constant } = this.of(exponent);
    return this.#bases.get(stem.term)?.find(({ polynomial }) => polynomial.constant <= constant);
  }

  isNatural(exponent: Polynomial): boolean {
    const base = this.baseOf(exponent);
    return base !== undefined && base.constant <= exponent.constant;
  }

  /** The atoms times 2 to the exponent, if that is known not to be negative. */
  power(exponent: Polynomial, atoms: readonly Term[] = []): Polynomial | undefined {
    const { stem } = exponent;
    if (!this.isNatural(exponent) && !stem.isZero && !this.#unknown.has(stem.term)) {
      this.#learn(stem, this.findBase(stem));
    }
    const base = this.baseOf(exponent);
    const gap = base ? exponent.constant - base.constant : -1n;
    if (!base || gap < 0n || gap > MAX_EXPONENT) return undefined;
    return this.single([this.monomial(atoms, base), 1n << gap]);
  }

  product(a: Monomial, b: Monomial): Polynomial {
    let product = a.products.get(b);
    if (!product) {
      const atoms = [...a.atoms, ...b.atoms];
      product =
        a.hasPower && b.hasPower
          ? this.#joined(a.exponent, b.exponent, atoms)
          : this.single([this.monomial(atoms, a.hasPower ? a.exponent : b.exponent), 1n]);
      a.products.set(b, product);
    }
    return product;
  }

  #learn({ term }: Polynomial, sign: Sign | undefined): void {
    this.#bases.set(term, [...(this.#bases.get(term) ?? []), ...(sign ? [sign] : [])]);
  }

  #joined(i: Polynomial, j: Polynomial, atoms: readonly Term[]): Polynomial {
    const sum = i.plus(j);
    // Bases are rounded to integers, so two of them may show more of their sum than was found.
    if (!this.isNatural(sum)) {
      const [first, second] = [i, j].map(({ term }) => this.signOf(term) as Sign);
      this.#learn(sum.stem, first.plus(second));
    }
    return this.power(sum, atoms) ?? this.giveUp();
  }

  /** Reads sums and products, and leaves the other terms to `leaf`. */
  reader(leaf: (term: Term) => Polynomial): (term: Term) => Polynomial {
    const done = new Map<Term, Polynomial>();
    const compute = (term: Term): Polynomial => {
      if (term.kind === "integer") return this.constant(term.value);
      if (!isRingOperation(term)) return leaf(term);
      this.budget.spend(5);
      const [a, b] = term.args.map(read);
      if (term.op === neg) return a.times(-1n);
      return term.op === mul ? a.times(b) : a.plus(b, term.op === add ? 1n : -1n);
    };
    const read = (term: Term): Polynomial => {
      if (!done.has(term)) done.set(term, compute(term));
      return done.get(term) as Polynomial;
    };
    return read;
  }

  /** It takes every term but a sum, a product or a power for an atom. */
  readonly of: (term: Term) => Polynomial = this.reader((term) => {
    const power = term.op === pow2 ? this.power(this.of(term.args[0])) : undefined;
    if (term.op === pow2 && !power) this.#unknown.add(this.of(term.args[0]).stem.term);
    return power ?? this.single([this.monomial([term]), 1n]);
  });
}
