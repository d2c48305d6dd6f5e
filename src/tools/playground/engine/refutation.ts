// A counterexample laid out: its variables, and then the value of each subterm or register.

import { widthVariablesOf } from "../../../api/driver/extent.ts";
import type { Explanation, Question, Traced } from "../../../formats/format.ts";
import { eq, freeVariables, implies, not, subterms, type Term } from "../../../kernel/index.ts";
import { type Counterexample, tryEvaluate, type Value } from "../../../language/evaluate/index.ts";
import { conjuncts, type Literal } from "../../../language/evaluate/premises.ts";
import { printTerm, splitGuards } from "../../../language/notation/index.ts";
import { Budget } from "../../../support/budget.ts";
import type { Group, Refutation, Row, ShownValue } from "../protocol.ts";

const MOST_ROWS = 48;
const LONGEST_LABEL = 160;
/** A subterm with a quantifier may cost more than the whole statement did. It then has no row. */
const STEPS_PER_VALUE = 200_000;

const shown = (value: Value | string): ShownValue =>
  typeof value === "object" ? { kind: "bits", ...value } : { kind: "word", text: String(value) };

const clipped = (text: string): string =>
  text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;

function difference(left: Traced["value"], right: Traced["value"]): bigint | undefined {
  const areVectors = typeof left === "object" && typeof right === "object";
  return areVectors && left.width === right.width ? left.value ^ right.value : undefined;
}

/** The last items are the outermost terms, where the fault shows, so those are kept. */
function group<T>(title: string, items: readonly T[], rowOf: (item: T) => Row | undefined): Group {
  const rows = items.slice(-MOST_ROWS).flatMap((item) => rowOf(item) ?? []);
  return { title, rows, omitted: items.length - rows.length };
}

/** A value as a model spells it. */
function spelled(text: string): ShownValue {
  const [, base, digits] = /^#([bx])([\da-f]+)$/.exec(text) ?? [];
  if (!digits) return shown(text);
  return shown({
    width: digits.length * (base === "x" ? 4 : 1),
    value: BigInt(`0${base}${digits}`),
  });
}

/** The model, and then the statement's subterms. `hidden` are the names that the heading has. */
function subtermGroups(
  question: Question,
  values: Counterexample,
  model: Explanation["model"],
  hidden: readonly Term[],
): Group[] {
  const { statement, binderNames, asWritten = (same) => same } = question;
  const valueAt = (term: Term): Value | undefined =>
    new Budget().within(STEPS_PER_VALUE, (share) => tryEvaluate(term, values, share));
  const { widths, body } = splitGuards(statement);
  const rowOf = (term: Term, other?: Term): Row | undefined => {
    const value = valueAt(term);
    if (value === undefined) return undefined;
    const text = printTerm(asWritten(term) as Term, { widths, binderNames }).replace(
      /^\(([^()]*) : bv \w+\)$/,
      "$1",
    );
    const wrongBits = other && difference(value, valueAt(other));
    return { label: clipped(text), value: shown(value), wrongBits };
  };
  const broken = conjuncts(body, false)
    .flatMap(openConjunction)
    .filter(({ formula, holds }) => !holds && formula.op === eq)
    .map(({ formula }) => formula)
    .filter((formula) => formula.args[0].sort === "Bits" && valueAt(formula) === false);
  // The two sides of a broken equation go just above it, where their bits line up.
  const sides = new Set(broken.flatMap(({ args }) => args));
  // Of two parts that are written alike, the outer has the value that the input means.
  const byWriting = new Map(partsOf(body).map((term) => [asWritten(term), term]));
  byWriting.delete(undefined);
  const entries = [...byWriting.values()].flatMap((term): (readonly [Term, Term?])[] => {
    const [left, right] = term.args;
    if (broken.includes(term)) return [[left, right], [right, left], [term]];
    return sides.has(term) ? [] : [[term]];
  });
  const named = model
    .filter(([name]) => !hidden.some((width) => width.name === name))
    .map(([name, text]): Row => ({ label: clipped(name), value: spelled(text) }));
  const renamed = freeVariables(statement).filter((free) => (asWritten(free) ?? free) !== free);
  return [
    group("Variables", [...named, ...renamed.flatMap((free) => rowOf(free) ?? [])], (row) => row),
    group("Subterms", entries, (entry) => rowOf(...entry)),
  ];
}

/** Each part of a conjunction that should have held is a suspect. */
const openConjunction = ({ formula, holds }: Literal): Literal[] =>
  holds ? [] : conjuncts(formula, true).map((part) => ({ ...part, holds: !part.holds }));

/** The values that the input names, such as the registers of a source and a target. */
function tracedGroups(trace: readonly Traced[]): Group[] {
  const rowOf = ({ part, name, value, isCompared }: Traced): Row | undefined => {
    if (value === undefined) return undefined;
    const twin = trace.find((each) => each.isCompared && each.name === name && each.part !== part);
    const wrongBits = isCompared ? difference(value, twin?.value) : undefined;
    return { label: clipped(name), value: shown(value), wrongBits };
  };
  const titles = { input: "Inputs", source: "Source", target: "Target" };
  return Object.entries(titles).map(([part, title]) => {
    const members = trace.filter((each) => each.part === part);
    return group(title, members, rowOf);
  });
}

/** Operands first. `a != b` is one row. The implications that lead to the conclusion are none. */
function partsOf(body: Term): Term[] {
  const parts = subterms(body).filter(
    ({ looseDepth, args }) => looseDepth === 0 && args.length > 0,
  );
  const needless = new Set(
    parts.filter(({ op, args }) => op === not && args[0].op === eq).map(({ args }) => args[0]),
  );
  for (let rest = body; rest.op === implies; rest = rest.args[1]) needless.add(rest);
  return parts.filter((term) => !needless.has(term));
}

export function refutationOf(
  question: Question,
  values: Counterexample,
  { model = [], message }: Partial<Explanation> = question.explain(values) ?? {},
): Refutation {
  const { statement, trace, widthNames } = question;
  const isRun = question.written?.meaning !== undefined;
  const widths = widthVariablesOf(statement, question);
  const nameOf = (width: Term): string => widthNames?.get(width) ?? printTerm(width);
  const groups = trace
    ? tracedGroups(trace(values))
    : subtermGroups(question, values, model, widths).slice(0, isRun ? 1 : undefined);
  return {
    message,
    isRun,
    widths: widths.map((width) => [nameOf(width), Number(values.get(width))]),
    groups: groups.filter(({ rows }) => rows.length > 0),
  };
}
