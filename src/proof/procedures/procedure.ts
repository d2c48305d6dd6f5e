// What the procedures have in common, and how each becomes a tactic.
import { left } from "fp-ts/lib/Either.js";
import type { Proof } from "../../kernel/index.ts";
import { Budget } from "../../support/budget.ts";
import { type NamedTactic, tactic } from "../tactics/combinators.ts";
import { closedBy, type Goal, type Progress } from "../tactics/goal.ts";
import type { Rule } from "../tactics/rule.ts";
import { rulesOf, type Source } from "../tactics/sources.ts";
import { flatten } from "./flatten.ts";
import { explainValues, type Values } from "./values.ts";

/**
 * Searches for a proof of a flattened goal, with more facts if the script gave some. Where it
 * fails, it may report the values that it could not rule out.
 */
export type Procedure = (
  goal: Goal,
  budget: Budget,
  extra: readonly Rule[],
  report?: (values: Values) => void,
) => Proof | undefined;

/** The steps that one tactic of a script may take. */
export const SCRIPT_STEPS = 20_000_000;

/** Proves each goal that a step leaves, or none. */
export function proveAll(
  progress: Progress,
  prove: (goal: Goal) => Proof | undefined,
): Proof | undefined {
  const proofs: Proof[] = [];
  for (const goal of progress.subgoals) {
    const proof = prove(goal);
    if (!proof) return undefined;
    proofs.push(proof);
  }
  return progress.justify(proofs);
}

export function tacticOf(
  name: string,
  procedure: Procedure,
  failure: string,
): NamedTactic<Source[]> {
  return tactic(name, (...sources: Source[]) => (goal) => {
    const extra = rulesOf(sources, goal);
    let detail = (): string => explainValues(goal);
    const result = new Budget().within(SCRIPT_STEPS, (budget) => ({
      proof: proveAll(flatten(goal), (flat) =>
        procedure(flat, budget, extra, (values) => {
          detail = () => explainValues(flat, values);
        }),
      ),
    }));
    if (result?.proof) return closedBy(result.proof);
    return left({ reason: `${name} ${result ? failure : "ran out of steps"}`, detail });
  });
}
