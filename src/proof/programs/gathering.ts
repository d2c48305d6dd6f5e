// Conditions are gathered first and proved later, so all that rests on them is a lazy fact.
import { impliesAll, type Proof, rules, type Term, TRUE } from "../../kernel/index.ts";
import type { Token } from "../../language/notation/lexer.ts";
import { allOf } from "../../language/notation/parts.ts";
import type { Duty } from "../../language/programs/interpreter.ts";
import type { Program } from "../../language/programs/program.ts";
import type { State, Visit } from "../../language/programs/translate.ts";
import { dischargeAll, type Fact, lazyFact } from "../solvers/facts.ts";
import { withTerms } from "../tactics/descent.ts";
import { type Goal, type Hypothesis, type Local, refine, scopeOf } from "../tactics/goal.ts";
import { withContracts } from "./calls.ts";

/** Why something must be proved. */
export interface Demand {
  readonly duty: Duty;
  /** The clause, or else the command. */
  readonly at: Token;
  /** The clause's number, if the author wrote one. */
  readonly number?: number;
  /** The function's variables there, as terms of the goal. A turn's are those at its start. */
  readonly state: State;
}

export interface Condition extends Demand {
  /** As a script calls it: `kept_2`. */
  readonly name: string;
  readonly goal: Goal;
}

export type Assumption = Omit<Hypothesis, "proof"> & { readonly formula: Term };

/** A point of the function. `view` says what its variables and its loops' results are in the goal. */
export interface Point {
  readonly goal: Goal;
  readonly view: State;
}

/** What is found from a point on. */
export type Onwards = (point: Point) => Fact;

/** That the visits end, and what `finish` finds once it knows their results. */
export type Walk = (point: Point, visits: readonly Visit[], finish: Onwards) => Fact;

export function conjoined(facts: readonly Fact[]): Fact {
  const formula = allOf(facts.map((each) => each.formula));
  const proofs = (): Proof[] => facts.map((each) => each.prove());
  return lazyFact(formula, () => rules.propositional(proofs(), formula));
}

/** `assumptions -> conclusion`, where the conclusion is what is found under them. */
export function assuming(
  goal: Goal,
  all: readonly Assumption[],
  find: (goal: Goal) => Fact,
  locals: readonly Local[] = [],
): Fact & { readonly conclusion: Term } {
  const assumptions = all.filter(({ formula }) => formula !== TRUE);
  const formulas = assumptions.map(({ formula }) => formula);
  const hypotheses = assumptions.map(({ formula, name, isGuard }) => ({
    name,
    isGuard,
    proof: rules.assume(formula),
  }));
  const found = find(refine(goal, goal.target, hypotheses, locals));
  const prove = (): Proof => dischargeAll(formulas, found.prove());
  return { ...lazyFact(impliesAll(formulas, found.formula), prove), conclusion: found.formula };
}

export const seenIn = (state: State, view: State): State =>
  new Map([...state].map(([name, value]) => [name, withTerms(value, view)]));

export class Gathering {
  readonly conditions: Condition[] = [];
  /** One for each condition. They are there before any fact is asked for its proof. */
  proofs: readonly Proof[] = [];

  constructor(readonly program: Program) {}

  /** A clause is always a condition. Anything else is one only if it is not routine. */
  demand(goal: Goal, target: Term, demand: Demand): Fact {
    const { duty, number } = demand;
    const routine = (each: Goal): Fact | undefined =>
      number ? undefined : scopeOf(each).holds(each.target);
    const own = refine(goal, target);
    const plain = routine(own);
    if (plain) return plain;
    const { subgoals, justify, variables } = withContracts(own);
    const [inner] = subgoals;
    const settled = routine(inner);
    if (settled) return lazyFact(target, () => justify([settled.prove()]));
    const name = `${duty}_${number || this.conditions.filter((each) => each.duty === duty).length + 1}`;
    const index = this.conditions.length;
    this.conditions.push({ ...demand, name, goal: inner, state: seenIn(demand.state, variables) });
    return lazyFact(target, () => justify([this.proofs[index]]));
  }
}
