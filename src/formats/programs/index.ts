// Files of functions with contracts. They may also hold definitions and plain statements.
import type { Operator, Term } from "../../kernel/index.ts";
import {
  CannotEvaluate,
  type Counterexample,
  showPlainValue,
  warningsOf,
} from "../../language/evaluate/index.ts";
import { defineFunction } from "../../language/notation/definitions.ts";
import { cite, fail } from "../../language/notation/errors.ts";
import {
  locatorOf,
  NotationError,
  type Quoted,
  quoteText,
  type Statement,
} from "../../language/notation/index.ts";
import { LINE_END } from "../../language/notation/locate.ts";
import { registerOperator, withOperators } from "../../language/notation/names.ts";
import { elaborateStatement, reading } from "../../language/notation/read.ts";
import { RESERVED } from "../../language/notation/signatures.ts";
import { runTerm } from "../../language/programs/interpreter.ts";
import { type Item, parseFile } from "../../language/programs/parser.ts";
import { programOf } from "../../language/programs/reader.ts";
import { translate } from "../../language/programs/translate.ts";
import {
  type Format,
  InputError,
  type NamedProblem,
  type Passage,
  type Question,
} from "../format.ts";

/** Outside what a function requires, its definitions may run out of fuel, so it is really run. */
function isFalseAt(statement: Term, values: Counterexample): boolean {
  try {
    return runTerm(statement, values) === false;
  } catch (error) {
    if (error instanceof CannotEvaluate) return false;
    throw error;
  }
}

function questionOf(statement: Statement, written: Question["written"]): Question {
  return {
    statement: statement.term,
    binderNames: statement.binderNames,
    warnings: warningsOf(statement.term, locatorOf(statement)),
    explain: (values) =>
      isFalseAt(statement.term, values)
        ? { model: [...values].map(([{ name }, value]) => [name, showPlainValue(value)]) }
        : undefined,
    written,
  };
}

const failing = (name: string, line: number, error: InputError): NamedProblem => ({
  name,
  line,
  read: () => {
    throw error;
  },
});

class FileReader {
  readonly operators = new Map<string, Operator | undefined>();
  readonly faults: InputError[] = [];
  readonly #quoted: Quoted;
  readonly #passages: Passage[] = [];
  #statements = 0;
  #place = { offset: 0, line: 1 };

  constructor(
    readonly text: string,
    readonly file: string,
  ) {
    this.#quoted = quoteText(text, { file, line: 1, column: 1 });
  }

  problems(): NamedProblem[] {
    try {
      return parseFile(this.#quoted).flatMap((item) => this.#problemOf(item) ?? []);
    } catch (error) {
      return [this.#faulty("the file", 1, error)];
    }
  }

  #faulty(name: string, line: number, error: unknown): NamedProblem {
    if (!(error instanceof NotationError)) throw error;
    const fault = new InputError(error.site ?? { file: this.file, line, column: 1 }, error.reason);
    this.faults.push(fault);
    return failing(name, line, fault);
  }

  /** The items come in order, so each line is counted once. */
  #lineAt(offset: number): number {
    const passed = this.text.slice(this.#place.offset, offset).split(LINE_END).length - 1;
    this.#place = { offset, line: this.#place.line + passed };
    return this.#place.line;
  }

  /** A definition is no problem, unless it cannot be read. */
  #problemOf(item: Item): NamedProblem | undefined {
    const line = this.#lineAt(item.at.offset);
    const name = item.name ?? `statement ${++this.#statements}`;
    try {
      const read = reading(this.#quoted, () =>
        withOperators(this.operators, () => this.#read(item)),
      );
      return read && { name, line, read };
    } catch (error) {
      const isStatement = item.kind === "statement" || item.at.text === "theorem";
      if (item.name !== undefined && !isStatement) this.operators.set(item.name, undefined);
      return this.#faulty(name, line, error);
    }
  }

  #read(item: Item): (() => Question) | undefined {
    if (item.kind === "fault") throw item.error;
    const text = this.text.slice(item.at.offset, item.end);
    const passage = {
      kind: item.kind,
      text: text.replace(/^(?:define\s+(?=\S)|theorem\s[^:]*:\s*)/, ""),
    };
    if (item.kind === "statement") {
      const statement = elaborateStatement(item.syntax);
      const count = this.#passages.length;
      return () =>
        questionOf(statement, { passages: [...this.#passages.slice(0, count), passage] });
    }
    const { name } = item.syntax;
    if (this.operators.has(name.text)) fail(name, `${cite(name.text)} is defined twice`);
    if (item.kind === "definition") {
      this.operators.set(name.text, defineFunction(item.syntax).operator);
      this.#passages.push(passage);
      return undefined;
    }
    // In its file, a function may be called `add` or `rev`. In a certificate, that is the bundled one.
    const own = RESERVED.has(name.text) ? { ...name, text: `${name.text}'` } : name;
    const meaning = translate(programOf({ ...item.syntax, name: own }));
    this.operators.set(name.text, meaning.operators[0]);
    if (meaning.ends) this.operators.set(meaning.ends.name, meaning.ends);
    const count = this.#passages.push(passage);
    return () =>
      questionOf(meaning.contract, { meaning, passages: this.#passages.slice(0, count) });
  }
}

/** Lets later texts in this thread call what a file defines. It returns the file's first fault. */
export function registerFile(text: string, file: string): InputError | undefined {
  const reader = new FileReader(text, file);
  reader.problems();
  for (const operator of reader.operators.values()) {
    if (operator) registerOperator(operator, () => ({ file, line: 1, column: 1 }));
  }
  return reader.faults[0];
}

export const programs: Format = {
  name: "programs",
  extension: /\.aw$/i,
  recognises: (text) => /^\s*function\s[^{};]*\breturns\b/m.test(text.slice(0, 100_000)),
  resembles: (text) => /^[^\S\r\n]*(?:func\w*\s+\w|(?:ensures|invariant)\s)/m.test(text),
  problemsIn(text, file) {
    const problems = new FileReader(text, file).problems();
    const site = { file, line: 1, column: 1 };
    const empty = (): InputError =>
      new InputError(site, "there is no function or statement to prove");
    return problems.length > 0 ? problems : [failing("the file", 1, empty())];
  },
};
