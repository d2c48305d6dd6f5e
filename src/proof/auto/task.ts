// What the search remembers of each goal, from one round to the next.
import { type Proof, rules, type Term } from "../../kernel/index.ts";
import { formulasOf, type Goal, type Progress, withHypotheses } from "../tactics/goal.ts";
import type { View } from "./strategy.ts";

export interface Solution {
  readonly proof: Proof;
  /** The names of the rows that it uses. */
  readonly rows: readonly string[];
  /** The terms that it gives for an `exists`. */
  readonly witnesses: readonly Term[];
}

export const joinedSolution = (
  proof: Proof,
  row: string | undefined,
  parts: readonly Solution[],
): Solution => ({
  proof,
  rows: [...new Set([row ?? [], ...parts.map(({ rows }) => rows)].flat())],
  witnesses: parts.flatMap(({ witnesses }) => witnesses),
});

/** A goal in normal form. It assumes its hypotheses, so its proof serves wherever it comes up again. */
export interface Task {
  readonly goal: Goal;
  readonly views: Map<View, Progress>;
  /** The most steps that each procedure or step has failed with. Infinite if it ended by itself. */
  readonly tried: Map<unknown, number>;
  solution?: Solution;
  isRunning?: boolean;
  /** The part of it that was not proved. */
  left?: Goal;
}

export class Tasks {
  readonly #byFormulas = new Map<string, Task>();

  of(given: Goal): Task {
    const key = formulasOf(given)
      .map(({ id }) => id)
      .join();
    if (!this.#byFormulas.has(key)) {
      const assumed = given.hypotheses.map((each) => ({
        ...each,
        proof: rules.assume(each.proof.conclusion),
      }));
      this.#byFormulas.set(key, {
        goal: withHypotheses(given, assumed),
        views: new Map(),
        tried: new Map(),
      });
    }
    return this.#byFormulas.get(key) as Task;
  }
}

/** A task's proof, made to rest on what the goal's hypotheses rest on. */
export function proofFor(goal: Goal, proof: Proof): Proof {
  const used = goal.hypotheses
    .map((each) => each.proof)
    .filter((each) => each.step.rule !== "assume" && proof.hypotheses.includes(each.conclusion));
  if (used.length === 0) return proof;
  const implication = used.reduceRight(
    (rest, each) => rules.discharge(each.conclusion, rest),
    proof,
  );
  return rules.modusPonens(implication, ...used);
}
