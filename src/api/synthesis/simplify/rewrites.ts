// Lemmas as rewrites at the root of a term.
import { eq, freeVariables, type Proof, subterms, type Term } from "../../../kernel/index.ts";
import { identifier } from "../../../language/notation/escapes.ts";
import { signatureOf } from "../../../language/notation/signatures.ts";
import { Level, notationOf } from "../../../language/notation/symbols.ts";
import type { WidthInference } from "../../../language/notation/widths.ts";
import { length, of_int, to_int } from "../../../language/theory/index.ts";
import { isNumeral, isWord, sizeOf } from "../../../proof/guess/size.ts";
import { chain, type Fact } from "../../../proof/solvers/facts.ts";
import { discharged } from "../../../proof/tactics/conversion.ts";
import { hasBinder, replaced, rightSide } from "../../../proof/tactics/equality.ts";
import { append, match } from "../../../proof/tactics/match.ts";
import {
  type Applied,
  applyRule,
  asEquations,
  flipped,
  isRoutine,
  type Rule,
} from "../../../proof/tactics/rule.ts";
import type { Scope } from "../../../proof/tactics/scope.ts";
import { memoized } from "../../../support/once.ts";
import { isListCall } from "./grammar.ts";
import { LARGE } from "./outlines.ts";

export interface Rewrite {
  readonly name: string;
  readonly to: Term;
  /** Undefined if a side condition cannot be shown. */
  prove(condition: (premise: Term) => Proof | undefined): Proof | undefined;
}

const sideOf = (rule: Rule, side: 0 | 1): Term => rule.conclusion.args[side];

/** The term with each `length(…)` as the width that it is known to be. */
export const withWidths = (term: Term, scope: Scope): Fact =>
  replaced(term, (part) => (part.op === length ? scope.length(part.args[0]) : undefined));

/** A definition's numerals have widths such as `length(x)`, which the reader knows as `n`. */
function withPlainWidths(term: Term, scope: Scope): Fact {
  return replaced(term, (part) => {
    if (isWord(part)) return withWidths(part, scope);
    return part !== term && sizeOf(part) > LARGE ? null : undefined;
  });
}

export class Rewrites {
  readonly #rules = new Map<unknown, Rule[]>();

  constructor(equations: readonly Rule[]) {
    for (const rule of equations) {
      const left = sideOf(rule, 0);
      if (!rule.holes.has(left)) append(this.#rules, left.op ?? left.kind, rule);
    }
  }

  get isEmpty(): boolean {
    return this.#rules.size === 0;
  }

  /** The instances whose left side is the term, the smallest result first. */
  at(term: Term, scope: Scope): Rewrite[] {
    const found = (this.#rules.get(term.op ?? term.kind) ?? []).flatMap((rule) => {
      const bindings = match(sideOf(rule, 0), term, rule.holes, rule.given);
      const applied: Applied | undefined = bindings && applyRule(rule, bindings, scope);
      if (!applied || applied.conclusion.args[1] === term) return [];
      const prove: Rewrite["prove"] = (condition) => {
        const proof = discharged(applied, condition);
        return proof && chain(proof, withPlainWidths(rightSide(proof), scope).prove());
      };
      return { name: identifier(rule.name), to: applied.conclusion.args[1], prove };
    });
    return found.sort((a, b) => sizeOf(a.to) - sizeOf(b.to));
  }
}

const permutes = (rule: Rule): boolean =>
  [rule, flipped(rule)].every((each) => match(sideOf(each, 0), sideOf(each, 1), rule.holes));

/** A user's rules go from left to right. One that only reorders operands would never stop. */
export const forwards = (given: readonly Rule[]): Rewrites =>
  new Rewrites(given.flatMap(asEquations).filter((rule) => !permutes(rule)));

/** Whether it leads from vectors to lists or integers, or back: `x[0]` is not to become `head(x)`. */
function changesSubject(left: Term, right: Term): boolean {
  const [before, after] = [left, right].map((side) => subterms(side));
  const brings = (test: (term: Term) => boolean): boolean => after.some(test) && !before.some(test);
  const converts = (term: Term): boolean =>
    term.op === to_int || (term.op === of_int && !isNumeral(term));
  return brings(isListCall) || brings(converts) || (isListCall(left) && brings(isNumeral));
}

/** Each equation, in the direction in which it gets smaller. */
export const shrinking: (lemmas: readonly Rule[]) => Rewrites = memoized((lemmas) => {
  const shrinks = (rule: Rule): boolean => {
    const [left, right] = rule.conclusion.args;
    const known = freeVariables(left, ...rule.premises.filter(isRoutine));
    const isKnown = (free: Term): boolean =>
      (free.sort === "Int" ? known : freeVariables(left)).includes(free);
    if (sizeOf(right) >= sizeOf(left) || hasBinder(right)) return false;
    return freeVariables(right).every(isKnown) && !changesSubject(left, right);
  };
  const equations = lemmas.filter(({ conclusion }) => conclusion.op === eq);
  return new Rewrites(equations.flatMap((rule) => [rule, flipped(rule)]).filter(shrinks));
});

/** Whether operands that should have one width differ. Lemmas hold of such terms, but no user wants one. */
export const mixesWidths = (term: Term, inference: WidthInference): boolean =>
  subterms(term).some(({ op, args }) => {
    if (!op || args.length < 2) return false;
    const level = notationOf(op)?.level;
    if (level !== undefined) return level !== Level.list && inference.clash(args[0], args[1]);
    const signature = signatureOf(op);
    return args.some((arg, at) =>
      inference.differ(inference.argumentWidth(signature, args, at), inference.widthOf(arg)),
    );
  });
