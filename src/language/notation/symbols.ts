// The infix and prefix symbols: one table for the parser, the elaborator and the printer.
import * as kernel from "../../kernel/index.ts";
import * as theory from "../theory/index.ts";

/** How tightly each form binds, loosest first. */
export const Level = {
  binder: 0,
  iff: 1,
  implies: 2,
  or: 3,
  and: 4,
  not: 5,
  comparison: 6,
  list: 7,
  bitOr: 8,
  bitXor: 9,
  bitAnd: 10,
  shift: 11,
  sum: 12,
  product: 13,
  unary: 14,
  atom: 15,
} as const;

/** A symbol, and the operator that it means at each sort of operand. */
export interface Notation extends Partial<Record<kernel.Sort, kernel.Operator>> {
  readonly symbol: string;
  readonly level: number;
  /** `a >= b` is `b <= a`. */
  readonly isFlipped?: boolean;
  /** `a != b` is `not (a = b)`. */
  readonly isNegated?: boolean;
  /** What a shift means when its count is an integer. */
  readonly byInteger?: kernel.Operator;
}

const { eq } = kernel;
const { comparison } = Level;

const infixes: readonly Notation[] = [
  { symbol: "<->", level: Level.iff, Bool: eq },
  { symbol: "->", level: Level.implies, Bool: kernel.implies },
  { symbol: "\\/", level: Level.or, Bool: kernel.or },
  { symbol: "/\\", level: Level.and, Bool: kernel.and },
  { symbol: "=", level: comparison, Bool: eq, Int: eq, Bits: eq },
  { symbol: "!=", level: comparison, Bool: eq, Int: eq, Bits: eq, isNegated: true },
  { symbol: "<=", level: comparison, Int: kernel.le },
  { symbol: "<", level: comparison, Int: kernel.lt },
  { symbol: ">=", level: comparison, Int: kernel.le, isFlipped: true },
  { symbol: ">", level: comparison, Int: kernel.lt, isFlipped: true },
  { symbol: "<u", level: comparison, Bits: theory.bv_ult },
  { symbol: "<=u", level: comparison, Bits: theory.bv_ule },
  { symbol: ">u", level: comparison, Bits: theory.bv_ugt },
  { symbol: ">=u", level: comparison, Bits: theory.bv_uge },
  { symbol: "<s", level: comparison, Bits: theory.bv_slt },
  { symbol: "<=s", level: comparison, Bits: theory.bv_sle },
  { symbol: ">s", level: comparison, Bits: theory.bv_sgt },
  { symbol: ">=s", level: comparison, Bits: theory.bv_sge },
  { symbol: "::", level: Level.list, Bits: kernel.cons },
  { symbol: "++", level: Level.list, Bits: theory.app },
  { symbol: "|", level: Level.bitOr, Bits: theory.bv_or },
  { symbol: "^", level: Level.bitXor, Bits: theory.bv_xor },
  { symbol: "&", level: Level.bitAnd, Bits: theory.bv_and },
  { symbol: "<<", level: Level.shift, Bits: theory.bv_shl, byInteger: theory.shl_int },
  { symbol: ">>", level: Level.shift, Bits: theory.bv_lshr, byInteger: theory.lshr_int },
  { symbol: ">>a", level: Level.shift, Bits: theory.bv_ashr, byInteger: theory.ashr_int },
  { symbol: "+", level: Level.sum, Int: kernel.add, Bits: theory.bv_add },
  { symbol: "-", level: Level.sum, Int: kernel.sub, Bits: theory.bv_sub },
  { symbol: "*", level: Level.product, Int: kernel.mul, Bits: theory.bv_mul },
  { symbol: "/", level: Level.product, Int: theory.div, Bits: theory.bv_udiv },
  { symbol: "%", level: Level.product, Int: theory.mod, Bits: theory.bv_urem },
  { symbol: "/s", level: Level.product, Bits: theory.bv_sdiv },
  { symbol: "%s", level: Level.product, Bits: theory.bv_srem },
];

const prefixes: readonly Notation[] = [
  { symbol: "not", level: Level.not, Bool: kernel.not },
  { symbol: "-", level: Level.unary, Int: kernel.neg, Bits: theory.bv_neg },
  { symbol: "~", level: Level.unary, Bits: theory.bv_not },
];

const bySymbol = (table: readonly Notation[]): ReadonlyMap<string, Notation> =>
  new Map(table.map((notation) => [notation.symbol, notation]));

export const INFIX = bySymbol(infixes);
export const PREFIX = bySymbol(prefixes);

/** The constants whose width comes from their context. */
export const EXTREMES: ReadonlyMap<string, kernel.Operator> = new Map([
  ["min", theory.bv_min],
  ["max", theory.bv_max],
]);

const SHIFTS = infixes.filter(({ byInteger }) => byInteger);

const byOperator = new Map<kernel.Operator | undefined, Notation>();
for (const notation of [...infixes, ...prefixes]) {
  if (notation.isFlipped || notation.isNegated) continue;
  for (const operator of [notation.Bool, notation.Int, notation.Bits]) {
    if (operator) byOperator.set(operator, notation);
  }
}

/** The symbol that an operator is printed with, if it has one. */
export const notationOf = (operator?: kernel.Operator): Notation | undefined =>
  byOperator.get(operator);

/** The symbol of a shift by an integer. */
export const integerShiftOf = (operator?: kernel.Operator): Notation | undefined =>
  operator && SHIFTS.find(({ byInteger }) => byInteger === operator);

export const groupsRight = (level: number): boolean => level <= Level.list;

/** The sorts that a symbol's operands may have. */
export const sortsOf = (notation: Notation): kernel.Sort[] =>
  (["Bool", "Int", "Bits"] as const).filter((sort) => notation[sort]);

export const SORT_NAMES: Readonly<Record<kernel.Sort, string>> = {
  Bool: "bool",
  Int: "int",
  Bits: "bits",
};
