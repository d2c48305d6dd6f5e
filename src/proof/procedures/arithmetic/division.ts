// Division of one polynomial by another.
import { le, type Term } from "../../../kernel/index.ts";
import { magnitude, twosIn } from "../../../support/numbers.ts";
import { ZERO } from "../equations.ts";
import type { Part, Polynomial, Ring } from "./polynomials.ts";

const MAX_DIVISION_STEPS = 200;

/** The atoms that are left when the others are taken out, if they are all there. */
export function without(atoms: readonly Term[], taken: readonly Term[]): Term[] | undefined {
  const rest = [...atoms];
  for (const atom of taken) {
    if (!rest.includes(atom)) return undefined;
    rest.splice(rest.indexOf(atom), 1);
  }
  return rest;
}

/** How many twos the part has for certain, with those of its coefficient. */
export const exponentOf = ([{ exponent }, coefficient]: Part): Polynomial =>
  exponent.plus(twosIn(coefficient));

export const leadOf = (p: Polynomial): Part => p.unknowns[0] ?? [p.ring.unit, p.constant];

/** Of a polynomial and its complement, this is the one that is not in normal form. */
export const isNegative = (p: Polynomial): boolean =>
  (p.unknowns.find(([{ atoms }]) => atoms.length > 0) ?? leadOf(p))[1] < 0n;

export interface DivisionOptions {
  /** Whether coefficients are brought between minus and plus half the divisor's. */
  readonly rounds?: boolean;
  /** Takes each order of exponents that would let one more part go, and is not known. */
  readonly doubt?: (order: Term) => void;
}

export function ratio(
  ring: Ring,
  part: Part,
  divisor: Part,
  { rounds, doubt }: DivisionOptions = {},
): Polynomial | undefined {
  const [[top, a], [bottom, d]] = [part, divisor];
  const atoms = without(top.atoms, bottom.atoms);
  if (!atoms) return undefined;
  if (top.exponent.term === bottom.exponent.term) {
    const [size, rest] = [magnitude(d), ((a % d) + magnitude(d)) % magnitude(d)];
    // Exactly half keeps its sign, or a value that fits in the divisor would cease to.
    const isUp = 2n * rest > size || (2n * rest === size && a < 0n && size > 2n);
    const quotient = (a - rest + (isUp ? size : 0n)) / d;
    if (quotient === 0n || (rest !== 0n && !rounds)) return undefined;
    return ring.single([ring.monomial(atoms), quotient]);
  }
  const [p, q] = [a >> twosIn(a), d >> twosIn(d)];
  if (p % q !== 0n) return undefined;
  const gap = exponentOf(part).minus(exponentOf(divisor));
  if (ring.isNatural(gap)) return ring.power(gap, atoms)?.times(p / q);
  doubt?.(le(ZERO, gap.term));
  return undefined;
}

/** `a = rest + d * quotient` */
export interface Division {
  readonly quotient: Polynomial;
  readonly rest: Polynomial;
}

export function divide(a: Polynomial, d: Polynomial, options: DivisionOptions = {}): Division {
  const { ring } = a;
  const lead = leadOf(d);
  const own = { ...options, rounds: options.rounds && d.parts.size === 1 };
  let [quotient, rest] = [ring.zero, a];
  for (let steps = 0; steps < MAX_DIVISION_STEPS; ) {
    ring.budget.spend(5 * rest.parts.size);
    const found = [...rest.parts].flatMap((part) => ratio(ring, part, lead, own) ?? []);
    if (found.length === 0) break;
    const sum = found.reduce((all, each) => all.plus(each));
    [quotient, rest] = [quotient.plus(sum), rest.minus(d.times(sum))];
    steps += d.parts.size === 1 ? MAX_DIVISION_STEPS : found.length;
  }
  return { quotient, rest };
}

/** The polynomial with no constant, no common factor, and a positive first coefficient. */
export function primitive({ stem }: Polynomial): Polynomial {
  const content = leadOf(stem)[1] < 0n ? -stem.content : stem.content;
  return content === 1n ? stem : stem.map((coefficient) => coefficient / content);
}
