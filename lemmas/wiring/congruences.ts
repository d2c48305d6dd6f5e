// `ring` with masks, signed remainders and numeral widths.
import { carryWith, congruencesWith } from "#engine";
import { circuits } from "./carry.ts";
import { tagged } from "./library.ts";
import { cofactor, ringProcedure } from "./ring.ts";
import { numerals } from "./smt.ts";

export const congruenceProcedure = congruencesWith({
  expansions: tagged("polynomial"),
  relations: tagged("relation"),
  lowBits: tagged("lowBits"),
  numerals,
  ring: ringProcedure,
  cofactor,
  carry: carryWith(circuits, [tagged("carry")]),
});
