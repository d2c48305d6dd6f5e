// Provers that are small enough to be told how to misbehave.

import { rules } from "../../src/kernel/index.ts";
import type { Prover } from "../../src/proof/auto/prover.ts";
import { Smt } from "../../src/proof/solvers/smt.ts";

/** Cites a lemma that has the very statement, or else uses logic and linear arithmetic alone. */
export const smallProver: Prover = (statement, using, budget) => {
  const lemma = using.find(({ claim }) => claim.statement === statement);
  const proof = lemma
    ? rules.cite(lemma.claim)
    : new Smt(budget, { about: () => [] }).prove([], statement);
  return proof ? { proof } : { reason: "it needs more than logic" };
};
