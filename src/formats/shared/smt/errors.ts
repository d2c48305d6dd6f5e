import type { Site } from "../../../language/notation/site.ts";
import { showSite } from "../../../language/notation/site.ts";
import { InputError } from "../../format.ts";

/** A fault in the input, at an offset that `locate` turns into a line and a column. */
export class Fault extends Error {
  constructor(
    readonly offset: number,
    message: string,
    /** A second place, which ends the message. */
    readonly otherOffset?: number,
  ) {
    super(message);
  }
}

/** A syntax error, a sort error, or a construct outside the logic. */
export class SmtLibError extends InputError {
  override readonly name = "SmtLibError";
}

export function fail(at: { readonly offset: number }, message: string): never {
  throw new Fault(at.offset, message);
}

export function siteAt(text: string, file: string, offset: number): Site {
  let [line, start] = [1, 0];
  for (const lineEnd of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    start = lineEnd.index + lineEnd[0].length;
  }
  return { file, line, column: offset - start + 1 };
}

/** Gives a `Fault` its place. Anything else is no fault of the input, and is thrown on. */
export function locate(error: unknown, text: string, file: string): SmtLibError {
  if (!(error instanceof Fault)) throw error;
  const other = error.otherOffset === undefined ? undefined : siteAt(text, file, error.otherOffset);
  const ending = other ? ` at ${showSite(other)}` : "";
  return new SmtLibError(siteAt(text, file, error.offset), error.message + ending);
}

/** Users' text inside a message: short, and with nothing that a terminal would obey. */
export function excerpt(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return short.replace(/[\p{Cc}\p{Cf}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
}

/** A sign that the input does not say what its author meant. */
export interface Remark {
  readonly offset: number;
  readonly text: string;
}
