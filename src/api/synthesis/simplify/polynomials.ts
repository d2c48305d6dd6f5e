// A vector as a polynomial in conjunctions of atoms. An atom is whatever `+ - *` and the bitwise
// operators do not take apart, or a sum that stands under a bitwise operator.

import { gcd, le, type Operator, type Term } from "../../../kernel/index.ts";
import {
  bv_add,
  bv_mul,
  bv_neg,
  bv_not,
  bv_shl,
  bv_sub,
  of_int,
} from "../../../language/theory/index.ts";
import { sizeOf } from "../../../proof/guess/size.ts";
import type { Scope } from "../../../proof/tactics/scope.ts";
import type { Budget } from "../../../support/budget.ts";
import { magnitude } from "../../../support/numbers.ts";
import { memoized } from "../../../support/once.ts";
import { transformed } from "./combinations.ts";
import { fullTable, GATES, holdsAt, inputTable, MAX_INPUTS } from "./formulas.ts";
import { LARGE } from "./outlines.ts";
import { numeral } from "./sums.ts";

/** Coefficients by monomial. `"0&1*2"` is `(a0 & a1) * a2`, and `""` is 1. None is zero. */
export type Polynomial = ReadonlyMap<string, bigint>;

const MAX_PRODUCT_MONOMIALS = 400;
/** Under so many products and bitwise terms, a large part has had its turn, and is an atom. */
const MAX_DEPTH = 3;
const MAX_DEGREE = 8;
const MAX_SHIFT = 256n;

export const factorsOf = (monomial: string): string[] => (monomial ? monomial.split("*") : []);
export const atomsOf = (conjunction: string): number[] => conjunction.split("&").map(Number);
export const keyOf = (p: Polynomial): string =>
  [...p]
    .map((entry) => entry.join(":"))
    .sort()
    .join();

function addTo(sum: Map<string, bigint>, p: Polynomial, factor: bigint): void {
  for (const [monomial, coefficient] of p) {
    const total = (sum.get(monomial) ?? 0n) + factor * coefficient;
    if (total === 0n) sum.delete(monomial);
    else sum.set(monomial, total);
  }
}

export function plus(p: Polynomial, q: Polynomial, factor = 1n): Polynomial {
  const sum = new Map(p);
  addTo(sum, q, factor);
  return sum;
}

export const single = (monomial: string, coefficient = 1n): Polynomial =>
  new Map(coefficient === 0n ? [] : [[monomial, coefficient]]);

export const divided = (p: Polynomial, divisor: bigint): Polynomial =>
  new Map([...p].map(([monomial, coefficient]) => [monomial, coefficient / divisor]));

export const contentOf = (p: Polynomial): bigint =>
  [...p.values()].reduce((common, each) => gcd(common, magnitude(each)), 0n);

export function product(p: Polynomial, q: Polynomial): Polynomial {
  const sum = new Map<string, bigint>();
  for (const [left, a] of p) {
    for (const [right, b] of q) {
      addTo(sum, single([...factorsOf(left), ...factorsOf(right)].sort().join("*")), a * b);
    }
  }
  return sum;
}

function constantOf({ op, args }: Term): bigint | undefined {
  if (op === of_int) return args[1].kind === "integer" ? args[1].value : undefined;
  const inner = op === bv_neg && args[0].op === of_int ? constantOf(args[0]) : undefined;
  return inner === undefined ? undefined : -inner;
}

type Multiple = readonly [Term, bigint];

/** The operands of a sum, a negation or a product with a numeral, each with its weight. */
export function multiplesIn({ op, args: [a, b] }: Term): readonly Multiple[] | undefined {
  if (op === bv_add || op === bv_sub)
    return [a, b].map((x, i) => [x, i && op === bv_sub ? -1n : 1n]);
  if (op === bv_neg || op === bv_not) return [[a, -1n]];
  if (op !== bv_mul) return undefined;
  const [left, right] = [a, b].map(constantOf);
  if (left !== undefined) return [[b, left]];
  return right === undefined ? undefined : [[a, right]];
}

