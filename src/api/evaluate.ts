// `evaluate`, for programs and for `anywidth eval`.

import { freeVariables, integer, type Term, variable } from "../kernel/index.ts";
import {
  CannotEvaluate,
  evaluate as compute,
  sortOfValue,
  type Value,
} from "../language/evaluate/index.ts";
import {
  type Context,
  NotationError,
  type Quoted,
  readPattern,
  readTerm,
  splitGuards,
} from "../language/notation/index.ts";
import { readParts } from "../language/notation/read.ts";
import { runTerm } from "../language/programs/interpreter.ts";
import {
  type Assignment,
  fitted,
  isWidth,
  readAssignment,
  reject,
  WIDTH_RULE,
} from "./assignments.ts";
import { type Input, isText, type Parsed, parse, quoted } from "./terms.ts";

/** Text is as on the command line: `"5"`, `"0b0101"`, `"#x1f"`. */
export type Given = Value | number | string;

export interface EvaluateOptions {
  /** The width of the vectors that have none of their own. */
  readonly width?: number;
}

/** The names that can only be integers where they stand, as `i` in `bit(x, i)`. */
function integerNames(text: Quoted): Set<string> {
  try {
    const holes = [...readPattern(text).holes];
    return new Set(holes.filter(({ sort }) => sort === "Int").map(({ name }) => name));
  } catch (error) {
    if (error instanceof NotationError) return new Set();
    throw error;
  }
}

function valuesOf(text: Quoted, given: readonly Assignment[], width?: number): Map<string, Value> {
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
function readAtWidth(text: Quoted, context: Context, width: number | undefined): Term {
  if (width !== undefined) {
    try {
      return readTerm(text, context, { sort: "Bits", width: integer(BigInt(width)) });
    } catch (error) {
      if (!(error instanceof NotationError)) throw error;
    }
  }
  return readTerm(text, context);
}

/** The variables of a text take their types from their values. */
function settingOf(
  text: Quoted,
  given: readonly Assignment[],
  width?: number,
): [Context, Map<Term, Value>] {
  const variables = new Map<string, Term>();
  const widths = new Map<Term, Term>();
  const env = new Map<Term, Value>();
  for (const [name, value] of valuesOf(text, given, width)) {
    // An integer is put in as its numeral, so that `bv n` is the type of a vector of that width.
    const term = typeof value === "bigint" ? integer(value) : variable(name, sortOfValue(value));
    variables.set(name, term);
    env.set(term, value);
    if (typeof value === "object") widths.set(term, integer(BigInt(value.width)));
  }
  return [{ variables, widths }, env];
}

function evaluateText(text: Quoted, given: readonly Assignment[], width?: number): Value {
  const [context, env] = settingOf(text, given, width);
  return runTerm(readAtWidth(text, context, width), env);
}

/** The value of a text, or that of each part if it is a group, such as a call with several results. */
export function evaluateParts(
  text: Quoted,
  given: readonly Assignment[],
  width?: number,
): Value | Map<string, Value> {
  try {
    return evaluateText(text, given, width);
  } catch (error) {
    if (!(error instanceof NotationError)) throw error;
    const [context, env] = settingOf(text, given, width);
    const parts = readParts(text, context);
    if (parts.length === 1) throw error;
    return new Map(parts.map(([name, term]) => [name as string, runTerm(term, env)]));
  }
}

/** A built term has its types, so each vector must get the width that its type says. */
function evaluateBuilt(
  { term, widths }: Parsed,
  given: readonly Assignment[],
  width?: number,
): Value {
  const byName = new Map(given.map((each) => [each.name, each]));
  const typed = widths ?? (term.sort === "Bool" ? splitGuards(term).widths : undefined);
  const env = new Map<Term, Value>();
  const vectors = freeVariables(term).filter(({ sort }) => sort === "Bits");
  for (const free of freeVariables(term, ...(typed?.values() ?? []))) {
    const value = free.sort === "Bits" ? undefined : byName.get(free.name)?.value;
    if (value !== undefined) env.set(free, value);
  }
  for (const free of vectors) {
    const each = byName.get(free.name);
    if (!each) throw new CannotEvaluate(`${free.name} has no value`);
    if (typeof each.value === "boolean") reject(each.written, `${free.name} is a vector`);
    const type = typed?.get(free);
    const own = each.width ?? width ?? each.spelledWidth;
    if (type?.kind === "variable" && !env.has(type) && own !== undefined)
      env.set(type, BigInt(own));
    const bits = type ? Number(compute(type, env)) : own;
    if (bits === undefined) reject(each.written, "give it a width");
    if ((each.width ?? bits) !== bits) reject(each.written, `its type has width ${bits}`);
    env.set(free, fitted(each, each.value, bits));
  }
  return compute(term, env);
}

function assignmentOf([name, given]: readonly [string, Given]): Assignment {
  if (typeof given === "number" && !Number.isSafeInteger(given)) {
    reject(`${name}=${given}`, "a number must be an exact integer; write a large one as a bigint");
  }
  if (typeof given !== "object") return readAssignment(`${name}=${given}`);
  return readAssignment(`${name}:${given?.width}=${given?.value}`);
}

/**
 * The value of a term: a boolean, a bigint, or a vector as `{ width, value }`. Throws a
 * `NotationError` if the text cannot be read, and `CannotEvaluate` if there is no value to give.
 */
export function evaluate(
  input: Input,
  values: Readonly<Record<string, Given>> = {},
  { width }: EvaluateOptions = {},
): Value {
  if (width !== undefined && !isWidth(String(width))) reject(`width ${width}`, WIDTH_RULE);
  const given = Object.entries(values).map(assignmentOf);
  return isText(input)
    ? evaluateText(quoted(input), given, width)
    : evaluateBuilt(parse(input), given, width);
}
