// `ring`, with its lemmas.
import { computed, ringWith, tacticOf, underConnectives } from "#engine";
import { of_int_add_mul, of_int_to_int } from "../basics/numbers.ts";
import {
  not_eq_sub,
  of_int_add,
  of_int_add_gap,
  of_int_mul,
  of_int_neg,
  of_int_sub,
  shl_eq_mul,
  shl_numeral_double,
  shl_one,
  urem_eq_sub,
} from "../basics/polynomials.ts";
import { and_ones, and_zero, mask_table, ones_and } from "../bitwise.ts";
import { finiteState } from "./carry.ts";
import { numerals } from "./smt.ts";

const ringLemmas = {
  atom: of_int_to_int,
  operations: [of_int_add, of_int_sub, of_int_neg, of_int_mul],
  multiple: of_int_add_gap,
  wrapping: { lemma: of_int_add_mul, numerals },
  expansions: [not_eq_sub, shl_one, computed(shl_numeral_double), shl_eq_mul, urem_eq_sub],
};

export const mixed = { masks: [mask_table, and_zero, and_ones, ones_and], bitwise: finiteState };

export const ringProcedure = underConnectives(ringWith(ringLemmas, mixed));

/** Identities modulo 2^n, with sums of bitwise terms too. */
export const ring = tacticOf(
  "ring",
  ringProcedure,
  "does not get one polynomial from the two sides of an equation",
);
