// Syntax to terms, bottom up. A part made of numerals alone stays `Untyped` until a neighbour,
// a parameter or an ascription gives it a type, so widths flow in both directions in one pass.
import {
  and,
  cons,
  eq,
  exists,
  forall,
  implies,
  integer,
  ite,
  NIL,
  neg,
  not,
  type Operator,
  type Sort,
  type Term,
} from "../kernel/index.ts";
import { of_int } from "../theory/index.ts";
import { cite, fail, suggestion } from "./errors.ts";
import { hasWidth, isUsableWidth } from "./guards.ts";
import type { Token } from "./lexer.ts";
import { checkLimit } from "./limits.ts";
import { findOperator, unknownOperator } from "./names.ts";
import { type Scope, shareable, Untyped, type Value } from "./scope.ts";
import { BUNDLED, signatureOf } from "./signatures.ts";
import { EXTREMES, INFIX, Level, type Notation, SORT_NAMES } from "./symbols.ts";
import type { Link, Syntax, SyntaxOf, TypeSyntax } from "./syntax.ts";
import { carrierOf, type Type } from "./widths.ts";

/** How statements, goals, patterns and definitions differ in what they leave unsaid. */
export interface Dialect {
  /** The meaning of a name that is not in scope, if it may have one. */
  undeclared?(name: Token, isInWidth: boolean): Value | undefined;
  /** Told of each `bv W` that is read. */
  onWidth?(width: Term): void;
  /** Gives every numeral whose width is not written a width, and turns the width checks off. */
  anyWidth?(): Term;
  /** An operator that is still being defined. */
  self?(name: Token): Operator | undefined;
}

export const BOOL: Type = { sort: "Bool" };
const INT: Type = { sort: "Int" };
const SORTS: readonly Sort[] = ["Bool", "Int", "Bits"];
const KINDS: Readonly<Record<Sort, string>> = {
  Bool: "formulas",
  Int: "integers",
  Bits: "vectors",
};

const asTerm = (value: Value): Term | undefined => (value instanceof Untyped ? undefined : value);
const likeliestSort = (values: readonly Value[]): Sort =>
  values.some(({ sort }) => sort === "Bits") ? "Bits" : values[0].sort;

function symbolHint({ symbol }: Notation, sort: Sort): string {
  if (sort === "Bits" && INFIX.has(`${symbol}u`)) {
    return `; write ${cite(`${symbol}u`)} (unsigned) or ${cite(`${symbol}s`)} (signed)`;
  }
  if (sort === "Int" && /[us]$/.test(symbol)) return `; write ${cite(symbol.slice(0, -1))}`;
  const logical = sort === "Bool" && { "&": "/\\", "|": "\\/", "^": "!=", "~": "not" }[symbol];
  return logical ? `; write ${cite(logical)}` : "";
}

function conversionHint(found: Sort, wanted: Sort): string {
  if (found === "Int" && wanted === "Bits") return "; `of_int(n, i)` makes a vector of an integer";
  return found === "Bits" && wanted === "Int" ? "; `to_int(x)` is a vector's value" : "";
}

export class Elaborator {
  readonly binderNames = new Map<Term, string>();
  private readonly fragments = new Map<Syntax, { version: number; value: Value }>();
  private isInWidth = false;
  private depth = 0;
  private quantifiers = 0;
  private visited = 0;

  constructor(
    readonly scope: Scope,
    private readonly dialect: Dialect = {},
  ) {}

  /** The term, of the expected type if there is one. */
  term(syntax: Syntax, expected?: Type): Term {
    const value = this.value(syntax);
    const term = this.settle(value, expected ?? { sort: value.sort }, syntax.at);
    const { inference } = this.scope;
    if (expected?.width && this.isChecked && term !== NIL) {
      if (inference.differ(expected.width, inference.widthOf(term))) {
        this.wrongType(syntax.at, expected, term);
      }
    }
    return term;
  }

  type({ sort, width: syntax }: TypeSyntax): Type {
    if (!syntax) return { sort };
    const wasInWidth = this.isInWidth;
    this.isInWidth = true;
    const width = this.term(syntax, INT);
    this.isInWidth = wasInWidth;
    if (!isUsableWidth(width)) fail(syntax.at, `a width is at least 1, but this is ${width.value}`);
    this.dialect.onWidth?.(width);
    return { sort, width };
  }

