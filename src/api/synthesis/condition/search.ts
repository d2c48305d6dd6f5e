// The search for a condition: guesses of growing cost, and more steps for their proofs in each round.

import { eq, FALSE, implies, impliesAll, type Proof, type Term } from "../../../kernel/index.ts";
import { type Counterexample, refute, tryEvaluate } from "../../../language/evaluate/index.ts";
import { premisesOf } from "../../../language/notation/parts.ts";
import { type Block, blockOf, instanceOf, linkToClaim } from "../../../proof/guess/block.ts";
import { joined } from "../../../proof/guess/cover.ts";
import { sizeOf } from "../../../proof/guess/size.ts";
import { equivalence, hasBinder } from "../../../proof/tactics/equality.ts";
import { follows } from "../../../proof/tactics/structure.ts";
import { Budget } from "../../../support/budget.ts";
import { hasHardOperator } from "./grammar.ts";
import { Guesser, type PartialGuess, type WitnessSet } from "./guesser.ts";
import { Implications, type Prove } from "./implications.ts";
import { type Lifting, lift, liftedValues, lowered } from "./lifting.ts";
import { isAboutWidths, type Problem } from "./problem.ts";
import { Sample } from "./sample.ts";

export interface Found {
  readonly isExact: boolean;
  readonly condition: Term;
  /** `condition <-> claim` or `condition -> claim`, with hypotheses among the context. */
  readonly proof: Proof;
  /** If it is only sufficient: values that meet it, and the claim's hypotheses. */
  readonly example?: Counterexample;
}

const FIRST_LEVEL = 3;
/** Before this level only short guesses are proved, since a shorter one may still come. */
const PATIENT_LEVEL = 7;
const LAST_LEVEL = 9;
const FIRST_STEPS = 400_000;
const GROWTH = 5;
const GUESSES_PER_ROUND = 5;
const STEPS_TO_REFUTE = 100_000;
/** A claim without quantifiers is its own condition, which is of use only if it is short. */
const MAX_OWN_SIZE = 12;
/** Few widths are sampled, so a longer formula fits them by chance. */
const MAX_SIZE_ON_WIDTHS = 13;

export class Search {
  #best: Found | undefined;
  /** Formulas that agree with the claim wherever it was evaluated, the shortest first. */
  guesses: Term[] = [];
  readonly #implications: Implications;
  readonly #block: Block | undefined;
  /** Instances of the claim, taken together, for which one direction needs no search. */
  readonly #instances: Term[] = [];
  readonly #tested = new Set<Term>();
  readonly #lifting: Lifting | undefined;
  readonly #refuted = new Set<Term>();
  #guesser!: Guesser;
  #partial: readonly PartialGuess[] | undefined;

  constructor(
    readonly problem: Problem,
    prover: Prove,
    readonly budget: Budget,
    readonly wantsSufficient = true,
  ) {
    this.#implications = new Implications(problem.context, prover, budget);
    this.#block = blockOf(problem.claim, problem.variables);
    this.#lifting = lift(problem);
  }

