// Values for variables, as people write them.
import { CannotEvaluate, MAX_WIDTH, type Value, vector } from "../language/evaluate/index.ts";

/** The fault is in a value that was given, and not in the term. */
export class BadValue extends CannotEvaluate {}

/** An argument `name=text` or `name:type=text`. */
export interface Assignment {
  readonly written: string;
  readonly name: string;
  readonly isInteger: boolean;
  readonly width?: number;
  readonly value: boolean | bigint;
  /** How many bits the digits spell, if they are binary or hexadecimal. */
  readonly spelledWidth?: number;
}

export const WIDTH_RULE = `a width is a whole number from 1 to ${MAX_WIDTH}`;
export const isWidth = (text: string): boolean =>
  /^[1-9]\d*$/.test(text) && Number(text) <= MAX_WIDTH;

export function reject(written: string, cause: string): never {
  throw new BadValue(`${written.length > 60 ? `${written.slice(0, 59)}…` : written}: ${cause}`);
}

export function readAssignment(written: string): Assignment {
  const parts = /^([^\s:=]+)(?::([^=]*))?=(.*)$/s.exec(written);
  if (!parts)
    reject(written, "expected NAME=VALUE, such as x=0b0011; a term with spaces needs quotes");
  const [, name, type, text] = parts;
  const isInteger = type === "int";
  if (type !== undefined && !isInteger && !isWidth(type)) {
    reject(written, `after the colon comes \`int\` or a width, and ${WIDTH_RULE}`);
  }
  const given = { written, name, isInteger, width: type && !isInteger ? Number(type) : undefined };
  if (type === undefined && /^(true|false)$/.test(text))
    return { ...given, value: text === "true" };
  if (/^-?\d+$/.test(text)) return { ...given, value: BigInt(text) };
  if (!/^[0#](b[01]+|x[\da-f]+)$/i.test(text)) {
    reject(written, "expected a value such as 5, -1, 0b0101, 0x1f or true");
  }
  const spelledWidth = (text.length - 2) * (text[1].toLowerCase() === "b" ? 1 : 4);
  return { ...given, value: BigInt(`0${text.slice(1)}`), spelledWidth };
}

export function fitted({ written }: Assignment, value: bigint, width: number): Value {
  if (width > MAX_WIDTH) reject(written, WIDTH_RULE);
  if (BigInt.asUintN(width, value) !== value && BigInt.asIntN(width, value) !== value) {
    reject(written, `the value does not fit in ${width} ${width === 1 ? "bit" : "bits"}`);
  }
  return vector(width, value);
}
