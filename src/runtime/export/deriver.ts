// Replays the derivations that the build recorded. It needs no Node, so a browser does the same.
import type { Lemma } from "../../proof/tactics/lemma.ts";
import { replayExcerpt } from "./certificate/read.ts";

export interface Excerpts {
  /** By lemma name. */
  readonly excerpts: Readonly<Record<string, string>>;
}

/** Gives a lemma its proof: from its record if that checks, and else from its script. */
export function deriverFor(library: readonly Lemma[], stored?: Excerpts): (lemma: Lemma) => void {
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
