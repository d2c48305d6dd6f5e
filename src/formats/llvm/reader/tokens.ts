// LLVM's tokens, read on demand from any place in a file.
import type { Site } from "../../../language/notation/site.ts";
import { InputError } from "../../format.ts";

export interface Token extends Site {
  /** Empty at the end of the file. */
  readonly text: string;
  readonly offset: number;
}

/** White space and comments. */
const BLANK = /\s+|;[^\r\n]*|\/\*[\s\S]*?\*\//y;
const [CARRIAGE_RETURN, LINE_FEED] = [13, 10];
/** A name, word or numeral, with the colon of a label; or any one character. */
const TOKEN = /[%@]?"[^"\r\n]*"?:?|[%@!#]?[-\w$.]+:?|./suy;
const LONGEST_CITED = 40;

export function fail({ file, line, column }: Site, cause: string): never {
  throw new InputError({ file, line, column }, cause);
}

/** Code that may well be valid, but is out of scope. In a whole module, its function is skipped. */
export class Unsupported extends InputError {}

export function refuse({ file, line, column }: Site, cause: string): never {
  throw new Unsupported({ file, line, column }, cause);
}

export const unsupported = (site: Site, subject: string): never =>
  refuse(site, `${subject} not supported`);

export function cite(text: string): string {
  if (text === "") return "the end of the file";
  return `\`${text.length > LONGEST_CITED ? `${text.slice(0, LONGEST_CITED)}…` : text}\``;
}

/** `%"x"` is `%x`, but `%"0"` is not `%0`. */
export const nameOf = ({ text }: Pick<Token, "text">): string =>
  text.replace(/^([%@])"([-a-zA-Z$._][-\w$.]*)"$/, "$1$2");

export class Tokens {
  #next: Token;

  constructor(
    readonly source: string,
    from: Token,
  ) {
    this.#next = from;
  }

  static of(source: string, file: string, line = 1): Tokens {
    const tokens = new Tokens(source, { text: "", offset: 0, file, line, column: 1 });
    tokens.take();
    return tokens;
  }

  get next(): Token {
    return this.#next;
  }

  take(): Token {
    const { source, next: last } = this;
    let [offset, line] = [last.offset + last.text.length, last.line];
    let lineStart = last.offset - last.column + 1;
    for (BLANK.lastIndex = offset; BLANK.test(source); ) {
      for (; offset < BLANK.lastIndex; offset++) {
        const code = source.charCodeAt(offset);
        const endsLine =
          code === LINE_FEED ||
          (code === CARRIAGE_RETURN && source.charCodeAt(offset + 1) !== LINE_FEED);
        if (endsLine) [line, lineStart] = [line + 1, offset + 1];
      }
    }
    TOKEN.lastIndex = offset;
    const text = TOKEN.exec(source)?.[0] ?? "";
    this.#next = { text, offset, file: last.file, line, column: offset - lineStart + 1 };
    return last;
  }

  /** The text of the token after the next. */
  get following(): string {
    const ahead = new Tokens(this.source, this.#next);
    ahead.take();
    return ahead.next.text;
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
      if (items.length === most) refuse(this.#next, `this list is past the limit of ${most} items`);
      items.push(item());
    }
    return items;
  }

  /** Takes a `(` and all up to its `)`, if one comes next. */
  parenthesised(): string[] {
    const texts: string[] = [];
    for (let depth = 0; depth > 0 || this.sees("("); ) {
      if (this.sees("") || this.sees("define")) this.expected("`)`");
      const { text } = this.take();
      texts.push(text);
      if (text === "(") depth++;
      else if (text === ")") depth--;
    }
    return texts;
  }
}
