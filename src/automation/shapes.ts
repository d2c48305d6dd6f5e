// What `auto` looks for in a goal, to pick its next step.
import { ite, type Operator, subterms, type Term } from "../kernel/index.ts";
import { formulasOf, type Goal } from "../tactics/goal.ts";
import * as theory from "../theory/index.ts";

/** The condition of an innermost `if` between vectors. */
export function conditionIn(goal: Goal): Term | undefined {
  return subterms(...formulasOf(goal)).find(({ op, sort }) => op === ite && sort === "Bits")
    ?.args[0];
}

const MOVERS: readonly (Operator | undefined)[] = [
  ...[theory.bv_shl, theory.bv_lshr, theory.bv_ashr, theory.concat, theory.extract],
  ...[theory.zero_extend, theory.sign_extend],
];
const ORDERS: readonly (Operator | undefined)[] = [
  theory.bv_ult,
  theory.bv_ule,
  theory.bv_slt,
  theory.bv_sle,
];
const ARITHMETIC: readonly (Operator | undefined)[] = [
  ...[theory.bv_neg, theory.bv_add, theory.bv_sub, theory.bv_mul, theory.bv_udiv, theory.bv_urem],
];

/** Whether bits change places, and nothing but an amount is read as a number. */
export function onlyMovesBits(goal: Goal): boolean {
  const terms = subterms(...formulasOf(goal));
  const isPlain = ({ op }: Term): boolean => op === undefined || op === theory.of_int;
  const computes = ({ op, args }: Term): boolean =>
    ARITHMETIC.includes(op) || (ORDERS.includes(op) && !args.every(isPlain));
  return terms.some(({ op }) => MOVERS.includes(op)) && !terms.some(computes);
}
