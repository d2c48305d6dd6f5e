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
const MAX_FACTORED_MONOMIALS = 400;

const isProduct = (monomial: string): boolean => monomial.includes("*");

const LAST = "\uffff";

const firstName: (term: Term) => string = memoized((term: Term): string => {
  if (term.kind === "variable" && term.sort === "Bits") return term.name;
  return term.args.map(firstName).find((name) => name !== LAST) ?? LAST;
});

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
  readonly #done = new Map<string, Term>();

  constructor(readonly source: Polynomials) {}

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
    let p = given;
    for (const [atom, coefficient] of [...held].sort(([a], [b]) => b - a)) {
      const meaning = this.source.meanings.get(atom) as Polynomial;
      const ratios = [...meaning].map(([monomial, each]) => (p.get(monomial) ?? 0n) / each);
      const fold = plus(single(`${atom}`), meaning, -1n);
      const counts = new Set([0n, ...ratios, -coefficient, -coefficient / 2n]);
      const options = [...counts].map((count) => plus(p, fold, count));
      const costs = options.map((each) =>
        held.size > MOST_FOLDS_COMPARED ? each.size : sizeOf(this.#whole(each)),
      );
      p = options[costs.indexOf(Math.min(...costs))];
    }
    return this.#whole(p);
  }

  #whole(p: Polynomial): Term {
    const { width, budget } = this.source;
    budget.spend(50 * p.size);
    const [products, rest] = this.#products(p);
    const { summands, constant } = this.#linear(rest);
    const plain = written(width, { summands: [...products, ...summands], constant });
    const content = contentOf(p);
    if (content <= 1n || p.size === 1) return plain;
    const scaled = [content, -content].map((coefficient) => {
      const term = this.write(divided(p, coefficient));
      return written(width, { summands: [{ coefficient, term }], constant: 0n });
    });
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

  /** The polynomial as a multiple of a term, with the number outside if that is no longer. */
  #multiple(p: Polynomial): Summand {
    const content = contentOf(p);
    return [content, -content]
      .map((coefficient) => ({ coefficient, term: this.write(divided(p, coefficient)) }))
      .reduce((a, b) => (sizeOf(b.term) < sizeOf(a.term) ? b : a));
  }

  /** Takes out the commonest factor until the rest is linear. Like cofactors then share a product. */
  #products(p: Polynomial): [Summand[], Polynomial] {
    const rest = new Map(p);
    const byCofactor = new Map<string, [Polynomial, Polynomial]>();
    for (let open = [...p.keys()].filter(isProduct); open.length > 0; ) {
      const batch = open.slice(0, MAX_FACTORED_MONOMIALS);
      const uses = new Map<string, string[]>();
      for (const each of batch) for (const f of new Set(factorsOf(each))) append(uses, f, each);
      const [factor, monomials] = [...uses].reduce((a, b) => (b[1].length > a[1].length ? b : a));
      let cofactor: Polynomial = new Map(
        monomials.map((each) => {
          const factors = factorsOf(each);
          return [factors.toSpliced(factors.indexOf(factor), 1).join("*"), p.get(each) as bigint];
        }),
      );
      for (const each of monomials) rest.delete(each);
      const wider = plus(cofactor, single("", rest.get(factor) ?? 0n));
      const [before, after] = [cofactor, wider].map((each) => sizeOf(this.#multiple(each).term));
      if (
        after < before + 2 ||
        (after === before + 2 && contentOf(wider) === contentOf(cofactor))
      ) {
        cofactor = wider;
        rest.delete(factor);
      }
      const { coefficient } = this.#multiple(cofactor);
      const primitive = divided(cofactor, coefficient);
      const [left] = byCofactor.get(keyOf(primitive)) ?? [new Map()];
      byCofactor.set(keyOf(primitive), [plus(left, single(factor, coefficient)), primitive]);
      open = open.filter((each) => rest.has(each));
      this.source.budget.spend(10 * batch.length);
    }
    const summands = [...byCofactor.values()].map(([left, right]) => {
      const { coefficient, term } = this.#multiple(left);
      return { coefficient, term: grouped(bv_mul, [term, this.write(right)]) };
    });
    return [summands, rest];
  }
}

export interface Rewritten {
  readonly term: Term;
  /** It is linear in few variables, so other kinds of search have little to add. */
  readonly isSettled: boolean;
}

const MOST_SETTLED_VARIABLES = 3;

export function byAlgebra(term: Term, width: Term, scope: Scope, budget: Budget): Rewritten {
  const source = new Polynomials(width, scope, true, budget);
  const p = source.of(term);
  if (width.kind === "integer" && p.size === 1 && p.has("")) {
    const value = BigInt.asUintN(Number(width.value), p.get("") as bigint);
    return { term: numeral(width, value), isSettled: true };
  }
  const expanded = new Writer(source).write(p);
  const atoms = [...p.keys()].filter(Boolean).flatMap(factorsOf).flatMap(atomsOf);
  const isSettled =
    ![...p.keys()].some(isProduct) &&
    new Set(atoms).size <= MOST_SETTLED_VARIABLES &&
    atoms.every((atom) => source.atoms[atom].kind === "variable");
  if (isSettled) return { term: expanded, isSettled };
  const opaque = new Polynomials(width, scope, false, budget);
  return { term: smallest([new Writer(opaque).write(opaque.of(term)), expanded]), isSettled };
}

/** `a = b` with what the two sides share taken away. */
export function balanced(
  sides: readonly Term[],
  width: Term,
  scope: Scope,
  budget: Budget,
): Term[] {
  const source = new Polynomials(width, scope, true, budget);
  const writer = new Writer(source);
  const gap = plus(source.of(sides[0]), source.of(sides[1]), -1n);
  const added = new Map([...gap].filter(([, coefficient]) => coefficient > 0n));
  const halves = [added, plus(added, gap, -1n)];
  if ([...added.keys()].every((monomial) => !monomial)) halves.reverse();
  return halves.map((half) => writer.write(half));
}
