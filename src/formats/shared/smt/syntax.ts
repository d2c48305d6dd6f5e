// The lexicon and S-expressions of SMT-LIB 2.6. Reading needs no stack, however deep the input.
import { excerpt, fail } from "./errors.ts";
import { MAX_COMMAND_SIZE, MAX_DIGITS, MAX_NESTING } from "./limits.ts";

export interface Atom {
  /** "reserved" is a word such as `let`. Between bars it is an ordinary symbol. */
  readonly kind:
    | "symbol"
    | "reserved"
    | "keyword"
    | "numeral"
    | "decimal"
    | "binary"
    | "hexadecimal"
    | "string";
  /** A symbol without its bars, a string without its quotes, or anything else as written. */
  readonly text: string;
  readonly offset: number;
}

export interface List {
  readonly kind: "list";
  readonly items: readonly Expression[];
  readonly offset: number;
}

export type Expression = Atom | List;

const RESERVED = new Set(["!", "_", "as", "let", "exists", "forall", "match", "par"]);
const SIMPLE_SYMBOL = /^[A-Za-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/;
const LITERALS: readonly (readonly [Atom["kind"], RegExp])[] = [
  ["numeral", /^\d+$/],
  ["decimal", /^\d+\.\d+$/],
  ["binary", /^#b[01]+$/],
  ["hexadecimal", /^#x[\da-fA-F]+$/],
  ["keyword", /^:[\w~!@$%^&*+=<>.?/-]+$/],
];
// Beyond the standard, any Unicode space is blank: pasted text is full of no-break spaces.
const BLANK = /\s+|;[^\r\n]*/y;
const WORD = /[^\s();|"]+/y;

function classify(text: string, offset: number): Atom {
  if (SIMPLE_SYMBOL.test(text)) {
    return { kind: RESERVED.has(text) ? "reserved" : "symbol", text, offset };
  }
  const kind = LITERALS.find(([, pattern]) => pattern.test(text))?.[0];
  if (kind && kind !== "keyword" && text.replace(/^#.|\./, "").length > MAX_DIGITS) {
    fail({ offset }, `this literal is longer than the limit of ${MAX_DIGITS} digits`);
  }
  if (kind) return { kind, text, offset };
  const stray = /[^\w~!@$%^&*+=<>.?/#:-]/u.exec(text);
  if (!stray) return fail({ offset }, `${excerpt(text)} is neither a symbol nor a literal`);
  const code = stray[0].codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  const cause = `the character ${excerpt(stray[0])} (U+${code}) is allowed only between bars`;
  return fail({ offset: offset + stray.index }, cause);
}

/** The atom that starts at `start` in `text`, and where it ends. */
function atomAt(text: string, start: number, origin: number): readonly [Atom, number] {
  const offset = origin + start;
  if (text[start] === "|") {
    const end = text.indexOf("|", start + 1);
    if (end < 0) fail({ offset }, "this quoted symbol has no closing bar");
    return [{ kind: "symbol", text: text.slice(start + 1, end), offset }, end + 1];
  }
  if (text[start] === '"') {
    let end = text.indexOf('"', start + 1);
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
    if (end < 0) fail({ offset }, "this string has no closing quote");
    const content = text.slice(start + 1, end).replaceAll('""', '"');
    return [{ kind: "string", text: content, offset }, end + 1];
  }
  WORD.lastIndex = start;
  WORD.test(text);
  return [classify(text.slice(start, WORD.lastIndex), offset), WORD.lastIndex];
}

/**
 * The top-level expressions, one at a time, so that a fault spares those before it.
 * `origin` is the offset of `text`, if it is a part of a script.
 */
export function* expressions(text: string, origin = 0): Generator<Expression> {
  const unclosed: { kind: "list"; items: Expression[]; offset: number }[] = [];
  let [position, size] = [0, 0];
  while (position < text.length) {
    BLANK.lastIndex = position;
    if (BLANK.test(text)) {
      position = BLANK.lastIndex;
      continue;
    }
    const offset = origin + position;
    if (text[position] === "(") {
      if (unclosed.length === MAX_NESTING) {
        fail({ offset }, `the nesting is deeper than the limit of ${MAX_NESTING}`);
      }
      unclosed.push({ kind: "list", items: [], offset });
      position++;
      continue;
    }
    let finished: Expression;
    if (text[position] === ")") {
      finished = unclosed.pop() ?? fail({ offset }, "this ) closes nothing");
      position++;
    } else [finished, position] = atomAt(text, position, origin);
    if (unclosed.length === 0) {
      size = 0;
      yield finished;
    } else if (++size > MAX_COMMAND_SIZE) {
      fail(unclosed[0], `this command has more than the limit of ${MAX_COMMAND_SIZE} parts`);
    } else unclosed[unclosed.length - 1].items.push(finished);
  }
  if (unclosed.length > 0) {
    fail(unclosed[0], `this ( is never closed: the input ends with ${unclosed.length} still open`);
  }
}

export function isReserved(expression: Expression | undefined, word: string): boolean {
  return expression?.kind === "reserved" && expression.text === word;
}

export function symbolOf(expression: Expression, what: string): string {
  return expression.kind === "symbol" ? expression.text : fail(expression, `expected ${what}`);
}

/** The items of a list, which must number `count` if that is given. */
export function itemsOf(
  expression: Expression,
  shape: string,
  count?: number,
): readonly Expression[] {
  const fits =
    expression.kind === "list" && (count ?? expression.items.length) === expression.items.length;
  return fits ? expression.items : fail(expression, `expected ${shape}`);
}

/** A name as SMT-LIB spells it: between bars if it needs them. */
export function showSymbol(name: string): string {
  return SIMPLE_SYMBOL.test(name) && !RESERVED.has(name) ? name : `|${name}|`;
}

export function showExpression(expression: Expression): string {
  if (expression.kind === "list") return `(${expression.items.map(showExpression).join(" ")})`;
  if (expression.kind === "string") return `"${expression.text.replaceAll('"', '""')}"`;
  return expression.kind === "symbol" ? showSymbol(expression.text) : expression.text;
}
