// A question's statement as the text of a prop`…` template.
import type { Question } from "../../formats/format.ts";
import type { Term } from "../../kernel/index.ts";
import { forTemplate } from "../../language/notation/escapes.ts";
import {
  NotationError,
  printStatement,
  quoteText,
  readStatement,
} from "../../language/notation/index.ts";
import { LINE_END } from "../../language/notation/locate.ts";
import type { Stated } from "./tasks.ts";

const COLUMNS = 90;
const INDENT = "    ";
const WORD = /(?:"(?:[^"\\]|\\.)*"|[^\s"])+/g;

/** A long statement has its declarations, and each of its hypotheses, on lines of their own. */
function wrapped(text: string): string {
  if (text.length <= COLUMNS) return text;
  const lines = [""];
  let depth = 0;
  for (const word of text.match(WORD) ?? []) {
    const line = lines.pop() as string;
    const endsClause = depth === 0 && /(?:,| ->| in)$/.test(line);
    if (line && (endsClause || line.length + word.length >= COLUMNS)) {
      lines.push(line, endsClause ? word : `  ${word}`);
    } else lines.push(line ? `${line} ${word}` : word);
    for (const [token] of word.matchAll(/"(?:[^"\\]|\\.)*"|[()[\]]/g))
      depth += Number(/^[([]/.test(token)) - Number(/^[)\]]/.test(token));
  }
  return lines.join(`\n${INDENT}`);
}

/** Its lines stay as they are. Only a comment or a quoted name can hold what would end a template. */
const keptAsText = (text: string): string =>
  text.replaceAll("\t", "  ").split(LINE_END).map(forTemplate).join("\n");

function templateOf(statement: Term): string | undefined {
  const template = wrapped(forTemplate(printStatement(statement)));
  return readStatement(quoteText(template)).term === statement ? template : undefined;
}

/** The text reads back as the very same statement. If none does, this gives the reason. */
export function state({
  statement,
  widths = [],
  warnings = [],
  doubt,
  written,
}: Question): Stated | string {
  const passages = written?.passages?.map((each) => ({ ...each, text: keptAsText(each.text) }));
  if (passages) return { template: "", passages, widths, warnings };
  const cause = "the notation cannot state it";
  try {
    const [template, caveat] = [templateOf(statement), doubt?.()];
    if (template === undefined) return cause;
    return { template, widths, warnings: caveat ? [...warnings, caveat] : warnings };
  } catch (error) {
    if (error instanceof NotationError) return `${cause}: ${error.reason}`;
    throw error;
  }
}
