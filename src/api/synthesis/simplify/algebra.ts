// Mixed Boolean-arithmetic terms: expand to a polynomial, and write that back as briefly as possible.

import { substitute, type Term } from "../../../kernel/index.ts";
import { bv_and, bv_mul } from "../../../language/theory/index.ts";
import { sizeOf, smallest } from "../../../proof/guess/size.ts";
import { append } from "../../../proof/tactics/match.ts";
import type { Scope } from "../../../proof/tactics/scope.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import { grouped } from "./chains.ts";
import { smallestCombination, transformed } from "./combinations.ts";
import { isProduct, splitsOf } from "./factors.ts";
import { INPUTS, MAX_INPUTS } from "./formulas.ts";
import {
  atomsOf,
  contentOf,
  divided,
  factorsOf,
  keyOf,
  type Polynomial,
  Polynomials,
  plus,
  single,
} from "./polynomials.ts";
import { numeral, type Sum, type Summand, written } from "./sums.ts";

/** With more sums than this under bitwise operators, each is folded back in one way only. */
const MOST_FOLDS_COMPARED = 3;
/** So many factorings of a polynomial are written out, until the writer has tried so many in all. */
const MOST_SPLITS_COMPARED = 3;
const MOST_SPLITS_IN_ALL = 200;

const LAST = "\uffff";

const firstName: (term: Term) => string = memoized((term: Term): string => {
  if (term.kind === "variable" && term.sort === "Bits") return term.name;
  return term.args.map(firstName).find((name) => name !== LAST) ?? LAST;
});

const atomsIn = (p: Polynomial): number[] => [...p.keys()].flatMap(factorsOf).flatMap(atomsOf);

const firstAtom = (p: Polynomial): number => Math.min(...atomsIn(p));

/** The conjunctions, in groups that share no atom. */
function components(conjunctions: readonly string[]): string[][] {
  const byAtom = new Map<number, string[]>();
  for (const each of conjunctions) for (const atom of atomsOf(each)) append(byAtom, atom, each);
  return conjunctions.flatMap((start) => {
    if (!byAtom.has(atomsOf(start)[0])) return [];
    const group = new Set([start]);
    for (const each of group) {
      for (const atom of atomsOf(each)) {
        for (const other of byAtom.get(atom) ?? []) group.add(other);
        byAtom.delete(atom);
      }
    }
    return [[...group]];
  });
}

class Writer {
  readonly source: Polynomials;
  readonly #done = new Map<string, Term>();
  readonly #sums = new Map<string, Sum>();

  constructor(width: Term, scope: Scope, expands: boolean, budget: Budget) {
    this.source = new Polynomials(width, scope, expands, budget, (p) => this.write(p));
  }

