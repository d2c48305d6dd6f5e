// Finds where a file's functions, types, attribute groups and metadata are. Nothing here can fail.
import { InputError } from "../../format.ts";
import { nameOf, type Token, Tokens } from "./tokens.ts";

/** Where a function is written. */
export interface Place {
  readonly name: string;
  readonly source: string;
  readonly start: Token;
  /** The offset after its last token. */
  readonly end: number;
}

/** What follows a function's name, if a body does. */
const OPENS_BODY = /\s*\([^\r\n]*\)[^\r\n{]*\s*\{/y;
const BIG_ENDIAN_TRIPLE =
  /^"?(\w+(eb|_be)|(powerpc|ppc|mips)(32|64)?|mipsisa\d+r6|sparc(v9|64)?|s390x|systemz|m68k|lanai|tce)(-|"|$)/;

/** The layout decides. Without one, LLVM takes that of the triple. */
export const isBigEndian = (layout?: string, triple?: string): boolean =>
  layout === undefined ? BIG_ENDIAN_TRIPLE.test(triple ?? "") : /(^"?|-)E(-|"|$)/.test(layout);

/** Takes what follows a function's name. Gives the offset after it. */
function endOfBody(tokens: Tokens): number {
  for (let depth = 0; !tokens.sees("") && !tokens.sees("define"); ) {
    const { text, offset } = tokens.take();
    if (text === "(" || text === "{") depth++;
    else if ((text === ")" || text === "}") && --depth === 0 && text === "}") return offset + 1;
  }
  return tokens.next.offset;
}

export class Module {
  readonly functions: Place[] = [];
  /** Where each function is first declared or defined. */
  readonly headers = new Map<string, Token>();
  /** The strings after `target datalayout` and `target triple`. */
  readonly target = new Map<string, string>();
  /** Where each `#0`, `!0` and `%type` is defined. */
  readonly #named = new Map<string, Token[]>();
  readonly #read = new Map<string, unknown>();

  constructor(
    readonly source: string,
    readonly file: string,
  ) {
    let opener: Token | undefined;
    let firstInLine: Token | undefined;
    for (const tokens = Tokens.of(source, file); !tokens.sees(""); ) {
      const token = tokens.take();
      const { text } = token;
      if (token.line !== firstInLine?.line) firstInLine = token;
      if (text === "define" || text === "declare") opener = token;
      else if (text.startsWith("@")) {
        OPENS_BODY.lastIndex = token.offset + text.length;
        // A function whose `define` is misspelt must not go unnoticed.
        const start = opener ?? (OPENS_BODY.test(source) ? firstInLine : undefined);
        if (start) this.#addFunction(nameOf(token), start, tokens);
        opener = undefined;
      } else if (tokens.sees("=")) this.#addDefinition(token, tokens.following);
    }
  }

  #addFunction(name: string, start: Token, tokens: Tokens): void {
    if (!this.headers.has(name)) this.headers.set(name, start);
    if (start.text === "declare") return;
    this.functions.push({ name, source: this.source, start, end: endOfBody(tokens) });
  }

  #addDefinition(token: Token, value: string): void {
    if (token.text === "datalayout" || token.text === "triple") this.target.set(token.text, value);
    if (!/^[#!]\d+$/.test(token.text) && value !== "type") return;
    const known = this.#named.get(nameOf(token));
    if (known) known.push(token);
    else this.#named.set(nameOf(token), [token]);
  }

  get isBigEndian(): boolean {
    return isBigEndian(this.target.get("datalayout"), this.target.get("triple"));
  }

  /** What stands after the `=` in each definition of a group, a node or a type. */
  definitionsOf(name: string): Tokens[] {
    return (this.#named.get(name) ?? []).map((place) => {
      const tokens = new Tokens(this.source, place);
      tokens.take();
      tokens.take();
      return tokens;
    });
  }

  /** Reads something just once, however many functions refer to it. */
  shared<T>(key: string, read: () => T): T {
    if (!this.#read.has(key)) {
      try {
        this.#read.set(key, read());
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.#read.set(key, error);
      }
    }
    const outcome = this.#read.get(key);
    if (outcome instanceof InputError) throw outcome;
    return outcome as T;
  }
}
