// Chooses the offset at which the machine reads each comparison, so that a vector's bits pass by at
// the same time wherever it occurs. A vector that is read at two offsets counts as two.
import { add, isConnective, normalForm, sub, type Term } from "../../../kernel/index.ts";
import { bit, clz, ctz, popcount } from "../../../language/theory/index.ts";
import type { Fact } from "../../solvers/facts.ts";
import { atomsOf } from "../../solvers/formulas.ts";
import { INDEX, mentionsIndex } from "../carry/circuit.ts";
import { meaningOf, normal, ZERO } from "../equations.ts";
import { unknownsIn } from "./places.ts";
import { isComparing, type Wiring } from "./wiring.ts";

const MAX_OFFSETS = 3;
/** The machine remembers this many bits of a vector. */
export const MEMORY = 4n;

/** `a - b`, if it is a numeral. */
export function distance(a: Term, b: Term): bigint | undefined {
  const [only, ...more] = normalForm(sub(a, b));
  if (!only) return 0n;
  return more.length === 0 && only.key === "" ? only.coefficient : undefined;
}

function isNear(a: Term, b: Term): boolean {
  const gap = distance(a, b);
  return gap !== undefined && -MEMORY <= gap && gap <= MEMORY;
}

/** The formulas and their parts, through the wires and the latches' steps. */
export function reachedFrom(wiring: Wiring, formulas: readonly Term[]): Term[] {
  const reached = new Set(formulas);
  for (const formula of reached) {
    if (isConnective(formula)) {
      for (const arg of formula.args) reached.add(arg);
      continue;
    }
    const isLatch = isComparing(formula) && mentionsIndex(formula);
    const equation = wiring.wireOf(formula) ?? (isLatch && wiring.stepOf(formula));
    if (equation) reached.add(meaningOf(equation));
  }
  return [...reached];
}

/** The atoms that the formulas come down to. */
export const atomsBehind = (wiring: Wiring, formulas: readonly Term[]): Term[] =>
  reachedFrom(wiring, formulas).filter((each) => !isConnective(each) && !wiring.wireOf(each));

/** A vector that the machine does not compute, and where its bit 0 is. */
type Leaf = readonly [vector: Term, offset: Term];

const isZeroCount = ({ op }: Term): boolean => op === ctz || op === clz;
const isCount = (term: Term): boolean => isZeroCount(term) || term.op === popcount;

/** Each atom and each count that the machine can read, with its link at each offset that it gets. */
export function linksFor(wiring: Wiring, problem: readonly Term[]): Map<Term, Fact[]> {
  const leavesOf = new Map<Term, Leaf[]>();
  const reached = new Set([
    ...atomsBehind(wiring, problem),
    ...atomsOf(problem).flatMap(unknownsIn).filter(isZeroCount),
  ]);
  for (const atom of reached) {
    for (const count of unknownsIn(atom).filter(isCount)) reached.add(count);
    const link = !mentionsIndex(atom) && wiring.linkOf(atom, ZERO);
    if (!link) continue;
    const behind = atomsBehind(wiring, [isCount(atom) ? bit(atom.args[0], INDEX) : link.formula]);
    for (const each of behind) reached.add(each);
    const bits = behind.filter((each) => each.op === bit && mentionsIndex(each));
    leavesOf.set(
      atom,
      bits.map(({ args }) => [args[0], normal(sub(INDEX, args[1]))]),
    );
  }

  const placed = new Map<Term, Term[]>();
  const isPlaced = ([vector, offset]: Leaf, shift: Term): boolean =>
    placed.get(vector)?.some((other) => isNear(other, add(offset, shift))) ?? false;
  /** The offsets at which some leaf meets itself, those at which most do first. */
  const meetings = (leaves: readonly Leaf[]): Term[] => {
    const all = leaves.flatMap(([vector, offset]) =>
      (placed.get(vector) ?? []).map((other) => normal(sub(other, offset))),
    );
    const votes = (shift: Term): number => all.filter((each) => each === shift).length;
    return [...new Set(all)].sort((a, b) => votes(b) - votes(a));
  };
  const offsets = new Map<Term, Term[]>();
  const place = (atom: Term, shift: Term): void => {
    const own = offsets.get(atom) ?? [];
    if (own.length >= MAX_OFFSETS || own.some((other) => isNear(other, shift))) return;
    offsets.set(atom, [...own, shift]);
    for (const [vector, offset] of leavesOf.get(atom) as Leaf[]) {
      const at = normal(add(offset, shift));
      placed.set(vector, [...new Set(placed.get(vector)).add(at)]);
    }
  };

  const waiting = [...leavesOf].sort(([, a], [, b]) => b.length - a.length);
  while (waiting.length > 0) {
    const next = waiting.findIndex(([, leaves]) => leaves.some(([vector]) => placed.has(vector)));
    const [[atom, leaves]] = waiting.splice(Math.max(next, 0), 1);
    const [best = ZERO] = meetings(leaves);
    place(atom, best);
  }
  // An atom is also read wherever else all its vectors are.
  for (const [atom, leaves] of leavesOf) {
    for (const shift of meetings(leaves)) {
      if (leaves.every((leaf) => isPlaced(leaf, shift))) place(atom, shift);
    }
  }
  return new Map(
    [...offsets].map(([atom, own]) => [atom, own.map((at) => wiring.linkOf(atom, at) as Fact)]),
  );
}
