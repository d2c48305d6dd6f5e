// From a reader's question to a condition whose theorem is proved down to definitions.

import type { Question } from "../../../formats/format.ts";
import { Claim, FALSE, impliesAll, type Term } from "../../../kernel/index.ts";
import { mayHold } from "../../../language/evaluate/examples.ts";
import { showPlainValue } from "../../../language/evaluate/index.ts";
import { isLengthFact } from "../../../language/notation/guards.ts";
import { printStatement, printTerm } from "../../../language/notation/index.ts";
import { conclusionOf, premisesOf } from "../../../language/notation/parts.ts";
import { isWord, sizeOf } from "../../../proof/guess/size.ts";
import { dischargeAll } from "../../../proof/solvers/facts.ts";
import { hasBinder } from "../../../proof/tactics/equality.ts";
import { messageOf } from "../../../support/thrown.ts";
import { type Clock, OutOfTime, timeLimitReason } from "../../driver/clock.ts";
import { type Means, obstacle, rejectUnproved } from "../../driver/search.ts";
import type { Prove } from "./implications.ts";
import { type Limits, type Problem, problemOf } from "./problem.ts";
import { type Found, Search } from "./search.ts";

/** Plain data, under the names that `condition --json` gives it. */
export interface ConditionFinding {
  readonly result: "exact" | "sufficient" | "unknown";
  /** A formula with no quantifier. */
  readonly condition?: string;
  /** The statement that was proved. */
  readonly theorem?: string;
  /** With `sufficient`, values that meet the condition and the hypotheses. */
  readonly example?: readonly (readonly [string, string])[];
  readonly message?: string;
}

export interface ConditionRequest extends Limits {
  /** An answer that was found before. The search stops when it comes to it again. */
  readonly theorem?: string;
}

export interface ConditionOutcome {
  readonly finding: ConditionFinding;
  readonly claim?: Claim;
  /** The question's own, and those about the condition. */
  readonly warnings: readonly string[];
}

const VACUOUS =
  "the hypotheses never held together with the condition, so it may only say where they fail";

function isVacuous({ context, open }: Problem, condition: Term): boolean {
  const hypotheses = premisesOf(open);
  const isRestricted = hypotheses.some((each) => !isLengthFact(each));
  // With `false` to conclude, to break a hypothesis is the claim.
  if (!isRestricted || condition === FALSE || conclusionOf(open) === FALSE) return false;
  return !mayHold([...context, ...hypotheses, condition]);
}

function claimOf(name: string, { context }: Problem, { proof }: Found): Claim {
  const claim = new Claim(name, impliesAll(context, proof.conclusion));
  claim.establish(dischargeAll(context, proof));
  return claim;
}

/** Why an exact condition tells its reader nothing new, if it does not. */
function emptinessOf({ claim }: Problem, condition: Term): string | undefined {
  if (condition === FALSE)
    return "it holds at no values of the variables that the condition may use";
  if (hasBinder(claim) || isWord(condition) || sizeOf(condition) < sizeOf(claim)) return undefined;
  return "nothing shorter than the statement itself was found: let the condition use fewer variables, or the widths alone";
}

function findingOf(problem: Problem, found: Found, claim: Claim): ConditionFinding {
  const condition = printTerm(found.condition, { widths: problem.widths });
  const theorem = printStatement(claim.statement, problem.binderNames);
  if (found.isExact) {
    const message = emptinessOf(problem, found.condition);
    return { result: "exact", condition, theorem, ...(message && { message }) };
  }
  const example = [...(found.example ?? [])].map(
    ([{ name }, value]) => [name, showPlainValue(value)] as const,
  );
  return { result: "sufficient", condition, theorem, example };
}

const shortfallOf = ({ guesses: [guess], problem: { widths } }: Search): string =>
  guess
    ? `${printTerm(guess, { widths })} agrees with the statement wherever it was tried, but is not proved exact`
    : "no short formula was found that agrees with the statement";

/**
 * `onProgress` hears of each answer that a later one may improve on. It throws a `NotationError` if
 * `over` names no variable of the statement.
 */
export async function findCondition(
  name: string,
  question: Question,
  request: ConditionRequest,
  means: Means,
  clock: Clock,
  onProgress?: (outcome: ConditionOutcome) => void,
): Promise<ConditionOutcome> {
  const { statement, binderNames, typing, warnings = [] } = question;
  const problem = problemOf(statement, binderNames, request, typing);
  let best: ConditionOutcome = { finding: { result: "unknown" }, warnings };
  const explained = (message: string): ConditionOutcome =>
    best.finding.result === "exact" ? best : { ...best, finding: { ...best.finding, message } };
  const doubt = question.doubt?.();
  if (doubt !== undefined) return explained(doubt);

  const prover = await clock.apart(means.prover);
  const prove: Prove = (goal, share) => prover(goal, means.using, share);
  const search = new Search(problem, prove, clock.budget());
  try {
    for (const found of search.answers()) {
      const claim = claimOf(name, problem, found);
      if (await rejectUnproved(claim, means, clock)) {
        return await findCondition(name, question, request, means, clock, onProgress);
      }
      const why = await obstacle(claim, means, clock);
      if (why !== undefined) return explained(`a proof was found, but ${why}`);
      const own = found.isExact && isVacuous(problem, found.condition) ? [VACUOUS] : [];
      best = { finding: findingOf(problem, found, claim), claim, warnings: [...warnings, ...own] };
      if (best.finding.theorem === request.theorem) break;
      onProgress?.(best);
    }
    return explained(shortfallOf(search));
  } catch (error) {
    if (error instanceof OutOfTime) {
      return explained(`${timeLimitReason(clock.limitSeconds)}: ${shortfallOf(search)}`);
    }
    return explained(`the search broke down: ${messageOf(error)}`);
  }
}
