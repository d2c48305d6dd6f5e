// Finds where a file's functions, attribute groups and metadata are. Nothing here can fail.
import { InputError } from "../format.ts";
import { nameOf, type Token, Tokens } from "./tokens.ts";

export interface Place {
  readonly name: string;
  readonly start: Token;
}

export class Module {
  readonly functions: Place[] = [];
  /** Where each `#0` and `!0` is defined. */
  readonly #numbered = new Map<string, Token[]>();
  readonly #read = new Map<string, unknown>();

  constructor(
    readonly source: string,
    file: string,
  ) {
    let start: Token | undefined;
    for (const tokens = Tokens.of(source, file); !tokens.sees(""); ) {
      const token = tokens.skip();
      if (token.text === "define") start = token;
      else if (start && token.text.startsWith("@")) {
        this.functions.push({ name: nameOf(token), start });
        start = undefined;
      } else if (tokens.sees("=") && /^[#!]\d+$/.test(token.text)) {
        const known = this.#numbered.get(token.text);
        if (known) known.push(token);
        else this.#numbered.set(token.text, [token]);
      }
    }
  }

  /** Reads the definitions of a group or a node just once, however many functions refer to it. */
  numbered<T>(name: string, read: (definitions: Tokens[]) => T): T {
    if (!this.#read.has(name)) {
      const places = this.#numbered.get(name) ?? [];
      try {
        this.#read.set(name, read(places.map((place) => new Tokens(this.source, place))));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.#read.set(name, error);
      }
    }
    const outcome = this.#read.get(name);
    if (outcome instanceof InputError) throw outcome;
    return outcome as T;
  }
}
