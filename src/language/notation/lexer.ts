import { cite, fail, NotationError } from "./errors.ts";
import { checkLimit } from "./limits.ts";
import { flatText, type Place, type Quoted, VALUE_MARK } from "./quoted.ts";

export interface Token extends Place {
  /** Keywords are symbols. A `value` is an interpolation. */
  readonly kind: "symbol" | "name" | "numeral" | "value" | "end";
  /** A symbol is in its ASCII spelling. */
  readonly text: string;
  /** As it was written. */
  readonly length: number;
  readonly value?: unknown;
}

const KEYWORDS = new Set("forall exists if then else let in not true false match with".split(" "));

const SPELLINGS: Readonly<Record<string, string>> = {
  ...{ "∀": "forall", "∃": "exists", "¬": "not", "∧": "/\\", "∨": "\\/", "≠": "!=" },
  ...{ "→": "->", "⇒": "->", "⟶": "->", "⟹": "->", "↔": "<->", "⇔": "<->", "⟷": "<->" },
  ...{ "⟺": "<->", "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≪": "<<", "≫": ">>" },
  ...{ "−": "-", "·": "*", "⋅": "*", "×": "*", "÷": "/", "⊕": "^", "∼": "~", "∷": "::" },
  // Doubled backslashes, as people write them in ordinary strings.
  ...{ "/\\\\": "/\\", "\\\\/": "\\/" },
};

const MISTAKES: Readonly<Record<string, string>> = {
  "&&": "write `/\\` for conjunction",
  "||": "write `\\/` for disjunction",
  "==": "write `=` for equality",
  "!": "write `not` for negation, or `~` for a vector's complement",
  "<>": "write `!=` for disequality",
  "<=>": "write `<->` for equivalence",
  ">>>": "write `>>` for the logical shift, and `>>a` for the arithmetic one",
  "/*": "a comment starts with `//`",
  "**": "write `pow2(i)` for a power of two",
  "?": "write `if c then a else b` for a conditional",
  $: "a backslash just before an interpolation turns it off, so put a space after `/\\`",
};

/** The letters that may follow a symbol, as in `<u` and `>>a`. */
const SUFFIXES: Readonly<Record<string, string>> = {
  ...{ "<": "us", "<=": "us", ">": "us", ">=": "us" },
  ...{ ">>": "a", "/": "s", "%": "s" },
};
const SUBSCRIPTS: Readonly<Record<string, string>> = { ᵤ: "u", ₛ: "s", ₐ: "a" };

