// What the server adds to the Language Server Protocol. README.md describes it for clients.
import type { Range } from "vscode-languageserver-textdocument";

/** A request, with a `textDocument` and a `position`. It gives `Goals`, or null outside a theorem. */
export const GOALS = "anywidth/goals";
/** A notification, with `Verdicts`. */
export const VERDICTS = "anywidth/verdicts";

/** It is `checking` until the text as it is now has a verdict. */
export type Standing = "checking" | "proved" | "assumed" | "blocked" | "refuted" | "failed";

export interface Theorem {
  readonly name: string;
  readonly status: Standing;
  /** Of its name. */
  readonly range: Range;
}

export interface Goals {
  readonly version: number;
  /** None if the script does not load. */
  readonly theorem?: Theorem;
  /** None on the theorem's name or statement. `before` then holds the goal that it starts as. */
  readonly step?: { readonly range: Range; readonly text: string };
  readonly before: readonly string[];
  /** None unless the step has ended, and succeeded. */
  readonly after?: readonly string[];
  /** Why the step failed, or why there are no goals. */
  readonly note?: string;
  /** Whether asking again will tell more. */
  readonly isRunning: boolean;
}

export interface Verdicts {
  readonly uri: string;
  readonly version: number;
  readonly theorems: readonly Theorem[];
  readonly isDone: boolean;
}
