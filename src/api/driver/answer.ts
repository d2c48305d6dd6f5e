// The one way from a reader's question to an answer, for every format.

import type { Question } from "../../formats/format.ts";
import { hintAboutWidths } from "../../language/evaluate/elsewhere.ts";
import type { Ledger } from "../../support/ledger.ts";
import type { Clock } from "./clock.ts";
import { answerWritten } from "./contracts.ts";
import type { Outcome } from "./outcome.ts";
import { decide, type Guide, type Means } from "./search.ts";
import { throughGeneral } from "./through-general.ts";
import { withWitnesses } from "./witnesses.ts";

async function answerBy(
  guide: Guide,
  name: string,
  { statement, widths, extent, warnings, doubt, explain, widthNames }: Question,
  means: Means,
  clock: Clock,
): Promise<Outcome> {
  const unknown = (message: string): Outcome => ({
    finding: { result: "unknown", message, warnings },
  });
  const verdict = await decide(name, statement, means, clock, guide);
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

export function answerQuestion(
  name: string,
  question: Question,
  means: Means,
  clock: Clock,
  ledger?: Ledger,
): Promise<Outcome> {
  const { generalize, witnesses, written } = question;
  const by = (guide: Guide): Promise<Outcome> => answerBy(guide, name, question, means, clock);
  if (written) return answerWritten(question, { means, clock, ledger }, by);
  // The step from a general rule to its instance does not go under a quantifier.
  const guide =
    generalize && !witnesses ? throughGeneral(generalize, clock) : withWitnesses(witnesses);
  return by((prover) => guide((each, using, budget) => prover(each, using, budget, ledger)));
}
