// Syntax to terms: resolves names and scopes, and leaves types to typing.ts.
import { and, cons, NIL, neg, type Operator, type Term } from "../../kernel/index.ts";
import { of_int } from "../theory/index.ts";
import { cite, fail } from "./errors.ts";
import { quantify } from "./guards.ts";
import { ALIASES } from "./guesses.ts";
import type { Token } from "./lexer.ts";
import { checkLimit } from "./limits.ts";
import { extremeOfVectors, unknownVariable } from "./messages.ts";
import { findOperator, unknownOperator } from "./names.ts";
import { Places } from "./places.ts";
import { type Scope, shareable, Untyped, type Value } from "./scope.ts";
import { signatureOf } from "./signatures.ts";
import { EXTREMES, Level } from "./symbols.ts";
import type { Link, Syntax, SyntaxOf, TypeSyntax } from "./syntax.ts";
import { BOOL, type Operand, Typing } from "./typing.ts";
import type { Type } from "./widths.ts";

/** How statements, goals, patterns and definitions differ in what they leave unsaid. */
export interface Dialect {
  /** The meaning of a name that is not in scope, if it may have one. */
  undeclared?(name: Token, isInWidth: boolean): Value | undefined;
  /** Told of each `bv W` that is read. */
  onWidth?(width: Term): void;
  /** A width for a numeral that has none. With this, widths go unchecked. */
  anyWidth?: () => Term;
  /** An operator that is still being defined. */
  self?(name: Token): Operator | undefined;
}

export class Elaborator {
  readonly binderNames = new Map<Term, string>();
  readonly places = new Places();
  private readonly typing: Typing;
  private readonly fragments = new Map<Syntax, { version: number; value: Value }>();
  private isInWidth = false;
  private depth = 0;
  private quantifiers = 0;
  private visited = 0;

  constructor(
    readonly scope: Scope,
    private readonly dialect: Dialect = {},
  ) {
    this.typing = new Typing(scope, dialect.anyWidth);
  }

  /** The term, of the expected type if there is one. */
  term(syntax: Syntax, expected?: Type): Term {
    const value = this.value(syntax);
    return this.typing.check({ value, at: syntax.at }, expected ?? { sort: value.sort });
  }

  /** As `term`, but the type's width is only for numerals, and is not checked. */
  guided(syntax: Syntax, type: Type): Term {
    return this.typing.settle({ value: this.value(syntax), at: syntax.at }, type);
  }

  type({ sort, width: syntax }: TypeSyntax): Type {
    if (!syntax) return { sort };
    const wasInWidth = this.isInWidth;
    this.isInWidth = true;
    const width = this.typing.width({ value: this.value(syntax), at: syntax.at });
    this.isInWidth = wasInWidth;
    this.places.note(width, syntax.at);
    this.dialect.onWidth?.(width);
    return { sort, width };
  }

  links(links: readonly Link[], operands: readonly Syntax[]): Term[] {
    return this.typing.links(links, this.operands(operands));
  }

  private value(syntax: Syntax): Value {
    checkLimit("nesting", ++this.depth, syntax.at);
    checkLimit("subterms", ++this.visited, syntax.at);
    const value = this.dispatch(syntax);
    this.depth--;
    if (value instanceof Untyped) return value;
    // A call of `of_int` gets no place, which tells it from a numeral.
    const isPlaced = value.sort === "Bool" || (syntax.kind === "call" && value.op !== of_int);
    return isPlaced ? this.places.note(value, syntax.at) : value;
  }

  private numeral(untyped: Untyped, at: Token): Untyped {
    return new Untyped(untyped.sort, (type) => {
      const term = untyped.at(type);
      if (term.sort !== "Bits") return term;
      // A negative numeral is the negation of its magnitude.
      if (term.op !== of_int) this.places.note(term.args[0], at);
      return this.places.note(term, at);
    });
  }

  private operands(written: readonly Syntax[]): Operand[] {
    const operands: Operand[] = [];
    for (const syntax of written) {
      const isRaw = syntax.kind === "ascription" && !syntax.type.width;
      operands.push({ value: this.value(syntax), at: syntax.at, isRaw });
    }
    return operands;
  }

