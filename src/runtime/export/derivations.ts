// The build records how the kernel derived each bundled lemma. Replaying that is several times as
// fast as the script's search, and just as much a check: a bad record can only fail.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../system/layout.ts";
import type { Excerpts } from "./deriver.ts";

export { deriverFor } from "./deriver.ts";

export const DERIVATIONS_FILE: string = join(packageRoot, "dist", "derivations.json");
export const DERIVATIONS_VERSION = 1;

export interface Derivations extends Excerpts {
  readonly version: number;
  /** Of the sources in lemmas/. */
  readonly digest: string;
}

export function readDerivations(): Derivations | undefined {
  try {
    const stored: Derivations = JSON.parse(readFileSync(DERIVATIONS_FILE, "utf8"));
    return stored.version === DERIVATIONS_VERSION ? stored : undefined;
  } catch {
    return undefined;
  }
}
