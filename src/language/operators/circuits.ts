// Circuits for the primitives, and for operators whose definitions would give poor ones or none.
import type { Gates } from "../../support/sat/gates.ts";
import { OFF, ON, type Wire } from "../../support/sat/wires.ts";
import {
  type Bus,
  busOf,
  constantInteger,
  difference,
  divide,
  equal,
  filled,
  NoCircuit,
  negatedIf,
  product,
  resized,
  select,
  shiftedDown,
  signOf,
} from "./buses.ts";
import { MAX_WIDTH } from "./values.ts";

export type Build = (c: Gates, first: Bus, second: Bus) => Bus;

/** A power of two with a varying exponent is built with this many bits. */
const POWER_BITS = 256;

export const widened = (a: Bus, width: number): Bus => resized(a, width, signOf(a));
export const fitted = (y: Bus, x: Bus): Bus => resized(y, x.length, OFF);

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

export const isNegative = (c: Gates, a: Bus, b: Bus): Wire =>
  signOf(difference(c, ...aligned(a, b)));
export const shiftedUp = (c: Gates, x: Bus, amount: Bus): Bus =>
  shiftedDown(c, x.toReversed(), amount, OFF).toReversed();

export function div(c: Gates, dividend: Bus, divisor: Bus): Bus {
  const [a, d] = aligned(dividend, divisor);
  const flipped = (bus: Bus): Bus => bus.map((wire) => c.xor(wire, signOf(a)));
  const { quotient } = divide(c, flipped(a), negatedIf(c, signOf(d), d));
  const zero = filled(a.length, OFF);
  return select(c, equal(c, d, zero), zero, negatedIf(c, signOf(d), flipped(quotient)));
}

/** Larger exponents are ruled out. That can lose a solution, and makes no false one. */
export function pow2(c: Gates, i: Bus): Bus {
  c.sat.addClause([isNegative(c, i, busOf(BigInt(POWER_BITS)))]);
  return [...shiftedUp(c, resized([ON], POWER_BITS, OFF), i), OFF];
}

export function unsignedDivision(part: "quotient" | "remainder"): Build {
  return (c, x, y) => {
    const width = Math.max(x.length, y.length);
    return fitted(divide(c, resized(x, width, OFF), resized(y, width, OFF))[part], x);
  };
}

export const bitwise =
  (gate: "and" | "or" | "xor"): Build =>
  (c, x, y) =>
    x.map((wire, i) => c[gate](wire, y[i] ?? OFF));

export function integerProduct(c: Gates, a: Bus, b: Bus): Bus {
  const width = a.length + b.length;
  return product(c, widened(a, width), widened(b, width));
}

export function log2(c: Gates, a: Bus): Bus {
  const width = busOf(BigInt(a.length)).length;
  const index = (i: number): Bus => widened(busOf(BigInt(i)), width);
  const highest = a.reduce<Bus>((lower, wire, i) => select(c, wire, index(i), lower), index(0));
  return select(c, signOf(a), index(0), highest);
}
