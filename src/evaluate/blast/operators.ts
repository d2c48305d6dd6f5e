// Circuits for the primitives, and for operators whose definitions would give poor ones or none.
import * as kernel from "../../kernel/index.ts";
import { type Gates, OFF, ON, type Wire } from "../../solvers/gates.ts";
import * as theory from "../../theory/index.ts";
import { MAX_WIDTH } from "../values.ts";
import {
  type Bus,
  below,
  busOf,
  constantInteger,
  difference,
  divide,
  equal,
  filled,
  inverted,
  NoCircuit,
  negatedIf,
  product,
  resized,
  select,
  shiftedDown,
  signOf,
  sum,
} from "./buses.ts";

type Build = (c: Gates, first: Bus, second: Bus) => Bus;

/** A power of two with a varying exponent is built with this many bits. */
const POWER_BITS = 256;

const widened = (a: Bus, width: number): Bus => resized(a, width, signOf(a));
const fitted = (y: Bus, x: Bus): Bus => resized(y, x.length, OFF);

/** Two integers at one width, with a bit to spare. */
export function aligned(a: Bus, b: Bus): [Bus, Bus] {
  const width = Math.max(a.length, b.length) + 1;
  return [widened(a, width), widened(b, width)];
}

/** Drops repeated sign bits. */
export function trimmed(a: Bus): Bus {
  let width = a.length;
  while (width > 1 && a[width - 1] === a[width - 2]) width--;
  return a.slice(0, width);
}

export function count(bus: Bus): number {
  const value = constantInteger(bus);
  if (value > MAX_WIDTH) throw new NoCircuit();
  return Math.max(0, Number(value));
}

const isNegative = (c: Gates, a: Bus, b: Bus): Wire => signOf(difference(c, ...aligned(a, b)));
const shiftedUp = (c: Gates, x: Bus, amount: Bus): Bus =>
  shiftedDown(c, x.toReversed(), amount, OFF).toReversed();

function div(c: Gates, dividend: Bus, divisor: Bus): Bus {
  const [a, d] = aligned(dividend, divisor);
  const flipped = (bus: Bus): Bus => bus.map((wire) => c.xor(wire, signOf(a)));
  const { quotient } = divide(c, flipped(a), negatedIf(c, signOf(d), d));
  const zero = filled(a.length, OFF);
  return select(c, equal(c, d, zero), zero, negatedIf(c, signOf(d), flipped(quotient)));
}

/** Larger exponents are ruled out. That can lose a solution, and makes no false one. */
function pow2(c: Gates, i: Bus): Bus {
  c.sat.addClause([isNegative(c, i, busOf(BigInt(POWER_BITS)))]);
  return [...shiftedUp(c, resized([ON], POWER_BITS, OFF), i), OFF];
}

function unsignedDivision(part: "quotient" | "remainder"): Build {
  return (c, x, y) => {
    const width = Math.max(x.length, y.length);
    return fitted(divide(c, resized(x, width, OFF), resized(y, width, OFF))[part], x);
  };
}

const bitwise =
  (gate: "and" | "or" | "xor"): Build =>
  (c, x, y) =>
    x.map((wire, i) => c[gate](wire, y[i] ?? OFF));

function integerProduct(c: Gates, a: Bus, b: Bus): Bus {
  const width = a.length + b.length;
  return product(c, widened(a, width), widened(b, width));
}

const circuits = new Map<kernel.Operator, Build>([
  [kernel.not, (_, p) => inverted(p)],
  [kernel.and, bitwise("and")],
  [kernel.or, bitwise("or")],
  [kernel.implies, (c, [p], [q]) => [c.or(p ^ 1, q)]],

  [kernel.add, (c, a, b) => sum(c, ...aligned(a, b))],
  [kernel.sub, (c, a, b) => difference(c, ...aligned(a, b))],
  [kernel.neg, (c, a) => difference(c, ...aligned([OFF], a))],
  [kernel.mul, integerProduct],
  [kernel.lt, (c, a, b) => [isNegative(c, a, b)]],
  [kernel.le, (c, a, b) => [isNegative(c, b, a) ^ 1]],
  [theory.div, div],
  [theory.pow2, pow2],
  [theory.int_bit, (c, a, i) => [shiftedDown(c, a, i, signOf(a))[0]]],

  [kernel.cons, (_, b, x) => b.concat(x)],
  [theory.head, (_, x) => [x[0] ?? OFF]],
  [theory.tail, (_, x) => x.slice(1)],
  [theory.length, (_, x) => busOf(BigInt(x.length))],
  [theory.app, (_, x, y) => x.concat(y)],
  [theory.rev, (_, x) => x.toReversed()],
  [theory.firstn, (_, i, x) => x.slice(0, count(i))],
  [theory.skipn, (_, i, x) => x.slice(count(i))],
  [theory.bit, (c, x, i) => [c.and(signOf(i) ^ 1, shiftedDown(c, x, i, OFF)[0] ?? OFF)]],
  [theory.to_int, (_, x) => [...x, OFF]],
  [theory.to_sint, (_, x) => [...x, signOf(x)]],
  [theory.of_int, (_, n, a) => widened(a, count(n))],

  [theory.bv_not, (_, x) => inverted(x)],
  [theory.bv_and, bitwise("and")],
  [theory.bv_or, bitwise("or")],
  [theory.bv_xor, bitwise("xor")],
  [theory.bv_add, (c, x, y) => sum(c, x, fitted(y, x))],
  [theory.bv_sub, (c, x, y) => difference(c, x, fitted(y, x))],
  [theory.bv_mul, (c, x, y) => product(c, x, fitted(y, x))],
  [theory.bv_udiv, unsignedDivision("quotient")],
  [theory.bv_urem, unsignedDivision("remainder")],
  [theory.bv_ult, (c, x, y) => [x.length === y.length ? below(c, x, y) : OFF]],
  [theory.bv_ule, (c, x, y) => [x.length === y.length ? below(c, y, x) ^ 1 : OFF]],
  [theory.shl_n_bits, shiftedUp],
  [theory.shl_n_bits_a, shiftedUp],
  [theory.lshr_n_bits, (c, x, i) => shiftedDown(c, x, i, OFF)],
  [theory.lshr_n_bits_a, (c, x, i) => shiftedDown(c, x, i, OFF)],
  [theory.ashr_n_bits, (c, x, i) => shiftedDown(c, x, i, signOf(x))],
  [theory.ashr_n_bits_a, (c, x, i) => shiftedDown(c, x, i, signOf(x))],
]);

/** Undefined for `eq`, `ite`, and an operator that is built from its definition. */
export const circuitFor = (operator: kernel.Operator): Build | undefined => circuits.get(operator);
