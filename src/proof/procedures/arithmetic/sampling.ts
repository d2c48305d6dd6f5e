// A quick look for integers that fit some inequalities. What is false of them is not worth trying to prove.
import type { Term } from "../../../kernel/index.ts";
import { Random } from "../../../language/evaluate/index.ts";
import { pow2 } from "../../../language/theory/index.ts";
import { bitsIn, floorOf } from "../../../support/numbers.ts";
import { depthOf } from "./branch.ts";
import { conjunctionIn } from "./masks.ts";
import type { Polynomial, Ring } from "./polynomials.ts";

export const FEW_TRIES = 12;
const MAX_SAMPLED_EXPONENT = 256n;
/** An atom with no bound on one side gets one of so many values. */
const SPAN = 8n;
/** Splits on parity find out the lowest bits of a conjunction, and a lemma gives the highest. */
const KNOWN_LOW_BITS = 3;

const atomsIn = ({ unknowns }: Polynomial): Term[] =>
  unknowns.flatMap(([{ atoms, exponent }]) => [...atoms, ...atomsIn(exponent)]);

export class Point {
  readonly values = new Map<Term, bigint>();

  constructor(
    readonly ring: Ring,
    readonly random: Random,
    /** Whether a split may yet tell all about this conjunction. */
    readonly isExact: (atom: Term) => boolean,
  ) {}

  /** Undefined if an exponent is out of range, or an atom has no value. */
  evaluated({ entries }: Polynomial): bigint | undefined {
    this.ring.budget.spend(2 * entries.length);
    let sum = 0n;
    for (const [{ atoms, exponent }, coefficient] of entries) {
      const twos = exponent.isZero ? 0n : (this.evaluated(exponent) ?? -1n);
      if (twos < 0n || twos > MAX_SAMPLED_EXPONENT || !atoms.every((atom) => this.values.has(atom)))
        return undefined;
      sum += atoms.reduce(
        (product, atom) => product * (this.values.get(atom) as bigint),
        coefficient << twos,
      );
    }
    return sum;
  }

  /** Gives the atom a value that fits the inequalities in which it is the last, if it finds one. */
  extend(atom: Term, inequalities: readonly Polynomial[]): boolean {
    const value = conjunctionIn(atom) ? this.#conjunction(atom) : this.#within(atom, inequalities);
    if (value === undefined || atom.op === pow2) return false;
    this.values.set(atom, value);
    return inequalities.every((each) => (this.evaluated(each) ?? -1n) >= 0n);
  }

  #within(atom: Term, inequalities: readonly Polynomial[]): bigint | undefined {
    let [low, high]: (bigint | undefined)[] = [];
    for (const p of inequalities) {
      const [a, b, c] = [0n, 1n, 2n].map(
        (value) => this.values.set(atom, value) && this.evaluated(p),
      );
      if (a === undefined || b === undefined || a === b || c !== 2n * b - a) continue;
      const bound = b > a ? -floorOf(a, b - a) : floorOf(a, a - b);
      if (b > a && (low === undefined || bound > low)) low = bound;
      if (b < a && (high === undefined || bound < high)) high = bound;
    }
    low ??= (high ?? SPAN / 2n) - SPAN;
    const size = (high ?? low + SPAN) - low + 1n;
    if (size <= 0n) return undefined;
    const bits = Number(bitsIn(size));
    return (
      low + (this.random.bits(this.random.pick([bits, bits, 1 + this.random.below(bits)])) % size)
    );
  }

  /** The search knows no more than bounds of its middle bits, so one of them may be wrong. */
  #conjunction(atom: Term): bigint | undefined {
    const [n, a, b] = (conjunctionIn(atom) as Term[]).map((part) =>
      this.evaluated(this.ring.of(part)),
    );
    if (n === undefined || a === undefined || b === undefined || n > MAX_SAMPLED_EXPONENT)
      return undefined;
    const middle = Number(n) - KNOWN_LOW_BITS - 1;
    const isOpen = middle > 0 && this.random.below(2) === 0 && !this.isExact(atom);
    const wrong = isOpen ? 1n << BigInt(KNOWN_LOW_BITS + this.random.below(middle)) : 0n;
    return BigInt.asUintN(Number(n), a & b) ^ wrong;
  }
}

/** Some points at which no polynomial is negative. Each atom gets a value that fits the earlier ones. */
export function* pointsOf(
  ring: Ring,
  inequalities: readonly Polynomial[],
  tries: number,
  isExact: (atom: Term) => boolean = () => true,
): Generator<Point> {
  const own = inequalities.map(atomsIn);
  const exponents = new Set(
    inequalities.flatMap(({ unknowns }) => unknowns.flatMap(([{ exponent }]) => atomsIn(exponent))),
  );
  const rank = (atom: Term): number => 2 * depthOf(atom) + (exponents.has(atom) ? 0 : 1);
  const atoms = [...new Set(own.flat())].sort((a, b) => rank(a) - rank(b));
  const lasts = own.map((each) => Math.max(...each.map((atom) => atoms.indexOf(atom))));
  const ending = atoms.map((_, index) => inequalities.filter((_, at) => lasts[at] === index));
  const random = new Random(atoms.length);
  for (let turn = 0; turn < tries; turn++) {
    const point = new Point(ring, random, isExact);
    if (atoms.every((atom, index) => point.extend(atom, ending[index]))) yield point;
  }
}
