// From the leaves up, each part of a term gives way to a smaller one that is proved equal.

import {
  eq,
  exists,
  forall,
  isBinder,
  type Operator,
  open,
  type Proof,
  rules,
  type Term,
} from "../../../kernel/index.ts";
import { splitBinderGuard } from "../../../language/notation/guards.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { WidthInference } from "../../../language/notation/widths.ts";
import { bv_not } from "../../../language/theory/index.ts";
import { isWord, sizeOf, smallest } from "../../../proof/guess/size.ts";
import type { Table } from "../../../proof/guess/table.ts";
import { meaningOf } from "../../../proof/procedures/equations.ts";
import { freshFor, underBinder, underGuard } from "../../../proof/tactics/equality.ts";
import { contextOf, formulasOf, type Goal, refine, scopeOf } from "../../../proof/tactics/goal.ts";
import { once } from "../../../support/once.ts";
import { balanced, byAlgebra } from "./algebra.ts";
import { withoutRepeats } from "./chains.ts";
import { GATES } from "./formulas.ts";
import { byGuess, type Care, samplesFor } from "./guesses.ts";
import { LARGE } from "./outlines.ts";
import { isAlgebraic, isGate, multiplesIn, type Polynomials } from "./polynomials.ts";
import { Proofs, type Provers } from "./proofs.ts";
import { mixesWidths, type Rewrites, shrinking, withWidths } from "./rewrites.ts";
import { inOperands, joined, standing, step, type Trail } from "./trail.ts";

export interface Tools extends Provers {
  /** The user's rules. */
  readonly rules: Rewrites;
  /** Whether an error only means that the search must end with what it has. */
  readonly isLimit: (error: unknown) => boolean;
  /** Set when that has happened. */
  isCutShort: boolean;
}

const FOR_A_PART: Care = { kept: 300, tried: 6000, guesses: 4, steps: 600_000 };
const FOR_THE_WHOLE: Care = { kept: 4000, tried: 300_000, guesses: 8, steps: 3_000_000 };
/** How many rules may follow each other before the term has become any smaller. */
const MAX_RULE_DEPTH = 8;

export class Search {
  readonly #done = new Map<Term, Trail>();
  readonly #cleared = new Map<Term, Trail>();
  readonly #rewriting = new Set<Term>();
  readonly #settled = new Set<Term>();
  /** The terms that algebra cannot shorten. */
  readonly #irreducible = new Set<Term>();
  #isGuessing = false;
  readonly #proofs: Proofs;
  /** Hypotheses and rules make more terms equal than algebra knows. */
  readonly #isPlain: boolean;
  readonly #samples: () => Table;
  readonly #inference: WidthInference;

  /** The goal gives the hypotheses. Its target is not used. */
  constructor(
    readonly goal: Goal,
    readonly subject: Term,
    readonly tools: Tools,
  ) {
    this.#samples = once(() => samplesFor(subject, formulasOf(goal).slice(1), tools.budget));
    this.#proofs = new Proofs(goal, tools);
    this.#isPlain = tools.rules.isEmpty && goal.hypotheses.every(({ isGuard }) => isGuard);
    this.#inference = new WidthInference(contextOf(goal).widths);
  }

  run(): Trail {
    // A guess at one part can hide what it has in common with another, so algebra goes first.
    let trail = this.#visit(this.subject);
    this.#isGuessing = true;
    for (const memory of [this.#done, this.#cleared]) memory.clear();
    trail = this.#onwards(trail);
    while (!this.#isSettled(trail.to)) {
      const next = this.#unlessCutShort(() => this.#byGuess(trail.to, FOR_THE_WHOLE));
      if (!next) break;
      trail = joined(trail, this.#onwards(next));
    }
    return trail;
  }

  #isSettled(term: Term): boolean {
    if (isWord(term)) return true;
    return this.#isPlain && this.#settled.has(term) && this.#widthOf(term).kind !== "integer";
  }

  #widthOf(term: Term): Term {
    return this.#inference.numeralWidth(term);
  }

  #unlessCutShort(work: () => Trail | undefined): Trail | undefined {
    try {
      return this.tools.isCutShort ? undefined : work();
    } catch (error) {
      if (!this.tools.isLimit(error)) throw error;
      this.tools.isCutShort = true;
      return undefined;
    }
  }

