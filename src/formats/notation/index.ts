// Statements in the notation, as problems.

import { showPlainValue, warningsOf } from "../../language/evaluate/index.ts";
import {
  locatorOf,
  NotationError,
  quoteText,
  readStatement,
  type Statement,
} from "../../language/notation/index.ts";
import { type Format, InputError, type Question } from "../format.ts";
import { type Passage, STATEMENTS } from "./outline.ts";

export const questionOf = (statement: Statement): Question => ({
  statement: statement.term,
  binderNames: statement.binderNames,
  warnings: warningsOf(statement.term, locatorOf(statement)),
  explain: (counterexample) => ({
    model: [...counterexample].map(([{ name }, value]) => [name, showPlainValue(value)]),
  }),
});

function readQuestion({ text, line }: Passage, file: string): Question {
  const start = { file, line, column: 1 };
  try {
    return questionOf(readStatement(quoteText(text, start)));
  } catch (error) {
    throw error instanceof NotationError
      ? new InputError(error.site ?? start, error.reason)
      : error;
  }
}

export const notation: Format = {
  ...STATEMENTS,
  problemsIn: (text, file) =>
    STATEMENTS.problemsIn(text).map((passage) => ({
      line: passage.line,
      read: () => readQuestion(passage, file),
    })),
};
