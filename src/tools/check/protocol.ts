// What the checker and its workers say to each other.

import type { Site } from "../../language/notation/site.ts";
import type { Failure } from "../../proof/tactics/lemma.ts";
import type { Problem, Project } from "../../runtime/project/scripts.ts";
import type { Place } from "../../runtime/system/files.ts";

/** Names a declared lemma in every thread and run: its script, and its name. */
export type Id = string;

export interface Setup {
  readonly project: Project;
  /** Only the lock file needs definitions, and printing them takes time. */
  readonly withDefinitions: boolean;
}

export interface Listing {
  /** Every lemma that is loaded. A theorem is one that the paths asked for. */
  readonly lemmas: readonly Listed[];
  readonly problems: readonly Problem[];
}

export interface Listed {
  readonly id: Id;
  readonly name: string;
  readonly script: string;
  readonly isTheorem: boolean;
  readonly hasTags?: boolean;
  /** Where it is declared. Finding that takes time, so most listings leave it out. */
  readonly site?: Site;
}

export interface PrintedDefinition {
  readonly name: string;
  readonly text: string;
  readonly expanded?: string;
}

export interface Description {
  readonly name: string;
  readonly place: Place;
  /** Empty, like the fingerprint, if the statement cannot be read. */
  readonly statement: string;
  /** The statement without its `let`s, if it has any. An older lock file holds this. */
  readonly expanded?: string;
  readonly isPrivate?: boolean;
  readonly isGenerated?: boolean;
  readonly fingerprint: string;
  readonly definitions: readonly PrintedDefinition[];
  /** It has the name of a cell in the table of equivalences, and states something else. */
  readonly isMisnamed?: boolean;
}

export interface Citation {
  readonly id: Id;
  readonly fingerprint: string;
}

/** A sign that a statement does not say what was meant. With no place, it is the theorem's. */
export interface Warning {
  readonly place?: Place;
  readonly text: string;
}

/** What became of one lemma's own script, whatever becomes of the lemmas that it cites. */
export interface Outcome {
  /** `derived`: the kernel took a proof of the statement from the citations and the gaps. */
  readonly kind: "derived" | "assumed" | "refuted" | "failed";
  readonly fingerprint: string;
  readonly citations: readonly Citation[];
  /** The goals left with `sorry`. */
  readonly gaps: readonly Description[];
  /** The same as goals, with the names of their hypotheses. */
  readonly unfinishedGoals?: readonly string[];
  readonly warnings: readonly Warning[];
  readonly failure?: Failure;
  readonly counterexample?: string;
  /** That a refuted statement seems to hold at other widths. */
  readonly hint?: string;
  readonly seconds: number;
}

export type Task =
  | { readonly kind: "list" }
  | { readonly kind: "describe"; readonly ids: readonly Id[] }
  | { readonly kind: "check"; readonly id: Id };

export interface Answers {
  readonly list: Listing;
  readonly describe: readonly Description[];
  readonly check: Outcome;
}
