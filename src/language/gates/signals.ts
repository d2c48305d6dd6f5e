// What a term is in a circuit: a wire, a row of wires, or an integer.
import type { Term } from "../../kernel/index.ts";
import { OFF, ON, type Wire } from "../../support/sat/wires.ts";
import { binaryDigits, bitLength, signedValue, type Value, vector } from "../operators/values.ts";

/** A list of wires, least significant first. Rows share their tails, as the kernel's lists do. */
export class Row {
  readonly length: number;
  readonly isConstant: boolean;
  readonly rest: Row;
  /** The list of its wires' formulas, once a proof has needed it. */
  term: Term | undefined;

  constructor(
    readonly wire: Wire,
    rest?: Row,
  ) {
    this.rest = rest ?? this;
    this.length = rest ? rest.length + 1 : 0;
    this.isConstant = !rest || (rest.isConstant && wire <= OFF);
  }
}

export const EMPTY: Row = new Row(OFF);

/** An integer that is not a numeral: the row's value in two's complement. */
export class Signed {
  constructor(readonly row: Row) {}
}

export type Signal = Wire | Row | bigint | Signed;

/** The term has no circuit: say, the length of a list in it depends on a value. */
export class NoCircuit extends Error {}

export const rowOf = (wires: readonly Wire[]): Row =>
  wires.reduceRight((rest, wire) => new Row(wire, rest), EMPTY);

export function wiresOf(row: Row): Wire[] {
  const wires: Wire[] = [];
  for (let rest = row; rest !== EMPTY; rest = rest.rest) wires.push(rest.wire);
  return wires;
}

export function isConstant(signal: Signal): boolean {
  if (typeof signal === "number") return signal <= OFF;
  return typeof signal === "bigint" || (signal instanceof Row && signal.isConstant);
}

export function signalOf(value: Value): Signal {
  if (typeof value === "boolean") return value ? ON : OFF;
  if (typeof value === "bigint") return value;
  let row = EMPTY;
  for (const digit of binaryDigits(value)) row = new Row(digit === "1" ? ON : OFF, row);
  return row;
}

/** The row whose signed value an integer is. */
export const digitsOf = (integer: bigint | Signed): Row =>
  integer instanceof Signed
    ? integer.row
    : (signalOf(vector(bitLength(integer) + 1, integer)) as Row);

/** By default, of a constant. */
export function readSignal(signal: Signal, isOn = (wire: Wire): boolean => wire === ON): Value {
  if (typeof signal === "bigint") return signal;
  if (typeof signal === "number") return isOn(signal);
  const row = signal instanceof Signed ? signal.row : signal;
  let digits = "";
  for (let rest = row; rest !== EMPTY; rest = rest.rest) {
    digits = (isOn(rest.wire) ? "1" : "0") + digits;
  }
  const bits = { width: row.length, value: BigInt(`0b0${digits}`) };
  return signal instanceof Signed ? signedValue(bits) : bits;
}
