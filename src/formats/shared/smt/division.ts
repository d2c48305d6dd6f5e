// SMT-LIB leaves `(div a 0)` and `(mod a 0)` open: each is some function of `a`. The theory's
// `div` and `mod` are one choice among many, so a proof about them alone would not be `unsat`.
import {
  eq,
  implies,
  ite,
  type Operator,
  subterms,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { div, mod, pow2 } from "../../../language/theory/index.ts";
import { rebuilder } from "./rebuild.ts";
import { inventedName, ZERO } from "./sorted.ts";

/** The variable that stands for `op(dividend, 0)`. */
export interface ByZero {
  readonly op: Operator;
  readonly dividend: Term;
  readonly value: Term;
}

export interface Divisions {
  readonly rewrite: (term: Term) => Term;
  readonly byZero: readonly ByZero[];
  /** That equal dividends have equal results. */
  readonly congruences: () => Term[];
  /** False where no variable can stand for the result, and the theory's choice is kept. */
  readonly isGeneral: boolean;
}

export const isDivision = (op: Operator | undefined): boolean => op === div || op === mod;

/** Leaves the results of division by zero in `roots` to variables. Rewrite all, then read the rest. */
export function openDivisions(
  roots: readonly Term[],
  isNonZero: (divisor: Term) => boolean,
): Divisions {
  const isSafe = (divisor: Term): boolean =>
    divisor.kind === "integer"
      ? divisor.value !== 0n
      : divisor.op === pow2 || (divisor.looseDepth === 0 && isNonZero(divisor));
  const risky = subterms(...roots).filter(({ op, args }) => isDivision(op) && !isSafe(args[1]));
  const isGeneral = risky.every(({ args }) => args[0].looseDepth === 0);
  const byZero: ByZero[] = [];
  if (risky.length === 0 || !isGeneral) {
    return { rewrite: (term) => term, byZero, congruences: () => [], isGeneral };
  }
  const rewrite = rebuilder((op, args) => {
    const [dividend, divisor] = args;
    if (!isDivision(op) || isSafe(divisor)) return op(...args);
    let known = byZero.find((each) => each.op === op && each.dividend === dividend);
    if (!known) {
      known = {
        op,
        dividend,
        value: variable(inventedName(`${op.name}0`, `zero ${byZero.length}`), "Int"),
      };
      byZero.push(known);
    }
    return ite(eq(divisor, ZERO), known.value, op(dividend, divisor));
  });
  const congruences = (): Term[] =>
    byZero.flatMap((first, i) =>
      byZero
        .slice(i + 1)
        .filter(({ op }) => op === first.op)
        .map((other) => implies(eq(first.dividend, other.dividend), eq(first.value, other.value))),
    );
  return { rewrite, byZero, congruences, isGeneral };
}
