// The one way from a reader's question to an answer, for every format.

import type { Conjecture, Question } from "../../formats/format.ts";
import { hintAboutWidths } from "../../language/evaluate/elsewhere.ts";
import type { Ledger } from "../../support/ledger.ts";
import type { Clock } from "./clock.ts";
import { answerWritten } from "./contracts.ts";
import { excluding } from "./extent.ts";
import type { Finding, Outcome } from "./outcome.ts";
import { decideConjecture } from "./parts.ts";
import type { Guide, Means } from "./search.ts";

/** The parts of the time limit that may go on inputs which the statement leaves out. */
const SHARES = { picked: 0.5, routine: 0.03 };

async function judged(
  name: string,
  conjecture: Conjecture,
  means: Means,
  clock: Clock,
  guide: Guide,
): Promise<Outcome> {
  const unknown = (message: string): Outcome => ({ finding: { result: "unknown", message } });
  const verdict = await decideConjecture(name, conjecture, means, clock, guide);
  if (verdict.result === "unknown") return unknown(verdict.reason);
  if (verdict.result === "sat") {
    const { counterexample } = verdict;
    const explanation = conjecture.explain(counterexample);
    if (explanation) return { finding: { result: "sat", ...explanation }, counterexample };
    const why = conjecture.caveat ? `: ${conjecture.caveat}` : "";
    return unknown(`values were found, but could not be confirmed${why}`);
  }
  const reason = conjecture.doubt?.();
  return reason === undefined
    ? { finding: { result: "unsat" }, claim: verdict.claim }
    : unknown(reason);
}

/** With `skipsLeftOut`, inputs that the statement leaves out are named, and not looked into. */
async function answerBy(
  guide: Guide,
  name: string,
  question: Question,
  means: Means,
  clock: Clock,
  skipsLeftOut: boolean,
): Promise<Outcome> {
  const { statement, widths, extent, warnings, widthNames } = question;
  const outcome = await judged(name, question, means, clock, guide);
  const completed = (own: Outcome, more: Partial<Finding> = {}): Outcome => ({
    ...own,
    finding: { ...own.finding, warnings, ...more },
  });
  if (outcome.finding.result === "unknown") return completed(outcome);
  if (outcome.finding.result === "sat") {
    return completed(outcome, { hint: hintAboutWidths(statement, widthNames) });
  }
  const leftOut = question.leftOut?.();
  const wider =
    leftOut?.conjecture && !skipsLeftOut
      ? await judged(
          name,
          leftOut.conjecture,
          means,
          clock.portion(leftOut.isRoutine ? SHARES.routine : SHARES.picked),
          guide,
        )
      : undefined;
  if (wider?.finding.result === "sat") return completed({ ...wider, refuted: leftOut?.conjecture });
  if (!leftOut || wider?.claim)
    return completed(outcome, { widths, message: extent && `proved ${extent}` });
  const excludes = [leftOut.inputs];
  const message = `proved ${excluding(extent ?? "for all widths", { excludes })}`;
  return completed(outcome, { widths, message, excludes });
}

export function answerQuestion(
  name: string,
  question: Question,
  means: Means,
  clock: Clock,
  ledger?: Ledger,
  skipsLeftOut = false,
): Promise<Outcome> {
  const by = (guide: Guide): Promise<Outcome> =>
    answerBy(guide, name, question, means, clock, skipsLeftOut);
  if (question.written) return answerWritten(question, { means, clock, ledger }, by);
  return by((prover) => (each, using, budget) => prover(each, using, budget, ledger));
}
