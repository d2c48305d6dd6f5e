// Precedence climbing over the table in symbols.ts.
import { FALSE, integer, isOperator, Term, TRUE } from "../../kernel/index.ts";
import { bit, of_int } from "../theory/index.ts";
import { cite, fail, NotationError, suggestion } from "./errors.ts";
import { type Token, tokenize } from "./lexer.ts";
import { checkLimit } from "./limits.ts";
import { Quoted } from "./quoted.ts";
import { groupsRight, INFIX, Level, type Notation, PREFIX } from "./symbols.ts";
import type {
  Declaration,
  DefinitionSyntax,
  Link,
  MatchSyntax,
  Syntax,
  TypeSyntax,
} from "./syntax.ts";

const PLAIN_TYPES = new Map<string, TypeSyntax>([
  ["bool", { sort: "Bool" }],
  ["int", { sort: "Int" }],
  ["bits", { sort: "Bits" }],
]);

/** Words that other notations use between two operands. */
const INFIX_WORDS = new Map(
  Object.entries({
    and: "/\\",
    or: "\\/",
    xor: "!=",
    implies: "->",
    iff: "<->",
    mod: "%",
    div: "/",
  }),
);

function describe(token: Token): string {
  if (token.kind === "end") return "the end of the text";
  return token.kind === "value" ? "an interpolated value" : cite(token.text);
}

/** The last bracket that nothing closes. */
function unclosedIn(tokens: readonly Token[]): Token | undefined {
  const open: Token[] = [];
  for (const token of tokens.filter(({ kind }) => kind === "symbol")) {
    if (token.text === "(" || token.text === "[") open.push(token);
    else if (token.text === ")" || token.text === "]") open.pop();
  }
  return open.at(-1);
}

function numeral(at: Token): Syntax {
  if (at.text[0] !== "#") return { kind: "numeral", at, value: BigInt(at.text) };
  const width = (at.text.length - 2) * (at.text[1] === "x" ? 4 : 1);
  const term = of_int(integer(BigInt(width)), integer(BigInt(`0${at.text.slice(1)}`)));
  return { kind: "term", at, term };
}

function interpolatedNumber(at: Token, value: number | bigint): Syntax {
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    fail(at, `${value} is not an exact integer; a large one must be a bigint`);
  }
  if (value >= 0) return { kind: "numeral", at, value: BigInt(value) };
  const operands = [interpolatedNumber(at, -value)];
  return { kind: "operation", at, notation: PREFIX.get("-") as Notation, operands };
}

export class Parser {
  protected index = 0;

  constructor(
    protected readonly tokens: readonly Token[],
    protected depth = 0,
  ) {}

  protected get next(): Token {
    return this.tokens[this.index];
  }

  protected sees(symbol: string, ahead = 0): boolean {
    const token = this.tokens[this.index + ahead];
    return token?.kind === "symbol" && token.text === symbol;
  }

  protected accept(symbol: string): boolean {
    const isThere = this.sees(symbol);
    if (isThere) this.index++;
    return isThere;
  }

  /** A word such as `while` is no keyword, so that it can still be a name. */
  protected seesWord(word: string, ahead = 0): boolean {
    const token = this.tokens[this.index + ahead];
    return token?.kind === "name" && token.text === word;
  }

  protected acceptWord(word: string): boolean {
    const isThere = this.seesWord(word);
    if (isThere) this.index++;
    return isThere;
  }

  protected unexpected(wanted: string, hint = this.hint()): never {
    if (this.next.kind === "symbol" && this.next.value instanceof NotationError) {
      throw this.next.value;
    }
    return fail(this.next, `expected ${wanted}, but found ${describe(this.next)}${hint}`);
  }

