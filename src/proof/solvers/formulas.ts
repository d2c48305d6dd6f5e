// Formulas in a SAT solver, with the gates that the kernel's checker uses, so that the learned
// clauses are a certificate as they stand.
import {
  and,
  FALSE,
  gateClauses,
  implies,
  isConnective,
  not,
  or,
  type Proof,
  rules,
  type Term,
} from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { Sat, type Theory } from "../../support/sat/solver.ts";
import { byContradiction, type Fact, factOf, negation } from "./facts.ts";

/** A clause comes from a fact, or defines a gate. */
export type Origin = Fact | { readonly gate: Term };

export class Formulas {
  readonly sat: Sat<Origin>;
  readonly #literals = new Map<Term, number>();
  readonly #formulas: Term[] = [];
  readonly #asserted = new Set<Term>();
  readonly #onAtom: (atom: Term, literal: number) => void;

  constructor(
    budget: Budget,
    theory?: Theory<Origin>,
    onAtom: (atom: Term, literal: number) => void = () => {},
  ) {
    this.sat = new Sat(budget, { theory, recordProof: true });
    this.#onAtom = onAtom;
  }

  knownLiteral(formula: Term): number | undefined {
    return this.#literals.get(formula);
  }

  formulaOf(literal: number): Term {
    const formula = this.#formulas[literal >> 1];
    return literal & 1 ? not(formula) : formula;
  }

  literal(formula: Term): number {
    if (formula.op === not) return this.literal(formula.args[0]) ^ 1;
    const known = this.#literals.get(formula);
    if (known !== undefined) return known;
    const inputs = isConnective(formula) ? formula.args.map((arg) => this.literal(arg)) : [];
    const literal = this.sat.newLiteral();
    this.#literals.set(formula, literal);
    this.#formulas.push(formula);
    const clauses = gateClauses(formula, literal, inputs);
    const origin = { gate: formula };
    for (const clause of clauses) this.sat.addClause(clause, origin);
    if (clauses.length === 0) this.#onAtom(formula, literal);
    return literal;
  }

  assert(fact: Fact, formula: Term = fact.formula): void {
    if (this.#asserted.has(formula)) return;
    this.#asserted.add(formula);
    if (formula.op === and) {
      for (const part of formula.args) this.assert(fact, part);
      return;
    }
    const clause: number[] = [];
    let rest = formula;
    for (; rest.op === implies || rest.op === or; rest = rest.args[1]) {
      clause.push(this.literal(rest.args[0]) ^ (rest.op === implies ? 1 : 0));
    }
    if (rest !== FALSE) clause.push(this.literal(rest));
    // With a repeated literal, the clause would propagate more than the kernel's gates do.
    const isPlain = new Set(clause).size === clause.length;
    this.sat.addClause(isPlain ? clause : [this.literal(formula)], fact);
  }

  /** After the solver has failed: a proof of `false` from the facts that it needed. */
  refutation(): Proof {
    const facts = new Set<Fact>();
    const gates = new Set<Term>();
    const learned: Term[][] = [];
    for (const { origin, literals } of this.sat.refutation()) {
      if (!origin) learned.push(literals.map((literal) => this.formulaOf(literal)));
      else if ("gate" in origin) gates.add(origin.gate);
      else facts.add(origin);
    }
    // The kernel knows a gate only if the certificate mentions it.
    const mentioned = new Set([...[...facts].map((fact) => fact.formula), ...learned.flat()]);
    for (const formula of mentioned) {
      if (isConnective(formula)) for (const arg of formula.args) mentioned.add(arg);
    }
    const mentions = [...gates].filter((gate) => !mentioned.has(gate) && gate !== FALSE);
    const premises = [...facts].map((fact) => fact.prove());
    const tautologies = mentions.map((gate) => [gate, not(gate)]);
    return rules.propositional(premises, FALSE, [...tautologies, ...learned]);
  }
}

export function atomsOf(formulas: readonly Term[]): Term[] {
  const reached = new Set(formulas);
  for (const formula of reached) {
    if (isConnective(formula)) for (const arg of formula.args) reached.add(arg);
  }
  return [...reached].filter((formula) => !isConnective(formula));
}

/** Proves the target from the facts by propositional reasoning alone. */
export function tautology(
  facts: readonly Fact[],
  target: Term,
  budget: Budget,
  onModel?: (holds: (formula: Term) => boolean) => void,
): Proof | undefined {
  const formulas = new Formulas(budget);
  formulas.assert(factOf(rules.assume(negation(target))));
  for (const fact of facts) formulas.assert(fact);
  if (!formulas.sat.solve()) return byContradiction(target, formulas.refutation());
  return void onModel?.((formula) => formulas.sat.holds(formulas.literal(formula)));
}
