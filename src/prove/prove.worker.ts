import { deriverFor } from "../export/deriver.ts";
import { loadLibrary } from "../project/library.ts";
import { serveProblems } from "./worker.ts";

let derive = deriverFor([]);

serveProblems(
  async () => {
    const { prover, lemmas, derivations } = await loadLibrary();
    derive = deriverFor(lemmas, derivations);
    return prover;
  },
  (lemma) => derive(lemma),
);
