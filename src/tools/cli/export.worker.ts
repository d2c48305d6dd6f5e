// Runs scripts one theorem at a time, and then exports them. All the proofs stay in this thread.

import { type Claim, KernelError, unprovedClaims } from "../../kernel/index.ts";
import { scrutinize, showCounterexample } from "../../language/evaluate/index.ts";
import { type Lemma, lemmaOf } from "../../proof/tactics/lemma.ts";
import { claimsUnder } from "../../runtime/export/contents.ts";
import { type Destinations, type ExportedFile, exportFiles } from "../../runtime/export/index.ts";
import { announce, serve } from "../../runtime/jobs/serve.ts";
import { loadScripts } from "../../runtime/project/load.ts";
import { showPlace } from "../../runtime/system/files.ts";
import { selectByName } from "../check/select.ts";

export interface Setup {
  readonly paths: readonly string[];
  readonly only?: readonly string[];
  readonly to: Destinations;
}

/** After one more lemma has run. `total` grows as citations are found. */
export interface Advance {
  readonly name?: string;
  readonly total: number;
}

export interface Result {
  /** If there are any, nothing is exported. */
  readonly failures: readonly string[];
  readonly files: readonly ExportedFile[];
  readonly claims: number;
  readonly assumptions: readonly string[];
}

export type Task = "advance" | "finish";

/** A false assumption would let Coq prove anything. */
function refutation(lemma: Lemma): string | undefined {
  const { counterexample } = scrutinize(lemma.statement.term);
  return counterexample && `it is false:\n${showCounterexample(counterexample)}`;
}

serve(async ({ paths, only, to }: Setup) => {
  const theorems = await loadScripts(paths);
  const roots = only ? selectByName(theorems, only) : theorems;
  const lemmas = new Set(roots);
  const pending = lemmas.values();
  const failures: string[] = [];

  const advance = (): Advance => {
    const lemma = pending.next().value;
    if (!lemma) return { total: lemmas.size };
    announce(lemma.name);
    const failure = lemma.run();
    const reason = failure?.reason ?? (lemma.isAssumed ? refutation(lemma) : undefined);
    if (reason === undefined) {
      for (const cited of lemma.claim.citations) lemmas.add(lemmaOf(cited) ?? lemma);
    } else {
      const site = failure?.site ?? lemma.site;
      failures.push(`${site ? `${showPlace(site)}: ` : ""}${lemma.name}: ${reason}`);
    }
    return { name: lemma.name, total: lemmas.size };
  };

  const finish = (): Result => {
    const nothing = { files: [], claims: 0, assumptions: [] };
    if (failures.length > 0) return { ...nothing, failures };
    announce("the export");
    const claims: Claim[] = roots.map((lemma) => lemma.claim);
    try {
      const assumptions = [...new Set(claims.flatMap(unprovedClaims))].map(({ name }) => name);
      const files = exportFiles(claims, to);
      return { failures, files, claims: claimsUnder(claims).length, assumptions };
    } catch (error) {
      if (error instanceof KernelError) return { ...nothing, failures: [error.message] };
      throw error;
    }
  };
  return (task: Task) => (task === "advance" ? advance() : finish());
});
