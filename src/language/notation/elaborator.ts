// Syntax to terms: resolves names and scopes, and leaves types to typing.ts.
import {
  add,
  and,
  cons,
  integer,
  NIL,
  neg,
  type Operator,
  or,
  sub,
  Term,
} from "../../kernel/index.ts";
import { of_int } from "../theory/index.ts";
import { cite, fail } from "./errors.ts";
import { quantify } from "./guards.ts";
import { ALIASES } from "./guesses.ts";
import { indexedVector } from "./indexed.ts";
import type { Token } from "./lexer.ts";
import { checkLimit } from "./limits.ts";
import { extremeOfVectors, unknownVariable } from "./messages.ts";
import { findOperator, unknownOperator } from "./names.ts";
import { Places } from "./places.ts";
import { Barred, Group, type Scope, shareable, Untyped, type Value } from "./scope.ts";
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

const INT: Type = { sort: "Int" };

const counted = (count: number): string => (count === 1 ? "one value" : `${count} values`);

export class Elaborator {
  readonly binderNames = new Map<Term, string>();
  readonly abbreviations = new Map<Term, string>();
  readonly places = new Places();
  private readonly typing: Typing;
  private readonly fragments = new Map<Syntax, { version: number; value: Value | Group }>();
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

  /** A term for each type, from a group. With `isLoose`, the widths are only for numerals. */
  terms(syntax: Syntax, types: readonly Type[], isLoose = false): Term[] {
    return this.exactly(types.length, syntax).map((value, index) =>
      this.typing[isLoose ? "settle" : "check"]({ value, at: syntax.at }, types[index]),
    );
  }

