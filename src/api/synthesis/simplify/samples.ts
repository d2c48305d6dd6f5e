// Points at which a goal's hypotheses hold, and the values of terms there. Unlike the machine words
// of `Table`, these reach the wide masks, negative indices and raw lists that users' terms have.

import {
  and,
  eq,
  FALSE,
  freeVariables,
  implies,
  ite,
  not,
  type Operator,
  or,
  subterms,
  type Term,
  TRUE,
  variable,
} from "../../../kernel/index.ts";
import { Random, tryEvaluate, type Value, vector } from "../../../language/evaluate/index.ts";
import { sampleInteger, sampleVector } from "../../../language/evaluate/samples.ts";
import { widthGuard } from "../../../language/notation/guards.ts";
import { signatureOf } from "../../../language/notation/signatures.ts";
import { nativeOperation } from "../../../language/operators/table.ts";
import { bitLength } from "../../../language/operators/values.ts";
import { hasBinder } from "../../../proof/tactics/equality.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import { conjunctsOf } from "./chains.ts";

export type Point = ReadonlyMap<Term, Value>;
/** It gives undefined, or the reason, where there is no value. */
export type Operation = (
  a: Value,
  b: Value,
  c: Value,
  ...more: Value[]
) => Value | string | undefined;

const POINTS = 160;
const DRAWS = 2000;
const STEPS_TO_DRAW = 1_000_000;
/** Wide ones come first, since they tell most terms apart at once. */
const WIDTHS = [13, 8, 3, 1, 33, 4, 2, 5, 65, 3, 2, 4, 17, 3, 1, 6];
const MAX_SAMPLED_WIDTH = 1100;
/** A quantifier is evaluated by trying every value. */
const MAX_QUANTIFIED_WIDTH = 4;
const STEPS_TO_EVALUATE = 20_000;

export const isSame = (a: Value, b: Value): boolean =>
  typeof a === "object" && typeof b === "object"
    ? a.value === b.value && a.width === b.width
    : a === b;

const LOGIC = new Map<Operator, Operation>([
  [not, (a) => !a],
  [and, (a, b) => a && b],
  [or, (a, b) => a || b],
  [implies, (a, b) => !a || b],
  [eq, isSame],
  [ite, (c, a, b) => (c ? a : b)],
]);

export const fastOperation = (operator: Operator): Operation | undefined =>
  LOGIC.get(operator) ?? nativeOperation(operator);

const isQuantified: (term: Term) => boolean = memoized((term) => hasBinder(term));

const callOf: (operator: Operator) => Term = memoized((operator) =>
  operator(...signatureOf(operator).parameters.map(({ sort }, i) => variable(`input ${i}`, sort))),
);

function evaluated(term: Term, point: Point, budget: Budget): Value | undefined {
  budget.spend(100);
  return budget.within(STEPS_TO_EVALUATE, (share) => tryEvaluate(term, point, share));
}

export function operationOf(operator: Operator, budget: Budget): Operation {
  const byDefinition: Operation = (...values) => {
    const call = callOf(operator);
    return evaluated(call, new Map(call.args.map((input, i) => [input, values[i]])), budget);
  };
  return fastOperation(operator) ?? byDefinition;
}

export class Samples {
  readonly points: Point[] = [];
  readonly #variables: readonly Term[];
  readonly #widths: ReadonlyMap<Term, Term>;
  #widest: Point | undefined;
  readonly #columns = new Map<Term, (Value | undefined)[]>();

  constructor(
    readonly hypotheses: readonly Term[],
    subject: Term,
    readonly budget: Budget,
  ) {
    this.#widths = new Map(hypotheses.map(widthGuard).filter((each) => each !== undefined));
    this.#variables = freeVariables(subject, ...hypotheses);
    const numerals = subterms(subject, ...hypotheses)
      .filter(({ kind }) => kind === "integer")
      .map(({ value }) => value);
    const telling = numerals
      .flatMap((value) => [Number(value) + 1, bitLength(value) + 2])
      .filter((width) => width > 5 && width < MAX_SAMPLED_WIDTH);
    const random = new Random(1);
    const draw = this.#drawer(random, numerals);
    const end = budget.spent + STEPS_TO_DRAW;
    for (let i = 0; i < DRAWS && this.points.length < POINTS && budget.spent < end; i++) {
      const isTelling = i % 5 === 4 && telling.length > 0;
      const point = draw(isTelling ? random.pick(telling) : WIDTHS[i % WIDTHS.length]);
      if (point) this.points.push(point);
    }
  }