/** A third of all tokens, and part of no longer one. */
const BRACKETS = "()[],{};";
const BLANK = /(?:\s+|\/\/[^\n\r]*)/y;
const REST_OF_LINE = /[\s\S][^\n\r]*/y;
const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_'′]*/uy;
const QUOTED_NAME = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
const NUMERAL = /[\d#]\w*/y;
const WELL_FORMED_NUMERAL = /^(?:\d+|[0#]x[\da-fA-F]+|[0#]b[01]+)$/;
/** As in C: `0X10`, or `2UL`, whose suffix says nothing here, since a numeral takes its neighbour's type. */
const C_NUMERAL = /^(\d+|0x[\da-f]+|0b[01]+)(?:u?l{0,2}|l{1,2}u)$/i;
const SYMBOL =
  /<->|<=>|>>>|->|=>|<=|>=|!=|<<|>>|::|:=|\.\.|\+\+|\/\\\\?|\\\\?\/|&&|\|\||==|<>|\*\*|\/\*|./suy;
const PUNCTUATION = /^[-+*/\\%&|^~<>=!:,.()[\]]+$/;
const OPERAND_START = /(?!(?:then|else|in|with)(?![\p{L}\p{N}_']))[\p{L}\d_#"([~∼¬∀∃\ufffc]/uy;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
}

function skipBlanks(text: string, offset: number): number {
  let end = offset;
  for (BLANK.lastIndex = end; BLANK.test(text); ) end = BLANK.lastIndex;
  return end;
}

/** A name as the lexer reads it back: in double quotes, unless it is a plain identifier. */
export function spellName(name: string): string {
  const isPlain = matchAt(NAME, name, 0) === name && !KEYWORDS.has(name);
  return isPlain ? name : JSON.stringify(name);
}

/** In `x /s y` the letter belongs to the operator. In `x/s = y` and `x/s - 1` it is a variable. */
function isSuffix(text: string, start: number, letter: number): boolean {
  if (matchAt(NAME, text, letter)?.length !== 1) return false;
  const next = skipBlanks(text, letter + 1);
  if (text[next] !== "-" && text[next] !== "−") return !!matchAt(OPERAND_START, text, next);
  if (text[next + 1] === ">" || next === letter + 1) return false;
  return /\s/.test(text[start - 1] ?? "") || !/\s/.test(text[next + 1] ?? "");
}

/** The symbol's ASCII spelling, and its length as written. */
function readSymbol(text: string, place: Place): [string, number] {
  const written = matchAt(SYMBOL, text, place.offset) as string;
  const symbol = SPELLINGS[written] ?? written;
  if (MISTAKES[symbol]) fail(place, `${cite(symbol)} is not an operator: ${MISTAKES[symbol]}`);
  if (symbol === "\\" || !(SPELLINGS[written] || PUNCTUATION.test(symbol))) {
    const code = (written.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
    const shown = /\p{C}/u.test(written) ? "" : ` ${cite(written)}`;
    fail(place, `unexpected character${shown} (U+${code})`);
  }
  const end = place.offset + written.length;
  const subscript = SUBSCRIPTS[text[end]];
  const letter = subscript ?? text[end];
  const hasSuffix =
    SUFFIXES[symbol]?.includes(letter) && (subscript || isSuffix(text, place.offset, end));
  return hasSuffix ? [symbol + letter, written.length + 1] : [symbol, written.length];
}

function readQuotedName(text: string, place: Place): [string, number] {
  const written = matchAt(QUOTED_NAME, text, place.offset) ?? "";
  try {
    return [JSON.parse(written), written.length];
  } catch {
    return fail(place, "a name in double quotes must be a complete JSON string");
  }
}

function readToken(text: string, place: Place): [Token["kind"], string, number] {
  if (BRACKETS.includes(text[place.offset])) return ["symbol", text[place.offset], 1];
  const name = matchAt(NAME, text, place.offset);
  if (name) return [KEYWORDS.has(name) ? "symbol" : "name", name, name.length];
  const numeral = matchAt(NUMERAL, text, place.offset);
  if (numeral) {
    if (/^#(?![xb][\da-f]*$)/i.test(numeral))
      fail(place, "`#` starts a numeral such as `#xff`; a comment starts with `//`");
    checkLimit("digits", numeral.replace(/^[0#][xb]/, "").length, place);
    const plain = WELL_FORMED_NUMERAL.test(numeral) ? numeral : C_NUMERAL.exec(numeral)?.[1];
    return ["numeral", plain ?? fail(place, `${cite(numeral)} is not a numeral`), numeral.length];
  }
  if (text[place.offset] === '"') return ["name", ...readQuotedName(text, place)];
  return ["symbol", ...readSymbol(text, place)];
}

/** With `goesOn`, what is no token becomes an empty symbol, whose value is the error. */
export function tokenize(quoted: Quoted, goesOn = false): Token[] {
  const source = flatText(quoted);
  checkLimit("characters", source.length, { quoted, offset: 0 });
  const values = new Map<number, unknown>();
  let mark = -1;
  for (const [index, value] of quoted.values.entries()) {
    mark += quoted.strings[index].length + 1;
    values.set(mark, value);
  }

  const tokens: Token[] = [];
  let end = 0;
  for (
    let offset = skipBlanks(source, 0);
    offset < source.length;
    offset = skipBlanks(source, end)
  ) {
    try {
      const [kind, text, length] = values.has(offset)
        ? (["value", VALUE_MARK, 1] as const)
        : readToken(source, { quoted, offset });
      tokens.push({ kind, text, quoted, offset, length, value: values.get(offset) });
      end = offset + length;
    } catch (error) {
      if (!goesOn || !(error instanceof NotationError)) throw error;
      tokens.push({ kind: "symbol", text: "", quoted, offset, length: 0, value: error });
      end = offset + (matchAt(REST_OF_LINE, source, offset) as string).length;
    }
  }
  tokens.push({ kind: "end", text: "", quoted, offset: end, length: 0, value: undefined });
  return tokens;
}
