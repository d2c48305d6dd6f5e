// Smaller terms that seem equal to a given one. Each wrong guess adds the point that shows it.

import { freeVariables, impliesAll, type Term } from "../../../kernel/index.ts";
import {
  refute,
  refuteQuickly,
  tryEvaluate,
  type Value,
  vector,
} from "../../../language/evaluate/index.ts";
import type { WidthInference } from "../../../language/notation/widths.ts";
import { hasBinder } from "../../../proof/tactics/equality.ts";
import { formulasOf } from "../../../proof/tactics/goal.ts";
import { once } from "../../../support/once.ts";
import { sizeOf } from "../size.ts";
import { editsOf } from "./edits.ts";
import { type Effort, enumerate } from "./enumeration.ts";
import { grammarFor, nearestParts } from "./grammar.ts";
import { LARGE } from "./outlines.ts";
import type { Proofs } from "./proofs.ts";
import { mixesWidths } from "./rewrites.ts";
import { isSame, type Samples } from "./samples.ts";
import type { Trail } from "./trail.ts";

/** A formula tells one bit at each point, so it needs more of them. */
const FIRST_POINTS = { Bits: 12, Int: 12, Bool: 28 };
const STEPS_TO_REFUTE = 100_000;

export interface Care extends Effort {
  readonly guesses: number;
  /** For each proof. */
  readonly steps: number;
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

class Guesser {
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

  /** The smallest term that fits, among those that differ little from the given one. */
  edited(): Term | undefined {
    const column = this.samples.column(this.term);
    const known = new Set(nearestParts(this.term));
    const mayFit = (guess: Term): boolean =>
      this.#rows.every((row) => {
        const value = this.samples.valueAt(guess, row);
        return value !== undefined && isSame(value, column[row] as Value);
      });
    return editsOf(this.term)
      .filter((guess) => !known.has(guess) && mayFit(guess) && !mixesWidths(guess, this.inference))
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .find((guess) => this.fits(guess));
  }

  /** Its values where every vector is all ones, 0 or 1: these are often its constants. */
  #probes(): Value[] {
    const point = this.samples.widest();
    if (!point || sizeOf(this.term) > LARGE || hasBinder(this.term)) return [];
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
  samples: Samples,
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
    if (counterexample) guesser.heed(samples.add(counterexample));
    else if (!enumerated) return undefined;
    isEditing = !enumerated || !counterexample;
  }
  return undefined;
}
