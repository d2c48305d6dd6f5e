// Settles side conditions: the order of two widths, and whether a value fits in a width.
import {
  add,
  eq,
  integer,
  le,
  mul,
  normalForm,
  not,
  rules,
  sub,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { div, mod, pow2, to_int, to_sint } from "../../../language/theory/index.ts";
import { type Budget, OutOfSteps } from "../../../support/budget.ts";
import { type Fact, factOf } from "../../solvers/facts.ts";
import { atomsOf } from "../../solvers/formulas.ts";
import { isIntegerAtom } from "../../solvers/integers.ts";
import { Smt } from "../../solvers/smt.ts";
import type { Lemma } from "../../tactics/lemma.ts";
import { settled } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import { linearly, Widths } from "../cuts/linear.ts";
import { comparisonIn, statedBounds } from "./bounds.ts";
import { instance, type ModularLemmas } from "./lemmas.ts";
import { basesOf, Powers, stemOf } from "./powers.ts";
import { Ranges } from "./ranges.ts";
import type { Setting } from "./setting.ts";
import { constantIn, normal, truncationOf, ZERO } from "./terms.ts";

const NONLINEAR_STEPS = 300_000;
/** A sum of up to 2^4 values may fit because the width has bits to spare. */
const MAX_SPARE_BITS = 4n;

export const isAboutWidths = (formula: Term): boolean =>
  subterms(formula).every(({ sort, op }) => sort !== "Bits" && op !== pow2);

/** A bound in powers is left out: to ask it of every order of widths costs much, and shows little. */
const comparesVariable = (formula: Term): boolean =>
  !comparisonIn(formula) &&
  atomsOf([formula])
    .filter(isIntegerAtom)
    .flatMap(({ args }) => normalForm(sub(args[0], args[1])))
    .some(({ factors }) => factors.some(({ kind }) => kind === "variable"));

/** The first model ends a linear search, so it must know at once that unequal integers are ordered. */
const antisymmetries = (formulas: readonly Term[]): Fact[] =>
  atomsOf(formulas.filter(({ op }, index) => index === 0 || op !== eq))
    .filter((atom) => atom.op === eq && isIntegerAtom(atom))
    .map(({ args: [a, b] }) => factOf(rules.antisymmetry(a, b)));

export class Conditions implements Setting {
  readonly powers: Powers = new Powers(this);
  readonly ranges: Ranges;
  readonly #widths: Widths;
  readonly #onValues: Fact[] = [];
  readonly #answers = new Map<Term, Fact | undefined>();

  #valuesBoundWidths = false;

  constructor(
    readonly lemmas: ModularLemmas,
    readonly scope: Scope,
    readonly budget: Budget,
    hypotheses: readonly Fact[],
  ) {
    this.ranges = new Ranges(this, this.powers, statedBounds(hypotheses));
    this.#widths = new Widths(budget);
  }

  assume(facts: readonly Fact[]): void {
    const onValues = facts.filter(({ formula }) => !isAboutWidths(formula));
    this.#widths.assume(facts.filter((fact) => !onValues.includes(fact)));
    this.#onValues.push(...onValues);
    this.#valuesBoundWidths ||= onValues.some(({ formula }) => comparesVariable(formula));
  }

  get knowsValues(): boolean {
    return this.#onValues.length > 0;
  }

  /** By linear arithmetic, from the hypotheses and the ranges of the formula's terms. */
  holds(formula: Term): Fact | undefined {
    if (!this.#answers.has(formula)) {
      this.#answers.set(formula, undefined);
      const answer =
        (isAboutWidths(formula) ? this.#widths.holds(formula) : this.scope.plainly(formula)) ??
        this.#byValues(formula);
      this.#answers.set(formula, answer);
    }
    return this.#answers.get(formula);
  }

  isOpen(formula: Term): boolean {
    return !this.holds(formula) && !this.holds(not(formula));
  }

  /** The lemma's conclusion, if its premises are given or hold. */
  use(lemma: Lemma, values: Record<string, Term>, ...given: Fact[]): Fact | undefined {
    this.budget.spend(100);
    return settled(
      instance(lemma, values, this.scope),
      (premise) => given.find(({ formula }) => formula === premise) ?? this.holds(premise),
    );
  }

  /** The same, where the premises are known to hold. It gives up if they cannot be shown. */
  surely(lemma: Lemma, values: Record<string, Term>, ...given: Fact[]): Fact {
    return this.use(lemma, values, ...given) ?? this.giveUp();
  }

  giveUp(): never {
    throw new OutOfSteps(this.budget);
  }

  /** A short search that also knows what products, quotients and remainders are. */
  search(formula: Term): Fact | undefined {
    const formulas = [formula, ...this.#onValues.map((fact) => fact.formula)];
    const definitions = [...this.#definitions(formulas), ...this.#withoutDivision(formula)];
    const all = [...formulas, ...definitions.map((fact) => fact.formula)];
    const facts = [...definitions, ...this.#factsFor(all, all)];
    const proof = this.budget.within(NONLINEAR_STEPS, (share) =>
      new Smt(share, { about: () => [] }).prove(facts, formula),
    );
    return proof && factOf(proof);
  }

  #definitions(formulas: readonly Term[]): Fact[] {
    return subterms(...formulas).flatMap((term): Fact[] => {
      const { op, args } = term;
      if (op === div || op === mod) {
        return [instance(this.lemmas.division, { a: args[0], d: args[1] }, this.scope)];
      }
      const cut = truncationOf(term);
      if (!cut) return [];
      const opened = instance(
        this.lemmas.opened.signed,
        { a: cut.inner, n: cut.width },
        this.scope,
      );
      const quotient = opened.conclusion.args[1].args[1].args[1];
      const [a, d] = quotient.args;
      return [opened, instance(this.lemmas.division, { a, d }, this.scope)];
    });
  }

  /** Multiplies each comparison of a quotient by its divisor. */
  #withoutDivision(formula: Term): Fact[] {
    return atomsOf([formula])
      .filter(isIntegerAtom)
      .flatMap(({ args }) => {
        const a = normal(sub(args[0], args[1]));
        const quotients = normalForm(a).filter(
          ({ factors }) => factors.length === 1 && factors[0].op === div,
        );
        return quotients.flatMap(({ factors }) => {
          const d = factors[0].args[1];
          return [
            instance(this.lemmas.scaled, { a, d }, this.scope),
            this.powers.tidied(mul(d, a)),
          ];
        });
      });
  }

  #byValues(formula: Term): Fact | undefined {
    if (isAboutWidths(formula) && !this.#valuesBoundWidths) return undefined;
    const formulas = [formula, ...this.#onValues.map((fact) => fact.formula)];
    const facts = [...this.#factsFor(formulas, [formula]), ...antisymmetries(formulas)];
    return linearly(facts, formula, this.budget);
  }

  /** The hypotheses, the ranges in `formulas`, and how powers compare with those in `targets`. */
  #factsFor(formulas: readonly Term[], targets: readonly Term[]): Fact[] {
    const signs = this.knowsValues ? this.#signs(formulas) : [];
    const bounded = [...formulas, ...signs.map(({ formula }) => formula)];
    const ranges = [
      ...new Set([...signs, ...bounded.flatMap((each) => this.ranges.of(each).facts)]),
    ];
    const exponentsIn = (terms: readonly Term[]): Term[] =>
      subterms(...terms)
        .filter((term) => term.op === pow2 && term.args[0] === normal(term.args[0]))
        .filter((term) => this.powers.isPower(term))
        .map(({ args }) => args[0]);
    const exponents = exponentsIn([...formulas, ...ranges.map((fact) => fact.formula)]);
    const baseOf = basesOf(exponents);
    const multiples = exponents
      .filter((exponent) => exponent === ZERO || baseOf(exponent) !== exponent)
      .map((exponent) => this.powers.lowered(exponent, baseOf(exponent)));
    const orders = exponentsIn(targets).flatMap((large) =>
      [ZERO, ...exponents]
        .filter((small) => stemOf(small) !== stemOf(large))
        .flatMap((small) => this.#order(small, large)),
    );
    return [...this.#widths.facts, ...this.#onValues, ...ranges, ...multiples, ...orders];
  }

  /** Ties the signed value of a vector to the unsigned one, where the formulas have both. */
  #signs(formulas: readonly Term[]): Fact[] {
    const unsigned = new Set(formulas);
    for (const term of unsigned)
      if (term.op !== to_sint) for (const arg of term.args) unsigned.add(arg);
    return [...unsigned].flatMap((term) => {
      const cut = truncationOf(term);
      if (cut?.kind !== "signed" || cut.inner.op !== to_int || !unsigned.has(cut.inner)) return [];
      const values = { a: cut.inner, n: cut.width, i: normal(sub(cut.width, integer(1n))) };
      return instance(this.lemmas.bySign, values, this.scope);
    });
  }

  /** `2^j * pow2(i) <= pow2(k)`, for the largest small `j` that the widths allow. */
  #order(i: Term, k: Term): Fact[] {
    const allows = (j: bigint): Fact | undefined => this.holds(le(normal(add(i, integer(j))), k));
    if (!allows(0n)) return [];
    let spare = 0n;
    const limit = i === ZERO ? 64n + constantIn(k) : MAX_SPARE_BITS;
    while (spare < limit && allows(spare + 1n)) spare++;
    const [j, sum] = [integer(spare), normal(add(i, integer(spare)))];
    const order = this.use(this.lemmas.power.order, { i: sum, j: k });
    const base = stemOf(i) === ZERO ? ZERO : i;
    if (!order) return [];
    return j === ZERO && base !== ZERO ? [order] : [order, this.powers.lowered(sum, base)];
  }
}
