// Points at which the claim's truth is known. A few are the rows that the search works on, and the
// rest test its guesses: one that refutes a guess becomes a row.

import {
  eq,
  FALSE,
  freeVariables,
  impliesAll,
  integer,
  substitute,
  type Term,
} from "../../../kernel/index.ts";
import { Cases } from "../../../language/evaluate/cases.ts";
import { type Compiled, compiled } from "../../../language/evaluate/compiled.ts";
import {
  type Counterexample,
  Random,
  refute,
  refuteQuickly,
} from "../../../language/evaluate/index.ts";
import { type Packed, pack } from "../../../language/evaluate/packing.ts";
import { conjuncts } from "../../../language/evaluate/premises.ts";
import { ascending, suggestedScales, upTo } from "../../../language/evaluate/scales.ts";
import { premisesOf } from "../../../language/notation/parts.ts";
import { bv_min } from "../../../language/theory/index.ts";
import { hasBinder } from "../../../proof/tactics/equality.ts";
import { Budget } from "../../../support/budget.ts";
import { isAboutWidths, type Problem } from "./problem.ts";

export interface Point {
  /** One for each of the problem's variables. */
  readonly values: readonly Packed[];
  holds: boolean;
  /** Where the widths alone are the variables: values at which the claim fails. */
  counterexample?: Counterexample;
}

/** Each scale, with how many points are drawn at it. */
const DRAWS = [
  [1, 40],
  [2, 150],
  [3, 500],
  [4, 800],
  [5, 400],
  [6, 300],
  [7, 150],
  [8, 150],
  [12, 60],
] as const;
/** A context that needs wider vectors than this moves every scale up. */
const FULLEST_SCALE = 3;
const WORK_FOR_FIRST_SCALE = 20_000;
const STEPS_PER_SCALE = 150_000;
const FIRST_ROWS = 256;
const ROWS_PER_GUESS = 4;
const MAX_ROW_WIDTH = 15;
const STEPS_PER_WIDTH = 12_000;
/** Past this, the evaluator cannot tell that an inner `exists` fails. */
const MAX_QUANTIFIED_WIDTH = 8;
const KINDS = ["size", "integer", "boolean", "vector", "solved"] as const;

const keyOf = (values: readonly Packed[]): string =>
  values.map((each) => (typeof each === "object" ? `${each.width}:${each.value}` : each)).join();

const fitsRow = (value: Packed): boolean =>
  typeof value === "number"
    ? value < 2 << MAX_ROW_WIDTH
    : typeof value === "boolean" ||
      (typeof value === "bigint" && BigInt.asIntN(24, value) === value);

export class Sample {
  readonly rows: Point[] = [];
  readonly points: Point[] = [];
  readonly #byKey = new Map<string, Point | undefined>();
  readonly #random = new Random(1);

