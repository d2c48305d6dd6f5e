// From a reader's question to a condition whose theorem is proved down to definitions.
import { type Clock, OutOfTime, timeLimitReason } from "../../decide/clock.ts";
import { type Means, obstacle, rejectUnproved } from "../../decide/search.ts";
import { showPlainValue } from "../../evaluate/index.ts";
import type { Question } from "../../formats/format.ts";
import { Claim, impliesAll, type Term } from "../../kernel/index.ts";
import { printStatement, printTerm } from "../../notation/index.ts";
import { dischargeAll } from "../../solvers/facts.ts";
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
}

interface Searched {
  readonly best?: { readonly found: Found; readonly claim: Claim };
  readonly guess?: Term;
  /** Why the search ended early. */
  readonly stop?: string;
}

function claimOf(name: string, { context }: Problem, { proof }: Found): Claim {
  const claim = new Claim(name, impliesAll(context, proof.conclusion));
  claim.establish(dischargeAll(context, proof));
  return claim;
}

async function search(
  name: string,
  problem: Problem,
  isWanted: (claim: Claim) => boolean,
  means: Means,
  clock: Clock,
): Promise<Searched> {
  const prover = await clock.apart(means.prover);
  const run = new Search(
    problem,
    (goal, share) => prover(goal, means.using, share),
    clock.budget(),
  );
  let best: Searched["best"];
  try {
    for (const found of run.answers(true)) {
      best = { found, claim: claimOf(name, problem, found) };
      if (await rejectUnproved(best.claim, means, clock)) {
        return search(name, problem, isWanted, means, clock);
      }
      if (isWanted(best.claim)) break;
    }
    return { best, guess: run.guesses[0] };
  } catch (error) {
    const stop =
      error instanceof OutOfTime
        ? timeLimitReason(clock.limitSeconds)
        : `the search broke down: ${error instanceof Error ? error.message : error}`;
    return { best, guess: run.guesses[0], stop };
  }
}

/** Throws a `NotationError` if `over` names no variable of the statement. */
export async function findCondition(
  name: string,
  question: Pick<Question, "statement" | "binderNames" | "typing" | "doubt">,
  request: ConditionRequest,
  means: Means,
  clock: Clock,
): Promise<ConditionOutcome> {
  const unknown = (message: string): ConditionOutcome => ({
    finding: { result: "unknown", message },
  });
  const problem = problemOf(question.statement, question.binderNames, request, question.typing);
  const doubt = question.doubt?.();
  if (doubt !== undefined) return unknown(doubt);
  const show = (term: Term): string => printTerm(term, { widths: problem.widths });
  const theoremOf = (claim: Claim): string => printStatement(claim.statement, problem.binderNames);
  const isWanted = (claim: Claim): boolean => theoremOf(claim) === request.theorem;

  const { best, guess, stop } = await search(name, problem, isWanted, means, clock);
  const shortfall = guess
    ? `${show(guess)} agrees with the statement wherever it was tried, but is not proved exact`
    : "no short formula agrees with the statement wherever it was tried";
  const message = stop ? `${stop}: ${shortfall}` : shortfall;
  if (!best) return unknown(message);
  const { found, claim } = best;
  const why = await obstacle(claim, means, clock);
  if (why !== undefined) return unknown(`a proof was found, but ${why}`);
  const proved = { condition: show(found.condition), theorem: theoremOf(claim) };
  if (found.isExact) return { finding: { result: "exact", ...proved }, claim };
  const example = [...(found.example ?? [])].map(
    ([variable, value]) => [variable.name, showPlainValue(value)] as const,
  );
  return { finding: { result: "sufficient", ...proved, example, message }, claim };
}
