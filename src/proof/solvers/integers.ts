// Linear integer arithmetic for the SAT solver. Each monomial is a variable of the simplex.
import {
  add,
  combine,
  constraintOf,
  eq,
  FALSE,
  gcd,
  impliesAll,
  integer,
  le,
  lt,
  type Monomial,
  mul,
  not,
  type Polynomial,
  rules,
  type Term,
} from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import type { Theory } from "../../support/sat/solver.ts";
import { type Fact, lazyFact, negation } from "./facts.ts";
import type { Origin } from "./formulas.ts";
import { type Conflict, Simplex } from "./simplex.ts";

/** A literal, and for an equation the direction in which it is read. */
interface Reason {
  readonly literal: number;
  readonly formula: Term;
  readonly sign: bigint;
}

interface Restriction {
  readonly variable: number;
  readonly isUpper: boolean;
  readonly value: bigint;
  readonly reason: Reason;
}

export function isIntegerAtom({ op, args }: Term): boolean {
  return op === le || op === lt || (op === eq && args[0].sort === "Int");
}

export const productOf = (factors: readonly Term[], coefficient = 1n): Term =>
  factors.reduce((product, factor) => mul(product, factor), integer(coefficient));

export function termOf(polynomial: Polynomial): Term {
  const parts = polynomial.map(({ factors, coefficient }) =>
    coefficient === 1n && factors.length > 0
      ? factors.reduce((product, factor) => mul(product, factor))
      : productOf(factors, coefficient),
  );
  return parts.length > 0 ? parts.reduce((sum, part) => add(sum, part)) : integer(0n);
}

/** The fact that the literals cannot all hold. */
function absurd(literals: readonly Term[], weights: readonly bigint[]): Fact {
  let formula: Term | undefined;
  return {
    get formula() {
      formula ??= impliesAll(literals, FALSE);
      return formula;
    },
    prove: () => rules.linear(literals, weights),
  };
}

export function antisymmetry(equation: Term): Fact {
  const [a, b] = equation.args;
  return lazyFact(impliesAll([le(a, b), le(b, a)], equation), () => rules.antisymmetry(a, b));
}

export class Integers implements Theory<Origin> {
  /** In order of arrival. */
  readonly monomials = new Map<string, { readonly monomial: Monomial; readonly index: number }>();
  readonly #simplex: Simplex<Reason>;
  readonly #sums = new Map<string, number>();
  readonly #meaning: Polynomial[] = [];
  readonly #restrictions: (Restriction[] | undefined)[] = [];
  /** By variable, the literals that are upper bounds on it. */
  readonly #upperBounds: Restriction[][] = [];
  /** By position in the trail, the simplex's checkpoint before that literal. */
  readonly #checkpoints: number[] = [];

  constructor(budget: Budget) {
    this.#simplex = new Simplex(budget);
  }

  variableOf(monomial: Monomial): number {
    const known = this.monomials.get(monomial.key);
    if (known) return known.index;
    const index = this.#simplex.newVariable();
    const unit = { ...monomial, coefficient: 1n };
    this.monomials.set(monomial.key, { monomial: unit, index });
    this.#meaning[index] = [unit];
    return index;
  }

  value(index: number): readonly [bigint, bigint] {
    return this.#simplex.value(index);
  }

  /** Takes in a new atom. Returns facts that the SAT solver should have from the start. */
  addAtom(atom: Term, literal: number): Fact[] {
    const { polynomial, isEquation } = constraintOf(atom);
    const parts = polynomial.filter(({ key }) => key !== "");
    const constant = polynomial.find(({ key }) => key === "")?.coefficient ?? 0n;
    if (parts.length === 0) {
      if (isEquation && constant === 0n) {
        return [lazyFact(atom, () => rules.polynomial(atom.args[0], atom.args[1]))];
      }
      if (isEquation) return [absurd([atom], [constant < 0n ? 1n : -1n])];
      return [absurd([constant < 0n ? atom : not(atom)], [1n])];
    }
    const divisor = parts.reduce((common, part) => gcd(common, part.coefficient), 0n);
    if (divisor > 1n) {
      // Only inequalities are rounded, so such an equation is read as two of them.
      const [a, b] = atom.args;
      return [
        absurd([atom, not(le(a, b))], [1n, divisor]),
        absurd([atom, not(le(b, a))], [-1n, divisor]),
      ];
    }
    const [variable, sign] = this.#sumOf(parts);
    const bound = (isUpper: boolean, value: bigint, reason: Reason): Restriction => ({
      variable,
      isUpper,
      value,
      reason,
    });
    const holds = bound(sign < 0n, -constant * sign, { literal, formula: atom, sign: 1n });
    if (isEquation) {
      const reversed = bound(sign > 0n, holds.value, { literal, formula: atom, sign: -1n });
      this.#restrictions[literal] = [holds, reversed];
      return [];
    }
    const denial = { literal: literal ^ 1, formula: not(atom), sign: 1n };
    const fails = bound(sign > 0n, holds.value - sign, denial);
    this.#restrictions[literal] = [holds];
    this.#restrictions[literal ^ 1] = [fails];
    return this.#orderAmongBounds(holds.isUpper ? holds : fails);
  }

