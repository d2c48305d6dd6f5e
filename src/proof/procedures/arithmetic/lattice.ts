// Branch and bound, along the directions in which the polytope is thin. With large numerals, such as
// a magic multiplier, those are not the unknowns themselves. Lattice reduction finds them.
import { bitsIn, floorOf, range } from "../../../support/numbers.ts";
import type { Algebra, Inequality } from "./algebra.ts";
import type { Polynomial } from "./polynomials.ts";
import type { Refutation, Relaxation } from "./relaxation.ts";

const MAX_DIMENSION = 24;
const MAX_BRANCHES = 300;

/**
 * Reduces the basis whose products are `gram`, by the integer form of LLL (Cohen, algorithm 2.6.7),
 * and changes `forms`, the dual basis, with it.
 */
function reduce(gram: readonly bigint[][], forms: Polynomial[]): void {
  const size = gram.length;
  const d = [1n];
  const lambda = gram.map((row) => [...row]);
  for (const k of range(size)) {
    for (const j of range(k + 1)) {
      for (const i of range(j)) {
        lambda[k][j] = (d[i + 1] * lambda[k][j] - lambda[k][i] * lambda[j][i]) / d[i];
      }
    }
    d.push(lambda[k][k]);
  }
  const shorten = (k: number, l: number): void => {
    const q = floorOf(2n * lambda[k][l] + d[l + 1], 2n * d[l + 1]);
    if (q === 0n) return;
    forms[l] = forms[l].plus(forms[k], q);
    lambda[k][l] -= q * d[l + 1];
    for (const i of range(l)) lambda[k][i] -= q * lambda[l][i];
  };
  const cost = size * (5 + Number(bitsIn(d[size]) >> 8n));
  for (let k = 1; k < size; ) {
    forms[0].ring.budget.spend(cost);
    shorten(k, k - 1);
    const middle = lambda[k][k - 1];
    const swapped = (d[k - 1] * d[k + 1] + middle * middle) / d[k];
    if (4n * swapped >= 3n * d[k]) {
      for (let l = k - 2; l >= 0; l--) shorten(k, l);
      k++;
      continue;
    }
    [forms[k], forms[k - 1]] = [forms[k - 1], forms[k]];
    for (const j of range(k - 1))
      [lambda[k][j], lambda[k - 1][j]] = [lambda[k - 1][j], lambda[k][j]];
    for (let i = k + 1; i < size; i++) {
      const old = lambda[i][k];
      lambda[i][k] = (d[k + 1] * lambda[i][k - 1] - middle * old) / d[k];
      lambda[i][k - 1] = (swapped * old + middle * lambda[i][k]) / d[k + 1];
    }
    d[k] = swapped;
    k = Math.max(1, k - 1);
  }
}

/** Integer combinations of the monomials, the one that varies least first. */
function thinForms(
  relaxation: Relaxation,
  given: readonly Inequality[],
  all: readonly Inequality[],
): Polynomial[] {
  const { ring } = relaxation;
  const slabs = given.flatMap(({ polynomial }) => {
    const [low, high] = [polynomial, polynomial.times(-1n)].map((p) => relaxation.minimum(p, all));
    return low === undefined || high === undefined ? [] : { polynomial, width: -high - low };
  });
  const monomials = [
    ...new Set(slabs.flatMap(({ polynomial }) => polynomial.unknowns.map(([m]) => m))),
  ];
  const forms = monomials.map((monomial) => ring.single([monomial, 1n]));
  if (monomials.length < 2 || monomials.length > MAX_DIMENSION) return forms;
  const scale = bitsIn(slabs.reduce((all, { width }) => all | width, 0n)) + 4n;
  const columns = monomials.map((monomial) =>
    slabs.map(
      ({ polynomial, width }) => (polynomial.parts.get(monomial) ?? 0n) << (scale - bitsIn(width)),
    ),
  );
  const gram = columns.map((a, i) =>
    columns.map((b, j) => a.reduce((sum, each, at) => sum + each * b[at], i === j ? 1n : 0n)),
  );
  reduce(gram, forms);
  return forms.reverse();
}

/** Refutes the inequalities over the integers. `given` are those that are no products. */
export function branchAndBound(
  algebra: Algebra,
  relaxation: Relaxation,
  given: readonly Inequality[],
  all: readonly Inequality[],
): Refutation | undefined {
  const monomials = new Set(given.flatMap(({ polynomial }) => polynomial.unknowns.map(([m]) => m)));
  const plain = [...monomials].map((monomial) => algebra.ring.single([monomial, 1n]));
  if (plain.every((form) => relaxation.value(form)[1])) return undefined;
  const forms = [...thinForms(relaxation, given, all), ...plain];
  let branches = 0;
  const refute = (inequalities: readonly Inequality[]): Refutation | undefined => {
    const refutation = relaxation.solve(inequalities);
    const form = forms.find((each) => !relaxation.value(each)[1]);
    if (refutation || !form || ++branches > MAX_BRANCHES) return refutation;
    const below = algebra.assumed(form.times(-1n).plus(relaxation.value(form)[0]));
    const first = refute([...inequalities, below]);
    return first && refute([...inequalities, algebra.denied(below, first)]);
  };
  return refute(all);
}
