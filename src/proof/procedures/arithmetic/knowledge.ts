// The inequalities and equations that hold in one case, and what follows from them.
import { eq, implies, not, rules, sub, substitute, type Term } from "../../../kernel/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { type Fact, lazyFact } from "../../solvers/facts.ts";
import type { Lemma } from "../../tactics/lemma.ts";
import { follows } from "../../tactics/structure.ts";
import { bindingsOf } from "../equations.ts";
import { Algebra, applied, Equation, gapOf, type Inequality } from "./algebra.ts";
import { cancelled, shownCancelled } from "./factors.ts";
import type { ArithmeticLemmas } from "./lemmas.ts";
import { type Monomial, type Polynomial, Ring } from "./polynomials.ts";
import { Powers } from "./powers.ts";
import { type Effort, Products, Saturation } from "./products.ts";
import { type Refutation, Relaxation } from "./relaxation.ts";

/** A given fact is kept, a derived one while its quotients matter, and an implicit one is made anew. */
export type Role = "given" | "derived" | "implicit";
const ROLES: readonly Role[] = ["given", "derived", "implicit"];

export const EFFORTS = {
  linear: { rounds: 0, degrees: 0, size: 0 },
  quick: { rounds: 2, degrees: 0, size: 200 },
  deep: { rounds: 6, degrees: 0, size: 700 },
  high: { rounds: 6, degrees: 1, size: 1500 },
} as const;

const NONE: readonly Inequality[] = [];

/** Thrown when a case turns out to be impossible. */
export class Contradiction {
  constructor(readonly refutation: Refutation) {}
}

export interface Question {
  readonly effort?: Effort;
  /** More inequalities that hold. */
  readonly given?: readonly Inequality[];
  /** What to multiply the denied answer by. */
  readonly factor?: Inequality;
}

export class Knowledge {
  readonly ring: Ring;
  readonly algebra: Algebra;
  /** The best bound on each polynomial that has no constant. */
  readonly bounds = new Map<Term, { readonly inequality: Inequality; readonly role: Role }>();
  readonly equations: Equation[] = [];
  /** By their stems, the polynomials that something is divided by. */
  readonly divisors = new Map<Term, { readonly divisor: Polynomial; readonly sign: Inequality }>();
  readonly powers: Powers = new Powers(this);
  readonly #relaxation: Relaxation;
  readonly #products: Products;
  #solved: Inequality[] | undefined;
  #last:
    | { solved: Inequality[]; given: readonly Inequality[]; effort: Effort; saturation: Saturation }
    | undefined;

  constructor(
    readonly lemmas: ArithmeticLemmas,
    budget: Budget,
  ) {
    this.ring = new Ring(budget, (stem) => this.least(stem));
    this.algebra = new Algebra(this.ring, lemmas.power);
    this.#relaxation = new Relaxation(this.ring);
    this.#products = new Products(this);
  }

  get inequalities(): Inequality[] {
    return [...this.bounds.values()].map(({ inequality }) => inequality);
  }

  /** Whether it was news. */
  add(given: Inequality, role: Role): boolean {
    const inequality = (role === "implicit" ? given : cancelled(given, (p) => this.shows(p)))
      .rounded;
    const { polynomial } = inequality;
    this.ring.budget.spend(30 * polynomial.parts.size);
    if (polynomial.isConstant && polynomial.constant >= 0n) return false;
    const old = this.bounds.get(polynomial.stem.term);
    const isNews = !old || polynomial.constant < old.inequality.polynomial.constant;
    const best = ROLES.find((each) => each === role || each === old?.role) as Role;
    // An implicit bound comes back by itself, and what a bound replaces is kept in it.
    if (!isNews && old.role === "derived")
      this.bounds.set(polynomial.stem.term, { ...old, role: best });
    if (!isNews) return false;
    this.bounds.set(polynomial.stem.term, { inequality, role: best });
    this.#solved = undefined;
    const opposite = this.bounds.get(polynomial.stem.times(-1n).term)?.inequality;
    if (opposite?.polynomial.constant === -polynomial.constant) {
      this.equations.push(Equation.between(inequality, opposite));
    }
    if (
      polynomial.isConstant ||
      (opposite && opposite.polynomial.constant < -polynomial.constant)
    ) {
      this.check(EFFORTS.linear);
    }
    this.#meetPowers(polynomial);
    return true;
  }

  /** The least and the greatest value of a polynomial with no constant, as they stand in `bounds`. */
  rangeOf(p: Polynomial): [low?: bigint, high?: bigint] {
    const [low, high] = [p, p.times(-1n)].map(
      ({ term }) => this.bounds.get(term)?.inequality.polynomial.constant,
    );
    return [low === undefined ? low : -low, high];
  }

  /** Throws if the inequalities are refuted. Else it gives them with their products, and a vertex. */
  check(effort: Effort, given?: readonly Inequality[]): [Inequality[], Relaxation] {
    const saturation = this.#saturation(effort, given);
    const refutation = saturation.refute([], effort);
    if (refutation) throw new Contradiction(refutation);
    return [saturation.inequalities, saturation.relaxation];
  }

