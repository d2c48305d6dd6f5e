// Runs the pack. Another version of V8 refuses the compiled code, and compiles the script itself.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import { PACK_CODE, PACK_SCRIPT } from "../../runtime/system/pack.ts";
import { withDefaultFlags } from "../../runtime/system/v8.ts";

const [source, cachedData] = [readFileSync(PACK_SCRIPT, "utf8"), readFileSync(PACK_CODE)];
const script = withDefaultFlags(() => new Script(source, { filename: PACK_SCRIPT, cachedData }));
script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
