// Makes a counterexample easy to read: the smallest width that can be found, then simple values.
import type { Term } from "../../kernel/index.ts";
import { type Counterexample, type Value, type Vector, vector } from "../operators/values.ts";
import type { Cases, Chooser } from "./cases.ts";

const MAX_WORK = 40_000;
/** Bisection takes falsity to persist as the width grows. These many scales are tried anyway. */
const SWEPT_SCALES = 32;
const MAX_SIMPLIFIED = 16;

type Narrowing = (old: Vector, width: number) => bigint;
const lost = (old: Vector, width: number): bigint => BigInt(Math.max(0, old.width - width));
const NARROWINGS: readonly Narrowing[] = [
  (old) => old.value,
  (old, width) => old.value >> lost(old, width),
  // Shift amounts keep their distance from the width, and other values their top bits.
  (old, width) =>
    old.value <= old.width + 1 ? old.value - lost(old, width) : old.value >> lost(old, width),
];

function valueIn(values: Counterexample, unknown: Term): Value {
  return values.get(unknown) ?? BigInt((values.get(unknown.args[0]) as Vector).width);
}

function narrowed(values: Counterexample, scale: number, narrowing: Narrowing): Chooser {
  return ({ unknown, kind }, width) => {
    const old = valueIn(values, unknown);
    if (typeof old === "object") return vector(width, narrowing(old, width));
    return kind === "size" && (old as bigint) > scale ? BigInt(scale) : old;
  };
}

function simplify(cases: Cases): void {
  const chosen = cases.plan.choices.filter(({ kind }) => kind !== "solved");
  for (const target of chosen.slice(0, MAX_SIMPLIFIED)) {
    const values = cases.counterexample as Counterexample;
    const old = valueIn(values, target.unknown);
    if (typeof old === "boolean") continue;
    for (const simple of typeof old === "object" ? [0n, 1n, 2n, -1n] : [0n, 1n, 2n]) {
      if (typeof old === "object" ? old.value === simple : old === simple) break;
      if (target.kind === "size" && simple > (old as bigint)) break;
      const choose: Chooser = (choice, width) => {
        const value = choice === target ? simple : valueIn(values, choice.unknown);
        if (choice.kind !== "vector") return value;
        return vector(width, typeof value === "object" ? value.value : simple);
      };
      if (cases.tryCase(choose, MAX_WORK)) break;
    }
  }
}

/**
 * Improves on `cases.counterexample`, which was found at scale `found`. No scale up to `cleared`
 * has one. `searchHarder` says whether it found one at a scale where samples did not.
 */
export function shrink(
  cases: Cases,
  cleared: number,
  found: number,
  searchHarder: (scale: number) => boolean = () => false,
): Counterexample {
  const failsAt = (scale: number): boolean => {
    const values = cases.counterexample as Counterexample;
    const isNarrowed = NARROWINGS.some((narrowing) =>
      cases.tryCase(narrowed(values, scale, narrowing), MAX_WORK),
    );
    return isNarrowed || cases.sample(scale, 400, MAX_WORK);
  };
  let high = cases.sizeCount > 0 ? found : 0;
  for (let low = cleared; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (failsAt(middle) || searchHarder(middle)) high = middle;
    else low = middle;
  }
  for (let scale = cleared + 1; scale < Math.min(high, cleared + SWEPT_SCALES); scale++) {
    if (failsAt(scale)) break;
  }
  simplify(cases);
  return cases.counterexample as Counterexample;
}
