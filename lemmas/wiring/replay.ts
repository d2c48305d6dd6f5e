// What `auto({ show: true })` builds its scripts from.
import { derivedOperators, replayWith } from "#engine";
import { blast, unfoldedLast } from "./blast.ts";
import { carry } from "./carry.ts";
import { facts, library, tagged } from "./library.ts";
import { ring } from "./ring.ts";
import { simp } from "./simp.ts";
import { arith, bitwise } from "./smt.ts";

const onLists = (["indices", "listValue"] as const).flatMap((tag) => Object.values(facts(tag)));

export const replay = replayWith({
  ...{ simp, ring, carry, bitwise, arith, blast },
  standIns: {
    indices: "bitwise",
    arithmetic: "arith",
    "list values": "arith",
  },
  library: library.all,
  rewrites: [
    [tagged("lowered"), tagged("amountForm"), tagged("listForm"), tagged("vectorForm")],
    [derivedOperators, unfoldedLast],
  ],
  facts: [tagged("carry"), onLists],
});
