// `blast`, with the lemmas that say its circuits are right.
import { blastWith, type Lemma, op, tacticOf } from "#engine";
import { urem_eq_sub } from "../basics/polynomials.ts";
import * as circuits from "../circuits.ts";
import { skipn_next, skipn_none_left, skipn_nothing } from "../digits.ts";
import { division_spec } from "../gates.ts";

/** Where the hypotheses compare the count with the width, `auto` has a lemma that beats the definition. */
export const unfoldedLast = [op.shl_int, op.lshr_int, op.ashr_int, op.resize, op.sign_resize];

export const blastProcedure = blastWith({
  circuit: (name) =>
    Object.values(circuits).find((each) => each.name === `circuit_${name}`) as Lemma,
  suffixes: { next: skipn_next, none: skipn_none_left, all: skipn_nothing },
  abstractions: [
    { operator: op.bv_mul, facts: [circuits.mul_outline], congruence: circuits.mul_congruence },
    {
      operator: op.bv_udiv,
      facts: [circuits.udiv_outline, division_spec],
      congruence: circuits.udiv_congruence,
    },
    {
      operator: op.bv_urem,
      facts: [circuits.urem_outline, urem_eq_sub, division_spec],
      congruence: circuits.urem_congruence,
    },
  ],
});

/** Decides a goal whose widths are numerals, bit by bit. */
export const blast = tacticOf(
  "blast",
  blastProcedure,
  "needs numeral widths, and bits that cannot make the goal false",
);
