// Runs the bundled lemmas, and records their derivations for `prove`: see src/runtime/export/derivations.ts.
import { readFileSync, rmSync } from "node:fs";
import { excerptOf } from "../src/runtime/export/certificate/write.ts";
import {
  DERIVATIONS_FILE,
  DERIVATIONS_VERSION,
  readDerivations,
} from "../src/runtime/export/derivations.ts";
import { sourcesIn } from "../src/runtime/project/manifest.ts";
import { digest } from "../src/runtime/system/digest.ts";
import { writeFileAtomically } from "../src/runtime/system/write.ts";

const digestOfLemmas = (): string =>
  digest(sourcesIn(["lemmas"]).map((file) => readFileSync(file, "utf8")));

/** A lemma that does not check gets no record. `check` is what reports it. */
export async function recordDerivations(): Promise<void> {
  const sources = digestOfLemmas();
  const { lemmas } = await (await import("../src/runtime/project/library.ts")).loadLibrary();
  const proved = lemmas.filter((lemma) => !lemma.run() && lemma.claim.proof);
  const excerpts = Object.fromEntries(proved.map(({ name, claim }) => [name, excerptOf(claim)]));
  const stored = { version: DERIVATIONS_VERSION, digest: sources, excerpts };
  writeFileAtomically(DERIVATIONS_FILE, JSON.stringify(stored));
}

/** After an edit to lemmas/, `prove` must run the scripts as they now are. */
export function dropStaleDerivations(): void {
  if (readDerivations()?.digest !== digestOfLemmas()) rmSync(DERIVATIONS_FILE, { force: true });
}
