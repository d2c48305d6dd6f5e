// The order of operands in the normal form. It is the one in which lemmas are mostly written:
// `x & (x - 1)`, `x * (1 << s)`, `x + 1`, `x + y = x`.
import type { Term } from "../../../kernel/index.ts";
import { bv_max, bv_min, of_int } from "../../../language/theory/index.ts";
import { memoized } from "../../../support/once.ts";

interface Measure {
  /** 0 where a vector or a Boolean varies, 1 where only integers do, and 2 where only a width does. */
  readonly constancy: number;
  readonly depth: number;
}

const measureOf: (term: Term) => Measure = memoized((term: Term): Measure => {
  const { kind, sort, op, args } = term;
  if (kind === "variable" || kind === "bound")
    return { constancy: Number(sort === "Int"), depth: 0 };
  const parts = args.slice(Number(op === of_int || op === bv_min || op === bv_max)).map(measureOf);
  return {
    constancy: Math.min(2, ...parts.map(({ constancy }) => constancy)),
    depth: 1 + Math.max(0, ...parts.map(({ depth }) => depth)),
  };
});

const compare = <T>(a: T, b: T): number => Number(a > b) - Number(a < b);

function byStructure(a: Term, b: Term): number {
  const byHead =
    compare(a.op?.name ?? a.kind, b.op?.name ?? b.kind) ||
    compare(a.name, b.name) ||
    compare(a.value, b.value) ||
    a.args.length - b.args.length;
  const at = a.args.findIndex((arg, index) => arg !== b.args[index]);
  return byHead || (at < 0 ? 0 : compareOperands(a.args[at], b.args[at]));
}

/** Constants come last. Of other terms, the smaller is first. */
export function compareOperands(a: Term, b: Term): number {
  const [left, right] = [measureOf(a), measureOf(b)];
  return left.constancy - right.constancy || left.depth - right.depth || byStructure(a, b);
}

/** The larger side of an equation is its left. */
export function compareSides(a: Term, b: Term): number {
  const [left, right] = [measureOf(a), measureOf(b)];
  return left.constancy - right.constancy || right.depth - left.depth || byStructure(a, b);
}

export const isConstant = (term: Term): boolean => measureOf(term).constancy === 2;
