import fc from "fast-check";
import { expect, test } from "vitest";
import {
  add,
  and,
  eq,
  FALSE,
  integer,
  le,
  mul,
  not,
  or,
  rules,
  variable,
} from "../../src/kernel/index.ts";
import { evaluate } from "../../src/language/evaluate/index.ts";
import { factOf } from "../../src/proof/solvers/facts.ts";
import { tautology } from "../../src/proof/solvers/formulas.ts";
import { Smt } from "../../src/proof/solvers/smt.ts";
import { Budget, OutOfSteps } from "../../src/support/budget.ts";
import { Sat } from "../../src/support/sat/solver.ts";

const SEEDED = { seed: 7, numRuns: 200 };
const assumedAll = (formulas) => formulas.map((formula) => factOf(rules.assume(formula)));
const clauses = fc.array(fc.array(fc.nat(11), { minLength: 2, maxLength: 3 }), {
  minLength: 15,
  maxLength: 45,
});
const isSatisfiable = (all: number[][]) =>
  Array.from({ length: 64 }).some((_, bits) =>
    all.every((clause) =>
      clause.some((literal) => ((bits >> (literal >> 1)) & 1) !== (literal & 1)),
    ),
  );

test("the SAT solver agrees with a truth table, under assumptions too", () =>
  fc.assert(
    fc.property(clauses, fc.array(fc.nat(11), { maxLength: 3 }), (all, assumptions) => {
      const sat = new Sat(new Budget());
      for (let i = 0; i < 6; i++) sat.newLiteral();
      for (const clause of all) sat.addClause(clause);
      const withUnits = (units: number[]) => [...all, ...units.map((literal) => [literal])];
      const found = sat.solve(assumptions);
      expect(found).toBe(isSatisfiable(withUnits(assumptions)));
      if (found)
        expect(all.every((clause) => clause.some((literal) => sat.holds(literal)))).toBe(true);
      else expect(isSatisfiable(withUnits(sat.failedAssumptions))).toBe(false);
    }),
    SEEDED,
  ));

test("each propositional refutation is a certificate that the kernel accepts", () =>
  fc.assert(
    fc.property(clauses, (all) => {
      const formulaOf = (literal: number) => {
        const atom = variable(`p${literal >> 1}`, "Bool");
        return literal & 1 ? not(atom) : atom;
      };
      const formulas = all.map((clause) => clause.map(formulaOf).reduce((a, b) => or(a, b)));
      const proof = tautology(assumedAll(formulas), FALSE, new Budget());
      expect(proof?.conclusion).toBe(isSatisfiable(all) ? undefined : FALSE);
    }),
    SEEDED,
  ));

test("linear arithmetic agrees with enumeration in a box", () => {
  const [a, b] = ["a", "b"].map((name) => variable(name, "Int"));
  const small = fc.bigInt(-5n, 5n).map(integer);
  const atom = fc.tuple(small, small, small, fc.nat(2)).map(([p, q, c, kind]) => {
    const sum = add(mul(p, a), mul(q, b));
    return [le(sum, c), eq(sum, c), not(eq(sum, c))][kind];
  });
  const box = [a, b].map((each) => and(le(integer(-3n), each), le(each, integer(3n))));
  const range = [-3n, -2n, -1n, 0n, 1n, 2n, 3n];
  fc.assert(
    fc.property(fc.array(atom, { minLength: 2, maxLength: 5 }), (atoms) => {
      const all = atoms.reduce((left, right) => and(left, right));
      const holdsAt = (p: bigint, q: bigint) =>
        evaluate(
          all,
          new Map([
            [a, p],
            [b, q],
          ]),
        );
      const hasModel = range.some((p) => range.some((q) => holdsAt(p, q)));
      const proof = new Smt(new Budget(), { about: () => [] }).prove(assumedAll(box), not(all));
      expect(proof?.conclusion).toBe(hasModel ? undefined : not(all));
    }),
    SEEDED,
  );
});

test("a share of a budget ends by itself, and charges the whole", () => {
  const whole = new Budget(100);
  expect(whole.within(10, (share) => share.spend(11))).toBeUndefined();
  expect(whole.spent).toBe(11);
  expect(() => whole.within(1000, (share) => share.spend(90))).toThrow(OutOfSteps);
});
