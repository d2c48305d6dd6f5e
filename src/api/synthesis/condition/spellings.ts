// A counterexample at one width, written in terms that mean something at every width.

import { FALSE, integer, sub, type Term, TRUE } from "../../../kernel/index.ts";
import type { Value } from "../../../language/evaluate/index.ts";
import { bv_max, bv_min, of_int } from "../../../language/theory/index.ts";
import { constantsOf } from "../../../proof/auto/sweep.ts";
import type { Block } from "./block.ts";
import type { Sample } from "./sample.ts";

const MAX_COUNTEREXAMPLES = 6;
const MAX_SPELLINGS = 64;

/** Terms that have this value at its own width, the more general first. */
function spellings(value: Value, width: Term | undefined): Term[] {
  if (typeof value === "boolean") return [value ? TRUE : FALSE];
  if (typeof value === "bigint" || !width) return [integer(value as bigint)];
  const [zero, , ones] = constantsOf(width);
  const top = 1n << BigInt(value.width - 1);
  const known: [Term, bigint][] = [
    [zero, 0n],
    [ones, 2n * top - 1n],
    [bv_min(width), top],
    [bv_max(width), top - 1n],
    [of_int(width, width), BigInt(value.width)],
    [of_int(width, sub(width, integer(1n))), BigInt(value.width - 1)],
    [of_int(width, integer(value.value)), value.value],
  ];
  return [...new Set(known.filter(([, each]) => each === value.value).map(([term]) => term))];
}

/** Values for the block's variables, from the sample's first counterexamples. */
export function spelledCounterexamples({ problem, points }: Sample, block: Block): Term[][] {
  if (block.isExistential || problem.hidden.length !== block.bound.length) return [];
  const counterexamples = points.flatMap((point) => point.counterexample ?? []);
  return counterexamples.slice(0, MAX_COUNTEREXAMPLES).flatMap((counterexample) => {
    let lists: Term[][] = [[]];
    for (const [index, { width }] of block.bound.entries()) {
      const value = counterexample.get(problem.hidden[index]);
      const terms = value === undefined ? [] : spellings(value, width);
      lists = lists.flatMap((list) => terms.map((term) => [...list, term])).slice(0, MAX_SPELLINGS);
    }
    return lists;
  });
}
