// A formula that was typed as an argument, where a path would stand. It need declare no variable.
import { readSubject } from "../../api/synthesis/simplify/read.ts";
import { freeVariables } from "../../kernel/index.ts";
import {
  addGuards,
  NotationError,
  printStatement,
  quoteText,
} from "../../language/notation/index.ts";
import { printable } from "../../runtime/system/text.ts";

/** The statement that it stands for, with the types that `simplify` would give. It says which. */
export function declared(text: string): string {
  try {
    const subject = readSubject(quoteText(text), []);
    if (subject.term.sort !== "Bool" || freeVariables(subject.term).length === 0) return text;
    const statement = printStatement(
      addGuards(subject.widths, subject.term, subject.otherWidths),
      subject.binderNames,
    );
    const lines = [`read as: ${statement}`, ...subject.warnings.map((each) => `warning: ${each}`)];
    process.stderr.write(`${printable(lines.join("\n"))}\n`);
    return statement;
  } catch (error) {
    // Reading it as a statement reports the cause.
    if (error instanceof NotationError) return text;
    throw error;
  }
}
