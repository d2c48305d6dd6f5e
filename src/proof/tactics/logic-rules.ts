// The simplifier's rules for connectives, equality and the conditional. They need no library.
import {
  and,
  eq,
  FALSE,
  freeVariables,
  implies,
  ite,
  not,
  or,
  type Proof,
  type Sort,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import { Budget } from "../../support/budget.ts";
import { once } from "../../support/once.ts";
import { Smt } from "../solvers/smt.ts";
import { type Rule, ruleOf } from "./rule.ts";

const p = variable("p", "Bool");

function atSort(sort: Sort): Term[][] {
  const [a, b] = [variable("a", sort), variable("b", sort)];
  return [
    [eq(a, a), TRUE],
    [ite(TRUE, a, b), a],
    [ite(FALSE, a, b), b],
    [ite(p, a, a), a],
    [ite(not(p), a, b), ite(p, b, a)],
  ];
}

const bothWays = (operator: typeof and, other: Term, result: Term): Term[][] => [
  [operator(p, other), result],
  [operator(other, p), result],
];

export const logicRules: () => Rule[] = once(() =>
  [
    [not(TRUE), FALSE],
    [not(FALSE), TRUE],
    [not(not(p)), p],
    ...bothWays(and, TRUE, p),
    ...bothWays(and, FALSE, FALSE),
    ...bothWays(or, TRUE, TRUE),
    ...bothWays(or, FALSE, p),
    ...bothWays(eq, TRUE, p),
    ...bothWays(eq, FALSE, not(p)),
    [and(p, p), p],
    [or(p, p), p],
    [implies(p, p), TRUE],
    [implies(TRUE, p), p],
    [implies(FALSE, p), TRUE],
    [implies(p, TRUE), TRUE],
    [implies(p, FALSE), not(p)],
    ...(["Bool", "Int", "Bits"] as const).flatMap(atSort),
  ].map(([left, right]) => {
    const equation = eq(left, right);
    const prove = (): Proof =>
      new Smt(new Budget(), { about: () => [] }).prove([], equation) as Proof;
    return ruleOf("logic", equation, prove, freeVariables(equation));
  }),
);
