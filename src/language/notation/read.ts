// The ways to read a template: as a statement, a term in a goal, a chain or a pattern.
import * as Either from "fp-ts/lib/Either.js";
import { freeVariables, KernelError, type Sort, Term, variable } from "../../kernel/index.ts";
import { isStackOverflow } from "../../support/overflow.ts";
import type { Context, Statement } from "./context.ts";
import { Elaborator } from "./elaborator.ts";
import { cite, fail, NotationError } from "./errors.ts";
import { addGuards } from "./guards.ts";
import type { Token } from "./lexer.ts";
import { resolvingNames } from "./names.ts";
import { parse } from "./parser.ts";
import { Quoted, quoteText } from "./quoted.ts";
import { Scope, Untyped } from "./scope.ts";
import { Level } from "./symbols.ts";
import { type Declaration, type Link, type Syntax, type TypeSyntax, unwrapped } from "./syntax.ts";
import { BOOL } from "./typing.ts";
import type { Type } from "./widths.ts";

/** Every way in which reading can fail, as one located error. */
function located(quoted: Quoted, error: unknown): NotationError {
  if (error instanceof NotationError) return error;
  const start = { quoted, offset: 0 };
  if (error instanceof KernelError) return new NotationError(error.message, start);
  const isStack = isStackOverflow(error);
  if (!isStack && !(error instanceof RangeError)) throw error;
  const reason = isStack
    ? "nested too deeply for this thread's stack"
    : "too large to compute with";
  return new NotationError(`this is ${reason}`, start);
}

function attempt<Result>(quoted: Quoted, read: () => Result): Either.Either<NotationError, Result> {
  if (quoted instanceof Quoted) {
    return Either.tryCatch(
      () => resolvingNames(quoted.site, read),
      (error) => located(quoted, error),
    );
  }
  return Either.left(
    new NotationError("expected a prop`…` template, or the result of `build.statement`"),
  );
}

const orThrow = Either.getOrElseW((error: NotationError): never => {
  throw error;
});

/** Runs a reader, and throws nothing but a `NotationError` for a fault in the text. */
export function reading<Result>(quoted: Quoted, read: () => Result): Result {
  return orThrow(attempt(quoted, read));
}

export function outermost(syntax: Syntax): { declarations: Declaration[]; body: Syntax } {
  const groups: (readonly Declaration[])[] = [];
  let body = unwrapped(syntax);
  for (; body.kind === "binder" && body.quantifier === "forall"; body = unwrapped(body.body)) {
    groups.push(body.declarations);
  }
  return { declarations: groups.flat(), body };
}

/** Puts free variables in scope. An integer may be declared after its use as a width. */
export function declareAll(elaborator: Elaborator, declarations: readonly Declaration[]): Term[] {
  const { scope } = elaborator;
  const declared = new Map<string, Term>();
  const types = new Map<TypeSyntax, Type>();
  for (const [index, { name, type: written }] of declarations.entries()) {
    const type = types.get(written) ?? elaborator.type(written);
    types.set(written, type);
    const free = variable(name.text, type.sort);
    if (declared.has(name.text)) fail(name, `${cite(name.text)} is declared twice`);
    if ((scope.names.get(name.text) ?? free) !== free) {
      fail(name, `${cite(name.text)} is used in a width, so it is an integer`);
    }
    declared.set(name.text, free);
    scope.declare(declarations, index, free);
    if (type.width) scope.widths.set(free, type.width);
  }
  return [...declared.values()];
}

/** A width variable needs no declaration. */
export function declareWidthVariable(scope: Scope, name: Token): Term {
  const width = variable(name.text, "Int");
  scope.names.set(name.text, width);
  return width;
}

export function elaborateStatement(syntax: Syntax): Statement {
  const scope = new Scope();
  const undeclared = new Set<Term>();
  // Besides the outermost vectors' widths, those that bring in a variable are at least 1.
  const innerWidths = new Set<Term>();
  let isNew = false;
  const elaborator = new Elaborator(scope, {
    undeclared(name, isInWidth) {
      if (!isInWidth) return undefined;
      const width = declareWidthVariable(scope, name);
      undeclared.add(width);
      isNew = true;
      return width;
    },
    onWidth(width) {
      if (undeclared.has(width) || (isNew && !scope.mentionsBound(width))) innerWidths.add(width);
      isNew = false;
    },
  });
  const { declarations, body } = outermost(syntax);
  for (const declared of declareAll(elaborator, declarations)) undeclared.delete(declared);
  const formula = elaborator.term(body, BOOL);
  const term = addGuards(scope.freeWidths(), formula, innerWidths);
  const { binderNames, abbreviations, places } = elaborator;
  return { term, binderNames, abbreviations, placeOf: (subterm) => places.find(term, subterm) };
}

