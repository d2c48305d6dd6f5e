// What the page can ask of the engine. Each request carries its input, so any new engine can serve it.
import { releaseIfGrown } from "../../../api/decide.ts";
import { Clock, OutOfTime, timeLimitReason, type Watchdog } from "../../../api/driver/clock.ts";
import { widthVariablesOf } from "../../../api/driver/extent.ts";
import type { Means } from "../../../api/driver/search.ts";
import { type Format, InputError, type NamedProblem } from "../../../formats/format.ts";
import { termsIn } from "../../../formats/notation/outline.ts";
import type { Counterexample } from "../../../language/evaluate/index.ts";
import { NotationError, type Quoted, quoteText } from "../../../language/notation/index.ts";
import { showSite } from "../../../language/notation/site.ts";
import type { Toolkit } from "../../../proof/auto/prover.ts";
import { certificateOf } from "../../../runtime/export/certificate/write.ts";
import { once } from "../../../support/once.ts";
import { isStackOverflow } from "../../../support/overflow.ts";
import {
  type Answer,
  type AtWidth,
  FILE,
  type Heading,
  type Input,
  type Outline,
  type Service,
  type Subject,
} from "../protocol.ts";
import { solveCondition } from "./condition.ts";
import { generalAtWidth, proveGeneral } from "./general.ts";
import { formatOfInput, problemsIn } from "./problems.ts";
import { decideAtWidth, prove, type Solution } from "./proving.ts";
import { refutationOf } from "./refutation.ts";
import { solveTerm } from "./simplify.ts";
import { fixWidth, withWidth } from "./widths.ts";

const OUT_OF_STACK = /call stack|too much recursion|thread's stack/;

interface Problem extends Heading {
  /** A term to simplify has this, and no question. */
  readonly term?: Quoted;
  readonly named?: NamedProblem;
  /** These are kept while the input is the current one. */
  own?: Solution;
  general?: Solution;
}

function problemsOf({ mode, text }: Input, format: Format): Problem[] {
  if (mode === "simplify") {
    return termsIn(text).map(({ line, text }) => ({
      line,
      term: quoteText(text, { file: FILE, line, column: 1 }),
    }));
  }
  return problemsIn(text, format).map((each) => ({
    name: each.name,
    line: each.line,
    named: { ...each, read: once(each.read) },
  }));
}

const sideOf = ({ isGeneral }: Subject) => (isGeneral ? "general" : "own");

function answerToFault(error: unknown, line: number, seconds: number): Answer {
  const start = { file: FILE, line, column: 1 };
  const placed = (site: typeof start | undefined, cause: string): Answer => ({
    verdict: "error",
    message: site ? `${showSite(site)}: ${cause}` : cause,
  });
  if (error instanceof InputError) return placed(error.site, error.message);
  if (error instanceof NotationError) return placed(error.site, error.reason);
  if (error instanceof OutOfTime) return { verdict: "unknown", message: timeLimitReason(seconds) };
  if (!isStackOverflow(error)) throw error;
  return placed(start, "this is nested too deeply for this thread's stack");
}

export class Engine implements Service {
  #current: { key: string; format: Format; problems: readonly Problem[] } | undefined;

  constructor(
    readonly means: Means,
    readonly toolkit: Toolkit,
    readonly watchdog?: Watchdog,
  ) {}

  async outline(input: Input): Promise<Outline> {
    await releaseIfGrown();
    const { format, problems } = this.#read(input);
    return { format: format.name, problems: problems.map(({ name, line }) => ({ name, line })) };
  }

  async answer(subject: Subject): Promise<Answer> {
    const { answer } = await this.#solve(subject);
    if (!OUT_OF_STACK.test(answer.message ?? "")) return answer;
    return { ...answer, message: `${answer.message}\nThe command line has a far larger stack.` };
  }

  async atWidth(
    subject: Subject,
    variable: number,
    width: number,
    seconds: number,
  ): Promise<AtWidth> {
    const clock = new Clock(seconds, this.watchdog);
    const question = this.#named(subject).read();
    if (subject.isGeneral) return generalAtWidth(question, variable, width, this.means, clock);
    const free = widthVariablesOf(question.statement, question)[variable];
    const show = (values: Counterexample) => refutationOf(question, withWidth(values, free, width));
    return decideAtWidth(fixWidth(question, free, width), show, this.means, clock);
  }

  /** A proof cannot leave its engine, so after a stop the next one finds it again. */
  async certificate(subject: Subject, statement?: string): Promise<Uint8Array<ArrayBuffer>> {
    const { claim, answer } =
      this.#problem(subject)[sideOf(subject)] ?? (await this.#solve(subject));
    if (!claim || (statement ?? answer.statement) !== answer.statement) {
      throw new Error("the proof was not found again within the time limit");
    }
    const narrowings = new Map([[claim, answer.narrowings ?? []]]);
    return new Clock(0, this.watchdog).apart(() => certificateOf([claim], narrowings));
  }

  #read(input: Input): { format: Format; problems: readonly Problem[] } {
    const key = JSON.stringify(input);
    if (this.#current?.key === key) return this.#current;
    const format = formatOfInput(input);
    this.#current = { key, format, problems: problemsOf(input, format) };
    return this.#current;
  }

  #problem({ input, index }: Subject): Problem {
    return this.#read(input).problems[index];
  }

  #named(subject: Subject): NamedProblem {
    return this.#problem(subject).named as NamedProblem;
  }

  async #solve(subject: Subject): Promise<Solution> {
    const { seconds } = subject.input;
    try {
      const solution = await this.#search(subject, new Clock(seconds, this.watchdog));
      this.#problem(subject)[sideOf(subject)] = solution;
      return solution;
    } catch (error) {
      return { answer: answerToFault(error, this.#problem(subject).line, seconds) };
    }
  }

  async #search(subject: Subject, clock: Clock): Promise<Solution> {
    const { input, isGeneral } = subject;
    const { term, line, name = "statement" } = this.#problem(subject);
    if (term) return solveTerm(term, input.assume, this.toolkit, this.means, clock);
    const problem = this.#named(subject);
    if (isGeneral) return proveGeneral(name, problem.read(), this.means, clock);
    if (input.mode === "prove") return prove(name, problem, this.means, clock);
    const label =
      this.#read(input).problems.length > 1 ? (problem.name ?? `line ${line}`) : undefined;
    return solveCondition({ name, question: problem.read(), label }, input, this.means, clock);
  }
}
