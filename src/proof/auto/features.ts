// What a row of the table may ask of a goal. Each is asked of the normal form, so none sees a spelling.
import {
  cons,
  eq,
  freeVariables,
  isBinder,
  mul,
  NIL,
  type Operator,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { SHIFTS } from "../../language/operators/table.ts";
import * as op from "../../language/theory/index.ts";
import { memoized } from "../../support/once.ts";
import { formulasOf, type Goal, scopeOf } from "../tactics/goal.ts";

type Operators = readonly (Operator | undefined)[];
type Probe = (terms: readonly Term[], goal: Goal) => boolean;

const SUMS: Operators = [
  ...[op.bv_neg, op.bv_add, op.bv_sub, op.abs, op.uadd_sat, op.usub_sat, op.sadd_sat, op.ssub_sat],
  ...[op.uadd_overflow, op.sadd_overflow, op.ssub_overflow],
];
const PRODUCTS: Operators = [
  ...[op.bv_mul, op.bv_udiv, op.bv_urem, op.bv_sdiv, op.bv_srem, op.bv_smod],
  ...[op.umul_overflow, op.smul_overflow],
];
const ORDERS: Operators = [
  op.bv_ult,
  op.bv_ule,
  op.bv_slt,
  op.bv_sle,
  op.umin,
  op.umax,
  op.smin,
  op.smax,
];
const ALL_SHIFTS: Operators = [...SHIFTS, op.shl_int, op.lshr_int, op.ashr_int];
const SLICES: Operators = [
  op.concat,
  op.extract,
  op.zero_extend,
  op.sign_extend,
  op.resize,
  op.sign_resize,
];
const TURNS: Operators = [op.rotl, op.rotr, op.fshl, op.fshr];
const ROTATIONS: Operators = [...TURNS, op.rotate_left, op.rotate_right];
const COUNTS: Operators = [op.popcount, op.clz, op.ctz, op.log2, op.rev];
const ON_INTEGERS: Operators = [mul, op.div, op.mod, op.pow2, op.log2, op.to_int, op.to_sint];
const LISTS: Operators = [
  ...[NIL.op, cons, op.app, op.rev, op.firstn, op.skipn, op.head, op.tail],
  ...[op.removelast, op.mk_list_false, op.mk_list_true],
  ...[op.shl_one_bit, op.shl_n_bits, op.shl_n_bits_a, op.bv_shl_a],
  ...[op.lshr_one_bit, op.lshr_n_bits, op.lshr_n_bits_a, op.bv_lshr_a],
  ...[op.ashr_one_bit, op.ashr_n_bits, op.ashr_n_bits_a, op.bv_ashr_a],
  ...[op.ule_list, op.ule_list_big_endian, op.ult_list, op.ult_list_big_endian],
];

/** Up to these widths, a multiplier or a divider, and a shifter, are quick to blast. */
const SMALL_MULTIPLIER = 6n;
const SMALL_SHIFTER = 12n;
const SHORT_NUMERAL = 255n;

const FRAGMENTS = {
  products: PRODUCTS,
  moves: [...ALL_SHIFTS, ...SLICES, ...ROTATIONS],
  counts: COUNTS,
  orders: [...ORDERS, eq],
};

/** The family of the term's operator. Sums and bitwise operators belong to none, since all procedures know them. */
export const fragmentOf = (term: Term): string | undefined =>
  Object.entries(FRAGMENTS).find(([, operators]) => operators.includes(term.op))?.[0];

const has =
  (...families: Operators[]): Probe =>
  (terms) =>
    terms.some((term) => families.some((family) => family.includes(term.op)));

const vectorsIn = (terms: readonly Term[]): Term[] =>
  terms.filter(({ sort, looseDepth }) => sort === "Bits" && looseDepth === 0);

const hasLists: Probe = (terms, goal) =>
  has(LISTS)(terms, goal) ||
  goal.locals.some(
    ({ variable, width }) => !width && variable.sort === "Bits" && terms.includes(variable),
  );

/** Two shifts by such amounts, joined, are a rotation. */
const isModuloWidth = ({ op: operator, args: [, width] }: Term): boolean =>
  operator === op.bv_urem && width.op === op.of_int && width.args[0] === width.args[1];

/** The terms under the roots, but for the amounts of shifts, and whatever `stops` hides. */
function dataUnder(roots: readonly Term[], stops: Operators = []): Term[] {
  const data = new Set(roots);
  for (const { op: operator, args } of data) {
    if (stops.includes(operator)) continue;
    for (const arg of ALL_SHIFTS.includes(operator) ? [args[0]] : args) data.add(arg);
  }
  return [...data];
}

/** Whether the goal adds, multiplies or compares anything but amounts. A bound on a variable does not count. */
const computes: Probe = (terms, goal) => {
  const shifted = dataUnder(terms.filter((term) => ALL_SHIFTS.includes(term.op)));
  const isBound = ({ op: operator, args }: Term): boolean =>
    ORDERS.includes(operator) && args.every((arg) => !arg.op || arg.op === op.of_int);
  const onData = terms.filter(
    (term) => has(SUMS, PRODUCTS, ORDERS)([term], goal) && !isBound(term),
  );
  return (
    has(SUMS, PRODUCTS)(dataUnder(formulasOf(goal), ORDERS), goal) ||
    freeVariables(...onData).some((each) => each.sort === "Bits" && shifted.includes(each))
  );
};

const PROBES = {
  quantifiers: (terms) => terms.some(isBinder),
  /** A list primitive, or a list that may be empty. */
  lists: hasLists,
  /** Bits are found by a computed index: in a list, a rotation, or a shift by an integer. */
  indices: (terms, goal) =>
    hasLists(terms, goal) ||
    terms.some(isModuloWidth) ||
    has(ROTATIONS, [op.repeat, op.resize, op.sign_resize])(terms, goal) ||
    terms.some(
      ({ op: operator, args: [, index] }) =>
        index?.sort === "Int" &&
        index.hasVariables &&
        (operator === op.bit || ALL_SHIFTS.includes(operator)),
    ),
  moves: has(ALL_SHIFTS, SLICES, ROTATIONS),
  /** Something moves bits, counts them, or reads one. */
  places: has(ALL_SHIFTS, SLICES, ROTATIONS, COUNTS, [op.bit, op.repeat, op.to_int]),
  arithmetic: computes,
  products: has(PRODUCTS),
  /** Something is multiplied, divided or resized, or a numeral is too long to follow bit by bit. */
  numbers: (terms, goal) =>
    has(PRODUCTS, ALL_SHIFTS, SLICES, ON_INTEGERS)(terms, goal) ||
    terms.some(({ op: operator, args }) => operator === op.of_int && args[1].value > SHORT_NUMERAL),
  /** Each has four cases of signs. */
  signedDivisions: has([op.bv_sdiv, op.bv_srem, op.bv_smod]),
  counts: has(COUNTS),
  /** Every vector's width is a numeral. */
  numerals: (terms, goal) =>
    vectorsIn(terms).every((vector) => scopeOf(goal).widthOf(vector).kind === "integer"),
  /** Blasting would build a wide multiplier, divider or shifter. */
  wideGates: (terms, goal) =>
    terms.some((term) => {
      const isShifter = [...SHIFTS, ...TURNS].includes(term.op) && term.args.at(-1)?.hasVariables;
      if (term.looseDepth > 0 || (!isShifter && !PRODUCTS.includes(term.op))) return false;
      return (
        scopeOf(goal).widthOf(term.args[0]).value > (isShifter ? SMALL_SHIFTER : SMALL_MULTIPLIER)
      );
    }),
} satisfies Record<string, Probe>;

export type Feature = keyof typeof PROBES;

const featuresOf = memoized((goal: Goal) => ({
  terms: subterms(...formulasOf(goal)),
  known: new Map<Feature, boolean>(),
}));

export function hasFeature(goal: Goal, feature: Feature): boolean {
  const { terms, known } = featuresOf(goal);
  if (!known.has(feature)) known.set(feature, PROBES[feature](terms, goal));
  return known.get(feature) as boolean;
}
