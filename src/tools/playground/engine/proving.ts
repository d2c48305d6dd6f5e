// Decides one question, at all widths or at one, with the driver that `anywidth prove` uses.
import { answerQuestion, type Outcome } from "../../../api/driver/answer.ts";
import type { Clock } from "../../../api/driver/clock.ts";
import { extentOf, widthVariablesOf } from "../../../api/driver/extent.ts";
import type { Means } from "../../../api/driver/search.ts";
import type { Question } from "../../../formats/format.ts";
import type { Claim } from "../../../kernel/index.ts";
import { type Counterexample, hypothesesMayHold } from "../../../language/evaluate/index.ts";
import { printStatement } from "../../../language/notation/index.ts";
import type { Answer, AtWidth } from "../protocol.ts";
import { chainOf } from "./chain.ts";
import { refutationOf } from "./refutation.ts";
import { fixWidth, isRuledOut } from "./widths.ts";

export interface Posed {
  readonly name: string;
  readonly question: Question;
  /** The text of a rule that the user did not write. */
  readonly rule?: string;
}

export interface Solution {
  readonly answer: Answer;
  /** What the kernel accepted, with all that it cites. */
  readonly claim?: Claim;
}

/** The driver's outcome, with the values that the question was last asked to explain. */
async function outcomeOf(
  { name, question }: Posed,
  narrow: (question: Question) => Question,
  means: Means,
  clock: Clock,
): Promise<Outcome & { readonly values?: Counterexample }> {
  let values: Counterexample | undefined;
  const explain: Question["explain"] = (found) => {
    values = found;
    return question.explain(found);
  };
  const outcome = await answerQuestion(name, narrow({ ...question, explain }), means, clock);
  return { ...outcome, values: outcome.finding.result === "sat" ? values : undefined };
}

export async function prove(posed: Posed, means: Means, clock: Clock): Promise<Solution> {
  const { question, rule } = posed;
  const { finding, claim, values } = await outcomeOf(posed, (same) => same, means, clock);
  const { warnings, widths: narrowings = [], message } = finding;
  const common = {
    statement: printStatement(question.statement, question.binderNames),
    hasGeneral: question.generalize && true,
    rule,
    warnings,
  };
  if (values) {
    const refutation = refutationOf(question, values, finding);
    return { answer: { ...common, verdict: "false", refutation } };
  }
  if (!claim) return { answer: { ...common, verdict: "unknown", message } };
  const extent = extentOf(question.statement, question);
  const chain = chainOf(claim);
  return { answer: { ...common, verdict: "proved", extent, narrowings, chain }, claim };
}

export async function decideAtWidth(
  posed: Posed,
  position: number,
  width: number,
  means: Means,
  clock: Clock,
): Promise<AtWidth> {
  const { question } = posed;
  const variable = widthVariablesOf(question.statement)[position];
  const narrow = (whole: Question): Question => fixWidth(whole, variable, width);
  const { statement } = narrow(question);
  if (isRuledOut(statement)) return { standing: "vacuous" };
  const { finding, claim, values } = await outcomeOf(posed, narrow, means, clock);
  if (values) {
    return { standing: "fails", refutation: refutationOf(question, values, finding) };
  }
  if (!claim) return { standing: "undecided" };
  return {
    standing: (await clock.apart(() => hypothesesMayHold(statement))) ? "holds" : "vacuous",
  };
}
