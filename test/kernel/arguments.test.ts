// Each argument is checked by itself, whatever the others are.
import { expect, test } from "vitest";
import {
  constraintOf,
  defineRecursive,
  exists,
  forall,
  lt,
  rules,
  stepsOf,
  substitute,
  TRUE,
} from "../../src/kernel/index.ts";
import { i, int, j, p, q, refusalOf } from "./support.ts";

const fakeProof = { ...rules.assume(p) } as never;
const fakeTerm = { ...lt(i, i) } as never;
const looseBody = forall(i, lt(i, j)).args[0];
const recursionOver = (...parameters: (typeof i)[]) =>
  defineRecursive("f", parameters, { on: i, base: TRUE }, () => TRUE);

test.each([
  ["a recursion's repeated parameter", () => recursionOver(i, i), "bad-definition"],
  ["a recursion's parameter that is no variable", () => recursionOver(i, int(1)), "not-a-variable"],
  ["a forged literal", () => constraintOf(fakeTerm), "not-from-kernel"],
  ["the steps of a forged proof", () => stepsOf(fakeProof), "not-from-kernel"],
  ["a forged implication", () => rules.modusPonens(fakeProof), "not-from-kernel"],
  ["an integer in a clause", () => rules.propositional([], TRUE, [[i]]), "ill-sorted"],
  [
    "a binder's body in a clause",
    () => rules.propositional([], TRUE, [[looseBody]]),
    "loose-bound-variable",
  ],
  [
    "transitivity from what is no equation",
    () => rules.transitivity(rules.assume(p), rules.reflexivity(p)),
    "wrong-shape",
  ],
  [
    "a forged proof under an exists",
    () => rules.existsElim(rules.assume(exists(p, p)), q, fakeProof),
    "not-from-kernel",
  ],
  ["an integer as a literal", () => rules.linear([i], [1n]), "ill-sorted"],
  ["a quantifier over an integer", () => forall(i, j), "ill-sorted"],
  ["a quantifier over a binder's body", () => forall(j, looseBody), "loose-bound-variable"],
  [
    "substitution in a binder's body",
    () => substitute(looseBody, new Map()),
    "loose-bound-variable",
  ],
  ["substitution of another sort", () => substitute(i, new Map([[i, p]])), "ill-sorted"],
  [
    "substitution of a binder's body",
    () => substitute(p, new Map([[p, looseBody]])),
    "loose-bound-variable",
  ],
])("the kernel refuses %s", (_, attempt, refusal) => expect(refusalOf(attempt)).toBe(refusal));
