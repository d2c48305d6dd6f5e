// Conditional rewriting to a normal form, from the leaves up.
import {
  compareTerms,
  eq,
  FALSE,
  isConnective,
  not,
  type Operator,
  type Proof,
  rules,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { normalInteger } from "../../language/notation/index.ts";
import { length } from "../../language/theory/index.ts";
import type { Budget } from "../../support/budget.ts";
import { isIntegerAtom } from "../solvers/integers.ts";
import { type Conversion, discharged, followedBy, inParts, resultOf } from "./conversion.ts";
import { rightSide } from "./equality.ts";
import { stuck } from "./goal.ts";
import { append, match } from "./match.ts";
import { applyRule, asEquations, type Rule } from "./rule.ts";
import type { Scope } from "./scope.ts";

const MAX_REWRITES_IN_A_ROW = 300;
const MAX_CONDITION_DEPTH = 3;

interface Entry {
  readonly rule: Rule;
  /** Its sides differ only in the order of variables, so it is used only to sort them. */
  readonly permutes: boolean;
}

/** Equations, indexed by the operator on their left. */
export class RuleSet {
  readonly #entries = new Map<Operator | Term | undefined, Entry[]>();

  constructor(given: readonly Rule[]) {
    for (const rule of given.flatMap(asEquations)) {
      const [left, right] = rule.conclusion.args;
      const permutes =
        rule.given === undefined &&
        rule.accepts === undefined &&
        match(left, right, rule.holes) !== undefined &&
        match(right, left, rule.holes) !== undefined;
      append(this.#entries, keyOf(left), { rule, permutes });
    }
  }

  for(term: Term): readonly Entry[] {
    return this.#entries.get(keyOf(term)) ?? [];
  }
}

const keyOf = (term: Term): Operator | Term | undefined =>
  term.op ?? (term.args.length === 0 ? term : undefined);

/** Uses of the same operator come last, so that commutativity does not undo associativity. */
function isSorted(before: Term, after: Term): boolean {
  const index = before.args.findIndex((arg, position) => arg !== after.args[position]);
  if (index < 0) return true;
  const [old, moved] = [before.args[index], after.args[index]];
  const rank = (term: Term): number => Number(term.op === before.op);
  return (rank(old) - rank(moved) || compareTerms(old, moved)) < 0;
}

/** `p <-> true` or `p <-> false`, from a proof of `p` or of its negation. */
const decided = (formula: Term, value: Term, proof: Proof): Proof =>
  rules.propositional([proof], eq(formula, value));

const byHypotheses: Conversion = (term, scope) => {
  if (term.sort !== "Bool" || term === TRUE || term === FALSE || term.op === not) return undefined;
  const isArithmetic = isIntegerAtom(term);
  const holds = isArithmetic ? scope.plainly(term) : scope.known(term);
  if (holds) return decided(term, TRUE, holds.prove());
  const denial = not(term);
  const isGround = isArithmetic && !term.hasVariables;
  const fails = isGround ? scope.holds(denial) : scope.plainly(denial);
  if (fails) return decided(term, FALSE, fails.prove());
  if (term.op !== eq || isConnective(term)) return undefined;
  const mirrored = eq(term.args[1], term.args[0]);
  const same = scope.known(mirrored);
  if (same) return decided(term, TRUE, rules.symmetry(same.prove()));
  const differ = scope.known(not(mirrored));
  if (!differ) return undefined;
  const mirror = rules.discharge(term, rules.symmetry(rules.assume(term)));
  return rules.propositional([mirror, differ.prove()], eq(term, FALSE));
};

const byArithmetic: Conversion = (term, scope) => {
  if (term.sort !== "Int" || !term.op) return undefined;
  if (term.op === length) {
    const fact = scope.length(term.args[0]);
    return fact.formula.args[1] === term ? undefined : fact.prove();
  }
  const normal = normalInteger(term);
  return normal === term ? undefined : rules.polynomial(term, normal);
};

export class Simplifier {
  readonly #done = new Map<Scope, Map<Term, Proof | undefined>>();
  /** The rewrites whose results are being simplified, outermost first. */
  readonly #trail: { readonly term: Term; readonly name: string }[] = [];
  #conditionDepth = 0;

  constructor(
    readonly sets: readonly RuleSet[],
    readonly budget: Budget,
    /** Computes what no rule rewrites. */
    readonly fold?: (term: Term) => Proof | undefined,
  ) {}

  readonly convert: Conversion = (term, scope) => {
    let done = this.#done.get(scope);
    if (!done) {
      done = new Map();
      this.#done.set(scope, done);
    }
    if (done.has(term)) return done.get(term);
    const parts = inParts(term, scope, this.convert);
    const inner = resultOf(term, parts);
    const proof = followedBy(parts, done.has(inner) ? done.get(inner) : this.#atRoot(inner, scope));
    done.set(term, proof).set(resultOf(term, proof), undefined);
    return proof;
  };

  #atRoot(term: Term, scope: Scope): Proof | undefined {
    this.budget.spend(10);
    for (const set of this.sets) {
      for (const { rule, permutes } of set.for(term)) {
        const bindings = match(rule.conclusion.args[0], term, rule.holes, rule.given);
        const applied = bindings && applyRule(rule, bindings, scope);
        if (!applied || applied.conclusion.args[1] === term) continue;
        if (permutes && isSorted(term, applied.conclusion.args[1])) continue;
        const proof = discharged(applied, (premise) => this.#condition(premise, scope));
        if (proof) return this.#continue(proof, rule.name, scope);
      }
    }
    const proof = this.fold?.(term) ?? byHypotheses(term, scope) ?? byArithmetic(term, scope);
    return proof && this.#continue(proof, "integer normal form", scope);
  }

  #continue(step: Proof, name: string, scope: Scope): Proof | undefined {
    const term = step.conclusion.args[0];
    const seenAt = this.#trail.findIndex((entry) => entry.term === term);
    if (seenAt >= 0 || this.#trail.length > MAX_REWRITES_IN_A_ROW) {
      const loop = this.#trail.slice(seenAt >= 0 ? seenAt : -MAX_REWRITES_IN_A_ROW / 2);
      stuck(`rewriting loops, through ${[...new Set(loop.map((entry) => entry.name))].join(", ")}`);
    }
    this.budget.spend(100);
    this.#trail.push({ term, name });
    try {
      return followedBy(step, this.convert(rightSide(step), scope));
    } finally {
      this.#trail.pop();
    }
  }

  #condition(premise: Term, scope: Scope): Proof | undefined {
    const routine = scope.holds(premise);
    if (routine || this.#conditionDepth >= MAX_CONDITION_DEPTH) return routine?.prove();
    this.#conditionDepth++;
    try {
      const equation = this.convert(premise, scope);
      const rest = equation && scope.holds(rightSide(equation));
      return rest && rules.convert(rules.symmetry(equation), rest.prove());
    } finally {
      this.#conditionDepth--;
    }
  }
}
