// The build records how the kernel derived each bundled lemma. Replaying that is several times as
// fast as the script's search, and just as much a check: a bad record can only fail.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../system/layout.ts";
import type { Lemma } from "../tactics/lemma.ts";
import { replayExcerpt } from "./certificate/read.ts";

export const DERIVATIONS_FILE: string = join(packageRoot, "dist", "derivations.json");
export const DERIVATIONS_VERSION = 1;

export interface Derivations {
  readonly version: number;
  /** Of the sources in lemmas/. */
  readonly digest: string;
  /** By lemma name. */
  readonly excerpts: Readonly<Record<string, string>>;
}

export function readDerivations(): Derivations | undefined {
  try {
    const stored: Derivations = JSON.parse(readFileSync(DERIVATIONS_FILE, "utf8"));
    return stored.version === DERIVATIONS_VERSION ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** Gives a lemma its proof: from its record if that checks, and else from its script. */
export function deriverFor(
  library: readonly Lemma[],
  stored?: Derivations,
): (lemma: Lemma) => void {
  const byName = new Map(library.map((lemma) => [lemma.name, lemma]));
  return (lemma) => {
    const excerpt = byName.get(lemma.name) === lemma && stored?.excerpts?.[lemma.name];
    try {
      if (excerpt) replayExcerpt(excerpt, (name) => byName.get(name)?.claim);
    } catch {
      // The script decides.
    }
    if (!lemma.claim.proof) lemma.run();
  };
}
