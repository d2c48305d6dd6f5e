// A statement with thousands of premises. The procedures carry every hypothesis through every step,
// so they get a small statement, and one propositional step leads from that to the whole.
import { FALSE, implies, type Proof, rules, type Term } from "../../../kernel/index.ts";
import { splitGuards } from "../../../language/notation/guards.ts";
import type { Budget } from "../../../support/budget.ts";
import { negation } from "../../solvers/facts.ts";
import { withoutChains, withoutDefinitions } from "./condense.ts";
import { fewContradictory } from "./core.ts";

/** More than core.ts ever chooses, so that a small statement is not taken apart again. */
const MANY = 160;

/** Past this, the procedures would only fill the memory. */
const TOO_MANY = 2000;

/** A proof, the reason to give up, or undefined if the statement should be tried as it is. */
export function byFewerPremises(
  statement: Term,
  prove: (small: Term) => Proof | undefined,
  budget: Budget,
): Proof | string | undefined {
  const { widths, body } = splitGuards(statement);
  const all: Term[] = [];
  let conclusion = body;
  for (; conclusion.op === implies; conclusion = conclusion.args[1]) all.push(conclusion.args[0]);
  if (all.length < MANY) return undefined;
  if (conclusion !== FALSE) all.push(negation(conclusion));

  const steps: Proof[] = [];
  const direct = withoutDefinitions([...new Set(all)], steps, budget);
  const condensed = withoutChains(direct, widths, prove, steps, budget);
  const small = fewContradictory(condensed, widths, budget);
  const proof = small && prove(small);
  if (proof) return rules.propositional([...steps, proof], statement);
  return all.length > TOO_MANY
    ? `it has ${all.length} premises, and no few of them give a proof`
    : undefined;
}
