import { deriverFor } from "../../runtime/export/deriver.ts";
import { loadLibrary } from "../../runtime/project/library.ts";
import { tuneForSearch } from "../../runtime/system/v8.ts";
import { serveProblems } from "./worker.ts";

tuneForSearch();

let derive = deriverFor([]);

serveProblems(
  async () => {
    const { prover, lemmas, derivations } = await loadLibrary();
    derive = deriverFor(lemmas, derivations);
    return prover;
  },
  (lemma) => derive(lemma),
);
