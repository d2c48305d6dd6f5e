import fc from "fast-check";
import { expect, test } from "vitest";
import {
  and,
  FALSE,
  gateClauses,
  KernelError,
  not,
  or,
  rules,
  type Term,
  variable,
} from "../../src/kernel/index.ts";
import { range } from "../../src/support/numbers.ts";

const formulaOf = (literal: number): Term => {
  const atom = variable(`p${literal >> 1}`, "Bool");
  return literal & 1 ? not(atom) : atom;
};

/** Unit propagation with no index at all. */
function conflicts(clauses: number[][]): boolean {
  const holds = new Set<number>();
  for (let before = -1; holds.size > before; ) {
    before = holds.size;
    for (const clause of clauses) {
      const open = new Set(clause.filter((literal) => !holds.has(literal ^ 1)));
      if (open.size === 0) return true;
      if (open.size === 1) holds.add([...open][0]);
    }
  }
  return false;
}

test("the kernel accepts exactly the certificates that plain unit propagation does", () => {
  const clause = fc.array(fc.nat(9), { minLength: 1, maxLength: 4 });
  const clauses = (most: number) => fc.array(clause, { minLength: most >> 1, maxLength: most });
  const verdicts: boolean[] = [];
  fc.assert(
    fc.property(clauses(20), clauses(6), (given, proposed) => {
      const literals = new Map<Term, number>();
      const known: number[][] = [];
      const premises = given.map((each) => {
        const join = ([left, a]: [Term, number], b: number): [Term, number] => {
          const formula = or(left, formulaOf(b));
          const gate = literals.get(formula) ?? 10 + 2 * literals.size;
          literals.set(formula, gate);
          known.push(...gateClauses(formula, gate, [a, b]));
          return [formula, gate];
        };
        const [formula, literal] = each.slice(1).reduce(join, [formulaOf(each[0]), each[0]]);
        known.push([literal]);
        return rules.assume(formula);
      });
      const follows = (each: number[]) => conflicts([...known, ...each.map((l) => [l ^ 1])]);
      const certificate = proposed.filter((each) => follows(each) && known.push(each));
      const wrong = proposed.find((each) => !follows(each));
      const accepts = (all: number[][]) => {
        try {
          return !!rules.propositional(
            premises,
            FALSE,
            all.map((each) => each.map(formulaOf)),
          );
        } catch (error) {
          if (error instanceof KernelError && error.refusal === "bad-certificate") return false;
          throw error;
        }
      };
      verdicts.push(follows([]));
      expect(accepts(certificate)).toBe(follows([]));
      if (wrong) expect(accepts([...certificate, wrong])).toBe(false);
    }),
    { seed: 3, numRuns: 1500 },
  );
  expect(new Set(verdicts).size).toBe(2);
});

test("a clause serves until it is forgotten, and forgetting shows nothing", () => {
  const [p, q, r] = [0, 2, 4].map(formulaOf);
  const every = range(8).map((signs) => {
    const [a, b, c] = range(3).map((i) => formulaOf(2 * i + ((signs >> i) & 1)));
    return rules.assume(or(or(a, b), c));
  });
  const check = (premises: typeof every, spent: [number, number[]][]) => () =>
    rules.propositional(premises, FALSE, [[p, q], [p], [r]], new Map(spent));
  expect(check(every, [])).not.toThrow();
  expect(check(every, [[1, [0]]])).not.toThrow();
  expect(check(every, [[0, [2, 7, -1]]])).not.toThrow();
  expect(check(every, [[0, [0]]])).toThrow(KernelError);
  for (const left of range(8)) {
    expect(check(every.toSpliced(left, 1), [[1, [0, 1, 2]]])).toThrow(KernelError);
  }
});

test("a formula may be deeper than the stack", () => {
  const [p, q] = [formulaOf(0), formulaOf(2)];
  let deep = p;
  for (let i = 0; i < 50_000; i++) deep = and(deep, q);
  expect(rules.propositional([rules.assume(deep)], p).conclusion).toBe(p);
  expect(() => rules.propositional([rules.assume(p)], deep)).toThrow(KernelError);
});
