// Arithmetic on rows of wires, least significant first.
import type { Sort } from "../../kernel/index.ts";
import type { Gates } from "../../support/sat/gates.ts";
import { OFF, ON, type Wire } from "../../support/sat/wires.ts";
import { binaryDigits, bitLength, signedValue, type Value, vector } from "./values.ts";

/** A list is its bits, a Boolean is one wire, and an integer is in two's complement. */
export type Bus = readonly Wire[];

/** The term has no circuit: say, the length of a list in it depends on a value. */
export class NoCircuit extends Error {}

export const filled = (count: number, wire: Wire): Bus => new Array(count).fill(wire);
export const signOf = (bus: Bus): Wire => bus.at(-1) ?? OFF;
export const isConstant = (bus: Bus): boolean => bus.every((wire) => wire <= OFF);
export const inverted = (bus: Bus): Bus => bus.map((wire) => wire ^ 1);
export const resized = (bus: Bus, width: number, filler: Wire): Bus =>
  width <= bus.length ? bus.slice(0, width) : bus.concat(filled(width - bus.length, filler));

export function busOf(value: Value): Bus {
  if (typeof value === "boolean") return [value ? ON : OFF];
  const bits = typeof value === "bigint" ? vector(bitLength(value) + 1, value) : value;
  return [...binaryDigits(bits)].reverse().map((digit) => (digit === "1" ? ON : OFF));
}

/** By default, of a constant bus. */
export function readBus(bus: Bus, sort: Sort, isOn = (wire: Wire): boolean => wire === ON): Value {
  if (sort === "Bool") return isOn(bus[0]);
  const digits = bus.map((wire) => (isOn(wire) ? "1" : "0")).reverse();
  const bits = vector(bus.length, BigInt(`0b0${digits.join("")}`));
  return sort === "Int" ? signedValue(bits) : bits;
}

export function constantInteger(bus: Bus): bigint {
  if (!isConstant(bus)) throw new NoCircuit();
  return readBus(bus, "Int") as bigint;
}

export const inputs = (c: Gates, count: number): Bus =>
  Array.from({ length: count }, () => c.input());

// The operands of each function below have one length.

export const select = (c: Gates, test: Wire, yes: Bus, no: Bus): Bus =>
  yes.map((wire, i) => c.ite(test, wire, no[i]));

export const equal = (c: Gates, x: Bus, y: Bus): Wire =>
  x.reduce((soFar, wire, i) => c.and(soFar, c.xor(wire, y[i]) ^ 1), ON);

/** Unsigned `x < y`. */
export const below = (c: Gates, x: Bus, y: Bus): Wire =>
  x.reduce((soFar, wire, i) => c.ite(c.xor(wire, y[i]), y[i], soFar), OFF);

export function sum(c: Gates, x: Bus, y: Bus, carryIn: Wire = OFF): Bus {
  let carry = carryIn;
  c.budget.spend(x.length >> 2);
  return x.map((wire, i) => {
    const differs = c.xor(wire, y[i]);
    const out = c.xor(differs, carry);
    if (i + 1 < x.length) carry = c.or(c.and(wire, y[i]), c.and(differs, carry));
    return out;
  });
}

export const difference = (c: Gates, x: Bus, y: Bus): Bus => sum(c, x, inverted(y), ON);

export function negatedIf(c: Gates, test: Wire, x: Bus): Bus {
  const flipped = x.map((wire) => c.xor(wire, test));
  return sum(c, flipped, filled(x.length, OFF), test);
}

export function product(c: Gates, x: Bus, y: Bus): Bus {
  if (isConstant(x) && !isConstant(y)) return product(c, y, x);
  return y.reduce(
    (total, digit, place) => {
      if (digit === OFF) return total;
      const row = x.map((_, i) => (i < place ? OFF : c.and(x[i - place], digit)));
      return sum(c, total, row);
    },
    filled(x.length, OFF),
  );
}

/** Unsigned long division. By zero, the quotient is all ones and the remainder is `x`. */
export function divide(c: Gates, x: Bus, y: Bus): { quotient: Bus; remainder: Bus } {
  const quotient: Wire[] = [];
  let remainder: Bus = [];
  for (let place = x.length - 1; place >= 0; place--) {
    const next = [x[place], ...remainder];
    const isLonger = y.slice(next.length).reduce((any, wire) => c.or(any, wire), OFF);
    const reduced = difference(c, [...next, OFF], [...y.slice(0, next.length), OFF]);
    const fits = c.or(isLonger, signOf(reduced)) ^ 1;
    remainder = select(c, fits, reduced.slice(0, -1), next);
    quotient.push(fits);
  }
  return { quotient: quotient.reverse(), remainder };
}

/** Moves `x` towards its low end by an integer amount, or not at all if that is negative. */
export function shiftedDown(c: Gates, x: Bus, amount: Bus, filler: Wire): Bus {
  let shifted = x;
  let isOut = OFF;
  for (const [place, wire] of amount.slice(0, -1).entries()) {
    const distance = 2 ** place;
    if (distance >= x.length) isOut = c.or(isOut, wire);
    else shifted = select(c, wire, resized(shifted.slice(distance), x.length, filler), shifted);
  }
  return select(c, signOf(amount), x, select(c, isOut, filled(x.length, filler), shifted));
}
