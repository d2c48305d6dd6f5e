// Products and quotients as exact integers, read as unsigned, as signed or as both.

import {
  integer,
  mul,
  type Operator,
  substitute,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import * as theory from "../../../language/theory/index.ts";
import { OutOfSteps } from "../../../support/budget.ts";
import { hasBinder } from "../../tactics/equality.ts";
import { formulasOf, type Goal } from "../../tactics/goal.ts";
import type { Bindings } from "../../tactics/match.ts";
import type { Rule } from "../../tactics/rule.ts";
import { Modified, rulesOf, type Source } from "../../tactics/sources.ts";
import type { Procedure } from "../procedure.ts";
import { readsSignedValues } from "./signed.ts";

export interface ExactViews {
  readonly unsigned: Procedure;
  readonly signed: Procedure;
  /** It knows fewer operators than `signed`, and is far quicker on several divisions. */
  readonly onlySigned: Procedure;
  readonly both: Procedure;
}

const { bv_lshr, bv_shl, bv_udiv, bv_urem, bv_sdiv, bv_srem, to_int } = theory;

const countIn = (goal: Goal, ...operators: readonly Operator[]): number =>
  subterms(...formulasOf(goal)).filter(({ op }) => op && operators.includes(op)).length;

/** Whether the goal has no quantifier, and an unsigned quotient or remainder. */
const dividesUnsigned = (goal: Goal): boolean =>
  countIn(goal, bv_udiv, bv_urem) > 0 && !formulasOf(goal).some((each) => hasBinder(each));

/** The usual ways to say that a product or a left shift loses nothing. */
function saysItFits({ op, args }: Term): boolean {
  if (op === mul) return args.some((factor) => factor.op === to_int);
  if (op === bv_lshr) return args[0].op === bv_shl && args[0].args[1] === args[1];
  return op === theory.umul_overflow;
}

class OnShifts extends Modified {
  readonly name = "a law of shifts";

  constructor(readonly source: Source) {
    super();
  }

  rules(): Rule[] {
    return rulesOf([this.source]).map((rule) => {
      const shift = rule.conclusion.args[0];
      const accepts = (bindings: Bindings): boolean => {
        const term = substitute(shift, bindings);
        const { op, args } = term.args[0];
        return (
          !saysItFits(term) &&
          !(op === theory.of_int && args[1] === integer(1n) && term.op === bv_shl)
        );
      };
      return { ...rule, triggers: [[shift]], accepts };
    });
  }
}

/** An equation for each shift, but for the power `1 << s` and for a shift that undoes another. */
export const onShifts = (source: Source): Source => new OnShifts(source);

/** The quick view has half of the steps, since it may not know enough. */
const orElse =
  (quick: Procedure, full: Procedure): Procedure =>
  (goal, budget, extra) => {
    const first = budget.within(budget.limit / 2, (share) => ({
      proof: quick(goal, share, extra),
    }));
    const proof = first?.proof ?? full(goal, budget, extra);
    if (!proof && !first) throw new OutOfSteps(budget);
    return proof;
  };

function viewOf(goal: Goal, { unsigned, signed, onlySigned, both }: ExactViews): Procedure {
  if (!readsSignedValues(goal)) return unsigned;
  const signedDivisions = countIn(goal, bv_sdiv, bv_srem);
  if (dividesUnsigned(goal)) return signedDivisions > 0 ? both : orElse(unsigned, both);
  const hasSeveral = signedDivisions > 0 && signedDivisions + countIn(goal, theory.div) > 1;
  return hasSeveral ? orElse(onlySigned, signed) : signed;
}

export const exactWith =
  (views: ExactViews): Procedure =>
  (goal, budget, extra) =>
    viewOf(goal, views)(goal, budget, extra);
