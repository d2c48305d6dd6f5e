// Runs a statement on many cases: all of those at one small scale, or samples at any scale.
// A case's scale is its largest size, which for most statements is simply the width.

import type { Term } from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { isStackOverflow } from "../../support/overflow.ts";
import { conclusionOf } from "../notation/parts.ts";
import { type Counterexample, MAX_WIDTH, type Value } from "../operators/values.ts";
import { Compiler } from "./compiler.ts";
import { tryEvaluate } from "./evaluate.ts";
import { Meter } from "./meter.ts";
import { Cell, type Node } from "./nodes.ts";
import { type Packed, pack, unpack } from "./packing.ts";
import { type Choice, type Plan, planFor } from "./plan.ts";
import type { Effort } from "./quantifiers.ts";
import { Random, sampleInteger, sampleVector } from "./samples.ts";

/** A value for a choice. `width` is that of a vector. */
export type Chooser = (choice: Choice, width: number) => Value;

interface Step {
  readonly choice: Choice;
  readonly cell: Cell;
  readonly source: Node | undefined;
  /** The premises that can be tested once this step is taken. */
  readonly checks: { readonly node: Node; readonly holds: boolean }[];
}

/** How often a value is drawn again when it breaks a premise. */
const REDRAWS = 4;
/** How many samples share their sizes, so that what depends on those alone is computed once. */
const SAMPLES_PER_SHAPE = 4;
const DRAWING_WORK = 2000;
const WORK_PER_CHOICE = 10;

export class Cases {
  readonly plan: Plan;
  /** The latest that was found. The evaluator has confirmed it on the whole statement. */
  counterexample: Counterexample | undefined;
  /** Cases that met the premises, and that the evaluator settled. */
  decided = 0;
  /** Cases in which a premise or the conclusion could not be evaluated. */
  undecided = 0;
  /** Whether the premises held in some case, or could not be evaluated in a small one. */
  premisesMayHold = false;
  /** The scales of the samples that were decided. */
  readonly sampledScales = new Set<number>();

  readonly #statement: Term;
  readonly #budget: Budget | undefined;
  readonly #meter: Meter;
  readonly #cells: ReadonlyMap<Term, Cell>;
  readonly #steps: Step[];
  readonly #sizes: Step[];
  readonly #conclusion: Node;
  readonly #random = new Random(1);
  #isFound = false;

