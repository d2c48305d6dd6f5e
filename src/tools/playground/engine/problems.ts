// From the editor's text to its problems, in any format.
import { InputError, type NamedProblem } from "../../../formats/format.ts";
import { formatNamed, formatOf } from "../../../formats/index.ts";
import { readCommands } from "../../../formats/smtlib/index.ts";
import { questionOfCheck } from "../../../formats/smtlib/question.ts";
import { type Quoted, quoteText } from "../../../language/notation/index.ts";
import { FILE, type Heading, type Input } from "../protocol.ts";

const SMTLIB_COMMAND = /^[^\S\n]*\(\s*(?:check-sat|assert\s|declare-(?:const|fun)\s|set-logic\s)/m;
const OPENS_STATEMENT = /^(?:forall\b|∀)/;
/** A line that ends so cannot end a statement. */
const IS_CUT_SHORT = /(?:[^\p{L}\p{N}_'′")\]]|\b(?:not|then|else|in))$/u;

export function formatOfInput({ mode, format, text }: Input): string {
  if (mode === "simplify") return "notation";
  if (format) return format;
  return SMTLIB_COMMAND.test(text) ? "smtlib" : (formatOf(FILE, text)?.name ?? "notation");
}

/** A statement or a term in the notation. */
export interface Passage extends Heading {
  readonly quoted: Quoted;
}

const opensStatement = (code: string, previous: string): boolean =>
  OPENS_STATEMENT.test(code) && !IS_CUT_SHORT.test(previous);

/** A statement ends at a blank line, or where a finished line has an unindented `forall` after it. */
export const statementsIn = (text: string): Passage[] => passagesIn(text, opensStatement);

/** A term has one line, and any indented lines after that. */
export const termsIn = (text: string): Passage[] => passagesIn(text, (code) => /^\S/.test(code));

function passagesIn(text: string, opens: (code: string, previous: string) => boolean): Passage[] {
  const lines = text.split("\n");
  const spans: { first: number; last: number }[] = [];
  let previous: string | undefined;
  for (const [index, line] of lines.entries()) {
    if (line.trim() === "") previous = undefined;
    const code = line.replace(/("(?:[^"\\]|\\.)*")|\/\/.*/g, "$1").trimEnd();
    if (code === "") continue;
    if (previous === undefined || opens(code, previous)) {
      spans.push({ first: index, last: index });
    } else spans[spans.length - 1].last = index;
    previous = code;
  }
  return spans.map(({ first, last }) => ({
    name: "",
    line: first + 1,
    quoted: quoteText(lines.slice(first, last + 1).join("\n"), {
      file: FILE,
      line: first + 1,
      column: 1,
    }),
  }));
}

function failing(error: InputError): NamedProblem {
  const read = (): never => {
    throw error;
  };
  return { name: "", line: error.site.line, read };
}

function checksIn(text: string): NamedProblem[] {
  const { checks, error } = readCommands(text, FILE);
  const problems = checks.map((check, index) => ({
    name: checks.length > 1 ? `check-sat ${index + 1}` : "check-sat",
    line: check.site().line,
    read: () => questionOfCheck(check),
  }));
  return error ? [...problems, failing(error)] : problems;
}

/** The problems of a text in any format but the notation. */
export function problemsIn(text: string, format: string): readonly NamedProblem[] {
  if (text.trim() === "") return [];
  if (format === "smtlib") return checksIn(text);
  const problems = formatNamed(format)?.problemsIn(text, FILE) ?? [];
  if (problems.length > 0) return problems;
  return [failing(new InputError({ file: FILE, line: 1, column: 1 }, "the text has no rule"))];
}
