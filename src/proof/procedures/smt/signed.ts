// The signed view of `arith`.
import { isBinder, type Operator, subterms, type Term } from "../../../kernel/index.ts";
import * as theory from "../../../language/theory/index.ts";
import { formulasOf, type Goal } from "../../tactics/goal.ts";
import type { Procedure } from "../procedure.ts";

const SIGNED_DIVISIONS: readonly (Operator | undefined)[] = [
  theory.bv_sdiv,
  theory.bv_srem,
  theory.bv_smod,
];
const SIGNED_CHOICES: readonly (Operator | undefined)[] = [
  theory.abs,
  theory.sadd_sat,
  theory.ssub_sat,
];
const SCALINGS: readonly (Operator | undefined)[] = [theory.bv_mul, theory.bv_shl, theory.bv_ashr];

const SIGNED_ORDERS: readonly (Operator | undefined)[] = [
  theory.bv_slt,
  theory.bv_sle,
  theory.bv_sgt,
  theory.bv_sge,
];

const multipliesExtension = ({ op, args }: Term): boolean =>
  op === theory.bv_mul && args.some((factor) => factor.op === theory.sign_extend);

/** Whether a quantifier-free goal divides with signs, or has a product or shift and a signed value. */
function readsSignedValues(goal: Goal): boolean {
  const terms = subterms(...formulasOf(goal));
  const has = (operators: readonly (Operator | undefined)[]): boolean =>
    terms.some(({ op }) => operators.includes(op));
  if (terms.some(isBinder)) return false;
  if (has(SIGNED_CHOICES) && has([theory.sign_extend])) return true;
  if (has(SIGNED_ORDERS) && terms.some(multipliesExtension)) return true;
  return (
    has([...SIGNED_DIVISIONS, theory.smul_overflow]) ||
    (has([theory.to_sint]) && has([...SCALINGS, ...SIGNED_CHOICES]))
  );
}

/** Small, so that a goal for the unsigned view keeps nearly all of its steps. */
const SIGNED_STEPS = 1_000_000;

/** Reads a goal on signed values, if it has any, and then on unsigned ones. */
export const signedFirst =
  (signed: Procedure, unsigned: Procedure): Procedure =>
  (goal, budget, extra, report) =>
    (readsSignedValues(goal)
      ? budget.within(SIGNED_STEPS, (share) => signed(goal, share, extra, report))
      : undefined) ?? unsigned(goal, budget, extra, report);
