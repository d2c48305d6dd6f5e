// The one way from a reader's question to an answer, for every format.

import type { Explanation, Question } from "../../formats/format.ts";
import type { Claim } from "../../kernel/index.ts";
import { hintAboutWidths } from "../../language/evaluate/elsewhere.ts";
import type { Counterexample } from "../../language/evaluate/index.ts";
import type { Ledger } from "../../support/ledger.ts";
import type { Clock } from "./clock.ts";
import { decide, type Guide, type Means } from "./search.ts";
import { throughGeneral } from "./through-general.ts";
import { withWitnesses } from "./witnesses.ts";

export interface Finding {
  readonly result: "unsat" | "sat" | "unknown";
  readonly model?: Explanation["model"];
  /** Why the result is `unknown`, what goes wrong in the model, or what the proof covers. */
  readonly message?: string;
  /** With `unsat`, the conditions that narrow what was proved, each with its place. */
  readonly widths?: readonly string[];
  /** With `sat`, that the statement seems to hold at other widths. */
  readonly hint?: string;
  /** Signs that the statement does not say what its author meant. */
  readonly warnings?: readonly string[];
}

export interface Outcome {
  readonly finding: Finding;
  /** With `unsat`, what the kernel accepted. */
  readonly claim?: Claim;
  /** With `sat`, the values of the statement's own variables. */
  readonly counterexample?: Counterexample;
}

export async function answerQuestion(
  name: string,
  {
    statement,
    widths,
    extent,
    warnings,
    doubt,
    explain,
    witnesses,
    generalize,
    widthNames,
  }: Question,
  means: Means,
  clock: Clock,
  ledger?: Ledger,
): Promise<Outcome> {
  const unknown = (message: string): Outcome => ({
    finding: { result: "unknown", message, warnings },
  });
  // The step from a general rule to its instance does not go under a quantifier.
  const guide =
    generalize && !witnesses ? throughGeneral(generalize, clock) : withWitnesses(witnesses);
  const recording: Guide = (prover) =>
    guide((each, using, budget) => prover(each, using, budget, ledger));
  const verdict = await decide(name, statement, means, clock, recording);
  if (verdict.result === "unknown") return unknown(verdict.reason);
  if (verdict.result === "sat") {
    const { counterexample } = verdict;
    const explanation = explain(counterexample);
    if (!explanation) return unknown("values were found, but could not be confirmed");
    const hint = hintAboutWidths(statement, widthNames);
    return { finding: { result: "sat", ...explanation, warnings, hint }, counterexample };
  }
  const reason = doubt?.();
  if (reason !== undefined) return unknown(reason);
  const message = extent && `proved ${extent}`;
  return { finding: { result: "unsat", message, widths, warnings }, claim: verdict.claim };
}