  private hint(): string {
    if (this.sees("=>")) return "; write `->` for implication";
    if (this.sees(";") && !this.tokens.some(({ text }) => text === "{"))
      return "; a comment starts with `//`";
    if (this.sees("match")) return "; `match` can only be the whole body of a definition";
    const symbol = this.next.kind === "name" && INFIX_WORDS.get(this.next.text);
    if (symbol) return `; did you mean ${cite(symbol)}?`;
    // `x <=v y` reads as `x <= v` and then a stray `y`.
    if (this.index < 2) return "";
    const [before, letters] = this.tokens.slice(this.index - 2, this.index);
    const touch = before.offset + before.text.length === letters.offset;
    const suffixed = [..."usa"].map((letter) => before.text + letter).filter((s) => INFIX.has(s));
    if (!touch || letters.kind !== "name" || suffixed.length === 0) return "";
    const written = before.text + letters.text;
    return `; ${cite(written)} is not an operator${suggestion(written, suffixed)}`;
  }

  protected expect(symbol: string): void {
    if (this.accept(symbol)) return;
    const opener = this.next.kind === "end" && ")]".includes(symbol) && unclosedIn(this.tokens);
    if (opener) fail(opener, `this ${cite(opener.text)} is never closed`);
    this.unexpected(cite(symbol));
  }

  protected name(): Token {
    if (this.next.kind !== "name") this.unexpected("a name", "");
    return this.tokens[this.index++];
  }

  finish<Result>(result: Result): Result {
    // A line of C ends so.
    if (this.depth === 0 && this.tokens[this.index + 1]?.kind === "end") this.accept(";");
    if (this.next.kind !== "end") this.unexpected("an operator or the end of the text");
    return result;
  }

  /** The bar before `[] =>` or `b :: x =>` parts two cases, and is no bitwise or. */
  private infix(): Notation | undefined {
    if (this.next.kind !== "symbol") return undefined;
    const partsCases =
      this.sees("|") &&
      ((this.sees("]", 2) && this.sees("=>", 3)) || (this.sees("::", 2) && this.sees("=>", 4)));
    return partsCases ? undefined : INFIX.get(this.next.text);
  }

  expression(least: number = Level.binder): Syntax {
    checkLimit("nesting", ++this.depth, this.next);
    let left = this.operand();
    for (
      let notation = this.infix();
      notation && notation.level >= least;
      notation = this.infix()
    ) {
      if (notation.level === Level.comparison) left = this.chain(left);
      else {
        const at = this.tokens[this.index++];
        const right = this.expression(notation.level + (groupsRight(notation.level) ? 0 : 1));
        left = { kind: "operation", at, notation, operands: [left, right] };
      }
    }
    this.depth--;
    return left;
  }

  private chain(first: Syntax): Syntax {
    const operands = [first];
    const links: Link[] = [];
    for (
      let notation = this.infix();
      notation?.level === Level.comparison;
      notation = this.infix()
    ) {
      links.push({ at: this.tokens[this.index++], notation });
      operands.push(this.expression(Level.comparison + 1));
    }
    return { kind: "chain", at: links[0].at, links, operands };
  }

  private operand(): Syntax {
    const at = this.next;
    if (at.kind === "symbol") {
      const notation = PREFIX.get(at.text);
      if (notation) {
        this.index++;
        return { kind: "operation", at, notation, operands: [this.expression(notation.level)] };
      }
      if (this.accept("forall") || this.accept("exists")) return this.binder(at);
      if (this.accept("if")) return this.conditional(at);
      if (this.accept("let")) return this.abbreviation(at);
    }
    let result = this.atom();
    if (this.accept(".")) result = { kind: "part", at: this.name(), body: result };
    for (let bracket = this.next; this.accept("["); bracket = this.next) {
      result = { kind: "call", at: bracket, operator: bit, operands: [result, this.expression()] };
      this.expect("]");
    }
    return result;
  }

  private conditional(at: Token): Syntax {
    const condition = this.expression();
    this.expect("then");
    const whenTrue = this.expression();
    this.expect("else");
    return { kind: "if", at, operands: [condition, whenTrue, this.expression()] };
  }

  private abbreviation(at: Token): Syntax {
    const isGroup = this.accept("(");
    const names = isGroup ? this.names() : [this.name()];
    if (isGroup) this.expect(")");
    const type = !isGroup && this.accept(":") ? this.type() : undefined;
    this.expect("=");
    const body = this.expression();
    const value: Syntax = type ? { kind: "ascription", at: names[0], body, type } : body;
    this.expect("in");
    return { kind: "let", at, names, value, body: this.expression() };
  }

