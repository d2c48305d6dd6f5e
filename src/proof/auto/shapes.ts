// What `auto` looks for in a goal, to pick its next step.
import {
  cons,
  definitionOf,
  freeVariables,
  isBinder,
  ite,
  NIL,
  type Operator,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import * as theory from "../../language/theory/index.ts";
import { formulasOf, type Goal } from "../tactics/goal.ts";
import { type Rule, rulesOfDefinition } from "../tactics/rule.ts";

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

export const computes = (goal: Goal): boolean =>
  subterms(...formulasOf(goal)).some(({ op }) => ARITHMETIC.includes(op));

const SHIFTS: readonly (Operator | undefined)[] = [theory.bv_shl, theory.bv_lshr, theory.bv_ashr];
const SUMS: readonly (Operator | undefined)[] = [theory.bv_neg, theory.bv_add, theory.bv_sub];

/** The variables that give the amount of some shift, and are never shifted themselves. */
function amountsIn(terms: readonly Term[]): Set<Term> {
  const shifts = terms.filter(({ op }) => SHIFTS.includes(op));
  const shifted = subterms(...shifts.map(({ args }) => args[0]));
  const isData = (each: Term): boolean =>
    shifts.some(({ args }) => args[0] === each) ||
    shifted.some(
      ({ op, args }) => !SHIFTS.includes(op) && !SUMS.includes(op) && args.includes(each),
    );
  return new Set(
    freeVariables(...shifts.map(({ args }) => args[1])).filter((each) => !isData(each)),
  );
}

/** Whether bits change places, and nothing but an amount is read as a number. */
export function onlyMovesBits(goal: Goal): boolean {
  const terms = subterms(...formulasOf(goal));
  const isPlain = ({ op }: Term): boolean => op === undefined || op === theory.of_int;
  const readsNumber = ({ op, args }: Term): boolean =>
    ARITHMETIC.includes(op) || (ORDERS.includes(op) && !args.every(isPlain));
  if (!terms.some(({ op }) => MOVERS.includes(op))) return false;
  const amounts = amountsIn(terms);
  const isOnAmounts = (term: Term): boolean =>
    subterms(term).every(
      (part) =>
        part.sort !== "Bits" ||
        amounts.has(part) ||
        part.op === theory.of_int ||
        SUMS.includes(part.op),
    );
  return terms.filter(readsNumber).every(isOnAmounts);
}

const LIST_PRIMITIVES: readonly (Operator | undefined)[] = [
  ...[cons, theory.app, theory.rev, theory.firstn, theory.skipn, theory.head, theory.tail],
  ...[theory.removelast, theory.mk_list_false, theory.mk_list_true],
  ...[theory.shl_one_bit, theory.shl_n_bits, theory.shl_n_bits_a, theory.bv_shl_a],
  ...[theory.lshr_one_bit, theory.lshr_n_bits, theory.lshr_n_bits_a, theory.bv_lshr_a],
  ...[theory.ashr_one_bit, theory.ashr_n_bits, theory.ashr_n_bits_a, theory.bv_ashr_a],
  ...[theory.ule_list, theory.ule_list_big_endian, theory.ult_list, theory.ult_list_big_endian],
];

/** Whether the goal has a list primitive, or a list that may be empty. */
export function isAboutLists(goal: Goal): boolean {
  return (
    goal.locals.some(({ variable, width }) => variable.sort === "Bits" && !width) ||
    subterms(...formulasOf(goal)).some((term) => term === NIL || LIST_PRIMITIVES.includes(term.op))
  );
}

const isWidth = ({ op, args }: Term): boolean => op === theory.of_int && args[0] === args[1];

/** Two such shifts, joined, are how a rotation by a vector is spelt. */
const shiftsModuloWidth = ({ op, args }: Term): boolean =>
  (op === theory.bv_shl || op === theory.bv_lshr) && subterms(args[1]).some(isWidth);

const shiftsByInteger = ({ op, args }: Term): boolean =>
  (op === theory.shl_int || op === theory.lshr_int || op === theory.ashr_int) &&
  args[1].kind !== "integer";

/** As a shift by a vector, each would split into three cases. */
const shiftsTwiceByInteger = (term: Term): boolean =>
  shiftsByInteger(term) && shiftsByInteger(term.args[0]);

/** Whether the goal is about lists, rotates, shifts twice, or reads a bit at an unknown index. */
export function mapsIndices(goal: Goal): boolean {
  const maps = ({ op, args }: Term): boolean =>
    op === theory.rotate_left ||
    op === theory.rotate_right ||
    op === theory.rotl ||
    op === theory.rotr ||
    ((op === theory.fshl || op === theory.fshr) && args[2].op !== theory.of_int) ||
    op === theory.repeat ||
    op === theory.resize ||
    op === theory.sign_resize ||
    (op === theory.bv_or && args.every(shiftsModuloWidth)) ||
    (op === theory.bit && args[1].kind !== "integer");
  return (
    isAboutLists(goal) ||
    subterms(...formulasOf(goal)).some((term) => maps(term) || shiftsTwiceByInteger(term))
  );
}

/** The variables in the arguments that functions recurse on, where the facts define the function. */
export function inductionVariables(goal: Goal, facts: readonly Rule[]): Term[] {
  const recursedOn = subterms(...formulasOf(goal)).flatMap(({ op, args }) => {
    const definition = op && definitionOf(op);
    const on = definition?.recursion?.on;
    if (!op || !on || !rulesOfDefinition(op).some((rule) => facts.includes(rule))) return [];
    const argument = args[definition.parameters.indexOf(on)];
    return freeVariables(argument).filter(({ sort }) => sort !== "Bool");
  });
  return [...new Set(recursedOn)].filter((each) =>
    goal.locals.some(({ variable }) => variable === each),
  );
}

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

/** Whether the goal divides with signs, and widens something. */
export function dividesExtension(goal: Goal): boolean {
  const operators = subterms(...formulasOf(goal)).map(({ op }) => op);
  const widens = operators.includes(theory.sign_extend) || operators.includes(theory.sign_resize);
  return widens && operators.some((op) => SIGNED_DIVISIONS.includes(op));
}

const multipliesExtension = ({ op, args }: Term): boolean =>
  op === theory.bv_mul && args.some((factor) => factor.op === theory.sign_extend);

/** Whether a quantifier-free goal divides with signs, or has a product or shift and a signed value. */
export function readsSignedValues(goal: Goal): boolean {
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

const READ_AS_INTEGERS: readonly (Operator | undefined)[] = [
  ...[theory.umul_overflow, theory.smul_overflow, theory.fshl, theory.fshr],
  ...[theory.popcount, theory.ctz, theory.clz],
];

/** Whether the normal forms may turn an operator that has gates into integers, which have none. */
export const losesGates = (goal: Goal): boolean =>
  subterms(...formulasOf(goal)).some(({ op }) => READ_AS_INTEGERS.includes(op));

const NARROW_WIDTH = 16n;

/** Whether the variables have so few bits that `blast` is likely to be quick. */
export const isNarrow = ({ locals }: Goal): boolean =>
  locals.every(
    ({ variable, width }) =>
      variable.sort === "Bool" || (width?.kind === "integer" && width.value <= NARROW_WIDTH),
  );

const COUNTS: readonly (Operator | undefined)[] = [theory.popcount, theory.clz, theory.ctz];

const TURNS: readonly (Operator | undefined)[] = [
  theory.rotl,
  theory.rotr,
  theory.fshl,
  theory.fshr,
];

/** Whether the goal counts bits, or takes the logarithm of a vector's value. */
export const hasCounts = (goal: Goal): boolean =>
  subterms(...formulasOf(goal)).some(
    ({ op, args }) =>
      COUNTS.includes(op) ||
      op === theory.rev ||
      (op === theory.log2 && args[0].op === theory.to_int),
  );

/** Whether the goal reads a width as a vector or rotates, where a power of two makes a difference. */
export const maySpellPower = (goal: Goal): boolean =>
  subterms(...formulasOf(goal)).some(
    (term) => isWidth(term) || [...COUNTS, ...TURNS].includes(term.op),
  );

export const turnsByVector = (goal: Goal): boolean =>
  subterms(...formulasOf(goal)).some(({ op }) => TURNS.includes(op));

const COMPUTED: readonly (Operator | undefined)[] = [theory.bv_sub, theory.to_int, theory.mod];

/** Whether the amount of some shift is computed in a way that `counting` can follow. */
export const computesAmounts = (goal: Goal): boolean =>
  subterms(...formulasOf(goal)).some(
    ({ op, args }) =>
      SHIFTS.includes(op) && subterms(args[1]).some((part) => COMPUTED.includes(part.op)),
  );

const PERMUTATIONS: readonly (Operator | undefined)[] = [
  theory.rotate_left,
  theory.rotate_right,
  theory.rev,
];

export const permutesBits = (goal: Goal): boolean =>
  subterms(...formulasOf(goal)).some(({ op }) => PERMUTATIONS.includes(op));