  constructor(
    readonly problem: Problem,
    readonly budget: Budget,
  ) {
    if (isAboutWidths(problem)) this.#drawWidths();
    else this.#drawValues();
    const [holding, failing] = [true, false].map((holds) =>
      this.#shuffled(
        this.points.filter((each) => each.holds === holds && each.values.every(fitsRow)),
      ),
    );
    // The two kinds alternate, so that the first rows already tell most guesses apart.
    for (let i = 0; this.rows.length < FIRST_ROWS && (holding[i] || failing[i]); i++) {
      this.rows.push(...[holding[i], failing[i]].filter(Boolean));
    }
  }

  compile(term: Term, more: readonly Term[] = []): Compiled {
    return compiled(term, [...this.problem.variables, ...more], this.budget);
  }

  /** Whether the formula is right at every point, or at those where the claim is `only`. */
  confirms(formula: Term, only?: boolean): boolean {
    const value = this.compile(formula);
    const wrong: Point[] = [];
    for (const point of this.points) {
      if (point.holds === (only ?? point.holds) && value(point.values) === !point.holds) {
        if (wrong.push(point) >= ROWS_PER_GUESS) break;
      }
    }
    for (const point of wrong) this.#promote(point);
    return wrong.length === 0;
  }

  /** Corrects the points at which this instance of the claim is false. */
  failWhere(instance: Term): void {
    const value = this.compile(instance);
    for (const point of this.points) point.holds &&= value(point.values) !== false;
  }

  /** Adds the point of a counterexample to some guess. */
  learn(counterexample: Counterexample, holds: boolean): void {
    const values = this.#valuesIn(counterexample);
    const point = this.#byKey.get(keyOf(values)) ?? this.#add(values, holds);
    Object.assign(point, { holds }, holds ? {} : { counterexample });
    this.#promote(point);
  }

  #promote(point: Point): void {
    if (point.values.every(fitsRow) && !this.rows.includes(point)) this.rows.push(point);
  }

  #valuesIn(values: Counterexample): Packed[] {
    return this.problem.variables.map((variable) => pack(values.get(variable) ?? false));
  }

  #add(values: readonly Packed[], holds: boolean): Point {
    const point = { values, holds };
    this.#byKey.set(keyOf(values), point);
    this.points.push(point);
    return point;
  }

  /** Narrow points come early, since few of them hold every corner case. */
  #shuffled(points: readonly Point[]): Point[] {
    const ranked = points.map((point, index) => ({ point, rank: this.#random.below(index + 8) }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ point }) => point);
  }

  #casesWhere(formulas: readonly Term[], budget: Budget): Cases {
    const { variables, sizes } = this.problem;
    // The evaluator draws the variables that it sees, and takes for a width what stands as one.
    const widths = sizes.filter(({ sort }) => sort === "Int").map((size) => bv_min(size));
    const mentions = [...variables, ...widths].map((term) => eq(term, term));
    const statement = impliesAll([...formulas, ...mentions], FALSE);
    const premises = formulas.flatMap((formula) => conjuncts(formula, true));
    return new Cases(
      { statement, premises, conclusion: FALSE },
      { enumerated: 64, samples: 12 },
      budget,
    );
  }

  /** The distinct new points among some draws. */
  *#drawn(cases: readonly Cases[], scale: number, count: number): Generator<Packed[]> {
    for (let i = 0, misses = 0; i < count && misses < 40; i++) {
      const drawn = cases[i % cases.length].draw(scale, KINDS);
      const values = drawn && this.#valuesIn(drawn);
      misses++;
      if (!values || this.#byKey.has(keyOf(values))) continue;
      misses = 0;
      this.#byKey.set(keyOf(values), undefined);
      yield values;
    }
  }

  #drawValues(): void {
    const { context, claim, open, variables } = this.problem;
    const hypotheses = premisesOf(open).filter(
      (each) => !hasBinder(each) && freeVariables(each).every((free) => variables.includes(free)),
    );
    const first = this.#casesWhere(context, this.budget).firstScale(WORK_FOR_FIRST_SCALE) ?? 1;
    const unsettled: Packed[][] = [];
    let isSettledAtFirst = true;
    for (const [usual, count] of DRAWS) {
      const scale = usual + Math.max(0, first - FULLEST_SCALE);
      this.budget.within(STEPS_PER_SCALE, (share) => {
        // Hypotheses may be rare, and without them the claim says nothing.
        const cases = [this.#casesWhere(context, share)];
        if (hypotheses.length > 0) cases.push(this.#casesWhere([...context, ...hypotheses], share));
        const truth = compiled(claim, variables, share);
        for (const values of this.#drawn(cases, scale, count)) {
          const holds = truth(values);
          if (typeof holds === "boolean") this.#add(values, holds);
          else unsettled.push(values);
        }
      });
      if (usual === DRAWS[0][0]) isSettledAtFirst = unsettled.length === 0;
    }
    // With too many values to try, a quantifier is only ever settled one way. The other is a guess.
    if (this.points.length > 0 && !isSettledAtFirst) {
      const [{ holds }] = this.points;
      const isOneSided = this.points.every((point) => point.holds === holds);
      if (isOneSided) for (const values of unsettled) this.#add(values, !holds);
    }
  }

  /** The claim is taken to hold at the widths where a short search does not refute it. */
  #drawWidths(): void {
    const { context, open, variables } = this.problem;
    const cases = this.#casesWhere(context, this.budget);
    const { constants } = this.#casesWhere([open], this.budget).plan;
    const suggested = suggestedScales(constants, 3).flatMap((scale) => [scale - 1, scale]);
    const usual = variables.length > 1 ? [...upTo(9), 16] : [...upTo(18), 24, 31, 32, 33, 64, 65];
    const scales = ascending([...usual, ...suggested]).filter(
      (scale) => scale <= MAX_QUANTIFIED_WIDTH || !hasBinder(open),
    );
    for (const scale of scales) {
      for (const values of this.#drawn([cases], scale, 12 * variables.length ** 2 || 1)) {
        const numerals = new Map(variables.map((each, i) => [each, integer(values[i] as bigint)]));
        const statement = substitute(open, numerals);
        const steps = STEPS_PER_WIDTH * (hasBinder(open) ? 10 : 1);
        const counterexample =
          refuteQuickly(statement) ??
          refute(statement, new Budget(steps, (n) => this.budget.spend(n)));
        this.#add(values, !counterexample).counterexample = counterexample;
      }
    }
  }
}
