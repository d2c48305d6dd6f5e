// The facts on a goal's counts. They follow each count through shifts, slices and products, down to
// terms that `carry` can read.

import { ite, type Operator, sub, subterms, type Term } from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { SHIFTS } from "../../../language/operators/table.ts";
import * as theory from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import type { Fact } from "../../solvers/facts.ts";
import { isIntegerAtom } from "../../solvers/integers.ts";
import { applyRule } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import { SeenTerms, type TriggerIndex } from "../smt/triggers.ts";

type Operators = readonly (Operator | undefined)[];

const COUNTS: Operators = [theory.popcount, theory.clz, theory.ctz];
const CIRCUITS: Operators = [
  ...[theory.bv_not, theory.bv_and, theory.bv_or, theory.bv_xor],
  ...[theory.bv_neg, theory.bv_add, theory.bv_sub, ite],
];
const CONSTANTS: Operators = [theory.of_int, theory.bv_min, theory.bv_max];

const isConstant = ({ op, args }: Term): boolean =>
  op === theory.bv_not ? isConstant(args[0]) : CONSTANTS.includes(op);

export const isShift = ({ op }: Term): boolean => SHIFTS.includes(op);

const isOne = ({ op, args }: Term): boolean => op === theory.of_int && args[1].value === 1n;

function isTopIndex({ op, args }: Term): boolean {
  if (op === theory.bv_sub) {
    const [width, one] = args;
    return width.op === theory.of_int && width.args[0] === width.args[1] && isOne(one);
  }
  return op === theory.of_int && normalInteger(sub(args[0], args[1])).value === 1n;
}

/** A shift right by the top index is a function of the sign, which `carry` knows. */
const readsSign = (term: Term): boolean =>
  isShift(term) && term.op !== theory.bv_shl && isTopIndex(term.args[1]);

/** `carry` sees all of a step by a constant, so its carries or masks would only be more to count. */
const isStep = ({ op, args }: Term): boolean =>
  op === theory.bv_add || op === theory.bv_sub
    ? args.some(isConstant)
    : (op === theory.bv_shl || op === theory.bv_lshr) && isOne(args[1]);

/** Whether a formula has a count, or compares integers. */
export const isNumeric = (formula: Term): boolean =>
  subterms(formula).some((term) => COUNTS.includes(term.op) || isIntegerAtom(term));

/** The operands of a circuit that it does not compute. A shifted constant is a mask already. */
function unknownsIn(vector: Term): Term[] {
  const { op, args, sort } = vector;
  if (sort !== "Bits" || !op || isConstant(vector) || readsSign(vector)) return [];
  if (CIRCUITS.includes(op)) return args.flatMap(unknownsIn);
  return SHIFTS.includes(op) && isConstant(args[0]) ? [] : [vector];
}

export function countFacts(
  formulas: readonly Term[],
  counts: TriggerIndex,
  masks: TriggerIndex,
  scope: Scope,
  budget: Budget,
): Fact[] {
  const facts = new Map<Term, Fact>();
  const seen = new SeenTerms();
  const reached = new Set(subterms(...formulas));
  for (const term of reached) {
    if (readsSign(term)) continue;
    if (isStep(term)) {
      const isCounted = SHIFTS.includes(term.op) && reached.has(theory.popcount(term.args[0]));
      if (isCounted) reached.add(theory.popcount(term));
      continue;
    }
    seen.add(term);
    if (term.op && COUNTS.includes(term.op)) {
      for (const unknown of unknownsIn(term.args[0])) reached.add(term.op(unknown));
    }
    const countsStep = term.op === theory.popcount && isStep(term.args[0]);
    for (const index of countsStep ? [masks] : [counts, masks]) {
      for (const { rule, bindings } of seen.matches(term, index)) {
        budget.spend(100);
        const fact = applyRule(rule, bindings, scope);
        if (!fact) continue;
        facts.set(fact.formula, fact);
        if (index === masks) continue;
        for (const part of subterms(fact.formula)) if (COUNTS.includes(part.op)) reached.add(part);
      }
    }
  }
  return [...facts.values()];
}

/** The vectors whose ones are counted. One that `carry` cannot see is left to its lemma, if nothing else uses it. */
export function countedIn(formulas: readonly Term[], given: readonly Term[]): Term[] {
  const used = new Set(
    subterms(...given).flatMap(({ op, args }) => (COUNTS.includes(op) ? [] : args)),
  );
  return subterms(...formulas)
    .flatMap(({ op, args }) => (op === theory.popcount ? args : []))
    .filter((vector) => used.has(vector) || !isShift(vector) || isConstant(vector.args[0]));
}
