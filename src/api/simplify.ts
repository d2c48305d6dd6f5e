// `simplify`, for programs. It runs in the caller's thread.

import type { Claim } from "../kernel/index.ts";
import { NotationError, type Quoted, splitGuards } from "../language/notation/index.ts";
import type { Toolkit } from "../proof/auto/prover.ts";
import { Lemma } from "../proof/tactics/lemma.ts";
import { isStackOverflow } from "../support/overflow.ts";
import { type DecideOptions, placed, releaseIfGrown, requireOptions } from "./decide.ts";
import { Clock, DEFAULT_SECONDS } from "./driver/clock.ts";
import { answerSubject } from "./synthesis/simplify/answer.ts";
import { type Built, quotedAssumptions, readSubject } from "./synthesis/simplify/read.ts";
import type { Step } from "./synthesis/simplify/steps.ts";
import { type Input, isText, parse, quoted } from "./terms.ts";

export interface SimplifyOptions extends DecideOptions {
  /** Hypotheses, such as `"2 <= n"`. */
  readonly assume?: string | Quoted | readonly (string | Quoted)[];
  /** Theorems to rewrite with, from left to right. One that is not proved is left out, with a warning. */
  readonly rules?: readonly Lemma[];
}

/** The fields are those of `simplify --json --steps`. With `error`, there is only a `message`. */
export interface Simplification {
  readonly result: "simplified" | "unchanged" | "error";
  readonly seconds: number;
  /** The smallest term that was proved equal. */
  readonly term?: string;
  /** The statement that the kernel accepted, with the types and the hypotheses. */
  readonly theorem?: string;
  readonly size?: number;
  readonly originalSize?: number;
  /** Each term on the way, after the given one. */
  readonly steps?: readonly Step[];
  /** The steps as a tactic, in TypeScript, that proves the theorem. */
  readonly calc?: string;
  readonly warnings?: readonly string[];
  readonly message?: string;
  /** The kernel's claim. Every claim that it cites is proved too. */
  readonly proof?: Claim;
}

export type Simplify = (term: Input, options?: SimplifyOptions) => Promise<Simplification>;

/** The guards of a whole statement give the types of its variables. */
function built(input: Input): Built {
  const parsed = parse(input);
  if (parsed.widths || parsed.term.sort !== "Bool") return parsed;
  const { body, widths } = splitGuards(parsed.term);
  return { term: body, widths, binderNames: parsed.binderNames };
}

export function simplifyWith(toolkit: Toolkit): Simplify {
  return async (input, options = {}) => {
    const { timeout = DEFAULT_SECONDS, using = [], rules = [] } = options;
    const assume = [options.assume ?? []].flat();
    requireOptions({ timeout, using });
    if (!Array.isArray(rules) || !rules.every((each) => each instanceof Lemma)) {
      throw new TypeError("rules is an array of theorems");
    }
    if (!assume.every(isText)) throw new TypeError("assume is a text, or an array of texts");
    await releaseIfGrown();
    const clock = new Clock(timeout);
    const rejections: string[] = [];
    const means = {
      using: [...new Set([...using, ...rules])],
      onRejected: ({ name }: Lemma, why: string) => rejections.push(`${name} is not used: ${why}`),
    };
    try {
      const subject = readSubject(
        isText(input) ? quoted(input) : built(input),
        quotedAssumptions(assume),
      );
      const answer = await answerSubject("term", subject, { toolkit, means, rules }, clock);
      const { claim, steps, calc, stepLimit: _, warnings: own, ...fields } = answer;
      const warnings = [...own, ...rejections];
      return {
        ...fields,
        seconds: clock.seconds,
        get steps() {
          return steps();
        },
        get calc() {
          return calc();
        },
        ...(warnings.length > 0 && { warnings }),
        proof: claim,
      };
    } catch (error) {
      const failure = { result: "error", seconds: clock.seconds } as const;
      if (error instanceof NotationError) return { ...failure, message: placed(error) };
      if (!isStackOverflow(error)) throw error;
      return { ...failure, message: "the term is nested too deeply for this thread's stack" };
    }
  };
}