  /** `a, b, c` */
  protected names(): Token[] {
    const names = [this.name()];
    while (this.accept(",")) names.push(this.name());
    return names;
  }

  /** `i in a .. b` */
  protected range(): { index: Token; from: Syntax; to: Syntax } {
    const index = this.name();
    this.expect("in");
    const from = this.expression();
    this.expect("..");
    return { index, from, to: this.expression() };
  }

  /** What follows `forall`. */
  protected binders(): Declaration[] {
    return this.sees("(") ? this.declarationGroups() : this.declarations();
  }

  private binder(at: Token): Syntax {
    const declarations = this.binders();
    if (!this.accept(".") && !this.accept(",")) this.unexpected("a comma after the variables");
    const quantifier = at.text === "forall" ? "forall" : "exists";
    return { kind: "binder", at, quantifier, declarations, body: this.expression() };
  }

  /** `(x y : bv n) (i : int)`, or `(x y : bv n, i : int)` */
  protected declarationGroups(): Declaration[] {
    const groups: Declaration[][] = [];
    while (this.accept("(")) {
      do groups.push(this.declarations());
      while (this.accept(","));
      this.expect(")");
    }
    return groups.flat();
  }

  /** `x y : bv n` */
  protected declarations(): Declaration[] {
    const names = [this.name()];
    while (!this.accept(":")) {
      const afterComma = this.sees(",") && (this.sees(":", 2) || this.sees(",", 2));
      if (afterComma) this.index++;
      if (this.next.kind !== "name") this.unexpected("`:` and a type, as in `(x : bv n)`", "");
      names.push(this.name());
    }
    if (this.sees("(")) return this.grouped(names);
    const type = this.type();
    return names.map((name) => ({ name, type }));
  }

  /** The type `(value mask : bv n)` gives each name a variable for each part. */
  private grouped(names: readonly Token[]): Declaration[] {
    const parts = this.parts();
    return names.flatMap((whole) =>
      parts.map(({ name, type }) => ({
        name: { ...whole, text: `${whole.text}_${name.text}` },
        type,
        part: { of: whole.text, name: name.text },
      })),
    );
  }

  /** `(q r : bv n) (exact : bool)` */
  private parts(): Declaration[] {
    checkLimit("nesting", ++this.depth, this.next);
    const parts = this.declarationGroups();
    this.depth--;
    const nested = parts.find(({ part }) => part);
    return nested ? fail(nested.name, "a group cannot hold another group") : parts;
  }

  protected type(): TypeSyntax {
    const { kind, text } = this.next;
    const plain = PLAIN_TYPES.get(text);
    if (kind !== "name" || !(plain || text === "bv")) {
      const hint = /^bv\w/.test(text)
        ? `; did you mean ${cite(`bv ${text.slice(2)}`)}?`
        : suggestion(text, ["bv", ...PLAIN_TYPES.keys()]);
      this.unexpected("a type (`bv n`, `bits`, `int` or `bool`)", hint);
    }
    this.index++;
    if (plain) return plain;
    if (this.next.kind === "symbol" && !this.sees("(")) this.unexpected("a width after `bv`", "");
    const width = this.atom();
    if ((this.infix()?.level ?? 0) >= Level.sum) {
      fail(this.next, "a compound width needs parentheses, as in `bv (n + 1)`");
    }
    return { sort: "Bits", width };
  }

  /** `a, b, c`, perhaps with the first already read. */
  protected expressions(first = this.expression()): Syntax[] {
    const items = [first];
    while (this.accept(",")) items.push(this.expression());
    return items;
  }

  private sequence(closer: string, first?: Syntax): Syntax[] {
    if (!first && this.accept(closer)) return [];
    const items = this.expressions(first);
    this.expect(closer);
    return items;
  }

  private list(at: Token): Syntax {
    const body = this.sees("]") ? undefined : this.expression();
    if (!body || !this.acceptWord("for")) {
      return { kind: "list", at, operands: this.sequence("]", body) };
    }
    const range = this.range();
    this.expect("]");
    return { kind: "indexed", at, body, ...range };
  }

