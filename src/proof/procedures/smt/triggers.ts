// When to instantiate a rule: on seeing terms of certain shapes.

import {
  add,
  eq,
  freeVariables,
  isBinder,
  isConnective,
  ite,
  le,
  lt,
  mul,
  neg,
  type Operator,
  sub,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { isLengthFact } from "../../../language/notation/guards.ts";
import { memoized } from "../../../support/once.ts";
import type { Setting } from "../../tactics/goal.ts";
import { staged } from "../../tactics/library.ts";
import { append, type Bindings, match } from "../../tactics/match.ts";
import type { Rule } from "../../tactics/rule.ts";
import type { Source } from "../../tactics/sources.ts";

const BUILT_IN: readonly (Operator | undefined)[] = [add, sub, mul, neg, le, lt, eq, ite];

/** The holes that a match must fill: not those that are given, nor widths. */
export function holesToMatch(rule: Rule): Term[] {
  const widths = freeVariables(...rule.premises.filter(isLengthFact).map(({ args }) => args[1]));
  return [...rule.holes].filter(
    (hole) => !rule.given?.has(hole) && !(hole.sort === "Int" && widths.includes(hole)),
  );
}

/** The smallest terms that hold every hole, or else a few terms that hold them together. */
const inferTriggers = memoized((rule: Rule): Term[][] => {
  const needed = holesToMatch(rule);
  const holesIn = (term: Term): Term[] => freeVariables(term).filter((x) => needed.includes(x));
  const candidatesIn = (formulas: readonly Term[]): Term[] =>
    subterms(...formulas).filter(
      (term) =>
        term.op && term.looseDepth === 0 && !BUILT_IN.includes(term.op) && !isConnective(term),
    );
  const conditions = rule.premises.filter((premise) => !isLengthFact(premise));
  const all = candidatesIn([rule.conclusion, ...conditions]);
  const leftSide = rule.conclusion.op === eq ? candidatesIn([rule.conclusion.args[0]]) : [];
  for (const candidates of [leftSide, candidatesIn([rule.conclusion]), all]) {
    const whole = candidates.filter((term) => holesIn(term).length === needed.length);
    const smallest = whole.filter(
      (term) => !subterms(...term.args).some((part) => whole.includes(part)),
    );
    if (smallest.length > 0) return smallest.map((term) => [term]);
  }
  const together: Term[] = [];
  for (let missing = needed; missing.length > 0; ) {
    const gain = (term: Term): number => holesIn(term).filter((x) => missing.includes(x)).length;
    const best = all.toSorted((a, b) => gain(b) - gain(a))[0];
    if (!best || gain(best) === 0) return [];
    together.push(best);
    missing = missing.filter((hole) => !holesIn(best).includes(hole));
  }
  return [together];
});

const triggersOf = (rule: Rule): readonly (readonly Term[])[] =>
  rule.triggers ?? inferTriggers(rule);

export interface Trigger {
  readonly rule: Rule;
  /** The rule's place in its list. Earlier rules are preferred. */
  readonly rank: number;
  readonly pattern: Term;
  readonly others: readonly Term[];
}

export class TriggerIndex {
  readonly byOperator = new Map<Operator | undefined, Trigger[]>();

  constructor(rules: readonly Rule[], { commuted }: Pick<Setting, "commuted"> = {}) {
    for (const [rank, given] of rules.entries()) {
      for (const rule of commuted?.(given, triggersOf(given)) ?? [given]) {
        for (const patterns of triggersOf(rule)) {
          for (const [index, pattern] of patterns.entries()) {
            const others = patterns.toSpliced(index, 1);
            append(this.byOperator, pattern.op, { rule, rank, pattern, others });
          }
        }
      }
    }
  }
}

/** The index of the lemmas that a goal may use. It is built when first asked for. */
export function indexed(sources: readonly Source[]): (setting: Setting) => TriggerIndex {
  const indexes = staged(sources, (rules) => ({ rules, built: new Map<unknown, TriggerIndex>() }));
  return (setting) => {
    const { rules, built } = indexes(setting);
    if (!built.has(setting.commuted)) built.set(setting.commuted, new TriggerIndex(rules, setting));
    return built.get(setting.commuted) as TriggerIndex;
  };
}

export interface Match {
  readonly rule: Rule;
  readonly rank: number;
  readonly bindings: Bindings;
  /** How many instances lie between the problem and the terms that matched. */
  readonly generation: number;
}

/** The terms seen so far, and the matches that each new one completes. */
export class SeenTerms {
  readonly byOperator = new Map<Operator | undefined, Term[]>();
  readonly #generations = new Map<Term, number>();

  generationOf(term: Term): number {
    return this.#generations.get(term) ?? 0;
  }

  /** Dates the formula's new subterms, and returns them, arguments first. */
  date(formula: Term, generation: number, fresh: Term[] = []): Term[] {
    if (this.#generations.has(formula) || isBinder(formula)) return fresh;
    this.#generations.set(formula, generation);
    for (const arg of formula.args) this.date(arg, generation, fresh);
    fresh.push(formula);
    return fresh;
  }

  /** Whether the formula brings no new use of an operator that the solver does not know. */
  hasAllOf(formula: Term): boolean {
    if (this.#generations.has(formula) || !formula.op) return true;
    const isBuiltIn = BUILT_IN.includes(formula.op) || isConnective(formula);
    return isBuiltIn && formula.args.every((arg) => this.hasAllOf(arg));
  }

  add(term: Term): void {
    append(this.byOperator, term.op, term);
  }

  /** Call it after `add`. */
  matches(term: Term, index: TriggerIndex): Match[] {
    const found: Match[] = [];
    for (const { rule, rank, pattern, others } of index.byOperator.get(term.op) ?? []) {
      const join = (bindings: Bindings | undefined, next: number, generation: number): void => {
        if (!bindings) return;
        if (next === others.length) found.push({ rule, rank, bindings, generation });
        else {
          for (const other of this.byOperator.get(others[next].op) ?? []) {
            const later = Math.max(generation, this.generationOf(other));
            if (other !== term)
              join(match(others[next], other, rule.holes, bindings), next + 1, later);
          }
        }
      };
      join(match(pattern, term, rule.holes, rule.given), 0, this.generationOf(term));
    }
    return found;
  }
}
