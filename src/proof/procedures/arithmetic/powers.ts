// How the powers of two compare, from how their exponents do.
import { lt } from "../../../kernel/index.ts";
import { magnitude } from "../../../support/numbers.ts";
import { memoizedPairs } from "../../../support/once.ts";
import { type Fact, implied } from "../../solvers/facts.ts";
import type { Inequality } from "./algebra.ts";
import { MAX_EXPONENT, type Monomial } from "./polynomials.ts";
import type { Reasoner } from "./products.ts";

export class Powers {
  /** Those that the case speaks of. */
  readonly met: Monomial[] = [];
  /** That each is above its exponent, which is not worth multiplying. */
  readonly growths: Inequality[] = [];

  constructor(readonly reasoner: Reasoner) {}

  /** How it compares with 1 and with those met before, if it is new. */
  meet(power: Monomial): Inequality[] {
    if (this.met.includes(power)) return [];
    const { algebra, lemmas } = this.reasoner;
    const [others, i] = [[...this.met], power.exponent.term];
    this.met.push(power);
    const range = this.reasoner.use(lemmas.power.range, { i }) as Fact;
    this.growths.push(algebra.inequality(implied(lt(i, power.term), range)));
    return this.ordersOf(power, others);
  }

  ordersOf(power: Monomial, others: readonly Monomial[] = this.met): Inequality[] {
    return [this.reasoner.algebra.ring.unit, ...others]
      .flatMap((other) => [this.#order(other, power), this.#order(power, other)])
      .filter((order) => order !== undefined);
  }

  /** The best that the exponents show, of the form `2^c * small <= large`. */
  readonly #order = memoizedPairs((small: Monomial, large: Monomial): Inequality | undefined => {
    const { algebra, lemmas } = this.reasoner;
    const gap = large.exponent.minus(small.exponent);
    const base = algebra.ring.baseOf(gap);
    const spare = base && gap.constant - base.constant;
    if (spare === undefined || magnitude(spare) > MAX_EXPONENT) return undefined;
    const i = small.exponent.plus(spare > 0n ? spare : 0n).term;
    const j = large.exponent.minus(spare < 0n ? spare : 0n).term;
    const order = this.reasoner.use(lemmas.power.order, { i, j });
    return order && algebra.inequality(order).rounded;
  });
}