  /** The term's value at each point. */
  column(term: Term): readonly (Value | undefined)[] {
    const column = this.#columns.get(term) ?? [];
    if (column.length === this.points.length) return column;
    this.#columns.set(term, column);
    if (term.op) for (const arg of term.args) this.column(arg);
    while (column.length < this.points.length) column.push(this.valueAt(term, column.length));
    return column;
  }

  /** It stores nothing, so it suits a term that differs little from those that have columns. */
  valueAt(term: Term, row: number): Value | undefined {
    const column = this.#columns.get(term);
    if (column && row < column.length) return column[row];
    this.budget.spend(2);
    if (!term.op || term.args.length === 0) return this.#whole(term, this.points[row]);
    const values = term.args.map((arg) => this.valueAt(arg, row));
    if (values.includes(undefined)) return undefined;
    const value = operationOf(term.op, this.budget)(...(values as [Value, Value, Value]));
    return typeof value === "string" ? undefined : value;
  }

  widest(): Point | undefined {
    const widthOf = (point: Point): number =>
      Math.max(
        0,
        ...[...point.values()].map((value) => (typeof value === "object" ? value.width : 0)),
      );
    this.#widest ??= this.points.toSorted((a, b) => widthOf(b) - widthOf(a))[0];
    return this.#widest;
  }

  /** Adds a counterexample, which gives no value to the variables that did not matter to it. */
  add(partial: Point): number {
    const widths = this.#widths;
    const filler = (name: Term): Value => {
      if (name.sort !== "Bits") return name.sort === "Int" ? 1n : false;
      const width = widths.has(name)
        ? evaluated(widths.get(name) as Term, partial, this.budget)
        : 0n;
      return vector(Math.max(0, Math.min(Number(width ?? 1n), MAX_SAMPLED_WIDTH)), 0n);
    };
    const values = this.#variables.map(
      (each) => [each, partial.get(each) ?? filler(each)] as const,
    );
    return this.points.push(new Map(values)) - 1;
  }

  #whole(term: Term, point: Point): Value | undefined {
    if (term.kind === "integer") return term.value;
    if (term.kind === "variable") return point.get(term);
    if (term === TRUE || term === FALSE) return term === TRUE;
    const isWide = (value: Value): boolean =>
      typeof value === "object" && value.width > MAX_QUANTIFIED_WIDTH;
    if (isQuantified(term) && [...point.values()].some(isWide)) return undefined;
    return evaluated(term, point, this.budget);
  }

  #drawer(random: Random, numerals: readonly bigint[]): (scale: number) => Point | undefined {
    const widths = this.#widths;
    const sizes = freeVariables(...widths.values());
    const conditions = this.hypotheses.flatMap(conjunctsOf).filter((each) => !widthGuard(each));
    const definitions = conditions
      .filter(({ op }) => op === eq)
      .flatMap(({ args }) => [args, args.toReversed()])
      .filter(([name]) => name.kind === "variable");
    const scalars = this.#variables.filter(({ sort }) => sort !== "Bits");
    const lists = this.#variables.filter(({ sort }) => sort === "Bits");

    return (scale) => {
      const point = new Map<Term, Value>();
      const others: Value[] = [...numerals.slice(0, 12), BigInt(scale)];
      const set = (name: Term, value: Value): void => {
        point.set(name, value);
        others.push(value);
      };
      const define = (names: readonly Term[]): void => {
        for (const [name, meaning] of definitions) {
          const value = names.includes(name) ? evaluated(meaning, point, this.budget) : undefined;
          if (value !== undefined) set(name, value);
        }
      };
      for (const each of scalars) {
        if (each.sort === "Bool") set(each, random.below(2) === 1);
        else if (!sizes.includes(each)) set(each, sampleInteger(random, scale, others));
        else set(each, BigInt(each === sizes[0] ? scale : random.below(2 * scale + 1)));
      }
      define(scalars);
      for (const each of lists) {
        const width = widths.get(each);
        const given = width && (point.get(width) ?? evaluated(width, point, this.budget));
        const length = width ? Number(given) : random.pick([scale, random.below(scale + 2)]);
        if (!(length >= 0 && length <= MAX_SAMPLED_WIDTH)) return undefined;
        // The first few points have no special values.
        const isPlain = this.points.length < 2;
        set(
          each,
          isPlain ? vector(length, random.bits(length)) : sampleVector(random, length, others),
        );
      }
      define(lists);
      const fits = ([list, width]: [Term, Term]): boolean =>
        definitions.length === 0 ||
        evaluated(width, point, this.budget) ===
          BigInt((point.get(list) as { width: number }).width);
      // A hypothesis that cannot be evaluated does not restrict the points.
      const holds = (formula: Term): boolean => this.#whole(formula, point) !== false;
      return conditions.every(holds) && [...widths].every(fits) ? point : undefined;
    };
  }
}
