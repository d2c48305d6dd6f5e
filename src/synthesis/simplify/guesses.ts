// Smaller terms that seem equal to a given one. Each wrong guess adds the point that shows it.
import { tryEvaluate, type Value, vector } from "../../evaluate/index.ts";
import { isBinder, type Operator, type Term } from "../../kernel/index.ts";
import type { WidthInference } from "../../notation/widths.ts";
import { type Effort, enumerate } from "./enumeration.ts";
import { grammarFor, nearestParts } from "./grammar.ts";
import { isSame, type Samples } from "./samples.ts";
import { isWord, sizeOf } from "./size.ts";

/** A formula tells one bit at each point, so it needs more of them. */
const FIRST_POINTS = { Bits: 12, Int: 12, Bool: 28 };
const MAX_PRUNED_DEPTH = 4;
/** Past this, finding the probes would cost a pass over a large term at each of its parts. */
const MAX_PROBED_SIZE = 60;

/** The term with one part replaced by an operand of that part. */
function prunings(term: Term, depth: number): Term[] {
  if (depth === 0 || isWord(term) || isBinder(term)) return [];
  const inner = term.args.flatMap((arg, at) =>
    prunings(arg, depth - 1).map((each) => (term.op as Operator)(...term.args.with(at, each))),
  );
  return [...term.args.filter(({ sort }) => sort === term.sort), ...inner];
}

/** Points at which the values vary as much as they can. */
function telling(column: readonly (Value | undefined)[], count: number): number[] {
  const uses = new Map<unknown, number>();
  const ranked = column.flatMap((value, row) => {
    if (value === undefined) return [];
    const key = typeof value === "object" ? value.value : value;
    uses.set(key, (uses.get(key) ?? 0) + 1);
    return { row, rank: uses.get(key) as number };
  });
  const varied = ranked.toSorted((a, b) => a.rank - b.rank);
  const rows = [...ranked.slice(0, count / 3), ...varied].map(({ row }) => row);
  return [...new Set(rows)].slice(0, count);
}

export class Guesser {
  #rows: number[];

  constructor(
    readonly term: Term,
    readonly samples: Samples,
    readonly inference: WidthInference,
  ) {
    this.#rows = telling(samples.column(term), FIRST_POINTS[term.sort]);
  }

  /** Later guesses must be right at this point too. */
  heed(row: number): void {
    if (this.samples.column(this.term)[row] !== undefined) this.#rows.push(row);
  }

  /** Whether the guess is right at every point. If not, the first where it is wrong is heeded. */
  fits(guess: Term): boolean {
    const [ours, theirs] = [this.term, guess].map((each) => this.samples.column(each));
    const row = ours.findIndex((value, at) => {
      const other = theirs[at];
      return value !== undefined && other !== undefined && !isSame(value, other);
    });
    if (row >= 0) this.heed(row);
    return row < 0;
  }

  enumerated(effort: Effort): Term | undefined {
    const valuesOf = (leaf: Term): Value[] | undefined => {
      const column = this.samples.column(leaf);
      const values = this.#rows.map((row) => column[row]);
      return values.every((value) => value !== undefined) ? values : undefined;
    };
    const { term, samples, inference } = this;
    const wanted = { sort: term.sort, values: valuesOf(term) ?? [], size: sizeOf(term) };
    const grammar = grammarFor(term, this.#probes(), inference);
    return enumerate(grammar, wanted, valuesOf, effort, samples.budget);
  }

  /** The smallest term that fits, among those with a part left out. */
  pruned(): Term | undefined {
    const column = this.samples.column(this.term);
    const known = new Set(nearestParts(this.term));
    const mayFit = (guess: Term): boolean =>
      this.#rows.every((row) => {
        const value = this.samples.valueAt(guess, row);
        return value !== undefined && isSame(value, column[row] as Value);
      });
    return prunings(this.term, MAX_PRUNED_DEPTH)
      .filter((guess) => !known.has(guess) && mayFit(guess))
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .find((guess) => this.fits(guess));
  }

  /** Its values where every vector is all ones, 0 or 1: these are often its constants. */
  #probes(): Value[] {
    const point = this.samples.widest();
    if (!point || sizeOf(this.term) > MAX_PROBED_SIZE) return [];
    return [-1n, 0n, 1n].flatMap((fill) => {
      const filled = [...point].map(
        ([name, value]) =>
          [name, typeof value === "object" ? vector(value.width, fill) : value] as const,
      );
      return nearestParts(this.term).some(isBinder)
        ? []
        : (tryEvaluate(this.term, new Map(filled)) ?? []);
    });
  }
}
