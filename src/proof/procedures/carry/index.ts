// `carry`: addition, bitwise operators and comparisons read bits from the low end with finite
// state, so an invariant of that state decides them at every width.

import { integer, le, type Proof, type Term } from "../../../kernel/index.ts";
import { isLengthFact } from "../../../language/notation/guards.ts";
import type { Budget } from "../../../support/budget.ts";
import { once } from "../../../support/once.ts";
import type { Table } from "../../guess/table.ts";
import { type Fact, negation } from "../../solvers/facts.ts";
import { atomsOf } from "../../solvers/formulas.ts";
import { type Goal, scopeOf } from "../../tactics/goal.ts";
import type { Rule } from "../../tactics/rule.ts";
import { rulesOf, type Source } from "../../tactics/sources.ts";
import { Equations } from "../equations.ts";
import type { Procedure } from "../procedure.ts";
import { factsAndRules } from "../smt/index.ts";
import { indexed, TriggerIndex } from "../smt/triggers.ts";
import { Abstraction } from "./abstraction.ts";
import { Circuit, type CircuitRules } from "./circuit.ts";
import { findInvariant, proofByInvariant } from "./invariant.ts";

export type CircuitLemmas = { readonly [Kind in keyof CircuitRules]: readonly Source[] };

/** A wide one first, since facts that suffice there tend to suffice everywhere. */
const FIRST_WIDTHS = [5, 1, 2];
const MAX_UNROLLED_WIDTH = 14;
const ONE = integer(1n);

const isWidthGuard = ({ op, args }: Term): boolean => op === le && args[0] === ONE;

function decide(abstraction: Abstraction, facts: readonly Fact[], target: Term): Proof | undefined {
  const { circuit, problem } = abstraction;
  const chosen: Fact[] = [];
  const coverWidth = (width: number): boolean => {
    const more = width <= MAX_UNROLLED_WIDTH ? abstraction.factsFor(width, chosen) : undefined;
    chosen.push(...(more ?? []));
    return more !== undefined;
  };
  if (abstraction.hasUnknowns && !FIRST_WIDTHS.every(coverWidth)) return undefined;
  for (;;) {
    const found = findInvariant(circuit, [...problem, ...chosen.map(({ formula }) => formula)]);
    if (typeof found !== "number") {
      return proofByInvariant(circuit, found, [...facts, ...chosen], target);
    }
    const before = chosen.length;
    if (!coverWidth(found) || chosen.length === before) return undefined;
  }
}

/** Another procedure, which knows more of the problem's vectors of one width. */
export interface Adviser {
  readonly width: Term;
  readonly facts: readonly Fact[];
  /** A fact that the model breaks. */
  against(model: Table): Fact | undefined;
}

export type Carry = (
  goal: Goal,
  budget: Budget,
  extra: readonly Rule[],
  adviser?: Adviser,
) => Proof | undefined;

/** `known` are lemmas about the operators outside the fragment, the most useful first. */
export function carryWith(lemmas: CircuitLemmas, known: readonly Source[] = []): Procedure {
  const carry = advisedCarry(lemmas, known);
  return (goal, budget, extra) => carry(goal, budget, extra);
}

export function advisedCarry(lemmas: CircuitLemmas, known: readonly Source[]): Carry {
  const equations = (sources: readonly Source[]): Equations => new Equations(rulesOf(sources));
  const circuitRules = once(
    (): CircuitRules => ({
      expansions: equations(lemmas.expansions),
      wires: equations(lemmas.wires),
      steps: equations(lemmas.steps),
      starts: equations(lemmas.starts),
      verdicts: equations(lemmas.verdicts),
    }),
  );
  const standard = indexed(known);
  return (goal, budget, extra, adviser) => {
    const scope = scopeOf(goal);
    const vacuous = scope.vacuously(goal.target);
    if (vacuous) return vacuous;
    const [all, rules] = factsAndRules(goal, extra);
    const facts = all.filter(({ formula }) => !isLengthFact(formula) && !isWidthGuard(formula));
    facts.push(...(adviser?.facts ?? []));
    const problem = [negation(goal.target), ...facts.map(({ formula }) => formula)];
    const vectors = atomsOf(problem).flatMap(({ args: [first] }) =>
      first?.sort === "Bits" ? first : [],
    );
    const indexes = once(() => [new TriggerIndex(rules, goal.setting), standard(goal.setting)]);
    const widths = adviser ? [adviser.width] : vectors.map((vector) => scope.widthOf(vector));
    for (const width of new Set(widths)) {
      if (!scope.holds(le(ONE, width))) continue;
      const circuit = new Circuit(circuitRules(), scope, width, budget);
      const abstraction = new Abstraction(circuit, problem, indexes, adviser?.against);
      const proof = decide(abstraction, facts, goal.target);
      if (proof) return proof;
    }
    return undefined;
  };
}
