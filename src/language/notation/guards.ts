// The typed layer: `x : bv n` is a list with the guards `1 <= n` and `length(x) = n`.
import {
  and,
  eq,
  exists,
  forall,
  freeVariables,
  implies,
  impliesAll,
  integer,
  le,
  type Quantifier,
  type Term,
} from "../../kernel/index.ts";
import { length } from "../theory/index.ts";

/** The width of each variable that is a vector, as opposed to a raw list. */
export type Widths = ReadonlyMap<Term, Term>;

export interface Guarded {
  /** The leading premises that only give types, in order. */
  readonly guards: readonly Term[];
  readonly widths: Widths;
  readonly body: Term;
}

const ONE = integer(1n);
const isPositiveNumeral = (width: Term): boolean => width.kind === "integer" && width.value >= 1n;

/** Whether `bv width` may be written: a numeral below 1 is refused. */
export const isUsableWidth = (width: Term): boolean =>
  width.kind !== "integer" || width.value >= 1n;

export const hasWidth = (vector: Term, width: Term): Term => eq(length(vector), width);

export const isLengthFact = ({ op, args }: Term): boolean => op === eq && args[0].op === length;

/** The variable and the width, if the formula is `length(variable) = width`. */
export function widthGuard(formula: Term): readonly [Term, Term] | undefined {
  if (!isLengthFact(formula)) return undefined;
  const vector = formula.args[0].args[0];
  return vector.kind === "variable" ? [vector, formula.args[1]] : undefined;
}

/**
 * A statement's outermost universals are its free variables, so only their guards are added.
 * `otherWidths` belong to no such variable, and are at least 1 too.
 */
export function addGuards(widths: Widths, body: Term, otherWidths: Iterable<Term> = []): Term {
  const guards = new Set<Term>();
  for (const [vector, width] of widths) {
    if (!isPositiveNumeral(width)) guards.add(le(ONE, width));
    guards.add(hasWidth(vector, width));
  }
  for (const width of otherWidths) guards.add(le(ONE, width));
  return impliesAll([...guards], body);
}

/** An inner quantifier, with the guard of its variable if that is a vector. */
export function quantify(
  quantifier: Quantifier,
  bound: Term,
  width: Term | undefined,
  body: Term,
): Term {
  const [bind, join] = quantifier === "forall" ? [forall, implies] : [exists, and];
  return bind(bound, width ? join(hasWidth(bound, width), body) : body);
}

/** The inverse of `addGuards`. */
export function splitGuards(statement: Term): Guarded {
  const guards: Term[] = [];
  const widths = new Map<Term, Term>();
  let body = statement;
  while (body.op === implies) {
    const opens = body.args[0].op === le && body.args[0].args[0] === ONE;
    const rest = opens ? body.args[1] : body;
    const guard = rest.op === implies ? widthGuard(rest.args[0]) : undefined;
    if (!guard || widths.has(guard[0])) break;
    const positive = le(ONE, guard[1]);
    const isKnown = isPositiveNumeral(guard[1]) || guards.includes(positive);
    if (opens ? isKnown || body.args[0] !== positive : !isKnown) break;
    if (opens) guards.push(positive);
    guards.push(rest.args[0]);
    widths.set(...guard);
    body = rest.args[1];
  }
  return { guards, widths, body };
}

/**
 * Reads the opened body of an inner binder: `length(x) = n -> p` under `forall`, and
 * `length(x) = n /\ p` under `exists`. The width is undefined for any other variable.
 */
export function splitBinderGuard(
  binder: Term,
  bound: Term,
  opened: Term,
): { readonly width?: Term; readonly body: Term } {
  if (opened.op !== (binder.kind === "forall" ? implies : and)) return { body: opened };
  const guard = widthGuard(opened.args[0]);
  const givesWidth = guard?.[0] === bound && !freeVariables(guard[1]).includes(bound);
  return givesWidth ? { width: guard[1], body: opened.args[1] } : { body: opened };
}
