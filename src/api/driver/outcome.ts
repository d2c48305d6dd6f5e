// What the driver finds out about one question.
import type { Conjecture, Explanation } from "../../formats/format.ts";
import type { Claim } from "../../kernel/index.ts";
import type { Counterexample } from "../../language/evaluate/index.ts";

export interface Finding {
  readonly result: "unsat" | "sat" | "unknown";
  readonly model?: Explanation["model"];
  /** Why the result is `unknown`, what goes wrong in the model, or what the proof covers. */
  readonly message?: string;
  /** More lines after the message, such as the table of a run. */
  readonly details?: readonly string[];
  /** With `unsat`, the conditions that narrow what was proved, each with its place. */
  readonly widths?: readonly string[];
  /** With `unsat`, kinds of input that the proof does not cover, such as "undef inputs". */
  readonly excludes?: readonly string[];
  /** With `sat`, that the statement seems to hold at other widths. */
  readonly hint?: string;
  /** Signs that the statement does not say what its author meant. */
  readonly warnings?: readonly string[];
}

export interface Outcome {
  readonly finding: Finding;
  /** With `unsat`, what the kernel accepted. */
  readonly claim?: Claim;
  /** With `sat`, the values of the statement's own variables. */
  readonly counterexample?: Counterexample;
  /** What the counterexample is one of, if that says more than the question's statement. */
  readonly refuted?: Conjecture;
}