  write(p: Polynomial): Term {
    const key = keyOf(p);
    if (!this.#done.has(key)) this.#done.set(key, this.#folded(p));
    return this.#done.get(key) as Term;
  }

  /** `s | z` is `s + z - (s & z)`, and it is found again only if the parts of the sum `s` are. */
  #folded(given: Polynomial): Term {
    const held = new Map<number, bigint>();
    for (const [monomial, coefficient] of given) {
      if (isProduct(monomial) || !monomial.includes("&")) continue;
      for (const atom of atomsOf(monomial)) {
        if (this.source.meanings.has(atom) && !held.has(atom)) held.set(atom, coefficient);
      }
    }
    let best = [given];
    for (const [atom, coefficient] of [...held].sort(([a], [b]) => b - a)) {
      const meaning = this.source.meanings.get(atom) as Polynomial;
      const fold = plus(single(`${atom}`), meaning, -1n);
      const options = best.flatMap((p) => {
        const ratios = [...meaning].map(([monomial, each]) => (p.get(monomial) ?? 0n) / each);
        const counts = new Set([0n, ...ratios, -coefficient, -coefficient / 2n]);
        return [...counts].map((count) => plus(p, fold, count));
      });
      const costs = new Map(
        options.map((p) => [p, held.size > MOST_FOLDS_COMPARED ? p.size : sizeOf(this.#whole(p))]),
      );
      // Two sums may cancel each other's parts, so that only the second fold shows the gain.
      best = options
        .sort((a, b) => (costs.get(a) as number) - (costs.get(b) as number))
        .slice(0, 2);
    }
    return this.#whole(best[0]);
  }

  #whole(p: Polynomial): Term {
    const { width, budget } = this.source;
    budget.spend(50 * p.size);
    const plain = written(width, this.#sumOf(p));
    if (contentOf(p) <= 1n || p.size === 1) return plain;
    const scaled = this.#multiples(p).map((each) =>
      written(width, { summands: [each], constant: 0n }),
    );
    return smallest([plain, ...scaled]);
  }

  /** In the alphabetical order of their first variables. Constants come last. */
  readonly #compareAtoms = (a: number, b: number): number => {
    const [left, right] = [a, b].map((atom) => firstName(this.source.atoms[atom]));
    return left === right ? a - b : left < right ? -1 : 1;
  };

  #linear(p: Polynomial): Sum {
    const summands: Summand[] = [];
    let constant = p.get("") ?? 0n;
    const groups = components([...p.keys()].filter(Boolean))
      .map((group) => {
        const atoms = [...new Set(group.flatMap(atomsOf))].sort(this.#compareAtoms);
        return { group, atoms };
      })
      .sort((a, b) => this.#compareAtoms(a.atoms[0], b.atoms[0]));
    for (const { group, atoms } of groups) {
      if (atoms.length > MAX_INPUTS) {
        for (const each of group) {
          const term = atomsOf(each)
            .map((atom) => this.source.atoms[atom])
            .reduce((left, right) => bv_and(left, right));
          summands.push({ coefficient: p.get(each) as bigint, term });
        }
        continue;
      }
      const coefficients = new Array<bigint>(1 << atoms.length).fill(0n);
      coefficients[0] = -constant;
      for (const each of group) {
        const row = atomsOf(each).reduce((bits, atom) => bits | (1 << atoms.indexOf(atom)), 0);
        coefficients[row] = p.get(each) as bigint;
      }
      const values = transformed(coefficients, 1n);
      const found = smallestCombination(atoms.length, values, this.source.budget);
      const inputs = new Map(atoms.map((atom, i) => [INPUTS[i], this.source.atoms[atom]]));
      for (const { coefficient, term } of found.summands) {
        summands.push({ coefficient, term: substitute(term, inputs) });
      }
      constant = found.constant;
    }
    return { summands, constant };
  }

  /** The polynomial as a multiple of a term, with either sign. */
  #multiples(p: Polynomial): Summand[] {
    return [contentOf(p), -contentOf(p)].map((coefficient) => ({
      coefficient,
      term: this.write(divided(p, coefficient)),
    }));
  }

  /** Takes out one product after another, until the rest is linear. */
  #sumOf(p: Polynomial): Sum {
    const key = keyOf(p);
    if (this.#sums.has(key)) return this.#sums.get(key) as Sum;
    const count = this.#sums.size < MOST_SPLITS_IN_ALL ? MOST_SPLITS_COMPARED : 1;
    const sums = splitsOf(p, this.source)
      .slice(0, count)
      .flatMap(({ factors, rest }) => {
        const { summands, constant } = this.#sumOf(rest);
        const [lefts, rights] = factors
          .toSorted((a, b) => firstAtom(a) - firstAtom(b))
          .map((factor) => this.#multiples(factor));
        return lefts.flatMap((left) =>
          rights.map((right): Sum => {
            const term = grouped(bv_mul, [left.term, right.term]);
            return {
              summands: [{ coefficient: left.coefficient * right.coefficient, term }, ...summands],
              constant,
            };
          }),
        );
      });
    const sizes = sums.map((sum) => sizeOf(written(this.source.width, sum)));
    this.#sums.set(key, sums[sizes.indexOf(Math.min(...sizes))] ?? this.#linear(p));
    return this.#sums.get(key) as Sum;
  }
}

export interface Rewritten {
  readonly term: Term;
  /** It is linear in few variables, so other kinds of search have little to add. */
  readonly isSettled: boolean;
  readonly source: Polynomials;
}

const MOST_SETTLED_VARIABLES = 3;

export function byAlgebra(term: Term, width: Term, scope: Scope, budget: Budget): Rewritten {
  const writer = new Writer(width, scope, true, budget);
  const { source } = writer;
  const p = source.of(term);
  if (width.kind === "integer" && p.size === 1 && p.has("")) {
    const value = BigInt.asUintN(Number(width.value), p.get("") as bigint);
    return { term: numeral(width, value), isSettled: true, source };
  }
  const expanded = writer.write(p);
  const atoms = atomsIn(p);
  const isSettled =
    ![...p.keys()].some(isProduct) &&
    new Set(atoms).size <= MOST_SETTLED_VARIABLES &&
    atoms.every((atom) => source.atoms[atom].kind === "variable");
  if (isSettled) return { term: expanded, isSettled, source };
  const opaque = new Writer(width, scope, false, budget);
  const collected = opaque.write(opaque.source.of(term));
  if (sizeOf(expanded) < sizeOf(collected)) return { term: expanded, isSettled, source };
  return { term: collected, isSettled, source: opaque.source };
}

/** `a = b` with what the two sides share taken away. */
export function balanced(
  sides: readonly Term[],
  width: Term,
  scope: Scope,
  budget: Budget,
): Term[] {
  const writer = new Writer(width, scope, true, budget);
  const gap = plus(writer.source.of(sides[0]), writer.source.of(sides[1]), -1n);
  const added = new Map([...gap].filter(([, coefficient]) => coefficient > 0n));
  const halves = [added, plus(added, gap, -1n)];
  if ([...added.keys()].every((monomial) => !monomial)) halves.reverse();
  return halves.map((half) => writer.write(half));
}
