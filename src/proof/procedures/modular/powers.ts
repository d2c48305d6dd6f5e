// Polynomials in which powers of two multiply: 2^i * 2^j is 2^(i + j), and 2 * 2^i is 2^(i + 1).

import {
  add,
  eq,
  integer,
  le,
  type Monomial,
  mul,
  normalForm,
  sub,
  type Term,
} from "../../../kernel/index.ts";
import { pow2 } from "../../../language/theory/index.ts";
import { memoized } from "../../../support/once.ts";
import { type Fact, lazyFact } from "../../solvers/facts.ts";
import { productOf } from "../../solvers/integers.ts";
import { unchanged } from "../../tactics/equality.ts";
import type { Lemma } from "../../tactics/lemma.ts";
import { meaningOf } from "../equations.ts";
import type { Setting } from "./setting.ts";
import { constantIn, joined, normal, rearranged, reversed, sumOf, under, ZERO } from "./terms.ts";

/** A power with a larger constant in its exponent is left as an unknown. */
const MAX_OFFSET = 4096n;

/** An exponent, less its constant. */
export const stemOf = (exponent: Term): Term =>
  normal(sub(exponent, integer(constantIn(exponent))));

/** The least exponent of each stem. That of the numerals is 0. */
export function basesOf(exponents: readonly Term[]): (exponent: Term) => Term {
  const bases = new Map([[normal(ZERO), normal(ZERO)]]);
  for (const exponent of exponents) {
    const base = bases.get(stemOf(exponent));
    if (!base || constantIn(exponent) < constantIn(base)) bases.set(stemOf(exponent), exponent);
  }
  return (exponent) => bases.get(stemOf(exponent)) as Term;
}

const twosIn = (value: bigint): bigint => BigInt((value & -value).toString(2).length - 1);

export class Powers {
  constructor(readonly setting: Setting) {}

  isPower({ op, args }: Term): boolean {
    if (op !== pow2) return false;
    const offset = constantIn(args[0]);
    if (offset > MAX_OFFSET || offset < -MAX_OFFSET) return false;
    return this.setting.holds(le(ZERO, args[0])) !== undefined;
  }

  /** The monomial as `rest * pow2(exponent)`, where `rest` has an odd coefficient. */
  factored(monomial: Monomial): { rest: Term; exponent: Term } {
    const { others, exponent } = this.#parts(monomial);
    const twos = twosIn(monomial.coefficient);
    return {
      rest: productOf(others, monomial.coefficient >> twos),
      exponent: normal(add(exponent, integer(twos))),
    };
  }

  /** The normal form: at most one power in each monomial, and then an odd coefficient. */
  readonly tidy: (term: Term) => Term = memoized((term: Term) => {
    const monomials = normalForm(term);
    this.setting.budget.spend(20 * monomials.length);
    const parts = monomials.map((monomial) => this.#parts(monomial));
    const baseOf = basesOf(parts.map(({ exponent }) => exponent));
    const lowered = parts.map(({ others, exponent }, index) =>
      mul(productOf(others, monomials[index].coefficient), this.#over(exponent, baseOf(exponent))),
    );
    const raised = normalForm(sumOf(lowered)).map((monomial) => {
      const { rest, exponent } = this.factored(monomial);
      return mul(rest, this.#over(exponent, stemOf(exponent) === ZERO ? ZERO : exponent));
    });
    return normal(sumOf(raised));
  });

  tidied(term: Term): Fact {
    return this.equal(term, this.tidy(term));
  }

  /** `a = b`, for terms that differ by the laws of rings and powers. */
  equal(a: Term, b: Term): Fact {
    if (a === b) return unchanged(a);
    return lazyFact(eq(a, b), () => {
      const monomials = normalForm(sub(a, b));
      const parts = monomials.map((monomial) => this.#parts(monomial));
      const baseOf = basesOf(parts.map(({ exponent }) => exponent));
      const whole = parts.reduce((sum, { others, powers, exponent }, index) => {
        const rest = unchanged(productOf(others, monomials[index].coefficient));
        if (powers.length === 0) return under(add, sum, rest);
        const power = joined(this.#merged(powers), this.lowered(exponent, baseOf(exponent)));
        return under(add, sum, under(mul, rest, power));
      }, unchanged(b));
      const [from, to] = whole.formula.args;
      // An exponent whose sign was not shown keeps its power apart from the others.
      if (normalForm(sub(to, b)).length > 0) this.setting.giveUp();
      return joined(rearranged(a, from), whole, rearranged(to, b)).prove();
    });
  }

  /** `pow2(exponent) = c * pow2(base)`, or just `c` if the base is 0. */
  lowered(exponent: Term, base: Term): Fact {
    const result = this.#over(exponent, base);
    return lazyFact(eq(pow2(exponent), result), () => {
      const gap = normal(sub(exponent, base));
      if (base === ZERO) return this.#numeral(gap).prove();
      const product = this.#use(this.#lemmas.product, { i: gap, j: base, k: exponent });
      return joined(
        reversed(product),
        under(mul, this.#numeral(gap), unchanged(pow2(base))),
      ).prove();
    });
  }

  get #lemmas() {
    return this.setting.lemmas.power;
  }

  #over(exponent: Term, base: Term): Term {
    const scale = integer(1n << (constantIn(exponent) - constantIn(base)));
    return base === ZERO ? scale : mul(scale, pow2(base));
  }

  #parts({ factors }: Monomial): { powers: Term[]; others: Term[]; exponent: Term } {
    const powers = factors.filter((factor) => this.isPower(factor));
    const others = factors.filter((factor) => !powers.includes(factor));
    return { powers, others, exponent: normal(sumOf(powers.map(({ args }) => args[0]))) };
  }

  #merged([first, ...rest]: readonly Term[]): Fact {
    const start = under(pow2, rearranged(first.args[0], normal(first.args[0])));
    return rest.reduce((before, power) => {
      const [i, j] = [meaningOf(before).args[0], power.args[0]];
      const product = this.#use(this.#lemmas.product, { i, j, k: normal(add(i, j)) });
      return joined(under(mul, before, unchanged(power)), product);
    }, start);
  }

  readonly #numeral: (exponent: Term) => Fact = memoized((k: Term) => {
    if (k === ZERO) return this.#use(this.#lemmas.zero, { i: k });
    const value = integer(1n << k.value);
    const [i, j] = [k.value / 2n, k.value - k.value / 2n].map(integer);
    const step =
      i === ZERO
        ? joined(
            this.#use(this.#lemmas.double, { i: k }),
            under(mul, unchanged(integer(2n)), this.#use(this.#lemmas.zero, { i: sub(k, k) })),
          )
        : joined(
            reversed(this.#use(this.#lemmas.product, { i, j, k })),
            under(mul, this.#numeral(i), this.#numeral(j)),
          );
    return joined(step, rearranged(meaningOf(step), value));
  });

  #use(lemma: Lemma, values: Record<string, Term>): Fact {
    return this.setting.surely(lemma, values);
  }
}
