// One reading of a case, and the branch that it leaves: its facts in normal form, with one more atom
// defined if an equation allows that.
import { eq, isConnective, not, sub, type Term } from "../../../kernel/index.ts";
import { div, mod } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { negation } from "../../solvers/facts.ts";
import { Equation } from "./algebra.ts";
import {
  type Branch,
  depthOf,
  depthsUnder,
  type Premise,
  reachedFrom,
  type Solution,
} from "./branch.ts";
import { inFields } from "./fields.ts";
import { Knowledge, type Role } from "./knowledge.ts";
import type { ArithmeticLemmas } from "./lemmas.ts";
import { conjunctionIn } from "./masks.ts";
import type { Monomial, Polynomial } from "./polynomials.ts";
import { Reading } from "./reading.ts";

const LATE = 1000;

/** The shallow come first. Among those, equations may remove an atom, and clauses need the rest. */
function rankOf({ fact: { formula } }: Premise, depth: (term: Term) => number): number {
  const atom = formula.op === not ? formula.args[0] : formula;
  const kind = isConnective(atom) ? 3 : atom.op !== eq ? 1 : atom === formula ? 0 : 2;
  return 4 * depth(formula) + kind;
}

/** `role` is that of the split's denial, and "open" gives the search up. */
export type Move =
  { readonly branch: Branch } | { readonly split: Term; readonly role?: Role } | "open";

/** It throws a `Contradiction` if it refutes the case. */
export type Rule = (node: Node) => Move | undefined;

export class Node extends Reading {
  #unread: Premise[] = [];
  #solution: Solution | undefined;
  #tried = 0;

  constructor(lemmas: ArithmeticLemmas, budget: Budget, branch: Branch) {
    super(new Knowledge(lemmas, budget), branch);
  }

