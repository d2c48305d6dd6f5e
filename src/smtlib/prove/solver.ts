// Answers problems in this thread: reads, decides, and puts the verdict in SMT-LIB's terms.
import { basename } from "node:path";
import { CannotEvaluate, refuteQuickly } from "../../evaluate/index.ts";
import { type Claim, freeVariables, type Term } from "../../kernel/index.ts";
import { NotationError, quoteText, readStatement, splitGuards } from "../../notation/index.ts";
import { SmtLibError } from "../errors.ts";
import { reply, ScriptModel, showPlainValue } from "../model.ts";
import type { Check, Request } from "../script.ts";
import type { Translation } from "../statement.ts";
import type { Clock } from "./clock.ts";
import { decide, type Means, type Verdict } from "./decide.ts";
import { infoReply } from "./info.ts";
import type { Entry } from "./journal.ts";
import { Reading } from "./reading.ts";
import type { Answer, Problem } from "./tasks.ts";

type Untimed = Omit<Answer, "seconds">;

export interface Solution {
  readonly answers: readonly Answer[];
  /** With `unsat`, what the kernel accepted. */
  readonly claim?: Claim;
}

interface Judgement {
  readonly answer: Untimed;
  readonly model?: ScriptModel;
  readonly claim?: Claim;
}

export const errorAnswer = ({ site, message }: SmtLibError | NotationError): Untimed => ({
  result: "error",
  site,
  message,
});

const textOf = ({ text }: Problem): string =>
  typeof text === "string" ? text : Buffer.from(text).toString();

function claimName({ file, language, index, count }: Problem): string {
  const stem = language === "notation" ? "statement" : basename(file).replace(/\.smt2?$/i, "");
  return count > 1 ? `${stem}_${index + 1}` : stem;
}

function hasFixedWidths(statement: Term): boolean {
  const { widths } = splitGuards(statement);
  const vectors = freeVariables(statement).filter(({ sort }) => sort === "Bits");
  return vectors.length > 0 && vectors.every((vector) => widths.get(vector)?.kind === "integer");
}

/** Why a proof of the statement is not yet `unsat`, if it is not. */
function doubtOf({ caveat, isWellSorted, sorting }: Translation): string | undefined {
  if (caveat || isWellSorted || refuteQuickly(sorting)) return caveat;
  return "no widths were found that make the problem well sorted";
}

function modelOf(translation: Translation, verdict: Verdict): ScriptModel | undefined {
  if (verdict.result !== "sat") return undefined;
  try {
    const model = new ScriptModel(translation, verdict.counterexample);
    return model.breaksScript() ? undefined : model;
  } catch (error) {
    if (error instanceof CannotEvaluate) return undefined;
    throw error;
  }
}

export class Solver {
  #last: { readonly input: number; readonly reading: Reading } | undefined;

  constructor(
    readonly means: Means,
    /** Told each finding as it is made, since the thread may be ended before the next. */
    readonly record: (entry: Entry) => void = () => {},
  ) {}

  /** With `givenUp`, a check is not searched, and is `unknown` for that reason. */
  async solve(problem: Problem, clock: Clock, givenUp?: string): Promise<Solution> {
    const answers: Untimed[] = [];
    let claim: Claim | undefined;
    try {
      if (problem.language === "notation") claim = await this.#statement(problem, clock, answers);
      else claim = await this.#check(problem, clock, answers, givenUp);
    } catch (error) {
      if (!(error instanceof SmtLibError || error instanceof NotationError)) throw error;
      answers.push(errorAnswer(error));
    }
    const { seconds, lemmaSeconds } = clock;
    const timed = answers.map((answer, i) =>
      i === 0 ? { ...answer, seconds, lemmaSeconds } : { ...answer, seconds: 0 },
    );
    return { answers: timed, claim };
  }

  async #statement(problem: Problem, clock: Clock, answers: Untimed[]): Promise<Claim | undefined> {
    const site = { file: problem.file, line: 1, column: 1 };
    const { term } = readStatement(quoteText(textOf(problem), site));
    const verdict = await decide(claimName(problem), term, this.means, clock);
    if (verdict.result === "sat") {
      const values = [...verdict.counterexample];
      answers.push({
        result: "sat",
        model: values.map(([{ name }, value]) => [name, showPlainValue(value)]),
      });
    } else
      answers.push({
        result: verdict.result,
        hasFixedWidths: hasFixedWidths(term),
        message: "reason" in verdict ? verdict.reason : undefined,
      });
    return verdict.result === "unsat" ? verdict.claim : undefined;
  }

  async #check(
    problem: Problem,
    clock: Clock,
    answers: Untimed[],
    givenUp: string | undefined,
  ): Promise<Claim | undefined> {
    const { input, file, index, count } = problem;
    if (this.#last?.input !== input)
      this.#last = { input, reading: new Reading(textOf(problem), file) };
    const { reading } = this.#last;
    const before: string[] = [];
    for (const request of reading.requestsBefore(index)) {
      if (index === 0) before.push(this.#reply(request));
    }
    const check: Check | undefined = reading.reader.checks[index];
    if (!check) {
      answers.push({ ...errorAnswer(reading.error as SmtLibError), before });
      return undefined;
    }
    let judgement: Judgement = { answer: { result: "unknown", message: givenUp } };
    if (givenUp === undefined) {
      this.record({ kind: "searching" });
      judgement = await this.judge(check, claimName(problem), clock);
    }
    const { seconds, lemmaSeconds } = clock;
    this.record({ kind: "verdict", answer: { ...judgement.answer, seconds, lemmaSeconds } });
    clock.allowReadingOn();
    const after: string[] = [];
    for (const request of reading.requestsBefore(index + 1)) {
      after.push(this.#reply(request, judgement));
    }
    const showsModel = check.requests.some(({ kind }) => kind !== "text");
    answers.push({ ...judgement.answer, before, after, showsModel });
    if (reading.error && index === count - 1) answers.push(errorAnswer(reading.error));
    return judgement.claim;
  }

  #reply(request: Request, last?: Judgement): string {
    const flag = request.kind === "text" ? request.flag : undefined;
    const text = flag ? infoReply(flag, last?.answer) : reply(request, last?.model);
    this.record({ kind: "reply", text });
    return text;
  }

  async judge(check: Check, name: string, clock: Clock): Promise<Judgement> {
    let translation: Translation;
    try {
      translation = check.translate();
    } catch (error) {
      if (error instanceof SmtLibError) return { answer: errorAnswer(error) };
      throw error;
    }
    const verdict = await decide(name, translation.statement, this.means, clock);
    const model = modelOf(translation, verdict);
    let message = verdict.result === "unknown" ? verdict.reason : undefined;
    if (verdict.result === "unsat") message = doubtOf(translation);
    if (verdict.result === "sat" && !model)
      message = "values were found, but could not be confirmed";
    const isProved = verdict.result === "unsat" && message === undefined;
    const answer: Untimed = {
      result: message === undefined ? verdict.result : "unknown",
      message,
      model: model && [...model.values].map(([name, value]) => [name, showPlainValue(value)]),
      widths: isProved ? translation.narrowing.map(check.describe) : undefined,
    };
    return { answer, model, claim: isProved ? verdict.claim : undefined };
  }
}
