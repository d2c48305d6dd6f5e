// A question with one of its widths fixed.

import type { Question } from "../../../formats/format.ts";
import { instantiate, instantiateIndex } from "../../../formats/shared/smt/rebuild.ts";
import { freeVariables, implies, integer, type Term } from "../../../kernel/index.ts";
import { tryEvaluate } from "../../../language/evaluate/index.ts";
import { addGuards, splitGuards } from "../../../language/notation/index.ts";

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
