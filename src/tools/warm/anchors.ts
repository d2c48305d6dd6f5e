// Keeps the places in an outcome right, while edits above them move their statements.
import { resolve } from "node:path";
import { digest } from "../../runtime/system/digest.ts";
import type { Place } from "../../runtime/system/files.ts";
import type { Outline } from "./outline.ts";
import { textOf } from "./syntax.ts";

/** A copy of plain data, with another line for each place in the file. */
function withLines<T>(data: T, file: string, lineFor: (place: Place) => number): T {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((each) => withLines(each, file, lineFor)) as T;
  const place = data as Partial<Place>;
  if (place.file && place.line && resolve(place.file) === file) {
    return { ...data, line: lineFor(place as Place) };
  }
  const fields = Object.entries(data).map(([key, value]) => [key, withLines(value, file, lineFor)]);
  return Object.fromEntries(fields);
}

/** For each place, in order: the mark of its statement, and how many lines below its start it is. */
export type Moorings = readonly (readonly [string | undefined, number])[];

export class Anchors {
  readonly #file: string;
  readonly #outline: Outline;
  readonly #marks: string[] = [];
  readonly #lines = new Map<string | undefined, number>();

  constructor(file: string, outline: Outline) {
    this.#file = file;
    this.#outline = outline;
    const twins = new Map<string, number>();
    for (const statement of outline.statements) {
      const { line, character } = outline.rangeOf(statement).start;
      const hash = digest(character, textOf(statement, outline.text));
      twins.set(hash, (twins.get(hash) ?? 0) + 1);
      const mark = `${hash} ${twins.get(hash)}`;
      this.#marks.push(mark);
      this.#lines.set(mark, line);
    }
  }

  moor(data: unknown): Moorings {
    const moorings: [string | undefined, number][] = [];
    withLines(data, this.#file, (place) => {
      const mark = this.#marks[this.#outline.statementAt(this.#outline.offsetOf(place))];
      return moorings.push([mark, (place.line ?? 1) - (this.#lines.get(mark) ?? 0)]);
    });
    return moorings;
  }

  /** Undefined if one of the statements has changed. */
  move<T>(data: T, moorings: Moorings): T | undefined {
    if (!moorings.every(([mark]) => this.#lines.has(mark))) return undefined;
    const lines = moorings.map(([mark, below]) => (this.#lines.get(mark) as number) + below);
    return withLines(data, this.#file, () => lines.shift() as number);
  }
}
