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

const MOST_SLIPS = 3;

const sorted = (parts: readonly string[]): string => parts.toSorted().join();

/** How many slips lead from one name to the other. Letters or words that change places are one. */
function slipsBetween(one: string, other: string): number {
  const edits = distance(one, other);
  const isShuffled = (by: string): boolean => sorted(one.split(by)) === sorted(other.split(by));
  return edits > 1 && (isShuffled("_") || (edits === 2 && isShuffled(""))) ? 1 : edits;
}

/** "; did you mean …?" if a known name is within a slip for each four letters, and else nothing. */
export function suggestion(name: string, known: Iterable<string>): string {
  let best: string | undefined;
  let least = MOST_SLIPS + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const longer = Math.max(name.length, candidate.length);
    const allowed = longer === 1 ? 0 : Math.max(1, Math.floor(longer / 4));
    const slips = slipsBetween(name.toLowerCase(), candidate.toLowerCase());
    if (slips < least && slips <= allowed) [best, least] = [candidate, slips];
  }
  return best === undefined ? "" : `; did you mean ${cite(best)}?`;
}
