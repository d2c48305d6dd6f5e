// A proof at all widths builds no multiplier or shifter bit by bit, so it is often the quicker way
// to a proof at the widths written. The kernel checks the step from the one to the other.

import type { GeneralRule } from "../../formats/format.ts";
import { eq, integer, type Proof, rules, type Term } from "../../kernel/index.ts";
import { refuteQuickly, tryEvaluate } from "../../language/evaluate/index.ts";
import { of_int } from "../../language/theory/index.ts";
import { type Fact, factOf, lazyFact } from "../../proof/solvers/facts.ts";
import { atomsOf, tautology } from "../../proof/solvers/formulas.ts";
import { replaced } from "../../proof/tactics/equality.ts";
import { Budget } from "../../support/budget.ts";
import type { Clock } from "./clock.ts";
import type { Guide } from "./search.ts";

/** Parts of the time limit. Most statements are proved as they stand within the first. */
const DIRECT_SHARE = 0.06;
const GENERAL_SHARE = 0.2;

class GivenUp extends Error {}

/** Undefined if the search gives up, or has used its part of the time limit. */
function briefly<T>(
  part: number,
  clock: Clock,
  budget: Budget,
  search: (share: Budget) => T,
): T | undefined {
  const end = clock.searchSeconds + part * clock.limitSeconds;
  const timed = clock.budget((now) => {
    if (now > end) throw new GivenUp();
  });
  const share = new Budget(Number.POSITIVE_INFINITY, (steps) => {
    budget.spend(steps);
    timed.spend(steps);
  });
  try {
    return search(share);
  } catch (error) {
    if (error instanceof GivenUp) return undefined;
    throw error;
  }
}

function numeralFor(term: Term): Term | undefined {
  const value = term.sort === "Bool" ? undefined : tryEvaluate(term, new Map());
  if (typeof value === "bigint") return integer(value);
  if (typeof value !== "object") return undefined;
  return of_int(integer(BigInt(value.width)), integer(value.value));
}

/** The two differ only in how their constants are spelt, and in conditions on widths that hold. */
function fromInstance(
  instance: Proof,
  statement: Term,
  prove: (formula: Term) => Proof,
  budget: Budget,
): Proof | undefined {
  const provable = (formula: Term): Fact => lazyFact(formula, () => prove(formula));
  const computed = (part: Term): Fact | null | undefined => {
    const numeral = part.hasVariables ? undefined : numeralFor(part);
    return numeral && (numeral === part ? null : provable(eq(part, numeral)));
  };
  const equations = [instance.conclusion, statement].map((each) => replaced(each, computed));
  const conditions = atomsOf([equations[0].formula.args[1]]).filter(
    (atom) => !atom.hasVariables && tryEvaluate(atom, new Map()) === true,
  );
  return tautology(
    [factOf(instance), ...equations, ...conditions.map(provable)],
    statement,
    budget,
  );
}

/** Tries the statement briefly, then the general rule briefly, then the statement to the limit. */
export const throughGeneral =
  (generalize: (budget: Budget) => GeneralRule, clock: Clock): Guide =>
  (prover) =>
  (statement, using, budget) => {
    function byRule(share: Budget): Proof | undefined {
      const prove = (formula: Term): Proof => {
        const attempt = prover(formula, using, share);
        if ("reason" in attempt) throw new GivenUp();
        return attempt.proof;
      };
      const { variables, written, from } = generalize(share);
      for (let size = 1; size <= written[0]; size *= 2) {
        const general = from(size).statement;
        if (refuteQuickly(general)) continue;
        const sizes = new Map(variables.map((each, i) => [each, integer(BigInt(written[i]))]));
        return fromInstance(rules.instantiate(prove(general), sizes), statement, prove, share);
      }
      return undefined;
    }

    const direct = briefly(DIRECT_SHARE, clock, budget, (share) => prover(statement, using, share));
    if (direct && "proof" in direct) return direct;
    const proof = briefly(GENERAL_SHARE, clock, budget, byRule);
    return proof ? { proof } : (direct ?? prover(statement, using, budget));
  };