  /** `0 <= p` */
  shows(
    p: Polynomial,
    { effort = EFFORTS.linear, given, factor }: Question = {},
  ): Inequality | undefined {
    const denial = this.algebra.assumed(p.complement);
    if (p.isConstant && p.constant < 0n) return undefined;
    if (!factor) this.#meetPowers(p);
    const products = factor ? [denial.rounded.times(factor)] : [];
    const factors = effort.degrees > 0 ? [...(given ?? []), denial.rounded] : given;
    const refutation = this.#saturation(effort, factors).refute(
      [denial.rounded, ...products],
      effort,
    );
    return refutation
      ? this.algebra.denied(denial, refutation)
      : shownCancelled(p, (simpler) => this.shows(simpler, { given }));
  }

  /** `0 <= p - c`, for the greatest `c` that linear programming shows. */
  least(p: Polynomial, { effort = EFFORTS.linear, given }: Question = {}): Inequality | undefined {
    const [inequalities, relaxation] = this.check(effort, given);
    const least = relaxation.minimum(p, inequalities);
    if (least === undefined) return undefined;
    const denial = this.algebra.assumed(p.minus(least).complement);
    return this.algebra.denied(denial, relaxation.solve([...inequalities, denial]) as Refutation);
  }

  /** A comparison of integers or its negation, whose atoms are taken as they stand. */
  holds(literal: Term, effort: Effort = EFFORTS.linear): Fact | undefined {
    const { op, args } = literal.op === not ? literal.args[0] : literal;
    if (op !== eq) return this.shows(this.ring.of(gapOf(literal)), { effort })?.as(literal);
    const [a, b] = args;
    const gap = this.ring.of(sub(b, a));
    if (literal.op === not) {
      const apart = this.shows(gap.minus(1n), { effort }) ?? this.shows(gap.complement, { effort });
      if (!apart) return undefined;
      return lazyFact(literal, () => {
        const same = this.algebra.equation({
          formula: literal.args[0],
          prove: () => rules.assume(literal.args[0]),
        });
        const clash = new Relaxation(this.ring).solve([apart, ...same.halves]) as Refutation;
        return follows(literal, rules.discharge(literal.args[0], clash()));
      });
    }
    if (gap.isZero) return lazyFact(literal, () => this.algebra.same(a, b));
    const above = this.shows(gap, { effort });
    const below = above && this.shows(gap.times(-1n), { effort });
    return below && Equation.between(above, below).as(a, b);
  }

  /** The conclusion of a lemma on integers, if its premises hold. */
  use(
    lemma: Lemma,
    values: Record<string, Term>,
    holds = (premise: Term): Fact | undefined => this.holds(premise),
  ): Fact | undefined {
    this.ring.budget.spend(200);
    let formula = substitute(lemma.statement.term, bindingsOf(lemma, values));
    const premises: Fact[] = [];
    for (; formula.op === implies; formula = formula.args[1]) {
      const premise = holds(formula.args[0]);
      if (!premise) return undefined;
      premises.push(premise);
    }
    return lazyFact(formula, () => applied(lemma, values, ...premises.map((each) => each.prove())));
  }

  isDivisor({ polynomial }: Inequality): boolean {
    return this.divisors.has(polynomial.stem.term);
  }

  ordersOf(power: Monomial): Inequality[] {
    return this.powers.ordersOf(power);
  }

  /** Those signs of divisors that do not stand among the bounds. */
  #signs(): Inequality[] {
    return [...this.divisors].flatMap(([stem, { sign }]) => (this.bounds.has(stem) ? [] : sign));
  }

  #meetPowers({ unknowns }: Polynomial): void {
    for (const [{ hasPower, power }] of unknowns) {
      for (const order of hasPower ? this.powers.meet(power) : []) this.add(order, "implicit");
    }
  }

  /** The inequalities, without products if the effort allows none. Questions in a row share the products. */
  #saturation(
    effort: Effort,
    given: readonly Inequality[] = NONE,
  ): Pick<Saturation, "inequalities" | "relaxation" | "refute"> {
    if (!this.#solved) {
      const all = [...this.inequalities, ...this.powers.growths];
      const refutation = this.#relaxation.solve(all);
      if (refutation) throw new Contradiction(refutation);
      this.#solved = all;
    }
    this.ring.budget.spend(50);
    const solved = this.#solved;
    if (effort.rounds === 0) {
      const [inequalities, relaxation] = [
        [...solved, ...given],
        new Relaxation(this.ring, this.#relaxation),
      ];
      return {
        inequalities,
        relaxation,
        refute: (more) => relaxation.solve([...more, ...inequalities]),
      };
    }
    const last = this.#last;
    if (last?.solved === solved && last.given === given && last.effort === effort)
      return last.saturation;
    const start = last?.effort === effort ? last.saturation.relaxation : this.#relaxation;
    const relaxation = new Relaxation(this.ring, start);
    const saturation = new Saturation(
      this.#products,
      relaxation,
      [...this.inequalities, ...this.#signs(), ...given],
      this.powers.growths,
    );
    this.#last = { solved, given, effort, saturation };
    return saturation;
  }
}
