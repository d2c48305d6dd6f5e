// A question with one of its widths fixed.

import type { Question } from "../../../formats/format.ts";
import { instantiate, instantiateIndex } from "../../../formats/shared/smt/rebuild.ts";
import { FALSE, freeVariables, integer, not, subterms, type Term } from "../../../kernel/index.ts";
import { type Counterexample, tryEvaluate } from "../../../language/evaluate/index.ts";
import { addGuards, splitGuards } from "../../../language/notation/index.ts";
import { conclusionOf, premisesOf } from "../../../language/notation/parts.ts";

export const withWidth = (values: Counterexample, variable: Term, width: number): Counterexample =>
  new Map([[variable, BigInt(width)], ...values]);

/** Its counterexamples are confirmed on the question as it was asked. */
export function fixWidth(question: Question, variable: Term, width: number): Question {
  const values = new Map([[variable, integer(BigInt(width))]]);
  const { widths, body } = splitGuards(question.statement);
  const fixed = new Map([...widths].map(([x, each]) => [x, instantiateIndex(each, values)]));
  return {
    statement: addGuards(fixed, instantiate(body, values)),
    written: question.written,
    doubt: question.doubt,
    isRefutation: question.isRefutation,
    comesApart: question.comesApart,
    explain: (found) => question.explain(withWidth(found, variable, width)),
  };
}

/**
 * Whether a hypothesis with no variable is false, as `2 <= n` is once `n` is 1. Of assertions, whose
 * order means nothing, the last counts too, and only those about integers do.
 */
export function isRuledOut({ statement, isRefutation }: Question): boolean {
  const conclusion = conclusionOf(statement);
  const last = isRefutation && conclusion !== FALSE ? [not(conclusion)] : [];
  return [...premisesOf(statement), ...last].some(
    (formula) =>
      freeVariables(formula).length === 0 &&
      !(isRefutation && subterms(formula).some(({ sort }) => sort === "Bits")) &&
      tryEvaluate(formula, new Map()) === false,
  );
}
