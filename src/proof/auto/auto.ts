// `auto`: normal forms, then the procedures, cheapest first, with more steps in each round.

import { and, isBinder, KernelError, type Proof, subterms, type Term } from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { witnessSets } from "../guess/witness.ts";
import {
  divides,
  dividesByNumerals,
  dividesExactly,
  mixesQuotients,
} from "../procedures/exact/index.ts";
import { contradiction, flatten } from "../procedures/flatten.ts";
import { convertAll, normalize } from "../procedures/normalize.ts";
import { type Procedure, proveAll } from "../procedures/procedure.ts";
import { hasBinder } from "../tactics/equality.ts";
import { formulasOf, type Goal, type Progress, refine, scopeOf } from "../tactics/goal.ts";
import { inductOnValue } from "../tactics/induction.ts";
import type { Lemma } from "../tactics/lemma.ts";
import { type Rule, ruleOfProof } from "../tactics/rule.ts";
import { RuleSet, Simplifier } from "../tactics/simplifier.ts";
import { andThen, onFormula, splitTarget } from "../tactics/structure.ts";
import { expandBooleanBinders, hasBooleanBinder } from "./boolean-binders.ts";
import { atAllWidths, costlyWidth, hasCostlyGates } from "./general-width.ts";
import { byLemma } from "./library.ts";
import { emptinessIn, withListWitnesses } from "./list-cases.ts";
import { inPowers, type LogarithmLemmas } from "./logarithms.ts";
import {
  buriedBinder,
  decideEverywhere,
  instantiated,
  isForall,
  throughImage,
} from "./quantifiers.ts";
import {
  computes,
  computesAmounts,
  conditionIn,
  dividesExtension,
  hasCounts,
  inductionVariables,
  isAboutLists,
  isNarrow,
  losesGates,
  mapsIndices,
  maySpellPower,
  onlyMovesBits,
  permutesBits,
  readsSignedValues,
} from "./shapes.ts";
import { resizesSingleBit, withSingleBits } from "./single-bits.ts";
import { withSpellings } from "./spellings.ts";
import { sweep } from "./sweep.ts";

export interface Procedures {
  readonly ring: Procedure;
  readonly modular: Procedure;
  readonly carry: Procedure;
  readonly counting: Procedure;
  readonly cuts: Procedure;
  readonly bitwise: Procedure;
  readonly arith: Procedure;
  readonly blast: Procedure;
  /** `bitwise` and `arith` for lists of any length, the first with rotations too. */
  readonly indices: Procedure;
  readonly listValues: Procedure;
  /** Takes list operators one bit along, for the cases of an induction. */
  readonly unfolding: Procedure;
  /** `arith` on signed values, or on unsigned products that fit. */
  readonly exact: Procedure;
  /** `ring` with masks and right shifts. */
  readonly congruence: Procedure;
}

export interface Knowledge extends Procedures {
  readonly normalForms: readonly RuleSet[];
  /** Normal forms that keep the operators which `indices` knows. */
  readonly listForms: () => readonly RuleSet[];
  /** They turn list primitives into operators on vectors. */
  readonly vectorForms: () => readonly RuleSet[];
  /** They turn vectors of numeral widths into integers. */
  readonly numberForms: () => readonly RuleSet[];
  /** They keep a bit that is moved about in the form `1 << s`. */
  readonly singleBitForms: () => readonly RuleSet[];
  /** The ways to say that something is a power of two. */
  readonly spellings: () => readonly Rule[];
  readonly library: () => readonly Rule[];
  /** Lemmas of the form `exists x, f(x, s) = g(y, s)`. */
  readonly images: readonly Rule[];
  readonly logarithms: LogarithmLemmas;
  /** `x & (x - 1) = 0 -> exists k, x = 1 << k` */
  readonly singleBit: Lemma;
  /** Further lemmas, for the procedures to instantiate. */
  readonly extra: readonly Rule[];
}

const FIRST_SHARE = 150_000;
/** Enough for one pass over a large goal. */
const STEPS_PER_TERM = 1000;
const GROWTH = 5;
const MAX_SPLITS = 3;
/** An induction that needs no further lemma is short. */
const INDUCTION_ROUNDS = 2;
/** These end by themselves and cannot resume, so they get more at once. */
const SHARES: Partial<Record<keyof Procedures, number>> = {
  blast: 20,
  modular: 8,
  exact: 4,
  counting: 4,
  cuts: 4,
};
/** Where `carry` is cut short, it usually succeeds with a little more. */
const FIRST_SHARE_OF_CARRY = 600_000;
/** The other procedures seldom get through a rotation or a reversal that `indices` is slow on. */
const PERMUTATION_SHARES = 4;
/** Once a bit has moved to another width, the procedures after `bitwise` seldom help. */
const SINGLE_BIT_SHARES = 8;
/** The goal at all widths goes through several procedures. */
const ALL_WIDTHS_SHARES = 10;
const GENERAL_SHARES = 4;