  /** Each value of a group with its name, or else the one value with none. */
  parts(syntax: Syntax): (readonly [string | undefined, Term])[] {
    const read = this.meaning(syntax);
    const { values, names } = read instanceof Group ? read : new Group([read]);
    return values.map((value, index) => [
      values.length > 1 ? (names[index] ?? `${index + 1}`) : undefined,
      this.typing.settle({ value, at: syntax.at }, { sort: value.sort }),
    ]);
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

  private exactly(count: number, syntax: Syntax, read = this.meaning(syntax)): readonly Value[] {
    const values = read instanceof Group ? read.values : [read];
    if (values.length === count) return values;
    const [name] = read instanceof Group && count === 1 ? read.names : [];
    const advice = name ? `; pick one, as with ${cite(`.${name}`)}` : "";
    return fail(
      syntax.at,
      `expected ${counted(count)}, but this is ${counted(values.length)}${advice}`,
    );
  }

  private value(syntax: Syntax): Value {
    const read = this.meaning(syntax);
    return read instanceof Group ? this.exactly(1, syntax, read)[0] : read;
  }

  private meaning(syntax: Syntax): Value | Group {
    checkLimit("nesting", ++this.depth, syntax.at);
    checkLimit("subterms", ++this.visited, syntax.at);
    const value = this.dispatch(syntax);
    this.depth--;
    if (value instanceof Untyped || value instanceof Group) return value;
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

  /** With `spreads`, a group gives an operand for each of its values. */
  private operands(written: readonly Syntax[], spreads = false): Operand[] {
    const operands: Operand[] = [];
    for (const syntax of written) {
      const isRaw = syntax.kind === "ascription" && !syntax.type.width;
      const read = this.meaning(syntax);
      const count = spreads && read instanceof Group ? read.values.length : 1;
      for (const value of this.exactly(count, syntax, read)) {
        operands.push({ value, at: syntax.at, isRaw });
      }
    }
    return operands;
  }

  private dispatch(syntax: Syntax): Value | Group {
    switch (syntax.kind) {
      case "name":
        return this.name(syntax.at);
      case "numeral":
        return this.numeral(this.typing.numeral(syntax.value, syntax.at), syntax.at);
      case "term":
        return syntax.term;
      case "group":
        return this.meaning(syntax.body);
      case "tuple":
        return new Group(this.operands(syntax.operands, true).map(({ value }) => value));
      case "part":
        return this.part(syntax);
      case "indexed":
        return this.indexed(syntax);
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
        return this.conditional(syntax);
      case "let":
        return this.abbreviation(syntax);
      case "binder":
        return this.binder(syntax, 0);
    }
  }

  private name(at: Token): Value | Group {
    const known = this.scope.names.get(at.text);
    if (known instanceof Barred) fail(at, known.reason);
    if (known) return known;
    const extreme = EXTREMES.get(at.text);
    if (extreme) return this.typing.extreme(at.text, extreme, at);
    const operator = this.isInWidth ? undefined : findOperator(at);
    if (operator && signatureOf(operator).parameters.length === 0) {
      return this.call(operator, { at, operands: [] });
    }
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

  private call(
    operator: Operator,
    { operands, at }: Pick<SyntaxOf<"call">, "operands" | "at">,
  ): Value | Group {
    const values = this.operands(operands, true);
    const isOnVectors = values.some(
      ({ value }) => !(value instanceof Untyped) && value.sort === "Bits",
    );
    if (isOnVectors && ALIASES.get(at.text) === operator) fail(at, extremeOfVectors(at.text));
    const parts = signatureOf(operator).family?.parts;
    if (!parts) return this.typing.call(operator, values, at);
    const results = [...parts.values()].map((each) => this.typing.call(each, values, at));
    return new Group(results, [...parts.keys()]);
  }

  /** A goal knows the part `a.mask` only as the variable `a_mask`. */
  private part({ body, at }: SyntaxOf<"part">): Value | Group {
    const { names } = this.scope;
    const isFlat = body.kind === "name" && !names.has(body.at.text);
    const flat = { ...body.at, text: `${body.at.text}_${at.text}` };
    if (isFlat && names.has(flat.text)) return this.name(flat);
    const whole = this.meaning(body);
    const parts = whole instanceof Group ? whole.names : [];
    if (parts.includes(at.text)) return (whole as Group).values[parts.indexOf(at.text)];
    const known = parts.length > 0 ? `there are: ${parts.join(", ")}` : "this has no named parts";
    return fail(at, `no part is named ${cite(at.text)} (${known})`);
  }

  private conditional({ operands: [test, ...branches], at }: SyntaxOf<"if">): Value | Group {
    const condition = { value: this.value(test), at: test.at };
    const reads = branches.map((branch) => this.meaning(branch));
    const groups = reads.filter((read) => read instanceof Group);
    const count = groups[0]?.values.length ?? 1;
    const sides = branches.map((branch, side) => this.exactly(count, branch, reads[side]));
    const values = sides[0].map((_, index) => {
      const pair = branches.map((branch, side) => ({ value: sides[side][index], at: branch.at }));
      return this.typing.conditional([condition, ...pair], at);
    });
    if (groups.length === 0) return values[0];
    return new Group(values, groups.find(({ names }) => names.length > 0)?.names);
  }

  private indexed({ body, index, from, to, at }: SyntaxOf<"indexed">): Term {
    const [start, end] = [from, to].map((bound) => this.term(bound, INT));
    const isFromZero = start === integer(0n);
    const position = this.scope.freshVariable(index.text, INT);
    const restore = this.scope.shadow(index.text, isFromZero ? position : add(start, position));
    const bit = this.term(body, BOOL);
    restore();
    return indexedVector(position, isFromZero ? end : sub(end, start), bit, at);
  }

  private operation(syntax: SyntaxOf<"operation">): Value | Group {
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
    const [{ notation }] = links;
    const reads = operands.map((operand) => this.meaning(operand));
    // Two groups are equal if each pair of their parts is.
    const isEquation = links.length === 1 && notation.Bool !== undefined;
    const count = isEquation && reads[0] instanceof Group ? reads[0].values.length : 1;
    const sides = operands.map((operand, side) => this.exactly(count, operand, reads[side]));
    const formulas = sides[0].flatMap((_, index) => {
      const row = operands.map(({ at }, side) => ({ value: sides[side][index], at }));
      return this.typing.links(links, row);
    });
    const join = count > 1 && notation.isNegated ? or : and;
    return formulas.reduceRight((rest, formula) => join(formula, rest));
  }

  private list(items: readonly Syntax[]): Term {
    if (items.length > 0) checkLimit("nesting", this.depth + items.length, items[0].at);
    const bits = items.map((item) => this.term(item, BOOL));
    return bits.reduceRight((rest, bit) => cons(bit, rest), NIL);
  }

  /** A fragment's names mean what they mean where it is used. */
  private fragment(body: Syntax): Value | Group {
    const { version } = this.scope;
    const before = this.fragments.get(body);
    if (before?.version === version) return before.value;
    const value = this.shared(body);
    this.fragments.set(body, { version, value });
    return value;
  }

  private shared(syntax: Syntax): Value | Group {
    const read = this.meaning(syntax);
    return read instanceof Group
      ? new Group(read.values.map(shareable), read.names)
      : shareable(read);
  }

  /** Notes the name for the printer. A part of a group is named as a goal would call it. */
  private remember(name: string, value: Value | Group): void {
    if (value instanceof Group) {
      for (const [at, part] of value.names.entries())
        this.remember(`${name}_${part}`, value.values[at]);
    } else if (Term.is(value) && value.args.length > 0 && value.hasVariables) {
      if (!this.abbreviations.has(value)) this.abbreviations.set(value, name);
    }
  }

  private abbreviation({ names, value, body }: SyntaxOf<"let">): Value | Group {
    const whole = this.shared(value);
    const values = names.length > 1 ? this.exactly(names.length, value, whole) : [whole];
    for (const [index, each] of values.entries()) this.remember(names[index].text, each);
    const restores = names.map(({ text }, index) => this.scope.shadow(text, values[index]));
    const result = this.meaning(body);
    for (const restore of restores.reverse()) restore();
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
    const restore = this.scope.declare(declarations, index, bound);
    const term = quantify(quantifier, bound, type.width, this.binder(syntax, index + 1, type));
    restore();
    this.quantifiers--;
    this.places.noteBinder(term, bound);
    if (!this.binderNames.has(term)) this.binderNames.set(term, name.text);
    return term;
  }
}
