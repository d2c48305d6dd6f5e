// The words of a certificate, line by line, and errors that say where they are.

export const MAX_LINE_LENGTH = 2 ** 27;

/** `malformed`: it cannot be read as a certificate. `invalid`: it can, and it proves nothing. */
export type Fault = "malformed" | "invalid";

export class CertificateError extends Error {
  override readonly name = "CertificateError";
  constructor(
    readonly fault: Fault,
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

const LONGEST_QUOTE = 40;

export const quoted = (word: string): string =>
  JSON.stringify(word.length > LONGEST_QUOTE ? `${word.slice(0, LONGEST_QUOTE)}…` : word);

export class Words {
  #line = 0;
  #words: readonly string[] = [];
  #position = 0;
  readonly #lines: Iterator<string>;

  constructor(lines: Iterable<string>) {
    this.#lines = lines[Symbol.iterator]();
  }

  fail(fault: Fault, message: string): never {
    throw new CertificateError(fault, Math.max(1, this.#line), message);
  }

  /** The first word of the next line that is not blank or a comment. */
  nextLine(): string | undefined {
    this.endLine();
    for (let next = this.#lines.next(); !next.done; next = this.#lines.next()) {
      this.#line++;
      if (next.value.length > MAX_LINE_LENGTH) {
        this.fail("malformed", `a line may have ${MAX_LINE_LENGTH} characters at most`);
      }
      const text = next.value.trim();
      if (text === "" || text.startsWith("#")) continue;
      [this.#words, this.#position] = [text.split(/\s+/), 1];
      return this.#words[0];
    }
    return undefined;
  }

  /** Skips to the last line, and gives its first word. */
  lastLine(): string | undefined {
    let word = this.#words[0];
    for (let next: string | undefined = word; next !== undefined; next = this.nextLine()) {
      word = next;
      this.#position = this.#words.length;
    }
    return word;
  }

  endLine(): void {
    const extra = this.peek();
    if (extra !== undefined)
      this.fail("malformed", `expected the line to end, not ${quoted(extra)}`);
  }

  peek(): string | undefined {
    return this.#words[this.#position];
  }

  /** Takes the next word if it is this one. */
  skip(word: string): boolean {
    if (this.peek() !== word) return false;
    this.#position++;
    return true;
  }

  take(what: string, form: RegExp): string {
    const word = this.peek();
    if (word === undefined) this.fail("malformed", `expected ${what}, but the line is cut short`);
    if (!form.test(word)) this.fail("malformed", `expected ${what}, not ${quoted(word)}`);
    this.#position++;
    return word;
  }

  number(what: string): number {
    return Number(this.take(what, /^\d{1,15}$/));
  }

  integer(): bigint {
    return BigInt(this.take("an integer", /^-?\d+$/));
  }

  name(): string {
    const word = this.take("a name", /^[\w.']+$|^"/);
    try {
      return word.startsWith('"') ? JSON.parse(word) : word;
    } catch {
      return this.fail("malformed", `expected a name as a JSON string, not ${quoted(word)}`);
    }
  }

  /** Reads items up to the end of the line, or to a semicolon. */
  many<T>(read: () => T): T[] {
    const items: T[] = [];
    while (this.peek() !== undefined && this.peek() !== ";") items.push(read());
    return items;
  }
}
