import { distance } from "fastest-levenshtein";
import { LINE_END, type Position, positionIn, siteOf } from "./locate.ts";
import { flatText, type Place, VALUE_MARK } from "./quoted.ts";
import type { Site } from "./site.ts";

const EXCERPT_REACH = 60;

function excerptAt(text: string, { line, column }: Position): string {
  const start = Math.max(0, column - 1 - EXCERPT_REACH);
  const shown = text.split(LINE_END)[line - 1].slice(start, column + EXCERPT_REACH);
  const visible = shown.replaceAll(VALUE_MARK, "…").replace(/\p{Cc}/gu, " ");
  return `${visible}\n${" ".repeat(column - 1 - start)}^`;
}

/** A fault in a statement, a term or a definition. With no `site`, the message gives the place. */
export class NotationError extends Error {
  override readonly name = "NotationError";
  /** The place in the script's file. */
  readonly site?: Site;
  /** The place in the text that was read. */
  readonly position?: Position;
  /** The line at fault, and under it a caret. */
  readonly excerpt?: string;

  constructor(
    readonly reason: string,
    where?: Place | Site,
  ) {
    super(reason);
    if (!where || "file" in where) {
      this.site = where;
      return;
    }
    const text = flatText(where.quoted);
    this.site = siteOf(where);
    this.position = positionIn(text, where.offset);
    this.excerpt = excerptAt(text, this.position);
    const { line, column } = this.position;
    if (!this.site) this.message = `line ${line}, column ${column}: ${reason}`;
  }
}

export function fail(place: Place | undefined, reason: string): never {
  throw new NotationError(reason, place);
}

/** Text for a message: in backquotes, and cut short if it is long. */
export function cite(text: string): string {
  return `\`${text.length > 80 ? `${text.slice(0, 79)}…` : text}\``;
}

/** "; did you mean …?" if a known name is close, and nothing otherwise. */
export function suggestion(name: string, known: Iterable<string>): string {
  let best: string | undefined;
  let least = Math.min(3, Math.floor(name.length / 3) + 1) + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const gap = distance(name.toLowerCase(), candidate.toLowerCase());
    if (gap < least && gap < Math.max(name.length, candidate.length)) {
      [best, least] = [candidate, gap];
    }
  }
  return best === undefined ? "" : `; did you mean ${cite(best)}?`;
}
