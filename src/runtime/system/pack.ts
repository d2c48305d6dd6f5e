// The pack is the worker of `prove` and the library as one script, with V8's compiled code beside it.
// It starts several times as fast as the modules do. It cannot load a user's script, which would
// import another copy of the kernel.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { isBuilt, packageRoot } from "./layout.ts";

export const PACK_FOLDER: string = join(packageRoot, "dist", "pack");
export const PACK_SCRIPT: string = join(PACK_FOLDER, "prove.js");
export const PACK_LEMMAS: string = join(PACK_FOLDER, "lemmas.txt");
export const PACK_CODE: string = join(PACK_FOLDER, "prove.code");

/** A release build makes the pack, and any later edit removes it. */
export const proveWorker = (needsScripts: boolean): string =>
  !needsScripts && isBuilt && existsSync(PACK_CODE) ? "prove/packed" : "prove/prove";
