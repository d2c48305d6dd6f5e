// Values found by the SAT solver. They are suggestions, which the evaluator then tests.
import { boundSort, type Term } from "../../../kernel/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { isStackOverflow } from "../../../support/overflow.ts";
import { type Bus, busOf, inputs, NoCircuit } from "../../operators/buses.ts";
import { count } from "../../operators/circuits.ts";
import { bitLength, type Value } from "../../operators/values.ts";
import type { Choice, Plan } from "../plan.ts";
import { Blaster } from "./blaster.ts";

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
    const blaster = new Blaster(budget, integerBits, known);
    const { variable, settles } = blaster.guess(quantified);
    if (!blaster.circuit.sat.solve([settles])) return undefined;
    return blaster.read(variable, boundSort(quantified));
  });
  return found === "no circuit" ? undefined : found;
}

function busFor({ kind, source }: Choice, blaster: Blaster): Bus {
  if (!source) return inputs(blaster.circuit, kind === "boolean" ? 1 : blaster.integerBits);
  const given = blaster.blast(source);
  return kind === "solved" ? given : inputs(blaster.circuit, count(given));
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
    const blaster = new Blaster(budget, integerBits);
    const { sat } = blaster.circuit;
    for (const choice of plan.choices) {
      const value = fixed.get(choice.unknown);
      blaster.bind(choice.unknown, value === undefined ? busFor(choice, blaster) : busOf(value));
    }
    sat.addClause([blaster.blast(statement)[0] ^ 1]);
    while (sat.solve()) {
      const values = new Map(
        plan.variables.map((each) => [each, blaster.read(blaster.blast(each), each.sort)]),
      );
      let isRefined = false;
      for (const guess of blaster.guesses.filter(({ settles }) => !sat.holds(settles))) {
        const value = settlingValue(guess.quantified, values, budget);
        if (value === undefined) continue;
        blaster.refine(guess, value);
        isRefined = true;
      }
      if (!isRefined) return values;
    }
    return "no solution";
  });
}
