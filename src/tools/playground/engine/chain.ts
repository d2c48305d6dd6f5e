// The lemmas under a proof, as data for the page.

import { type Claim, stepsOf } from "../../../kernel/index.ts";
import { printStatement } from "../../../language/notation/index.ts";
import { lemmaOf } from "../../../proof/tactics/lemma.ts";
import { claimsUnder } from "../../../runtime/export/contents.ts";
import type { Chain } from "../protocol.ts";

interface Facts {
  readonly statement: string;
  readonly steps: number;
  /** The length of the longest chain of citations under it. */
  readonly depth: number;
}

const known = new WeakMap<Claim, Facts>();

function factsOf(claim: Claim): Facts {
  const facts = known.get(claim) ?? {
    statement: printStatement(claim.statement, lemmaOf(claim)?.statement.binderNames),
    steps: claim.proof ? stepsOf(claim.proof).length : 0,
    depth: Math.max(0, ...claim.citations.map((cited) => factsOf(cited).depth + 1)),
  };
  known.set(claim, facts);
  return facts;
}

export function chainOf(root: Claim): Chain {
  const claims = claimsUnder([root]);
  const positions = new Map(claims.map((claim, position) => [claim, position]));
  return claims.map((claim) => {
    const { statement, steps } = factsOf(claim);
    const cites = claim.citations
      .toSorted((a, b) => factsOf(b).depth - factsOf(a).depth)
      .map((cited) => positions.get(cited) as number);
    return { name: claim.name, statement, steps, cites };
  });
}
