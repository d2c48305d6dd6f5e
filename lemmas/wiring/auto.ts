// `auto`, with all that the library knows. No chapter uses it, so their proofs stand still as it grows.
import { automationWith, carryWith, derivedOperators, op } from "#engine";
import { log2_bounds, log2_nonpos, pow2_pos } from "../basics/powers.ts";
import { one_shl_lshr, single_bit_eq_shl } from "../congruences.ts";
import { one_shl_single_bit } from "../left-shifts.ts";
import { blastProcedure, unfoldedLast } from "./blast.ts";
import { circuits } from "./carry.ts";
import { congruenceProcedure } from "./congruences.ts";
import { countingProcedure } from "./counting.ts";
import { cutsProcedure } from "./cuts.ts";
import { exactProcedure, numberForms } from "./exact.ts";
import { library, tagged } from "./library.ts";
import { modularProcedure } from "./modular.ts";
import { replay } from "./replay.ts";
import { ringProcedure } from "./ring.ts";
import { simpRules } from "./simp.ts";
import { solvers } from "./smt.ts";

import "../index.ts";

/** The layers that the shifts and the orders are defined by. */
const layers = [
  ...[op.bv_shl_a, op.bv_lshr_a, op.bv_ashr_a, op.shl_n_bits_a, op.lshr_n_bits_a, op.ashr_n_bits_a],
  ...[op.ule_list, op.ult_list],
];

export const { auto, prover, toolkit } = automationWith(
  {
    normalForms: [simpRules, derivedOperators, tagged("normalForm"), unfoldedLast],
    listForms: [
      simpRules,
      op.rev,
      op.app,
      op.rotl,
      op.rotr,
      layers,
      tagged("listForm"),
      op.fshl,
      op.fshr,
    ],
    numberForms,
    singleBitForms: [one_shl_single_bit, tagged("singleBit"), one_shl_lshr],
    vectorForms: [tagged("vectorForm")],
    spellings: [tagged("spelling")],
    singleBit: single_bit_eq_shl,
    images: [tagged("image")],
    library: [library.all],
    logarithms: { positive: log2_bounds, other: log2_nonpos, power: pow2_pos },
    replay,
    ...solvers,
    blast: blastProcedure,
    ring: ringProcedure,
    exact: exactProcedure,
    congruence: congruenceProcedure,
    counting: countingProcedure,
    modular: modularProcedure,
    cuts: cutsProcedure,
    carry: carryWith(circuits, [tagged("carry")]),
  },
  library.lengthRules(),
);
