// `auto`, with all that the library knows. No chapter uses it, so their proofs stand still as it grows.
import { automationWith } from "#engine";
import { forms, lowered } from "./forms.ts";
import { library } from "./library.ts";
import { replay } from "./replay.ts";
import { ringProcedure } from "./ring.ts";
import { STRATEGIES } from "./strategies.ts";

import "../index.ts";

export const { auto, prover, toolkit } = automationWith(
  { strategies: STRATEGIES, forms, lowered, ring: ringProcedure, library: library.all, replay },
  library.lengthRules(),
);
