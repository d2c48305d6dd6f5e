// Values found by the SAT solver. They are suggestions, which the evaluator then tests.
import type { Term } from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { isStackOverflow } from "../../support/overflow.ts";
import type { Wire } from "../../support/sat/wires.ts";
import { NoCircuit, readSignal, type Signal, signalOf } from "../gates/signals.ts";
import { bitLength, type Value } from "../operators/values.ts";
import type { Choice, Plan } from "./plan.ts";
import { count, QuantifiedCircuit } from "./quantified-circuit.ts";

type Values = ReadonlyMap<Term, Value>;

/** What a search ends with, if not with values. */
export type Outcome = Values | "no solution" | "no circuit";

function ifBuildable<T>(search: () => T): T | "no circuit" {
  try {
    return search();
  } catch (error) {
    if (error instanceof NoCircuit || isStackOverflow(error)) return "no circuit";
    throw error;
  }
}

const bitsIn = (value: Value): number =>
  typeof value === "object" ? value.width : bitLength(BigInt(value));

/** A value that may settle the quantifier: a witness for `exists`, or a failure for `forall`. */
export function settlingValue(quantified: Term, known: Values, budget: Budget): Value | undefined {
  const integerBits = [...known.values()].reduce<number>((a, b) => Math.max(a, bitsIn(b) + 2), 16);
  const found = ifBuildable(() => {
    const circuit = new QuantifiedCircuit(budget, integerBits, known);
    const { variable, settles } = circuit.guess(quantified);
    circuit.satisfier.assert(settles);
    const model = circuit.satisfier.solve()?.model;
    return model && readSignal(variable, model);
  });
  return found === "no circuit" ? undefined : found;
}

function signalFor({ kind, unknown, source }: Choice, circuit: QuantifiedCircuit): Signal {
  if (!source) return circuit.unknown(unknown.sort);
  const given = circuit.blast(source);
  return kind === "solved" ? given : circuit.inputs(count(given));
}

/**
 * Values that may make the statement false. `fixed` gives the sizes, and any other choice that is
 * not left to the solver. Where a solution wrongly takes a quantifier to be unsettled, the value
 * that settles it becomes a constraint, and the solver runs again.
 */
export function falsifyingValues(
  statement: Term,
  plan: Plan,
  fixed: Values,
  integerBits: number,
  budget: Budget,
): Outcome {
  return ifBuildable((): Outcome => {
    const circuit = new QuantifiedCircuit(budget, integerBits);
    const { satisfier, signals, guesses } = circuit;
    for (const choice of plan.choices) {
      const value = fixed.get(choice.unknown);
      signals.set(
        choice.unknown,
        value === undefined ? signalFor(choice, circuit) : signalOf(value),
      );
    }
    satisfier.assert((circuit.blast(statement) as Wire) ^ 1);
    const variables = plan.variables.map((each) => [each, circuit.blast(each)] as const);
    for (;;) {
      const model = satisfier.solve()?.model;
      if (!model) return "no solution";
      const values = new Map(variables.map(([each, signal]) => [each, readSignal(signal, model)]));
      let isRefined = false;
      for (const guess of guesses.filter(({ settles }) => !model(settles))) {
        const value = settlingValue(guess.quantified, values, budget);
        if (value === undefined) continue;
        circuit.refine(guess, value);
        isRefined = true;
      }
      if (!isRefined) return values;
    }
  });
}