export const isGate = (op: Operator | undefined): boolean => op === bv_not || GATES.has(op);

export const isAlgebraic = ({ op }: Term): boolean =>
  isGate(op) || [bv_add, bv_sub, bv_neg, bv_mul, bv_shl].includes(op as Operator);

/** The parts of a term down to where `through` gives none, each before its own parts. */
function fromTheTop(root: Term, through: (term: Term) => readonly Term[]): Term[] {
  const seen = new Set<Term>();
  const visit = (term: Term): void => {
    if (seen.has(term)) return;
    for (const part of through(term).toReversed()) visit(part);
    seen.add(term);
  };
  visit(root);
  return [...seen].reverse();
}

export class Polynomials {
  readonly atoms: Term[] = [];
  /** What the atoms that are sums come to. */
  readonly meanings = new Map<number, Polynomial>();
  /** For an operand of a bitwise term: its atom, or the complement, or a constant. */
  readonly spellings = new Map<Term, Term>();
  readonly #indices = new Map<Term | string, number>();
  #depth = 0;
  readonly #done = new Map<Term, Polynomial>();

  /** Unless it `expands`, products and bitwise terms are atoms, so it only collects like terms. */
  constructor(
    readonly width: Term,
    readonly scope: Scope,
    readonly expands: boolean,
    readonly budget: Budget,
    readonly write: (p: Polynomial) => Term,
  ) {}