  /** The cases are those that meet the statement's premises. */
  constructor(statement: Term, effort: Effort, budget?: Budget) {
    this.plan = planFor(statement);
    this.#statement = statement;
    this.#budget = budget;
    const cells = new Map(this.plan.choices.map(({ unknown }, rank) => [unknown, new Cell(rank)]));
    this.#cells = cells;
    this.#meter = new Meter(budget);
    const compiler = new Compiler((term) => cells.get(term), effort, this.#meter);
    this.#steps = this.plan.choices.map((choice) => ({
      choice,
      cell: cells.get(choice.unknown) as Cell,
      source: choice.source && compiler.compile(choice.source),
      checks: [],
    }));
    this.#sizes = this.#steps.filter((step) => step.choice.kind === "size");
    for (const { formula, holds } of this.plan.checks) {
      const node = compiler.compile(formula);
      this.#steps[Math.max(0, node.watched.rank)]?.checks.push({ node, holds });
    }
    this.#conclusion = compiler.compile(
      this.#steps.length > 0 ? conclusionOf(statement) : statement,
    );
  }

  /** Enough for one case, so that a statement of any size gets some. */
  get leastWork(): number {
    return WORK_PER_CHOICE * (this.plan.choices.length + this.plan.checks.length);
  }

  get sizeCount(): number {
    return this.#sizes.length;
  }

  /** The widest vector of the latest case. With no sizes, that is the statement's one width. */
  get widest(): number {
    const lengths = this.#steps.filter(({ choice }) => choice.unknown.kind !== "variable");
    return lengths.reduce((most, { cell }) => Math.max(most, Number(cell.value) || 0), 0);
  }

  /** Whether one scale has the same cases as any other. */
  get isFinite(): boolean {
    return this.sizeCount === 0 && !this.plan.choices.some(({ kind }) => kind === "integer");
  }

  get work(): number {
    return this.#meter.work;
  }

  /**
   * Tries every case at this scale, with other integers a little beyond it on either side.
   * False if that takes more than `maxCases` for one choice of sizes, or more than `maxWork`.
   */
  enumerate(scale: number, maxCases: number, maxWork: number): boolean {
    const { undecided } = this;
    const isComplete = this.#run(maxWork, () => this.#enumerateFrom(0, scale, maxCases, false));
    this.premisesMayHold ||= this.undecided > undecided;
    return isComplete === true;
  }

  /** Tries up to `count` samples. True if one is a counterexample. */
  sample(scale: number, count: number, maxWork: number): boolean {
    const shapeEnd = this.sizeCount;
    this.#run(maxWork, () => {
      let hasShape = false;
      for (let i = 0; i < count && !this.#mustStop(); i++) {
        if (!hasShape || (this.#sizes.length > 1 && i % SAMPLES_PER_SHAPE === 0)) {
          hasShape = this.#take(0, shapeEnd, this.#sampler(scale), REDRAWS);
        }
        if (!hasShape || !this.#take(shapeEnd, this.#steps.length, this.#sampler(scale), REDRAWS)) {
          continue;
        }
        if (this.#conclude()) this.sampledScales.add(scale);
      }
    });
    return this.#isFound;
  }

  /** Tries one case. True if it is a counterexample. */
  tryCase(choose: Chooser, maxWork: number): boolean {
    this.#run(maxWork, () => this.#take(0, this.#steps.length, choose, 1) && this.#conclude());
    return this.#isFound;
  }

  /** One draw of all the variables. Undefined if it does not meet the premises. */
  point(scale: number): Map<Term, Value> | undefined {
    return this.#run(DRAWING_WORK, () =>
      this.#take(0, this.#steps.length, this.#sampler(scale), REDRAWS)
        ? this.#values(this.plan.variables)
        : undefined,
    );
  }

  /** Random values for the sizes, and for the integers if asked, that meet the premises on them. */
  draw(scale: number, kinds: readonly Choice["kind"][]): Map<Term, Value> | undefined {
    const drawn = this.plan.choices.filter(({ kind }) => kinds.includes(kind));
    const end = this.plan.choices.indexOf(drawn[drawn.length - 1]) + 1;
    return this.#run(DRAWING_WORK, () => {
      while (!this.#mustStop()) {
        if (!this.#take(0, end, this.#sampler(scale), REDRAWS)) continue;
        return this.#values(drawn.map(({ unknown }) => unknown));
      }
      return undefined;
    });
  }

  /** The least scale found at which the premises on the sizes can hold. */
  firstScale(maxWork: number): number | undefined {
    return this.#run(maxWork, () => {
      for (let scale = 1; scale <= MAX_WIDTH && !this.#mustStop(); scale++) {
        if (this.#take(0, this.sizeCount, this.#sampler(scale), this.sizeCount)) return scale;
      }
      return undefined;
    });
  }

  /** Keeps these values as the counterexample, if the whole statement evaluates to false. */
  confirm(values: Counterexample): boolean {
    const isFalse = tryEvaluate(this.#statement, values, this.#budget) === false;
    if (isFalse) this.counterexample = values;
    return isFalse;
  }

  #run<T>(maxWork: number, search: () => T): T | undefined {
    this.#isFound = false;
    this.#meter.limit = this.#meter.work + Math.max(maxWork, this.leastWork);
    try {
      const result = search();
      this.#meter.pay();
      return result;
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      this.undecided++;
      return undefined;
    }
  }

  #mustStop(): boolean {
    return this.#isFound || this.#meter.isSpent();
  }

  /** Takes the step. False if the value is unknown or breaks a premise. */
  #accept({ cell, checks }: Step, value: Packed): boolean {
    cell.set(value);
    let result = value;
    for (let i = 0; i < checks.length && typeof result !== "string"; i++) {
      result = checks[i].node.get();
      if (result === !checks[i].holds) return false;
    }
    if (typeof result === "string") this.undecided++;
    return typeof result !== "string";
  }

  /** With every step taken. False if the case stays undecided. */
  #conclude(): boolean {
    this.premisesMayHold = true;
    const result = this.#conclusion.get();
    this.#isFound = result === false && this.confirm(this.#values(this.plan.variables));
    const isDecided = result === true || this.#isFound;
    if (isDecided) this.decided++;
    else this.undecided++;
    return isDecided;
  }

  #values(unknowns: readonly Term[]): Map<Term, Value> {
    return new Map(unknowns.map((each) => [each, unpack(this.#cells.get(each)?.value as Value)]));
  }

  #enumerateFrom(index: number, scale: number, maxCases: number, isAtScale: boolean): boolean {
    const step = this.#steps[index];
    if (!step) {
      this.#conclude();
      return true;
    }
    const { kind } = step.choice;
    let first = 0;
    let count = kind === "boolean" ? 2 : 1;
    if (kind === "vector") {
      const width = Number(step.source?.get());
      if (width < 0) return true;
      first = count = 2 ** width;
    } else if (kind === "integer") {
      first = -scale - 1;
      count = 2 * scale + 4;
    } else if (kind === "size") {
      const mustReachScale = !isAtScale && scale > 0 && step === this.#sizes.at(-1);
      first = mustReachScale ? scale : step.choice.unknown.kind === "variable" ? -1 : 0;
      count = scale - first + 1;
    }
    if (!(count <= maxCases)) return false;
    const maxBelow = kind === "size" ? maxCases : maxCases / count;
    for (let next = first; next < first + count; next++) {
      if (this.#mustStop()) return false;
      let value: Packed = next;
      if (kind === "solved") value = (step.source as Node).get();
      else if (kind !== "vector") value = kind === "boolean" ? next === 1 : BigInt(next);
      if (!this.#accept(step, value)) continue;
      const reached = isAtScale || (kind === "size" && next === scale);
      if (!this.#enumerateFrom(index + 1, scale, maxBelow, reached)) return false;
    }
    return true;
  }

  /** Takes the steps from `start` to before `end`. False if one cannot meet the premises. */
  #take(start: number, end: number, choose: Chooser, attempts: number): boolean {
    for (let index = start; index < end; index++) {
      const step = this.#steps[index];
      const given = step.source?.get();
      if (step.choice.kind === "solved") {
        if (this.#accept(step, given as Packed)) continue;
        return false;
      }
      const width = Number(given ?? 0);
      if (!(width >= 0 && width <= MAX_WIDTH)) {
        if (width > 0) this.undecided++;
        step.cell.set("no vector has this width");
        return false;
      }
      for (let left = attempts; !this.#accept(step, pack(choose(step.choice, width))); ) {
        if (--left === 0) return false;
      }
    }
    return true;
  }

  /** Draws one case. One size is the scale, and each other is that or less. */
  #sampler(scale: number): Chooser {
    const random = this.#random;
    const others: Value[] = [BigInt(scale)];
    if (this.plan.constants.length > 0) others.push(random.pick(this.plan.constants));
    const largest = this.sizeCount > 0 ? random.pick(this.#sizes).choice : undefined;
    return (choice, width) => {
      this.#meter.work += 6 + (width >> 4);
      if (choice.kind === "boolean") return random.below(2) === 1;
      if (choice === largest) return BigInt(scale);
      if (choice.kind === "size") return sampleSize(random, scale, this.plan.constants);
      const value =
        choice.kind === "vector"
          ? sampleVector(random, width, others)
          : sampleInteger(random, scale, others);
      others.push(value);
      return value;
    };
  }
}

function sampleSize(random: Random, scale: number, constants: readonly bigint[]): bigint {
  const kind = random.below(6);
  if (kind < 2) return BigInt(scale);
  if (kind < 4) return BigInt(random.below(scale + 1));
  const base = kind === 4 && constants.length > 0 ? Number(random.pick(constants)) : 1;
  return BigInt(Math.max(0, Math.min(scale, base + random.below(3) - 1)));
}
