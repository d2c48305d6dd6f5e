// Smaller terms that seem equal to a given one. Each wrong guess adds the point that shows it.

import { freeVariables, impliesAll, subterms, type Term } from "../../../kernel/index.ts";
import {
  refute,
  refuteQuickly,
  tryEvaluate,
  type Value,
  vector,
} from "../../../language/evaluate/index.ts";
import { isSame, widthOf } from "../../../language/evaluate/packing.ts";
import { suggestedScales } from "../../../language/evaluate/scales.ts";
import type { WidthInference } from "../../../language/notation/widths.ts";
import { Bank, type Effort } from "../../../proof/guess/bank.ts";
import { Sampler } from "../../../proof/guess/points.ts";
import { sizeOf } from "../../../proof/guess/size.ts";
import { type Column, codeOf, Table } from "../../../proof/guess/table.ts";
import { hasBinder } from "../../../proof/tactics/equality.ts";
import { formulasOf } from "../../../proof/tactics/goal.ts";
import type { Budget } from "../../../support/budget.ts";
import { once } from "../../../support/once.ts";
import { editsOf } from "./edits.ts";
import { grammarFor, nearestParts } from "./grammar.ts";
import { LARGE } from "./outlines.ts";
import type { Proofs } from "./proofs.ts";
import { mixesWidths } from "./rewrites.ts";
import type { Trail } from "./trail.ts";

/** A formula tells one bit at each point, so it needs more of them. */
const FIRST_POINTS = { Bits: 12, Int: 12, Bool: 28 };
const STEPS_TO_REFUTE = 100_000;
const POINTS = 160;
const DRAWS = 1000;
/** Wide ones come first, since they tell most terms apart at once. */
const SCALES = [13, 8, 3, 1, 29, 4, 2, 5, 65, 3, 2, 4, 17, 0, 1, 6];
const MAX_SCALE = 1100;

export interface Care extends Effort {
  readonly guesses: number;
  /** For each proof. */
  readonly steps: number;
}

/** Points at which the hypotheses hold, also at the widths that the numerals suggest. */
export function samplesFor(subject: Term, hypotheses: readonly Term[], budget: Budget): Table {
  const numerals = subterms(subject, ...hypotheses).filter(({ kind }) => kind === "integer");
  const suggested = suggestedScales(
    numerals.map(({ value }) => value),
    2,
  ).filter((scale) => scale < MAX_SCALE);
  const scales = SCALES.toSpliced(4, 0, ...suggested.slice(-2)).concat(suggested);
  return new Table(new Sampler(hypotheses, [subject], budget).draw(scales, POINTS, DRAWS), budget);
}

/** Points at which the values vary as much as they can. */
function telling(column: Column, count: number): number[] {
  const uses = new Map<number, number>();
  const ranked = column.flatMap((value, row) => {
    if (typeof value === "string") return [];
    const key = codeOf(value) - (typeof value === "number" ? 1 << widthOf(value) : 0);
    uses.set(key, (uses.get(key) ?? 0) + 1);
    return { row, rank: uses.get(key) as number };
  });
  const varied = ranked.toSorted((a, b) => a.rank - b.rank);
  const rows = [...ranked.slice(0, count / 3), ...varied].map(({ row }) => row);
  return [...new Set(rows)].slice(0, count);
}

/** A row where the two have values that differ, or -1. */
function firstClash(table: Table, term: Term, guess: Term): number {
  const [ours, theirs] = [table.column(term), table.column(guess)];
  return ours.findIndex(
    (value, row) =>
      typeof value !== "string" && typeof theirs[row] !== "string" && !isSame(value, theirs[row]),
  );
}

class Guesser {
  readonly #rows: number[];

  constructor(
    readonly term: Term,
    readonly samples: Table,
    readonly inference: WidthInference,
  ) {
    this.#rows = telling(samples.column(term), FIRST_POINTS[term.sort]);
  }

  /** Later guesses must be right at this point too. */
  heed(row: number): void {
    if (typeof this.samples.column(this.term)[row] !== "string") this.#rows.push(row);
  }

  /** Whether the guess is right at every point. If not, the first where it is wrong is heeded. */
  fits(guess: Term): boolean {
    const row = firstClash(this.samples, this.term, guess);
    if (row >= 0) this.heed(row);
    return row < 0;
  }

  enumerated(effort: Effort): Term | undefined {
    const grammar = grammarFor(this.term, this.#probes(), this.inference);
    return new Bank(grammar, this.samples.select(this.#rows)).smallerLike(this.term, effort);
  }

  /** The smallest term that fits, among those that differ little from the given one. */
  edited(): Term | undefined {
    const few = this.samples.select(this.#rows);
    const known = new Set(nearestParts(this.term));
    return editsOf(this.term)
      .filter((guess) => !known.has(guess) && firstClash(few, this.term, guess) < 0)
      .filter((guess) => !mixesWidths(guess, this.inference))
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .find((guess) => this.fits(guess));
  }

  /** Its values where every vector is all ones, 0 or 1: these are often its constants. */
  #probes(): Value[] {
    if (sizeOf(this.term) > LARGE || hasBinder(this.term)) return [];
    const widths = this.samples
      .column(freeVariables(this.term).find(({ sort }) => sort === "Bits") ?? this.term)
      .map(widthOf);
    const point = this.samples.points[widths.indexOf(Math.max(...widths))];
    if (!point) return [];
    return [-1n, 0n, 1n].flatMap((fill) => {
      const filled = freeVariables(this.term).map((name): [Term, Value] => {
        const value = point.get(name) as Value;
        return [name, typeof value === "object" ? vector(value.width, fill) : value];
      });
      return tryEvaluate(this.term, new Map(filled)) ?? [];
    });
  }
}

export function byGuess(
  term: Term,
  care: Care,
  samples: Table,
  inference: WidthInference,
  proofs: Proofs,
): Trail | undefined {
  const guesser = new Guesser(term, samples, inference);
  let isEditing = false;
  for (let round = 0; round < care.guesses; round++) {
    const enumerated: Term | undefined = isEditing ? undefined : guesser.enumerated(care);
    if (enumerated && !guesser.fits(enumerated)) continue;
    const guess = enumerated ?? guesser.edited();
    if (!guess) return undefined;
    const statement = once(() => {
      const [target, ...hypotheses] = formulasOf(proofs.outlines.inFull(term, guess));
      return impliesAll(hypotheses, target);
    });
    let counterexample = sizeOf(term) > LARGE ? undefined : refuteQuickly(statement());
    const trail = counterexample ? undefined : proofs.byAuto(term, guess, care.steps);
    if (trail) return trail;
    counterexample ??= samples.budget.within(STEPS_TO_REFUTE, (share) =>
      refute(statement(), share),
    );
    if (counterexample) guesser.heed(samples.points.push(counterexample) - 1);
    else if (!enumerated) return undefined;
    isEditing = !enumerated || !counterexample;
  }
  return undefined;
}
