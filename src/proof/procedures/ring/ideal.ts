// Writes a polynomial as a combination of others, by the start of Buchberger's algorithm.

import {
  compareTerms,
  integer,
  type Monomial,
  mul,
  normalForm,
  type Polynomial,
  sub,
  type Term,
} from "../../../kernel/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { productOf, termOf } from "../../solvers/integers.ts";

const MAX_BASIS = 12;
const MAX_REDUCTIONS = 60;
const MAX_MONOMIALS = 100;

/** A polynomial, and a weight for each generator. */
interface Tracked {
  readonly value: Polynomial;
  readonly weights: readonly Term[];
}

/** By degree, and then by factors, so that multiplying keeps the order. */
function compareMonomials({ factors: a }: Monomial, { factors: b }: Monomial): number {
  if (a.length !== b.length) return a.length - b.length;
  const index = a.findLastIndex((factor, at) => factor !== b[at]);
  return index < 0 ? 0 : compareTerms(a[index], b[index]);
}

const leadOf = ({ value }: Tracked): Monomial =>
  value.reduce((best, each) => (compareMonomials(each, best) > 0 ? each : best));

function without(factors: readonly Term[], removed: readonly Term[]): Term[] {
  return removed.reduce<Term[]>(
    (rest, factor) => (rest.includes(factor) ? rest.toSpliced(rest.indexOf(factor), 1) : rest),
    [...factors],
  );
}

/** `p * a - q * b` */
function difference(p: Term, a: Tracked, q: Term, b: Tracked): Tracked {
  const mixed = (x: Term, y: Term): Polynomial => normalForm(sub(mul(p, x), mul(q, y)));
  return {
    value: mixed(termOf(a.value), termOf(b.value)),
    weights: a.weights.map((weight, index) => termOf(mixed(weight, b.weights[index]))),
  };
}

function reducedOnce(a: Tracked, basis: readonly Tracked[]): Tracked | undefined {
  for (const divisor of basis) {
    const lead = leadOf(divisor);
    for (const { coefficient, factors } of a.value) {
      const rest = without(factors, lead.factors);
      const divides = rest.length + lead.factors.length === factors.length;
      if (!divides || coefficient % lead.coefficient !== 0n) continue;
      return difference(integer(1n), a, productOf(rest, coefficient / lead.coefficient), divisor);
    }
  }
  return undefined;
}

function reduced(given: Tracked, basis: readonly Tracked[], budget: Budget): Tracked {
  let a = given;
  for (let step = 0; step < MAX_REDUCTIONS && a.value.length <= MAX_MONOMIALS; step++) {
    budget.spend(20 * (a.value.length + basis.length));
    const next = reducedOnce(a, basis);
    if (!next) break;
    a = next;
  }
  return a;
}

/** The combination in which the two leading monomials cancel, if they share a factor. */
function cancelled(a: Tracked, b: Tracked): Tracked | undefined {
  const [p, q] = [leadOf(a), leadOf(b)];
  const missing = without(q.factors, p.factors);
  if (missing.length === q.factors.length) return undefined;
  return difference(
    productOf(missing, q.coefficient),
    a,
    productOf(without(p.factors, q.factors), p.coefficient),
    b,
  );
}

/** The inverse of an odd number, modulo a power of two. Each of Newton's steps doubles the right bits. */
function inverseOf(odd: bigint, modulus: bigint): bigint {
  let inverse = 1n;
  while ((odd * inverse - 1n) % modulus !== 0n)
    inverse = (inverse * (2n - odd * inverse)) % modulus;
  return inverse;
}

const isModulus = ({ value }: Tracked): boolean =>
  value.length === 1 &&
  value.every(({ key, coefficient: c }) => key === "" && c > 1n && (c & (c - 1n)) === 0n);

/** Modulo a power of two, odd numbers are units, so the leading coefficient loses its odd part. */
function monic(a: Tracked, modulus: Tracked | undefined): Tracked {
  if (!modulus || a.value.length === 0) return a;
  const [size, lead] = [modulus.value[0].coefficient, leadOf(a)];
  const power = lead.coefficient & -lead.coefficient;
  const odd = lead.coefficient / power;
  const inverse = inverseOf(odd, size);
  const excess = productOf(lead.factors, (power * (odd * inverse - 1n)) / size);
  return difference(integer(inverse), a, excess, modulus);
}

/** Weights such that `target` is the sum of each generator times its weight, if it finds any. */
export function weightsFor(
  target: Term,
  generators: readonly Term[],
  budget: Budget,
): Term[] | undefined {
  const tracked = (term: Term, own: number): Tracked => ({
    value: normalForm(term),
    weights: generators.map((_, index) => integer(index === own ? 1n : 0n)),
  });
  const basis: Tracked[] = [];
  const all = generators.map(tracked);
  const modulus = all.find(isModulus);
  const waiting = modulus ? [modulus, ...all.filter((each) => each !== modulus)] : all;
  let rest = tracked(target, -1);
  for (const each of waiting) {
    const added = monic(reduced(each, basis, budget), modulus);
    if (added.value.length === 0 || added.value.length > MAX_MONOMIALS) continue;
    waiting.push(...basis.flatMap((other) => cancelled(added, other) ?? []));
    basis.push(added);
    rest = reduced(rest, basis, budget);
    if (rest.value.length === 0) return rest.weights.map((weight) => mul(integer(-1n), weight));
    if (basis.length >= MAX_BASIS) break;
  }
  return undefined;
}
