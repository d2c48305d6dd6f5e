// Seeded values, weighted towards those at which bit-vector rules tend to break.
import { type Value, type Vector, vector } from "../operators/values.ts";

/** A xorshift generator, so that every run tries the same cases. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** From 0 to `bound - 1`, for a bound of at most 2^30. */
  below(bound: number): number {
    let state = this.#state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.#state = state;
    return (state >>> 2) % bound;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** A uniform number below 2^count. */
  bits(count: number): bigint {
    if (count <= 30) return BigInt(this.below(1 << count));
    const half = count >> 1;
    return (this.bits(count - half) << BigInt(half)) | this.bits(half);
  }
}

export const CORNER_COUNT = 8;

/** Zero, all ones, one, the signed extremes, and their neighbours, before reduction. */
export function corner(width: number, index: number): bigint {
  if (index < 3) return index === 2 ? 1n : BigInt(-index);
  if (index >= 6) return index === 6 ? 2n : -2n;
  const sign = width > 0 ? 1n << BigInt(width - 1) : 0n;
  return index === 3 ? sign : index === 4 ? sign - 1n : sign + 1n;
}

const NEIGHBOURS: readonly ((value: bigint) => bigint)[] = [
  (value) => value,
  (value) => value,
  (value) => value + 1n,
  (value) => value - 1n,
  (value) => -value,
  (value) => ~value,
];

/** A value near one that is already in play: a constant, a width, or another variable. */
function near(random: Random, others: readonly Value[]): bigint {
  const other = others.length > 0 ? random.pick(others) : 0n;
  return random.pick(NEIGHBOURS)(typeof other === "object" ? other.value : BigInt(other));
}

function pattern(random: Random, width: number, others: readonly Value[]): bigint {
  const kind = random.below(16);
  if (kind < 4) return random.bits(width);
  if (kind < 8) return corner(width, random.below(CORNER_COUNT));
  if (kind < 10) return BigInt(random.below(width + 2));
  if (kind < 12) return near(random, others);
  const position = random.below(width + 1);
  if (kind === 12) return random.pick(NEIGHBOURS)(1n << BigInt(position));
  if (kind === 13) return random.bits(position);
  if (kind === 14) return random.bits(width - position) << BigInt(position);
  return ~random.bits(position);
}

export function sampleVector(random: Random, width: number, others: readonly Value[]): Vector {
  return vector(width, pattern(random, width, others));
}

/** An index or an amount for vectors of about this width, or else one of their values. */
export function sampleInteger(random: Random, width: number, others: readonly Value[]): bigint {
  const kind = random.below(8);
  if (kind < 3) return BigInt(random.below(width + 2));
  if (kind < 5) return BigInt(random.below(8) - 3);
  if (kind < 6) return near(random, others);
  const value = pattern(random, width + 1, others);
  return random.below(4) === 0 ? -value : value;
}
