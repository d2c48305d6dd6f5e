// `simp`, with its standard rules. Each makes a term smaller, or removes an operator that has a twin.
import { simpWith } from "#engine";
import { tagged } from "./library.ts";
import { mirrors } from "./orders.ts";
import { numerals } from "./smt.ts";

export const simpRules = [numerals, mirrors, tagged("simp")];

/** Rewrites with the given facts and the standard rules, until none applies. */
export const simp = simpWith(simpRules);
