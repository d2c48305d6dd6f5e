// LLVM's tokens, read on demand from any place in a file.
import type { Site } from "../../language/notation/site.ts";
import { InputError } from "../format.ts";

export interface Token extends Site {
  /** Empty at the end of the file. */
  readonly text: string;
  readonly offset: number;
}

const BLANK = /[^\S\r\n]+|;[^\r\n]*|(\r\n?|\n)/y;
/** A name, word or numeral, with the colon of a label; or any one character. */
const TOKEN = /[%@]?"[^"\r\n]*"?:?|[%@!#]?[-\w$.]+:?|./suy;
const LONGEST_CITED = 40;

export function fail({ file, line, column }: Site, cause: string): never {
  throw new InputError({ file, line, column }, cause);
}

export function cite(text: string): string {
  if (text === "") return "the end of the file";
  return `\`${text.length > LONGEST_CITED ? `${text.slice(0, LONGEST_CITED)}…` : text}\``;
}

/** `%"x"` is `%x`, but `%"0"` is not `%0`. */
export const nameOf = ({ text }: Token): string =>
  text.replace(/^([%@])"([-a-zA-Z$._][-\w$.]*)"$/, "$1$2");

export class Tokens {
  #next: Token;
  #taken: Token[] = [];

  constructor(
    readonly source: string,
    from: Token,
  ) {
    this.#next = from;
  }

  static of(source: string, file: string): Tokens {
    const tokens = new Tokens(source, { text: "", offset: 0, file, line: 1, column: 1 });
    tokens.skip();
    return tokens;
  }

  get next(): Token {
    return this.#next;
  }

  /** Moves on, and leaves the token out of `taken`. */
  skip(): Token {
    const { source, next: last } = this;
    let [offset, line] = [last.offset + last.text.length, last.line];
    let lineStart = last.offset - last.column + 1;
    for (;;) {
      BLANK.lastIndex = offset;
      const blank = BLANK.exec(source);
      if (!blank) break;
      offset = BLANK.lastIndex;
      if (blank[1]) [line, lineStart] = [line + 1, offset];
    }
    TOKEN.lastIndex = offset;
    const text = TOKEN.exec(source)?.[0] ?? "";
    this.#next = { text, offset, file: last.file, line, column: offset - lineStart + 1 };
    return last;
  }

  take(): Token {
    this.#taken.push(this.#next);
    return this.skip();
  }

  /** The tokens taken since the last call. */
  taken(): Token[] {
    return this.#taken.splice(0);
  }

  sees(wanted: string | RegExp): boolean {
    return typeof wanted === "string" ? this.#next.text === wanted : wanted.test(this.#next.text);
  }

  accept(wanted: string | RegExp): Token | undefined {
    return this.sees(wanted) ? this.take() : undefined;
  }

  expect(wanted: string | RegExp, what: string = `\`${wanted}\``): Token {
    return this.accept(wanted) ?? this.expected(what);
  }

  expected(what: string): never {
    return fail(this.#next, `expected ${what}, but found ${cite(this.#next.text)}`);
  }

  /** Items with commas between them, and then `close`. */
  list<T>(close: string, most: number, item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      if (items.length > 0) this.expect(",", `\`,\` or \`${close}\``);
      if (items.length === most) fail(this.#next, `this list is past the limit of ${most} items`);
      items.push(item());
    }
    return items;
  }

  /** Passes over a `(` and all up to its `)`, if one comes next. */
  skipParentheses(): void {
    for (let depth = 0; depth > 0 || this.sees("("); ) {
      if (this.sees("") || this.sees("define")) this.expected("`)`");
      const { text } = this.skip();
      if (text === "(") depth++;
      else if (text === ")") depth--;
    }
  }
}