  private dispatch(syntax: Syntax): Value {
    switch (syntax.kind) {
      case "name":
        return this.name(syntax.at);
      case "numeral":
        return this.numeral(this.typing.numeral(syntax.value, syntax.at), syntax.at);
      case "term":
        return syntax.term;
      case "group":
        return this.value(syntax.body);
      case "fragment":
        return this.fragment(syntax.body);
      case "ascription":
        return this.term(syntax.body, this.type(syntax.type));
      case "operation":
        return this.operation(syntax);
      case "chain":
        return this.chain(syntax);
      case "call":
        return this.call(syntax.operator ?? this.operator(syntax.at), syntax);
      case "list":
        return this.list(syntax.operands);
      case "if":
        return this.typing.conditional(this.operands(syntax.operands), syntax.at);
      case "let":
        return this.abbreviation(syntax);
      case "binder":
        return this.binder(syntax, 0);
    }
  }

  private name(at: Token): Value {
    const known = this.scope.names.get(at.text);
    if (known) return known;
    const extreme = EXTREMES.get(at.text);
    if (extreme) return this.typing.extreme(at.text, extreme, at);
    const operator = this.isInWidth ? undefined : findOperator(at);
    if (operator && signatureOf(operator).parameters.length === 0) return operator();
    const value = this.dialect.undeclared?.(at, this.isInWidth);
    if (value) return value;
    if (operator) fail(at, `${cite(at.text)} is an operator: call it, as in ${at.text}(…)`);
    return fail(at, unknownVariable(this.scope, at.text));
  }

  private operator(name: Token): Operator {
    const operator = this.dialect.self?.(name) ?? findOperator(name) ?? ALIASES.get(name.text);
    if (operator) return operator;
    if (!this.scope.names.has(name.text)) return unknownOperator(name);
    return fail(name, `${cite(name.text)} is a variable, so it cannot be called`);
  }

  private call(operator: Operator, { operands, at }: SyntaxOf<"call" | "operation">): Value {
    const values = this.operands(operands);
    const isOnVectors = values.some(
      ({ value }) => !(value instanceof Untyped) && value.sort === "Bits",
    );
    if (isOnVectors && ALIASES.get(at.text) === operator) fail(at, extremeOfVectors(at.text));
    return this.typing.call(operator, values, at);
  }

  private operation(syntax: SyntaxOf<"operation">): Value {
    const { notation, operands } = syntax;
    if (notation.level === Level.list) return this.call(notation.Bits as Operator, syntax);
    const [first] = operands;
    if (notation.Int === neg && first.kind === "numeral") {
      return this.numeral(this.typing.negativeNumeral(syntax, first.value), syntax.at);
    }
    return this.typing.operation(syntax, this.operands(operands));
  }

  private chain({ links, operands }: SyntaxOf<"chain">): Term {
    checkLimit("nesting", this.depth + links.length, links[0].at);
    return this.links(links, operands).reduceRight((rest, link) => and(link, rest));
  }

  private list(items: readonly Syntax[]): Term {
    if (items.length > 0) checkLimit("nesting", this.depth + items.length, items[0].at);
    const bits = items.map((item) => this.term(item, BOOL));
    return bits.reduceRight((rest, bit) => cons(bit, rest), NIL);
  }

  /** A fragment's names mean what they mean where it is used. */
  private fragment(body: Syntax): Value {
    const { version } = this.scope;
    const before = this.fragments.get(body);
    if (before?.version === version) return before.value;
    const value = shareable(this.value(body));
    this.fragments.set(body, { version, value });
    return value;
  }

  private abbreviation({ name, value, body }: SyntaxOf<"let">): Value {
    const restore = this.scope.shadow(name.text, shareable(this.value(value)));
    const result = this.value(body);
    restore();
    return result;
  }

  /** Binds the declarations from `index` on. Those written together share one reading of their type. */
  private binder(syntax: SyntaxOf<"binder">, index: number, previous?: Type): Term {
    const { quantifier, declarations, body } = syntax;
    if (index === declarations.length) return this.term(body, BOOL);
    const { name, type: written } = declarations[index];
    checkLimit("quantifiers", ++this.quantifiers, name);
    const isShared = previous && declarations[index - 1].type === written;
    const type = isShared ? previous : this.type(written);
    const bound = this.scope.freshVariable(name.text, type);
    const restore = this.scope.shadow(name.text, bound);
    const term = quantify(quantifier, bound, type.width, this.binder(syntax, index + 1, type));
    restore();
    this.quantifiers--;
    this.places.noteBinder(term, bound);
    if (!this.binderNames.has(term)) this.binderNames.set(term, name.text);
    return term;
  }
}
