// A quantifier is enumerated when its range is small. Otherwise one value may still settle it: a
// witness for `exists`, or a failure for `forall`.
import type { Term } from "../../kernel/index.ts";
import { TOO_WIDE } from "../operators/natives.ts";
import { MAX_WIDTH, type Value, vector } from "../operators/values.ts";
import { TOO_MUCH_WORK } from "./calls.ts";
import type { Meter } from "./meter.ts";
import type { Cell, Node } from "./nodes.ts";
import { type Packed, pack, type Unknown } from "./packing.ts";
import { type Limit, rangeOf } from "./ranges.ts";
import { CORNER_COUNT, corner, Random, sampleInteger, sampleVector } from "./samples.ts";

/** How hard to try each quantifier. */
export interface Effort {
  /** The largest range that is enumerated. */
  readonly enumerated: number;
  readonly samples: number;
  /** A last resort for a quantifier under no other. What it suggests is evaluated like any sample. */
  readonly suggest?: (quantified: Term) => Value | undefined;
}

/** For a search that has many cases to try. */
export const LIGHT_EFFORT: Effort = { enumerated: 64, samples: 12 };

/** What the compiler hands over about one quantified formula. */
export interface Binding {
  readonly quantified: Term;
  readonly cell: Cell;
  /** Compiles a term of the body. */
  readonly compile: (term: Term) => Node;
  /** The present values of the formula's free variables. */
  readonly others: () => Value[];
}

const TOO_MANY: Unknown = "a quantifier ranges over too many values, and none tried settles it";

export class Quantifier {
  readonly #binding: Binding;
  readonly #meter: Meter;
  readonly #effort: Effort;
  readonly #body: Node;
  /** The value of the body that settles the whole. */
  readonly #decisive: boolean;
  readonly #lower: readonly Limit<Node>[];
  readonly #upper: readonly Limit<Node>[];

  constructor(binding: Binding, meter: Meter, effort: Effort) {
    this.#binding = binding;
    this.#meter = meter;
    this.#effort = effort;
    this.#decisive = binding.quantified.kind === "exists";
    this.#body = binding.compile(binding.quantified.args[0]);
    const { lower, upper } = rangeOf(binding.quantified);
    [this.#lower, this.#upper] = [lower, upper].map((limits) =>
      limits.map(({ bound, offset }) => ({ bound: binding.compile(bound), offset })),
    );
  }

  get watchedInput(): Cell {
    return this.#body.watchedInput;
  }

  decide(): Packed {
    const sort = this.#binding.quantified.name;
    if (sort === "Bool") return this.#search(2, (index) => index === 1);
    const low = tightest(this.#lower, 1n, sort === "Bits" ? 0n : undefined);
    const high = tightest(this.#upper, -1n, undefined);
    if (low === undefined || high === undefined) return this.#sample(low, high);
    if (low > high) return !this.#decisive;
    const count =
      sort === "Int" ? Number(high - low) + 1 : 2 ** Number(high + 1n) - 2 ** Number(low);
    if (!(count <= this.#effort.enumerated)) return this.#sample(low, high);
    if (count > 16 * this.#effort.samples && this.#sample(low, high) === this.#decisive) {
      return this.#decisive;
    }
    if (sort === "Int") return this.#search(count, (index) => low + BigInt(index));
    // Packed lists are consecutive numbers, in order of length.
    const first = 1 << Number(low);
    return this.#search(count, (index) => first + index);
  }

  /** The value of the quantifier over just these candidates. */
  #search(count: number, candidate: (index: number) => Packed): Packed {
    const { cell } = this.#binding;
    let result: Packed = !this.#decisive;
    for (let index = 0; index < count; index++) {
      if (this.#meter.isSpent()) return TOO_MUCH_WORK;
      cell.set(candidate(index));
      const value = this.#body.get();
      if (value === this.#decisive) return value;
      if (typeof value === "string") result = value;
    }
    return result;
  }

  /** The samples depend on the free variables alone, so more effort finds all that less does. */
  #sample(low: bigint | undefined, high: bigint | undefined): Packed {
    const { quantified } = this.#binding;
    const isList = quantified.name === "Bits";
    if (isList && (low ?? 0n) > MAX_WIDTH) return TOO_WIDE;
    const random = new Random(0);
    const others = this.#binding.others();
    const scale = others.reduce<number>(
      (w, x) => Math.max(w, typeof x === "object" ? x.width : 0),
      4,
    );
    if (!isList) others.push(low ?? 0n, high ?? 0n);
    const found = this.#search(this.#effort.samples, (index) => {
      this.#meter.work += 6;
      if (!isList) return sampleInteger(random, scale, others);
      const width = Number(low) + (low === high ? 0 : random.below(scale + 2));
      if (index < CORNER_COUNT) return pack(vector(width, corner(width, index)));
      return pack(sampleVector(random, width, others));
    });
    if (found === this.#decisive) return found;
    const suggestion = quantified.looseDepth === 0 ? this.#effort.suggest?.(quantified) : undefined;
    if (suggestion === undefined) return TOO_MANY;
    return this.#search(1, () => pack(suggestion)) === this.#decisive ? this.#decisive : TOO_MANY;
  }
}

/** The greatest of the known limits if `direction` is 1, and the least if it is -1. */
function tightest(
  limits: readonly Limit<Node>[],
  direction: bigint,
  initial: bigint | undefined,
): bigint | undefined {
  let best = initial;
  for (const { bound, offset } of limits) {
    const value = bound.get();
    if (typeof value !== "bigint") continue;
    if (best === undefined || (value + offset - best) * direction > 0n) best = value + offset;
  }
  return best;
}
