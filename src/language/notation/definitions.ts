// Users' own functions, explicit or recursive, made with the kernel's `define`.
import {
  cons,
  define,
  defineRecursive,
  eq,
  freeVariables,
  impliesAll,
  integer,
  isBinder,
  ite,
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
import * as theory from "../theory/index.ts";
import type { Statement } from "./context.ts";
import { cite, fail, NotationError } from "./errors.ts";
import { addGuards, hasWidth, type Widths } from "./guards.ts";
import { declareResults, Header, nameOfResult } from "./header.ts";
import { bitAt, isIndexed } from "./indexed.ts";
import type { Token } from "./lexer.ts";
import { defineByMeasure, replaceCalls } from "./measured.ts";
import { registerOperator } from "./names.ts";
import { parseDefinition } from "./parser.ts";
import { normalInteger } from "./polynomials.ts";
import type { Quoted } from "./quoted.ts";
import { reading } from "./read.ts";
import { signatureOf } from "./signatures.ts";
import { type DefinitionSyntax, type MatchSyntax, type Syntax, unwrapped } from "./syntax.ts";
import { BOOL } from "./typing.ts";
import type { Type } from "./widths.ts";

export interface DefinedFunction {
  /** That of the first result, which stands for them all. */
  readonly operator: Operator;
  readonly parameters: readonly Term[];
  /** The widths of the parameters that are vectors. */
  readonly widths: Widths;
  readonly result: Type;
  /** That a vector result has its declared width. The notation relies on it, but proves nothing. */
  readonly lengthStatement?: Statement;
  /** Whether its lemmas stay out of the lock file. */
  readonly isPrivate?: boolean;
}

const [ZERO, ONE] = [0n, 1n].map(integer);

const RECURSIVE_FORMS =
  "a recursive body is `match x with [] => … | b :: rest => …`, " +
  "or `if i <= 0 then … else …` for an integer parameter `i`, or has a `decreases` measure after it";

/** A body that takes a list or an integer apart. The terms are one for each result. */
interface Cases {
  readonly on: Term;
  readonly bases: readonly Term[];
  readonly steps: readonly Term[];
  /** What a call must pass for the parameter. */
  readonly smaller: Term;
  readonly head?: Term;
  readonly at: Token;
}

class DefinitionReader {
  readonly header: Header;
  private readonly standIns: readonly Operator[];
  private calls: Token[] = [];

  constructor(private readonly syntax: DefinitionSyntax) {
    this.header = new Header(syntax, (call) => {
      if (call.text !== syntax.name.text) return undefined;
      this.calls.push(call);
      return this.standIns?.[0];
    });
    for (const { text, ...place } of this.header.looseWidths.values()) {
      const advice = `make it an \`int\` parameter, or give a parameter the type \`bv ${text}\``;
      fail(place, `the parameters do not fix the width ${cite(text)}: ${advice}`);
    }
    this.standIns = this.header.standIns();
    this.calls = [];
  }

  operators(): readonly Operator[] {
    const { body, measure } = this.syntax;
    const { name, results, signature, elaborator, scope } = this.header;
    if (body.kind === "match") return this.recursive(this.overList(body));
    if (measure) return this.byMeasure(elaborator.terms(body, results));
    const names = new Map(scope.names);
    try {
      const terms = elaborator.terms(body, results);
      if (this.calls.length === 0) {
        return terms.map((term, at) =>
          define(nameOfResult(name, results, at), signature.parameters, this.closed(term)),
        );
      }
    } catch (error) {
      // A recursion's base case need not have the width of its step.
      if (this.calls.length === 0 || !(error instanceof NotationError)) throw error;
    }
    scope.reset(names);
    this.calls = [];
    return this.recursive(this.overInteger(unwrapped(body)));
  }

  /** The terms that the body names, as they stand in the equations of these operators. */
  abbreviationsWith(operators: readonly Operator[]): Map<Term, string> {
    return new Map(
      [...this.header.elaborator.abbreviations].map(([term, name]) => [
        replaceCalls(this.closed(term), this.standIns, (at, args) => operators[at](...args)),
        name,
      ]),
    );
  }

  private closed(term: Term): Term {
    return substitute(term, this.header.lengths);
  }

  private callsIn(...terms: Term[]): Term[] {
    return subterms(...terms).filter(({ op }) => op && this.standIns.includes(op));
  }

  /** A call for each index would be a recursion that the kernel cannot see. */
  private requirePlainCalls(terms: readonly Term[]): void {
    for (const term of subterms(...terms)) {
      if (isBinder(term)) fail(this.syntax.name, "a recursive definition has no quantifier");
      if (!term.op || !isIndexed(term.op)) continue;
      if (this.callsIn(bitAt(term, ZERO)).length === this.callsIn(term).length) continue;
      fail(this.calls[0], "a recursive call cannot depend on the index of a vector's bit");
    }
  }

  private byMeasure(terms: readonly Term[], usual?: Term): readonly Operator[] {
    const { measure: written, name } = this.syntax;
    this.requirePlainCalls(terms);
    const count = this.calls.length;
    const measure = written ? this.header.elaborator.term(written, { sort: "Int" }) : usual;
    if (this.calls.length > count) fail(this.calls[count], "a measure cannot call its function");
    const bodies = terms.map((term) => this.closed(term));
    return defineByMeasure(this.header, this.standIns, bodies, this.closed(measure as Term), name);
  }

  private recursive({ on, bases, steps, smaller, head, at }: Cases): readonly Operator[] {
    const { name, signature, scope } = this.header;
    if (this.syntax.measure || steps.length > 1) {
      const isBase = head ? eq(on, NIL) : le(on, ZERO);
      const parts = new Map(head && [[head, theory.head(on)] as const, [smaller, theory.tail(on)]]);
      const terms = steps.map((step, index) => ite(isBase, bases[index], substitute(step, parts)));
      return this.byMeasure(terms, head ? theory.length(on) : on);
    }
    this.requirePlainCalls([...bases, ...steps]);
    const position = signature.parameters.indexOf(on);
    const wrong = this.callsIn(steps[0]).find(({ args }) => args[position] !== smaller);
    if (wrong) {
      const rule = `argument ${position + 1} must be ${scope.show(smaller)}`;
      const reason = `may not terminate: ${rule}, unless a \`decreases\` measure follows the body`;
      fail(this.calls.length === 1 ? this.calls[0] : at, `the call ${scope.show(wrong)} ${reason}`);
    }
    const [base, step] = [bases[0], steps[0]].map((term) => this.closed(term));
    const recursion: Recursion = head
      ? { on, head, base: substitute(base, new Map([[on, NIL]])) }
      : { on, base };
    // In the kernel's step, the parameter itself names the tail.
    const renaming = new Map(head && [[on, cons(head, on)] as const, [smaller, on]]);
    const operator = defineRecursive(name, signature.parameters, recursion, (self) =>
      replaceCalls(substitute(step, renaming), this.standIns, (_, args) => self(...args)),
    );
    return [operator];
  }

  private overList({ list, base, head, tail, step }: MatchSyntax): Cases {
    const { signature, scope, elaborator, results } = this.header;
    const on = signature.parameters.find((each) => each.name === list.text && each.sort === "Bits");
    if (!on) fail(list, `${cite(list.text)} is not a parameter of type \`bits\` or \`bv\``);
    if (scope.names.has(head.text)) fail(head, `${cite(head.text)} is declared twice`);
    if (tail.text === head.text && tail.text !== "_") {
      fail(tail, `${cite(tail.text)} is declared twice`);
    }
    const bases = this.bases(base);

    const whole = signature.widths.get(on);
    const width = whole && normalInteger(sub(whole, ONE));
    const smaller = scope.freshVariable(tail.text, { sort: "Bits", width });
    const first = variable(head.text, "Bool");
    const restores = [scope.shadow(tail.text, smaller), scope.shadow(head.text, first)];
    const steps = elaborator.terms(step, results);
    if (this.syntax.measure) for (const restore of restores.reverse()) restore();
    return { on, bases, steps, smaller, head: first, at: step.at };
  }

  private overInteger(body: Syntax): Cases {
    if (body.kind !== "if") fail(body.at, RECURSIVE_FORMS);
    const { signature, elaborator, results } = this.header;
    const [test, whenTrue, whenFalse] = body.operands;
    const condition = elaborator.term(test, BOOL);
    if (this.calls.length > 0) fail(this.calls[0], RECURSIVE_FORMS);
    for (const on of signature.parameters.filter(({ sort }) => sort === "Int")) {
      const isBase = condition === le(on, ZERO) || condition === lt(on, ONE);
      if (!isBase && condition !== lt(ZERO, on) && condition !== le(ONE, on)) continue;
      const [base, step] = isBase ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
      const bases = this.bases(base);
      return {
        on,
        bases,
        steps: elaborator.terms(step, results),
        smaller: sub(on, ONE),
        at: step.at,
      };
    }
    return fail(test.at, RECURSIVE_FORMS);
  }

  /** The declared width may hold only at the base's own arguments, so it just types numerals. */
  private bases(syntax: Syntax): Term[] {
    const { name, elaborator, results } = this.header;
    const terms = elaborator.terms(syntax, results, true);
    return this.calls.length > 0
      ? fail(this.calls[0], `the base case cannot call ${cite(name)}`)
      : terms;
  }
}

/** No list has a negative length, so integer parameters that count bits are taken to be natural. */
export function lengthStatementOf(operator: Operator): Statement | undefined {
  const { parameters, widths, resultWidth: width } = signatureOf(operator);
  if (!width) return undefined;
  const guarded = [...widths.values()];
  const counts = freeVariables(width).filter(
    (free) => free.sort === "Int" && parameters.includes(free) && !guarded.includes(free),
  );
  const naturals = new Set(counts.length > 0 ? [...counts, width] : []);
  const premises = [...naturals].map((natural) => le(ZERO, natural));
  const claim = impliesAll(premises, hasWidth(operator(...parameters), width));
  return { term: addGuards(widths, claim), binderNames: new Map() };
}

/** Makes the operators, and gives them no name that another text could call. */
export function defineFunction(syntax: DefinitionSyntax): DefinedFunction {
  const reader = new DefinitionReader(syntax);
  const { name, signature, results } = reader.header;
  const operators = reader.operators();
  const abbreviations = reader.abbreviationsWith(operators);
  declareResults(name, { ...signature, isChecked: true, abbreviations }, results, operators);
  const [[operator], [{ sort, width }]] = [operators, results];
  const result = width ? { sort, width } : { sort };
  return {
    ...signature,
    isPrivate: syntax.isPrivate,
    operator,
    result,
    lengthStatement: lengthStatementOf(operator),
  };
}

const defined = new WeakMap<Quoted, DefinedFunction>();

/** Defines `name(parameters) : type = body`. Later texts in this thread may call it by name. */
export function readDefinition(quoted: Quoted): DefinedFunction {
  const before = defined.get(quoted);
  if (before) return before;
  return reading(quoted, () => {
    const definition = defineFunction(parseDefinition(quoted));
    registerOperator(definition.operator, quoted.site);
    defined.set(quoted, definition);
    return definition;
  });
}