export class Auto {
  /** The terms that the proof gave for an `exists`. */
  readonly witnesses: Term[] = [];
  /** The procedures that proved some goal on the way. */
  readonly procedures = new Set<keyof Procedures>();
  /** The last goal in normal form that it could not prove. */
  leftOver: Goal | undefined;
  /** Attempts that ended by themselves, so that more steps would not help. */
  readonly #failed = new Set<string>();
  #share = FIRST_SHARE;
  #wasCutShort = false;
  /** A slow `blast` is tried once, on the whole goal, and not again on each of its parts. */
  #isInPart = false;

  constructor(
    readonly knowledge: Knowledge,
    readonly budget: Budget,
  ) {}

  prove(goal: Goal): Proof | undefined {
    const { spellings, normalForms } = this.knowledge;
    const { convert } = new Simplifier(normalForms, this.budget);
    const told = maySpellPower(goal) && withSpellings(goal, spellings(), convert);
    return told ? proveAll(told, (each) => this.#inRounds(each)) : this.#inRounds(goal);
  }

  #inRounds(goal: Goal): Proof | undefined {
    this.#share = Math.max(FIRST_SHARE, STEPS_PER_TERM * subterms(...formulasOf(goal)).length);
    const isBlastedFirst = isNarrow(goal) && !divides(goal);
    const isExactFirst = readsSignedValues(goal) || dividesExactly(goal);
    const counts = hasCounts(goal);
    // The search for several witnesses at once is blind, and would spend the whole first round.
    const cited = subterms(goal.target).filter(isBinder).length > 1 && this.#byLemma(goal);
    if (cited) return cited;
    for (let round = 0; ; round++, this.#share *= GROWTH) {
      this.#wasCutShort = false;
      this.witnesses.length = 0;
      const proof =
        (isBlastedFirst ? this.#asGates(goal) : undefined) ??
        (counts ? undefined : this.#inPowers(goal)) ??
        this.#byListWitnesses(goal) ??
        this.#asLists(goal) ??
        (isExactFirst ? this.#asIntegers(goal) : undefined) ??
        this.#solve(goal, MAX_SPLITS) ??
        (!isExactFirst && mixesQuotients(goal) ? this.#asIntegers(goal) : undefined) ??
        (isBlastedFirst ? undefined : this.#asGates(goal)) ??
        (counts ? this.#inPowers(goal) : undefined) ??
        (round === 0 ? this.#byLemma(goal) : undefined) ??
        (round < INDUCTION_ROUNDS ? this.#byInduction(goal) : undefined);
      if (proof || !this.#wasCutShort) return proof;
    }
  }

  #inPowers(goal: Goal): Proof | undefined {
    const solve = (each: Goal) => this.#solve(each, MAX_SPLITS);
    return inPowers(goal, this.knowledge.logarithms, this.budget, solve);
  }

  #asLists(given: Goal, splits = MAX_SPLITS): Proof | undefined {
    if (!mapsIndices(given)) return undefined;
    const isRaw = isAboutLists(given);
    return proveAll(
      normalize(given, this.knowledge.listForms(), this.budget),
      (goal) =>
        this.#attempt("indices", goal) ??
        (isRaw ? this.#attempt("listValues", goal) : undefined) ??
        this.#asVectors(goal) ??
        (isRaw && splits > 0 && computes(goal) ? this.#byEmptiness(goal, splits - 1) : undefined),
    );
  }

  #byListWitnesses(goal: Goal): Proof | undefined {
    const found = this.budget.within(this.#share * GENERAL_SHARES, (share) =>
      withListWitnesses(goal, share),
    );
    const proof =
      found && proveAll(found[0], (each) => this.#asLists(each) ?? this.#solve(each, MAX_SPLITS));
    if (proof) this.witnesses.push(...found[1]);
    return proof;
  }

  /** The procedures for arithmetic take vectors, which are never empty. */
  #byEmptiness(goal: Goal, splits: number): Proof | undefined {
    const [isEmpty, isFilled] = emptinessIn(goal) ?? [];
    if (!isEmpty || !isFilled) return undefined;
    const solve = (each: Goal) => this.#asLists(each, splits) ?? this.#solve(each, MAX_SPLITS);
    return proveAll(onFormula(goal, isFilled), (branch) => {
      if (scopeOf(branch).known(isFilled)) return solve(branch);
      const equation = this.#attempt("indices", refine(branch, isEmpty));
      if (!equation) return undefined;
      const emptied = new Simplifier([new RuleSet([ruleOfProof("a case", equation)])], this.budget);
      return proveAll(convertAll(branch, emptied.convert), solve);
    });
  }

  #asVectors(goal: Goal): Proof | undefined {
    const progress = convertAll(
      goal,
      new Simplifier(this.knowledge.vectorForms(), this.budget).convert,
    );
    return progress.subgoals[0] === goal ? undefined : this.#solveAll(progress, MAX_SPLITS);
  }

  #byLemma(goal: Goal): Proof | undefined {
    return this.budget.within(this.#share, (share) =>
      byLemma(goal, this.knowledge.library(), share),
    );
  }

  #byInduction(goal: Goal): Proof | undefined {
    for (const { name } of inductionVariables(goal, this.knowledge.extra)) {
      const proof = proveAll(inductOnValue(goal, { on: name }), (each) =>
        proveAll(flatten(each), (flat) => this.#attempt("unfolding", flat)),
      );
      if (proof) return proof;
    }
    return undefined;
  }

  /** It comes before the normal forms, which take the signed operators apart. */
  #asIntegers(given: Goal): Proof | undefined {
    return proveAll(
      flatten(given),
      (goal) =>
        this.#attempt("congruence", goal) ??
        (dividesExtension(goal) ? this.#attempt("modular", goal) : undefined) ??
        this.#attempt("exact", goal),
    );
  }

  #asGates(given: Goal): Proof | undefined {
    if (!losesGates(given)) return undefined;
    return proveAll(flatten(given), (goal) => this.#attempt("blast", goal));
  }

  #asNumbers(goal: Goal): Proof | undefined {
    if (!dividesByNumerals(goal)) return undefined;
    const { convert } = new Simplifier(this.knowledge.numberForms(), this.budget);
    return proveAll(convertAll(goal, convert), (each) => this.#attempt("arith", each));
  }

  #asSingleBit(goal: Goal): Proof | undefined {
    if (!resizesSingleBit(goal)) return undefined;
    const { convert } = new Simplifier(this.knowledge.singleBitForms(), this.budget);
    const attempt = (each: Goal): Proof | undefined =>
      each.target.op === and
        ? proveAll(splitTarget(each), attempt)
        : (this.#attempt("exact", each) ?? this.#attempt("bitwise", each, SINGLE_BIT_SHARES));
    return proveAll(convertAll(goal, convert), attempt);
  }

  #generalized(goal: Goal): Proof | undefined {
    const general = atAllWidths(goal);
    if (!general) return undefined;
    const result = this.budget.within(this.#share * ALL_WIDTHS_SHARES, (share) => ({
      proof: proveAll(general, (each) => new Auto(this.knowledge, share).prove(each)),
    }));
    if (!result) this.#wasCutShort = true;
    return result?.proof;
  }

  /** `splits` is how many more case splits it may nest. */
  #solve(given: Goal, splits: number): Proof | undefined {
    return proveAll(normalize(given, this.knowledge.normalForms, this.budget), (goal) => {
      const expanded = hasBooleanBinder(goal) && this.#byExpansion(goal, splits);
      if (expanded) return expanded;
      const binder = buriedBinder(goal);
      if (binder) return this.#solveAll(decideEverywhere(goal, binder), splits);
      const isQuantified = goal.hypotheses.some(isForall);
      const proof = isQuantified ? this.#quantified(goal, splits) : this.#ground(goal, splits);
      if (!proof) this.leftOver = goal;
      return proof;
    });
  }

  #solveAll(progress: Progress, splits: number): Proof | undefined {
    return proveAll(progress, (goal) => this.#solve(goal, splits));
  }

  #byExpansion(goal: Goal, splits: number): Proof | undefined {
    const progress = this.budget.within(this.#share, (share) => expandBooleanBinders(goal, share));
    if (!progress) this.#wasCutShort = true;
    return progress && progress.subgoals[0] !== goal ? this.#solveAll(progress, splits) : undefined;
  }

  #quantified(given: Goal, splits: number): Proof | undefined {
    return proveAll(andThen(contradiction(given), flatten), (goal) => {
      const universal = goal.hypotheses.findLast(isForall);
      if (!universal) return undefined;
      // The witness search is for one vector. Other quantifiers are better met by matching.
      const { name: sort, args } = universal.proof.conclusion;
      const matched = (sort !== "Bits" || hasBinder(args[0])) && this.#attempt("arith", goal);
      if (matched) return matched;
      for (const image of this.knowledge.images) {
        const simpler = throughImage(goal, universal, image);
        if (!simpler) continue;
        const plain = this.#byWitnesses(goal, splits, 1);
        if (plain) return plain;
        const before = this.witnesses.length;
        const proof = this.#byWitnesses(simpler, splits);
        this.witnesses.length = before;
        if (proof) return proof;
      }
      return this.#byWitnesses(goal, splits) ?? this.#attempt("arith", goal);
    });
  }

  #byWitnesses(goal: Goal, splits: number, maxSize?: number): Proof | undefined {
    const universal = goal.hypotheses.findLast(isForall) as Goal["hypotheses"][number];
    for (const values of witnessSets(goal, universal.proof.conclusion, this.budget, maxSize)) {
      const proof = this.#solve(instantiated(goal, universal, values), splits);
      if (!proof) continue;
      this.witnesses.push(...values);
      return proof;
    }
    return undefined;
  }

