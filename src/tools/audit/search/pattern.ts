// Matching for people: under quantifiers too, and with `a <u b` the same as `b >u a`.

import * as kernel from "../../../kernel/index.ts";
import { type Pattern, splitBinderGuard } from "../../../language/notation/index.ts";
import { integerShiftOf } from "../../../language/notation/symbols.ts";
import { commutes, OPERATOR_TABLE } from "../../../language/operators/table.ts";
import * as theory from "../../../language/theory/index.ts";

const { boundSort, isBinder, open, variable } = kernel;
type Term = kernel.Term;
type Operator = kernel.Operator;
type Bindings = ReadonlyMap<Term, Term>;

const MIRRORED: readonly (readonly [Operator, Operator])[] = [
  [theory.bv_ule, theory.bv_uge],
  [theory.bv_ult, theory.bv_ugt],
  [theory.bv_sle, theory.bv_sge],
  [theory.bv_slt, theory.bv_sgt],
];
/** The operator that means the same with its two arguments swapped. */
export const SWAPPED: ReadonlyMap<Operator | undefined, Operator> = new Map([
  ...MIRRORED.flatMap(([one, other]) => [[one, other] as const, [other, one] as const]),
  ...[...OPERATOR_TABLE.keys()].filter(commutes).map((operator) => [operator, operator] as const),
]);
/** Their first argument is a width, which `0`, `min` and `max` do not spell out. */
const CONSTANTS: readonly (Operator | undefined)[] = [theory.of_int, theory.bv_min, theory.bv_max];

/** A binder's body at the variable, without the guard that gives the variable's type. */
const bodyAt = (binder: Term, bound: Term): Term =>
  splitBinderGuard(binder, bound, open(binder, bound)).body;

/** No script can write this name. */
const boundVariable = (binder: Term): Term => variable(`bound ${binder.id}`, boundSort(binder));

/** Each subterm that the printer shows, once. */
export function visibleSubterms(root: Term): Term[] {
  const terms = new Set([root]);
  for (const term of terms) {
    const parts = isBinder(term) ? [bodyAt(term, boundVariable(term))] : term.args;
    for (const part of parts) terms.add(part);
  }
  return [...terms];
}

export function matcherOf({ term: whole, holes }: Pattern): (term: Term) => boolean {
  function* matchAll(
    patterns: readonly Term[],
    terms: readonly Term[],
    bindings: Bindings,
  ): Generator<Bindings> {
    if (patterns.length === 0) return yield bindings;
    for (const more of match(patterns[0], terms[0], bindings)) {
      yield* matchAll(patterns.slice(1), terms.slice(1), more);
    }
  }
  function* match(pattern: Term, term: Term, bindings: Bindings): Generator<Bindings> {
    if (pattern.sort !== term.sort) return;
    if (holes.has(pattern)) {
      if ((bindings.get(pattern) ?? term) === term) yield new Map(bindings).set(pattern, term);
    } else if (isBinder(pattern)) {
      if (pattern.kind !== term.kind || boundSort(pattern) !== boundSort(term)) return;
      const bound = boundVariable(term);
      yield* match(bodyAt(pattern, bound), bodyAt(term, bound), bindings);
    } else if (!pattern.op) {
      if (pattern === term) yield bindings;
    } else {
      const from = CONSTANTS.includes(pattern.op) && pattern.args[0].hasVariables ? 1 : 0;
      if (pattern.op === term.op) {
        yield* matchAll(pattern.args.slice(from), term.args.slice(from), bindings);
      }
      // A hole for a count stands for an integer too.
      if (integerShiftOf(term.op)?.Bits === pattern.op && holes.has(pattern.args[1])) {
        const [count, value] = [pattern.args[1], term.args[1]];
        const fits = (bindings.get(count) ?? value) === value;
        if (fits) yield* match(pattern.args[0], term.args[0], new Map(bindings).set(count, value));
      }
      if (SWAPPED.get(term.op) === pattern.op) {
        yield* matchAll(pattern.args, term.args.toReversed(), bindings);
      }
    }
  }
  return (term) => !match(whole, term, new Map()).next().done;
}
