// From the leaves up, each part of a term gives way to a smaller one that is proved equal.
import { refute, refuteQuickly } from "../../evaluate/index.ts";
import {
  eq,
  exists,
  forall,
  impliesAll,
  isBinder,
  type Operator,
  open,
  type Proof,
  rules,
  type Term,
} from "../../kernel/index.ts";
import { splitBinderGuard } from "../../notation/guards.ts";
import { normalInteger } from "../../notation/index.ts";
import { WidthInference } from "../../notation/widths.ts";
import type { Budget } from "../../solvers/budget.ts";
import { freshFor, underBinder, underGuard } from "../../tactics/equality.ts";
import { contextOf, formulasOf, type Goal, refine, scopeOf } from "../../tactics/goal.ts";
import { once } from "../../tactics/once.ts";
import { bv_mul, bv_shl } from "../../theory/index.ts";
import { balanced, byAlgebra } from "./algebra.ts";
import type { Effort } from "./enumeration.ts";
import { GATES } from "./formulas.ts";
import { Guesser } from "./guesses.ts";
import { isGate, multiplesIn } from "./polynomials.ts";
import { byAuto, byRing, type Provers } from "./proofs.ts";
import { type Rewrites, shrinking } from "./rewrites.ts";
import { Samples } from "./samples.ts";
import { isWord, sizeOf } from "./size.ts";
import { inOperands, joined, standing, step, type Trail } from "./trail.ts";

export interface Tools extends Provers {
  /** The user's rules. */
  readonly rules: Rewrites;
  /** Whether an error only means that the search must end with what it has. */
  readonly isLimit: (error: unknown) => boolean;
  readonly budget: Budget;
  /** Set when that has happened. */
  isCutShort: boolean;
}

interface Care extends Effort {
  readonly guesses: number;
  /** For each proof. */
  readonly steps: number;
}

const FOR_A_PART: Care = { kept: 300, tried: 6000, guesses: 4, steps: 600_000 };
const FOR_THE_WHOLE: Care = { kept: 4000, tried: 300_000, guesses: 8, steps: 3_000_000 };
const STEPS_TO_REFUTE = 100_000;
/** Inside a longer sum, algebra is tried again on the parts up to this size. */
const SMALL = 40;
/** How many rules may follow each other before the term has become any smaller. */
const MAX_RULE_DEPTH = 8;

const isAlgebraic = (term: Term): boolean =>
  GATES.has(term.op) || term.op === bv_mul || term.op === bv_shl || multiplesIn(term) !== undefined;

export class Search {
  readonly #done = new Map<Term, Trail>();
  readonly #cleared = new Map<Term, Trail>();
  readonly #rewriting = new Set<Term>();
  readonly #samples: () => Samples;
  readonly #inference: WidthInference;

  /** The goal gives the hypotheses. Its target is not used. */
  constructor(
    readonly goal: Goal,
    readonly subject: Term,
    readonly tools: Tools,
  ) {
    this.#samples = once(() => new Samples(formulasOf(goal).slice(1), subject, tools.budget));
    this.#inference = new WidthInference(contextOf(goal).widths);
  }

