// What the auditor and its workers say to each other.
import type { Id, Listing, Outcome } from "../check/protocol.ts";
import type { Examined } from "../check/verdicts.ts";
import type { Definition, Facts } from "./model.ts";

/** Each level adds to the one before it: citations alone, the kernel's steps, the script's steps. */
export type Detail = "citations" | "proofs" | "scripts";

export interface Request {
  readonly id: Id;
  readonly detail: Detail;
  /** From the cache. It is used if its fingerprints still hold. */
  readonly remembered?: Outcome;
}

/** Here a definition's id is its fingerprint, which is the same in every thread. */
export interface Inspection extends Examined {
  readonly facts: Facts;
  /** One for each of the outcome's gaps. */
  readonly gaps: readonly Facts[];
  readonly definitions: readonly Definition[];
}

export interface Contents extends Listing {
  /** The names of the bundled operators. */
  readonly operators: readonly string[];
}

export type Task = "list" | Request;
export type Answer = Contents | Inspection;

/** For a lemma that could not be inspected, or did not need to be. */
export const NO_FACTS: Facts = {
  body: "",
  isLengthLemma: false,
  mentions: [],
  unfolds: [],
  kernelSteps: 0,
  witnesses: [],
};