  private get isChecked(): boolean {
    return !this.dialect.anyWidth;
  }

  private wrongType(at: Token, expected: Type, term: Term): never {
    const found = this.scope.showTyped(term) + conversionHint(term.sort, expected.sort);
    const problem = term.sort === expected.sort ? "width mismatch: " : "";
    return fail(at, `${problem}expected ${this.scope.showType(expected)}, but ${found}`);
  }

  /** Checks the sort alone. The width is only for a value that has none yet. */
  private settle(value: Value, type: Type, at: Token): Term {
    const term = value instanceof Untyped ? value.at(type) : value;
    return term.sort === type.sort ? term : this.wrongType(at, type, term);
  }

  /** The type that a numeral takes beside this term. */
  private typeBeside(term: Term): Type {
    if (term.sort !== "Bits" || !this.isChecked) return { sort: term.sort };
    return { sort: "Bits", width: this.scope.inference.numeralWidth(term) };
  }

  private value(syntax: Syntax): Value {
    checkLimit("nesting", ++this.depth, syntax.at);
    checkLimit("subterms", ++this.visited, syntax.at);
    const value = this.dispatch(syntax);
    this.depth--;
    return value;
  }

  private values(operands: readonly Syntax[]): Value[] {
    const values: Value[] = [];
    for (const operand of operands) values.push(this.value(operand));
    return values;
  }

