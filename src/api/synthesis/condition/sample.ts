// Points at which the claim's truth is known. A few are the rows that the search works on, and the
// rest test its guesses: one that refutes a guess becomes a row.

import { freeVariables, integer, substitute, subterms, type Term } from "../../../kernel/index.ts";
import { compiled } from "../../../language/evaluate/compiled.ts";
import { Random, refute, refuteQuickly, type Value } from "../../../language/evaluate/index.ts";
import { isSame, pack } from "../../../language/evaluate/packing.ts";
import { ascending, suggestedScales, upTo } from "../../../language/evaluate/scales.ts";
import { premisesOf } from "../../../language/notation/parts.ts";
import { bv_min } from "../../../language/theory/index.ts";
import { Sampler } from "../../../proof/guess/points.ts";
import { type Point, Table } from "../../../proof/guess/table.ts";
import { hasBinder } from "../../../proof/tactics/equality.ts";
import { Budget } from "../../../support/budget.ts";
import { range } from "../../../support/numbers.ts";
import { isAboutWidths, type Problem } from "./problem.ts";

/** How many points are drawn at each scale. */
const DRAWS = { 1: 40, 2: 150, 3: 500, 4: 800, 5: 400, 6: 300, 7: 150, 8: 150, 12: 60 };
const STEPS_PER_SCALE = 150_000;
const FIRST_ROWS = 256;
const ROWS_PER_GUESS = 4;
const MAX_ROW_WIDTH = 15;
const STEPS_PER_WIDTH = 12_000;
/** Past this, the evaluator cannot tell that an inner `exists` fails. */
const MAX_QUANTIFIED_WIDTH = 8;

const fitsRow = (value: Value): boolean =>
  typeof value === "object"
    ? value.width <= MAX_ROW_WIDTH
    : BigInt.asIntN(24, BigInt(value)) === BigInt(value);

export class Sample {
  readonly table: Table;
  /** The claim's truth at each point of the table. */
  readonly holds: boolean[] = [];
  readonly rows: number[] = [];

  constructor(
    readonly problem: Problem,
    readonly budget: Budget,
  ) {
    this.table = new Table([], budget);
    if (isAboutWidths(problem)) this.#drawWidths();
    else this.#drawValues();
    // Narrow points come early, since few of them hold every corner case.
    const random = new Random(1);
    const [holding, failing] = [true, false].map((holds) =>
      range(this.table.size)
        .filter((row) => this.holds[row] === holds)
        .map((row, index) => ({ row, rank: random.below(index + 8) }))
        .sort((a, b) => a.rank - b.rank),
    );
    // The two kinds alternate, so that the first rows already tell most guesses apart.
    for (let i = 0; this.rows.length < FIRST_ROWS && (holding[i] || failing[i]); i++) {
      for (const each of [holding[i], failing[i]]) if (each) this.#promote(each.row);
    }
  }

  /** Whether the formula is right at every point, or at those where the claim is `only`. */
  confirms(formula: Term, only?: boolean): boolean {
    const column = this.table.column(formula);
    const wrong = range(column.length).filter(
      (row) => column[row] === !this.holds[row] && column[row] !== only,
    );
    for (const row of wrong.slice(0, ROWS_PER_GUESS)) this.#promote(row);
    return wrong.length === 0;
  }

  /** Corrects the points at which this instance of the claim is false. */
  failWhere(instance: Term): void {
    for (const [row, value] of this.table.column(instance).entries())
      this.holds[row] &&= value !== false;
  }

  /** Adds the point of a counterexample to some guess. */
  learn(values: Point, holds: boolean): void {
    const point = new Map(this.problem.variables.map((each) => [each, values.get(each) ?? false]));
    const known = this.table.points.findIndex((other) =>
      [...point].every(([each, value]) => isSame(value, other.get(each) as Value)),
    );
    const row = known < 0 ? this.table.points.push(point) - 1 : known;
    this.holds[row] = holds;
    this.#promote(row);
  }

  #promote(row: number): void {
    const fits = [...this.table.points[row].values()].every(fitsRow);
    if (fits && !this.rows.includes(row)) this.rows.push(row);
  }

  #add(point: Point, holds: boolean): void {
    this.table.points.push(point);
    this.holds.push(holds);
  }

  #samplerWhere(formulas: readonly Term[]): Sampler {
    const { variables, sizes, context } = this.problem;
    // The evaluator takes for a width what stands as one.
    const widths = sizes.filter(({ sort }) => sort === "Int").map((size) => bv_min(size));
    return new Sampler([...context, ...formulas], [...variables, ...widths], this.budget);
  }

  #drawValues(): void {
    const { claim, open, variables } = this.problem;
    const hypotheses = premisesOf(open).filter(
      (each) => !hasBinder(each) && freeVariables(each).every((free) => variables.includes(free)),
    );
    // Hypotheses may be rare, and without them the claim says nothing.
    const samplers = (hypotheses.length > 0 ? [hypotheses, []] : [[]]).map((given) =>
      this.#samplerWhere(given),
    );
    const unsettled: Point[] = [];
    let isSettledAtFirst: boolean | undefined;
    for (const [scale, count] of Object.entries(DRAWS)) {
      for (const sampler of samplers) {
        const points = sampler.draw([Number(scale)], count / samplers.length, 2 * count);
        this.budget.within(STEPS_PER_SCALE / samplers.length, (share) => {
          const truth = compiled(claim, variables, share);
          for (const point of points) {
            const holds = truth(variables.map((each) => pack(point.get(each) as Value)));
            if (typeof holds === "boolean") this.#add(point, holds);
            else unsettled.push(point);
          }
        });
      }
      isSettledAtFirst ??= unsettled.length === 0;
    }
    // With too many values to try, a quantifier is only ever settled one way. The other is a guess.
    if (!isSettledAtFirst && new Set(this.holds).size === 1) {
      for (const point of unsettled) this.#add(point, !this.holds[0]);
    }
  }

  /** The claim is taken to hold at the widths where a short search does not refute it. */
  #drawWidths(): void {
    const { open, variables } = this.problem;
    const sampler = this.#samplerWhere([]);
    const constants = subterms(open).flatMap(({ kind, value }) =>
      kind === "integer" ? value : [],
    );
    const suggested = suggestedScales(constants, 3).flatMap((scale) => [scale - 1, scale]);
    const usual = variables.length > 1 ? [...upTo(9), 16] : [...upTo(18), 24, 31, 32, 33, 64, 65];
    const scales = ascending([...usual, ...suggested]).filter(
      (scale) => scale <= MAX_QUANTIFIED_WIDTH || !hasBinder(open),
    );
    const count = 12 * variables.length ** 2 || 1;
    for (const point of scales.flatMap((scale) => sampler.draw([scale], count, count))) {
      const numerals = new Map(variables.map((each) => [each, integer(point.get(each) as bigint)]));
      const statement = substitute(open, numerals);
      const steps = STEPS_PER_WIDTH * (hasBinder(open) ? 10 : 1);
      const share = new Budget(steps, (spent) => this.budget.spend(spent));
      this.#add(point, !(refuteQuickly(statement) ?? refute(statement, share)));
    }
  }
}
