// Whole statements, definitions and templates as text.
import {
  definitionOf,
  freeVariables,
  isOperator,
  type Operator,
  Term,
} from "../../kernel/index.ts";
import type { Abbreviations, BinderNames } from "./context.ts";
import { isUsableWidth, splitGuards } from "./guards.ts";
import { Printer, printTerm } from "./printer.ts";
import { Quoted } from "./quoted.ts";
import { calledName, signatureOf } from "./signatures.ts";
import { EXTREMES } from "./symbols.ts";

/** The guards that declarations can stand for: a width may mention only earlier vectors. */
function declarable(statement: Term): { widths: Map<Term, Term>; body: Term } {
  const { guards, widths: all } = splitGuards(statement);
  const widths = new Map<Term, Term>();
  let [body, next] = [statement, 0];
  for (const [vector, width] of all) {
    const isInScope = freeVariables(width).every((free) => free.sort === "Int" || widths.has(free));
    if (!isInScope || !isUsableWidth(width)) break;
    widths.set(vector, width);
    do body = body.args[1];
    while (guards[next++].args[0].args[0] !== vector);
  }
  return { widths, body };
}

/** A statement with its guards written as types. `readStatement` reads it back. */
export function printStatement(
  statement: Term,
  binderNames?: BinderNames,
  abbreviations?: Abbreviations,
): string {
  const { widths, body } = declarable(statement);
  const plainWidths = new Set(widths.values());
  const inWidths = new Set(freeVariables(...plainWidths));
  const untyped = freeVariables(statement).filter(
    (free) => !widths.has(free) && (!plainWidths.has(free) || EXTREMES.has(free.name)),
  );
  const declared = [
    ...untyped.filter((free) => inWidths.has(free)),
    ...widths.keys(),
    ...["Bits", "Int", "Bool"].flatMap((sort) =>
      untyped.filter((free) => !inWidths.has(free) && free.sort === sort),
    ),
  ];
  const printer = new Printer([statement], { widths, binderNames, abbreviations });
  const header = declared.length > 0 ? `forall ${printer.declarations(declared)}, ` : "";
  const { text, symbol } = printer.whole(body);
  // Without parentheses, a leading `forall` would read back as free variables.
  return header + (body.kind === "forall" && symbol !== "let" ? `(${text})` : text);
}

/** An operator's defining equations, one to a line. With `keepsLets`, terms have the names written for them. */
export function printDefinition(operator: Operator, keepsLets = false): string {
  const abbreviations = keepsLets ? signatureOf(operator).abbreviations : undefined;
  const equations = definitionOf(operator)?.equations;
  if (!equations) return `${operator.name} is primitive`;
  return equations.map((equation) => printTerm(equation, { abbreviations })).join("\n");
}

const LONGEST_QUOTED_TEXT = 10_000;

function valueText(value: unknown, seen: Map<Quoted, string>): string {
  if (value instanceof Quoted) return `(${seen.get(value) ?? writeOut(value, seen)})`;
  const { term = value, operator = value } = Object(value) as Record<string, unknown>;
  if (isOperator(operator)) return calledName(operator);
  if (!Term.is(term)) return typeof value === "object" ? "…" : String(value);
  return term.args.length > 0 ? `(${printTerm(term)})` : printTerm(term);
}

function writeOut(quoted: Quoted, seen: Map<Quoted, string>): string {
  const whole = quoted.strings
    .reduce((text, piece, at) => text + valueText(quoted.values[at - 1], seen) + piece)
    .trim();
  seen.set(quoted, whole.length > LONGEST_QUOTED_TEXT ? "…" : whole);
  return whole;
}

/** A template as it was written, with its values filled in. It need not parse. */
export function quotedText(quoted: Quoted): string {
  return writeOut(quoted, new Map());
}
