// Replays a certificate file, and prints what it proves from the checked terms.
import { printDefinition, printStatement } from "../notation/print.ts";
import { serve } from "../project/serve.ts";
import { chunksOf, linesOf } from "./certificate/lines.ts";
import { replay, type Verified } from "./certificate/read.ts";
import { CertificateError, type Fault } from "./certificate/words.ts";

export interface PrintedClaim extends Omit<Verified, "statement"> {
  readonly statement: string;
  readonly seconds: number;
}

export type Verification =
  | { readonly claims: readonly PrintedClaim[]; readonly definitions: readonly string[] }
  | { readonly fault: Fault; readonly line: number; readonly message: string };

function verify(file: string): Verification {
  const claims: PrintedClaim[] = [];
  const definitions: string[] = [];
  let start = performance.now();
  const onClaim = (claim: Verified): void => {
    const seconds = (performance.now() - start) / 1000;
    claims.push({ ...claim, statement: printStatement(claim.statement), seconds });
    start = performance.now();
  };
  try {
    replay(linesOf(chunksOf(file)), {
      onClaim,
      onDefinition: (operator) => definitions.push(printDefinition(operator)),
    });
    return { claims, definitions };
  } catch (error) {
    if (!(error instanceof CertificateError)) throw error;
    return { fault: error.fault, line: error.line, message: error.message };
  }
}

serve(() => verify);
