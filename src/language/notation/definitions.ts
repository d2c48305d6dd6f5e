// Users' own functions, explicit or recursive, made with the kernel's `define`.
import {
  cons,
  define,
  defineRecursive,
  freeVariables,
  impliesAll,
  integer,
  le,
  lt,
  NIL,
  type Operator,
  type Recursion,
  sub,
  substitute,
  subterms,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { length } from "../theory/index.ts";
import type { Statement } from "./context.ts";
import { Elaborator } from "./elaborator.ts";
import { cite, fail } from "./errors.ts";
import { addGuards, hasWidth, type Widths } from "./guards.ts";
import type { Token } from "./lexer.ts";
import { registerOperator } from "./names.ts";
import { parseDefinition } from "./parser.ts";
import { normalInteger } from "./polynomials.ts";
import type { Quoted } from "./quoted.ts";
import { declareAll, declareWidthVariable, reading } from "./read.ts";
import { Scope } from "./scope.ts";
import { declareSignature, RESERVED, type Signature } from "./signatures.ts";
import { type DefinitionSyntax, type MatchSyntax, type Syntax, unwrapped } from "./syntax.ts";
import { BOOL } from "./typing.ts";
import { carrierOf, type Type } from "./widths.ts";

export interface DefinedFunction {
  readonly operator: Operator;
  readonly parameters: readonly Term[];
  /** The widths of the parameters that are vectors. */
  readonly widths: Widths;
  readonly result: Type;
  /** That a vector result has its declared width. The notation relies on it, but proves nothing. */
  readonly lengthStatement?: Statement;
}

const [ZERO, ONE] = [0n, 1n].map(integer);

/** Thrown on meeting a call to the function in a body that was taken for an explicit one. */
const RECURSES = Symbol("the body calls the function");

const INTEGER_RECURSION =
  "a recursive body is `match x with [] => … | b :: rest => …`, " +
  "or `if i <= 0 then … else …` for an integer parameter `i`";

class DefinitionReader {
  private readonly scope = new Scope();
  private readonly elaborator: Elaborator;
  private readonly name: string;
  /** A width variable is no parameter: in the body, it is the length of one. */
  private readonly lengths = new Map<Term, Term>();
  private self: ((call: Token) => Operator) | undefined;
  readonly signature: Signature;
  readonly result: Type;

  constructor(private readonly syntax: DefinitionSyntax) {
    this.name = syntax.name.text;
    if (RESERVED.has(this.name)) fail(syntax.name, `${cite(this.name)} is a bundled operator`);
    const widthVariables = new Map<Term, Token>();
    let isHeader = true;
    this.elaborator = new Elaborator(this.scope, {
      undeclared: (name, isInWidth) => {
        if (!isInWidth || !isHeader) return undefined;
        const width = declareWidthVariable(this.scope, name);
        widthVariables.set(width, name);
        return width;
      },
      self: (call) => (call.text === this.name ? this.self?.(call) : undefined),
    });
    const parameters = declareAll(this.elaborator, syntax.parameters);
    this.result = this.elaborator.type(syntax.result);
    isHeader = false;
    this.signature = {
      parameters,
      widths: this.scope.freeWidths(),
      resultWidth: this.result.width,
    };
    for (const [width, name] of widthVariables) {
      if (parameters.includes(width)) continue;
      const carrier = parameters[carrierOf(this.signature, width)];
      const advice = `make it an \`int\` parameter, or give a parameter the type \`bv ${name.text}\``;
      if (!carrier) fail(name, `the parameters do not fix the width ${cite(name.text)}: ${advice}`);
      this.lengths.set(width, length(carrier));
    }
  }

  operator(): Operator {
    const { body } = this.syntax;
    if (body.kind === "match") return this.overList(body);
    this.self = () => {
      throw RECURSES;
    };
    const names = new Map(this.scope.names);
    try {
      const term = this.elaborator.term(body, this.result);
      return define(this.name, this.signature.parameters, substitute(term, this.lengths));
    } catch (error) {
      if (error !== RECURSES) throw error;
      this.scope.reset(names);
      return this.overInteger(unwrapped(body));
    }
  }

  /** The declared width may hold only at the base's own arguments, so it just types numerals. */
  private base(syntax: Syntax): Term {
    this.self = (call) => fail(call, `the base case cannot call ${cite(this.name)}`);
    return substitute(this.elaborator.guided(syntax, this.result), this.lengths);
  }

  /** `smaller` is what a call must pass for the parameter, and `finish` renames for the kernel. */
  private recursive(
    recursion: Recursion,
    step: Syntax,
    smaller: Term,
    finish = (term: Term): Term => term,
  ): Operator {
    const { parameters } = this.signature;
    return defineRecursive(this.name, parameters, recursion, (self) => {
      declareSignature(self, this.signature);
      const calls: Token[] = [];
      this.self = (call) => {
        calls.push(call);
        return self;
      };
      const term = this.elaborator.term(step, this.result);
      const position = parameters.indexOf(recursion.on);
      const wrong = subterms(term).find(
        ({ op, args }) => op === self && args[position] !== smaller,
      );
      if (wrong) {
        const rule = `argument ${position + 1} must be ${this.scope.show(smaller)}`;
        const at = calls.length === 1 ? calls[0] : step.at;
        fail(at, `the call ${this.scope.show(wrong)} may not terminate: ${rule}`);
      }
      return finish(substitute(term, this.lengths));
    });
  }

  private overList({ list, base, head, tail, step }: MatchSyntax): Operator {
    const { parameters, widths } = this.signature;
    const on = parameters.find(({ name, sort }) => name === list.text && sort === "Bits");
    if (!on) fail(list, `${cite(list.text)} is not a parameter of type \`bits\` or \`bv\``);
    if (this.scope.names.has(head.text)) fail(head, `${cite(head.text)} is declared twice`);
    if (tail.text === head.text && tail.text !== "_") {
      fail(tail, `${cite(tail.text)} is declared twice`);
    }
    const whenEmpty = substitute(this.base(base), new Map([[on, NIL]]));

    const whole = widths.get(on);
    const width = whole && normalInteger(sub(whole, ONE));
    const rest = this.scope.freshVariable(tail.text, { sort: "Bits", width });
    const first = variable(head.text, "Bool");
    this.scope.shadow(tail.text, rest);
    this.scope.shadow(head.text, first);
    // In the kernel's step, the parameter itself names the tail.
    const renaming = new Map([[on, cons(first, on)]]).set(rest, on);
    const recursion = { on, head: first, base: whenEmpty };
    return this.recursive(recursion, step, rest, (term) => substitute(term, renaming));
  }

  private overInteger(body: Syntax): Operator {
    if (body.kind !== "if") fail(body.at, INTEGER_RECURSION);
    const [test, whenTrue, whenFalse] = body.operands;
    this.self = (call) => fail(call, INTEGER_RECURSION);
    const condition = this.elaborator.term(test, BOOL);
    for (const on of this.signature.parameters.filter(({ sort }) => sort === "Int")) {
      const isBase = condition === le(on, ZERO) || condition === lt(on, ONE);
      if (!isBase && condition !== lt(ZERO, on) && condition !== le(ONE, on)) continue;
      const [base, step] = isBase ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
      return this.recursive({ on, base: this.base(base) }, step, sub(on, ONE));
    }
    return fail(test.at, INTEGER_RECURSION);
  }
}

/** No list has a negative length, so integer parameters that count bits are taken to be natural. */
function lengthClaim(
  operator: Operator,
  { parameters, widths }: Signature,
  width: Term,
): Statement {
  const guarded = [...widths.values()];
  const counts = freeVariables(width).filter(
    (free) => free.sort === "Int" && parameters.includes(free) && !guarded.includes(free),
  );
  const naturals = new Set(counts.length > 0 ? [...counts, width] : []);
  const premises = [...naturals].map((natural) => le(ZERO, natural));
  const claim = impliesAll(premises, hasWidth(operator(...parameters), width));
  return { term: addGuards(widths, claim), binderNames: new Map() };
}

const defined = new WeakMap<Quoted, DefinedFunction>();

/** Defines `name(parameters) : type = body`. Later texts in this thread may call it by name. */
export function readDefinition(quoted: Quoted): DefinedFunction {
  const before = defined.get(quoted);
  if (before) return before;
  return reading(quoted, () => {
    const reader = new DefinitionReader(parseDefinition(quoted));
    const { signature, result } = reader;
    const operator = reader.operator();
    declareSignature(operator, { ...signature, isChecked: true });
    registerOperator(operator, quoted.site);
    const lengthStatement = result.width && lengthClaim(operator, signature, result.width);
    const { parameters, widths } = signature;
    const definition = { operator, parameters, widths, result, lengthStatement };
    defined.set(quoted, definition);
    return definition;
  });
}
