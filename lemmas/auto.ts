// `auto`, with all that the library knows.
import { automationWith, carryWith, defineWith, op, reasoningWith } from "#engine";
import { circuits } from "./circuits.ts";
import { simpRules } from "./identities.ts";
import { mul_image, shl_reaches_min } from "./images.ts";
import { lengthRules } from "./lengths.ts";
import { constructors, length_zero } from "./lists.ts";
import { arithLemmas, bitwiseLemmas, ringProcedure } from "./procedures.ts";
import { productFacts } from "./products.ts";
import { quotientFacts } from "./quotients.ts";
import { ashr_eq } from "./shifts.ts";

const signedOperators = [op.bv_sdiv, op.bv_srem, op.bv_smod];

export const { auto, prover } = automationWith(
  {
    normalForms: [simpRules, signedOperators, op.rotate_left, op.rotate_right, ashr_eq],
    images: [mul_image, shl_reaches_min],
    ring: ringProcedure,
    carry: carryWith(circuits, [productFacts, quotientFacts]),
    bitwise: reasoningWith(...bitwiseLemmas),
    arith: reasoningWith(...arithLemmas),
  },
  lengthRules,
);

/** A function of your own: define`double(x : bv n) : bv n = x + x`. */
export const define = defineWith(lengthRules, [constructors, length_zero]);