  private dispatch(syntax: Syntax): Value {
    switch (syntax.kind) {
      case "name":
        return this.name(syntax.at);
      case "numeral":
        return this.numeral(syntax);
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
        return this.links(syntax.links, syntax.operands).reduceRight((rest, link) =>
          and(link, rest),
        );
      case "call":
        return this.call(syntax.operator ?? this.operator(syntax.at), syntax);
      case "list":
        return syntax.operands
          .map((item) => this.term(item, BOOL))
          .reduceRight((rest, item) => cons(item, rest), NIL);
      case "if":
        return this.conditional(syntax.at, syntax.condition, syntax.operands, true);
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
    if (extreme && !this.isInWidth) {
      return new Untyped("Bits", (type) => extreme(this.widthFor(at, type)));
    }
    const operator = this.isInWidth ? undefined : findOperator(at);
    const isConstant = operator !== ite && operator && !signatureOf(operator).parameters.length;
    if (isConstant) return operator();
    const value = this.dialect.undeclared?.(at, this.isInWidth);
    if (value) return value;
    if (operator) fail(at, `${cite(at.text)} is an operator: call it, as in ${at.text}(…)`);
    const hint = suggestion(at.text, [...this.scope.names.keys(), "true", "false", "min", "max"]);
    return fail(at, `unknown variable ${cite(at.text)}${hint || this.namesInScope()}`);
  }

  private namesInScope(): string {
    const names = [...this.scope.names.keys()];
    if (names.length === 0) return "; declare it, as in `forall (x : bv n), …`";
    return `; in scope: ${names.slice(0, 20).join(", ")}${names.length > 20 ? ", …" : ""}`;
  }

  private widthFor(at: Token, type: Type): Term {
    const written = at.kind === "value" ? String(at.value) : at.text;
    if (type.sort !== "Bits") {
      fail(at, `expected ${cite(SORT_NAMES[type.sort])}, but found ${cite(written)}`);
    }
    const advice = `give it one, as in ${cite(`(${written} : bv n)`)}`;
    const width = type.width ?? this.dialect.anyWidth?.();
    return width ?? fail(at, `nothing here tells the width of ${cite(written)}: ${advice}`);
  }

  private numeral({ at, value }: SyntaxOf<"numeral">): Value {
    return new Untyped("Int", (type) =>
      type.sort === "Int" ? integer(value) : of_int(this.widthFor(at, type), integer(value)),
    );
  }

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

  /** Operands of one type, which the result has too. */
  private uniform(
    values: readonly Value[],
    sort: Sort,
    build: (type: Type, anchor?: Term) => Term,
  ): Value {
    const anchor = values.find(asTerm) as Term | undefined;
    if (!anchor) return new Untyped(sort, build);
    return build(values.every(asTerm) ? { sort: anchor.sort } : this.typeBeside(anchor), anchor);
  }

  private operation(syntax: SyntaxOf<"operation">): Value {
    const { notation, operands } = syntax;
    if (notation.level === Level.list) return this.call(notation.Bits as Operator, syntax);
    const values = this.values(operands);
    if (notation.Bool)
      return this.apply(syntax, BOOL, values, operands, values.find(asTerm) as Term);
    const sort = notation.Int ? likeliestSort(values) : "Bits";
    return this.uniform(values, sort, (type, anchor) => {
      const term = this.apply(syntax, type, values, operands, anchor);
      const [first] = operands;
      return term.op === neg && first.kind === "numeral" ? integer(-first.value) : term;
    });
  }

  private apply(
    { at, notation }: Link,
    type: Type,
    values: readonly Value[],
    operands: readonly Syntax[],
    anchor?: Term,
  ): Term {
    const operator = notation[type.sort] ?? this.misused(at, notation, type.sort, anchor);
    const terms = values.map((value, index) => this.settle(value, type, operands[index].at));
    if (terms.length === 2) this.checkWidths(at, terms[0], terms[1]);
    const term = notation.isFlipped ? operator(terms[1], terms[0]) : operator(...terms);
    return notation.isNegated ? not(term) : term;
  }

  private misused(at: Token, notation: Notation, sort: Sort, anchor?: Term): never {
    const kinds = SORTS.filter((each) => notation[each]).map((each) => KINDS[each]);
    const found = anchor
      ? this.scope.showTyped(anchor)
      : `${cite(SORT_NAMES[sort])} is expected here`;
    const use = `${cite(notation.symbol)} works on ${kinds.join(" and ")}`;
    return fail(at, `${use}, but ${found}${symbolHint(notation, sort)}`);
  }

  private checkWidths(at: Token, left: Term, right: Term): void {
    if (!this.isChecked || !this.scope.inference.clash(left, right)) return;
    const sides = `${this.scope.showTyped(left)}, but ${this.scope.showTyped(right)}`;
    fail(at, `width mismatch at ${cite(at.text)}: ${sides}`);
  }

  /** The comparisons of a chain. An untyped operand follows its left neighbour, or else its right. */
  links(links: readonly Link[], operands: readonly Syntax[]): Term[] {
    const values = this.values(operands);
    let start = values.findIndex(asTerm);
    if (start < 0) {
      start = 0;
      const only = links.map(({ notation }) => SORTS.filter((each) => notation[each]));
      const sort = only.find((sorts) => sorts.length === 1)?.[0] ?? likeliestSort(values);
      values[0] = this.settle(values[0], { sort }, operands[0].at);
    }
    const result: Term[] = [];
    const link = (index: number, from: number, to: number): void => {
      const { at, notation } = links[index];
      const anchor = values[from] as Term;
      if (!notation[anchor.sort]) this.misused(at, notation, anchor.sort, anchor);
      const type = asTerm(values[to]) ? { sort: anchor.sort } : this.typeBeside(anchor);
      values[to] = this.settle(values[to], type, operands[to].at);
      const sides = [values[index], values[index + 1]];
      result[index] = this.apply(links[index], type, sides, operands.slice(index, index + 2));
    };
    for (let index = start - 1; index >= 0; index--) link(index, index + 1, index);
    for (let index = start; index < links.length; index++) link(index, index, index + 1);
    return result;
  }

  private conditional(
    at: Token,
    test: Syntax,
    branches: readonly Syntax[],
    isChecked: boolean,
  ): Value {
    const condition = this.term(test, BOOL);
    const values = this.values(branches);
    return this.uniform(values, likeliestSort(values), (type) => {
      const [left, right] = values.map((value, index) =>
        this.settle(value, type, branches[index].at),
      );
      if (isChecked) this.checkWidths(at, left, right);
      return ite(condition, left, right);
    });
  }

  private operator(name: Token): Operator {
    const operator = this.dialect.self?.(name) ?? findOperator(name);
    if (operator) return operator;
    if (this.scope.names.has(name.text)) {
      fail(name, `${cite(name.text)} is a variable, and cannot be called; is an operator missing?`);
    }
    return unknownOperator(name, []);
  }

  private call(operator: Operator, { at, operands }: SyntaxOf<"call" | "operation">): Value {
    const signature = signatureOf(operator);
    const arity = operator === ite ? 3 : signature.parameters.length;
    if (operands.length !== arity) {
      const wanted = `${arity} argument${arity === 1 ? "" : "s"}`;
      const names = BUNDLED.get(operator.name) === operator && arity < 2 ? "" : usage(operator);
      fail(at, `${cite(operator.name)} takes ${wanted}${names}, not ${operands.length}`);
    }
    if (operator === ite) return this.conditional(at, operands[0], operands.slice(1), false);
    const values = this.values(operands);
    if (operator === eq) return this.equation(values, operands);

    const { parameters, widths, resultWidth } = signature;
    const args = values.map((value, index) => {
      const { sort } = parameters[index];
      const waits = sort === "Bits" && value instanceof Untyped;
      return waits ? undefined : this.settle(value, { sort }, operands[index].at);
    });
    const hasResultWidth = (index: number): boolean =>
      widths.get(parameters[index]) === resultWidth;
    const build = (expected?: Term): Term => {
      const known = args.map((arg, index) => {
        if (arg || !expected || !hasResultWidth(index)) return arg;
        return this.settle(values[index], { sort: "Bits", width: expected }, operands[index].at);
      });
      const terms = known.map((arg, index) => {
        if (arg) return arg;
        const { inference } = this.scope;
        const width = this.isChecked ? inference.argumentWidth(signature, known, index) : undefined;
        return this.settle(values[index], { sort: "Bits", width }, operands[index].at);
      });
      this.checkArguments(operator, terms, operands);
      return operator(...terms);
    };
    const waits =
      carrierOf(signature, resultWidth) >= 0 &&
      !args.some((arg, index) => arg && hasResultWidth(index));
    return waits ? new Untyped("Bits", (type) => build(type.width)) : build();
  }

  /** `eq(a, b)`, which unlike `a = b` takes any two widths. */
  private equation(values: readonly Value[], operands: readonly Syntax[]): Term {
    const anchor = values.find(asTerm) as Term | undefined;
    const type = anchor ? this.typeBeside(anchor) : { sort: likeliestSort(values) };
    return eq(...values.map((value, index) => this.settle(value, type, operands[index].at)));
  }

  private checkArguments(operator: Operator, args: Term[], operands: readonly Syntax[]): void {
    const signature = signatureOf(operator);
    if (!signature.isChecked || !this.isChecked) return;
    for (const [index, operand] of operands.entries()) {
      if (operand.kind === "ascription" && !operand.type.width) continue;
      const width = this.scope.inference.unmetWidth(signature, args, index);
      if (width) this.wrongType(operand.at, { sort: "Bits", width }, args[index]);
    }
  }

  private binder(syntax: SyntaxOf<"binder">, index: number, sharedType?: Type): Term {
    const { quantifier, declarations, body } = syntax;
    if (index === declarations.length) return this.term(body, BOOL);
    const { name, type: written } = declarations[index];
    checkLimit("quantifiers", ++this.quantifiers, name);
    const type = sharedType ?? this.type(written);
    const bound = this.scope.freshVariable(name.text, type);
    const restore = this.scope.shadow(name.text, bound);
    let rest = this.binder(
      syntax,
      index + 1,
      declarations[index + 1]?.type === written ? type : undefined,
    );
    restore();
    this.quantifiers--;
    if (type.width)
      rest = (quantifier === "forall" ? implies : and)(hasWidth(bound, type.width), rest);
    const term = (quantifier === "forall" ? forall : exists)(bound, rest);
    if (!this.binderNames.has(term)) this.binderNames.set(term, name.text);
    return term;
  }
}

function usage(operator: Operator): string {
  const types = signatureOf(operator).parameters.map(({ sort }) => SORT_NAMES[sort]);
  return operator === ite || operator === eq || !types.length ? "" : ` (${types.join(", ")})`;
}
