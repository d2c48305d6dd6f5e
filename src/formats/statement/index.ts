// One statement in the notation, as a problem.

import { freeVariables, type Term } from "../../kernel/index.ts";
import { showPlainValue, warningsOf } from "../../language/evaluate/index.ts";
import {
  locatorOf,
  NotationError,
  quoteText,
  readStatement,
  type Statement,
  splitGuards,
} from "../../language/notation/index.ts";
import { InputError, type Question } from "../format.ts";

export function hasFixedWidths(statement: Term): boolean {
  const { widths } = splitGuards(statement);
  const vectors = freeVariables(statement).filter(({ sort }) => sort === "Bits");
  return vectors.length > 0 && vectors.every((vector) => widths.get(vector)?.kind === "integer");
}

export const questionOf = (statement: Statement): Question => ({
  statement: statement.term,
  binderNames: statement.binderNames,
  warnings: warningsOf(statement.term, locatorOf(statement)),
  explain: (counterexample) => ({
    model: [...counterexample].map(([{ name }, value]) => [name, showPlainValue(value)]),
  }),
});

export function readQuestion(text: string, file: string): Question {
  const start = { file, line: 1, column: 1 };
  try {
    return questionOf(readStatement(quoteText(text, start)));
  } catch (error) {
    throw error instanceof NotationError
      ? new InputError(error.site ?? start, error.reason)
      : error;
  }
}
