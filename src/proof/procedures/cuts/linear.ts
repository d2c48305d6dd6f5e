// Linear questions about widths. There are many, so most are answered without the solver.
import {
  combine,
  constraintOf,
  le,
  lt,
  not,
  type Polynomial,
  rules,
  type Term,
} from "../../../kernel/index.ts";
import { type Budget, OutOfSteps } from "../../../support/budget.ts";
import { type Fact, factOf, lazyFact, negation } from "../../solvers/facts.ts";
import type { Model } from "../../solvers/model.ts";
import { Smt } from "../../solvers/smt.ts";

const LINEAR_STEPS = 60_000;

/** The first model ends the search, before the solver turns to products. */
export function linearly(
  facts: readonly Fact[],
  formula: Term,
  budget: Budget,
  onModel?: (model: Model) => void,
): Fact | undefined {
  const proof = budget.within(LINEAR_STEPS, (share) => {
    const against = (model: Model): never => {
      onModel?.(model);
      throw new OutOfSteps(share);
    };
    return new Smt(share, { about: () => [], against }).prove(facts, formula);
  });
  return proof && factOf(proof);
}

/** The inequality as `polynomial >= 0`. */
export function gapOf(formula: Term): Polynomial | undefined {
  const { op } = formula.op === not ? formula.args[0] : formula;
  return op === le || op === lt ? constraintOf(formula).polynomial : undefined;
}

const unknownsOf = (polynomial: Polynomial): Polynomial => polynomial.filter(({ key }) => key);

export class Widths {
  /** The hypotheses, less those that plainly follow from others. */
  readonly facts: Fact[] = [];
  readonly #lowerBounds = new Map<string, Fact>();
  /** Values that fit the hypotheses, times the value under the constant's key. */
  #samples: Map<string, bigint>[] = [];

  constructor(readonly budget: Budget) {}

  assume(given: readonly Fact[]): void {
    const constantOf = (gap: Polynomial): bigint => gap.find(({ key }) => !key)?.coefficient ?? 0n;
    const rank = ({ formula }: Fact): number => {
      const gap = gapOf(formula);
      return gap ? 2 * unknownsOf(gap).length + (constantOf(gap) < 0n ? 0 : 1) : 0;
    };
    for (const fact of given.toSorted((a, b) => rank(a) - rank(b))) {
      if (this.#plainly(fact.formula)) continue;
      this.facts.push(fact);
      this.#samples = [];
      const [only, ...more] = unknownsOf(gapOf(fact.formula) ?? []);
      if (only?.coefficient === 1n && more.length === 0) this.#lowerBounds.set(only.key, fact);
    }
  }

  holds(formula: Term): Fact | undefined {
    if (this.#failsOnSample(formula)) return undefined;
    return (
      this.#plainly(formula) ??
      linearly(this.facts, formula, this.budget, (model) => this.#keep(model))
    );
  }

  #keep(model: Model): void {
    const sample = new Map([["", model.denominator]]);
    for (const { monomial } of model.integers.monomials.values()) {
      const value = model.linearValue([{ ...monomial, coefficient: 1n }]);
      if (value !== undefined) sample.set(monomial.key, value);
    }
    this.#samples.push(sample);
  }

  #failsOnSample(formula: Term): boolean {
    const gap = gapOf(formula);
    this.budget.spend(5 * this.#samples.length);
    return this.#samples.some(
      (sample) =>
        gap?.every(({ key }) => sample.has(key)) &&
        gap.reduce((sum, { key, coefficient }) => sum + coefficient * (sample.get(key) ?? 0n), 0n) <
          0n,
    );
  }

  /** From at most one hypothesis, and the lower bounds of single widths. */
  #plainly(formula: Term): Fact | undefined {
    const denial = gapOf(negation(formula));
    if (!denial) return undefined;
    this.budget.spend(5 * this.facts.length);
    for (const first of [undefined, ...this.facts]) {
      const gap = first ? gapOf(first.formula) : [];
      if (!gap) continue;
      const rest = unknownsOf(combine([1n, denial], [1n, gap]));
      if (rest.some(({ key, coefficient }) => coefficient > 0n || !this.#lowerBounds.has(key)))
        continue;
      const used = rest.map(({ key, coefficient }): [bigint, Fact] => [
        -coefficient,
        this.#lowerBounds.get(key) as Fact,
      ]);
      if (first) used.push([1n, first]);
      const [sum] = combine(
        [1n, denial],
        ...used.map(([weight, fact]) => [weight, gapOf(fact.formula) ?? []] as const),
      );
      if (!sum || sum.coefficient >= 0n) continue;
      return lazyFact(formula, () => {
        const literals = [negation(formula), ...used.map(([, fact]) => fact.formula)];
        const clash = rules.linear(literals, [1n, ...used.map(([weight]) => weight)]);
        return rules.propositional([clash, ...used.map(([, fact]) => fact.prove())], formula);
      });
    }
    return undefined;
  }
}
