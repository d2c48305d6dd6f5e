// The circuits, as equations that run from left to right on rows of wires. lemmas/circuits.ts proves
// them, so the search for a counterexample and `blast` build the same gates. An operator's equations
// are tried in order, and then its definition, which is all that most operators need.
import {
  add,
  and,
  cons,
  eq,
  FALSE,
  impliesAll,
  integer,
  ite,
  le,
  lt,
  mul,
  NIL,
  neg,
  not,
  type Operator,
  or,
  sub,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import { range } from "../../support/numbers.ts";
import { once } from "../../support/once.ts";
import { nodeOf, ON } from "../../support/sat/wires.ts";
import { bitLength, type Vector } from "../operators/values.ts";
import * as op from "../theory/index.ts";
import {
  app,
  firstn,
  head,
  length,
  msb,
  of_int,
  skipn,
  tail,
  to_int,
  to_sint,
} from "../theory/index.ts";
import { ONE, pred, succ, TWO, ZERO } from "../theory/variables.ts";
import { EMPTY, isConstant, type Row, readSignal, type Signal } from "./signals.ts";

/**
 * On the left, each argument is a variable, `[]`, `b :: x`, `true`, `false`, or `to_sint(x)` for any
 * integer. The conditions must come out as the constant `true`.
 */
export interface Equation {
  readonly formula: Term;
  /** Whether it is the right choice for these arguments. It is true for the others too. */
  readonly when?: (...args: never[]) => boolean;
  /** The value of the variable that is not on the left. */
  readonly guess?: (...args: never[]) => bigint;
}

const [a, b, c, g] = ["a", "b", "c", "g"].map((name) => variable(name, "Bool"));
const [x, y, z] = ["x", "y", "z"].map((name) => variable(name, "Bits"));
const [i, j, n, q] = ["i", "j", "n", "q"].map((name) => variable(name, "Int"));

export const majority = (p: Term, r: Term, s: Term): Term => or(and(p, r), and(s, or(p, r)));
const xor = (p: Term, r: Term): Term => not(eq(p, r));

const is = (left: Term, right: Term, ...conditions: Term[]): Equation => ({
  formula: impliesAll(conditions, eq(left, right)),
});
const when = (test: Equation["when"], equation: Equation, guess?: Equation["guess"]): Equation => ({
  ...equation,
  when: test,
  guess,
});

const firstVaries = (first: Signal): boolean => !isConstant(first);
const secondVaries = (_: Signal, second: Signal): boolean => !isConstant(second);
const eitherVaries = (first: Signal, second: Signal): boolean =>
  !isConstant(first) || !isConstant(second);
const neitherVaries = (first: Signal, second: Signal): boolean => !eitherVaries(first, second);
const exponentOf = (row: Row): bigint => BigInt(bitLength((readSignal(row) as Vector).value) - 1);

export const isPowerOfTwo = (row: Row): boolean =>
  row.isConstant &&
  exponentOf(row) >= 0n &&
  (readSignal(row) as Vector).value === 1n << exponentOf(row);

function lowestNode(row: Row): number {
  let rest = row;
  while (isConstant(rest.wire)) rest = rest.rest;
  return nodeOf(rest.wire);
}

/**
 * The one order of a product's factors, which has a constant second. Shifting or negating a factor
 * keeps its place, so that the two multipliers are alike.
 */
export function areInOrder(first: Row, second: Row): boolean {
  if (first.isConstant || second.isConstant) return second.isConstant;
  const gap = lowestNode(second) - lowestNode(first);
  if (gap !== 0) return gap > 0;
  let [left, right] = [first, second];
  while (left !== EMPTY && left.wire === right.wire) [left, right] = [left.rest, right.rest];
  return left === EMPTY || left.wire < right.wire;
}

function lists(): Record<string, Equation[]> {
  const [ax, by] = [cons(a, x), cons(b, y)];
  const bitwise = (operator: Operator, gate: (p: Term, r: Term) => Term): Equation =>
    is(operator(ax, by), cons(gate(a, b), operator(x, y)));
  const resized = (list: Term, rest: Term): Equation =>
    is(op.sign_resize(n, list), cons(a, op.sign_resize(pred(n), rest)), lt(ZERO, n));
  const isNumeral = (size: Signal, value: Signal, parity: bigint): boolean =>
    typeof size === "bigint" && typeof value === "bigint" && (value & 1n) === parity;
  const digit = (bit: Term, value: Term, parity: bigint): Equation =>
    when(
      (size: Signal, given: Signal) => isNumeral(size, given, parity),
      is(of_int(n, i), cons(bit, of_int(pred(n), q)), lt(ZERO, n), eq(i, value)),
      (_: bigint, given: bigint) => given >> 1n,
    );
  const byte = range(8).map((index) => variable(`b${index}`, "Bool"));
  const after = (rest: Term): Term => byte.reduceRight((list, each) => cons(each, list), rest);
  const EIGHT = integer(8n);
  const isLong = (count: Signal): boolean => typeof count === "bigint" && count >= 8n;
  return {
    // Moving bits makes no gate, but a proof pays for each step, so these take eight at once.
    bytes: [
      is(length(after(x)), add(length(x), EIGHT)),
      is(app(after(x), y), after(app(x, y))),
      is(msb(after(by)), msb(by)),
      when(isLong, is(firstn(i, after(x)), after(firstn(sub(i, EIGHT), x)), le(EIGHT, i))),
      when(isLong, is(skipn(i, after(x)), skipn(sub(i, EIGHT), x), le(EIGHT, i))),
    ],
    eq: [
      is(eq(ax, by), and(eq(a, b), eq(x, y))),
      is(eq(NIL, NIL), TRUE),
      is(eq(ax, NIL), FALSE),
      is(eq(NIL, by), FALSE),
    ],
    ite: [is(ite(c, ax, by), cons(ite(c, a, b), ite(c, x, y))), is(ite(c, NIL, NIL), NIL)],
    bitwise: [bitwise(op.bv_and, and), bitwise(op.bv_or, or), bitwise(op.bv_xor, xor)],
    msb: [is(msb(cons(a, by)), msb(by)), is(msb(cons(a, NIL)), a)],
    rev: [is(op.rev(x), op.gate_rev(x, NIL))],
    sign_resize: [resized(cons(a, by), by), resized(cons(a, NIL), cons(a, NIL))],
    of_int: [
      digit(FALSE, mul(TWO, q), 0n),
      digit(TRUE, succ(mul(TWO, q)), 1n),
      when(
        (size: bigint, value: Signal) => isConstant(size) && size > 0n && !isConstant(value),
        is(of_int(n, to_sint(x)), op.sign_resize(n, x)),
      ),
    ],
  };
}

function arithmetic(): Record<string, Equation[]> {
  const { gate_add, gate_below, gate_mul, gate_sub, bv_mul, bv_udiv, bv_urem } = op;
  const [ax, by, zero] = [cons(a, x), cons(b, y), cons(FALSE, NIL)];
  const zeros = of_int(length(x), ZERO);
  const areAlike = eq(length(x), length(y));
  const borrow = majority(not(a), b, c);
  const nextRow = (total: Term, digits: Term): Term =>
    cons(head(total), gate_mul(tail(total), y, digits));
  const startsRun = (_: Row, __: Row, { isConstant, rest }: Row): boolean =>
    isConstant && rest.wire === ON && rest.rest.wire === ON;
  const partial = cons(a, bv_urem(x, y));
  const isShort = gate_below(partial, y, FALSE);
  const byPower = (division: Operator, value: Term): Equation =>
    when(
      (dividend: Row, divisor: Row) => !dividend.isConstant && isPowerOfTwo(divisor),
      is(
        division(x, y),
        of_int(length(x), value),
        eq(to_int(y), op.pow2(q)),
        le(ZERO, q),
        le(q, length(x)),
      ),
      (_: Row, divisor: Row) => exponentOf(divisor),
    );
  return {
    add: [
      is(op.bv_add(x, y), gate_add(x, y, TRUE, FALSE)),
      is(
        gate_add(ax, by, g, c),
        cons(xor(xor(a, and(g, b)), c), gate_add(x, y, g, majority(a, and(g, b), c))),
      ),
      is(gate_add(NIL, y, g, c), NIL),
      is(gate_add(ax, NIL, g, c), gate_add(ax, zero, g, c)),
    ],
    sub: [
      is(op.bv_sub(x, y), gate_sub(x, y, FALSE)),
      is(op.bv_neg(x), gate_sub(zeros, x, FALSE)),
      is(gate_sub(ax, by, c), cons(xor(xor(a, b), c), gate_sub(x, y, borrow))),
      is(gate_sub(NIL, y, c), NIL),
      is(gate_sub(ax, NIL, c), gate_sub(ax, zero, c)),
    ],
    below: [
      is(gate_below(ax, by, c), gate_below(x, y, borrow)),
      is(gate_below(NIL, NIL, c), c),
      is(gate_below(ax, NIL, c), gate_below(x, NIL, and(not(a), c))),
      is(gate_below(NIL, by, c), gate_below(NIL, y, or(b, c))),
    ],
    orders: [
      is(op.bv_ult(x, y), and(areAlike, gate_below(x, y, FALSE))),
      is(op.bv_ule(x, y), and(areAlike, not(gate_below(y, x, FALSE)))),
      is(op.bv_slt(x, y), and(areAlike, majority(msb(x), not(msb(y)), gate_below(x, y, FALSE)))),
      is(op.bv_sle(x, y), and(areAlike, not(op.bv_slt(y, x)))),
    ],
    mul: [
      when((s: Row, t: Row) => !areInOrder(s, t), is(bv_mul(x, y), bv_mul(y, x), areAlike)),
      when(eitherVaries, is(bv_mul(x, y), gate_mul(zeros, x, y))),
      is(gate_mul(NIL, y, z), NIL),
      is(gate_mul(x, y, NIL), x),
      is(gate_mul(ax, y, cons(FALSE, z)), cons(a, gate_mul(x, y, z))),
    ],
    mul_rows: [
      // Booth's recoding: a run of ones in a constant takes two rows, however long it is.
      when(
        startsRun,
        is(
          gate_mul(ax, y, cons(TRUE, z)),
          nextRow(gate_sub(ax, y, FALSE), of_int(succ(length(z)), succ(to_int(z)))),
        ),
      ),
      is(gate_mul(ax, y, cons(b, z)), nextRow(gate_add(ax, y, b, FALSE), z)),
    ],
    division_by_powers: [byPower(bv_udiv, to_int(skipn(q, x))), byPower(bv_urem, op.low(x, q))],
    // Long division. By zero, every step fits, and takes nothing away.
    division: [
      when(eitherVaries, is(bv_udiv(ax, y), cons(not(isShort), bv_udiv(x, y)))),
      when(eitherVaries, is(bv_urem(ax, y), ite(isShort, partial, gate_sub(partial, y, FALSE)))),
      is(bv_udiv(NIL, y), NIL),
      is(bv_urem(NIL, y), NIL),
    ],
  };
}

function shifter(
  byVector: Operator,
  shift: Operator,
  atOnce: Operator,
  stages: Operator,
): Equation[] {
  const isOut = (row: Row, _: Row, places: bigint): boolean => row.length <= places;
  return [
    when(secondVaries, is(byVector(x, y), stages(x, y, ONE))),
    when(secondVaries, is(shift(x, to_sint(y)), ite(msb(y), x, stages(x, y, ONE)))),
    is(shift(x, i), atOnce(x, i), lt(ZERO, i)),
    when(secondVaries, is(atOnce(x, i), shift(x, i))),
    when(
      isOut,
      is(stages(x, y, n), ite(op.gate_below(NIL, y, FALSE), shift(x, n), x), le(length(x), n)),
    ),
    is(stages(x, cons(b, y), n), stages(ite(b, shift(x, n), x), y, add(n, n)), le(ZERO, n)),
    is(stages(x, NIL, n), x),
  ];
}

/** The exponent of a power of two has at most this many bits, with its sign. */
export const EXPONENT_BITS = 9;

function integers(): Record<string, Equation[]> {
  const [left, right] = [to_sint(x), to_sint(y)];
  const longer = op.int_max(length(x), length(y));
  const at = (width: Term): Term[] => [op.sign_resize(width, x), op.sign_resize(width, y)];
  const areNatural = [not(msb(x)), not(msb(y))];
  const [isNatural, isPositive] = [le(ZERO, i), lt(ZERO, j)];
  const ratio = op.div_nat(ite(isNatural, i, pred(neg(i))), ite(isPositive, j, neg(j)));
  const floor = ite(isNatural, ratio, pred(neg(ratio)));
  const [low, high] = [firstn(q, x), skipn(q, x)];
  const byHalves = (equation: Equation): Equation =>
    when(
      (row: Row) => !row.isConstant && row.length > 1,
      equation,
      (row: Row) => 1n << BigInt(bitLength(BigInt(row.length - 1)) - 1),
    );
  return {
    to_int: [when(firstVaries, is(to_int(x), to_sint(app(x, cons(FALSE, NIL)))))],
    int_order: [
      is(lt(left, right), op.bv_slt(...at(longer))),
      is(le(i, j), not(lt(j, i))),
      is(eq(left, right), eq(...at(longer))),
      is(ite(c, left, right), to_sint(ite(c, ...at(longer)))),
    ],
    int_sum: [
      is(add(left, right), to_sint(op.bv_add(...at(succ(longer))))),
      is(sub(left, right), to_sint(op.bv_sub(...at(succ(longer))))),
      is(neg(i), sub(ZERO, i)),
    ],
    int_mul: [is(mul(left, right), to_sint(op.bv_mul(...at(add(length(x), length(y))))))],
    int_div: [
      when(eitherVaries, is(op.mod(left, right), to_int(op.bv_urem(x, y)), ...areNatural)),
      is(op.div(i, j), ite(isPositive, floor, ite(eq(j, ZERO), ZERO, neg(floor)))),
      when(
        (dividend: bigint, divisor: bigint) => neitherVaries(dividend, divisor) && divisor > 0n,
        is(op.div_nat(i, j), q, isNatural, le(mul(j, q), i), lt(i, add(mul(j, q), j))),
        (dividend: bigint, divisor: bigint) => dividend / divisor,
      ),
      is(
        op.div_nat(left, right),
        ite(le(left, ZERO), ZERO, ite(le(right, ZERO), left, to_int(op.bv_udiv(x, y)))),
      ),
    ],
    pow2: [
      when(
        firstVaries,
        is(
          op.pow2(left),
          to_int(op.shl_n_bits(of_int(op.pow2(pred(length(x))), ONE), left)),
          le(length(x), integer(BigInt(EXPONENT_BITS))),
        ),
      ),
    ],
    log2: [is(op.log2(left), ite(le(left, ZERO), ZERO, sub(pred(length(x)), op.clz(x))))],
    bit: [
      when(secondVaries, is(op.bit(x, i), and(isNatural, head(op.lshr_n_bits(x, i))))),
      is(op.int_bit(i, j), eq(op.mod(op.div(i, op.pow2(j)), TWO), ONE)),
    ],
    popcount: [byHalves(is(op.popcount(x), add(op.popcount(low), op.popcount(high))))],
    ctz: [
      byHalves(
        is(
          op.ctz(x),
          ite(op.gate_below(NIL, low, FALSE), op.ctz(low), add(length(low), op.ctz(high))),
        ),
      ),
    ],
  };
}

/** By name. Each group is one lemma. */
export const circuits: () => Readonly<Record<string, readonly Equation[]>> = once(() => ({
  ...lists(),
  ...arithmetic(),
  shl: shifter(op.bv_shl, op.shl_n_bits, op.shl_n_bits_a, op.gate_shl),
  lshr: shifter(op.bv_lshr, op.lshr_n_bits, op.lshr_n_bits_a, op.gate_lshr),
  ashr: shifter(op.bv_ashr, op.ashr_n_bits, op.ashr_n_bits_a, op.gate_ashr),
  ...integers(),
}));

/** All the equations of a group, for its lemma. Nothing is built until the lemma is used. */
export const circuitStatement = (name: string): { term: Term; binderNames: Map<Term, string> } => ({
  get term() {
    const formulas = circuits()[name].map(({ formula }) => formula);
    return formulas.reduceRight((rest, formula) => and(formula, rest));
  },
  binderNames: new Map(),
});
