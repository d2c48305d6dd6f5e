// New operators. Each is a total function, so its equations cannot introduce a contradiction.
import { cons, eq, implies, le, lt, NIL, primitives, sub } from "./primitives.ts";
import {
  declareOperator,
  integer,
  isBinder,
  type Operator,
  refuse,
  requireTerm,
  requireVariable,
  type Sort,
  substitute,
  subterms,
  type Term,
} from "./terms.ts";

export interface Recursion {
  /** The parameter that gets smaller. In the step of a list recursion, it names the tail. */
  readonly on: Term;
  /** For a list recursion, the variable that names the head in the step. */
  readonly head?: Term;
  /** The value at the empty list, or at any integer up to 0. */
  readonly base: Term;
}

export interface Definition {
  readonly operator: Operator;
  readonly parameters: readonly Term[];
  readonly sort: Sort;
  /** The whole body, or the step of a recursion. */
  readonly body: Term;
  readonly recursion?: Recursion;
  /** One equation, or a recursion's base and step. */
  readonly equations: readonly Term[];
}

const definitions = new WeakMap<Operator, Definition>();

/** Undefined for a primitive. */
export function definitionOf(operator: Operator): Definition | undefined {
  return definitions.get(operator);
}

function distinctVariables(variables: readonly Term[]): readonly Term[] {
  const copy = [...variables].map((term) => requireVariable(term));
  if (new Set(copy).size < copy.length) refuse("bad-definition", "a parameter repeats", ...copy);
  return Object.freeze(copy);
}

/** An operator still being defined is barred, or two definitions could call each other. */
function requireClosed(body: Term, variables: readonly Term[], self?: Operator): void {
  for (const term of subterms(body)) {
    if (term.kind === "variable" && !variables.includes(term)) {
      refuse("bad-definition", `${term.name} is not a parameter`, term);
    }
    if (term.op && term.op !== self && !definitions.has(term.op) && !primitives.includes(term.op)) {
      refuse("bad-definition", `${term.op.name} is not defined yet`, term);
    }
  }
}

function declare(name: string, parameters: readonly Term[], sort: Sort): Operator {
  const sorts = parameters.map((parameter) => parameter.sort);
  return declareOperator(name, sorts, sort);
}

function record(definition: Definition): Operator {
  Object.freeze(definition.equations);
  definitions.set(definition.operator, Object.freeze(definition));
  return definition.operator;
}

/** `f(parameters) = body` */
export function define(name: string, variables: readonly Term[], body: Term): Operator {
  const parameters = distinctVariables(variables);
  requireClosed(requireTerm(body), parameters);
  const operator = declare(name, parameters, body.sort);
  const equations = [eq(operator(...parameters), body)];
  return record({ operator, parameters, sort: body.sort, body, equations });
}

/**
 * On a list `x`:      `f([]) = base`             `f(head :: x) = step`   calling `f(x)`
 * On an integer `i`:  `i <= 0 -> f(i) = base`    `0 < i -> f(i) = step`  calling `f(i - 1)`
 *
 * A call may change the other arguments freely.
 */
export function defineRecursive(
  name: string,
  variables: readonly Term[],
  { on, head, base }: Recursion,
  step: (self: Operator) => Term,
): Operator {
  const parameters = distinctVariables(variables);
  const position = parameters.indexOf(on);
  if (position < 0 || on.sort !== (head === undefined ? "Int" : "Bits")) {
    refuse("bad-definition", "recursion is on an integer parameter, or on a list with a head");
  }
  const stepVariables = head
    ? distinctVariables([...parameters, requireVariable(head, "Bool")])
    : parameters;
  requireClosed(requireTerm(base), head ? parameters.filter((other) => other !== on) : parameters);

  const operator = declare(name, parameters, base.sort);
  const body = requireTerm(step(operator), base.sort);
  requireClosed(body, stepVariables, operator);
  const smaller = head ? on : sub(on, integer(1n));
  for (const term of subterms(base, body)) {
    if (isBinder(term)) refuse("bad-definition", "a recursive definition has no quantifier", term);
    if (term.op === operator && term.args[position] !== smaller) {
      refuse("not-structural", `a call to ${name} does not get smaller`, term, smaller);
    }
  }

  const call = operator(...parameters);
  const at = (list: Term): Term => substitute(call, new Map([[on, list]]));
  const zero = integer(0n);
  const equations = head
    ? [eq(at(NIL), base), eq(at(cons(head, on)), body)]
    : [implies(le(on, zero), eq(call, base)), implies(lt(zero, on), eq(call, body))];
  const recursion = Object.freeze({ on, head, base });
  return record({ operator, parameters, sort: base.sort, body, recursion, equations });
}
