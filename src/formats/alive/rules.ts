// Finds where each rule of a file is. Nothing here can fail, so one bad rule hides no other.
export interface Line {
  readonly file: string;
  readonly number: number;
  /** Without its comment. */
  readonly text: string;
}

export interface RuleText {
  readonly name: string;
  readonly start: Line;
  /** Those that are not blank, after the name. */
  readonly lines: Line[];
}

export const isArrow = ({ text }: Line): boolean => text.trim() === "=>";
export const isPrecondition = ({ text }: Line): boolean => /^\s*Pre:/.test(text);

/** A rule without a name goes by its position, as in Alive. */
export function rulesIn(text: string, file: string): RuleText[] {
  const rules: RuleText[] = [];
  let isInTarget = false;
  for (const [index, written] of text.split(/\r\n|\r|\n/).entries()) {
    const line = { file, number: index + 1, text: written.split(";", 1)[0] };
    if (line.text.trim() === "") continue;
    const name = /^\s*Name:(.*)/s.exec(written)?.[1].trim();
    if (name !== undefined || rules.length === 0 || (isInTarget && isPrecondition(line))) {
      rules.push({ name: name || `${rules.length + 1}`, start: line, lines: [] });
      isInTarget = false;
    }
    if (name === undefined) rules[rules.length - 1].lines.push(line);
    isInTarget ||= isArrow(line);
  }
  return rules;
}
