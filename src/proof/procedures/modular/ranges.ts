// Interval arithmetic, with sums of powers of two as bounds. It yields facts for a linear solver.

import {
  add,
  integer,
  ite,
  lt,
  mul,
  neg,
  normalForm,
  sub,
  type Term,
} from "../../../kernel/index.ts";
import { div, mod, pow2, to_int } from "../../../language/theory/index.ts";
import { memoized } from "../../../support/once.ts";
import type { Fact } from "../../solvers/facts.ts";
import { productOf } from "../../solvers/integers.ts";
import type { Lemma } from "../../tactics/lemma.ts";
import type { Bound } from "./bounds.ts";
import { instance } from "./lemmas.ts";
import type { Powers } from "./powers.ts";
import type { Setting } from "./setting.ts";
import { isRingOperator, normal, ONE, sumOf, truncationOf, ZERO } from "./terms.ts";

/** `low <= 0 <= high`, and the term is between them. */
type Bounds = readonly [low: Term, high: Term];

interface Range {
  readonly bounds?: Bounds;
  /** The bounds follow from these by linear arithmetic. */
  readonly facts: readonly Fact[];
}

const factsOf = (ranges: readonly Range[]): Fact[] => [
  ...new Set(ranges.flatMap(({ facts }) => facts)),
];
const belowPower = (width: Term): Bounds => [ZERO, sub(pow2(width), ONE)];

export class Ranges {
  readonly #learned = new Map<Term, Range>();
  /** Those whose bounds are being looked into. */
  readonly #products = new Set<Term>();

  constructor(
    readonly setting: Setting,
    readonly powers: Powers,
    readonly stated: ReadonlyMap<Term, readonly [Bound, Bound]>,
  ) {}

  /** Keeps the fact that a quotient fits in a width, which its dividend's bounds do not show. */
  learn(term: Term, width: Term, fits: Fact): void {
    if (term.op !== div || this.#learned.has(term)) return;
    const facts = [fits, ...this.#ofFactor(term).facts, ...this.of(pow2(width)).facts];
    this.#learned.set(term, { bounds: belowPower(width), facts });
  }

  /** Of an integer term, or of those in a formula. */
  readonly of: (term: Term) => Range = memoized((term: Term) => {
    if (term.sort !== "Int") {
      return { facts: term.sort === "Bool" && term.op ? factsOf(term.args.map(this.of)) : [] };
    }
    const parts = normalForm(term).map(({ coefficient, factors }): Range => {
      const { bounds, facts } = this.#ofProduct(factors);
      const ends = bounds?.map((end) => mul(integer(coefficient), end));
      return {
        facts,
        bounds: ends && (coefficient < 0n ? [ends[1], ends[0]] : [ends[0], ends[1]]),
      };
    });
    return this.#sum(parts);
  });

  #sum(parts: readonly Range[]): Range {
    const facts = factsOf(parts);
    const all = parts.flatMap(({ bounds }) => (bounds ? [bounds] : []));
    if (all.length < parts.length) return { facts };
    const [low, high] = [0, 1].map((end) => normal(sumOf(all.map((bounds) => bounds[end]))));
    return { facts, bounds: [low, high] };
  }

  #ofProduct(factors: readonly Term[]): Range {
    if (factors.length === 0) return { bounds: [ZERO, ONE], facts: [] };
    if (factors.length === 1) return this.#learned.get(factors[0]) ?? this.#ofFactor(factors[0]);
    const [a, b] = [factors[0], productOf(factors.slice(1))];
    const [first, second] = [this.#ofProduct([a]), this.of(b)];
    if (!first.bounds || !second.bounds) return { facts: factsOf([first, second]) };
    const [[p, q], [r, s]] = [first.bounds, second.bounds];
    const ends = [add(mul(p, s), mul(q, r)), add(mul(p, r), mul(q, s))];
    const tidied = ends.map((end) => this.powers.tidied(end));
    const [low, high] = tidied.map(({ formula }) => formula.args[1]);
    const product = this.#fact(this.#lemmas.product, { a, b, p, q, r, s });
    // A product of powers that do not merge is its own bound.
    const isNew = !this.#products.has(mul(a, b));
    this.#products.add(mul(a, b));
    const facts = factsOf([first, second, ...(isNew ? [low, high].map(this.of) : [])]);
    if (isNew) this.#products.delete(mul(a, b));
    const signed = p === ZERO || r === ZERO ? [] : this.#magnitude(a, b, neg(p), neg(r));
    return { bounds: [low, high], facts: [product, ...tidied, ...signed, ...facts] };
  }

  /** The sum of the corners is twice too large where both factors may be negative. */
  #magnitude(a: Term, b: Term, p: Term, q: Term): Fact[] {
    const within = this.#fact(this.setting.lemmas.magnitude, { a, b, p, q });
    return [within, this.powers.tidied(mul(p, q))];
  }

  readonly #ofFactor: (factor: Term) => Range = memoized((factor: Term): Range => {
    const { op, args } = factor;
    const lemmas = this.#lemmas;
    const known = (fact: Fact, bounds: Bounds | undefined, ...mentioned: Term[]): Range => ({
      bounds,
      facts: [fact, ...factsOf(mentioned.map(this.of))],
    });
    const [low, high] = this.stated.get(factor) ?? [];
    if (low && high) {
      const facts = [low.fact, high.fact, ...factsOf([low.end, high.end].map(this.of))];
      return { bounds: [low.end, high.end], facts };
    }
    if (op === pow2)
      return known(this.#fact(lemmas.power, { i: args[0] }), [ZERO, factor], args[0]);
    if (op === to_int) {
      const n = this.setting.scope.widthOf(args[0]);
      return known(this.#fact(lemmas.value, { x: args[0], n }), belowPower(n), pow2(n));
    }
    if (op === ite)
      return this.#sum([
        { ...this.of(args[0]), bounds: [ZERO, ZERO] },
        ...args.slice(1).map(this.of),
      ]);
    const cut = truncationOf(factor);
    if (cut?.kind === "signed") {
      const half = pow2(normal(sub(cut.width, ONE)));
      const fact = this.#fact(lemmas.signed, { a: cut.inner, n: cut.width, i: half.args[0] });
      return known(fact, [neg(half), sub(half, ONE)], half);
    }
    if (op !== div && op !== mod) return { facts: [] };
    const [a, d] = args;
    const { bounds } = this.of(a);
    if (op === mod) {
      // A remainder of a sum or a product is better bounded by its divisor.
      const isPositive = !cut && isRingOperator(a.op) && this.setting.holds(lt(ZERO, d));
      const high = isPositive && this.of(d).bounds?.[1];
      if (isPositive && high) {
        const { facts } = known(this.#fact(lemmas.unsigned, { a, d }), undefined, a, d);
        return { bounds: [ZERO, high], facts: [isPositive, ...facts] };
      }
      return known(
        this.#fact(lemmas.unsigned, { a, d }),
        cut ? belowPower(cut.width) : bounds,
        a,
        d,
      );
    }
    if (!bounds) return { facts: factsOf(args.map(this.of)) };
    const range = known(
      this.#fact(lemmas.quotient, { a, d, p: bounds[0], q: bounds[1] }),
      bounds,
      a,
      d,
    );
    if (cut) return range;
    return {
      bounds,
      facts: [this.#fact(this.setting.lemmas.divisor.halving, { a, d }), ...range.facts],
    };
  });

  get #lemmas() {
    return this.setting.lemmas.range;
  }

  #fact(lemma: Lemma, values: Record<string, Term>): Fact {
    this.setting.budget.spend(100);
    return instance(lemma, values, this.setting.scope);
  }
}
