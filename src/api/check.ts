import { Lemma, type LemmaReport } from "../proof/tactics/lemma.ts";

/** Runs a theorem's script, and those of all the lemmas under it, and gives its status. */
export function check(lemma: Lemma): LemmaReport {
  if (lemma instanceof Lemma) return lemma.check();
  throw new TypeError("check takes a theorem; for a statement with no script, call decide");
}
