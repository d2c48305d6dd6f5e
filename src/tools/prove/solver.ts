// Answers problems in this thread: it hands each to its reader, and the question to the driver.
import { answerQuestion } from "../../api/driver/answer.ts";
import type { Clock } from "../../api/driver/clock.ts";
import { answerGeneral, type General, outOfTime } from "../../api/driver/general.ts";
import type { Means } from "../../api/driver/search.ts";
import { InputError, type NamedProblem, type Question } from "../../formats/format.ts";
import { reply, type ScriptModel } from "../../formats/smtlib/model.ts";
import { questionOfCheck } from "../../formats/smtlib/question.ts";
import { Reading } from "../../formats/smtlib/reading.ts";
import type { Check, Request } from "../../formats/smtlib/script.ts";
import { hasFixedWidths, readQuestion } from "../../formats/statement/index.ts";
import type { Claim } from "../../kernel/index.ts";
import { infoReply } from "./info.ts";
import type { Entry } from "./journal.ts";
import { nameOf } from "./names.ts";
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

export const errorAnswer = ({ site, message }: InputError): Untimed => ({
  result: "error",
  site,
  message,
});

const textOf = ({ text }: Problem): string =>
  typeof text === "string" ? text : Buffer.from(text).toString();

export class Solver {
  #last: { readonly input: number; readonly reading: Reading } | undefined;
  #rules: { readonly input: number; readonly all: readonly NamedProblem[] } | undefined;

  constructor(
    readonly means: Means,
    /** Told each finding as it is made, since the thread may be ended before the next. */
    readonly record: (entry: Entry) => void = () => {},
    /** Whether a rule at fixed widths is also decided at symbolic ones. */
    readonly triesGeneral: boolean = true,
  ) {}

  /** With `givenUp`, a check is not searched, and is `unknown` for that reason. */
  async solve(problem: Problem, clock: Clock, givenUp?: string): Promise<Solution> {
    const answers: Untimed[] = [];
    let claim: Claim | undefined;
    try {
      if (problem.condition) claim = await this.#condition(problem, clock, answers);
      else if (problem.simplify) claim = await this.#term(problem, clock, answers);
      else if (problem.language === "notation")
        claim = await this.#statement(problem, clock, answers);
      else if (problem.rule) claim = await this.#rule(problem, clock, answers);
      else claim = await this.#check(problem, clock, answers, givenUp);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      answers.push(errorAnswer(error));
    }
    const { seconds, lemmaSeconds } = clock;
    const timed = answers.map((answer, i) =>
      i === 0 ? { ...answer, seconds, lemmaSeconds } : { ...answer, seconds: 0 },
    );
    return { answers: timed, claim };
  }

  async #term(problem: Problem, clock: Clock, answers: Untimed[]): Promise<Claim | undefined> {
    const { simplifyProblem } = await clock.apart(() => import("./simplifying.ts"));
    const { answer, claim } = await simplifyProblem(problem, textOf(problem), this.means, clock);
    answers.push(answer);
    return claim;
  }

  async #statement(problem: Problem, clock: Clock, answers: Untimed[]): Promise<Claim | undefined> {
    const question = readQuestion(textOf(problem), problem.file);
    const { finding, claim } = await answerQuestion(nameOf(problem), question, this.means, clock);
    answers.push({ ...finding, hasFixedWidths: hasFixedWidths(question.statement) });
    return claim;
  }

  async #condition(problem: Problem, clock: Clock, answers: Untimed[]): Promise<Claim | undefined> {
    const { conditionFor } = await clock.apart(() => import("./conditions.ts"));
    const question = await this.question(problem, clock);
    const { answer, claim } = await conditionFor(problem, question, this.means, clock, this.record);
    answers.push(answer);
    return claim;
  }

  /** What a problem asks. Throws an `InputError` if it cannot be read. */
  async question(problem: Problem, clock: Clock): Promise<Question> {
    if (problem.language === "notation") return readQuestion(textOf(problem), problem.file);
    if (problem.rule) return (await this.#named(problem, clock)).read();
    const reading = this.#readingOf(problem);
    for (const _request of reading.requestsBefore(problem.index));
    const check: Check | undefined = reading.reader.checks[problem.index];
    if (!check) throw reading.error;
    return questionOfCheck(check);
  }

  #readingOf(problem: Problem): Reading {
    const { input, file } = problem;
    if (this.#last?.input !== input)
      this.#last = { input, reading: new Reading(textOf(problem), file) };
    return this.#last.reading;
  }

  async #named(problem: Problem, clock: Clock): Promise<NamedProblem> {
    const { input, file, language, index } = problem;
    if (this.#rules?.input !== input) {
      const { formatNamed } = await clock.apart(() => import("../../formats/index.ts"));
      this.#rules = { input, all: formatNamed(language)?.problemsIn(textOf(problem), file) ?? [] };
    }
    return this.#rules.all[index];
  }

  async #rule(problem: Problem, clock: Clock, answers: Untimed[]): Promise<Claim | undefined> {
    const { name, read } = await this.#named(problem, clock);
    const question = read();
    const { finding, claim } = await answerQuestion(name, question, this.means, clock);
    let general: General | undefined;
    if (question.generalize && this.triesGeneral) {
      const { seconds, lemmaSeconds } = clock;
      const answer = { ...finding, general: outOfTime(clock), seconds, lemmaSeconds };
      this.record({ kind: "verdict", answer });
      general = await answerGeneral(name, question, this.means, clock);
    }
    answers.push({ ...finding, general });
    return claim;
  }

  async #check(
    problem: Problem,
    clock: Clock,
    answers: Untimed[],
    givenUp: string | undefined,
  ): Promise<Claim | undefined> {
    const { index, count } = problem;
    const reading = this.#readingOf(problem);
    const before: string[] = [];
    for (const request of reading.requestsBefore(index)) {
      if (index === 0) before.push(this.#reply(request));
    }
    const check: Check | undefined = reading.reader.checks[index];
    if (!check) {
      answers.push({ ...errorAnswer(reading.error as InputError), before });
      return undefined;
    }
    let judgement: Judgement = { answer: { result: "unknown", message: givenUp } };
    if (givenUp === undefined) {
      this.record({ kind: "searching" });
      judgement = await this.judge(check, nameOf(problem), clock);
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
    let model: ScriptModel | undefined;
    try {
      const question = questionOfCheck(check, (found) => {
        model = found;
      });
      const { finding, claim } = await answerQuestion(name, question, this.means, clock);
      return { answer: finding, model, claim };
    } catch (error) {
      if (error instanceof InputError) return { answer: errorAnswer(error) };
      throw error;
    }
  }
}
