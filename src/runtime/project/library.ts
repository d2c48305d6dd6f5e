// The bundled library, for the commands that search. The pack has its own: scripts/packed-library.ts.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Prover, Toolkit } from "../../proof/auto/prover.ts";
import { Lemma } from "../../proof/tactics/lemma.ts";
import { readDerivations } from "../export/derivations.ts";
import type { Excerpts } from "../export/deriver.ts";
import { packageRoot, runnableFile } from "../system/layout.ts";
import { loadScripts } from "./load.ts";

export interface Library {
  readonly prover: Prover;
  readonly toolkit: Toolkit;
  readonly lemmas: readonly Lemma[];
  readonly derivations?: Excerpts;
}

/** The bundled lemmas/. They load like any other scripts only to explain a problem. */
export async function loadLibrary(): Promise<Library> {
  const files = ["index.ts", "wiring/auto.ts"].map((name) => join(packageRoot, "lemmas", name));
  const [index, { prover, toolkit }] = await Promise.all(
    files.map(
      (file): Promise<Record<string, unknown>> => import(pathToFileURL(runnableFile(file)).href),
    ),
  ).catch(async (error: unknown) => {
    await loadScripts(files);
    throw error;
  });
  const lemmas = Object.values(index).filter((each) => each instanceof Lemma);
  return {
    prover: prover as Prover,
    toolkit: toolkit as Toolkit,
    lemmas,
    derivations: readDerivations(),
  };
}
