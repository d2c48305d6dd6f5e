// Cuts bytes into commands as they arrive. It only finds their ends: syntax.ts judges them.
const [OPEN, CLOSE, QUOTE, BAR, SEMICOLON, SPACE, LF, CR] = [...'()"|; \n\r'].map((character) =>
  character.charCodeAt(0),
);

/** For UTF-8 and Latin-1, where a delimiter's byte is never a part of another character. */
export class Splitter {
  #parts: Uint8Array[] = [];
  #depth = 0;
  /** The byte that opened the string, quoted symbol or comment that is under way. */
  #inside: number | undefined;
  /** There is text outside any parentheses. It is a piece of its own, to the end of its line. */
  #hasStrayText = false;

  /** The pieces that these bytes complete: each is a command, with the blanks before it. */
  add(bytes: Uint8Array): Uint8Array[][] {
    const pieces: Uint8Array[][] = [];
    let start = 0;
    const cutAt = (end: number): void => {
      this.#parts.push(bytes.subarray(start, end));
      pieces.push(this.rest());
      start = end;
    };
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i];
      const isLineEnd = byte === LF || byte === CR;
      if (this.#inside === SEMICOLON && isLineEnd) this.#inside = undefined;
      if (this.#inside !== undefined) {
        if (byte === this.#inside && byte !== SEMICOLON) this.#inside = undefined;
        continue;
      }
      if (this.#hasStrayText && (isLineEnd || byte === OPEN)) cutAt(i);
      if (byte === QUOTE || byte === BAR || byte === SEMICOLON) this.#inside = byte;
      if (byte === OPEN) this.#depth++;
      else if (this.#depth === 0) this.#hasStrayText ||= byte > SPACE && byte !== SEMICOLON;
      else if (byte === CLOSE && --this.#depth === 0) cutAt(i + 1);
    }
    this.#parts.push(bytes.subarray(start));
    return pieces;
  }

  /** Takes what has come since the last piece. */
  rest(): Uint8Array[] {
    this.#hasStrayText = false;
    return this.#parts.splice(0);
  }
}
