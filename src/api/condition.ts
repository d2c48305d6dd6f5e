// `condition`, for programs. It runs in the caller's thread.

import { questionOf } from "../formats/notation/index.ts";
import type { Claim } from "../kernel/index.ts";
import type { Prover } from "../proof/auto/prover.ts";
import { type DecideOptions, inSession } from "./decide.ts";
import { findCondition } from "./synthesis/condition/answer.ts";
import { type Input, parseStatement } from "./terms.ts";

export interface ConditionOptions extends DecideOptions {
  /** The variables that the condition may use, beside the widths. The others are universal. */
  readonly over?: readonly string[];
  /** Without `over`, the condition may use the widths alone. */
  readonly widths?: boolean;
}

/** The fields are those of `condition --json`. */
export interface Condition {
  /** `exact` is an equivalence. `sufficient` is an implication, whose condition can hold. */
  readonly result: "exact" | "sufficient" | "unknown" | "error";
  readonly seconds: number;
  /** A formula with no quantifier. */
  readonly condition?: string;
  /** The statement that was proved. */
  readonly theorem?: string;
  /** With `sufficient`, values that meet the condition and the hypotheses. */
  readonly example?: Readonly<Record<string, string>>;
  readonly warnings?: readonly string[];
  readonly message?: string;
  /** The kernel's claim of `theorem`. Every claim that it cites is proved too. */
  readonly proof?: Claim;
}

export type FindCondition = (statement: Input, options?: ConditionOptions) => Promise<Condition>;

function requireLimits({ over = [], widths = false }: ConditionOptions): void {
  if (!Array.isArray(over) || !over.every((name) => typeof name === "string")) {
    throw new TypeError("over is an array of names");
  }
  if (typeof widths !== "boolean") throw new TypeError("widths is true or false");
}

export function conditionWith(prover: Prover): FindCondition {
  return async (input, options = {}) => {
    requireLimits(options);
    const { over, widths } = options;
    return inSession(prover, options, async (means, clock) => {
      const question = questionOf(parseStatement(input));
      const outcome = await findCondition("statement", question, { over, widths }, means, clock);
      const { example, ...finding } = outcome.finding;
      return {
        ...finding,
        warnings: outcome.warnings,
        ...(example && { example: Object.fromEntries(example) }),
        ...(outcome.claim && { proof: outcome.claim }),
      };
    });
  };
}
