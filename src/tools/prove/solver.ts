// Answers problems in this thread: it hands each to its format, and then to the driver.
import type { Clock } from "../../api/driver/clock.ts";
import { answerProblem, errorAnswer, timed } from "../../api/driver/problem.ts";
import type { Means } from "../../api/driver/search.ts";
import { InputError, type NamedProblem } from "../../formats/format.ts";
import { formatNamed } from "../../formats/index.ts";
import type { Claim } from "../../kernel/index.ts";
import { packageVersion } from "../../runtime/system/layout.ts";
import type { Entry } from "./journal.ts";
import { nameOf } from "./names.ts";
import type { Answer, Omissions, Problem } from "./tasks.ts";

export interface Solution {
  readonly answers: readonly Answer[];
  /** With a proof, what the kernel accepted. */
  readonly claim?: Claim;
}

const textOf = ({ text }: Pick<Problem, "text">): string =>
  typeof text === "string" ? text : Buffer.from(text).toString();

export class Solver {
  #last: { readonly input: number; readonly all: readonly NamedProblem[] } | undefined;

  constructor(
    readonly means: Means,
    /** Told each finding as it is made, since the thread may be ended before the next. */
    readonly record: (entry: Entry) => void = () => {},
    readonly omissions: Omissions = {},
  ) {}

  /** The first call for an input goes through all of it, so it comes before a clock is started. */
  find(problem: Problem): NamedProblem {
    const { input, file, language, index, after } = problem;
    if (this.#last?.input !== input) {
      const [format, text] = [formatNamed(language), textOf(problem)];
      const all = after
        ? format?.changesIn?.(text, file, { ...after, text: textOf(after) })
        : format?.problemsIn(text, file);
      this.#last = { input, all: all ?? [] };
    }
    return this.#last.all[index];
  }

  /** With `givenUp`, a check is not searched, and is `unknown` for that reason. */
  async solve(problem: Problem, clock: Clock, givenUp?: string): Promise<Solution> {
    const { means, record } = this;
    if (!problem.condition && !problem.simplify) {
      const asking = { means, clock, record, givenUp, ...this.omissions, version: packageVersion };
      return answerProblem(nameOf(problem), this.find(problem), asking);
    }
    try {
      const { answer, claim } = await this.#synthesize(problem, clock);
      return { answers: [timed(answer, clock)], claim };
    } catch (error) {
      if (error instanceof InputError) return { answers: [timed(errorAnswer(error), clock)] };
      throw error;
    }
  }

  async #synthesize(problem: Problem, clock: Clock) {
    if (problem.simplify) {
      const { simplifyProblem } = await clock.apart(() => import("./simplifying.ts"));
      return simplifyProblem(problem, textOf(problem), this.means, clock);
    }
    const { conditionFor } = await clock.apart(() => import("./conditions.ts"));
    return conditionFor(problem, this.find(problem).read(), this.means, clock, this.record);
  }
}
