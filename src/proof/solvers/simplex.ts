// The general simplex method of Dutertre and de Moura, without fractions: every bound is an
// integer, so only basic variables take fractional values.
import { gcd } from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { magnitude } from "../../support/numbers.ts";

export interface Bound<Reason> {
  readonly value: bigint;
  readonly reason: Reason;
}

/** Bounds that cannot hold together, each with its positive Farkas weight. */
export type Conflict<Reason> = (readonly [Reason, bigint])[];

/** `denominator * basic = sum of coefficient * variable`, which is now `numerator`. */
export interface Row {
  basic: number;
  denominator: bigint;
  numerator: bigint;
  readonly coefficients: Map<number, bigint>;
}

const PIVOTS_BEFORE_BLAND = 30;

export class Simplex<Reason> {
  readonly lower: (Bound<Reason> | undefined)[] = [];
  readonly upper: (Bound<Reason> | undefined)[] = [];
  readonly rowOf: (Row | undefined)[] = [];
  readonly #value: bigint[] = [];
  readonly #rowsUsing: Set<Row>[] = [];
  /** Rows whose basic variable may be out of bounds. */
  readonly #suspects = new Set<Row>();
  readonly #undo: (readonly [(Bound<Reason> | undefined)[], number, Bound<Reason> | undefined])[] =
    [];

  constructor(readonly budget: Budget) {}

  newVariable(): number {
    this.lower.push(undefined);
    this.upper.push(undefined);
    this.rowOf.push(undefined);
    this.#rowsUsing.push(new Set());
    return this.#value.push(0n) - 1;
  }

  /** A new variable that equals the sum. */
  newSum(parts: readonly (readonly [number, bigint])[]): number {
    const basic = this.newVariable();
    const row: Row = { basic, denominator: 1n, numerator: 0n, coefficients: new Map() };
    for (const [variable, coefficient] of parts) this.#addTo(row, variable, coefficient);
    for (const [variable] of parts) {
      const definition = this.rowOf[variable];
      if (definition) this.#eliminate(row, definition);
    }
    this.#recompute(row);
    this.rowOf[basic] = row;
    return basic;
  }

  /** The current value, as a numerator and a positive denominator. */
  value(variable: number): readonly [bigint, bigint] {
    const row = this.rowOf[variable];
    return row ? [row.numerator, row.denominator] : [this.#value[variable], 1n];
  }

  get checkpoint(): number {
    return this.#undo.length;
  }

  restore(checkpoint: number): void {
    while (this.#undo.length > checkpoint) {
      const [bounds, variable, old] = this.#undo[this.#undo.length - 1];
      bounds[variable] = old;
      this.#undo.pop();
    }
  }

  restrict(variable: number, isUpper: boolean, bound: Bound<Reason>): Conflict<Reason> | undefined {
    const same = isUpper ? this.upper : this.lower;
    const exceeds = (value: bigint): boolean =>
      isUpper ? value > bound.value : value < bound.value;
    const old = same[variable];
    if (old && !exceeds(old.value)) return undefined;
    const opposite = (isUpper ? this.lower : this.upper)[variable];
    if (opposite && exceeds(opposite.value)) {
      return [opposite.reason, bound.reason].map((reason) => [reason, 1n]);
    }
    this.#undo.push([same, variable, old]);
    same[variable] = bound;
    const row = this.rowOf[variable];
    if (row) this.#suspects.add(row);
    else if (exceeds(this.#value[variable])) this.#move(variable, bound.value);
    return undefined;
  }

  /** Moves to a point within all bounds, or explains why there is none. */
  solve(): Conflict<Reason> | undefined {
    for (let pivots = 0; ; pivots++) {
      let row: Row | undefined;
      for (const suspect of this.#suspects) {
        if (!this.#brokenBound(suspect)) this.#suspects.delete(suspect);
        else if (!row || suspect.basic < row.basic) row = suspect;
      }
      if (!row) return undefined;
      const broken = this.#brokenBound(row) as Bound<Reason>;
      const mustRise = broken === this.lower[row.basic];
      const conflict: Conflict<Reason> = [[broken.reason, row.denominator]];
      let entering = -1;
      let best = Number.POSITIVE_INFINITY;
      for (const [variable, coefficient] of row.coefficients) {
        const limit = (mustRise === coefficient > 0n ? this.upper : this.lower)[variable];
        if (limit?.value === this.#value[variable])
          conflict.push([limit.reason, magnitude(coefficient)]);
        else {
          const cost = pivots < PIVOTS_BEFORE_BLAND ? this.#rowsUsing[variable].size : variable;
          if (cost < best) [entering, best] = [variable, cost];
        }
      }
      if (entering < 0) return conflict;
      this.#pivot(row, entering, broken.value);
    }
  }

  #brokenBound({ basic, numerator, denominator }: Row): Bound<Reason> | undefined {
    const [lower, upper] = [this.lower[basic], this.upper[basic]];
    if (lower && numerator < lower.value * denominator) return lower;
    return upper && numerator > upper.value * denominator ? upper : undefined;
  }

  #move(variable: number, value: bigint): void {
    const change = value - this.#value[variable];
    this.#value[variable] = value;
    for (const row of this.#rowsUsing[variable]) {
      row.numerator += change * (row.coefficients.get(variable) as bigint);
      this.#suspects.add(row);
    }
  }

  #addTo(row: Row, variable: number, amount: bigint): void {
    const old = row.coefficients.get(variable);
    if (old === undefined) {
      row.coefficients.set(variable, amount);
      this.#rowsUsing[variable].add(row);
    } else if (old + amount === 0n) {
      row.coefficients.delete(variable);
      this.#rowsUsing[variable].delete(row);
    } else row.coefficients.set(variable, old + amount);
  }

  #scale(row: Row, change: (value: bigint) => bigint): void {
    row.denominator = change(row.denominator);
    for (const [variable, value] of row.coefficients) row.coefficients.set(variable, change(value));
  }

  /** Replaces the definition's basic variable in the row. */
  #eliminate(row: Row, definition: Row): void {
    const weight = row.coefficients.get(definition.basic) as bigint;
    this.#addTo(row, definition.basic, -weight);
    const { denominator } = definition;
    if (denominator !== 1n) this.#scale(row, (value) => value * denominator);
    for (const [variable, value] of definition.coefficients) {
      this.#addTo(row, variable, weight * value);
    }
    let divisor = row.denominator;
    for (const value of row.coefficients.values()) {
      if (divisor === 1n) break;
      divisor = gcd(divisor, value);
    }
    if (divisor > 1n) this.#scale(row, (value) => value / divisor);
  }

  #recompute(row: Row): void {
    let sum = 0n;
    for (const [variable, value] of row.coefficients) sum += value * this.#value[variable];
    row.numerator = sum;
    this.#suspects.add(row);
  }

  #pivot(row: Row, entering: number, leavingValue: bigint): void {
    const leaving = row.basic;
    const weight = row.coefficients.get(entering) as bigint;
    this.#addTo(row, entering, -weight);
    this.#addTo(row, leaving, -row.denominator);
    row.denominator = -weight;
    if (weight > 0n) this.#scale(row, (value) => -value);
    row.basic = entering;
    this.rowOf[entering] = row;
    this.rowOf[leaving] = undefined;
    this.#value[leaving] = leavingValue;
    this.#recompute(row);
    let work = 10;
    for (const other of [...this.#rowsUsing[entering]]) {
      this.#eliminate(other, row);
      this.#recompute(other);
      work += other.coefficients.size + row.coefficients.size;
    }
    this.budget.spend(work);
  }
}
