// What the page can ask of the engine. Each request carries its input, so any new engine can serve it.
import { releaseIfGrown } from "../../../api/decide.ts";
import { Clock, OutOfTime, timeLimitReason, type Watchdog } from "../../../api/driver/clock.ts";
import type { Means } from "../../../api/driver/search.ts";
import { InputError } from "../../../formats/format.ts";
import { questionOf } from "../../../formats/notation/index.ts";
import { isStackOverflow } from "../../../language/evaluate/overflow.ts";
import { NotationError, type Quoted, readStatement } from "../../../language/notation/index.ts";
import { showSite } from "../../../language/notation/site.ts";
import type { Toolkit } from "../../../proof/auto/prover.ts";
import { certificateOf } from "../../../runtime/export/certificate/write.ts";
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
import { boundsOf, poseGeneral } from "./general.ts";
import { formatOfInput, problemsIn, statementsIn, termsIn } from "./problems.ts";
import { decideAtWidth, type Posed, prove, type Solution } from "./proving.ts";
import { solveTerm } from "./simplify.ts";

const OUT_OF_STACK = /call stack|too much recursion|thread's stack/;

/** What is kept of one subject while its input is the current one. */
interface Kept {
  posed?: Posed;
  solution?: Solution;
}

interface Problem extends Heading {
  /** A term to simplify has no question. */
  readonly term?: Quoted;
  readonly pose: () => Posed;
  readonly own: Kept;
  readonly general: Kept;
}

function problemsOf({ mode, text }: Input, format: string): Problem[] {
  const problem = ({ name, line }: Heading, pose: () => Posed, term?: Quoted): Problem => ({
    name,
    line,
    term,
    pose,
    own: {},
    general: {},
  });
  if (format !== "notation") {
    return problemsIn(text, format).map((each) =>
      problem(each, () => ({ name: each.name ?? "", question: each.read() })),
    );
  }
  const isTerm = mode === "simplify";
  return (isTerm ? termsIn(text) : statementsIn(text)).map(({ quoted, ...heading }) => {
    const pose = (): Posed => ({ name: "statement", question: questionOf(readStatement(quoted)) });
    return problem(heading, pose, isTerm ? quoted : undefined);
  });
}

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
  #current: { key: string; format: string; problems: readonly Problem[] } | undefined;

  constructor(
    readonly means: Means,
    readonly toolkit: Toolkit,
    readonly watchdog?: Watchdog,
  ) {}

  async outline(input: Input): Promise<Outline> {
    await releaseIfGrown();
    const { format, problems } = this.#read(input);
    return { format, problems: problems.map(({ name, line }) => ({ name, line })) };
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
    const posed = this.#pose(subject);
    const clock = new Clock(seconds, this.watchdog);
    return decideAtWidth(posed, variable, width, this.means, clock);
  }

  /** A proof cannot leave its engine, so after a stop the next one finds it again. */
  async certificate(subject: Subject, statement?: string): Promise<Uint8Array<ArrayBuffer>> {
    const { claim, answer } = this.#kept(subject).solution ?? (await this.#solve(subject));
    if (!claim || (statement ?? answer.statement) !== answer.statement) {
      throw new Error("the proof was not found again within the time limit");
    }
    const narrowings = new Map([[claim, answer.narrowings ?? []]]);
    return new Clock(0, this.watchdog).apart(() => certificateOf([claim], narrowings));
  }

  #read(input: Input): { format: string; problems: readonly Problem[] } {
    const key = JSON.stringify(input);
    if (this.#current?.key === key) return this.#current;
    const format = formatOfInput(input);
    this.#current = { key, format, problems: problemsOf(input, format) };
    return this.#current;
  }

  #problem({ input, index }: Subject): Problem {
    return this.#read(input).problems[index];
  }

  #kept(subject: Subject): Kept {
    return this.#problem(subject)[subject.isGeneral ? "general" : "own"];
  }

  #pose(subject: Subject, clock = new Clock(subject.input.seconds, this.watchdog)): Posed {
    const kept = this.#kept(subject);
    kept.posed ??= subject.isGeneral
      ? poseGeneral(this.#pose({ ...subject, isGeneral: false }, clock), clock)
      : this.#problem(subject).pose();
    return kept.posed;
  }

  async #solve(subject: Subject): Promise<Solution> {
    const { seconds } = subject.input;
    try {
      const solution = await this.#search(subject, new Clock(seconds, this.watchdog));
      this.#kept(subject).solution = solution;
      return solution;
    } catch (error) {
      return { answer: answerToFault(error, this.#problem(subject).line, seconds) };
    }
  }

  async #search(subject: Subject, clock: Clock): Promise<Solution> {
    const { mode, over, assume } = subject.input;
    const { term } = this.#problem(subject);
    if (term) return solveTerm(term, assume, this.toolkit, this.means, clock);
    const posed = this.#pose(subject, clock);
    if (mode === "condition") return solveCondition(posed, over, this.means, clock);
    const solution = await prove(posed, this.means, clock);
    if (!subject.isGeneral || solution.answer.verdict !== "false") return solution;
    const message = await boundsOf(
      this.#pose({ ...subject, isGeneral: false }, clock),
      this.means,
      clock,
    );
    return { answer: { ...solution.answer, message, narrowings: posed.question.widths } };
  }
}
