// The worker's side of `simplify`.
import type { Clock } from "../../api/driver/clock.ts";
import type { Means } from "../../api/driver/search.ts";
import { answerSubject } from "../../api/synthesis/simplify/answer.ts";
import { quotedAssumptions, readSubject, type Subject } from "../../api/synthesis/simplify/read.ts";
import { InputError } from "../../formats/format.ts";
import type { Claim } from "../../kernel/index.ts";
import { NotationError, quoteText } from "../../language/notation/index.ts";
import type { Lemma } from "../../proof/tactics/lemma.ts";
import { loadLibrary } from "../../runtime/project/library.ts";
import { loadScripts } from "../../runtime/project/load.ts";
import { once } from "../../support/once.ts";
import type { Answer, Problem, SimplifyRequest } from "./tasks.ts";

const library = once(loadLibrary);
/** They are the same for every term of a run. */
let loadedRules: Promise<readonly Lemma[]> | undefined;

function subjectOf(text: string, file: string, { line = 1, assume }: SimplifyRequest): Subject {
  const start = { file, line, column: 1 };
  try {
    return readSubject(quoteText(text, start), quotedAssumptions(assume));
  } catch (error) {
    throw error instanceof NotationError
      ? new InputError(error.site ?? start, error.reason)
      : error;
  }
}

export async function simplifyProblem(
  problem: Problem,
  text: string,
  means: Means,
  clock: Clock,
): Promise<{ readonly answer: Omit<Answer, "seconds">; readonly claim?: Claim }> {
  const request = problem.simplify as SimplifyRequest;
  const subject = subjectOf(text, problem.file, request);
  loadedRules ??= request.rules.length > 0 ? loadScripts(request.rules) : Promise.resolve([]);
  // Loading the prover also readies the records that make the check of a lemma fast.
  const [{ toolkit }, rules] = await clock.apart(() =>
    Promise.all([library(), loadedRules ?? [], means.prover()]),
  );
  const supplies = { toolkit, means, rules, stepLimit: request.before?.stepLimit };
  const found = await answerSubject(`term_${problem.input + 1}`, subject, supplies, clock);
  if (request.before && request.before.theorem !== found.theorem) {
    return { answer: { result: "unknown", message: "the search did not find it again" } };
  }
  const { result, claim, steps, calc, message, warnings, ...fields } = found;
  const simplified = { ...fields, ...(request.wantsSteps && { steps: steps(), calc: calc() }) };
  return { answer: { result, simplified, message, warnings }, claim };
}