/** A closed formula. Its outermost universals become free variables, under their guards. */
export function readStatement(quoted: Quoted): Statement {
  return reading(quoted, () => elaborateStatement(parse(quoted)));
}

/** Variables of the given types, such as `{ x: "bv n" }`, and the width variables in those. */
export function readContext(types: Readonly<Record<string, string>>): Context {
  const declarations = Object.entries(types).map(([name, type]) => `(${name} : ${type})`);
  const quoted = quoteText(
    declarations.length > 0 ? `forall ${declarations.join(" ")}, true` : "true",
  );
  return reading(quoted, () => {
    const scope = new Scope();
    const elaborator = new Elaborator(scope, {
      undeclared: (name, isInWidth) => (isInWidth ? declareWidthVariable(scope, name) : undefined),
    });
    declareAll(elaborator, outermost(parse(quoted)).declarations);
    const variables = [...scope.names].filter((entry): entry is [string, Term] =>
      Term.is(entry[1]),
    );
    return { variables: new Map(variables), widths: scope.freeWidths() };
  });
}

/** As `readTerm`, with the names that were written for the term's binders. */
export function readNamedTerm(quoted: Quoted, context: Context, expected?: Type): Statement {
  return reading(quoted, () => {
    const elaborator = new Elaborator(new Scope(context));
    const { binderNames, abbreviations } = elaborator;
    return { term: elaborator.term(parse(quoted), expected), binderNames, abbreviations };
  });
}

/** A term over the context's variables. Every quantifier in it is an inner one. */
export function readTerm(quoted: Quoted, context: Context, expected?: Type): Term {
  return readNamedTerm(quoted, context, expected).term;
}

/** As `readTerm`, for a text that may be a group. One that is not has no name. */
export const readParts = (quoted: Quoted, context: Context): ReturnType<Elaborator["parts"]> =>
  reading(quoted, () => new Elaborator(new Scope(context)).parts(parse(quoted)));

/** `a <u b <=u c` gives `a <u b` and `b <=u c`. So does a chain of `<->`. */
export function readChain(quoted: Quoted, context: Context): Term[] {
  return reading(quoted, () => {
    const elaborator = new Elaborator(new Scope(context));
    let rest = unwrapped(parse(quoted));
    if (rest.kind === "chain") return elaborator.links(rest.links, rest.operands);
    const links: Link[] = [];
    const operands: Syntax[] = [];
    for (
      ;
      rest.kind === "operation" && rest.notation.level === Level.iff;
      rest = rest.operands[1]
    ) {
      links.push(rest);
      operands.push(rest.operands[0]);
    }
    if (links.length === 0)
      fail(rest.at, "expected a chain of comparisons, such as `a <u b <=u c`");
    return elaborator.links(links, [...operands, rest]);
  });
}

export interface Pattern {
  readonly term: Term;
  /** The variables that match anything. */
  readonly holes: ReadonlySet<Term>;
}

/**
 * Each `_`, each name not in the context and each width left out is a hole. A hole is of the
 * `likely` sort unless what stands beside it says otherwise.
 */
export function readPattern(quoted: Quoted, context?: Context, likely: Sort = "Bits"): Pattern {
  return reading(quoted, () => {
    const scope = new Scope(context);
    const named = new Map<string, Term>();
    const holes = new Set<Term>();
    const hole = (sort: Sort, name = `_${holes.size + 1}`): Term => {
      const made = variable(name, sort);
      holes.add(made);
      return made;
    };
    const elaborator = new Elaborator(scope, {
      anyWidth: () => hole("Int"),
      undeclared({ text }) {
        if (text === "_") return new Untyped(likely, ({ sort }) => hole(sort));
        const settle = ({ sort }: Type): Term => {
          if (!named.has(text)) named.set(text, hole(sort, text));
          return named.get(text) as Term;
        };
        return named.get(text) ?? new Untyped(likely, settle);
      },
    });
    const { declarations, body } = outermost(parse(quoted));
    for (const declared of declareAll(elaborator, declarations)) holes.add(declared);
    const term = elaborator.term(body);
    return { term, holes: new Set(freeVariables(term).filter((free) => holes.has(free))) };
  });
}
