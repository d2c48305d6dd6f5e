// `parse` and `print`, and the forms in which a program may hand over a term.
import { Term } from "../kernel/index.ts";
import { Expression, surroundingsOf } from "../language/notation/expressions.ts";
import {
  addGuards,
  NotationError,
  printStatement,
  printTerm,
  Quoted,
  quoteText,
  readContext,
  readNamedTerm,
  readStatement,
  type Statement,
  type Widths,
} from "../language/notation/index.ts";
import { Lemma } from "../proof/tactics/lemma.ts";

/** A statement, or else a term with the widths of its free vectors. */
export interface Parsed extends Statement {
  readonly widths?: Widths;
}

/** Text in the notation, a `prop` template, what `parse` or `build` made, or a theorem's statement. */
export type Input = string | Quoted | Parsed | Expression | Term | Lemma;

export const isText = (input: Input): input is string | Quoted =>
  typeof input === "string" || input instanceof Quoted;

export const quoted = (text: string | Quoted): Quoted =>
  typeof text === "string" ? quoteText(text) : text;

/**
 * Reads a statement. Given the types of free variables, as in `{ x: "bv n", i: "int" }`, it reads
 * a term of any type over them. Throws a `NotationError`, with the place, if it cannot.
 */
export function parse(input: Input, types?: Readonly<Record<string, string>>): Parsed {
  if (isText(input)) {
    if (!types) return readStatement(quoted(input));
    const context = readContext(types);
    return { ...readNamedTerm(quoted(input), context), widths: context.widths };
  }
  if (input instanceof Lemma) return input.statement;
  if (Term.is(input)) return { term: input, binderNames: new Map() };
  if (input instanceof Expression) {
    const { scope, binderNames } = surroundingsOf(input);
    return { term: input.toTerm(), binderNames, widths: scope.widths };
  }
  if (Term.is(input?.term)) return input;
  throw new TypeError("expected text, a prop`…` template, a theorem, or what parse or build made");
}

/** An open formula stands for its truth at all values of its variables. */
export function parseStatement(input: Input): Statement {
  const parsed = parse(input);
  const { term, widths, binderNames } = parsed;
  if (term.sort !== "Bool") throw new NotationError("expected a formula, which is true or false");
  const widthVariables = input instanceof Expression ? surroundingsOf(input).widthVariables : [];
  if (!widths) return parsed;
  return { term: addGuards(widths, term, new Set(widthVariables)), binderNames };
}

/** Text that `parse` reads back, given the same types. */
export function print(input: Input): string {
  const { term, widths, binderNames } = parse(input);
  const isStatement = term.sort === "Bool" && !widths;
  return isStatement ? printStatement(term, binderNames) : printTerm(term, { widths, binderNames });
}
