// `anywidth eval`: the value of a term at given values.
import { Command, InvalidArgumentError } from "commander";
import {
  binaryDigits,
  CannotEvaluate,
  evaluate,
  MAX_WIDTH,
  showValue,
  signedValue,
  sortOfValue,
  type Value,
  vector,
} from "../evaluate/index.ts";
import { integer, type Term, variable } from "../kernel/index.ts";
import {
  type Context,
  NotationError,
  quoteText,
  readPattern,
  readTerm,
} from "../notation/index.ts";
import { UsageError } from "./errors.ts";

interface Options {
  readonly width?: number;
  readonly json?: boolean;
}

/** An argument `name=text` or `name:type=text`. */
interface Assignment {
  readonly written: string;
  readonly name: string;
  readonly isInteger: boolean;
  readonly width?: number;
  readonly value: boolean | bigint;
  /** How many bits the digits spell, if they are binary or hexadecimal. */
  readonly spelledWidth?: number;
}

const WIDTH_RULE = `a width is a whole number from 1 to ${MAX_WIDTH}`;
const isWidth = (text: string): boolean => /^[1-9]\d*$/.test(text) && Number(text) <= MAX_WIDTH;

function widthOption(text: string): number {
  if (isWidth(text)) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_WIDTH}.`);
}

function reject(written: string, cause: string): never {
  throw new UsageError(`${written.length > 60 ? `${written.slice(0, 59)}…` : written}: ${cause}`);
}

function readAssignment(written: string): Assignment {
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

function fitted({ written }: Assignment, value: bigint, width: number): Value {
  if (width > MAX_WIDTH) reject(written, WIDTH_RULE);
  if (BigInt.asUintN(width, value) !== value && BigInt.asIntN(width, value) !== value) {
    reject(written, `the value does not fit in ${width} ${width === 1 ? "bit" : "bits"}`);
  }
  return vector(width, value);
}

/** The names that can only be integers where they stand, as `i` in `bit(x, i)`. */
function integerNames(text: string): Set<string> {
  try {
    const holes = [...readPattern(quoteText(text)).holes];
    return new Set(holes.filter(({ sort }) => sort === "Int").map(({ name }) => name));
  } catch (error) {
    if (error instanceof NotationError) return new Set();
    throw error;
  }
}

function valuesOf(text: string, given: readonly Assignment[], width?: number): Map<string, Value> {
  const widths = new Set(
    given.flatMap((each) => (each.isInteger ? [] : (each.width ?? each.spelledWidth ?? []))),
  );
  const common = width ?? (widths.size === 1 ? [...widths][0] : undefined);
  const integers = integerNames(text);
  const values = new Map<string, Value>();
  for (const each of given) {
    const { name, value } = each;
    if (values.has(name)) reject(each.written, `${name} already has a value`);
    const bits = each.width ?? width ?? each.spelledWidth ?? common;
    const isInteger = each.isInteger || (integers.has(name) && each.width === undefined);
    const isVector = typeof value === "bigint" && bits !== undefined && !isInteger;
    values.set(name, isVector ? fitted(each, value, bits) : value);
  }
  if (common !== undefined && !values.has("n")) values.set("n", BigInt(common));
  return values;
}

/** With `--width`, a term that could be a vector of that width is one: so `7 + 9` wraps. */
function readAtWidth(text: string, context: Context, width: number | undefined): Term {
  if (width !== undefined) {
    try {
      return readTerm(quoteText(text), context, { sort: "Bits", width: integer(BigInt(width)) });
    } catch (error) {
      if (!(error instanceof NotationError)) throw error;
    }
  }
  return readTerm(quoteText(text), context);
}

function compute(text: string, written: readonly string[], width: number | undefined): Value {
  const variables = new Map<string, Term>();
  const widths = new Map<Term, Term>();
  const env = new Map<Term, Value>();
  for (const [name, value] of valuesOf(text, written.map(readAssignment), width)) {
    // An integer is put in as its numeral, so that `bv n` is the type of a vector of that width.
    const term = typeof value === "bigint" ? integer(value) : variable(name, sortOfValue(value));
    variables.set(name, term);
    env.set(term, value);
    if (typeof value === "object") widths.set(term, integer(BigInt(value.width)));
  }
  try {
    return evaluate(readAtWidth(text, { variables, widths }, width), env);
  } catch (error) {
    if (error instanceof CannotEvaluate) throw new UsageError(`cannot evaluate: ${error.message}`);
    if (!(error instanceof NotationError)) throw error;
    throw new UsageError([error.message, error.excerpt ?? []].flat().join("\n"));
  }
}

/** Numbers that can be large are strings, since JSON's readers round them. */
function asJson(value: Value): object {
  if (typeof value === "boolean") return { type: "bool", value };
  if (typeof value === "bigint") return { type: "int", value: String(value) };
  return {
    type: "bv",
    width: value.width,
    value: String(value.value),
    signed: String(signedValue(value)),
    binary: binaryDigits(value),
  };
}

const HELP = `
A value is decimal, binary (0b0101), hexadecimal (0x1f), true or false. A vector's width is
its own (x:8=5), or else --width, or else that of its digits, or else that of the other vectors.
A number with no width, or where the term needs an integer, is an integer, as is i:int=5.
Unless it is given a value, n is the width. Put -- before a term that starts with a minus sign.

Examples:
  $ anywidth eval "x << s" --width 4 x=0b0011 s=2
  0b1100 (12, signed -4)
  $ anywidth eval "exists (x : bv n), x * s = t" --width 8 s=6 t=10
  true`;

export const command: Command = new Command("eval")
  .description("compute a term at given values")
  .argument("<term>", "a term or a formula, in the notation")
  .argument("[values...]", "NAME=VALUE for each variable")
  .option("-w, --width <n>", "the width of the vectors", widthOption)
  .option("--json", "print the value as one JSON object")
  .addHelpText("after", HELP)
  .action((text: string, values: string[], { width, json }: Options) => {
    const value = compute(text, values, width);
    process.stdout.write(`${json ? JSON.stringify(asJson(value)) : showValue(value)}\n`);
  });
