// Where the statements of a text are. It reads no token, so it does not need the engine.
import type { Heading, Outline } from "../format.ts";

export interface Passage extends Heading {
  readonly text: string;
}

interface Line {
  /** Without its comment. */
  readonly code: string;
  readonly followsBlank: boolean;
  /** Whether it is indented more than the first line of the passage before it. */
  readonly isIndented: boolean;
  /** Whether the passage before it has a bracket open. */
  readonly isNested: boolean;
}

const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const OPENS_WITH_QUANTIFIER = /^\s*(?:\/\/.*\n\s*)*(?:forall\b|exists\b|[∀∃])/;
const IS_CUT_SHORT =
  /(?:[^\p{L}\p{N}_'′")\];]|\b(?:forall|exists|if|then|else|let|in|not|match|with|bv)|[<>=/%][us]|>>a)$/u;
/** An infix operator, a keyword that goes on, or one more group of binders. */
const GOES_ON =
  /^\s*(?:!=|[^\s\p{L}\p{N}_"([~!¬∼#∀∃]|(?:then|else|in|with)\b|\([^():]*:[^()]*\)\s*(?:[,(]|$))/u;

const indentOf = (line: string): number => line.search(/\S/);

/** Cuts the text before each line that `opens` a passage, given the last line of code before it. */
function passagesIn(text: string, opens: (line: Line, previous: string) => boolean): Passage[] {
  const lines = text.split("\n");
  const spans: { first: number; last: number }[] = [];
  let [previous, followsBlank, depth] = ["", false, 0];
  for (const [index, line] of lines.entries()) {
    followsBlank ||= line.trim() === "";
    const code = line
      .replace(QUOTED, '""')
      .replace(/\/\/.*/, "")
      .trimEnd();
    if (code === "") continue;
    const isIndented = indentOf(line) > indentOf(lines[spans.at(-1)?.first ?? 0]);
    if (
      spans.length === 0 ||
      opens({ code, followsBlank, isIndented, isNested: depth > 0 }, previous)
    ) {
      spans.push({ first: index, last: index });
      depth = 0;
    } else spans[spans.length - 1].last = index;
    for (const [bracket] of code.matchAll(/[()[\]]/g)) depth += "([".includes(bracket) ? 1 : -1;
    [previous, followsBlank] = [code.slice(-20), false];
  }
  return spans.map(({ first, last }) => ({
    line: first + 1,
    text: lines.slice(first, last + 1).join("\n"),
  }));
}

/** A statement starts at a blank line or an unindented `forall`, unless the one before needs it. */
function opensStatement({ code, followsBlank, isNested }: Line, previous: string): boolean {
  if (IS_CUT_SHORT.test(previous)) return false;
  return /^(?:forall\b|∀)/.test(code) || (followsBlank && !isNested && !GOES_ON.test(code));
}

/** A term has one line, and those after it that are indented more. */
export const termsIn = (text: string): Passage[] =>
  passagesIn(text, ({ followsBlank, isIndented }) => followsBlank || !isIndented);

export const STATEMENTS = {
  name: "notation",
  recognises: (text) => OPENS_WITH_QUANTIFIER.test(text),
  isUnnamed: true,
  /** A text with no statement has one problem all the same, to carry the error. */
  problemsIn(text): Passage[] {
    const passages = passagesIn(text, opensStatement);
    return passages.length > 0 ? passages : [{ line: 1, text }];
  },
} satisfies Outline;
