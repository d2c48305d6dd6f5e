import type { Proof, Term } from "../kernel/index.ts";
import type { Budget } from "../solvers/budget.ts";
import type { Lemma } from "../tactics/lemma.ts";

/** A proof of the statement that may cite lemmas not yet checked, or why the search stopped. */
export type Attempt = { readonly proof: Proof } | { readonly reason: string };

/** `auto` on a whole statement, with the bundled lemmas wired in. */
export type Prover = (statement: Term, using: readonly Lemma[], budget: Budget) => Attempt;