  check(trail: Int32Array, length: number): { literals: number[]; origin: Origin } | undefined {
    while (this.#checkpoints.length < length) {
      const restrictions = this.#restrictions[trail[this.#checkpoints.length]];
      this.#checkpoints.push(this.#simplex.checkpoint);
      for (const restriction of restrictions ?? []) {
        const { variable, isUpper } = restriction;
        const conflict = this.#simplex.restrict(variable, isUpper, restriction);
        if (conflict) return explain(conflict);
      }
    }
    const conflict = this.#simplex.solve();
    return conflict && explain(conflict);
  }

  backtrack(length: number): void {
    if (length >= this.#checkpoints.length) return;
    this.#simplex.restore(this.#checkpoints[length]);
    this.#checkpoints.length = length;
  }

  /**
   * An atom that cuts off the current fractional point. The whole part of the row moves to the
   * left, since `2a = 2b + 1` is refuted by a split on `a - b` and never by splits on `a`.
   */
  branch(): Term | undefined {
    const { rowOf, lower, upper } = this.#simplex;
    let best: { form: Polynomial; value: bigint; loose: number } | undefined;
    for (const row of rowOf) {
      if (!row || row.numerator % row.denominator === 0n) continue;
      const parts: [bigint, Polynomial][] = [[1n, this.#meaning[row.basic]]];
      let { numerator } = row;
      let loose = 0;
      for (const [variable, coefficient] of row.coefficients) {
        const [low, high] = [lower[variable], upper[variable]];
        if (low && low.value === high?.value) continue;
        if (coefficient % row.denominator !== 0n) loose += low && high ? 1 : 10;
        else {
          parts.push([-coefficient / row.denominator, this.#meaning[variable]]);
          numerator -= coefficient * this.value(variable)[0];
        }
      }
      if (best && best.loose <= loose) continue;
      const value = numerator / row.denominator - (numerator < 0n ? 1n : 0n);
      best = { form: combine(...parts), value, loose };
    }
    return best && le(termOf(best.form), integer(best.value));
  }

  /** The variable for a sum, and whether it stands for the sum or for its negative. */
  #sumOf(parts: Polynomial): [number, bigint] {
    const entries = parts.map((part): [number, bigint] => [
      this.variableOf(part),
      part.coefficient,
    ]);
    entries.sort(([a], [b]) => a - b);
    const sign = entries[0][1] < 0n ? -1n : 1n;
    if (entries.length === 1) return [entries[0][0], sign];
    for (const entry of entries) entry[1] *= sign;
    const key = entries.join();
    let variable = this.#sums.get(key);
    if (variable === undefined) {
      variable = this.#simplex.newSum(entries);
      this.#sums.set(key, variable);
      this.#meaning[variable] = combine([sign, parts]);
    }
    return [variable, sign];
  }

  /** Links a new upper bound to its nearest neighbours, so that propagation sees the order. */
  #orderAmongBounds(added: Restriction): Fact[] {
    this.#upperBounds[added.variable] ??= [];
    const others = this.#upperBounds[added.variable];
    let [below, above]: (Restriction | undefined)[] = [];
    for (const other of others) {
      if (other.value <= added.value && (!below || other.value > below.value)) below = other;
      if (other.value >= added.value && (!above || other.value < above.value)) above = other;
    }
    others.push(added);
    const implication = (tight: Restriction, slack: Restriction): Fact =>
      absurd([tight.reason.formula, negation(slack.reason.formula)], [1n, 1n]);
    return [below && implication(below, added), above && implication(added, above)].filter(
      (fact) => fact !== undefined,
    );
  }
}

function explain(conflict: Conflict<Reason>): { literals: number[]; origin: Origin } {
  const formulas = conflict.map(([{ formula }]) => formula);
  const weights = conflict.map(([{ sign }, weight]) => sign * weight);
  const literals = conflict.map(([{ literal }]) => literal ^ 1);
  return { literals, origin: absurd(formulas, weights) };
}