  /** Each answer is better than the one before. */
  *answers(): Generator<Found> {
    let given: Found | undefined;
    try {
      for (const _ of this.#stages()) {
        if (!this.#best || this.#best === given) continue;
        given = this.#best;
        yield given;
      }
    } catch (error) {
      // The budget may end the search between the two directions of a proof.
      if (this.#best && this.#best !== given) yield this.#best;
      throw error;
    }
  }

  /** It pauses wherever it may have a new answer. */
  *#stages(): Generator<void> {
    const { problem, budget } = this;
    this.#guesser = new Guesser(new Sample(this.#lifting?.problem ?? problem, budget));
    const lastLevel = isAboutWidths(problem) ? PATIENT_LEVEL : LAST_LEVEL;
    for (let level = FIRST_LEVEL; level <= lastLevel; level++) {
      const maxSize = level < PATIENT_LEVEL ? level + 1 : Number.POSITIVE_INFINITY;
      do this.#guess(level);
      while (this.#round(maxSize, FIRST_STEPS) === "refuted");
      yield;
      const isShort =
        this.#best && (sizeOf(this.#best.condition) <= level + 3 || level > PATIENT_LEVEL);
      if (this.#best?.isExact && isShort) return;
      if (level !== PATIENT_LEVEL || this.#best?.isExact) continue;
      if (!hasBinder(problem.claim) && sizeOf(problem.claim) <= MAX_OWN_SIZE) {
        this.#prove(problem.claim, FIRST_STEPS);
        return yield;
      }
      yield this.#settleForLess(FIRST_STEPS);
    }
    for (let steps = GROWTH * FIRST_STEPS; !this.#best?.isExact; steps *= GROWTH) {
      this.#implications.wasCutShort = false;
      this.#round(Number.POSITIVE_INFINITY, steps);
      yield;
      yield this.#settleForLess(steps);
      if (!this.#implications.wasCutShort) return;
    }
  }

  #guess(level: number): void {
    const { conditions, witnesses } = this.#guesser.at(level);
    const guesses = new Set([...this.guesses, ...conditions.map(this.#lowered)]);
    for (const set of witnesses) {
      const instances = this.#link(set);
      if (!instances || this.#instances.includes(instances)) continue;
      this.#instances.push(instances);
      if (!hasBinder(instances) && !isAboutWidths(this.problem)) guesses.add(instances);
    }
    const { claim } = this.problem;
    const isPlainer = (guess: Term): boolean =>
      sizeOf(guess) < sizeOf(claim) || (hasHardOperator(claim) && !hasHardOperator(guess));
    const isOpen = (guess: Term): boolean =>
      !this.#refuted.has(guess) &&
      !(isAboutWidths(this.problem) && sizeOf(guess) > MAX_SIZE_ON_WIDTHS) &&
      (hasBinder(claim) || isPlainer(guess));
    this.guesses = [...guesses].filter(isOpen).sort((a, b) => sizeOf(a) - sizeOf(b));
  }

  readonly #lowered = (term: Term): Term => (this.#lifting ? lowered(term, this.#lifting) : term);

  /** Proves the easy direction between the claim and its instances at these values. */
  #link(given: WitnessSet): Term | undefined {
    const [block, { claim }] = [this.#block as Block, this.problem];
    const set = given.map((values) => values.map(this.#lowered));
    const guarded = (guard: Term) => this.#implications.directly(guard, FIRST_STEPS);
    const links = set.map((values) => linkToClaim(claim, block, values, guarded));
    if (!links.every((link) => link !== undefined)) return undefined;
    const instances = joined(
      set.map((values) => instanceOf(block, values)),
      block.isExistential,
    );
    const whole = block.isExistential ? implies(instances, claim) : implies(claim, instances);
    this.#implications.add(follows(whole, ...links));
    return instances;
  }

  /** Tries the shortest guesses. It stops at one that turns out to be wrong. */
  #round(maxSize: number, steps: number): "refuted" | undefined {
    const limit = this.#best?.isExact
      ? Math.min(maxSize, sizeOf(this.#best.condition) - 1)
      : maxSize;
    const short = this.guesses.filter((guess) => sizeOf(guess) <= limit);
    const shortest = short.slice(0, GUESSES_PER_ROUND - 1);
    const instance = short.find((guess) => this.#instances.includes(guess));
    for (const guess of new Set([...shortest, ...(instance ? [instance] : [])])) {
      // The sample takes a width to be right on little evidence, so those guesses are tested first.
      if (isAboutWidths(this.problem) && this.#refutes(guess)) return "refuted";
      if (this.#prove(guess, steps)) return undefined;
      if (this.#refutes(guess)) return "refuted";
    }
    return undefined;
  }

  #prove(condition: Term, steps: number): boolean {
    const { claim } = this.problem;
    const others = [...this.#instances, ...this.guesses];
    const prove = (from: Term, to: Term) => this.#implications.prove(from, to, others, steps);
    const [forwards, backwards] = [() => prove(condition, claim), () => prove(claim, condition)];
    // The direction that needs no witness comes first.
    const [first, second] = this.#block?.isExistential
      ? [backwards, forwards]
      : [forwards, backwards];
    if (!first()) return false;
    if (first === forwards) this.#acceptAsSufficient(condition, forwards() as Proof);
    if (!second()) return false;
    const proof = equivalence(forwards() as Proof, backwards() as Proof);
    this.#best = { isExact: true, condition, proof };
    return true;
  }

  /** Looks harder for a point where the guess is wrong, and if there is one learns from it. */
  #refutes(guess: Term): boolean {
    if (this.#tested.has(guess)) return false;
    this.#tested.add(guess);
    const { context, claim, open } = this.problem;
    const { sample } = this.#guesser;
    const wrong = isAboutWidths(this.problem) ? implies(guess, open) : eq(guess, claim);
    const counterexample = this.#refute(impliesAll(context, wrong));
    if (!counterexample) return false;
    const holds = tryEvaluate(guess, counterexample) === false;
    sample.learn(
      this.#lifting ? liftedValues(counterexample, this.#lifting) : counterexample,
      holds,
    );
    for (const each of [guess, ...this.guesses]) {
      if (tryEvaluate(each, counterexample) === !holds) this.#refuted.add(each);
    }
    this.guesses = this.guesses.filter((each) => !this.#refuted.has(each));
    this.#guesser.restart();
    return true;
  }

  #refute(statement: Term): Counterexample | undefined {
    return refute(statement, new Budget(STEPS_TO_REFUTE, (steps) => this.budget.spend(steps)));
  }

  /** Proves a condition that is only sufficient, if it is weaker than the best so far. */
  #settleForLess(steps: number): void {
    const best = this.#best;
    if (!this.wantsSufficient || best?.isExact || (best && this.guesses.includes(best.condition)))
      return;
    const { claim } = this.problem;
    this.#partial ??= this.#guesser.sufficient();
    const others = [...this.#instances, ...this.guesses];
    const untried = this.#block?.isExistential ? this.guesses.slice(0, 2) : [];
    const whole = untried.map((condition): PartialGuess => ({ condition }));
    for (const { condition: guess, witnesses } of [...whole, ...this.#partial]) {
      const condition = this.#lowered(guess);
      if (condition === this.#best?.condition) return;
      const instances = witnesses && this.#link(witnesses);
      const proof = this.#implications.prove(
        condition,
        claim,
        instances ? [instances] : others,
        steps,
      );
      if (proof && this.#acceptAsSufficient(condition, proof)) return;
    }
  }

  /** False if no values are found that meet the condition and the hypotheses. */
  #acceptAsSufficient(condition: Term, proof: Proof): boolean {
    if (!this.wantsSufficient || this.#isSettledOn(condition)) return true;
    const { context, open } = this.problem;
    const example = this.#refute(impliesAll([...context, ...premisesOf(open), condition], FALSE));
    if (example) this.#best = { isExact: false, condition, proof, example };
    return example !== undefined;
  }

  /** Whether the answer so far is at least as good as this sufficient condition would be. */
  #isSettledOn(condition: Term): boolean {
    if (!this.#best) return false;
    const { isExact, condition: best } = this.#best;
    const agrees = this.guesses.includes(best) && sizeOf(best) <= sizeOf(condition);
    return isExact || best === condition || agrees;
  }
}
