// `decide`, for programs. It runs in the caller's thread.

import { questionOf } from "../formats/notation/index.ts";
import { type Claim, releaseTerms, termCount } from "../kernel/index.ts";
import { NotationError } from "../language/notation/index.ts";
import { showSite } from "../language/notation/site.ts";
import type { Prover } from "../proof/auto/prover.ts";
import { Lemma } from "../proof/tactics/lemma.ts";
import { answerQuestion } from "./driver/answer.ts";
import { Clock, DEFAULT_SECONDS } from "./driver/clock.ts";
import type { Means } from "./driver/search.ts";
import { type Input, parseStatement } from "./terms.ts";

export interface DecideOptions {
  /** Seconds of search. The default is 10. Checking the lemmas that a proof cites does not count. */
  readonly timeout?: number;
  /** More lemmas to use. One that is not proved is left out, with a warning. */
  readonly using?: readonly Lemma[];
}

/** The fields are those of `prove --json`. */
export interface Decision {
  /** `unsat` means that the statement is true, and `sat` that it is false. */
  readonly result: "unsat" | "sat" | "unknown" | "error";
  readonly seconds: number;
  /** With `sat`, a value for each variable: `{ n: "1", x: "#b1" }`. */
  readonly model?: Readonly<Record<string, string>>;
  readonly widths?: readonly string[];
  readonly warnings?: readonly string[];
  readonly message?: string;
  /** With `sat`, that the statement seems to hold at other widths. */
  readonly hint?: string;
  /** With `unsat`, the kernel's claim. Every claim that it cites is proved too. */
  readonly proof?: Claim;
}

export type Decide = (statement: Input, options?: DecideOptions) => Promise<Decision>;

/** How many new terms may pile up before those that nothing holds are given back. */
const TERMS_BETWEEN_RELEASES = 20_000;
const NO_LEMMAS: readonly Lemma[] = [];

let termsAtRelease = 0;

export async function releaseIfGrown(): Promise<void> {
  if (termCount() - termsAtRelease < TERMS_BETWEEN_RELEASES) return;
  termsAtRelease = termCount();
  releaseTerms();
  // JavaScript keeps weakly held objects until the event loop turns, and `await` alone never turns it.
  await new Promise((resume) => setTimeout(resume));
}

export function requireOptions({ timeout, using }: Required<DecideOptions>): void {
  if (typeof timeout !== "number" || !(timeout > 0)) {
    throw new TypeError("timeout is a number of seconds above 0");
  }
  if (!Array.isArray(using) || !using.every((each) => each instanceof Lemma)) {
    throw new TypeError("using is an array of theorems");
  }
}

/** What every answer to a program has. */
interface Timed {
  readonly seconds: number;
  readonly warnings?: readonly string[];
}

interface Session {
  readonly means: Means;
  /** A warning for each lemma of `using` that has been left out. */
  readonly rejections: string[];
  /** The clock of one more problem. */
  start(): Promise<Clock>;
}

export function sessionWith(
  prover: Prover,
  { timeout = DEFAULT_SECONDS, using = NO_LEMMAS }: DecideOptions,
): Session {
  requireOptions({ timeout, using });
  const rejections: string[] = [];
  const means: Means = {
    prover: async () => prover,
    // The prover indexes each array once, and the caller may change theirs.
    using: using.length > 0 ? [...using] : NO_LEMMAS,
    onRejected: ({ name }, why) => rejections.push(`${name} is not used: ${why}`),
  };
  return { means, rejections, start: () => releaseIfGrown().then(() => new Clock(timeout)) };
}

/** Runs one search. Text that cannot be read gives an answer, and is not thrown. */
export async function inSession<Answer extends Pick<Timed, "warnings">>(
  prover: Prover,
  options: DecideOptions,
  search: (means: Means, clock: Clock) => Promise<Answer>,
): Promise<Timed & (Omit<Answer, "warnings"> | { result: "error"; message: string })> {
  const { means, rejections, start } = sessionWith(prover, options);
  const clock = await start();
  try {
    const { warnings: own = [], ...answer } = await search(means, clock);
    const warnings = [...own, ...rejections];
    return { ...answer, seconds: clock.seconds, ...(warnings.length > 0 && { warnings }) };
  } catch (error) {
    if (!(error instanceof NotationError)) throw error;
    return { result: "error", seconds: clock.seconds, message: placed(error) };
  }
}

export function decideWith(prover: Prover): Decide {
  return (input, options = {}) =>
    inSession(prover, options, async (means, clock) => {
      const question = questionOf(parseStatement(input));
      const { finding, claim } = await answerQuestion("statement", question, means, clock);
      const { result, model, message, hint, warnings } = finding;
      return {
        result,
        warnings,
        ...(model && { model: Object.fromEntries(model) }),
        ...(message !== undefined && { message }),
        ...(hint !== undefined && { hint }),
        ...(claim && { proof: claim }),
      };
    });
}

export const placed = ({ site, message }: NotationError): string =>
  site ? `${showSite(site)}: ${message}` : message;