  /** Reads until it is done, or has a definition, in which case the rest is better read with that. */
  read(): void {
    const { premises } = this.branch;
    const depth = depthsUnder(this.branch);
    const quotientsIn = ({ fact }: Premise): Term[] =>
      [...reachedFrom([fact.formula], this.branch)].filter(({ op }) => op === div || op === mod);
    // Equations that define nothing come before the quotients that they may simplify.
    const early = new Set(
      premises.filter(({ fact }) => fact instanceof Equation).flatMap(quotientsIn),
    );
    const isLate = (premise: Premise): boolean =>
      early.size > 0 && !quotientsIn(premise).every((each) => early.has(each));
    const ranks = new Map(
      premises.map((each) => [each, rankOf(each, depth) + (isLate(each) ? LATE : 0)]),
    );
    this.#unread = premises.toSorted((a, b) => (ranks.get(b) as number) - (ranks.get(a) as number));
    for (let next = this.#unread.pop(); next; next = this.#unread.pop()) {
      this.assume(next.fact, next.role);
      if (this.hasDefinition()) return;
      this.#solution = inFields(this);
      if (this.#solution) return;
    }
  }

  /** Whether it has split on the formula already. */
  isCase(formula: Term): boolean {
    return this.branch.known.has(formula) || this.branch.known.has(negation(formula));
  }

  hasDefinition(): boolean {
    const { equations } = this.knowledge;
    if (this.#solution || this.#tried === equations.length) return this.#solution !== undefined;
    // An equation often settles its carries, and they are better gone before it defines anything.
    const carries = equations.slice(this.#tried).flatMap(({ polynomial }) => polynomial.atoms);
    for (const atom of new Set(carries)) this.quotients.tighten(atom);
    const sizeOf = ({ polynomial }: Equation): number => polynomial.unknowns.length;
    for (const equation of equations.slice(this.#tried).sort((a, b) => sizeOf(a) - sizeOf(b))) {
      this.#solution ??= this.#solved(equation);
    }
    this.#tried = equations.length;
    return this.#solution !== undefined;
  }

  /** Those of the inequalities, and then those that are not 0. */
  get polynomials(): Polynomial[] {
    const { inequalities, ring } = this.knowledge;
    const gaps = this.disequalities.map(({ formula }) => ring.of(sub(...formula.args[0].args)));
    return [...inequalities.map(({ polynomial }) => polynomial), ...gaps];
  }

  get monomials(): Monomial[] {
    return [...new Set(this.polynomials.flatMap(({ unknowns }) => unknowns.map(([each]) => each)))];
  }

  /** Those that the facts speak of. */
  get powers(): Monomial[] {
    const isOrder = (p: Polynomial): boolean =>
      this.knowledge.bounds.get(p.stem.term)?.role === "implicit" && p.atoms.length === 0;
    const monomials = this.polynomials.flatMap((p) => (isOrder(p) ? [] : p.unknowns));
    return [...new Set(monomials.flatMap(([{ hasPower, power }]) => (hasPower ? power : [])))];
  }

  get isLinear(): boolean {
    return this.monomials.every(({ degree, hasPower }) => degree === 1 && !hasPower);
  }

  /** The atoms that the given facts speak of. */
  live(): Set<Term> {
    const given = this.#premises().filter(({ role }) => role === "given");
    const raw = this.clauses.map(({ formula }) => formula);
    const formulas = given.map(({ fact }) => fact.formula).filter((each) => !raw.includes(each));
    return reachedFrom(formulas, this.branch);
  }

  next(): Branch {
    const { branch, quotients } = this;
    const live = this.#unread.length === 0 ? this.live() : undefined;
    const isDead = (term: Term): boolean =>
      live !== undefined &&
      !live.has(term) &&
      (quotients.atoms.has(term) || this.waiting.has(term) || !!conjunctionIn(term));
    const premises = this.#premises().filter(
      ({ fact, role }) =>
        role === "given" || ![...reachedFrom([fact.formula], branch)].some(isDead),
    );
    const examined = [...quotients.atoms.keys()].filter(
      (term) => !isDead(term) && !this.isWaiting(term),
    );
    const next = {
      ...branch,
      premises: [...premises, ...this.#unread],
      known: this.known,
      isClean: false,
      examined: new Set([...examined, ...(live ? [] : branch.examined)]),
    };
    if (!this.#solution) return next;
    const { definitions, frozen, facts } = this.#solution;
    const defined = definitions.map((fact) => [fact.formula.args[0], fact] as const);
    return {
      ...next,
      premises: [...next.premises, ...facts.map((fact): Premise => ({ fact, role: "given" }))],
      definitions: new Map([...branch.definitions, ...defined]),
      frozen: new Set([...branch.frozen, ...frozen]),
    };
  }

  #premises(): Premise[] {
    const { bounds, equations } = this.knowledge;
    const settled = new Set(
      equations.flatMap(({ polynomial: { stem } }) => [stem.term, stem.times(-1n).term]),
    );
    const given = [...equations, ...this.disequalities, ...this.clauses];
    return [
      ...given.map((fact): Premise => ({ fact, role: "given" })),
      ...[...bounds].flatMap(([stem, { inequality, role }]) =>
        role === "implicit" || settled.has(stem) ? [] : { fact: inequality, role },
      ),
    ];
  }

  #solved(equation: Equation): Solution | undefined {
    const { polynomial } = equation;
    const { ring } = polynomial;
    if (this.isWaiting(polynomial.term)) return undefined;
    const solutions = polynomial.unknowns.flatMap(([{ term: atom, degree, hasPower }, sign]) => {
      if (degree > 1 || hasPower || sign * sign !== 1n || conjunctionIn(atom)) return [];
      const value = ring.of(atom).plus(polynomial, -sign);
      const others = value.unknowns.flatMap(([{ atoms, exponent }]) => [
        ...atoms,
        ...exponent.atoms,
      ]);
      const frozen = others.filter((each) => reachedFrom([each], this.branch).has(atom));
      if (frozen.some((each) => each === atom || conjunctionIn(each))) return [];
      const facts = [atom, ...frozen].flatMap(
        (each) => this.quotients.atoms.get(each)?.definition ?? [],
      );
      const definition = equation.times(ring.constant(-sign)).as(atom, value.term);
      return {
        definitions: [definition],
        frozen,
        facts,
        cost: 100 * frozen.length - depthOf(atom),
      };
    });
    return solutions.sort((a, b) => a.cost - b.cost)[0];
  }
}
