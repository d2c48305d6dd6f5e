// What an audit finds, as plain data. Every view reads this, the page in a browser too.

import type { Tried } from "../../language/evaluate/sanity.ts";
import type { RowReport } from "../../support/ledger.ts";
import type { Status } from "../check/verdicts.ts";

export const FORMAT_VERSION = 1;

export interface Definition {
  /** Unique among the audit's lemmas and definitions: the name, with a suffix if that is taken. */
  readonly id: string;
  readonly name: string;
  readonly equations: readonly string[];
  readonly bundled?: boolean;
  /** The definitions that its equations mention. */
  readonly mentions: readonly string[];
}

/** One tactic of a script, as it ran. */
export interface Step {
  /** How many steps enclose this one. */
  readonly depth: number;
  readonly tactic: string;
  readonly line?: number;
  readonly goal: string;
  readonly subgoals: readonly string[];
  /** The script stopped at this step, or at one inside it. */
  readonly hasFailed?: boolean;
}

/** The sides of a statement of the form `condition <-> exists x, literal`. */
export interface Equivalence {
  readonly condition: string;
  readonly literal: string;
}

/** What is read from one lemma's terms and from its own proof. */
export interface Facts {
  /** The statement without its outermost `forall`. */
  readonly body: string;
  readonly equivalence?: Equivalence;
  /** It only gives the length of a list. */
  readonly isLengthLemma: boolean;
  /** The definitions that its statement mentions. */
  readonly mentions: readonly string[];
  /** The definitions whose equations its own proof uses. */
  readonly unfolds: readonly string[];
  readonly kernelSteps: number;
  readonly witnesses: readonly string[];
  /** The strategies that `auto` ran, if the script uses it. */
  readonly search?: readonly RowReport[];
  readonly tried?: Tried;
  readonly steps?: readonly Step[];
}

export interface AuditedLemma extends Facts {
  /** It has the name of a cell in the table of equivalences, and states something else. */
  readonly isMisnamed?: boolean;
  /** It comes with a definition, and nobody wrote it. */
  readonly isGenerated?: boolean;
  /** As a definition's. */
  readonly id: string;
  readonly name: string;
  readonly file: string;
  readonly line?: number;
  readonly statement: string;
  readonly status: Status;
  /** Set if it has no proof on purpose: an `assumed` rule, or a goal left with `sorry`. */
  readonly assumption?: "rule" | "goal";
  /** If it failed or is refuted: why. What it would have cited is then unknown. */
  readonly problem?: string;
  readonly warnings: readonly string[];
  /** The lemmas that the kernel's proof cites directly. */
  readonly cites: readonly string[];
  /** The comment above it in its script. Only the page has this. */
  readonly comment?: string;
}

export interface Audit {
  /** The theorems that were asked for. */
  readonly roots: readonly string[];
  /** Those, and all that they rest on. */
  readonly lemmas: readonly AuditedLemma[];
  readonly definitions: readonly Definition[];
}
