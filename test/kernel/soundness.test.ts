import { expect, test } from "vitest";
import { eq, exists, forall, implies, impliesAll, le, NIL, rules } from "../../src/kernel/index.ts";
import { printTerm } from "../../src/language/notation/index.ts";
import { Derivations, isFalsified } from "./derivations.ts";
import { i, int, j, x } from "./support.ts";

test("the judge of these tests sees the faults that it is there for", () => {
  const small = le(i, int(0));
  expect(isFalsified(implies(small, forall(i, small)))).toBe(true);
  expect(isFalsified(implies(exists(x, eq(x, NIL)), eq(x, NIL)))).toBe(true);
  expect(isFalsified(le(i, j))).toBe(true);
  expect(isFalsified(implies(forall(i, small), small))).toBe(false);
});

test.each([1, 2, 3])("random derivations yield no false sequent (seed %i)", (seed) => {
  const { proofs } = new Derivations(seed, 1200);
  const sequents = new Set(proofs.map((proof) => impliesAll(proof.hypotheses, proof.conclusion)));
  const falsified = [...sequents].filter((formula) => isFalsified(formula));
  expect(falsified.map((formula) => printTerm(formula))).toEqual([]);
  expect(new Set(proofs.map(({ step }) => step.rule))).toEqual(new Set(Object.keys(rules)));
});