  /** The polynomials of all the parts that have been read. */
  parts(): Polynomial[] {
    return [...this.#done.values()];
  }

  of(root: Term): Polynomial {
    const known = this.#done.get(root);
    if (known) return known;
    if (this.#depth >= MAX_DEPTH && sizeOf(root) > LARGE) return single(`${this.#indexOf(root)}`);
    this.#depth++;
    const sum = new Map<string, bigint>();
    // Weights flow down, so that a long sum is not copied at each of its operators.
    const weights = new Map([[root, 1n]]);
    for (const term of fromTheTop(root, (each) => multiplesIn(each)?.map(([x]) => x) ?? [])) {
      const weight = weights.get(term) as bigint;
      const multiples = multiplesIn(term);
      this.budget.spend(10);
      for (const [part, factor] of multiples ?? []) {
        weights.set(part, (weights.get(part) ?? 0n) + weight * factor);
      }
      if (term.op === bv_not) addTo(sum, single(""), -weight);
      if (multiples) continue;
      if (!this.#done.has(term)) this.#done.set(term, this.#ofSummand(term));
      addTo(sum, this.#done.get(term) as Polynomial, weight);
    }
    const reduced = this.#reduced(sum);
    this.#depth--;
    this.#done.set(root, reduced);
    return reduced;
  }

  /** How a part is spelled in the atoms, if it is an operand of a bitwise term. */
  spellingIn(whole: Term, part: Term): Term | undefined {
    return isGate(whole.op) ? this.spellings.get(part) : undefined;
  }

  #reduced(p: Polynomial): Polynomial {
    if (this.width.kind !== "integer" || this.width.value > MAX_SHIFT) return p;
    const bits = Number(this.width.value);
    const wrapped = [...p].map(([key, each]) => [key, -BigInt.asIntN(bits, -each)] as const);
    return new Map(wrapped.filter(([, coefficient]) => coefficient !== 0n));
  }

  #ofSummand(term: Term): Polynomial {
    const constant = constantOf(term);
    if (constant !== undefined) return single("", constant);
    return (this.expands ? this.#expanded(term) : undefined) ?? single(`${this.#indexOf(term)}`);
  }

  #expanded(term: Term): Polynomial | undefined {
    const { op, args } = term;
    if (GATES.has(op)) return this.#ofBitwise(term);
    if (op === bv_mul) {
      const [p, q] = args.map((arg) => this.of(arg));
      if (p.size * q.size > MAX_PRODUCT_MONOMIALS) return undefined;
      const result = product(p, q);
      const isSteep = [...result.keys()].some((key) => factorsOf(key).length > MAX_DEGREE);
      this.budget.spend(20 * p.size * q.size);
      return isSteep ? undefined : result;
    }
    const amount = op === bv_shl ? constantOf(args[1]) : undefined;
    if (amount === undefined || amount < 0n || amount > MAX_SHIFT) return undefined;
    // At a small width, the amount itself may wrap round.
    if (!this.scope.holds(le(args[1].args[1], this.width))) return undefined;
    return plus(new Map(), this.of(args[0]), 1n << amount);
  }

  #indexOf(term: Term, key: Term | string = term): number {
    if (!this.#indices.has(key)) this.#indices.set(key, this.atoms.push(term) - 1);
    return this.#indices.get(key) as number;
  }

  /** An operand of a bitwise term: an atom or its complement. With no atom, it is 0 or `~0`. */
  #literal(term: Term): { readonly atom?: number; readonly isNegated: boolean } {
    const p = this.of(term);
    const complement = plus(single("", -1n), p, -1n);
    const spelled = (plain: Term, isNegated: boolean, atom?: number) => {
      this.spellings.set(term, isNegated ? bv_not(plain) : plain);
      return { atom, isNegated };
    };
    if (p.size === 0 || complement.size === 0) return spelled(numeral(this.width, 0n), p.size > 0);
    for (const q of [p, complement]) {
      const [[monomial, coefficient]] = q;
      const isAtom = q.size === 1 && coefficient === 1n && /^\d+$/.test(monomial);
      const atom = isAtom ? Number(monomial) : this.#indices.get(keyOf(q));
      if (atom !== undefined) return spelled(this.atoms[atom], q !== p, atom);
    }
    // Of a sum and its complement, the shorter is the atom.
    const opposite = complement.size < p.size ? this.write(complement) : term;
    const isNegated = sizeOf(opposite) < sizeOf(term);
    const meaning = isNegated ? complement : p;
    const atom = this.#indexOf(isNegated ? opposite : this.#respelled(term), keyOf(meaning));
    this.meanings.set(atom, meaning);
    return spelled(this.atoms[atom], isNegated, atom);
  }

  readonly #respelled: (term: Term) => Term = memoized((term: Term): Term => {
    if (!isAlgebraic(term)) return term;
    const spelling = (part: Term): Term => this.spellingIn(term, part) ?? this.#respelled(part);
    return (term.op as Operator)(...term.args.map(spelling));
  });

  #ofBitwise(root: Term): Polynomial | undefined {
    const parts = fromTheTop(root, ({ op, args }) => (isGate(op) ? args : []));
    this.budget.spend(10 * parts.length);
    const operands = parts.filter(({ op }) => !isGate(op));
    const literals = new Map(operands.map((term) => [term, this.#literal(term)]));
    const atoms = [...new Set([...literals.values()].flatMap(({ atom }) => atom ?? []))];
    if (atoms.length > MAX_INPUTS) return undefined;
    atoms.sort((a, b) => a - b);
    const full = fullTable(atoms.length);
    const inputs = new Map(atoms.map((atom, i) => [atom, inputTable(atoms.length, i)]));
    const tables = new Map<Term, bigint>();
    for (const term of parts.toReversed()) {
      const [a, b] = term.args.map((arg) => tables.get(arg) as bigint);
      const { atom = -1, isNegated } = literals.get(term) ?? {};
      if (isGate(term.op)) tables.set(term, GATES.get(term.op)?.(a, b) ?? full ^ a);
      else tables.set(term, (inputs.get(atom) ?? 0n) ^ (isNegated ? full : 0n));
    }
    const table = tables.get(root) as bigint;
    const values = Array.from({ length: 1 << atoms.length }, (_, row) =>
      BigInt(holdsAt(table, row)),
    );
    const sum = new Map<string, bigint>();
    for (const [row, coefficient] of transformed(values, -1n).entries()) {
      const chosen = atoms.filter((_, i) => (row >> i) & 1);
      const meaning = chosen.length === 1 ? this.meanings.get(chosen[0]) : undefined;
      addTo(sum, meaning ?? single(chosen.join("&")), row === 0 ? -coefficient : coefficient);
    }
    return sum;
  }
}
