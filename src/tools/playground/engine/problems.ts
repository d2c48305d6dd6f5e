// From the editor's text to its problems, in any format.
import { type Format, InputError, type NamedProblem } from "../../../formats/format.ts";
import { formatNamed, likelyFormatOf } from "../../../formats/index.ts";
import { notation } from "../../../formats/notation/index.ts";
import { FILE, type Input } from "../protocol.ts";

export function formatOfInput({ mode, format, text }: Input): Format {
  if (mode === "simplify") return notation;
  return formatNamed(format) ?? likelyFormatOf(FILE, text) ?? notation;
}

function noRule(): never {
  throw new InputError({ file: FILE, line: 1, column: 1 }, "the text has no rule");
}

/** An editor with nothing but comments in it is no mistake. */
export function problemsIn(text: string, format: Format): readonly NamedProblem[] {
  if (text.split("\n").every((line) => /^\s*(?:$|\/\/|;)/.test(line))) return [];
  const problems = format.problemsIn(text, FILE);
  return problems.length > 0 ? problems : [{ line: 1, read: noRule }];
}
