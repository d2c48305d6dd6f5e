// When a target may replace a source, and what to say when it may not.

import { FALSE, impliesAll, type Term } from "../../../kernel/index.ts";
import { type Counterexample, showValue, tryEvaluate } from "../../../language/evaluate/index.ts";
import type { Outcome } from "./instructions.ts";
import { allOf, negation, sameBits } from "./logic.ts";

const unless = (excuse: Term, claim: Term): Term =>
  impliesAll(excuse === FALSE ? [] : [negation(excuse)], claim);

/**
 * Where the source is defined, so is the target. Where the source is not poison either, the target
 * is not poison, and has the same value.
 */
export function refines(source: Outcome, target: Outcome): Term {
  const agrees = allOf(negation(target.poison), sameBits(source.bits, target.bits));
  return unless(
    source.undefinedBehaviour,
    allOf(negation(target.undefinedBehaviour), unless(source.poison, agrees)),
  );
}

/** How the target fails to refine the source at these values. Undefined if it does not fail. */
export function failureOf(
  subject: string,
  source: Outcome,
  target: Outcome,
  values: Counterexample,
): string | undefined {
  if (tryEvaluate(refines(source, target), values) !== false) return undefined;
  const holds = (formula: Term): boolean => tryEvaluate(formula, values) === true;
  const shown = ({ bits, poison }: Outcome): string =>
    holds(poison) ? "poison" : showValue(tryEvaluate(bits, values) ?? false);
  const before = `${subject} is ${shown(source)} in the source`;
  if (holds(target.undefinedBehaviour)) {
    return `new undefined behaviour: ${before}, and the target is undefined`;
  }
  const kind = holds(target.poison) ? "more poison" : "values differ";
  return `${kind}: ${before}, and ${shown(target)} in the target`;
}
