// `[e for i in 0 .. n]`. The kernel has no binder for it, so each shape of `e` is an operator of its
// own. The parts of `e` without `i` are the arguments, so substitution never changes the operator.
import {
  add,
  cons,
  define,
  defineRecursive,
  freeVariables,
  integer,
  NIL,
  type Operator,
  sub,
  substitute,
  subterms,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { fail } from "./errors.ts";
import { checkLimit } from "./limits.ts";
import type { Place } from "./quoted.ts";
import { declareSignature, signatureOf } from "./signatures.ts";

const [INDEX, COUNT] = ["i", "count"].map((name) => variable(name, "Int"));
const [ZERO, ONE] = [0n, 1n].map(integer);

const shapes = new WeakMap<Operator, Term>();
const operators = new WeakMap<Term, Operator>();

function operatorOf(shape: Term): Operator {
  const known = operators.get(shape);
  if (known) return known;
  const parts = freeVariables(shape).filter((free) => free !== INDEX);
  const [inner, outer] = [
    [COUNT, INDEX, ...parts],
    [COUNT, ...parts],
  ];
  const from = defineRecursive("indexed_from", inner, { on: COUNT, base: NIL }, (self) =>
    cons(shape, self(sub(COUNT, ONE), add(INDEX, ONE), ...parts)),
  );
  const operator = define("indexed", outer, from(COUNT, ZERO, ...parts));
  declareSignature(from, { parameters: inner, widths: new Map(), resultWidth: COUNT });
  declareSignature(operator, { parameters: outer, widths: new Map(), resultWidth: COUNT });
  shapes.set(operator, shape);
  operators.set(shape, operator);
  return operator;
}

/** The `count` bits that `body` gives as `index` goes up from 0. */
export function indexedVector(index: Term, count: Term, body: Term, at: Place): Term {
  const varying = new Set([index]);
  for (const term of subterms(body))
    if (term.args.some((arg) => varying.has(arg))) varying.add(term);
  const args: Term[] = [];
  let visited = 0;
  const shapeOf = (term: Term): Term => {
    checkLimit("shape", ++visited, at);
    if (term === index) return INDEX;
    if (!varying.has(term)) return variable(`a${args.push(term)}`, term.sort);
    if (!term.op) fail(at, "a quantifier in a vector's bits cannot mention their index");
    return term.op(...term.args.map(shapeOf));
  };
  return operatorOf(shapeOf(body))(count, ...args);
}

export const isIndexed = (operator?: Operator): boolean => !!operator && shapes.has(operator);

/** The formula for one bit of a vector that is given by index. */
export function bitAt({ op, args }: Term, index: Term): Term {
  const { parameters } = signatureOf(op as Operator);
  const values = new Map(parameters.map((parameter, at) => [parameter, args[at]]));
  return substitute(shapes.get(op as Operator) as Term, values.set(INDEX, index));
}
