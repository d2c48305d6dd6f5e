// Proofs that one formula implies another in the problem's context, found once each.

import { implies, impliesAll, type Proof, rules, type Term } from "../../../kernel/index.ts";
import type { Attempt } from "../../../proof/auto/prover.ts";
import { follows } from "../../../proof/tactics/structure.ts";
import type { Budget } from "../../../support/budget.ts";
import { atEachWidth } from "./each-width.ts";

export type Prove = (statement: Term, budget: Budget) => Attempt;

const MAX_DETOURS = 2;

export class Implications {
  /** Whether more steps might have helped an attempt since this was last cleared. */
  wasCutShort = false;
  readonly #proved = new Map<Term, Proof>();
  /** The most steps that each formula has failed with. Infinite if the prover gave up by itself. */
  readonly #failed = new Map<Term, number>();

  constructor(
    readonly context: readonly Term[],
    readonly prover: Prove,
    readonly budget: Budget,
  ) {}

  add(proof: Proof): Proof {
    this.#proved.set(proof.conclusion, proof);
    return proof;
  }

  known(from: Term, to: Term): Proof | undefined {
    return from === to
      ? rules.discharge(from, rules.assume(from))
      : this.#proved.get(implies(from, to));
  }

  /** Its hypotheses are among the context. */
  directly(formula: Term, steps: number): Proof | undefined {
    const known = this.#proved.get(formula);
    const failed = this.#failed.get(formula) ?? 0;
    if (known) return known;
    const statement = impliesAll(this.context, formula);
    const attempt =
      failed < steps
        ? this.budget.within(steps, (share) => this.prover(statement, share))
        : undefined;
    if (attempt && "proof" in attempt) {
      const given = this.context.map((each) => rules.assume(each));
      return this.add(
        given.length > 0 ? rules.modusPonens(attempt.proof, ...given) : attempt.proof,
      );
    }
    this.#failed.set(formula, attempt ? Number.POSITIVE_INFINITY : Math.max(failed, steps));
    this.wasCutShort ||= Number.isFinite(this.#failed.get(formula));
    return undefined;
  }

  /** It first goes by way of each formula of `others` for which half the way is proved. */
  prove(from: Term, to: Term, others: readonly Term[], steps: number): Proof | undefined {
    const known = this.known(from, to);
    if (known) return known;
    const detours = others.filter(
      (via) => via !== from && via !== to && (this.known(from, via) || this.known(via, to)),
    );
    for (const via of detours.slice(0, MAX_DETOURS)) {
      const first = this.#implied(from, via, steps);
      const second = first && this.#implied(via, to, steps);
      if (first && second) return this.add(follows(implies(from, to), first, second));
    }
    return this.#implied(from, to, steps);
  }

  #implied(from: Term, to: Term, steps: number): Proof | undefined {
    const proof =
      this.directly(implies(from, to), steps) ??
      atEachWidth(from, to, this.context, (formula) => this.directly(formula, steps));
    return proof && this.add(proof);
  }
}