  #ground(goal: Goal, splits: number): Proof | undefined {
    const isSlowToBlast = hasCostlyGates(goal);
    const movesBits = onlyMovesBits(goal);
    if (goal.target.op === and && (isSlowToBlast || movesBits)) {
      return this.#solveAll(splitTarget(goal), splits);
    }
    const direct =
      (movesBits ? this.#attempt("bitwise", goal) : undefined) ??
      this.#attempt("ring", goal) ??
      this.#asNumbers(goal) ??
      this.#asSingleBit(goal) ??
      this.#attempt("carry", goal) ??
      this.#attempt("cuts", goal) ??
      this.#attempt("congruence", goal) ??
      this.#attempt(hasCounts(goal) ? "counting" : "modular", goal) ??
      this.#generalized(goal) ??
      (costlyWidth(goal) && this.#attempt("arith", goal)) ??
      (isSlowToBlast ? undefined : this.#attempt("blast", goal));
    if (direct) return direct;
    const proof = this.#inParts(goal, splits);
    if (proof || !isSlowToBlast || this.#isInPart) return proof;
    return this.#attempt("blast", goal);
  }

  #inParts(goal: Goal, splits: number): Proof | undefined {
    const wasInPart = this.#isInPart;
    this.#isInPart = true;
    try {
      return this.#simpler(goal, splits);
    } finally {
      this.#isInPart = wasInPart;
    }
  }

  #simpler(goal: Goal, splits: number): Proof | undefined {
    const powers = withSingleBits(goal, this.knowledge.singleBit);
    const named = powers && this.#solveAll(powers, splits);
    if (named) return named;
    if (goal.target.op === and) return this.#solveAll(splitTarget(goal), splits);
    const swept = sweep(goal, (guess) => this.#guess(guess), this.budget);
    if (swept.subgoals[0] !== goal) return this.#solveAll(swept, splits);
    const condition = splits > 0 ? conditionIn(goal) : undefined;
    return (
      this.#attempt("bitwise", goal) ??
      (condition && this.#solveAll(decideEverywhere(goal, condition), splits - 1)) ??
      this.#attempt("arith", goal) ??
      this.#lastly(goal)
    );
  }

  /** Of `counting` and `modular`, the one that did not go first. */
  #lastly(goal: Goal): Proof | undefined {
    if (hasCounts(goal)) return this.#attempt("modular", goal);
    return computesAmounts(goal) ? this.#attempt("counting", goal) : undefined;
  }

  #guess(goal: Goal): Proof | undefined {
    const order = ["ring", "carry", "bitwise", "arith"] as const;
    return order.reduce<Proof | undefined>(
      (proof, name) => proof ?? this.#attempt(name, goal),
      undefined,
    );
  }

  #attempt(name: keyof Procedures, goal: Goal, shares = SHARES[name] ?? 1): Proof | undefined {
    const key = [name, ...formulasOf(goal).map(({ id }) => id)].join();
    if (this.#failed.has(key)) return undefined;
    const boost = name === "indices" && permutesBits(goal) ? PERMUTATION_SHARES : 1;
    const steps = this.#share * boost * shares;
    const limit = name === "carry" ? Math.max(steps, FIRST_SHARE_OF_CARRY) : steps;
    const result = this.budget.within(limit, (share) => ({ proof: this.#run(name, goal, share) }));
    if (!result) this.#wasCutShort = true;
    else if (!result.proof) this.#failed.add(key);
    else this.procedures.add(name);
    return result?.proof;
  }

  /** A polynomial too large for the kernel stops one procedure, and not the others. */
  #run(name: keyof Procedures, goal: Goal, share: Budget): Proof | undefined {
    try {
      return this.knowledge[name](goal, share, this.knowledge.extra);
    } catch (error) {
      if (error instanceof KernelError && error.refusal === "too-large") return undefined;
      throw error;
    }
  }
}
