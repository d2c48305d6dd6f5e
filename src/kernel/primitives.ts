// The operators that the rules know. Every other operator has a definition.
import { declareOperator, type Operator, type Term } from "./terms.ts";

const truth = declareOperator("true", [], "Bool");
const falsity = declareOperator("false", [], "Bool");
export const not: Operator = declareOperator("not", ["Bool"], "Bool");
export const and: Operator = declareOperator("and", ["Bool", "Bool"], "Bool");
export const or: Operator = declareOperator("or", ["Bool", "Bool"], "Bool");
export const implies: Operator = declareOperator("implies", ["Bool", "Bool"], "Bool");
/** On formulas, this is "if and only if". */
export const eq: Operator = declareOperator("eq", ["Same", "Same"], "Bool");
export const ite: Operator = declareOperator("ite", ["Bool", "Same", "Same"], "Same");

export const add: Operator = declareOperator("add", ["Int", "Int"], "Int");
export const sub: Operator = declareOperator("sub", ["Int", "Int"], "Int");
export const mul: Operator = declareOperator("mul", ["Int", "Int"], "Int");
export const neg: Operator = declareOperator("neg", ["Int"], "Int");
export const le: Operator = declareOperator("le", ["Int", "Int"], "Bool");
export const lt: Operator = declareOperator("lt", ["Int", "Int"], "Bool");

const empty = declareOperator("nil", [], "Bits");
export const cons: Operator = declareOperator("cons", ["Bool", "Bits"], "Bits");

export const TRUE: Term = truth();
export const FALSE: Term = falsity();
export const NIL: Term = empty();

export const primitives: readonly Operator[] = Object.freeze([
  ...[truth, falsity, not, and, or, implies, eq, ite],
  ...[add, sub, mul, neg, le, lt, empty, cons],
]);

/** `p1 -> p2 -> ... -> conclusion` */
export function impliesAll(premises: readonly Term[], conclusion: Term): Term {
  return premises.reduceRight((rest, premise) => implies(premise, rest), conclusion);
}