  #onwards(trail: Trail): Trail {
    return joined(trail, this.#visit(trail.to));
  }

  /** `isInner` says that algebra has already seen the term, as a part of a sum. */
  #visit(term: Term, isInner = false): Trail {
    const known = this.#done.get(term);
    if (known) return known;
    if (isWord(term) || this.tools.isCutShort) return standing(term);
    const trail = this.#byRules(term) ?? this.#simplified(term, isInner && sizeOf(term) > LARGE);
    this.#done.set(term, trail);
    if (trail.proof) this.#done.set(trail.to, standing(trail.to));
    return trail;
  }

  #simplified(term: Term, skipsAlgebra: boolean): Trail {
    let trail = standing(term);
    if (term.sort !== "Bits" && !skipsAlgebra) {
      const next = this.#unlessCutShort(() => this.#byNormalForm(term));
      if (next) return this.#onwards(next);
    }
    if (isAlgebraic(term) && !skipsAlgebra) {
      trail = this.#inAtoms(term);
      const next = this.#unlessCutShort(() => this.#byAlgebra(trail.to));
      if (next) trail = joined(trail, next);
      if (this.#isSettled(trail.to)) return trail;
      if (trail.proof) return this.#onwards(trail);
    }
    trail = isBinder(term)
      ? this.#inBody(term)
      : inOperands(term, (part) => this.#visit(part, this.#isOneWith(term, part)));
    if (trail.proof) return joined(trail, this.#visit(trail.to, skipsAlgebra));
    if (!this.#isGuessing) return trail;
    const next = this.#unlessCutShort(
      () => this.#byLemma(term) ?? this.#byGuess(term, FOR_A_PART) ?? this.#byBalance(term),
    );
    return next ? this.#onwards(next) : trail;
  }

  /** Whether algebra reads through the part, and would find nothing new on it alone. */
  #isOneWith(whole: Term, part: Term): boolean {
    if (whole.sort !== "Bits") return part.op === whole.op;
    if (GATES.has(whole.op)) {
      return part.op === bv_not ? this.#isOneWith(whole, part.args[0]) : GATES.has(part.op);
    }
    return multiplesIn(whole) !== undefined && (isGate(part.op) || multiplesIn(part) !== undefined);
  }

  /** Simplifies what lies under the sums and bitwise operators at the top of the term. */
  #inAtoms(term: Term): Trail {
    let trail = this.#cleared.get(term);
    if (!trail) {
      trail = inOperands(term, (part) =>
        this.#isOneWith(term, part)
          ? (this.#byRules(part) ?? this.#inAtoms(part))
          : this.#visit(part),
      );
      this.#cleared.set(term, trail);
    }
    return trail;
  }

  #inBody(binder: Term): Trail {
    const x = freshFor(binder, "x'", [this.subject, ...formulasOf(this.goal)]);
    const opened = open(binder, x);
    const { width, body } = splitBinderGuard(binder, x, opened);
    const guards = width ? [{ proof: rules.assume(opened.args[0]), isGuard: true }] : [];
    const goal = refine(this.goal, body, guards, [{ variable: x, width }]);
    const search = new Search(goal, body, this.tools);
    search.#isGuessing = this.#isGuessing;
    const inner = search.#visit(body);
    if (!inner.proof) return standing(binder);
    const proof = underBinder(binder, x, width ? underGuard(opened, inner.proof) : inner.proof);
    const bind = binder.kind === "forall" ? forall : exists;
    const { binderNames } = goal.setting;
    const closed = (term: Term): Term => {
      const whole = bind(x, width ? (opened.op as Operator)(opened.args[0], term) : term);
      if (binderNames.has(binder)) binderNames.set(whole, binderNames.get(binder) as string);
      return whole;
    };
    const links = once(() => inner.links().map(({ term, by }) => ({ term: closed(term), by })));
    return { from: binder, to: closed(inner.to), proof, links };
  }

  /** A user's rule may make the term larger, if the result then gets to be no larger. */
  #byRules(term: Term): Trail | undefined {
    if (this.tools.rules.isEmpty || this.#rewriting.size >= MAX_RULE_DEPTH) return undefined;
    const condition = (premise: Term): Proof | undefined =>
      scopeOf(this.goal).holds(premise)?.prove() ?? scopeOf(this.goal).known(premise)?.prove();
    return this.#unlessCutShort(() => {
      for (const { name, to, prove } of this.tools.rules.at(term, scopeOf(this.goal))) {
        const proof = !this.#rewriting.has(to) && !this.#rewriting.has(term) && prove(condition);
        if (!proof) continue;
        this.tools.budget.spend(1000);
        if (sizeOf(to) < sizeOf(term)) return this.#onwards(step(proof, () => name));
        this.#rewriting.add(term);
        const trail = this.#onwards(step(proof, () => name));
        this.#rewriting.delete(term);
        if (trail.to !== term && sizeOf(trail.to) <= sizeOf(term)) return trail;
      }
      return undefined;
    });
  }

  #byLemma(term: Term): Trail | undefined {
    const scope = scopeOf(this.goal);
    for (const { name, to, prove } of shrinking(this.tools.knowledge.library()).at(term, scope)) {
      const isBetter = sizeOf(to) < sizeOf(term) && !mixesWidths(to, this.#inference);
      const proof = isBetter && prove((each) => scope.holds(each)?.prove());
      if (proof) return step(proof, () => name);
    }
    return undefined;
  }

  #byAlgebra(term: Term): Trail | undefined {
    if (!isAlgebraic(term) || this.#irreducible.has(term)) return undefined;
    const { goal, tools } = this;
    const found = byAlgebra(term, this.#widthOf(term), scopeOf(goal), tools.budget);
    if (found.isSettled) this.#settled.add(sizeOf(found.term) === sizeOf(term) ? term : found.term);
    if (sizeOf(found.term) >= sizeOf(term)) {
      this.#irreducible.add(term);
      return this.#towards(term, withoutRepeats(term));
    }
    const aligned = this.#aligned(term, found.source, new Map());
    const rest =
      aligned.to === found.term
        ? standing(found.term)
        : this.#proofs.byRing(aligned.to, found.term);
    return rest
      ? joined(aligned, rest)
      : this.#proofs.byAuto(term, found.term, FOR_THE_WHOLE.steps);
  }

  /** `ring` knows the operands of bitwise terms by their spelling, so each gets that of its atom. */
  #aligned(term: Term, source: Polynomials, done: Map<Term, Trail>): Trail {
    if (!isAlgebraic(term)) return standing(term);
    const trail =
      done.get(term) ??
      inOperands(term, (part) => {
        const inner = this.#aligned(part, source, done);
        const spelling = source.spellingIn(term, part) ?? inner.to;
        const next = spelling === inner.to ? undefined : this.#proofs.byRing(inner.to, spelling);
        return next ? joined(inner, next) : inner;
      });
    done.set(term, trail);
    return trail;
  }

  #byNormalForm(term: Term): Trail | undefined {
    if (term.sort === "Bool") return this.#towards(term, withoutRepeats(term));
    if (sizeOf(term) > LARGE) return undefined;
    const plain = meaningOf(withWidths(term, scopeOf(this.goal)));
    return this.#towards(term, smallest([normalInteger(term), normalInteger(plain)]));
  }

  #byBalance(term: Term): Trail | undefined {
    const { op, args } = term;
    if (op !== eq || !args.some(isAlgebraic)) return undefined;
    const sides = balanced(args, this.#widthOf(args[0]), scopeOf(this.goal), this.tools.budget);
    return this.#towards(term, eq(...sides));
  }

  #towards(term: Term, other: Term): Trail | undefined {
    if (sizeOf(other) >= sizeOf(term)) return undefined;
    return this.#proofs.byAuto(term, other, FOR_THE_WHOLE.steps);
  }

  #byGuess(term: Term, care: Care): Trail | undefined {
    return byGuess(term, care, this.#samples(), this.#inference, this.#proofs);
  }
}
