// A formula as a machine that reads bit `i` of every vector, for i = 0, 1, …, n - 1.
// Lemmas say what each atom means, so the machine's description is a set of proved equations.

import {
  add,
  eq,
  FALSE,
  integer,
  isConnective,
  le,
  lt,
  not,
  rules,
  substitute,
  type Term,
  TRUE,
  variable,
} from "../../../kernel/index.ts";
import { isLengthFact } from "../../../language/notation/guards.ts";
import { bit } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import { type Fact, lazyFact } from "../../solvers/facts.ts";
import { isIntegerAtom } from "../../solvers/integers.ts";
import { match } from "../../tactics/match.ts";
import { applyRule, settled } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import { type Equations, meaningOf } from "../equations.ts";

export const INDEX: Term = variable("bit'index", "Int");
export const NEXT_INDEX: Term = add(INDEX, integer(1n));
const ZERO = integer(0n);

/** In each lemma, `i` is the index and `n` the width. */
export interface CircuitRules {
  /** A vector that is read as another one, such as a product with a numeral. */
  readonly expansions: Equations;
  /** An atom about bit `i`, in terms of others. */
  readonly wires: Equations;
  /** A latch at `i + 1`. */
  readonly steps: Equations;
  /** A latch at 0. */
  readonly starts: Equations;
  /** An atom of the problem, in terms of the last bit. */
  readonly verdicts: Equations;
}

export type Part =
  | { readonly kind: "wire"; readonly equation: Fact }
  | { readonly kind: "latch"; readonly step: Fact; readonly start: Fact }
  | { readonly kind: "input" }
  /** It does not mention the index. */
  | { readonly kind: "constant"; readonly verdict?: Fact };

export const mentionsIndex: (term: Term) => boolean = memoized(
  (term: Term): boolean => term === INDEX || term.args.some((arg) => mentionsIndex(arg)),
);

/** Integer holes besides the index and the width must be numerals, or expansion might not end. */
export function hasOnlyNumerals(bindings: ReadonlyMap<Term, Term>): boolean {
  return [...bindings].every(
    ([{ sort, name }, value]) =>
      sort !== "Int" || name === "i" || name === "n" || value.kind === "integer",
  );
}

/** The lemmas about bounds on the width would take each side for the width in turn, without end. */
const comparesNumerals = (atom: Term): boolean =>
  isIntegerAtom(atom) && atom.args.every(({ kind }) => kind === "integer");

export class Circuit {
  /** The equations may assume these. */
  readonly isInRange: readonly Term[];
  readonly isFirst: Term = le(INDEX, ZERO);
  readonly isLast: Term;

  constructor(
    readonly rules: CircuitRules,
    readonly scope: Scope,
    readonly width: Term,
    readonly budget: Budget,
  ) {
    this.isInRange = [le(ZERO, INDEX), lt(INDEX, width)];
    this.isLast = eq(NEXT_INDEX, width);
  }

  readonly partOf: (atom: Term) => Part = memoized((atom: Term): Part => {
    this.budget.spend(200);
    if (!mentionsIndex(atom)) {
      const verdict = comparesNumerals(atom)
        ? this.#truthOf(atom)
        : this.#equation(this.rules.verdicts, atom, this.isLast);
      return { kind: "constant", verdict };
    }
    const equation = this.#expanded(atom) ?? this.#equation(this.rules.wires, atom);
    if (equation) return { kind: "wire", equation };
    const step =
      atom.op === bit
        ? undefined
        : this.#equation(this.rules.steps, substitute(atom, new Map([[INDEX, NEXT_INDEX]])));
    const start = step && this.#equation(this.rules.starts, atom, this.isFirst);
    return step && start ? { kind: "latch", step, start } : { kind: "input" };
  });

  readonly expansionOf: (vector: Term) => Fact | undefined = memoized((vector: Term) => {
    const expansion = this.#equation(this.rules.expansions, vector);
    // A rule that only moves a numeral to the right would swap two numerals for ever.
    const next = expansion && this.#equation(this.rules.expansions, meaningOf(expansion));
    return next && meaningOf(next) === vector ? undefined : expansion;
  });

  /** Whether the machine knows nothing of how the vector is computed. */
  isOpaque(vector: Term): boolean {
    return this.partOf(bit(vector, INDEX)).kind === "input";
  }

  /** The equations behind the formulas: those for any bit, and those for the last. */
  equationsBehind(formulas: readonly Term[]): { always: Fact[]; atLast: Fact[] } {
    const found: { always: Fact[]; atLast: Fact[] } = { always: [], atLast: [] };
    const reached = new Set(formulas);
    for (const formula of reached) {
      if (formula === TRUE || formula === FALSE) continue;
      if (isConnective(formula)) {
        for (const arg of formula.args) reached.add(arg);
        continue;
      }
      const part = this.partOf(formula);
      if (part.kind === "input") continue;
      const equation =
        part.kind === "wire" ? part.equation : part.kind === "latch" ? part.step : part.verdict;
      if (!equation) continue;
      (part.kind === "constant" ? found.atLast : found.always).push(equation);
      reached.add(meaningOf(equation));
    }
    return found;
  }

  #truthOf(atom: Term): Fact | undefined {
    const holds = this.scope.holds(atom);
    const fact = holds ?? this.scope.holds(not(atom));
    const equation = eq(atom, holds ? TRUE : FALSE);
    return fact && lazyFact(equation, () => rules.propositional([fact.prove()], equation));
  }

  #expanded(atom: Term): Fact | undefined {
    const equation = atom.op === bit && this.expansionOf(atom.args[0]);
    if (!equation) return undefined;
    return lazyFact(eq(atom, bit(meaningOf(equation), INDEX)), () =>
      rules.congruence(bit, equation.prove(), rules.reflexivity(INDEX)),
    );
  }

  #equation(equations: Equations, term: Term, moment?: Term): Fact | undefined {
    for (const rule of equations.for(term)) {
      const bindings = match(rule.conclusion.args[0], term, rule.holes);
      if (!bindings) continue;
      for (const hole of rule.holes) {
        if (hole.name === "i" && !bindings.has(hole)) bindings.set(hole, INDEX);
        if (hole.name === "n" && !bindings.has(hole)) bindings.set(hole, this.width);
      }
      const applied = hasOnlyNumerals(bindings) && applyRule(rule, bindings, this.scope);
      const equation = applied && settled(applied, (premise) => this.#condition(premise, moment));
      if (equation) return equation;
    }
    return undefined;
  }

  #condition(premise: Term, moment: Term | undefined): Fact | undefined {
    if (premise === moment || this.isInRange.includes(premise)) {
      return lazyFact(premise, () => rules.assume(premise));
    }
    const isHopeless = mentionsIndex(premise) || isLengthFact(premise) || !premise.hasVariables;
    return isHopeless ? undefined : this.scope.holds(premise);
  }
}
