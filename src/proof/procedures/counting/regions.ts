// Some vectors cut the positions into regions, as in a Venn diagram. Each region is a vector too,
// and the count of a vector is the sum of the counts of its regions.
import { integer, le, type Term } from "../../../kernel/index.ts";
import { bv_and, bv_not, of_int, popcount } from "../../../language/theory/index.ts";
import { memoized } from "../../../support/once.ts";
import type { Fact } from "../../solvers/facts.ts";
import { applyRule, type Citable, ruleOfLemma } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import { meaningOf } from "../equations.ts";

export interface RegionLemmas {
  /** The count of `x`, inside and outside `y`. */
  readonly split: Citable;
  /** The same for `x & z`. */
  readonly splitWithin: Citable;
  /** The counts of `~0` and of `~0 & x`. */
  readonly whole: Citable;
  /** `popcount(x) <= 0`, on vectors. */
  readonly none: Citable;
  /** `popcount(x) <= c`, with a smaller `c`. */
  readonly fewer: Citable;
}

export interface Diagram {
  readonly regions: readonly Term[];
  readonly facts: readonly Fact[];
}

export const atMost = (region: Term, size: number): Term =>
  le(popcount(region), integer(BigInt(size)));

export class Regions {
  readonly whole: Term;

  constructor(
    readonly lemmas: RegionLemmas,
    readonly scope: Scope,
    width: Term,
  ) {
    this.whole = bv_not(of_int(width, integer(0n)));
  }

  /** A region that `isEmpty` is not cut further. */
  diagram(vectors: readonly Term[], isEmpty: (region: Term) => boolean = () => false): Diagram {
    const { split, splitWithin, whole } = this.lemmas;
    const facts = vectors.map((x) => this.#instance(whole, { x }));
    const cut = (x: Term, [y, ...later]: readonly Term[]): Term[] => {
      if (!y) return [x];
      facts.push(this.#instance(split, { x, y }));
      if (isEmpty(x)) {
        facts.push(...later.map((z) => this.#instance(split, { x, y: z })));
        return [x];
      }
      facts.push(...later.map((z) => this.#instance(splitWithin, { x, y, z })));
      return [...cut(bv_and(x, y), later), ...cut(bv_and(x, bv_not(y)), later)];
    };
    return { regions: cut(this.whole, vectors), facts };
  }

  /** The equations that lead from an `atMost` to a formula on vectors. */
  readonly onVectors: (bound: Term) => Fact[] = memoized((bound: Term): Fact[] => {
    const [
      {
        args: [x],
      },
      c,
    ] = bound.args;
    if (c.value === 0n) return [this.#instance(this.lemmas.none, { x })];
    const step = this.#instance(this.lemmas.fewer, { x, c });
    return [step, ...this.onVectors(meaningOf(step))];
  });

  #instance(lemma: Citable, values: Readonly<Record<string, Term>>): Fact {
    const rule = ruleOfLemma(lemma);
    const given = [...rule.holes].filter(({ name }) => name in values);
    return applyRule(
      rule,
      new Map(given.map((hole) => [hole, values[hole.name]])),
      this.scope,
    ) as Fact;
  }
}
