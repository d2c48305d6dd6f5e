// Where the rules of a file are, and the parts of each.
import { excerpt, fail } from "../shared/smt/errors.ts";
import { type Expression, expressions, itemsOf, symbolOf } from "../shared/smt/syntax.ts";

export interface Piece {
  readonly name: string;
  readonly line: number;
  readonly start: number;
  end: number;
}

export interface Parameter {
  readonly sort: Expression;
  readonly isList: boolean;
}

export interface Rule {
  readonly offset: number;
  readonly parameters: ReadonlyMap<string, Parameter>;
  readonly definitions: ReadonlyMap<string, Expression>;
  readonly condition?: Expression;
  readonly match: Expression;
  readonly target: Expression;
  /** Of a fixed-point rule: the result, with `_` for the target. */
  readonly context?: Expression;
}

const KEYWORD = /^define-(cond-)?rule(\*)?$/;
const TOKEN = /\r\n?|\n|;[^\r\n]*|"[^"\r\n]*"|\|[^|\r\n]*\||[^\s();"|]+|\S/g;
const HEADING =
  /\(\s*define-(?:cond-)?rule\*?(?=[\s(;|])(?:\s|;.*)*(?:\|([^|\r\n]*)\||([^\s();]*))/y;

/** A rule's heading always starts a piece, so that a lost parenthesis costs only one rule. */
export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let [line, lineStart, depth] = [1, 0, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (/^[\r\n]/.test(token)) [line, lineStart] = [line + 1, index + token.length];
    if (/^[\r\n;]/.test(token)) continue;
    HEADING.lastIndex = index;
    const heading = HEADING.exec(text);
    const last = pieces.at(-1);
    if (heading || !last || (token === "(" && depth <= 0 && index === lineStart)) {
      if (last) last.end = index;
      const name = heading?.[1] || heading?.[2] || `line ${line}`;
      pieces.push({ name, line, start: index, end: text.length });
      depth = 0;
    }
    depth += Number(token === "(") - Number(token === ")");
  }
  return pieces;
}

const isDefinitions = (part: Expression | undefined): boolean =>
  part?.kind === "list" && part.items[0]?.kind === "symbol" && part.items[0].text === "def";

export function parseRule(text: string, origin: number): Rule {
  const [whole, extra] = expressions(text, origin);
  const [head, name, declared, ...rest] = itemsOf(whole, "a rule, such as (define-rule ...)");
  const form = head?.kind === "symbol" ? KEYWORD.exec(head.text) : null;
  if (!form) return fail(head ?? whole, "expected define-rule, define-cond-rule or define-rule*");
  if (extra) fail(extra, "the rule has ended before this text");
  const [keyword, isConditional, isFixedPoint] = form;
  const bindings = isDefinitions(rest[0]) ? itemsOf(rest.splice(0, 1)[0], "def").slice(1) : [];
  const condition = isConditional ? rest.shift() : undefined;
  if (rest.length < 2 || rest.length > (isFixedPoint ? 3 : 2)) {
    const parts = `${isConditional ? "condition " : ""}match target`;
    fail(whole, `expected (${keyword} name (parameter ...) ${parts})`);
  }
  symbolOf(name, "the name of the rule");

  const parameters = new Map<string, Parameter>();
  const definitions = new Map<string, Expression>();
  const newName = (at: Expression): string => {
    const symbol = symbolOf(at, "a name");
    if (!parameters.has(symbol) && !definitions.has(symbol)) return symbol;
    return fail(at, `${excerpt(symbol)} is declared twice`);
  };
  for (const each of itemsOf(declared, "a list of parameters")) {
    const [symbol, sort, ...attributes] = itemsOf(each, "(name sort)");
    if (!sort) fail(each, "expected (name sort)");
    const unknown = attributes.find((it) => it.kind !== "keyword" || it.text !== ":list");
    if (unknown) fail(unknown, "the only attribute of a parameter is :list");
    parameters.set(newName(symbol), { sort, isList: attributes.length > 0 });
  }
  for (const binding of bindings) {
    const [symbol, value] = itemsOf(binding, "(name term)", 2);
    definitions.set(newName(symbol), value);
  }
  const [match, target, context] = rest;
  return { offset: whole.offset, parameters, definitions, condition, match, target, context };
}
