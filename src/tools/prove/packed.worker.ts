// Runs the pack. Another version of V8 refuses the compiled code, and compiles the script itself.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import { PACK_CODE, PACK_SCRIPT } from "../../runtime/system/pack.ts";

const script = new Script(readFileSync(PACK_SCRIPT, "utf8"), {
  filename: PACK_SCRIPT,
  cachedData: readFileSync(PACK_CODE),
});
script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
