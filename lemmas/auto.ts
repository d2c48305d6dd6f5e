// `auto`, with all that the library knows.
import {
  automationWith,
  carryWith,
  conditionWith,
  decideWith,
  defineWith,
  reasoningWith,
  suggestWith,
} from "#engine";
import { circuits } from "./circuits.ts";
import { countFacts, countLemmas, countRules } from "./counts.ts";
import { divisibilityFacts } from "./divisibility.ts";
import { funnelLemmas, funnelRules } from "./funnels.ts";
import { blastProcedure, derivedOperators } from "./gates.ts";
import { simp, simpRules } from "./identities.ts";
import { mul_image, shl_reaches_min } from "./images.ts";
import * as library from "./index.ts";
import { lengthRules } from "./lengths.ts";
import { listProcedures } from "./list-procedures.ts";
import { vectorForms } from "./list-vectors.ts";
import { constructors, length_zero } from "./lists.ts";
import { maskFacts, maskValues } from "./masks.ts";
import { modularProcedure } from "./modular.ts";
import { overflowFacts, overflowRules } from "./overflow.ts";
import { powerRules } from "./powers.ts";
import { arithLemmas, bitwiseLemmas, ringProcedure } from "./procedures.ts";
import { mul_one_shl, productFacts } from "./products.ts";
import { quotientFacts, udiv_one_shl, urem_one_shl } from "./quotients.ts";
import { signedValues } from "./signed.ts";
import { truncationRules } from "./truncation.ts";

export const { auto, prover } = automationWith(
  {
    normalForms: [
      simpRules,
      derivedOperators,
      funnelRules,
      countRules,
      overflowRules,
      truncationRules,
      powerRules,
      mul_one_shl,
      udiv_one_shl,
      urem_one_shl,
    ],
    ...listProcedures,
    vectorForms,
    library: Object.values(library),
    images: [mul_image, shl_reaches_min],
    blast: blastProcedure,
    ring: ringProcedure,
    modular: modularProcedure,
    carry: carryWith(circuits, [
      productFacts,
      quotientFacts,
      overflowFacts,
      maskFacts,
      divisibilityFacts,
      countFacts,
    ]),
    signed: signedValues,
    bitwise: reasoningWith(...bitwiseLemmas, countLemmas, funnelLemmas),
    arith: reasoningWith(...arithLemmas, countLemmas, maskValues),
  },
  lengthRules,
);

/** Proves or refutes a statement, with no script. */
export const decide = decideWith(prover);

/** Finds when a statement holds, and proves it. */
export const condition = conditionWith(prover);

export const { suggest, suggestionsFor } = suggestWith(Object.values(library), simp);

/** A function of your own: define`double(x : bv n) : bv n = x + x`. */
export const define = defineWith(lengthRules, [constructors, length_zero]);
