// Replays a certificate file, and prints what it proves from the checked terms.

import { printDefinition, printStatement } from "../../language/notation/print.ts";
import { WHERE } from "../../runtime/export/certificate/format.ts";
import { chunksOf, linesOf } from "../../runtime/export/certificate/lines.ts";
import { replay, type Verified } from "../../runtime/export/certificate/read.ts";
import { CertificateError, type Fault } from "../../runtime/export/certificate/words.ts";
import { serve } from "../../runtime/jobs/serve.ts";

export interface PrintedClaim extends Omit<Verified, "statement"> {
  readonly statement: string;
  readonly seconds: number;
  /** The writer's remarks on how a problem was narrowed to this statement. No kernel checks them. */
  readonly widths: readonly string[];
}

export type Verification =
  | { readonly claims: readonly PrintedClaim[]; readonly definitions: readonly string[] }
  | { readonly fault: Fault; readonly line: number; readonly message: string };

function conditionOn(line: string): string[] {
  if (!line.startsWith(WHERE)) return [];
  try {
    const text: unknown = JSON.parse(line.slice(WHERE.length));
    return typeof text === "string" ? [text] : [];
  } catch {
    // Then it is a comment like any other.
    return [];
  }
}

function verify(file: string): Verification {
  const claims: PrintedClaim[] = [];
  const definitions: string[] = [];
  const widths: string[] = [];
  function* lines(): Generator<string> {
    for (const line of linesOf(chunksOf(file))) {
      widths.push(...conditionOn(line));
      yield line;
    }
  }
  let start = performance.now();
  const onClaim = (claim: Verified): void => {
    const seconds = (performance.now() - start) / 1000;
    claims.push({
      ...claim,
      statement: printStatement(claim.statement),
      seconds,
      widths: widths.splice(0),
    });
    start = performance.now();
  };
  try {
    replay(lines(), {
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