  private atom(): Syntax {
    const at = this.next;
    if (this.accept("(")) {
      const body = this.expression();
      if (this.sees(",")) return { kind: "tuple", at, operands: this.sequence(")", body) };
      const type = this.accept(":") ? this.type() : undefined;
      this.expect(")");
      return type ? { kind: "ascription", at, body, type } : { kind: "group", at, body };
    }
    if (this.accept("[")) return this.list(at);
    if (this.accept("true")) return { kind: "term", at, term: TRUE };
    if (this.accept("false")) return { kind: "term", at, term: FALSE };
    if (at.kind === "symbol" || at.kind === "end") this.unexpected("a term");
    this.index++;
    if (at.kind === "numeral") return numeral(at);
    if (at.kind === "value") return this.interpolation(at);
    if (!this.accept("(")) return { kind: "name", at };
    // `forll (x : bv n), …` would otherwise be blamed on its colon.
    const second = this.tokens[this.index + 1];
    const declares = this.next.kind === "name" && (second.kind === "name" || this.sees(":", 1));
    const hint = declares ? suggestion(at.text, ["forall", "exists"]) : "";
    if (hint) fail(at, `${cite(at.text)} is not a quantifier${hint}`);
    return { kind: "call", at, operands: this.sequence(")") };
  }

  private interpolation(at: Token): Syntax {
    const { value } = at;
    if (value instanceof Quoted) return { kind: "fragment", at, body: parse(value, this.depth) };
    if (typeof value === "number" || typeof value === "bigint")
      return interpolatedNumber(at, value);
    if (typeof value === "boolean") return { kind: "term", at, term: value ? TRUE : FALSE };
    const holder = Object(value) as { term?: unknown; operator?: unknown };
    const term = Term.is(value) ? value : holder.term;
    if (Term.is(term) && term.looseDepth === 0) return { kind: "term", at, term };
    const operator = isOperator(value) ? value : holder.operator;
    if (isOperator(operator)) {
      return { kind: "call", at, operator, operands: this.accept("(") ? this.sequence(")") : [] };
    }
    const found =
      value === undefined ? "undefined (is there an import cycle?)" : `a ${typeof value}`;
    return fail(
      at,
      `expected a term, a prop fragment, a number or an operator, but this is ${found}`,
    );
  }

  /** `name(parameters) : type = body` */
  definition(): DefinitionSyntax {
    const isPrivate = this.tokens[this.index + 1]?.kind === "name" && this.acceptWord("private");
    const name = this.name();
    if (this.sees("(") && this.sees(")", 1)) this.index += 2;
    const parameters = this.declarationGroups();
    if (!this.accept(":")) this.unexpected("`:` and the result's type", "");
    const result = this.sees("(") ? this.parts() : this.type();
    const before = this.acceptWord("decreases") ? this.expression(Level.list) : undefined;
    this.expect("=");
    const body = this.accept("match") ? this.match() : this.expression();
    const measure = before ?? (this.acceptWord("decreases") ? this.expression() : undefined);
    return { name, parameters, result, body, measure, isPrivate };
  }

  private match(): MatchSyntax {
    const list = this.name();
    this.expect("with");
    this.accept("|");
    let base = this.sees("[") ? this.emptyCase() : undefined;
    if (base && !this.accept("|")) this.unexpected("the case `| b :: rest => …`");
    const head = this.name();
    this.expect("::");
    const tail = this.name();
    this.expect("=>");
    const step = this.expression();
    if (!base && !this.accept("|")) this.unexpected("the case `| [] => …`");
    base ??= this.emptyCase();
    return { kind: "match", list, base, head, tail, step };
  }

  private emptyCase(): Syntax {
    for (const symbol of ["[", "]", "=>"]) this.expect(symbol);
    return this.expression();
  }
}

const parsed = new WeakMap<Quoted, Syntax>();

export function parse(quoted: Quoted, depth = 0): Syntax {
  let syntax = parsed.get(quoted);
  if (!syntax) {
    const parser = new Parser(tokenize(quoted, true), depth);
    syntax = parser.finish(parser.expression());
    parsed.set(quoted, syntax);
  }
  return syntax;
}

export function parseDefinition(quoted: Quoted): DefinitionSyntax {
  const parser = new Parser(tokenize(quoted));
  return parser.finish(parser.definition());
}
