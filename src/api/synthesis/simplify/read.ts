// Reads a term and its assumptions, whose variables need no declaration.
import { freeVariables, type Term, variable } from "../../../kernel/index.ts";
import { Elaborator } from "../../../language/notation/elaborator.ts";
import { cite, fail, NotationError } from "../../../language/notation/errors.ts";
import { isUsableWidth } from "../../../language/notation/guards.ts";
import {
  type BinderNames,
  type Quoted,
  quoteText,
  type Statement,
  type Widths,
} from "../../../language/notation/index.ts";
import { type Token, tokenize } from "../../../language/notation/lexer.ts";
import { parse } from "../../../language/notation/parser.ts";
import {
  declareAll,
  declareWidthVariable,
  outermost,
  reading,
} from "../../../language/notation/read.ts";
import { Scope } from "../../../language/notation/scope.ts";
import { showSite } from "../../../language/notation/site.ts";
import { BOOL } from "../../../language/notation/typing.ts";
import type { Type } from "../../../language/notation/widths.ts";
import { type Doubt, doubtOfIntegers, doubtsInTerm, doubtsInTokens } from "./habits.ts";
import { Inference } from "./inference.ts";

/** A term to simplify, and what is known of its variables. */
export interface Subject {
  readonly term: Term;
  readonly assumptions: readonly Term[];
  readonly widths: Widths;
  readonly binderNames: BinderNames;
  /** Widths that belong to no free vector, and are at least 1 too. */
  readonly otherWidths: readonly Term[];
  /** Whether it was written with masks in hexadecimal, as its result then is. */
  readonly isHexadecimal: boolean;
  /** Signs that the text was meant otherwise than it is read, each with its place. */
  readonly warnings: readonly string[];
  readonly placeOf?: (root: Term) => Statement["placeOf"];
}

/** A term that is already built, with the widths of its vectors. */
export interface Built {
  readonly term: Term;
  readonly widths?: Widths;
  readonly binderNames: BinderNames;
}

const WIDTH = variable("n", "Int");

const MOST_DOUBTS = 5;

function placed({ at, text }: Doubt): string {
  const { site, message } = new NotationError(text, at);
  return site ? `${showSite(site)}: ${text}` : message;
}

class Reader {
  readonly scope = new Scope();
  readonly inference = new Inference();
  readonly otherWidths = new Set<Term>();
  readonly elaborator: Elaborator = new Elaborator(this.scope, {
    undeclared: (name, isInWidth) => this.#undeclared(name, isInWidth),
    onWidth: (width) => {
      if (width.kind === "variable" && !this.scope.mentionsBound(width))
        this.otherWidths.add(width);
    },
  });
  readonly #free = new Map<string, Term>();
  readonly #typing = new Set<string>();

  /** The type of a vector of which nothing else is known. */
  plainVector(at?: Token): Type {
    const taken = this.scope.names.get("n");
    if (taken && taken !== WIDTH) {
      fail(
        at,
        `\`n\` is no integer here, so it cannot be the width of ${cite(at?.text ?? "this")}: give it a type`,
      );
    }
    return { sort: "Bits", width: WIDTH };
  }

  #undeclared(name: Token, isInWidth: boolean): Term | undefined {
    const known = this.#free.get(name.text);
    if (known) return known;
    const advice = this.inference.adviceOn(name.text);
    if (isInWidth) return declareWidthVariable(this.scope, name);
    if (name.text === "n" && !advice.type && advice.sort === "Bits") {
      fail(name, "`n` is the width, an integer: as a vector it is `of_int(n, n)`");
    }
    const type = this.#typeOf(name);
    const made = this.#free.get(name.text) ?? variable(name.text, type.sort);
    if (type.width && !this.#free.has(name.text)) this.scope.widths.set(made, type.width);
    this.#free.set(name.text, made);
    return made;
  }

  #typeOf(name: Token): Type {
    const {
      sort = name.text === "n" ? "Int" : "Bits",
      type,
      like,
    } = this.inference.adviceOn(name.text);
    if (sort !== "Bits") return { sort };
    if (this.#typing.has(name.text)) return this.plainVector(name);
    this.#typing.add(name.text);
    if (type) return this.elaborator.type(type);
    try {
      const width = like && this.scope.inference.widthOf(this.elaborator.term(like));
      if (width && isUsableWidth(width) && !this.scope.mentionsBound(width)) return { sort, width };
    } catch (error) {
      // It is met again in its own place.
      if (!(error instanceof NotationError)) throw error;
    }
    return this.plainVector(name);
  }
}

/** Each text gets a name, so that a message about it is not taken for one about the term. */
export const quotedAssumptions = (texts: readonly (string | Quoted)[]): Quoted[] =>
  texts.map((text, at) => {
    const file = texts.length > 1 ? `<assumption ${at + 1}>` : "<assumption>";
    return typeof text === "string" ? quoteText(text, { file, line: 1, column: 1 }) : text;
  });

/** Throws a `NotationError`, with the place, if a text cannot be read. */
export function readSubject(given: Quoted | Built, assume: readonly Quoted[]): Subject {
  const reader = new Reader();
  const { scope, inference, elaborator } = reader;
  const texts = "term" in given ? assume : [given, ...assume];
  const doubts = texts.flatMap((text) => reading(text, () => doubtsInTokens(tokenize(text, true))));
  const head = "term" in given ? undefined : reading(given, () => outermost(parse(given)));
  let isVector = false;
  if ("term" in given) {
    for (const [vector, width] of given.widths ?? []) scope.widths.set(vector, width);
    for (const free of freeVariables(
      given.term,
      ...scope.widths.keys(),
      ...scope.widths.values(),
    )) {
      scope.names.set(free.name, free);
      inference.know(free);
    }
  } else if (head) {
    reading(given, () => {
      inference.declare(head.declarations);
      isVector = inference.visit(head.body).leader.own.sort === "Bits";
    });
  }
  const written = assume.map((text) =>
    reading(text, () => {
      const syntax = parse(text);
      inference.expect(syntax, "Bool");
      return syntax;
    }),
  );
  const term =
    "term" in given
      ? given.term
      : reading(given, () => {
          const { declarations, body } = head as NonNullable<typeof head>;
          declareAll(elaborator, declarations);
          return isVector
            ? elaborator.terms(body, [{ sort: "Bits", width: WIDTH }], true)[0]
            : elaborator.term(body);
        });
  const assumptions = assume.map((text, at) =>
    reading(text, () => elaborator.term(written[at], BOOL)),
  );
  const widths = scope.freeWidths();
  if (isVector && scope.inference.widthOf(term) === WIDTH) reader.otherWidths.add(WIDTH);
  if (head?.declarations.length === 0) doubts.push(...doubtsInTerm(head.body));
  for (const [at, names] of inference.comparedOnly()) doubts.push(doubtOfIntegers(names, at));
  return {
    warnings: doubts.slice(0, MOST_DOUBTS).map(placed),
    term,
    assumptions,
    widths,
    binderNames: new Map([
      ...("term" in given ? given.binderNames : []),
      ...elaborator.binderNames,
    ]),
    otherWidths: [...reader.otherWidths],
    isHexadecimal: !("term" in given) && /\b0x|#x/i.test(given.strings.join()),
    placeOf: (root) => (subterm) => elaborator.places.find(root, subterm),
  };
}
