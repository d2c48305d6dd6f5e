// Proves or refutes one statement within a time limit. Neither search is trusted.

import { Claim, KernelError, type Term, unprovedClaims } from "../../kernel/index.ts";
import {
  type Counterexample,
  refute,
  refuteQuickly,
  tryEvaluate,
} from "../../language/evaluate/index.ts";
import type { Prover } from "../../proof/auto/prover.ts";
import { type Lemma, lemmaOf } from "../../proof/tactics/lemma.ts";
import { Budget, OutOfSteps } from "../../support/budget.ts";
import { messageOf } from "../../support/thrown.ts";
import { type Clock, OutOfTime, timeLimitReason } from "./clock.ts";

export type Verdict =
  | { readonly result: "unsat"; readonly claim: Claim }
  | { readonly result: "sat"; readonly counterexample: Counterexample }
  | { readonly result: "unknown"; readonly reason: string };

export interface Means {
  /** Called only if a proof is needed, so an easy `sat` loads no library. */
  readonly prover: () => Promise<Prover>;
  /** Gives a lemma its own proof. By default, its script runs. */
  readonly derive?: (lemma: Lemma) => void;
  /**
   * More lemmas. One that turns out not to be proved is taken out, for later problems too.
   * Otherwise the array stays the same one, since the prover indexes each array once.
   */
  using: readonly Lemma[];
  /** Told when the check of one of them begins, and told nothing when it ends. */
  readonly onChecking?: (lemma?: Lemma) => void;
  readonly onRejected?: (lemma: Lemma, why: string) => void;
}

/** What it takes to check a proof that has been found. */
export type Checks = Omit<Means, "prover">;
/** Leads the prover by a way that suits one statement. */
export type Guide = (prover: Prover) => Prover;

/** Most true statements are proved before the first turn. */
const FIRST_TURN_SECONDS = 0.12;
/** A turn lasts this part of the time so far, and the next comes when that has grown fourfold. */
const TURN_SHARE = 0.4;
/** Code that has just been loaded is slow, so the first turn waits for some steps too. */
const LOOKS_BEFORE_FIRST_TURN = 40;

class Refuted extends Error {}

/** The search for a counterexample. It takes turns inside the prover, which so never starts over. */
class Refuter {
  found: Counterexample | undefined;
  #isExhausted = false;
  #looks = 0;
  #nextTurn = FIRST_TURN_SECONDS;

  constructor(
    readonly statement: Term,
    readonly clock: Clock,
  ) {
    this.#accept(refuteQuickly(statement));
  }

  readonly takeTurn = (now: number): void => {
    if (++this.#looks > LOOKS_BEFORE_FIRST_TURN && now >= this.#nextTurn && !this.found) {
      this.#nextTurn = 4 * now;
      this.searchUntil(now * (1 + TURN_SHARE));
    }
    if (this.found) throw new Refuted();
  };

  searchUntil(end: number): void {
    if (this.#isExhausted || this.found) return;
    let isCutShort = false;
    const timed = this.clock.budget((now) => {
      if (now > end) throw new OutOfTime();
    });
    // Told that its steps ran out, `refute` still hands over a counterexample that it was shrinking.
    const budget: Budget = new Budget(Number.POSITIVE_INFINITY, (steps) => {
      try {
        timed.spend(steps);
      } catch {
        isCutShort = true;
        throw new OutOfSteps(budget);
      }
    });
    this.#accept(refute(this.statement, budget));
    this.#isExhausted = !isCutShort;
  }

  #accept(candidate: Counterexample | undefined): void {
    if (candidate && tryEvaluate(this.statement, candidate) === false) this.found = candidate;
  }
}

const provedHere = new WeakSet<Claim>();

/** Checks every lemma under the claim. Says what stands between it and "proved", if anything does. */
export async function obstacle(
  root: Claim,
  means: Checks,
  clock: Clock,
): Promise<string | undefined> {
  const claims = new Set([root]);
  for (const claim of claims) {
    if (provedHere.has(claim)) continue;
    const lemma = claim.proof ? undefined : lemmaOf(claim);
    if (lemma) await clock.apart(() => (means.derive ? means.derive(lemma) : lemma.run()));
    for (const cited of claim.citations) claims.add(cited);
  }
  try {
    const [unproved] = unprovedClaims(root);
    if (unproved)
      return `${unproved.name} ${lemmaOf(unproved)?.isAssumed ? "is assumed" : "has no proof"}`;
  } catch (error) {
    if (error instanceof KernelError) return error.message;
    throw error;
  }
  for (const claim of claims) provedHere.add(claim);
  return undefined;
}

/** Checks the lemmas of `using` that the claim cites. True if any had to be taken out. */
export async function rejectUnproved(claim: Claim, means: Checks, clock: Clock): Promise<boolean> {
  const before = means.using;
  for (const cited of claim.citations) {
    const lemma = lemmaOf(cited);
    if (!lemma || !means.using.includes(lemma)) continue;
    means.onChecking?.(lemma);
    const why = await obstacle(cited, means, clock);
    means.onChecking?.();
    if (why === undefined) continue;
    means.using = means.using.filter((each) => each !== lemma);
    means.onRejected?.(lemma, why);
  }
  return means.using !== before;
}

/** A claim that is proved down to definitions, or the reason that there is none. */
async function prove(
  name: string,
  refuter: Refuter,
  means: Means,
  guide: Guide,
): Promise<Claim | string> {
  const { statement, clock } = refuter;
  const prover = guide(await clock.apart(means.prover));
  for (;;) {
    const claim = new Claim(name, statement);
    try {
      const attempt = prover(statement, means.using, clock.budget(refuter.takeTurn));
      if ("reason" in attempt) return attempt.reason;
      // The kernel refuses a proof of another statement, or one with a hypothesis.
      claim.establish(attempt.proof);
    } catch (error) {
      return `the search for a proof broke down: ${messageOf(error)}`;
    }
    if (await rejectUnproved(claim, means, clock)) continue;
    const why = await obstacle(claim, means, clock);
    return why === undefined ? claim : `a proof was found, but ${why}`;
  }
}

export async function decide(
  name: string,
  statement: Term,
  means: Means,
  clock: Clock,
  guide: Guide = (prover) => prover,
): Promise<Verdict> {
  const refuter = new Refuter(statement, clock);
  let reason = "";
  if (!refuter.found) {
    const outcome = await prove(name, refuter, means, guide);
    if (typeof outcome !== "string") return { result: "unsat", claim: outcome };
    const isLate = clock.searchSeconds > clock.limitSeconds;
    reason = isLate
      ? timeLimitReason(clock.limitSeconds)
      : `no counterexample was found, and no proof: ${outcome}`;
    if (!isLate) refuter.searchUntil(clock.limitSeconds);
  }
  const { found } = refuter;
  return found ? { result: "sat", counterexample: found } : { result: "unknown", reason };
}
