// The answers of `anywidth prove`, with what the page draws beside them.
import { answerQuestion } from "../../../api/driver/answer.ts";
import type { Clock } from "../../../api/driver/clock.ts";
import { answerProblem, type Answer as Decided } from "../../../api/driver/problem.ts";
import { reportOf } from "../../../api/driver/report.ts";
import type { Means } from "../../../api/driver/search.ts";
import type { NamedProblem, Question } from "../../../formats/format.ts";
import type { Claim } from "../../../kernel/index.ts";
import { type Counterexample, hypothesesMayHold } from "../../../language/evaluate/index.ts";
import { printStatement } from "../../../language/notation/index.ts";
import { type Answer, type AtWidth, FILE, type Refutation, type Verdict } from "../protocol.ts";
import { chainOf } from "./chain.ts";
import { refutationOf } from "./refutation.ts";
import { isRuledOut } from "./widths.ts";

export interface Solution {
  readonly answer: Answer;
  /** What the kernel accepted, with all that it cites. */
  readonly claim?: Claim;
}

export const VERDICTS: Readonly<Record<Decided["result"], Verdict>> = {
  unsat: "proved",
  sat: "false",
  unknown: "unknown",
  error: "error",
  skipped: "skipped",
};

/** The message of a proof or a counterexample is shown with that, as its extent or its cause. */
function inPageWords(decided: Decided): Answer {
  const { result, message, widths, warnings, details, hint, output } = reportOf(
    decided,
    FILE,
    undefined,
  );
  const own = result === "unsat" || result === "sat" ? undefined : message;
  return {
    verdict: VERDICTS[result],
    extent: decided.extent,
    message: own,
    narrowings: widths,
    warnings,
    details,
    hint,
    output,
  };
}

export async function prove(
  name: string,
  problem: NamedProblem,
  means: Means,
  clock: Clock,
): Promise<Solution> {
  // The general rule has a card, and a time limit, of its own.
  const solution = await answerProblem(name, problem, { means, clock, skipsGeneral: true });
  const {
    answers: [decided, fault],
    question,
    claim,
    counterexample,
    refuted,
  } = solution;
  const answer: Answer = {
    ...inPageWords(decided),
    statement: question && printStatement(question.statement, question.binderNames),
    refutation:
      question && counterexample && refutationOf(refuted ?? question, counterexample, decided),
    chain: claim && chainOf(claim),
    hasGeneral: question?.generalize && true,
    followedBy: fault && {
      heading: { line: fault.site?.line ?? problem.line },
      answer: inPageWords(fault),
    },
  };
  return { answer, claim };
}

/** `fixed` is a question with a width given, or undefined if its conditions rule that width out. */
export async function decideAtWidth(
  fixed: Question | undefined,
  show: (values: Counterexample) => Refutation,
  means: Means,
  clock: Clock,
): Promise<AtWidth> {
  if (!fixed || isRuledOut(fixed)) return { standing: "vacuous" };
  const { claim, counterexample } = await answerQuestion("width", fixed, means, clock);
  if (counterexample) return { standing: "fails", refutation: show(counterexample) };
  if (!claim) return { standing: "undecided" };
  const saysSomething =
    fixed.isRefutation || (await clock.apart(() => hypothesesMayHold(fixed.statement)));
  return { standing: saysSomething ? "holds" : "vacuous" };
}
