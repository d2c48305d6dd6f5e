import { deriverFor, readDerivations } from "../export/derivations.ts";
import { loadLibrary } from "../project/load.ts";
import { serveProblems } from "./worker.ts";

let derive = deriverFor([]);

serveProblems(
  async () => {
    const { prover, lemmas } = await loadLibrary();
    derive = deriverFor(lemmas, readDerivations());
    return prover;
  },
  (lemma) => derive(lemma),
);
