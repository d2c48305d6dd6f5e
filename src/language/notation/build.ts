// Typed builders, for statements that a program generates. They make the terms that the parser does.
import {
  freeVariables,
  type Operator,
  type Quantifier,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { bv_max, bv_min } from "../theory/index.ts";
import type { Statement } from "./context.ts";
import { cite, fail } from "./errors.ts";
import {
  type Argument,
  Bool,
  type Class,
  Expression,
  Int,
  type IntLike,
  make,
  mergeAll,
  NOTHING,
  type Numeral,
  surroundingsOf,
  Vector,
} from "./expressions.ts";
import { addGuards, quantify } from "./guards.ts";
import { Scope } from "./scope.ts";

export type { Expression } from "./expressions.ts";
export { Bool, call, Int, Vector } from "./expressions.ts";

export const bool = (name: string): Bool => new Bool(variable(name, "Bool"), NOTHING);
export const int = (name: string): Int => new Int(variable(name, "Int"), NOTHING);
/** A raw list, with no guard on its length. */
export const bits = (name: string): Vector => new Vector(variable(name, "Bits"), NOTHING);

/** An integer variable that a statement takes to be at least 1. */
export function width(name: string): Int {
  const term = variable(name, "Int");
  return new Int(term, { ...NOTHING, widthVariables: new Set([term]) });
}

/** A variable of type `bv size`. */
export function vector(name: string, size: IntLike): Vector {
  const checked = make(Int, [size], (typing, [operand]) => typing.width(operand));
  const around = surroundingsOf(checked);
  const term = variable(name, "Bits");
  const widths = new Map(around.scope.widths).set(term, checked.toTerm());
  const made = new Vector(term, { ...around, scope: new Scope({ widths }) });
  return new Vector(term, mergeAll([checked, made]));
}

export const integer = (value: Numeral): Int => make(Int, [value], (_, [only]) => only.value);

/** A numeral of type `bv size`. Beside a vector, a plain number will do. */
export function constant(value: Numeral, size: IntLike): Vector {
  return make(Vector, [value, size], (typing, [numeral, operand]) =>
    typing.check(numeral, { sort: "Bits", width: typing.width(operand) }),
  );
}

const extreme = (operator: Operator, size: IntLike): Vector =>
  make(Vector, [size], (typing, [operand]) => operator(typing.width(operand)));

export const ones = (size: IntLike): Vector => constant(0, size).not();
export const min = (size: IntLike): Vector => extreme(bv_min, size);
export const max = (size: IntLike): Vector => extreme(bv_max, size);

/** `if condition then whenTrue else whenFalse` */
export function ite(condition: Bool, whenTrue: Bool, whenFalse: Bool | boolean): Bool;
export function ite(condition: Bool, whenTrue: Int, whenFalse: IntLike): Int;
export function ite(condition: Bool, whenTrue: Vector, whenFalse: Vector | Numeral): Vector;
export function ite(condition: Bool, whenTrue: Expression, whenFalse: Argument): Expression {
  const Result = whenTrue.constructor as Class<Expression>;
  return make(Result, [condition, whenTrue, whenFalse], (typing, operands) =>
    typing.conditional(operands),
  );
}

function variableOf(declared: Expression): Term {
  const term = declared instanceof Expression ? declared.toTerm() : undefined;
  if (term?.kind === "variable") return term;
  return fail(undefined, `only a variable can be quantified, not ${cite(String(declared))}`);
}

function bind(quantifier: Quantifier, declared: Expression, body: Bool): Bool {
  const bound = variableOf(declared);
  const around = mergeAll([declared, body]);
  const widths = new Map(around.scope.widths);
  const term = quantify(quantifier, bound, widths.get(bound), body.toTerm());
  widths.delete(bound);
  for (const [other, size] of widths) {
    if (!freeVariables(size).includes(bound)) continue;
    fail(undefined, `${around.scope.showTyped(other)}, so bind it inside ${cite(bound.name)}`);
  }
  if (around.widthVariables.has(bound)) {
    fail(
      undefined,
      `the width ${cite(bound.name)} belongs to the whole statement: bind an \`int\``,
    );
  }
  const binderNames = new Map(around.binderNames).set(term, bound.name);
  return new Bool(term, { ...around, scope: new Scope({ widths }), binderNames });
}

const binder =
  (quantifier: Quantifier) =>
  (variables: Expression | readonly Expression[], body: Bool): Bool =>
    [variables].flat().reduceRight<Bool>((rest, each) => bind(quantifier, each, rest), body);

/** An inner universal. For the outermost ones, use `statement`. */
export const forall = binder("forall");
export const exists = binder("exists");

/** `forall variables, body`, ready for `theorem`. Every free vector must be listed. */
export function statement(variables: readonly Expression[], body: Bool): Statement {
  if (!(body instanceof Bool)) fail(undefined, "a statement's body is a `Bool`");
  const { scope, binderNames, widthVariables } = mergeAll([...variables, body]);
  const listed = variables.map(variableOf);
  for (const free of scope.widths.keys()) {
    if (listed.includes(free)) continue;
    fail(undefined, `${cite(free.name)} is neither bound nor among the statement's variables`);
  }
  const vectors = listed.filter((free) => scope.widths.has(free));
  const widths = new Map(vectors.map((free) => [free, scope.widths.get(free) as Term]));
  return { term: addGuards(widths, body.toTerm(), widthVariables), binderNames };
}
