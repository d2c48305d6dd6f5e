// Decides a statement that comes apart: each distinct part once, and then the whole by logic.
import type { Conjecture } from "../../formats/format.ts";
import {
  Claim,
  freeVariables,
  type Proof,
  rules,
  substitute,
  type Term,
} from "../../kernel/index.ts";
import { type Counterexample, tryEvaluate, vector } from "../../language/evaluate/index.ts";
import { splitGuards } from "../../language/notation/guards.ts";
import { factOf } from "../../proof/solvers/facts.ts";
import { atomsOf, tautology } from "../../proof/solvers/formulas.ts";
import { hasBinder } from "../../proof/tactics/equality.ts";
import { Budget } from "../../support/budget.ts";
import { memoized } from "../../support/once.ts";
import { type Clock, OutOfTime, timeLimitReason } from "./clock.ts";
import { obligationsOf, type Part } from "./obligations.ts";
import { decide, type Guide, type Means, type Verdict } from "./search.ts";
import { decideByWitnesses } from "./witnesses.ts";

/** Neighbours in a module often make the same claim, as for a scalar and for a vector. */
const MOST_REMEMBERED = 64;
const provedWith = memoized((_: Means) => new Map<Term, Verdict>());

/** A part's counterexample, as one of the whole. What the part does not mention cannot save it. */
function widened(statement: Term, { names }: Part, found: Counterexample): Counterexample {
  const values = new Map([...found].map(([term, value]) => [substitute(term, names), value]));
  const { widths } = splitGuards(statement);
  for (const each of freeVariables(statement)) {
    if (values.has(each) || each.sort === "Int") continue;
    const width = widths.get(each);
    values.set(each, width ? vector(Number(tryEvaluate(width, values)), 0n) : false);
  }
  // Each `exists` is in a positive place, so to take it as true never makes the whole false.
  for (const atom of atomsOf([statement]))
    if (atom.kind === "exists" && !values.has(atom)) values.set(atom, true);
  return values;
}

async function decideInParts(
  name: string,
  statement: Term,
  means: Means,
  clock: Clock,
  guide?: Guide,
): Promise<Verdict> {
  const proved = provedWith(means);
  const others = new Map<Term, Verdict>();
  async function verdictOn({ statement: part }: Part): Promise<Verdict> {
    const verdict =
      proved.get(part) ??
      others.get(part) ??
      (hasBinder(part)
        ? await decideByWitnesses(
            name,
            part,
            (each) => decideInParts(name, each, means, clock, guide),
            clock,
          )
        : await decide(name, part, means, clock, guide));
    others.set(part, verdict);
    if (verdict.result === "unsat") proved.set(part, verdict);
    if (proved.size > MOST_REMEMBERED) proved.delete(proved.keys().next().value as Term);
    return verdict;
  }

  const proofs: Proof[] = [];
  let failure: Verdict | undefined;
  for (const obligation of obligationsOf(statement)) {
    let { part } = obligation;
    let verdict = await verdictOn(part);
    if (verdict.result === "sat") {
      part = obligation.whole();
      verdict = await verdictOn(part);
    }
    if (verdict.result === "sat") {
      return { result: "sat", counterexample: widened(statement, part, verdict.counterexample) };
    }
    // A later part may still be refuted.
    if (verdict.result === "unknown") failure ??= verdict;
    else proofs.push(rules.instantiate(verdict.claim.proof as Proof, part.names));
  }
  if (failure) return failure;
  const proof = tautology(proofs.map(factOf), statement, new Budget());
  if (!proof) throw new Error("the parts do not imply the whole");
  const claim = new Claim(name, statement);
  claim.establish(proof);
  return { result: "unsat", claim };
}

export async function decideConjecture(
  name: string,
  { statement, comesApart }: Pick<Conjecture, "statement" | "comesApart">,
  means: Means,
  clock: Clock,
  guide?: Guide,
): Promise<Verdict> {
  if (!comesApart) return decide(name, statement, means, clock, guide);
  try {
    return await decideInParts(name, statement, means, clock, guide);
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    return { result: "unknown", reason: timeLimitReason(clock.limitSeconds) };
  }
}