  run(): Trail {
    let trail = this.#visit(this.subject);
    while (!this.#isSettled(trail.to)) {
      const next = this.#unlessCutShort(() => this.#byGuess(trail.to, FOR_THE_WHOLE));
      if (!next) break;
      trail = joined(trail, this.#onwards(next));
    }
    return trail;
  }

  readonly #settled = new Set<Term>();

  /** Hypotheses, rules and numeral widths make more terms equal than algebra knows. */
  #isSettled(term: Term): boolean {
    if (isWord(term) && !term.hasVariables) return true;
    const isPlain = this.tools.rules.isEmpty && this.goal.hypotheses.every((each) => each.isGuard);
    if (!isPlain || term.sort !== "Bits") return isPlain && isWord(term);
    return isWord(term) || (this.#settled.has(term) && this.#widthOf(term).kind !== "integer");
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
    const trail = this.#byRules(term) ?? this.#simplified(term, isInner && sizeOf(term) > SMALL);
    this.#done.set(term, trail);
    if (trail.proof) this.#done.set(trail.to, standing(trail.to));
    return trail;
  }

  #simplified(term: Term, skipsAlgebra: boolean): Trail {
    let trail = standing(term);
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
    const next = this.#unlessCutShort(
      () => this.#byLemma(term) ?? this.#byNormalForm(term) ?? this.#byGuess(term, FOR_A_PART),
    );
    return next ? this.#onwards(next) : trail;
  }

  /** Whether algebra reads through the part, and would find nothing new on it alone. */
  #isOneWith(whole: Term, part: Term): boolean {
    if (GATES.has(whole.op)) return isGate(part.op);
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
    const inner = new Search(goal, body, this.tools).#visit(body);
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
        if (sizeOf(to) < sizeOf(term)) return this.#onwards(step(proof, name));
        this.#rewriting.add(term);
        const trail = this.#onwards(step(proof, name));
        this.#rewriting.delete(term);
        if (trail.to !== term && sizeOf(trail.to) <= sizeOf(term)) return trail;
      }
      return undefined;
    });
  }

  #byLemma(term: Term): Trail | undefined {
    const scope = scopeOf(this.goal);
    for (const { name, to, prove } of shrinking(this.tools.knowledge.library()).at(term, scope)) {
      const proof = sizeOf(to) < sizeOf(term) && prove((each) => scope.holds(each)?.prove());
      if (proof) return step(proof, name);
    }
    return undefined;
  }

  #byAlgebra(term: Term): Trail | undefined {
    if (!isAlgebraic(term)) return undefined;
    const { goal, tools } = this;
    const found = byAlgebra(term, this.#widthOf(term), scopeOf(goal), tools.budget);
    const isSmaller = sizeOf(found.term) < sizeOf(term);
    if (found.isSettled) this.#settled.add(sizeOf(found.term) === sizeOf(term) ? term : found.term);
    if (!isSmaller) return undefined;
    return (
      byRing(goal, term, found.term, tools, tools.budget) ??
      this.#byAuto(term, found.term, FOR_THE_WHOLE)
    );
  }

  #byNormalForm(term: Term): Trail | undefined {
    let normal = term.sort === "Int" && sizeOf(term) <= SMALL ? normalInteger(term) : term;
    if (term.op === eq && term.args[0].sort === "Bits" && term.args.some(isAlgebraic)) {
      const width = this.#widthOf(term.args[0]);
      normal = eq(...balanced(term.args, width, scopeOf(this.goal), this.tools.budget));
    }
    return sizeOf(normal) < sizeOf(term) ? this.#byAuto(term, normal, FOR_A_PART) : undefined;
  }

  /** Equations that were not proved, and with how many steps. */
  readonly #failed = new Map<Term, number>();

  #byAuto(from: Term, to: Term, { steps }: Care): Trail | undefined {
    const target = eq(from, to);
    if ((this.#failed.get(target) ?? 0) >= steps) return undefined;
    const proof = byAuto({ ...this.goal, target }, this.tools, steps, this.tools.budget);
    if (!proof) this.#failed.set(target, steps);
    return proof && step(proof, this.tools.autoCall);
  }

  #byGuess(term: Term, care: Care): Trail | undefined {
    const samples = this.#samples();
    const guesser = new Guesser(term, samples, this.#inference);
    let isPruning = false;
    for (let round = 0; round < care.guesses; round++) {
      const enumerated: Term | undefined = isPruning ? undefined : guesser.enumerated(care);
      if (enumerated && !guesser.fits(enumerated)) continue;
      const guess = enumerated ?? guesser.pruned();
      if (!guess) return undefined;
      const statement = impliesAll(samples.hypotheses, eq(term, guess));
      let counterexample = refuteQuickly(statement);
      const trail = counterexample ? undefined : this.#byAuto(term, guess, care);
      if (trail) return trail;
      counterexample ??= this.tools.budget.within(STEPS_TO_REFUTE, (share) =>
        refute(statement, share),
      );
      if (counterexample) guesser.heed(samples.add(counterexample));
      else if (!enumerated) return undefined;
      isPruning = !enumerated || !counterexample;
    }
    return undefined;
  }
}
