// Signs that a statement may be true for another reason than its author meant.
//
// For one statement given as text, with `locatorOf` from the notation:
//
//   const statement = readStatement(quoteText(text, site));
//   const warnings = warningsOf(statement.term, locatorOf(statement));
//
// Each is one line, `file:line:column: what is wrong`, where the file is that of `site`.

import {
  and,
  FALSE,
  freeVariables,
  implies,
  integer,
  isBinder,
  le,
  lt,
  not,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { Budget } from "../../support/budget.ts";
import { isStackOverflow } from "../../support/overflow.ts";
import { shortestPrefix } from "../../support/prefix.ts";
import { isLengthFact } from "../notation/guards.ts";
import { bitLength } from "../operators/values.ts";
import {
  bv_max,
  bv_min,
  bv_neg,
  extract,
  length,
  of_int,
  sign_extend,
  zero_extend,
} from "../theory/index.ts";
import { tryEvaluate } from "./evaluate.ts";
import {
  commonExample,
  type Example,
  mayHold,
  rareExample,
  STEPS_FOR_RARE_HYPOTHESES,
} from "./examples.ts";
import { isOpened, type Occurrence, occurrencesIn, type Part, partOf } from "./occurrences.ts";
import { conjuncts } from "./premises.ts";

export interface Warning<Place> {
  readonly place?: Place;
  readonly text: string;
}

/** A subterm's place. An `of_int` that has none was not written as a numeral, so it may wrap. */
export type Locate<Place> = (subterm: Term) => Place | undefined;

interface Finding {
  readonly subterm: Term;
  readonly text: string;
}

const [ZERO, ONE] = [integer(0n), integer(1n)];
/** Of slices, and of widths. Each takes a millisecond or two. */
const MOST_EXAMINED = 100;
const STEPS_TO_BLAME = 30_000;

const shown = (term: Term, example: Example): string => `${tryEvaluate(term, example) ?? "?"}`;

/** ", as at n = 1": the example's widths and other integers. */
function asAt(example: ReturnType<typeof commonExample>): string {
  if (typeof example !== "object") return "";
  const integers = [...example].filter(([free]) => free.sort === "Int" && !isOpened(free));
  const values = integers.map(([{ name }, value]) => `${name} = ${value}`);
  return values.length > 0 ? `, as at ${values.join(", ")}` : "";
}

// Numerals

function wrappedNumeral(subterm: Term): Finding | undefined {
  const isNegative = subterm.op === bv_neg;
  const { op, args } = isNegative ? subterm.args[0] : subterm;
  if (op !== of_int || args[0].hasVariables || args[1].kind !== "integer") return undefined;
  const [width, magnitude] = [Number(tryEvaluate(args[0], new Map()) ?? 0), args[1].value];
  if (width < 1 || magnitude <= 0n) return undefined;
  const fitsUnsigned = bitLength(magnitude) <= width;
  // A magnitude that is too large by itself has a warning of its own.
  if (isNegative ? !fitsUnsigned || bitLength(magnitude - 1n) < width : fitsUnsigned)
    return undefined;
  const value = isNegative ? -magnitude : magnitude;
  const text = `the numeral ${value} does not fit width ${width}, and wraps round to ${BigInt.asUintN(width, value)}`;
  return { subterm, text };
}

// Slices and extensions

const isSlice = ({ op }: Term): boolean =>
  op === extract || op === zero_extend || op === sign_extend;

function rangeCondition({ op, args }: Term): Term {
  if (op !== extract) return le(ZERO, args[0]);
  const [hi, lo, operand] = args;
  return and(le(ZERO, lo), and(le(lo, hi), lt(hi, length(operand))));
}

const isAboutSizes = (formula: Term): boolean =>
  subterms(formula).every(
    (term) =>
      !isBinder(term) && (term.op === length || term.args.every(({ sort }) => sort !== "Bits")),
  );

function sliceOutOfRange(
  { written, term, given }: Occurrence,
  budget: Budget,
): Finding | undefined {
  const vector = term.args[term.args.length - 1];
  const facts = given
    .flatMap((guard) => conjuncts(guard, true))
    .map(({ formula, holds }) => (holds ? formula : not(formula)));
  const measured = new Set(facts.filter(isLengthFact).map(({ args }) => args[0].args[0]));
  // A raw list has no type for its slice to fall short of.
  if (freeVariables(vector).some((free) => free.sort === "Bits" && !measured.has(free)))
    return undefined;
  const operand = length(vector);
  // The second mentions the operand's variables, so that the example gives each a value.
  const wanted = [not(rangeCondition(term)), le(ZERO, operand)];
  if (!commonExample([...facts.filter(isAboutSizes), ...wanted])) return undefined;
  const example = rareExample([...given, ...wanted], budget);
  if (typeof example !== "object") return undefined;
  const indices = term.args.slice(0, -1).map((index) => shown(index, example));
  const call = `${term.op?.name}(${indices.join(", ")}, …) on a vector of width ${shown(operand, example)}`;
  const kind = term.op === extract ? "slice" : "extension";
  return {
    subterm: written,
    text: `this ${kind} is not kept in range: it can be ${call}${asAt(example)}`,
  };
}

// Widths

/** The way from a term down to the width that it states: a constant's, or an inner binder's. */
function pathToWidth(term: Term): readonly number[] | undefined {
  if (term.op === of_int || term.op === bv_min || term.op === bv_max) return [0];
  if (!isBinder(term)) return undefined;
  const { op, args } = term.args[0];
  const isTyped = op === (term.kind === "forall" ? implies : and) && isLengthFact(args[0]);
  const subject = isTyped ? args[0].args[0].args[0] : undefined;
  return subject?.kind === "bound" && subject.value === 0n ? [0, 0, 1] : undefined;
}

/** A literal width is checked as it is read, and a list's own length may be zero. */
function statesWidth(term: Term): boolean {
  const width = pathToWidth(term)?.reduce((outer, index) => outer.args[index], term);
  return width !== undefined && width.kind !== "integer" && width.op !== length;
}

function neverPositive({ written, term }: Part, given: readonly Term[]): Finding {
  const fault = [...given, le(term, ZERO)];
  const sizes = freeVariables(term).filter(({ sort }) => sort === "Int");
  // An example reads best at widths that are themselves positive.
  const example =
    commonExample([...fault, ...sizes.map((size) => le(ONE, size))]) ?? commonExample(fault);
  const value =
    typeof example === "object" ? `: it is ${shown(term, example)}${asAt(example)}` : "";
  return {
    subterm: written,
    text: `this width was never positive in any case that was tried${value}`,
  };
}

function widthAt(occurrence: Occurrence): Occurrence {
  const path = pathToWidth(occurrence.written) ?? [];
  const width = path.reduce<Part>((outer, index) => partOf(outer, index, -1), occurrence);
  return { ...width, given: occurrence.given };
}

function emptyWidth(width: Occurrence): Finding | undefined {
  const { given } = width;
  const positive = le(ONE, width.term);
  if (given.includes(positive) || commonExample([...given, positive])) return undefined;
  if (typeof commonExample(given) !== "object" || mayHold([...given, positive])) return undefined;
  return neverPositive(width, given);
}

// Hypotheses

function hypothesesOf(statement: Term): { hypotheses: Part[]; conclusion: Term } {
  const hypotheses: Part[] = [];
  let rest: Part = { written: statement, term: statement };
  for (let serial = 0; rest.term.op === implies || rest.term.kind === "forall"; serial++) {
    if (rest.term.op === implies) hypotheses.push(partOf(rest, 0, serial));
    rest = partOf(rest, rest.term.args.length - 1, serial);
  }
  return { hypotheses, conclusion: rest.term };
}

export const hypothesesMayHold = (statement: Term): boolean =>
  mayHold(hypothesesOf(statement).hypotheses.map(({ term }) => term));

/** Points at the first hypothesis that cannot hold with those before it. */
function clash(statement: Term, isLocated: (subterm: Term) => boolean): Finding | undefined {
  const { hypotheses, conclusion } = hypothesesOf(statement);
  const formulas = hypotheses.map(({ term }) => term);
  if (formulas.length === 0 || mayHold(formulas)) return undefined;
  const clashing = shortestPrefix(
    formulas,
    (some) => !rareExample(some, new Budget(STEPS_TO_BLAME)),
  );
  const [culprit, before] = [hypotheses[clashing.length - 1], clashing.slice(0, -1)];
  const { op, args } = culprit.written;
  const isGuard = !isLocated(culprit.written);
  if (isGuard && ((op === le && args[0] === ONE) || isLengthFact(culprit.written))) {
    return neverPositive(partOf(culprit, 1, 0), before);
  }
  // To conclude `false` is to say that the hypotheses never hold.
  if (conclusion === FALSE) return undefined;
  const example = commonExample([...before, not(culprit.term)]);
  const subject = isGuard ? "one of them" : "this one";
  const text = `the hypotheses never held in any case that was tried: ${subject} fails wherever those before it hold${asAt(example)}`;
  return { subterm: culprit.written, text };
}

/** At most one finding for each subterm. */
function examine(
  occurrences: readonly Occurrence[],
  test: (each: Occurrence) => Finding | undefined,
): Finding[] {
  const findings = new Map<Term, Finding>();
  for (const occurrence of occurrences.slice(0, MOST_EXAMINED)) {
    const finding = findings.has(occurrence.written) ? undefined : test(occurrence);
    if (finding) findings.set(occurrence.written, finding);
  }
  return [...findings.values()];
}

function findingsIn(statement: Term, isLocated?: (subterm: Term) => boolean): Finding[] {
  const numerals = subterms(statement)
    .flatMap((subterm) => wrappedNumeral(subterm) ?? [])
    .filter(({ subterm }) => isLocated?.(subterm) ?? true);
  const budget = new Budget(STEPS_FOR_RARE_HYPOTHESES);
  const slices = examine(occurrencesIn(statement, isSlice), (slice) =>
    sliceOutOfRange(slice, budget),
  );
  const vacuous = clash(statement, isLocated ?? (() => false));
  if (vacuous) return [...numerals, ...slices, vacuous];
  const widths = examine(occurrencesIn(statement, statesWidth).map(widthAt), emptyWidth);
  return [...numerals, ...slices, ...widths];
}

/** The warnings, each with its place apart from its text. */
export function placedWarnings<Place>(statement: Term, locate?: Locate<Place>): Warning<Place>[] {
  try {
    const findings = findingsIn(statement, locate && ((subterm) => locate(subterm) !== undefined));
    return findings.map(({ subterm, text }) => ({ place: locate?.(subterm), text }));
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return [];
  }
}

export function warningsOf(statement: Term, locate?: Locate<string>): readonly string[] {
  return placedWarnings(statement, locate).map(({ place, text }) =>
    place ? `${place}: ${text}` : text,
  );
}
