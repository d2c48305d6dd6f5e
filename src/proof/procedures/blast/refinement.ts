// What is said of an abstracted product or quotient, once a model gets it wrong.
import { freeVariables, type Operator } from "../../../kernel/index.ts";
import { type Program, programOf } from "../../../language/gates/programs.ts";
import { readSignal, type Signal } from "../../../language/gates/signals.ts";
import type { Native } from "../../../language/operators/natives.ts";
import { nativeOperation, OPERATOR_TABLE } from "../../../language/operators/table.ts";
import type { Vector } from "../../../language/operators/values.ts";
import { memoized } from "../../../support/once.ts";
import type { Model } from "../../../support/sat/satisfier.ts";
import type { Citable } from "../../tactics/rule.ts";
import type { Abstraction } from "./words.ts";

export interface OperatorFacts {
  readonly operator: Operator;
  /** On the operands `x` and `y`, of width `n`. */
  readonly facts: readonly Citable[];
  /** That its result is the same as on `z` and `w`, if those are the same operands. */
  readonly congruence: Citable;
}

/** A lemma, and the values of its variables. */
export type Instance = readonly [Program, readonly Signal[]];

const programFor = memoized(
  ({ statement: { term } }: Citable): Program =>
    programOf({ formula: term }, freeVariables(term), [], term),
);

function instanceOf(lemma: Citable, ...uses: Abstraction[]): Instance {
  const [x, y, z, w] = uses.flatMap(({ operands }) => operands);
  const values: Record<string, Signal> = { n: BigInt(x.length), x, y, z, w };
  return [programFor(lemma), freeVariables(lemma.statement.term).map(({ name }) => values[name])];
}

export class Refinement {
  readonly #described = new Set<Abstraction>();

  constructor(readonly lemmas: readonly OperatorFacts[]) {}

  /** Facts that are new. Undefined if the model has every result right. */
  against(model: Model, abstractions: Iterable<Abstraction>): Instance[] | undefined {
    const instances: Instance[] = [];
    const byOperands = new Map<string, [Abstraction, bigint]>();
    let isRight = true;
    for (const use of abstractions) {
      const { operator, operands, result } = use;
      const { facts, congruence } = this.lemmas.find(
        (each) => each.operator === operator,
      ) as OperatorFacts;
      const [x, y, taken] = [...operands, result].map((row) => readSignal(row, model) as Vector);
      const values = OPERATOR_TABLE.get(operator)?.commutes && x.value > y.value ? [y, x] : [x, y];
      const key = [operator.name, x.width, ...values.map(({ value }) => value)].join();
      const [twin, twinsValue] = byOperands.get(key) ?? [use, taken.value];
      byOperands.set(key, [twin, twinsValue]);
      if (twinsValue !== taken.value) instances.push(instanceOf(congruence, twin, use));
      if (((nativeOperation(operator) as Native)(x, y, false) as Vector).value === taken.value)
        continue;
      isRight = false;
      if (!this.#described.has(use)) instances.push(...facts.map((fact) => instanceOf(fact, use)));
      this.#described.add(use);
    }
    return isRight ? undefined : instances;
  }
}
