// A question's widths: which variables they are, and the question with one of them fixed.

import type { Question } from "../../../formats/format.ts";
import { instantiate, instantiateIndex } from "../../../formats/smtlib/rebuild.ts";
import { freeVariables, implies, integer, subterms, type Term } from "../../../kernel/index.ts";
import { tryEvaluate } from "../../../language/evaluate/index.ts";
import { isLengthFact } from "../../../language/notation/guards.ts";
import { addGuards, splitGuards } from "../../../language/notation/index.ts";
import { bv_max, bv_min, of_int } from "../../../language/theory/index.ts";

const SIZED_BY_FIRST_OPERAND = new Set([of_int, bv_min, bv_max]);

/** The free integers in the width of a variable, bound or free, or of a constant. */
export function widthVariablesOf(statement: Term): Term[] {
  const widths = subterms(statement).flatMap((term) => {
    if (isLengthFact(term)) return term.args[1];
    return term.op && SIZED_BY_FIRST_OPERAND.has(term.op) ? term.args[0] : [];
  });
  return freeVariables(...widths).filter(({ sort }) => sort === "Int");
}

/** What a proof of the statement covers, given how it was read. */
export function extentOf(statement: Term, read: Pick<Question, "widths" | "extent"> = {}): string {
  if (read.widths?.length) return "under conditions";
  if (read.extent) return read.extent;
  const { widths } = splitGuards(statement);
  const parts = subterms(statement).filter(({ sort }) => sort === "Bits");
  if (widthVariablesOf(statement).length > 0) return "for all widths";
  const hasRawList = parts.some((each) => each.kind === "variable" && !widths.has(each));
  if (hasRawList) return "for all lengths";
  return parts.length > 0 ? "at the widths written" : "as written";
}

/** Its counterexamples are confirmed on the question as it was asked. */
export function fixWidth(question: Question, variable: Term, width: number): Question {
  const values = new Map([[variable, integer(BigInt(width))]]);
  const { widths, body } = splitGuards(question.statement);
  const fixed = new Map([...widths].map(([x, each]) => [x, instantiateIndex(each, values)]));
  return {
    statement: addGuards(fixed, instantiate(body, values)),
    doubt: question.doubt,
    witnesses:
      question.witnesses &&
      new Map(
        [...question.witnesses].map(([term, size]) => [
          instantiate(term, values),
          size && instantiateIndex(size, values),
        ]),
      ),
    explain: (found) => question.explain(new Map([[variable, BigInt(width)], ...found])),
  };
}

/** Whether a hypothesis with no variable is false, as `2 <= n` is once `n` is 1. */
export function isRuledOut(statement: Term): boolean {
  for (let rest = statement; rest.op === implies; rest = rest.args[1]) {
    const [hypothesis] = rest.args;
    const isClosed = freeVariables(hypothesis).length === 0;
    if (isClosed && tryEvaluate(hypothesis, new Map()) === false) return true;
  }
  return false;
}
